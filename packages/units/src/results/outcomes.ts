import { ImpossibleResultError, InputError, type Run } from "@gpta/core";
import { visible } from "@gpta/support";
import type { Units } from "../samples/units.js";
import { decode } from "../tables/decode.js";
import { listed, quoted } from "../text.js";
import { resultIn } from "./words.js";

const HEADER: RegExp = /^"?(test )?(outcomes?|results?)"?:?$/i;
/** A word, or a separator with nothing before or after it. */
const WORD: RegExp =
  /(?:target )?not detected|target detected|no[nt] reactive|[^\s,;"'[\]]+|[,;]\s*(?=[,;])|^[,;]/gi;
/** `#N/A` is a failed formula, not a comment. */
const COMMENT: RegExp = /(^|\s)#(?![A-Z]+[/!?]).*/;
const EMPTY: string = "is empty. Write pos or neg for every test, and leave no gap.";

/** Why a line is in doubt though each word in it may be a result. */
function lineFault(lines: readonly string[], at: number): string | undefined {
  const line = lines[at]!;
  if (/^[01][\s,;]+[a-z+-]+$/i.test(line))
    return "seems to come with a test's number. Give the results alone, in order.";
  if (/(^|\s)[-+–] [a-z]/i.test(line)) return "mixes a sign with words. Separate the results by commas.";
  if (!/^("")?$/.test(line)) return undefined;
  // In a column of results, an empty line is an empty cell.
  const isCell = (other: string | undefined): boolean =>
    other !== undefined && /^(not )?[^\s,;#]*$/i.test(other);
  return isCell(lines[at - 1]) && lines[at + 1] !== "" && isCell(lines[at + 1]) ? EMPTY : undefined;
}

/**
 * Reads test results in order, true for positive: `pos` and `neg`, `+` and `-`, `1` and `0` and the
 * like, separated by commas, blanks or lines. `#` starts a comment. Messages call the source `name`.
 */
export function readOutcomes(source: Uint8Array | string, name: string = "The results"): boolean[] {
  const label = visible(name);
  const lines = decode(source, label)
    .trimEnd()
    .split(/\r\n?|\n/)
    .map((line) => line.trim());
  const outcomes: boolean[] = [];
  const fault = (at: number, cause: string): InputError =>
    new InputError(
      `${label}${lines.length > 1 ? `, line ${at + 1}` : ""}: result ${outcomes.length + 1} ${cause}`,
    );
  lines.forEach((line, at) => {
    if (outcomes.length === 0 && (line === "" || HEADER.test(line))) return;
    const cause = lineFault(lines, at);
    if (cause) throw fault(at, cause);
    for (const [word] of line.replace(COMMENT, "").matchAll(WORD)) {
      if (/[,;]/.test(word)) throw fault(at, EMPTY);
      const result = resultIn(word);
      if (result !== "positive" && result !== "negative")
        throw fault(at, `is ${quoted(word)}. Write pos or neg for each test, in order.`);
      outcomes.push(result === "positive");
    }
  });
  return outcomes;
}

/** Gives a run its results in order. One too many, or one that cannot happen, throws an `InputError` that names the pool. */
export function recordOutcomes(
  run: Run,
  outcomes: readonly boolean[],
  { ids }: Units,
  name: string = "The results",
): void {
  const label = visible(name);
  for (const positive of outcomes) {
    if (!run.next()) {
      throw new InputError(
        `${label}: the run ended after test ${run.testsDone}, but there are ${outcomes.length} results. ` +
          "Check the list, and that the samples and the options are those of the earlier rounds.",
      );
    }
    try {
      run.record(positive);
    } catch (error) {
      if (!(error instanceof ImpossibleResultError)) throw error;
      const pool = listed(error.pool.map((unit) => quoted(ids[unit]!)));
      throw new InputError(`${label}: the pool of ${pool} has results that cannot happen. ${error.message}`);
    }
  }
}

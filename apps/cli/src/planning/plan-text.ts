import { plural, visible, withCommas } from "@gpta/support";
import { colors, showColors } from "../colors.js";
import { hanging, paragraph } from "../format.js";
import { USE_RUN } from "./advice.js";
import type { OutcomeOptions, PlanningOptions } from "./options.js";
import type { Progress } from "./summary.js";
import { summary } from "./summary.js";

/** How much of a list is printed without `--all`. */
const SHOWN: { pools: number; poolsOfMany: number; ids: number; results: number } = {
  pools: 30,
  poolsOfMany: 5,
  ids: 100,
  results: 24,
};

const INFERRED: string =
  "An inferred sample has no positive test of its own: it is called defective because the rest of a positive pool was negative. Test it alone to confirm.";
const DISCORDANT: string =
  "A discordant sample was in a positive pool whose parts were all negative, so one of those tests erred. It is called good; consider testing it again.";

/** How to print a plan. */
export interface View extends PlanningOptions, OutcomeOptions {
  readonly all?: boolean;
  readonly out?: string;
}

/** An id as it stands in a list: in quotation marks if it could be taken for several. */
function shown(id: string): string {
  return visible(/[,"]/.test(id) ? JSON.stringify(id) : id);
}

function idLines(
  label: string,
  members: readonly number[],
  { ids }: Progress["units"],
  most: number,
): string[] {
  const pieces = members
    .slice(0, most)
    .map((unit, at) => shown(ids[unit]!) + (at < members.length - 1 ? "," : ""));
  return hanging(
    label,
    members.length > most ? [...pieces, `… and ${withCommas(members.length - most)} more`] : pieces,
  );
}

function wholeList(view: View): string {
  return view.out === undefined
    ? "For the whole list, add --all, or write a worksheet with --out FILE.csv."
    : "The worksheet has the whole list; --all prints it.";
}

function* results({ units, run, batch }: Progress, view: View): Generator<string, void> {
  const found: Record<"defective" | "good", number[]> = { defective: [], good: [] };
  for (let unit = 0; unit < units.ids.length; unit++) {
    const state = run.state(unit);
    if (state) found[state].push(unit);
  }
  const { defective, good } = found;
  const open = units.ids.length - defective.length - good.length;
  const counts = `${withCommas(defective.length)} defective, ${withCommas(good.length)} good`;
  const tests = plural(run.testsDone, "test");
  yield colors.bold(
    batch.length === 0
      ? `Done after ${tests}: ${counts}`
      : `After ${tests}: ${counts}, ${withCommas(open)} not yet known`,
  );
  const most = view.all ? Number.POSITIVE_INFINITY : SHOWN.ids;
  if (defective.length > 0) yield* idLines("  Defective  ", defective, units, most);
  const inferred = defective.filter((unit) => run.inferred(unit));
  if (inferred.length > 0) yield* idLines("  Inferred   ", inferred, units, most);
  if (good.length > most) yield `  Good       ${plural(good.length, "sample")}`;
  else if (good.length > 0) yield* idLines("  Good       ", good, units, most);
  if (Math.max(defective.length, good.length) > most) yield wholeList(view);
  const discordant = good.filter((unit) => run.discordant(unit));
  if (discordant.length > 0) yield* idLines("  Discordant ", discordant, units, most);
  if (inferred.length > 0) yield* paragraph(INFERRED);
  if (discordant.length > 0) yield* paragraph(DISCORDANT);
}

function* tests({ units, run, batch }: Progress, view: View): Generator<string, void> {
  let [smallest, largest, total] = [Number.POSITIVE_INFINITY, 0, 0];
  for (const { length } of batch) {
    smallest = Math.min(smallest, length);
    largest = Math.max(largest, length);
    total += length;
  }
  const sizes =
    smallest === largest ? withCommas(largest) : `${withCommas(smallest)} to ${withCommas(largest)}`;
  const what =
    largest === 1
      ? `${plural(batch.length, "sample")}${batch.length > 1 ? ", each" : ""} alone`
      : `${plural(batch.length, "pool")} of ${sizes} samples`;
  yield colors.bold(`Test now: ${what}`);

  const long = !view.all && (batch.length > SHOWN.pools || total > 3 * SHOWN.ids);
  const count = long ? Math.min(batch.length, SHOWN.poolsOfMany) : batch.length;
  const most = long ? Math.ceil((2 * SHOWN.ids) / count) : largest;
  const digits = String(run.testsDone + count).length;
  for (let at = 0; at < count; at++) {
    yield* idLines(`  Test ${String(run.testsDone + at + 1).padStart(digits)}  `, batch[at]!, units, most);
  }
  if (count < batch.length) yield `  … and ${plural(batch.length - count, "more test")}`;
  if (long) yield wholeList(view);
}

function nextStep({ plan, outcomes, batch }: Progress, view: View): string[] {
  if (view.p === undefined) {
    return paragraph(
      `To make these tests and record their results, use gpta run start with the same file and options, and --procedure ${plan.procedure}.`,
    );
  }
  const these = batch.length === 1 ? "its result" : `their ${withCommas(batch.length)} results, in order,`;
  if (view.outcomesFile !== undefined && view.outcomesFile !== "-") {
    return paragraph(
      `Then add ${these} to ${visible(view.outcomesFile)} as pos or neg, and run the same command again.`,
    );
  }
  if (outcomes.length + batch.length > SHOWN.results) {
    return paragraph(
      "Then run the same command with --outcomes-file FILE: a file of all the results so far, in order, as pos or neg.",
    );
  }
  const soFar = `--outcomes ${outcomes.map((positive) => (positive ? "pos," : "neg,")).join("")}`;
  return batch.length === 1
    ? [
        "Then run the same command with the result:",
        `  if positive  ${soFar}pos`,
        `  if negative  ${soFar}neg`,
      ]
    : [
        "Then run the same command with the results, pos or neg in place of each ?",
        `  ${soFar}${batch.map(() => "?").join(",")}`,
      ];
}

const ABOUT_THE_SHEET: string =
  'The worksheet keeps your order, and "pool" is the number of each sample\'s test. The one of gpta run goes pool by pool, and shows barcodes without an apostrophe.';

function* lines(progress: Progress, view: View): Generator<string, void> {
  yield* summary(progress, view);
  if (progress.run.testsDone > 0) yield* ["", ...results(progress, view)];
  if (progress.batch.length > 0) {
    yield "";
    yield* tests(progress, view);
    yield* ["", ...nextStep(progress, view)];
  }
  if (view.p !== undefined) yield* ["", ...paragraph(USE_RUN)];
  if (view.out === undefined) return;
  yield* ["", ...paragraph(ABOUT_THE_SHEET), `Wrote the worksheet ${visible(view.out)}`];
}

/** The plan for a person, line by line. */
export function* planText(progress: Progress, view: View): Generator<string, void> {
  for (const line of lines(progress, view)) yield `${showColors(line)}\n`;
}

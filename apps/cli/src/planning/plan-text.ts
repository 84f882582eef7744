import { printable } from "@gpta/units";
import { colors } from "../colors.js";
import { amount, hanging, paragraph, percent, plural, whole } from "../format.js";
import { ASSUMPTIONS, infoOf, orderNotes } from "./figures.js";
import type { Progress } from "./progress.js";

/** How much of a list is printed without `--all`. */
const SHOWN: { pools: number; poolsOfMany: number; ids: number; results: number } = {
  pools: 30,
  poolsOfMany: 5,
  ids: 100,
  results: 24,
};

/** How to print a plan. */
export interface View {
  readonly all?: boolean;
  readonly keepOrder?: boolean;
  readonly out?: string;
  readonly outcomesFile?: string;
}

function field(label: string, text: string): string[] {
  return paragraph(text, `  ${label.padEnd(16)}`);
}

function savingText(saving: number, n: number): string {
  const size = percent(Math.abs(saving));
  if (size === "0.0%") return `none: one by one takes ${plural(n, "test")}`;
  return saving > 0
    ? `${size} against ${plural(n, "test")} one by one`
    : `none: it takes ${size} more than ${plural(n, "test")} one by one`;
}

function roundsText({ figures: { rounds }, units }: Progress): string {
  if (rounds.count === 1) return "1";
  if (rounds.kind === "most") return `at most ${whole(rounds.count)}`;
  const slow = `${amount(rounds.count)} expected, since each test waits for the one before.`;
  return units.ids.length < 3
    ? slow
    : `${slow} That costs time: --procedure dorfman takes at most 2 rounds, though often more tests.`;
}

function summary(progress: Progress, view: View): string[] {
  const { units, plan, figures, quantiles } = progress;
  const { expectedTests, exact, saving, standardDeviation, worstCase } = figures;
  const { description } = infoOf(plan.procedure);
  const usual = quantiles ? `at most ${whole(quantiles[95])} in 95% of runs; ` : "";
  const spread = `standard deviation ${amount(standardDeviation)}; ${usual}${whole(worstCase)} at worst`;
  return [
    colors.bold(`Plan for ${plural(units.ids.length, "sample")}`),
    ...[...units.notes, ...orderNotes([plan.procedure], view.keepOrder)].flatMap((note) => paragraph(note)),
    "",
    ...field(
      "Procedure",
      `${plan.procedure}: ${description.replace(/^\p{Lu}(?=\p{Ll}| )/u, (letter) => letter.toLowerCase())}`,
    ),
    ...field("Expected tests", `${amount(expectedTests)}${exact === undefined ? "" : `, exactly ${exact}`}`),
    ...field("Saving", savingText(saving, units.ids.length)),
    ...field("Spread", standardDeviation === 0 ? `none: always ${plural(worstCase, "test")}` : spread),
    ...field("Rounds", roundsText(progress)),
    "",
    ...paragraph(ASSUMPTIONS),
  ];
}

/** An id as it stands in a list: in quotation marks if it could be taken for several. */
function shown(id: string): string {
  return printable(/[,"]/.test(id) ? JSON.stringify(id) : id);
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
    members.length > most ? [...pieces, `… and ${whole(members.length - most)} more`] : pieces,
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
  const counts = `${whole(defective.length)} defective, ${whole(good.length)} good`;
  const tests = plural(run.testsDone, "test");
  yield colors.bold(
    batch.length === 0
      ? `Done after ${tests}: ${counts}`
      : `After ${tests}: ${counts}, ${whole(open)} not yet known`,
  );
  const most = view.all ? Number.POSITIVE_INFINITY : SHOWN.ids;
  if (defective.length > 0) yield* idLines("  Defective  ", defective, units, most);
  if (good.length > most) yield `  Good       ${plural(good.length, "sample")}`;
  else if (good.length > 0) yield* idLines("  Good       ", good, units, most);
  if (Math.max(defective.length, good.length) > most) yield wholeList(view);
}

function* tests({ units, run, batch }: Progress, view: View): Generator<string, void> {
  let [smallest, largest, total] = [Number.POSITIVE_INFINITY, 0, 0];
  for (const { length } of batch) {
    smallest = Math.min(smallest, length);
    largest = Math.max(largest, length);
    total += length;
  }
  const sizes = smallest === largest ? whole(largest) : `${whole(smallest)} to ${whole(largest)}`;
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

function nextStep({ outcomes, batch }: Progress, view: View): string[] {
  const these = batch.length === 1 ? "its result" : `their ${whole(batch.length)} results, in order,`;
  if (view.outcomesFile !== undefined && view.outcomesFile !== "-") {
    return paragraph(
      `Then add ${these} to ${printable(view.outcomesFile)} as pos or neg, and run the same command again.`,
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

function* lines(progress: Progress, view: View): Generator<string, void> {
  yield* summary(progress, view);
  if (progress.run.testsDone > 0) yield* ["", ...results(progress, view)];
  if (progress.batch.length > 0) {
    yield "";
    yield* tests(progress, view);
    yield* ["", ...nextStep(progress, view)];
  }
  if (view.out !== undefined) yield* ["", `Wrote the worksheet ${printable(view.out)}`];
}

/** The plan for a person, line by line. */
export function* planText(progress: Progress, view: View): Generator<string, void> {
  for (const line of lines(progress, view)) yield `${line}\n`;
}

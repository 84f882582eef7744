import type { Figures, Plan, Pool, Quantiles, Run } from "@gpta/core";
import { plural, withCommas } from "@gpta/support";
import type { Units } from "@gpta/units";
import { colors } from "../colors.js";
import { amount, paragraph, percent } from "../format.js";
import { accuracyOneByOne, accuracyTable, expectedCount } from "./accuracy.js";
import { assumptions, infoOf, orderNotes } from "./notes.js";
import type { PlanningOptions } from "./options.js";

/** A plan with its samples and its figures. */
export interface Planned {
  readonly units: Units;
  readonly plan: Plan;
  readonly figures: Figures;
  readonly quantiles: Quantiles | null;
  readonly warnings: readonly string[];
}

/** A plan, and where its run stands after the results so far. */
export interface Progress extends Planned {
  readonly outcomes: readonly boolean[];
  readonly run: Run;
  readonly batch: readonly Pool[];
}

/** Past this many rounds at worst, a lab may prefer a quicker procedure. */
const FEW_ROUNDS: number = 3;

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

function spreadText({ figures: { standardDeviation, worstCase }, quantiles }: Planned): string {
  if (standardDeviation === 0) return `none: always ${plural(worstCase, "test")}`;
  const usual = quantiles ? `at most ${withCommas(quantiles[95])} in 95% of runs; ` : "";
  return `standard deviation ${amount(standardDeviation)}; ${usual}${withCommas(worstCase)} at worst`;
}

function roundsText({ rounds, worstCaseRounds }: Figures): string {
  if (worstCaseRounds === 1) return "1";
  if (rounds.kind === "most") return `at most ${withCommas(worstCaseRounds)}`;
  const slow = `${amount(rounds.count)} expected and ${withCommas(worstCaseRounds)} at worst, since tests wait for earlier results.`;
  return worstCaseRounds <= FEW_ROUNDS
    ? slow
    : `${slow} With --rounds ${FEW_ROUNDS}, hierarchical is quicker, though it often takes more tests.`;
}

function accuracyLines({ units, figures: { accuracy } }: Planned, options: PlanningOptions): string[] {
  const oneByOne = accuracyOneByOne(units, options);
  if (!accuracy || !oneByOne) return [];
  return [
    "",
    ...accuracyTable([
      ["this plan", accuracy],
      ["one by one", oneByOne],
    ]),
  ];
}

/** What a plan costs, how often it is right, and what that rests on. */
export function summary(planned: Planned, options: PlanningOptions): string[] {
  const { units, plan, figures } = planned;
  const { expectedTests, expectedRetests, exact, saving } = figures;
  const description = infoOf(plan.procedure).description.replace(/^\p{Lu}(?=\p{Ll}| )/u, (letter) =>
    letter.toLowerCase(),
  );
  return [
    colors.bold(`Plan for ${plural(units.ids.length, "sample")}`),
    ...[...units.notes, ...orderNotes([plan.procedure], options.keepOrder)].flatMap((note) =>
      paragraph(note),
    ),
    "",
    ...field("Procedure", `${plan.procedure}: ${description}`),
    ...field("Expected tests", `${amount(expectedTests)}${exact === undefined ? "" : `, exactly ${exact}`}`),
    ...(expectedRetests
      ? field(
          "Retests",
          `${expectedCount(expectedRetests)} more in a run, for positive pools whose parts are all negative`,
        )
      : []),
    ...field("Saving", savingText(saving, units.ids.length)),
    ...field("Spread", spreadText(planned)),
    ...field("Rounds", roundsText(figures)),
    ...accuracyLines(planned, options),
    ...planned.warnings.flatMap((warning) => ["", ...paragraph(warning, "Warning: ")]),
    "",
    ...paragraph(assumptions(options)),
  ];
}

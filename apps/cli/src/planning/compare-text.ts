import type { Comparison, Figures, ProcedureName, Refusal } from "@gpta/core";
import { plural, withCommas } from "@gpta/support";
import { colors } from "../colors.js";
import { fixed, paragraph, percent } from "../format.js";
import { accuracyTable } from "./accuracy.js";
import { assumptions, infoOf, testsErr } from "./notes.js";
import type { PlanningOptions } from "./options.js";
import { aligned } from "./table.js";

const BAR_LENGTH: number = 24;

/** The document of `compare --json`. */
interface Compared extends Omit<Comparison, "plans"> {
  readonly n: number;
  readonly procedures: readonly (Figures & { readonly procedure: ProcedureName })[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** A bar to an eighth of a character. */
function bar(share: number): string {
  const eighths = Math.max(1, Math.round(share * BAR_LENGTH * 8));
  return "█".repeat(eighths >> 3) + ["", ..."▏▎▍▌▋▊▉"][eighths % 8];
}

function table({ n, procedures, entropyBound }: Compared, withBound: boolean): string[] {
  // A short list needs more decimals to tell its procedures apart.
  const places = n <= 12 ? 4 : n <= 10_000 ? 2 : 0;
  const longest = procedures.at(-1)!.expectedTests;
  const rows = [
    ["procedure", "expected tests", "saving", "at worst", "rounds", "most rounds"],
    ...procedures.map(({ procedure, expectedTests, saving, worstCase, rounds, worstCaseRounds }) => [
      procedure,
      fixed(expectedTests, places),
      percent(saving),
      withCommas(worstCase),
      rounds.count === 1
        ? "1"
        : rounds.kind === "most"
          ? `≤ ${withCommas(rounds.count)}`
          : `≈ ${fixed(rounds.count, rounds.count < 100 ? 1 : 0)}`,
      withCommas(worstCaseRounds),
    ]),
  ];
  if (withBound) rows.push(["entropy bound", fixed(entropyBound, places), "", "", "", ""]);
  const bars = [
    "",
    ...procedures.map(({ expectedTests }) => colors.cyan(bar(expectedTests / longest))),
    "░".repeat(Math.max(1, Math.floor((entropyBound / longest) * BAR_LENGTH))),
  ];
  return aligned(rows).map((line, at) => `${line}  ${bars[at]}`.trimEnd());
}

/** Why procedures are missing, one line for each reason. */
function leftOutLines({ leftOut }: Compared, { rounds }: PlanningOptions): string[] {
  const lineOf = ({ kind, option }: Refusal, group: Compared["leftOut"]): string => {
    const names = group.map(({ procedure }) => procedure).join(", ");
    if (kind === "too-many-units") {
      const sizes = group.map(
        ({ procedure }) => `${procedure} (at most ${withCommas(infoOf(procedure).largestSize)})`,
      );
      return `Too many samples for ${sizes.join(", ")}.`;
    }
    if (kind === "too-many-rounds")
      return `Left out, since they may need more than ${plural(rounds!, "round")}: ${names}.`;
    if (kind === "needs-pairs") return `Left out, since they test pairs: ${names}.`;
    if (option === "poolSize") return `Left out, since they take no --pool-size: ${names}.`;
    if (option === "pools") return `Left out, since they take no --pool-column: ${names}.`;
    if (option === "sensitivity" || option === "poolSensitivity" || option === "specificity") {
      return `Left out: ${names}. They can call a sample defective without testing it alone, which is sound only if no test errs.`;
    }
    return `Left out: ${names}. ${group[0]!.reason}`;
  };
  const groups = new Map<string, Compared["leftOut"]>();
  for (const entry of leftOut) {
    const { kind, option } = entry.refusal;
    const key = kind === "needs-cap" ? entry.reason : `${kind} ${option}`;
    groups.set(key, [...(groups.get(key) ?? []), entry]);
  }
  return [...groups.values()].flatMap((group) => paragraph(lineOf(group[0]!.refusal, group)));
}

function rangeLines(
  { n, inRange, nothingBeatsPairs, procedures }: Compared,
  { keepOrder }: PlanningOptions,
): string[] {
  if (!inRange || n < 2 || !procedures.some(({ procedure }) => procedure === "pairwise")) return [];
  const order = keepOrder ? ", once the samples are sorted by rising risk (leave out --keep-order)" : "";
  const unbeaten = nothingBeatsPairs
    ? " Since the risks are equal, or all at least 0.31, nothing can beat pairs: no procedure at all expects fewer tests than two-ended."
    : " With unequal risks of which one is below 0.31, it is open in general whether any procedure at all beats two-ended. None saves more than 1/20 of a test.";
  return paragraph(
    "Every risk is in the range from 1 − 1/√2 to (3 − √5)/2, about 0.293 to 0.382. There the theorem " +
      `makes pairs optimal: no ordered nested procedure beats pairwise${order}.${unbeaten}`,
  );
}

/** The comparison for a person. */
export function compareText(compared: Compared, options: PlanningOptions): string[] {
  const cap = options.maxPool === undefined ? "" : `, in pools of at most ${withCommas(options.maxPool)}`;
  // A plan that may be wrong is not held to the entropy bound.
  const faultless = !testsErr(options);
  const blocks = [
    [
      colors.bold(`Procedures for ${plural(compared.n, "sample")}${cap}, fewest tests first`),
      ...compared.notes.flatMap((note) => paragraph(note)),
    ],
    table(compared, faultless),
    accuracyTable(
      compared.procedures.flatMap(({ procedure, accuracy }) =>
        accuracy ? [[procedure, accuracy] as const] : [],
      ),
    ),
    compared.procedures.flatMap(({ procedure, exact }) =>
      exact === undefined ? [] : `  ${procedure.padEnd(16)}  exactly ${exact}`,
    ),
    rangeLines(compared, options),
    compared.warnings.flatMap((warning) => paragraph(warning)),
    leftOutLines(compared, options),
    [
      ...(faultless ? ["No procedure can expect fewer tests than the entropy bound."] : []),
      "Fewer tests take more rounds, and each round waits for the one before (≤ at most, ≈ expected).",
      ...paragraph(assumptions(options)),
    ],
  ];
  return blocks.filter((block) => block.length > 0).flatMap((block, at) => (at > 0 ? ["", ...block] : block));
}

import type { Comparison, ProcedureName } from "@gpta/core";
import { colors } from "../colors.js";
import { fixed, paragraph, percent, plural, whole } from "../format.js";
import { ASSUMPTIONS, type Figures, infoOf, orderNotes } from "./figures.js";
import type { PlanningOptions } from "./options.js";

const BAR_LENGTH: number = 30;

/** The document of `compare --json`. */
interface Compared extends Omit<Comparison, "plans"> {
  readonly n: number;
  readonly procedures: readonly (Figures & { readonly procedure: ProcedureName })[];
  readonly notes: readonly string[];
}

/** A bar to an eighth of a character. */
function bar(share: number): string {
  const eighths = Math.max(1, Math.round(share * BAR_LENGTH * 8));
  return "█".repeat(eighths >> 3) + ["", ..."▏▎▍▌▋▊▉"][eighths % 8];
}

function table({ n, procedures, entropyBound }: Compared): string[] {
  // A short list needs more decimals to tell its procedures apart.
  const places = n <= 12 ? 4 : n <= 10_000 ? 2 : 0;
  const longest = procedures.at(-1)!.expectedTests;
  const rows = [
    ["procedure", "expected tests", "saving", "at worst", "rounds"],
    ...procedures.map(({ procedure, expectedTests, saving, worstCase, rounds }) => [
      procedure,
      fixed(expectedTests, places),
      percent(saving),
      whole(worstCase),
      rounds.count === 1
        ? "1"
        : rounds.kind === "most"
          ? `≤ ${whole(rounds.count)}`
          : `≈ ${fixed(rounds.count, rounds.count < 100 ? 1 : 0)}`,
    ]),
    ["entropy bound", fixed(entropyBound, places), "", "", ""],
  ];
  const bars = [
    "",
    ...procedures.map(({ expectedTests }) => colors.cyan(bar(expectedTests / longest))),
    "░".repeat(Math.max(1, Math.floor((entropyBound / longest) * BAR_LENGTH))),
  ];
  const widths = rows[0]!.map((_, column) => Math.max(...rows.map((row) => row[column]!.length)));
  return rows.map((row, at) => {
    const cells = row.map((cell, column) =>
      column === 0 ? cell.padEnd(widths[0]!) : cell.padStart(widths[column]!),
    );
    return `  ${cells.join("  ")}  ${bars[at]}`.trimEnd();
  });
}

/** Why procedures are missing, one line for each reason. */
function leftOutLines({ n, leftOut }: Compared): string[] {
  const sizeOf = (name: ProcedureName): number => infoOf(name).largestSize;
  const tooSmall = leftOut.map(({ procedure }) => procedure).filter((name) => sizeOf(name) < n);
  const byReason = new Map<string, ProcedureName[]>();
  for (const { procedure, reason } of leftOut) {
    const shared = reason.startsWith(procedure) ? reason.replace(procedure, "Such a procedure") : reason;
    if (!tooSmall.includes(procedure)) byReason.set(shared, [...(byReason.get(shared) ?? []), procedure]);
  }
  const reasons = [...byReason].map(([reason, names]) => `Left out: ${names.join(", ")}. ${reason}`);
  const sizes = tooSmall.map((name) => `${name} (at most ${whole(sizeOf(name))})`).join(", ");
  return [...(sizes ? [`Too many samples for ${sizes}.`] : []), ...reasons].flatMap((line) =>
    paragraph(line),
  );
}

function rangeLines({ n, inRange }: Compared, { keepOrder, maxPool }: PlanningOptions): string[] {
  if (!inRange || n < 2 || maxPool === 1) return [];
  const order = keepOrder ? ", once the samples are sorted by rising risk (leave out --keep-order)" : "";
  return paragraph(
    "Every risk is in the range from 1 − 1/√2 to (3 − √5)/2, about 0.293 to 0.382. There the theorem " +
      `makes pairs optimal: no ordered nested procedure beats pairwise${order}.`,
  );
}

/** The comparison for a person. */
export function compareText(compared: Compared, options: PlanningOptions): string[] {
  const cap = options.maxPool === undefined ? "" : `, in pools of at most ${whole(options.maxPool)}`;
  const blocks = [
    [
      colors.bold(`Procedures for ${plural(compared.n, "sample")}${cap}, fewest tests first`),
      ...compared.notes.flatMap((note) => paragraph(note)),
    ],
    table(compared),
    compared.procedures.flatMap(({ procedure, exact }) =>
      exact === undefined ? [] : `  ${procedure.padEnd(16)}  exactly ${exact}`,
    ),
    rangeLines(compared, options),
    orderNotes(
      compared.procedures.map(({ procedure }) => procedure),
      options.keepOrder,
    ).flatMap((note) => paragraph(note)),
    leftOutLines(compared),
    [
      "No procedure can expect fewer tests than the entropy bound.",
      "Fewer tests take more rounds, and each round waits for the one before (≤ at most, ≈ expected).",
      ...paragraph(ASSUMPTIONS),
    ],
  ];
  return blocks.filter((block) => block.length > 0).flatMap((block, at) => (at > 0 ? ["", ...block] : block));
}

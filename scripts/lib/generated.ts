// The parts of the manual that are computed. Each stands between `<!-- generated: NAME -->` and `<!-- end -->`.
import type { ClaimResult, Report } from "@gpta/claims";
import { inside, read } from "./repository.js";

const UNTRUSTED_IN_THE_KERNEL: RegExp = /test|evaluate|index/;

const TRUSTED: readonly (readonly [what: string, shown: string, files?: readonly string[]])[] = [
  [
    "The checker",
    "packages/kernel/src/",
    inside("packages/kernel/src").filter((path) => !UNTRUSTED_IN_THE_KERNEL.test(path)),
  ],
  ["The ten rules", "packages/claims/src/rules/ordered.ts"],
  ["The two goals, beside the independent checks", "packages/claims/src/claims/theorem-2.ts"],
  ["The range and the order", "packages/claims/src/region.ts"],
  ["Short names for formulas", "packages/claims/src/algebra.ts"],
  ["The recurrences that the rules use", "packages/core/src/recurrences.ts"],
  ["The ends of the range", "packages/core/src/range.ts"],
  ["Sums and products over any ring", "packages/core/src/arithmetic.ts"],
];

function table(header: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |\n`).join("");
}

function trustedFiles(): string {
  const rows = TRUSTED.map(([what, shown, files = [shown]]) => {
    const lines = files.flatMap((path) => read(path).trimEnd().split("\n"));
    return [
      what,
      `[${shown}](../${shown})`,
      lines.length,
      lines.filter((line) => !/^\s*(\/[/*]|\*|$)/.test(line)).length,
    ];
  });
  return table(["what", "where", "lines", "lines of code"], rows);
}

function statusOf({ status, maxN, assumes }: ClaimResult): string {
  const star = assumes.length > 0 && status !== "refuted" ? " \\*" : "";
  return (status === "bounded" ? `bounded, n ≤ ${maxN}` : status) + star;
}

/** The status that `verify --coq` demands of a claim. CI makes that run, and fails if it gives another. */
function withCoq(claim: ClaimResult): ClaimResult {
  return claim.coqWouldProve ? { ...claim, status: "proved", assumes: [] } : claim;
}

function claimsTable({ claims }: Report): string {
  const rows = claims.map((claim) => [
    `\`${claim.id}\``,
    claim.where,
    claim.title,
    statusOf(withCoq(claim)),
    statusOf(claim),
  ]);
  const header = ["id", "in the paper", "claim", "with Coq", "without Coq"];
  return `${table(header, rows)}\nA star marks a claim that then assumes a [modelling step](trust.md#what-is-argued-in-prose).\n`;
}

function counts({ claims, controls }: Report): string {
  const tally = (results: readonly ClaimResult[]): string => {
    const count = (status: string): number => results.filter((claim) => claim.status === status).length;
    return `${count("proved")} proved, ${count("refuted")} refuted, ${count("bounded")} checked for small n, and ${count("tested")} only tested on samples`;
  };
  const refuted = controls.filter(({ status }) => status === "refuted").length;
  return (
    `Of ${claims.length} claims, a run with Coq has ${tally(claims.map(withCoq))}. Without Coq it has ${tally(claims)}. ` +
    `Of ${controls.length} controls, which are claims made false on purpose, ${refuted} are refuted.\n`
  );
}

/** A page, with its computed parts as a full run of `verify` gives them. */
export function regenerated(page: string, report: Report): string {
  const parts: Readonly<Record<string, () => string>> = {
    "trusted-files": trustedFiles,
    counts: () => counts(report),
    claims: () => claimsTable(report),
    "coq-statements": () => `\`\`\`coq\n${read("packages/claims/coq/Statements.v")}\`\`\`\n`,
  };
  return read(page).replace(
    /(<!-- generated: (\S+) -->\n).*?(<!-- end -->)/gs,
    (_, start, name, end) => `${start}\n${parts[name]!()}\n${end}`,
  );
}

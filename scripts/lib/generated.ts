// The parts of the manual that are computed. Each stands between `<!-- generated: NAME -->` and `<!-- end -->`.
import { basename } from "node:path";
import type { ClaimResult, Report } from "@gpta/claims";
import { withCommas } from "@gpta/support";
import { functionRows, lemmaRows } from "./lemma-tables.js";
import { inside, read } from "./repository.js";

/** The source files in these folders, but for tests and for those whose names match. */
function sourcesIn(folders: readonly string[], untrusted: RegExp = /^$/): string[] {
  return folders
    .flatMap(inside)
    .filter((path) => /(?<!\.test|index)\.ts$/.test(path) && !untrusted.test(basename(path, ".ts")));
}

const TRUSTED: readonly (readonly [what: string, route: string, shown: string, files?: readonly string[]])[] =
  [
    ["The definitions and statements", "Coq", "packages/claims/coq/Statements.v"],
    ["Running Coq", "Coq", "packages/coq/src/run/", sourcesIn(["packages/coq/src/run"])],
    [
      "The kernel",
      "kernel",
      "packages/kernel/src/",
      sourcesIn(["packages/kernel/src", "packages/kernel/src/steps"], /^(evaluate|excerpt)$/),
    ],
    [
      "Replaying a stored report",
      "kernel",
      "packages/verify/src/stored/",
      sourcesIn(["packages/verify/src/stored"]),
    ],
    ["Our rules", "kernel", "packages/claims/src/rules/", sourcesIn(["packages/claims/src/rules"])],
    ...(
      [
        ["Reading text and LaTeX", "plain"],
        ["Reading SMT-LIB", "smt-lib"],
        ["Reading a paper", "paper-file"],
        ["Terms, derivatives and evaluation", "tree", /^(approximate|latex)$/],
        ["Functions and lemmas", "functions"],
        ["Translation", "translation"],
        ["Exact enclosures", "numbers"],
      ] as const
    ).map(([what, name, untrusted]) => {
      const folder = `packages/syntax/src/${name}`;
      return [what, "your problems", `${folder}/`, sourcesIn([folder], untrusted)] as const;
    }),
    [
      "Input, numerals and products",
      "your problems",
      "packages/syntax/src/",
      ["read", "source", "arithmetic", "expansion"].map((name) => `packages/syntax/src/${name}.ts`),
    ],
    ["The policy on verdicts", "kernel", "packages/decide/src/policy.ts"],
    [
      "Confirming counterexamples",
      "your problems",
      "packages/decide/src/propositions/",
      ["refutation", "lists"].map((name) => `packages/decide/src/propositions/${name}.ts`),
    ],
    [
      "Statuses, from evidence",
      "both",
      "packages/verify/src/run/",
      [
        ...sourcesIn(["packages/verify/src/run", "packages/verify/src/checks"]),
        "packages/verify/src/status.ts",
      ],
    ],
  ];

function table(header: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |\n`).join("");
}

function trustedFiles(): string {
  const rows = TRUSTED.map(([what, route, shown, files = [shown]]) => {
    const lines = files.flatMap((path) => read(path).trimEnd().split("\n")).length;
    return [what, route, `[${shown}](../${shown})`, withCommas(Math.round(lines / 50) * 50)];
  });
  return table(["what", "route", "where", "lines, roughly"], rows);
}

function statusOf({ status, maxN, assumes }: ClaimResult): string {
  const star = assumes.length > 0 && status !== "refuted" ? "\\*" : "";
  return (status === "bounded" ? `bounded, n ≤ ${maxN}` : status) + star;
}

/** What `verify --coq` gives for a claim. CI makes that run, and fails if it gives another status or assumes anything. */
function withCoq(claim: ClaimResult): ClaimResult {
  return { ...claim, status: claim.coqWouldProve ? "proved" : claim.status, assumes: [] };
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
  return `${table(header, rows)}\nA star marks a claim that assumes a [modelling step](trust.md#what-is-argued-in-prose).\n`;
}

function counts({ claims, controls }: Report): string {
  const tally = (results: readonly ClaimResult[]): string => {
    const count = (status: string): number => results.filter((claim) => claim.status === status).length;
    return `${count("proved")} proved, ${count("refuted")} refuted, ${count("bounded")} checked for small n, and ${count("tested") || "none"} only tested on samples`;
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
    functions: () =>
      table(["function", "where it is defined", "what every proof knows", "derivatives"], functionRows()),
    lemmas: () => table(["lemma", "statement"], lemmaRows()),
    counts: () => counts(report),
    claims: () => claimsTable(report),
    "coq-statements": () => `\`\`\`coq\n${read("packages/claims/coq/Statements.v")}\`\`\`\n`,
  };
  return read(page).replace(
    /(<!-- generated: (\S+) -->\n).*?(<!-- end -->)/gs,
    (_, start, name, end) => `${start}\n${parts[name]!()}\n${end}`,
  );
}

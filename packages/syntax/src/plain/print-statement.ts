// The stored forms. Version 1 has the kernel's statement, expanded. Later versions keep the author's notation.
import type { Hypotheses, Judgement, Statement } from "@gpta/kernel";
import type { ParsedProblem } from "../problem.js";
import { printAssertion, printCondition, printDefinition, printExpression } from "../tree/print.js";
import type { Proposition, WrittenBlock, WrittenJudgement, WrittenStatement } from "../tree/tree.js";
import { bodiesOf, nodesOf, termsOf } from "../tree/walk.js";
import { words } from "../words.js";
import { backquote, printFormula, printName, printPolynomial } from "./print.js";
import { STATEMENT_HEADER, spellingOfWord } from "./words.js";

function printTitle(title: string): string {
  return title === title.trim() && !/[#`\u2028\u2029]/.test(title) ? title : backquote(title);
}

function printJudgement({ relation, args }: Judgement): string {
  return `${printName(relation)}(${args.map(printPolynomial).join(", ")})`;
}

function printBlock(kind: string, { name, given, assume }: Hypotheses, conclusion: string): string {
  return [
    `${kind} ${printTitle(name)}`,
    ...given.map((judgement) => `given ${printJudgement(judgement)}`),
    ...assume.map((formula) => `assume ${printFormula(formula)}`),
    conclusion,
  ].join("\n  ");
}

/** A statement as text. `readStatement` gives it back, so a certificate for one is a certificate for the other. */
export function printStatement({ rules, goals }: Statement): string {
  const blocks = [
    `${STATEMENT_HEADER} 1`,
    ...rules.map((rule) => printBlock("rule", rule, `derive ${printJudgement(rule.derive)}`)),
    ...goals.map((goal) => printBlock("goal", goal, `show ${printFormula(goal.show)}`)),
  ];
  return `${blocks.join("\n\n")}\n`;
}

const printApplied = (relation: string, args: readonly string[]): string =>
  `${printName(relation)}(${args.join(", ")})`;
const printWrittenJudgement = ({ relation, args }: WrittenJudgement): string =>
  printApplied(relation, args.map(printExpression));

function printWrittenBlock(
  kind: string,
  { name, definitions, given, assume }: WrittenBlock,
  conclusion: string,
): string {
  return [
    `${kind} ${printTitle(name)}`,
    ...definitions.map(printDefinition),
    ...given.map((judgement) => `given ${printWrittenJudgement(judgement)}`),
    ...assume.map((condition) => `assume ${printCondition(condition)}`),
    conclusion,
  ].join("\n  ");
}

function withHeader(version: number, paragraphs: readonly (readonly string[])[]): string {
  const texts = paragraphs.filter((lines) => lines.length > 0).map((lines) => lines.join("\n"));
  return `${[`${STATEMENT_HEADER} ${version}`, ...texts].join("\n\n")}\n`;
}

/** A statement with rules, in its author's notation. `parseProblem` gives it back. */
export function printWrittenStatement({
  definitions,
  relations,
  rules,
  goals,
  invariants,
}: WrittenStatement): string {
  const head = ({ relation, parameters }: { relation: string; parameters: readonly string[] }): string =>
    printApplied(relation, parameters.map(printName));
  return withHeader(2, [
    definitions.map(printDefinition),
    relations.map(
      (one) => `relation ${head(one)}: ${printTitle(one.meaning.replace(/[\s\p{Cc}]+/gu, " ").trim())}`,
    ),
    ...rules.map((rule) => [printWrittenBlock("rule", rule, `derive ${printWrittenJudgement(rule.derive)}`)]),
    ...goals.map((goal) => [printWrittenBlock("goal", goal, `show ${printCondition(goal.show)}`)]),
    invariants.map((one) => `invariant ${head(one)}: ${printCondition(one.holds)}`),
  ]);
}

/** The functions and series that version 2 has. */
const OF_VERSION_2: ReadonlySet<string> = words(
  "apply:power apply:root apply:abs apply:min apply:max apply:factorial series:sum series:product",
);

/** Propositions of one file, as a plain problem with a header. `parseProblem` gives them back. */
export function printPropositions(propositions: readonly Proposition[]): string {
  const { definitions, assumptions, hints } = propositions[0]!;
  const goals = propositions.map(({ goal }) => goal);
  const assertions = [...assumptions, ...hints, ...goals];
  const written = definitions.filter((one) => one.kind !== "function" || one.derivativeOf === undefined);
  const nodes = nodesOf([
    ...assertions.flatMap(({ condition }) => termsOf(condition)),
    ...written.flatMap(bodiesOf),
  ]);
  const integers = new Set(propositions.flatMap((one) => one.integers ?? []));
  const isLater =
    integers.size > 0 ||
    written.length < definitions.length ||
    assertions.some(({ moreIndices }) => moreIndices) ||
    nodes.some(
      (node) =>
        (node.kind === "apply" || node.kind === "series") && !OF_VERSION_2.has(`${node.kind}:${node.name}`),
    );
  const reals = nodes.flatMap((node) =>
    isLater && node.kind === "variable" && spellingOfWord(node.name)?.meantBeside && !integers.has(node.name)
      ? [node.name]
      : [],
  );
  const declaration = (sort: string, names: ReadonlySet<string>): string[] =>
    names.size > 0 ? [`${sort} ${[...names].sort().map(printName).join(", ")}`] : [];
  const lines = [
    ...declaration("real", new Set(reals)),
    ...declaration("integer", integers),
    ...written.map(printDefinition),
    ...assumptions.map((assumption) => `assume ${printAssertion(assumption)}`),
    ...hints.map((hint) => `hint ${printAssertion(hint)}`),
    ...goals.map((goal) => `show ${printAssertion(goal)}`),
  ];
  return withHeader(isLater ? 3 : 2, [lines]);
}

/** A problem as it was read: in its author's notation, or for a polynomial script as the kernel gets it. */
export function printProblem(problem: ParsedProblem): string {
  if (problem.format === "statement") return printWrittenStatement(problem.written);
  const { format, expanded, propositions } = problem;
  return format === "smt-lib" && expanded ? printStatement(expanded) : printPropositions(propositions);
}

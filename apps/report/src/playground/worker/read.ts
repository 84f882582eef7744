// How a problem was read.
import {
  latexOfAssertion,
  latexOfDefinition,
  latexOfExpression,
  type ParsedProblem,
  ProblemError,
  type Proposition,
  parseProblem,
  printProblem,
} from "@gpta/syntax";
import { breakable, formula, html, type Markup } from "../../page/html.js";

/** Why a text cannot be read, and where. */
export interface Refusal {
  /** Both from 1. A column counts characters, not code units. */
  readonly line: number;
  readonly column: number;
  readonly cause: string;
}

export interface Typeset {
  readonly markup: string;
  /** The markup of each goal of a plain problem. */
  readonly goals: readonly string[];
}

export type Reading = Typeset | { readonly refusal: Refusal };

/** The text as the command reads its download. */
export const parse = (text: string): ParsedProblem => parseProblem(text, { name: "problem.txt" });

/** A plain problem with just the goal at this index. */
export function withOneGoal(problem: ParsedProblem & { format: "plain" }, index: number): ParsedProblem {
  const { propositions, expanded } = problem;
  return {
    ...problem,
    propositions: [propositions[index]!],
    expanded: expanded && { ...expanded, goals: [expanded.goals[index]!] },
  };
}

/** Chromium's words and Firefox's. A worker has less stack than the command. */
const OUT_OF_STACK: RegExp = /call stack size|too much recursion/;

/** Any other error is a fault of ours, and is thrown again. */
export function refusalOf(error: unknown): Refusal {
  if (OUT_OF_STACK.test(`${error}`) && !(error instanceof ProblemError))
    return { line: 1, column: 1, cause: "this is nested too deeply for a browser. Try gpta prove." };
  if (!(error instanceof ProblemError)) throw error;
  const { line, column, message } = error;
  return { line, column, cause: message.replace(/^.*?, column \d+: /, "") };
}

function typesetLines(propositions: readonly Proposition[]): Markup {
  const all = (lines: (one: Proposition) => readonly string[]): string[] => [
    ...new Set(propositions.flatMap(lines)),
  ];
  const whole = (name: string): string => `${latexOfExpression({ kind: "variable", name })} \\in \\mathbb{Z}`;
  const groups = Object.entries({
    Let: all(({ definitions }) => definitions.flatMap(latexOfDefinition)),
    Assume: all(({ integers = [], assumptions }) => [
      ...integers.map(whole),
      ...assumptions.map(latexOfAssertion),
    ]),
    Hint: all(({ hints }) => hints.map(latexOfAssertion)),
    Show: all(({ goal }) => [latexOfAssertion(goal)]),
  });
  return html`<dl class="rows">${groups.map(
    ([word, lines]) =>
      lines.length > 0 &&
      html`<dt>${word}</dt><dd>${lines.map((tex) => html`<p>${formula(breakable(tex))}</p>`)}</dd>`,
  )}</dl>`;
}

export function read(text: string): Reading {
  try {
    const problem = parse(text);
    const shown =
      problem.format === "plain"
        ? typesetLines(problem.propositions)
        : html`<pre class="wraps" tabindex="0">${printProblem(problem)}</pre>`;
    return {
      markup: html`${shown}${problem.notes.map((note) => html`<p class="aside">${note}</p>`)}`.source,
      goals:
        problem.format === "plain"
          ? problem.propositions.map(({ goal }) => formula(breakable(latexOfAssertion(goal))).source)
          : [],
    };
  } catch (error) {
    return { refusal: refusalOf(error) };
  }
}

// A plain problem, from its text.
import type { ParsedProblem, Problem } from "../problem.js";
import type { Source } from "../source.js";
import { expandPropositions } from "../translation/polynomial.js";
import { readPlainProblem } from "./lines.js";
import { checkMeaning } from "./meaning.js";
import type { Tokens } from "./tokens.js";

const MOST_NOTES: number = 5;

export const doubtsOf = ({ notes, openDoubt }: Tokens): Pick<Problem, "notes" | "doubt"> => ({
  notes: [...notes].slice(0, MOST_NOTES),
  ...(openDoubt && { doubt: openDoubt }),
});

export function parsePlain(source: Source, stored: boolean): Extract<ParsedProblem, { format: "plain" }> {
  const problem = readPlainProblem(source, stored);
  const { parser, propositions } = problem;
  checkMeaning(problem);
  const goals = expandPropositions(propositions, (at) => source.moveTo(at));
  const doubts = doubtsOf(parser.tokens);
  const expanded = goals && { format: "plain" as const, rules: [], goals, ...doubts };
  return { format: "plain", propositions, ...doubts, expanded };
}

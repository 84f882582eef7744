// Replays one certificate of a stored report, and says what it states.
import { plural } from "@gpta/support";
import {
  type ParsedProblem,
  type Proposition,
  printAssertion,
  printCondition,
  printExpression,
  type WrittenStatement,
} from "@gpta/syntax";
import { type ClaimHistory, type Listing, replayCertificate } from "@gpta/verify/replay";
import { colors } from "../colors.js";
import { paragraph } from "../format.js";
import { readStoredCertificate } from "./stored.js";

const MAX_GOALS_SHOWN: number = 4;
const MAX_GOAL_LENGTH: number = 400;
/** A file that is missing, unreadable, not the paper's or no proof. Any other error is a fault of ours. */
const REJECTIONS: readonly string[] = ["UsageError", "ProblemError", "ReplayError", "Rejection"];

type Listed = Listing["certificates"][number];

/** How many rules a statement has, and a sentence for each of its goals. */
interface Contents {
  readonly rules: number;
  readonly states: readonly string[];
}

export type Replayed = Listed &
  (({ readonly ok: true } & Contents) | { readonly ok: false; readonly reason: string });

const implication = (hypotheses: readonly string[], conclusion: string): string =>
  hypotheses.length > 0 ? `if ${hypotheses.join("; ")}, then ${conclusion}` : conclusion;

function sentenceOfGoal({ name, given, assume, show }: WrittenStatement["goals"][number]): string {
  const judgements = given.map(
    ({ relation, args }) => `${relation}(${args.map(printExpression).join(", ")})`,
  );
  return `${name}: ${implication([...judgements, ...assume.map(printCondition)], printCondition(show))}`;
}

const sentenceOfProposition = ({ assumptions, goal }: Proposition): string =>
  implication(assumptions.map(printAssertion), printAssertion(goal));

function contentsOf(statement: ParsedProblem): Contents {
  if (statement.format === "statement") {
    const { rules, goals } = statement.written;
    return { rules: rules.length, states: goals.map(sentenceOfGoal) };
  }
  const states = statement.format === "plain" ? statement.propositions.map(sentenceOfProposition) : [];
  const proviso = statement.isStrict
    ? "as an earlier release read it, where every assumed term is defined: "
    : "";
  return { rules: 0, states: states.map((sentence) => proviso + sentence) };
}

export async function replayed(folder: string, history: ClaimHistory, listed: Listed): Promise<Replayed> {
  try {
    const files = await readStoredCertificate(folder, listed);
    return {
      ...listed,
      ok: true,
      ...contentsOf(replayCertificate(history, { ...listed, ...files }).statement),
    };
  } catch (error) {
    if (error instanceof Error && REJECTIONS.includes(error.name))
      return { ...listed, ok: false, reason: error.message };
    throw error;
  }
}

export function replayedLines(result: Replayed): string[] {
  if (!result.ok) return [`${colors.red("REJECTED")}  ${result.name}`, ...paragraph(result.reason, "    ")];
  const { name, statement, rules, states } = result;
  const shown = states.slice(0, states.length > MAX_GOALS_SHOWN ? 1 : undefined);
  return [
    `${colors.green("accepted")}  ${name}, ${rules > 0 ? `by induction over the ${plural(rules, "rule")} of` : "as stated in"} ${statement}`,
    ...shown.flatMap((text) =>
      paragraph(text.length > MAX_GOAL_LENGTH ? `${text.slice(0, MAX_GOAL_LENGTH)} …` : text, "    "),
    ),
    ...(shown.length < states.length ? [`    and ${plural(states.length - shown.length, "more goal")}`] : []),
  ];
}

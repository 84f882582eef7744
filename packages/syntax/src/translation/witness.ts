// A proof shows nothing if the assumptions contradict each other. So a certificate may carry a point where they hold.
import { Rational, Rejection } from "@gpta/kernel";
import * as v from "valibot";
import { readExpression } from "../plain/fragments.js";
import { ProblemError } from "../source.js";
import type { Evaluation, Point } from "../tree/evaluate.js";
import { evaluateWithWholeLists } from "../tree/lists.js";
import type { Proposition } from "../tree/tree.js";

type Values = Readonly<Record<string, string>>;

/** The kernel's certificate has one witness for all the goals, and a problem's certificate one for each. */
const WITNESSED = v.object({ witness: v.optional(v.record(v.string(), v.string())) });
const CERTIFICATE = v.object({ ...WITNESSED.entries, goals: v.optional(v.array(WITNESSED), []) });

/** The point whose values are written as these texts. Undefined if one of them cannot be read. */
export function readPoint(values: Values): Point | undefined {
  try {
    return new Map(
      Object.entries(values).map(([name, text]) => [name, Rational.parse(text) ?? readExpression(text)]),
    );
  } catch (error) {
    if (error instanceof ProblemError) return undefined;
    throw error;
  }
}

/** Whether a proposition's assumptions are `true` at these values, exactly and with whole lists. */
export function evaluateAssumptions(proposition: Proposition, values: Values): Evaluation {
  const point = readPoint(values);
  if (!point) return { kind: "undecided" };
  return evaluateWithWholeLists({ ...proposition, goal: { condition: { kind: "and", of: [] } } }, point);
}

/**
 * For each goal, the certificate's point at which the assumptions hold, if it has one that the evaluator confirms.
 * Throws a `Rejection` for a point at which they do not.
 */
export function checkWitnesses(
  propositions: readonly Proposition[],
  certificate: unknown,
): (Values | undefined)[] {
  const { success, output } = v.safeParse(CERTIFICATE, certificate);
  if (!success) throw new Rejection("malformed", "witness", "expected a text for each variable");
  return propositions.map((proposition, i) => {
    const witness = proposition.assumptions.length === 0 ? {} : (output.goals[i]?.witness ?? output.witness);
    const evaluation = witness && evaluateAssumptions(proposition, witness);
    if (evaluation?.kind !== "excluded") return evaluation?.kind === "true" ? witness : undefined;
    const line = proposition.assumptions[evaluation.assumption]!.at?.line;
    throw new Rejection(
      "fact",
      `line ${proposition.line} > witness`,
      `the assumption on line ${line} does not hold there`,
    );
  });
}

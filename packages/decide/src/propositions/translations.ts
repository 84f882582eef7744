// What the ways to decide a proposition share.
import {
  byName,
  type Expression,
  type Form,
  formsOf,
  nodesOf,
  type Plan,
  type Proposition,
  type Translation,
  TranslationError,
  termsOf,
} from "@gpta/syntax";
import { type GoalVerdict, undecided } from "../result.js";

/** A verdict on a proposition. With a certificate comes the plan of the translation that it proves. */
export type PlannedVerdict = GoalVerdict & { readonly plan?: Plan };

/** What a term may divide by. */
function divisorsOf(term: Expression): Expression[] {
  if (term.kind === "divide") return [term.divisor];
  const mayBeNegative =
    term.kind === "power" && nodesOf([term.exponent]).some(({ kind }) => kind === "negate");
  return mayBeNegative ? [term.base] : [];
}

/**
 * The forms in which to look for a certificate, the best first. Where all divisors are constants such as √2,
 * multiplying by their squares leaves rational coefficients, at which the prover is many times faster.
 */
export function formsToCertify(proposition: Proposition): Form[] {
  const { assumptions, hints, goal } = proposition;
  const definitions = byName(proposition.definitions);
  const terms = [...assumptions, ...hints, goal].flatMap(({ condition }) => termsOf(condition));
  const divisors = nodesOf(terms, definitions).flatMap(divisorsOf);
  const varies = (node: Expression): boolean =>
    node.kind === "variable" || node.kind === "bound" || (node.kind === "call" && node.args.length > 0);
  const forms = formsOf(proposition);
  return nodesOf(divisors, definitions).some(varies) ? forms : forms.filter((form) => form !== "positive");
}

/** The translation, or why this one cannot be made. Bad input is thrown. */
export function attempt<T extends Translation>(translate: () => T): T | TranslationError {
  try {
    return translate();
  } catch (error) {
    if (error instanceof TranslationError && error.kind !== "invalid") return error;
    throw error;
  }
}

/** Whether more work could add nothing to a verdict. */
export function isFinal(verdict: GoalVerdict): boolean {
  if (verdict.status === "unknown") return verdict.doubt.kind === "disagreement";
  return verdict.status !== "proved" || verdict.certified !== undefined;
}

/** Among verdicts that are not final: a proof, then an invariant that only lacks time, then a state that fails. */
function worthOf(verdict: GoalVerdict): number {
  if (verdict.status !== "unknown") return 3;
  if (verdict.doubt.kind === "no-answer" || verdict.doubt.kind === "uncertified") return 2;
  return verdict.doubt.kind === "step-fails" ? 1 : 0;
}

/** Of two verdicts on one goal, the one that says more. */
export function better(earlier: PlannedVerdict | undefined, later: PlannedVerdict): PlannedVerdict {
  if (earlier?.status === "proved" && later.status === "refuted") {
    const reason = `THE CHECKERS DISAGREE: z3 proves one form of the goal, but another fails at ${JSON.stringify(later.values)}. One of them has a fault`;
    return undecided({ kind: "disagreement" }, reason);
  }
  return !earlier || isFinal(later) || worthOf(later) > worthOf(earlier) ? later : earlier;
}

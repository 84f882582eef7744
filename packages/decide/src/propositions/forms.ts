// The forms in which a proposition is translated.
import {
  byName,
  type Expression,
  formsOf,
  hasGuards,
  nodesOf,
  type PlanChoices,
  type Proposition,
  type Translation,
  TranslationError,
  termsOf,
} from "@gpta/syntax";

/** What a term may divide by. */
function divisorsOf(term: Expression): Expression[] {
  if (term.kind === "divide") return [term.divisor];
  const mayBeNegative =
    term.kind === "apply" &&
    term.name === "power" &&
    nodesOf([term.args[1]!]).some(({ kind }) => kind === "negate");
  return mayBeNegative ? [term.args[0]!] : [];
}

/** The forms that say all that the proposition does. Where a part may do without another, they count the guards. */
export function formsToAsk(proposition: Proposition): PlanChoices[] {
  const forms = formsOf(proposition);
  if (!hasGuards(proposition)) return forms.map((form) => ({ form }));
  return forms.filter((form) => form !== "positive").map((form) => ({ form, guards: "inline" }));
}

/**
 * The forms in which to look for a certificate, the best first. Where all divisors are constants such as √2,
 * multiplying by their squares leaves rational coefficients, at which the prover is many times faster.
 */
export function formsToCertify(
  proposition: Proposition,
  forms: PlanChoices[] = formsToAsk(proposition),
): PlanChoices[] {
  const { assumptions, hints, goal } = proposition;
  const definitions = byName(proposition.definitions);
  const terms = [...assumptions, ...hints, goal].flatMap(({ condition }) => termsOf(condition));
  const divisors = nodesOf(terms, definitions).flatMap(divisorsOf);
  const varies = (node: Expression): boolean =>
    node.kind === "variable" || node.kind === "bound" || (node.kind === "call" && node.args.length > 0);
  return nodesOf(divisors, definitions).some(varies)
    ? forms
    : forms.filter(({ form }) => form !== "positive");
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

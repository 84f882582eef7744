// Which arguments a reader follows without a computation.
import { nodesOf, termsOf } from "@gpta/syntax";
import type { Argument, Sum } from "./argument.js";
import { keyOf } from "./factoring.js";
import { isClaim, isConstant, type Sign } from "./facts.js";
import type { Notation } from "./notation.js";
import { isNumber, isShort } from "./terms.js";

/** The facts in each term of a sum, or undefined if a term has another factor that is no number. */
function termsIn({ products, multiples }: Sum): (readonly Sign[])[] | undefined {
  const shown = multiples.filter(({ fact }) => fact.source.kind !== "notation");
  const factors = [...products.map(({ square }) => square), ...shown.map(({ times }) => times)];
  if (!factors.every(({ isConstant }) => isConstant)) return undefined;
  return [...products.map(({ facts }) => facts), ...shown.map(({ fact }) => [fact])];
}

const divisorsOf = ({ factors }: Sign): string =>
  factors.map(({ polynomial, exponent }) => keyOf(polynomial) + exponent).join();

/** One fact restates another, a few short ones add up, or simple factors multiply. */
function isPlainSum(sum: Sum, notation: Notation, mayRestate: boolean): boolean {
  const terms = termsIn(sum);
  if (!terms) return false;
  const facts = terms.flat();
  const conditions = facts.map(({ formula, truth }) => notation.condition(formula, truth));
  const isRestated = terms.length === 2 && terms.every((one) => one.length === 1);
  if (isRestated && (mayRestate || facts[0]!.sides === facts[1]!.sides)) return true;
  if (nodesOf(conditions.flatMap(termsOf)).some((node) => notation.isUnfolded(node))) return false;
  const divisors = terms.map((one) => one.map(divisorsOf).join(""));
  if (divisors.some((one) => one !== divisors[0]) || (divisors[0] && terms.length < 2)) return false;
  if (!conditions.every(isShort)) return false;
  // Its sides cancel only once they are multiplied out.
  if (facts.some(isConstant) && !conditions.flatMap(termsOf).every(isNumber)) return false;
  if (terms.some((one) => one.length > 1))
    return terms.length === 2 && facts.every(({ polynomial }) => polynomial.terms.length === 1);
  const isLinear = facts.every(({ polynomial }) => polynomial.terms.every((one) => one.variables.length < 2));
  return facts.length <= (isLinear ? 5 : 2);
}

/** The sums of an argument that is no more than cases. */
export function sumsIn({ claims, ending }: Argument): Sum[] | undefined {
  if (ending.kind !== "split") return ending.kind === "sum" && claims.length === 0 ? [ending] : undefined;
  const inner = [...claims, ...ending.cases].map(({ argument }) => sumsIn(argument));
  return inner.includes(undefined) ? undefined : (inner as Sum[][]).flat();
}

/** Whether an argument has few cases, and no computation. Claims that cover all cases together may be many. */
export function isPlain(argument: Argument, notation: Notation): boolean {
  const claims = [...argument.uses].filter(({ source }) => source.kind === "lemma" && isClaim(source.use));
  if ([...argument.uses].filter(({ source }) => source.kind === "whole").length > 1) return false;
  const sums = sumsIn(argument);
  if (!sums || sums.length > 3 + (claims.length > 1 ? 4 * claims.length : 0)) return false;
  return sums.every((sum) => isPlainSum(sum, notation, claims.length > 1));
}

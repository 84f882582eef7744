// The prover finds only rational points, and an obligation with a constant such as √2 has none. So without z3, a search
// that asks where an obligation fails gets a point at which it does with those constants rounded. That proves nothing.
import { type Formula, type Obligation, Polynomial, Rational, substitute } from "@gpta/kernel";
import { conjuncts } from "../invariants/candidates.js";

/** The variable r and its value in floats, if the formula is r^k = c for a positive c. */
function rootIn(formula: Formula): [string, number] | undefined {
  if (formula.kind !== "compare" || formula.is !== "=") return undefined;
  const { terms } = formula.left.sub(formula.right);
  const [constant, power] = terms.toSorted((a, b) => a.variables.length - b.variables.length);
  const isRoot =
    terms.length === 2 && constant!.variables.length === 0 && new Set(power!.variables).size === 1;
  if (!isRoot || power!.variables.length < 2) return undefined;
  const { numerator, denominator } = constant!.coefficient.div(power!.coefficient).neg();
  const value = (Number(numerator) / Number(denominator)) ** (1 / power!.variables.length);
  return value > 0 && value < 1e9 ? [power!.variables[0]!, value] : undefined;
}

/** The obligation with each constant root rounded to so many decimals, and those values. Undefined if it has none. */
export function withRoundedRoots(
  { name, assume, show }: Obligation,
  places: number,
): { obligation: Obligation; roots: Record<string, Rational> } | undefined {
  const facts = assume.flatMap(conjuncts);
  const rounded = (value: number): Rational =>
    new Rational(BigInt(Math.round(value * 10 ** places)), 10n ** BigInt(places));
  const roots = new Map(
    facts
      .map(rootIn)
      .filter((root) => root !== undefined)
      .map(([r, value]) => [r, rounded(value)]),
  );
  if (roots.size === 0) return undefined;
  const pinned = (formula: Formula): Formula =>
    substitute(formula, (variable) =>
      roots.has(variable) ? Polynomial.constant(roots.get(variable)!) : Polynomial.variable(variable),
    );
  const obligation = { name, assume: facts.filter((fact) => !rootIn(fact)).map(pinned), show: pinned(show) };
  return { obligation, roots: Object.fromEntries(roots) };
}

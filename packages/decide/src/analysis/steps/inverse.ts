// Undoes a rising function on both sides: takes logarithms, drops them, or raises to a power.
import type { Polynomial } from "@gpta/kernel";
import {
  add,
  apply,
  divide,
  type Expression,
  multiply,
  naturalOf,
  negate,
  powerOf,
  whole,
} from "@gpta/syntax";
import { DENIAL, derived, type Product } from "../core/known.js";
import {
  collected,
  degreeOf,
  linearIn,
  monomial,
  productOf,
  rational,
  repeated,
} from "../core/polynomials.js";
import { type Atom, bottomOf, minus } from "../core/terms.js";
import type { Goal, Search, Shown } from "../search.js";
import { ratioOf } from "./algebra.js";
import { isClearConstant } from "./exponents.js";
import { apartFrom, byParts, factOf } from "./replace.js";

/** The largest power to which both sides are raised. */
const LARGEST_POWER: number = 24;

/** The goal is linear in the atom, and says that its argument is beyond the term `edge`. */
async function byGrowth(search: Search, goal: Goal, atom: Atom, edge: Expression): Shown {
  const [slope] = linearIn(goal.polynomial, atom.name)!;
  const letters = search.signOf(slope) === 1 ? { a: edge, b: atom.args[0]! } : { a: atom.args[0]!, b: edge };
  const known = await search.lemma(`${atom.function}-rises${goal.kind === ">" ? "-strictly" : ""}`, letters);
  return byParts(search, goal, await apartFrom(search, goal, atom.name, known), "all");
}

/** From a·exp(u) + b, to u against ln(−b/a). The logarithm of an exponential factor is written as its exponent. */
async function byLogarithms(search: Search, goal: Goal, atom: Atom, mayNest: boolean): Shown {
  const { terms } = search;
  const [a, b] = linearIn(goal.polynomial, atom.name) ?? [];
  const sign = a && search.signOf(a);
  if (
    !sign ||
    search.signOf(b!) !== -sign ||
    !search.seemsTrue({ kind: ">", polynomial: sign > 0 ? b!.neg() : b! })
  )
    return undefined;
  const split = (polynomial: Polynomial): [Expression[], Polynomial] => {
    const groups = collected(polynomial, (name) => terms.atom(name)?.function === "exp");
    return groups.length > 1
      ? [[], polynomial]
      : [groups[0]!.chosen.map((name) => terms.atom(name)!.args[0]!), groups[0]!.coefficient];
  };
  const [[above, top], [below, bottom]] = [split(b!), split(a)];
  const nests = terms.atomsUnder(top, bottom).some((one) => one.isTranscendental && !one.isConstant);
  if (nests !== mayNest) return undefined;
  const isOne = top.add(bottom).isZero;
  const edge = add([
    ...above,
    ...below.map(negate),
    ...(isOne ? [] : [apply("ln", ratioOf(search, top.neg(), bottom))]),
  ]);
  return byGrowth(search, goal, atom, edge);
}

/** A sum of logarithms with numbers for coefficients compares two products. */
async function withoutLogarithms(search: Search, goal: Goal): Shown {
  const { terms } = search;
  const logarithms = goal.polynomial.terms.flatMap(({ coefficient, variables }) => {
    const atom = variables.length === 1 ? terms.atom(variables[0]!) : undefined;
    return atom?.function === "ln" ? [{ atom, coefficient }] : [];
  });
  if (logarithms.length < goal.polynomial.terms.length) return undefined;
  const [first, ...others] = logarithms.sort((a, b) =>
    Number(a.coefficient.mul(a.coefficient).sub(b.coefficient.mul(b.coefficient)).sign),
  );
  const powers = others.map(({ atom, coefficient }) => ({
    base: atom.args[0]!,
    power: coefficient.div(first!.coefficient).neg(),
  }));
  const size = ({ numerator, denominator }: (typeof powers)[0]["power"]): number =>
    Math.abs(Number(numerator * denominator));
  if (powers.some(({ power }) => size(power) > LARGEST_POWER)) return undefined;
  const factor = ({ base, power }: (typeof powers)[0]): Expression => {
    const exponent =
      power.denominator === 1n
        ? whole(size(power))
        : divide(whole(power.numerator * BigInt(power.sign)), whole(power.denominator));
    return naturalOf(exponent) === 1n ? base : powerOf(base, exponent);
  };
  const [above, below] = [1, -1].map((sign) =>
    multiply(powers.filter(({ power }) => power.sign === sign).map(factor)),
  );
  const edge = terms.fractionOf(divide(above!, below!));
  return byGrowth(search, goal, first!.atom, ratioOf(search, edge.top, bottomOf(edge)));
}

/** From x ≥ y, where one of them is a multiple of an n-th root, to xⁿ ≥ yⁿ. */
async function byPowers(search: Search, goal: Goal, atom: Atom): Shown {
  const [a, b] = linearIn(goal.polynomial, atom.name) ?? [];
  const count = Number(naturalOf(atom.args[1]!));
  const multiple = a?.mul(monomial([atom.name]));
  const sign = multiple && search.signOf(multiple);
  if (!sign || count > LARGEST_POWER) return undefined;
  const [x, y] = sign > 0 ? [multiple, b!.neg()] : [b!, multiple.neg()];
  const difference = productOf(repeated(x, count)).sub(productOf(repeated(y, count)));
  if (!search.seemsTrue({ kind: goal.kind, polynomial: difference })) return undefined;
  const larger = await search.show(">=", x, goal.reach);
  const raised = larger && (await search.show(goal.kind, difference, goal.reach));
  if (!raised) return undefined;
  // With d = y − x for the denial, yⁿ − xⁿ is the sum of binom(n, k)·xⁿ⁻ᵏ·dᵏ. Its last term, dⁿ, is taken apart.
  const products: Product[] = [{ of: [raised] }];
  for (let [k, binomial] = [1, count]; k < count; binomial = (binomial * (count - k)) / ++k)
    products.push({
      weight: rational(binomial),
      of: [...repeated(larger, count - k), ...repeated(DENIAL, k)],
    });
  return derived(factOf(goal), { positives: repeated(DENIAL, count - 1), products });
}

/** The atoms that are inside no other, the deepest first. Constants count only in a goal that has nothing else. */
function outerAtoms(search: Search, { polynomial }: Goal): Atom[] {
  const varies = search.regionOf(polynomial).variables.length > 0;
  return search.terms
    .atomsIn(polynomial)
    .filter(({ name, isConstant }) => isConstant !== varies && !search.terms.isNested(name, polynomial))
    .sort((a, b) => b.inside.size - a.inside.size);
}

/** Puts the tangent at 1 for a logarithm in an exponent, which takes (1 − p)^k to exp(−k p). */
export async function byInnerTangent(search: Search, goal: Goal): Shown {
  const { terms } = search;
  // One variable has better ways.
  if (terms.variablesUnder(goal.polynomial).length < 2) return undefined;
  for (const atom of outerAtoms(search, goal)) {
    if (atom.function !== "exp" || atom.isConstant || !linearIn(goal.polynomial, atom.name)) continue;
    const u = atom.fractions[0]!;
    for (const inner of terms.atomsIn(u.top).filter((one) => one.function === "ln" && !one.isConstant)) {
      const edge = terms.termOfFraction(u, { name: inner.name, by: minus(inner.args[0]!, whole(1)) });
      const shown = await byGrowth(search, goal, atom, terms.termOfFraction(terms.fractionOf(edge)));
      if (shown) return shown;
    }
  }
  return undefined;
}

/** The inverses that leave a simpler goal. */
export async function byInverse(search: Search, goal: Goal): Shown {
  const { terms } = search;
  const own = outerAtoms(search, goal);
  // Bounds on other atoms come before a power, which would only multiply them.
  const isLast = own.every(({ isTranscendental }) => !isTranscendental);
  for (const atom of own.filter((one) => one.function === "root")) {
    const hides = terms.atomsUnder(atom.fractions[0]!.top).some((one) => one.isTranscendental);
    const shown = (isLast || (hides && goal.reach === "all")) && (await byPowers(search, goal, atom));
    if (shown) return shown;
  }
  if (goal.reach === "long" || isClearConstant(search, goal.polynomial)) return undefined;
  const [first] = own;
  const exponential = own.find((atom) => atom.function === "exp");
  // A logarithm gains nothing where the one exponent is linear.
  const isPlain =
    own.length === 1 &&
    first!.inside.size === 1 &&
    degreeOf(first!.fractions[0]!.top.mul(bottomOf(first!.fractions[0]!))) === 1;
  if (exponential && goal.reach === "all" && !isPlain) return byLogarithms(search, goal, exponential, false);
  return withoutLogarithms(search, goal);
}

/** The inverses that may leave a harder one: the logarithm of a sum of functions, and the exponential of any term. */
export async function byDeeperInverse(search: Search, goal: Goal): Shown {
  const [atom] = outerAtoms(search, goal);
  if (!atom || isClearConstant(search, goal.polynomial)) return undefined;
  if (atom.function === "exp")
    return atom.inside.size > 1 ? byLogarithms(search, goal, atom, true) : undefined;
  const [a, b] = linearIn(goal.polynomial, atom.name) ?? [];
  const hasExponentials = [...atom.inside].some((name) => search.terms.atom(name)?.function === "exp");
  if (atom.function !== "ln" || !hasExponentials || !a || !search.signOf(a)) return undefined;
  return byGrowth(search, goal, atom, apply("exp", ratioOf(search, b!.neg(), a)));
}

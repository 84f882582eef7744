// What needs no lemma: factors, the assumptions, and polynomial goals for the prover.
import { type Fact, Polynomial } from "@gpta/kernel";
import { divide, type Expression } from "@gpta/syntax";
import { floatOf, near, Point, shortestBetween, signOf } from "../core/floats.js";
import { derived, isSign, type Known, polynomialsIn } from "../core/known.js";
import {
  coefficientsOf,
  degreeOf,
  directionOf,
  linearIn,
  monomial,
  namesIn,
  numberOf,
  ONE,
  productOf,
  quotientOf,
  repeated,
  ZERO,
} from "../core/polynomials.js";
import { eliminated } from "../core/region.js";
import type { Atom } from "../core/terms.js";
import type { Goal, Rewrite, Search, Shown } from "../search.js";
import { apartFrom, byParts, factOf } from "./replace.js";

/** The prover's steps for a goal that the assumptions may give at once. */
const FEW_STEPS: number = 200;
/** The significant digits to which the constants of the assumptions are enclosed, in turn. */
const DIGITS: readonly number[] = [3, 9];

/** Among so many names, each difference is tried as a factor. */
const MOST_NAMES: number = 16;

const STRETCHES: readonly number[] = [0.01, 0.5, 0.9, 1.1, 2, 100];

/** A quick test: a multiple of the factor is zero where the factor is. */
function mayDivide(factor: Polynomial, polynomial: Polynomial): boolean {
  const names = namesIn(polynomial);
  if (!namesIn(factor).every((name) => names.includes(name))) return false;
  const values = new Map(names.map((name, i) => [name, 0.61 + ((i * 0.377) % 0.7)]));
  const termsAt = ({ terms }: Polynomial): number[] =>
    terms.map((term) =>
      term.variables.reduce((product, name) => product * values.get(name)!, floatOf(term.coefficient)),
    );
  const total = (numbers: number[]): number => numbers.reduce((sum, one) => sum + one, 0);
  const v = namesIn(factor).find((name) => degreeOf(factor, (one) => one === name) === 1);
  if (v === undefined) return true;
  const [a, b] = linearIn(factor, v)!;
  values.set(v, -total(termsAt(b)) / total(termsAt(a)));
  return !(Math.abs(total(termsAt(polynomial))) > 1e-9 * total(termsAt(polynomial).map(Math.abs)));
}

/** The names that each term has, as often as each has them. */
export function commonNames({ terms }: Polynomial): string[] {
  const counts = (name: string): number[] =>
    terms.map(({ variables }) => variables.filter((one) => one === name).length);
  return [...new Set(terms[0]?.variables)].flatMap((name) => repeated(name, Math.min(...counts(name))));
}

/** Factors are found by trying those that are about: divisors, arguments, assumptions, and a few of the usual kind. */
function likelyFactors(search: Search, polynomial: Polynomial): Polynomial[] {
  const names = namesIn(polynomial).map((name) => Polynomial.variable(name));
  const bare = (one: Polynomial): Polynomial => quotientOf(one, monomial(commonNames(one)))!;
  const coefficients = namesIn(polynomial).flatMap((name) =>
    coefficientsOf(polynomial, name)
      .filter(({ isZero }) => !isZero)
      .map(bare),
  );
  const all = [
    ...names,
    ...search.terms.divisors.values(),
    ...search.regionOf(polynomial).facts.flatMap(({ fact }) => polynomialsIn(fact)),
    ...names.flatMap((one, i) => [
      one.sub(ONE),
      one.add(ONE),
      ...names.slice(i + 1, MOST_NAMES).map((other) => one.sub(other)),
    ]),
    ...coefficients,
  ].filter((one) => !one.isConstant);
  return [...new Map(all.map((one) => [directionOf(one).key, one])).values()].sort(
    (a, b) => degreeOf(a) - degreeOf(b),
  );
}

/** The polynomial is `rest` times the powers of the factors. */
export function factored(
  search: Search,
  polynomial: Polynomial,
  suits = (_: Polynomial, count: number) => count,
) {
  const factors: { factor: Polynomial; count: number }[] = [];
  let rest = polynomial;
  for (const factor of polynomial.isZero ? [] : likelyFactors(search, polynomial)) {
    const quotients = [rest];
    while (mayDivide(factor, quotients.at(-1)!)) {
      const next = quotientOf(quotients.at(-1)!, factor);
      if (!next) break;
      quotients.push(next);
    }
    const count = quotients.length > 1 ? suits(factor, quotients.length - 1) : 0;
    if (count > 0) factors.push({ factor, count });
    rest = quotients[count]!;
  }
  return { factors, rest };
}

/** A quotient as a term, with common factors cancelled and a positive divisor. */
export function ratioOf(search: Search, dividend: Polynomial, divisor: Polynomial): Expression {
  let [top, bottom] = [dividend, divisor];
  const { factors, rest } = factored(search, divisor);
  for (const factor of [...factors.flatMap(({ factor, count }) => repeated(factor, count)), rest]) {
    const quotient = quotientOf(top, factor);
    if (quotient) [top, bottom] = [quotient, quotientOf(bottom, factor)!];
  }
  if (search.signOf(bottom) === -1) [top, bottom] = [top.neg(), bottom.neg()];
  const { terms } = search;
  return bottom.isConstant
    ? terms.termOf(quotientOf(top, bottom) ?? ZERO)
    : divide(terms.termOf(top), terms.termOf(bottom));
}

/** Takes out squares, and factors that keep their sign. */
export const byFactors: Rewrite = (search, goal) => {
  const { kind, polynomial, reach } = goal;
  const isSquare = (count: number): boolean => kind === ">=" && count % 2 === 0;
  const { factors, rest } = factored(search, polynomial, (factor, count) => {
    if (isSquare(count) || search.signOf(factor) !== undefined) return count;
    return kind === ">=" ? count - 1 : 0;
  });
  if (factors.length === 0 || (rest.isConstant && factors.length === 1 && factors[0]!.count === 1))
    return undefined;
  const square = productOf(
    factors.flatMap(({ factor, count }) => (kind === ">=" ? repeated(factor, count >> 1) : [])),
  );
  const signed = factors.flatMap(({ factor, count }) =>
    repeated(search.signOf(factor) === -1 ? factor.neg() : factor, kind === ">=" ? count % 2 : count),
  );
  const last = quotientOf(polynomial, productOf([square, square, ...signed]))!;
  // Beside a factor that is zero throughout, the rest may have any sign.
  if (!search.seemsTrue({ kind, polynomial: last })) return undefined;
  return async () => {
    const of = [];
    for (const one of [last, ...signed]) {
      const known = await search.show(kind, one, one === last && last.terms.length > 1 ? reach : "all");
      if (!known) return undefined;
      of.push(known);
    }
    return derived(factOf(goal), { products: [{ square, of }] });
  };
};

/** The facts on the variables of a goal, with what is known of each atom. */
export function factsAbout(search: Search, ...polynomials: Polynomial[]): Known[] {
  const { terms } = search;
  const { facts } = search.regionOf(...polynomials);
  const atoms = terms.atomsUnder(...polynomials, ...facts.flatMap(({ fact }) => polynomialsIn(fact)));
  return [...facts, ...atoms.flatMap(({ name }) => terms.meaningOf(name))];
}

/** Where the assumptions speak of each of the goal's terms, they may give it at once. */
export async function byFacts(search: Search, goal: Goal): Shown {
  const facts = factsAbout(search, goal.polynomial);
  const monomialsOf = ({ terms }: Polynomial): string[] => terms.map(({ variables }) => variables.join("\n"));
  const spoken = new Set(["", ...facts.flatMap(({ fact }) => polynomialsIn(fact).flatMap(monomialsOf))]);
  if (!monomialsOf(goal.polynomial).every((one) => spoken.has(one))) return undefined;
  return search.conclude(factOf(goal), facts, FEW_STEPS);
}

/** The facts, with bounds in the place of those constants that the goal does not have. */
async function withConstantsEnclosed(search: Search, goal: Fact, given: readonly Known[], digits: number) {
  const { terms } = search;
  const own = terms.namesUnder(polynomialsIn(goal));
  const atoms = terms.atomsUnder(...[goal, ...given.map(({ fact }) => fact)].flatMap(polynomialsIn));
  const constants = atoms.filter((atom) => atom.isConstant && atom.isTranscendental);
  let facts = [...given];
  for (const { name } of constants) {
    const has = ({ fact }: Known): boolean => polynomialsIn(fact).some((one) => namesIn(one).includes(name));
    if (!facts.some(has) && !own.includes(name)) continue;
    const { value } = new Point(terms).ofName(name);
    const step = Math.abs(value) * 10 ** -digits;
    if (!Number.isFinite(value) || step === 0) continue;
    const v = Polynomial.variable(name);
    const below = v.sub(Polynomial.constant(shortestBetween(value - step, value - step / 100)));
    const above = Polynomial.constant(shortestBetween(value + step / 100, value + step)).sub(v);
    for (const side of [below, above]) facts.push(...[(await search.show(">=", side)) ?? []].flat());
    const linear = facts
      .filter(isSign)
      .filter(({ fact }) => numberOf(linearIn(fact.polynomial, name)?.[0] ?? v));
    if (!own.includes(name) && linear.length === facts.filter(has).length)
      facts = [...facts.filter((known) => !has(known)), ...eliminated(linear, name)];
  }
  return constants.length > 0 ? facts : undefined;
}

/** Has the prover derive a fact from the assumptions, with no lemma but for bounds on constants. */
export async function fromAssumptions<F extends Fact>(
  search: Search,
  fact: F,
): Promise<Known<F> | undefined> {
  const facts = factsAbout(search, ...polynomialsIn(fact));
  const atoms = search.terms.atomsUnder(
    ...[fact, ...facts.map((known) => known.fact)].flatMap(polynomialsIn),
  );
  const hasConstants = atoms.some((atom) => atom.isConstant && atom.isTranscendental);
  let shown = await search.conclude(fact, facts, hasConstants ? FEW_STEPS : undefined);
  for (const digits of hasConstants ? DIGITS : []) {
    if (shown || search.regionOf(...polynomialsIn(fact)).variables.length === 0) break;
    const enclosed = await withConstantsEnclosed(search, fact, facts, digits);
    shown = enclosed && (await search.conclude(fact, enclosed));
  }
  return shown;
}

/** Where a polynomial with constants is zero at an end of its range, it is a multiple of the distance from there. */
export async function byEnds(search: Search, goal: Goal): Shown {
  const { terms } = search;
  const { polynomial } = goal;
  const atoms = terms.atomsIn(polynomial);
  if (atoms.length === 0 || !atoms.every(({ isConstant }) => isConstant)) return undefined;
  for (const known of search.regionOf(polynomial).facts.filter(isSign)) {
    const [v, ...others] = terms.variablesUnder(known.fact.polynomial);
    const hasIt = known.fact.kind !== "=" && others.length === 0 && namesIn(polynomial).includes(v!);
    const parts =
      hasIt && !terms.isNested(v!, known.fact.polynomial)
        ? await apartFrom(search, goal, v!, known)
        : undefined;
    const shown = parts && search.signOf(parts.rest) === 0 && (await byParts(search, goal, parts, "all"));
    if (shown) return shown;
  }
  return undefined;
}

/** Whether floats find the goal true even if each atom may be any number of its sign. */
function holdsOfAnyAtoms(search: Search, polynomial: Polynomial): boolean {
  const atoms = search.terms.atomsIn(polynomial).filter((atom) => atom.isTranscendental && !atom.isConstant);
  return search.regionOf(polynomial).points.every((point, i) =>
    STRETCHES.every((_, j) => {
      const moved = atoms.reduce((at, { name }, k) => {
        const stretch = STRETCHES[(j + k * (i + 1)) % STRETCHES.length]!;
        return at.with(name, near(stretch * point.ofName(name).value));
      }, point);
      return !(signOf(moved.of(polynomial)) < 0);
    }),
  );
}

/** Leaves to the prover a goal in which no function varies, or which needs only their signs. */
export async function byPolynomials(search: Search, goal: Goal): Shown {
  const { terms } = search;
  const varies = (atom: Atom): boolean => atom.isTranscendental && !atom.isConstant;
  if (!terms.atomsUnder(goal.polynomial).some(varies)) return fromAssumptions(search, factOf(goal));
  if (goal.reach !== "all" || !holdsOfAnyAtoms(search, goal.polynomial)) return undefined;
  const facts = factsAbout(search, goal.polynomial);
  for (const { name, function: kind } of terms.atomsIn(goal.polynomial)) {
    const v = Polynomial.variable(name);
    const sign = kind !== "exp" && !quotientOf(goal.polynomial, v) && (await search.showSign(">=", v));
    if (sign) facts.push(sign);
  }
  return search.conclude(factOf(goal), facts, 5 * FEW_STEPS);
}

// Where to take an atom's tangents, and how to bring its argument close to where its series is good.
import type { Polynomial, Rational } from "@gpta/kernel";
import { add, apply, divide, type Expression, fraction, multiply, negate, whole } from "@gpta/syntax";
import { floatOf, type Point, shortestBetween } from "../core/floats.js";
import { collected, linearIn, monomial, numberOf, rational, ZERO } from "../core/polynomials.js";
import { type Atom, bottomOf, minus } from "../core/terms.js";
import { LARGEST_ANGLE } from "../limits.js";
import type { Goal, Search } from "../search.js";
import { ratioOf } from "./algebra.js";
import { additionLaws, lawsOfPeriod } from "./circular.js";
import { type Law, lawOf } from "./replace.js";

/** The means of the arguments of the atoms that have coefficients of one sign, as in Jensen's inequality. */
function meansOf(search: Search, polynomial: Polynomial, atom: Atom, kin: readonly Atom[]): Expression[] {
  const { terms } = search;
  const weighed = [atom, ...kin].flatMap(({ name, args }) => {
    const [weight] = linearIn(polynomial, name) ?? [];
    return weight ? [{ weight: terms.termOf(weight), sign: search.signOf(weight), u: args[0]! }] : [];
  });
  const group = weighed.filter(({ sign }) => sign && sign === weighed[0]!.sign);
  if (group.length < 2) return [];
  const total = add(group.map(({ weight }) => weight));
  const arithmetic = divide(add(group.map(({ weight, u }) => multiply([weight, u]))), total);
  const harmonic = () => divide(total, add(group.map(({ weight, u }) => divide(weight, u))));
  return [arithmetic, ...(atom.function === "ln" ? [harmonic()] : [])].map((mean) => {
    const value = terms.fractionOf(mean);
    return ratioOf(search, value.top, bottomOf(value));
  });
}

/** The terms at which a tangent may merge the atom with others. One that brings in a new atom is tried only once. */
export function centresOf(search: Search, { polynomial, reach }: Goal, atom: Atom): Expression[] {
  const { terms } = search;
  if (reach === "long" || atom.isConstant || (atom.function !== "exp" && atom.function !== "ln")) return [];
  const kin = terms
    .atomsIn(polynomial)
    .filter((one) => one !== atom && one.function === atom.function && !one.inside.has(atom.name));
  const centres = kin.map(({ args }) => args[0]!);
  // A logarithm may have been written as that of its reciprocal.
  const slopeOf = ({ name }: Atom) => search.signOf(linearIn(polynomial, name)?.[0] ?? ZERO);
  const alike =
    atom.function === "ln" ? kin.filter((one) => one.isConstant || slopeOf(one) === slopeOf(atom)) : [];
  centres.push(...alike.map(({ fractions: [u] }) => ratioOf(search, bottomOf(u!), u!.top)));
  if (atom.function === "exp") {
    const logarithms = terms
      .atomsUnder(polynomial)
      .filter((one) => one.function === "ln" && !one.inside.has(atom.name));
    const plain = collected(polynomial, (name) => terms.atom(name) !== undefined).find(
      ({ chosen }) => chosen.length === 0,
    );
    const products = (plain?.coefficient.terms ?? []).map(({ variables }) =>
      monomial(variables.filter((name) => logarithms.some(({ inside }) => inside.has(name)))),
    );
    const positive = products.filter((one) => one.terms[0]!.variables.length > 1 && search.signOf(one) === 1);
    centres.push(
      ...logarithms.map(({ term }) => term),
      ...positive.slice(0, 1).map((one) => apply("ln", terms.termOf(one))),
    );
  }
  if (reach === "all")
    centres.push(
      ...meansOf(
        search,
        polynomial,
        atom,
        kin.filter((one) => !one.isConstant),
      ),
    );
  return centres;
}

function centreOfConstant(name: string, value: number, exact: Rational | undefined): Rational | undefined {
  if (name === "atan") return value > 1 / 2 ? rational(1, 2) : undefined;
  if (name === "ln") {
    const power = Math.round(Math.log2(value));
    const powerOfTwo = (k: number): Rational =>
      k < 0 ? rational(1, 2n ** BigInt(-k)) : rational(2n ** BigInt(k));
    const isPower = exact?.sub(powerOfTwo(power)).sign === 0;
    const k = isPower ? Math.trunc(power / 2) : power;
    return k === 0 ? undefined : powerOfTwo(k);
  }
  if (Math.abs(value) <= 1) return undefined;
  if (exact && exact.denominator <= 1_000_000n)
    return Math.abs(value) > 4 ? exact.div(rational(2)) : undefined;
  return shortestBetween(value - 0.2, value - 1e-6);
}

/** A number just below a range that lies far from the centre of the series, or on both sides of it. */
function centreOfRange(name: string, least: number, most: number): Rational | undefined {
  if (name === "ln" && least < most * 1e-6) {
    if (most < 0.8) return shortestBetween(most * (1 - 1e-9), most * 1.2);
    return least > 1.25 ? shortestBetween(least / 1.2, least * (1 + 1e-9)) : undefined;
  }
  const [low, high] = name === "ln" ? [Math.log(least), Math.log(most)] : [least, most];
  const width = high - low;
  const straddles = low < -1e-9 && high > 1e-9 && name !== "exp" && name !== "cos";
  if (!(width < 1000) || (!straddles && Math.max(low, -high) <= Math.max(width / 2, 0.25))) return undefined;
  const [from, to] = [low - width / 4, low + 1e-9 * width];
  return name === "ln" ? shortestBetween(Math.exp(from), Math.exp(to)) : shortestBetween(from, to);
}

/**
 * The laws that write the atom with a smaller argument, and with constants. Undefined if it is small enough.
 * Where the sides `touch`, only a series about that very point can do.
 */
export function reductionOf(
  search: Search,
  polynomial: Polynomial,
  atom: Atom,
  touch?: Point,
): Law[] | undefined {
  const { term, function: name } = atom;
  if (name === "pi") return [lawOf(search, term, "machin", {})];
  if (!atom.isTranscendental) return undefined;
  const [u, argument] = [atom.args[0]!, atom.fractions[0]!];
  const values = search
    .regionOf(polynomial)
    .points.map((point) => point.ofFraction(argument).value)
    .filter(Number.isFinite);
  if (values.length === 0) return undefined;
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const size = name === "sin" || name === "cos" ? Math.max(least, -most) : 0;
  if (size > LARGEST_ANGLE) return undefined;
  if (size > 2 * Math.PI && atom.isConstant) return lawsOfPeriod(search, u, least);
  const atTouch = size > 0 && !atom.isConstant && touch ? touch.ofFraction(argument).value : 0;
  if (Math.abs(atTouch) > 1 && Math.abs(Math.sin(2 * atTouch)) < 1e-9)
    return lawsOfPeriod(search, u, atTouch);
  if (name === "atan" && most < -1 / 2) return [lawOf(search, term, "atan-odd", { a: negate(u), b: u })];
  if (name === "atan" && least >= 2)
    return [lawOf(search, term, "atan-reciprocal", { a: u, b: divide(whole(1), u) })];
  const exact = argument.bottom.size === 0 ? numberOf(argument.top) : undefined;
  const centre = atom.isConstant ? centreOfConstant(name, least, exact) : centreOfRange(name, least, most);
  if (!centre || floatOf(centre) === (name === "ln" ? 1 : 0)) return undefined;
  if (touch && !atom.isConstant && Math.abs(touch.ofFraction(argument).value - floatOf(centre)) > 1e-9)
    return undefined;
  const a = fraction(centre);
  const tidy = (b: Expression): Expression => {
    const value = search.terms.fractionOf(b);
    return ratioOf(search, value.top, bottomOf(value));
  };
  if (name === "ln") return [lawOf(search, term, "ln-product", { a, b: tidy(divide(u, a)), c: u })];
  if (name === "atan")
    return [
      lawOf(search, term, "atan-add", {
        a,
        b: tidy(divide(minus(u, a), add([whole(1), multiply([a, u])]))),
        c: u,
      }),
    ];
  const sum = { a, b: tidy(minus(u, a)), c: u };
  return name === "exp" ? [lawOf(search, term, "exp-add", sum)] : additionLaws(search, sum);
}

// The bounds that lemmas put on an atom: signs, tangents, series, and decimals for a constant.
import { Polynomial, type Rational } from "@gpta/kernel";
import {
  apply,
  divide,
  type Expression,
  type Fraction,
  fraction,
  multiply,
  negate,
  variable,
  whole,
} from "@gpta/syntax";
import { Point, powerOfTen } from "../core/floats.js";
import { isSign } from "../core/known.js";
import { degreeOf, linearIn, rational, scaled } from "../core/polynomials.js";
import { type Atom, bottomOf, minus } from "../core/terms.js";
import { HIGHEST_DEGREE, HIGHEST_ORDER, MOST_DIGITS } from "../limits.js";
import type { Search, Shown } from "../search.js";
import { carriedOver, lawOf } from "./replace.js";

/** The most digits to which a constant is rounded, where floats have to tell that it is enough. */
const MOST_FLOAT_DIGITS: number = 13;

export interface Bound {
  /** 1 for a lower bound. */
  readonly side: 1 | -1;
  /** 0 for a sign, 1 for a tangent, and so on. */
  readonly order: number;
  /** Its value in floats. Undefined where it does not hold. */
  at(point: Point): number | undefined;
  /** About how far it is from the atom, where floats cannot tell them apart. */
  gap?(point: Point): number;
  /** Its fact, which is linear in the atom. It is strict if that is wished, and can be had. */
  prove(isStrict: boolean): Shown;
}

const sum = (count: number, term: (k: number) => number): number =>
  Array.from({ length: count }, (_, k) => term(k)).reduce((total, one) => total + one, 0);

/** uᵏ/k! */
function taylorTerm(u: number, k: number): number {
  let term = 1;
  for (let i = 1; i <= k; i++) term *= u / i;
  return term;
}

const taylorOfExp = (u: number, order: number): number => sum(order + 1, (k) => taylorTerm(u, k));
const ifPositive = (divisor: number, dividend: number): number | undefined =>
  divisor <= 0 ? undefined : dividend / divisor;

/** What the bounds of one atom have in common. */
class Estimates {
  readonly u: Expression;
  readonly highest: number;
  readonly #fraction: Fraction;

  constructor(
    readonly search: Search,
    readonly atom: Atom,
  ) {
    this.u = atom.args[0]!;
    this.#fraction = atom.fractions[0]!;
    const degree = Math.max(degreeOf(this.#fraction.top), degreeOf(bottomOf(this.#fraction)), 1);
    this.highest = atom.isConstant ? HIGHEST_ORDER : Math.max(HIGHEST_DEGREE / degree, 5);
  }

  readonly at = (point: Point): number => point.ofFraction(this.#fraction).value;

  /** The sign of the argument less a term. */
  signBeyond(term: Expression): 1 | 0 | -1 | undefined {
    const difference = this.search.terms.fractionOf(minus(this.u, term));
    return this.search
      .regionOf(difference.top, bottomOf(difference))
      .signOf((point) => point.ofFraction(difference));
  }

  floatsOf(term: Expression): (point: Point) => number {
    const value = this.search.terms.fractionOf(term);
    return (point) => point.ofFraction(value).value;
  }

  /** A lemma that has a strict form. */
  either(lemma: string, strict: string, letters: Record<string, Expression>): Bound["prove"] {
    return async (isStrict) =>
      (isStrict && (await this.search.lemma(strict, letters))) || this.search.lemma(lemma, letters);
  }

  /** The bounds at a term w, from the growth of the function and from its tangents. */
  *near(w: Expression): Generator<Bound> {
    const { u, at } = this;
    const name = this.atom.function;
    const [centre, sign] = [this.floatsOf(w), this.signBeyond(w)];
    const value = (point: Point): number => (name === "exp" ? Math.exp : Math.log)(centre(point));
    const defined =
      (of: Bound["at"]): Bound["at"] =>
      (point) =>
        name === "ln" && centre(point) <= 0 ? undefined : of(point);
    if (sign) {
      const prove = this.either(
        `${name}-rises`,
        `${name}-rises-strictly`,
        sign > 0 ? { a: w, b: u } : { a: u, b: w },
      );
      yield { side: sign, order: 0, at: defined(value), prove };
    }
    const tangent = (side: 1 | -1, a: Expression, b: Expression, of: Bound["at"]): Bound => ({
      side,
      order: 1,
      at: defined(of),
      prove: this.either(`${name}-tangent`, `${name}-tangent-strict`, { a, b }),
    });
    if (name === "exp") {
      yield tangent(1, u, w, (point) => value(point) * (1 + at(point) - centre(point)));
      yield tangent(-1, w, u, (point) => ifPositive(1 + centre(point) - at(point), value(point)));
    } else {
      yield tangent(-1, u, w, (point) => value(point) + at(point) / centre(point) - 1);
      yield tangent(1, w, u, (point) => value(point) + 1 - centre(point) / at(point));
    }
  }

  *seriesOfExp(): Generator<Bound> {
    const { search, u, at } = this;
    const sign = this.signBeyond(whole(0));
    const opposite = negate(u);
    const reciprocal = lawOf(search, apply("exp", opposite), "exp-add", { a: u, b: opposite, c: whole(0) });
    for (let order = 2; order <= this.highest; order++) {
      const next = (point: Point): number => taylorTerm(at(point), order + 1);
      const own = (side: 1 | -1, of: Bound["at"], prove: () => Shown): Bound => ({
        side,
        order,
        at: of,
        gap: (point) => 2 * Math.abs(next(point)) * Math.max(Math.exp(at(point)), 1),
        prove,
      });
      const taylor = (point: Point): number => taylorOfExp(at(point), order);
      const below = (a: Expression): Shown => search.lemma("exp-taylor-below", { a }, { order });
      const isOdd = order % 2 === 1;
      if (isOdd || sign === 1) yield own(1, taylor, () => below(u));
      if (sign === 1)
        yield own(
          -1,
          (point) => ifPositive(1 - next(point), taylor(point)),
          () => search.lemma("exp-taylor-above", { a: u }, { order }),
        );
      if (sign === -1 && !isOdd)
        yield own(-1, taylor, () => search.lemma("exp-taylor-negative", { a: u }, { order: order / 2 }));
      if (sign === -1 || (sign === undefined && isOdd))
        yield own(
          -1,
          (point) => ifPositive(taylorOfExp(-at(point), order), 1),
          async () => carriedOver(search, await below(opposite), reciprocal),
        );
    }
  }

  *seriesOfLn(w: Expression): Generator<Bound> {
    const [centre, sign] = [this.floatsOf(w), this.signBeyond(w)];
    if (!sign) return;
    const letters = sign > 0 ? { a: this.u, b: w } : { a: w, b: this.u };
    const ratio = (point: Point): number => this.at(point) / centre(point);
    const z = (point: Point): number => (ratio(point) - 1) / (ratio(point) + 1);
    for (let n = 0; 2 * n + 1 <= this.highest; n++) {
      const series = (point: Point): number =>
        Math.log(centre(point)) + sum(n + 1, (k) => (2 * z(point) ** (2 * k + 1)) / (2 * k + 1));
      const tail = (point: Point): number =>
        (z(point) ** (2 * n + 1) * (ratio(point) - 1) ** 2) / ((4 * n + 6) * ratio(point));
      const gap = (point: Point): number => Math.abs(tail(point));
      const by = (lemma: string) => (): Shown => this.search.lemma(lemma, letters, { order: n });
      yield { side: sign, order: 2 * n + 1, at: series, gap, prove: by("ln-series-below") };
      yield {
        side: -sign as 1 | -1,
        order: 2 * n + 3,
        at: (point) => series(point) + tail(point),
        gap,
        prove: by("ln-series-above"),
      };
    }
  }

  /** The series of sin, cos and atan alternate. Those of the odd functions are stated for arguments from 0 on. */
  *alternatingSeries(): Generator<Bound> {
    const { search, u, at } = this;
    const name = this.atom.function;
    const sign = name === "cos" ? 1 : this.signBeyond(whole(0));
    if (!sign) return;
    const powerAt = (k: number): number => (name === "cos" ? 2 * k : 2 * k + 1);
    const term = (point: Point, k: number): number =>
      (-1) ** k *
      (name === "atan" ? at(point) ** powerAt(k) / powerAt(k) : taylorTerm(at(point), powerAt(k)));
    const a = sign > 0 ? u : negate(u);
    const odd = lawOf(search, apply(name, a), `${name}-odd`, { a: u, b: a });
    for (let n = 0; powerAt(n) <= this.highest; n++) {
      const taylor = (): Shown => search.lemma(`${name}-taylor`, { a }, { order: n });
      yield {
        side: (n % 2 === 0 ? -sign : sign) as 1 | -1,
        order: powerAt(n),
        at: (point) => sum(n + 1, (k) => term(point, k)),
        gap: (point) => Math.abs(term(point, n + 1)),
        prove: sign > 0 ? taylor : async () => carriedOver(search, await taylor(), odd),
      };
    }
  }

  /** The sign of sin and cos within their first arch, and the range of atan. */
  *ofCircular(): Generator<Bound> {
    const { search, u } = this;
    const name = this.atom.function;
    const right = divide(apply("pi"), whole(2));
    if (name === "atan") {
      const parts = async () => (await search.offer("atan-range", { a: u }).accept())?.filter(isSign);
      for (const [i, side] of ([1, -1] as const).entries())
        yield { side, order: 0, at: () => (-side * Math.PI) / 2, prove: async () => (await parts())?.[i] };
      return;
    }
    const [from, to] = name === "sin" ? [whole(0), apply("pi")] : [negate(right), right];
    if (this.signBeyond(from) === 1 && this.signBeyond(to) === -1)
      yield {
        side: 1,
        order: 0,
        at: () => 0,
        prove: this.either(`${name}-nonnegative`, `${name}-positive`, { a: u }),
      };
  }
}

/** The bounds that are linear in the atom among what is known of it, or assumed. */
function* givenBounds(search: Search, { name }: Atom): Generator<Bound> {
  for (const known of [...search.terms.meaningOf(name), ...search.facts, ...search.hints].filter(isSign)) {
    const { kind, polynomial } = known.fact;
    const [a, b] =
      (kind !== "=" && !search.terms.isNested(name, polynomial) && linearIn(polynomial, name)) || [];
    const side = a && search.signOf(a);
    if (!side) continue;
    const at = (point: Point): number | undefined => {
      const value = -point.of(b!).value / point.of(a).value;
      return Number.isNaN(value) ? undefined : value;
    };
    yield { side, order: 0, at, prove: async () => known };
  }
}

/** All the bounds on an atom, with tangents and series also at the given terms. */
export function boundsOf(search: Search, atom: Atom, centres: readonly Expression[]): Bound[] {
  const bounds = [...givenBounds(search, atom)];
  if (!atom.isTranscendental || atom.function === "pi") return bounds;
  const estimates = new Estimates(search, atom);
  if (atom.function === "exp") {
    bounds.push(...[whole(0), ...centres].flatMap((w) => [...estimates.near(w)]), ...estimates.seriesOfExp());
  } else if (atom.function === "ln") {
    bounds.push(...[whole(1), ...centres].flatMap((w) => [...estimates.near(w), ...estimates.seriesOfLn(w)]));
  } else bounds.push(...estimates.ofCircular(), ...estimates.alternatingSeries());
  return bounds.sort((a, b) => a.order - b.order);
}

/** A constant's decimals on both sides, with one more digit each time. */
function* roundings(search: Search, term: Expression, digits: number) {
  const { value, error } = new Point(search.terms).ofTerm(term);
  if (!Number.isFinite(value + error)) return;
  const first = Math.abs(value) > 1000 * error ? Math.floor(Math.log10(Math.abs(value))) : 0;
  for (let power = first; power > first - digits; power--) {
    const [step, size] = [powerOfTen(power), 10 ** power];
    const isClear = size > 10_000 * error;
    for (const side of [1, -1] as const) {
      // The small offset keeps a value that is itself a decimal off its bound.
      const count = Math.floor((side * value) / size - 0.001);
      function exactly(): Rational | undefined {
        const units = minus(
          multiply([fraction(rational(side).div(step)), term]),
          fraction(rational(1, 1000)),
        );
        const floor = isClear ? count : search.floorOf(units);
        return floor === undefined ? undefined : step.mul(rational(floor)).mul(rational(side));
      }
      yield { side, value: isClear ? side * count * size : value, gap: 1.002 * size, exactly };
    }
  }
}

export function decimalsOf(search: Search, { name, term }: Atom, isExact: boolean): Bound[] {
  return Array.from(
    roundings(search, term, isExact ? MOST_DIGITS : MOST_FLOAT_DIGITS),
    ({ side, value, gap, exactly }) => ({
      side,
      order: 0,
      at: () => value,
      gap: () => gap,
      async prove() {
        const number = exactly();
        return (
          number &&
          search.show(">=", scaled(Polynomial.variable(name).sub(Polynomial.constant(number)), side))
        );
      },
    }),
  );
}

/** A sine or a cosine changes no faster than its argument. */
function waveAtDecimals(search: Search, name: string, u: Expression): Bound[] {
  const index = search.freshName("t");
  const wave = apply(name, variable(index));
  const below = [...roundings(search, u, MOST_DIGITS)].filter(({ side }) => side > 0);
  return below.flatMap(({ gap, exactly }) =>
    ([1, -1] as const).map((side) => ({
      side,
      order: 0,
      at: (point) => (name === "sin" ? Math.sin : Math.cos)(point.ofTerm(u).value) - 2 * side * gap,
      gap: () => 2 * gap,
      async prove() {
        const number = exactly();
        const letters = number && {
          f: side > 0 ? wave : negate(wave),
          a: fraction(number),
          b: u,
          c: whole(-1),
        };
        return letters && search.lemma("mean-value", letters, { index });
      },
    })),
  );
}

/** A function of an irrational constant is bounded by way of its decimals. */
export function atDecimals(search: Search, { function: name, args: [u] }: Atom): Bound[] {
  if (name === "sin" || name === "cos") return waveAtDecimals(search, name, u!);
  const [f, slope] = name === "exp" ? [Math.exp, Math.exp] : [Math.log, (x: number): number => 1 / x];
  return Array.from(roundings(search, u!, MOST_DIGITS), ({ side, value, gap, exactly }) => ({
    side,
    order: 0,
    at: () => (Number.isFinite(f(value)) ? f(value) : undefined),
    gap: () => 2 * gap * slope(value),
    async prove() {
      const number = exactly();
      return (
        number &&
        search.lemma(
          `${name}-rises`,
          side > 0 ? { a: fraction(number), b: u! } : { a: u!, b: fraction(number) },
        )
      );
    },
  }));
}

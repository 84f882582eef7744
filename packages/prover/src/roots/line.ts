// Decides constraints on one variable. The line is cut at rational points into cells that hold at most one root
// each. There every factor but one keeps its sign, and the sign of that one settles all the constraints.
import { Polynomial, Rational } from "@gpta/kernel";
import { content, degree, primitive, scale, UNIT } from "../arithmetic/algebra.js";
import { abs, ONE, signOf } from "../arithmetic/numbers.js";
import { alongAxis, axisOf, Basis, negativeSum, type Side, type Whole } from "../boxes/bernstein.js";
import { cutAt, endOf, pointBetween } from "../boxes/cuts.js";
import {
  type Atom,
  type Derivation,
  lemmaSplit,
  refuteBranches,
  type Sum,
  signSplit,
} from "../cases/derivation.js";
import { holdsAt } from "../cases/sample.js";
import type { Clock } from "../clock.js";
import type { Constraint } from "../systems/system.js";
import { type Dense, factorized, quotient, simpleFactors } from "./factors.js";

interface Factored extends Whole {
  readonly dense: Dense;
  readonly constant: bigint;
  readonly factors: readonly Dense[];
}

/**
 * A refutation, or a rational number at which the constraints hold. Undefined if they hold only at roots of
 * nonlinear factors. No constraint may be constant.
 */
export async function decideOnLine(
  variable: string,
  constraints: readonly Constraint[],
  clock: Clock,
): Promise<Derivation | Rational | undefined> {
  const wholes = constraints.map((constraint) => ({
    constraint,
    polynomial: primitive(constraint.polynomial),
  }));
  const denses = wholes.map(({ polynomial }) => toDense(polynomial));
  const factors = await simpleFactors(denses, clock);
  const factored = wholes.map((whole, i) => ({
    ...whole,
    dense: denses[i]!,
    ...factorized(denses[i]!, factors),
  }));
  const line = new Line(variable, factored, factors, clock);
  const cuts = await line.cutsWithin({});
  const roots = factors.flatMap((factor) =>
    factor.length === 2 ? new Rational(-factor[0]!, factor[1]!) : [],
  );
  const solution = [...roots, ...cuts].find((x) =>
    constraints.every((c) => holdsAt(c, new Map([[variable, x]]))),
  );
  return solution ?? line.refute({}, cuts);
}

function toDense(polynomial: Polynomial): Dense {
  const coefficients = new Array<bigint>(degree(polynomial) + 1).fill(0n);
  for (const { coefficient, variables } of polynomial.terms)
    coefficients[variables.length] = coefficient.numerator;
  return coefficients;
}

function isRoot({ numerator, denominator }: Rational, factor: Dense): boolean {
  return quotient(factor, [-numerator, denominator]) !== undefined;
}

function allows({ kind }: Atom, sign: number): boolean {
  return sign === 0 ? kind !== ">" : sign > 0 && kind !== "=";
}

class Line {
  constructor(
    private readonly variable: string,
    private readonly constraints: readonly Factored[],
    private readonly factors: readonly Dense[],
    private readonly clock: Clock,
  ) {}

  /** Rising points, none a root, between which a constraint fails throughout or there is at most one root. */
  async cutsWithin(side: Side): Promise<Rational[]> {
    await this.clock.tick();
    if ((side.lower ?? side.upper) && (this.#failing(side) || this.#isCell(side))) return [];
    const [lower, upper] = [endOf(side.lower), endOf(side.upper)];
    let point = pointBetween(lower, upper);
    while (this.factors.some((factor) => isRoot(point, factor))) point = pointBetween(point, upper);
    const [below, above] = cutAt(this.variable, side, point).halves;
    return [...(await this.cutsWithin(below!)), point, ...(await this.cutsWithin(above!))];
  }

  /** Takes the middle cut first, which keeps the proof shallow however close the roots are. */
  async refute(side: Side, cuts: readonly Rational[]): Promise<Derivation | undefined> {
    await this.clock.tick();
    const failing = (side.lower ?? side.upper) && this.#failing(side);
    if (failing) return this.#negative(side, failing.whole, failing.weight);
    if (cuts.length === 0) return this.#refuteCell(side);
    const middle = cuts.length >> 1;
    const { split, halves } = cutAt(this.variable, side, cuts[middle]!);
    const parts = [cuts.slice(0, middle), cuts.slice(middle + 1)];
    return refuteBranches(split, (_, i) => this.refute(halves[i]!, parts[i]!));
  }

  /** The signs of the Bernstein coefficients. By Descartes's rule they change at least once for each root. */
  #signs(side: Side, polynomial: Dense): number[] {
    return alongAxis(polynomial, axisOf(this.variable, side, polynomial.length - 1)).map(signOf);
  }

  /** 0 if it is not plain that the polynomial keeps one sign. */
  #constantSign(side: Side, polynomial: Dense): number {
    const signs = this.#signs(side, polynomial);
    return signs.every((sign) => sign === signs[0]) ? signs[0]! : 0;
  }

  #failing(side: Side): { whole: Whole; weight: bigint } | undefined {
    for (const whole of this.constraints) {
      const sign = this.#constantSign(side, whole.dense);
      if (sign !== 0 && !allows(whole.constraint, sign)) return { whole, weight: BigInt(-sign) };
    }
    return undefined;
  }

  #isCell(side: Side): boolean {
    const [changing, ...others] = this.factors.filter((factor) => this.#constantSign(side, factor) === 0);
    if (changing === undefined) return true;
    // A half-line must hold no root, so that there is a cut to either side of each.
    if (others.length > 0 || !(side.lower && side.upper)) return false;
    const signs = this.#signs(side, changing).filter((sign) => sign !== 0);
    return signs.filter((sign, i) => i > 0 && sign !== signs[i - 1]).length === 1;
  }

  #negative(side: Side, whole: Whole, weight: bigint): Sum | undefined {
    return negativeSum(new Basis(new Map([[this.variable, side]]), [whole.polynomial]), [{ whole, weight }]);
  }

  #polynomial(dense: Dense): Polynomial {
    return Polynomial.from(
      dense.map((value, i) => ({
        coefficient: new Rational(value),
        variables: new Array(i).fill(this.variable),
      })),
    );
  }

  async #refuteCell(side: Side): Promise<Derivation | undefined> {
    const signs = new Map(this.factors.map((factor) => [factor, this.#constantSign(side, factor)]));
    const changing = this.factors.find((factor) => signs.get(factor) === 0);
    if (changing === undefined) return this.#refuteSigns(side, signs, new Map());
    return refuteBranches(signSplit(this.#polynomial(changing)), async ([gained], branch) =>
      this.#refuteSigns(side, new Map(signs).set(changing, branch - 1), new Map([[changing, gained!]])),
    );
  }

  /** `known` has a fact for the sign of some factors. The signs of the others become lemmas. */
  #refuteSigns(
    side: Side,
    signs: ReadonlyMap<Dense, number>,
    known: Map<Dense, Atom>,
  ): Derivation | undefined {
    const signOfProduct = ({ constant, factors }: Factored): number =>
      factors.reduce((sign, factor) => sign * signs.get(factor)!, signOf(constant));
    const failing = this.constraints.find((one) => !allows(one.constraint, signOfProduct(one)));
    if (failing === undefined) return undefined;
    const { kind, polynomial, fact } = failing.constraint;
    const weight = ONE.div(content(polynomial));

    const zero = failing.factors.find((factor) => signs.get(factor) === 0);
    if (zero) {
      const times = this.#polynomial(quotient(failing.dense, zero)!).neg();
      return {
        products: [{ weight, square: UNIT, facts: [fact] }],
        multiples: [{ times, fact: known.get(zero)! }],
      };
    }
    const claims: Atom[] = [];
    for (const factor of failing.factors) {
      if (known.has(factor)) continue;
      const signed = scale(this.#polynomial(factor), new Rational(BigInt(signs.get(factor)!)));
      claims.push({ kind: ">", polynomial: signed });
      known.set(factor, claims.at(-1)!);
    }
    const facts = failing.factors.map((factor) => known.get(factor)!);
    const product = { weight: abs(new Rational(failing.constant)), square: UNIT, facts };
    const times = Polynomial.constant(signOfProduct(failing) > 0 ? weight.neg() : weight);
    const sum: Sum =
      kind === "="
        ? { products: [product], multiples: [{ times, fact }] }
        : { products: [product, { weight, square: UNIT, facts: [fact] }], multiples: [] };
    return claims.reduce((rest: Derivation, claim) => this.#withLemma(side, claim, rest), sum);
  }

  /** The claim's Bernstein coefficients must all be positive. */
  #withLemma(side: Side, claim: Atom, rest: Derivation): Derivation {
    const split = lemmaSplit(claim);
    const denial = split.gains[0]![0]!;
    const whole = { constraint: { ...denial, fact: denial }, polynomial: denial.polynomial };
    return { split, branches: [this.#negative(side, whole, 1n)!, rest] };
  }
}

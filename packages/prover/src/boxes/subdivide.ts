// Cuts a box until on each piece some combination of the constraints is plainly negative.
import { degree, primitive, variablesIn } from "../arithmetic/algebra.js";
import { log2, signOf } from "../arithmetic/numbers.js";
import { type Derivation, refuteBranches, type Sum } from "../cases/derivation.js";
import type { Clock } from "../clock.js";
import type { Constraint } from "../systems/system.js";
import { type Axis, alongAxis, Basis, type Box, negativeSum, type Whole } from "./bernstein.js";
import { cutAt, endOf, pointBetween } from "./cuts.js";
import { negativeMixture } from "./game.js";

/** Products of terms: those that the kernel may need for all the pieces, and those that the search may take. */
const [MOST_TO_CHECK, MOST_TO_SEARCH]: [number, number] = [600_000, 600_000];
const MOST_CUTS_OF_A_SIDE: number = 24;
/** How much less likely a side is to be chosen, for each time that it has been cut. */
const FATIGUE: number = 0.7;
/** The precision of a combination's weights. */
const WEIGHT_BITS: readonly number[] = [12, 44];

/** A constraint on one box. Divided by 2^exponent, its polynomial's values are about those in `samples`. */
interface Expansion {
  readonly whole: Whole;
  readonly coefficients: readonly bigint[];
  readonly samples: readonly number[];
  readonly exponent: number;
}

/** `box` has a side for each variable of the constraints, in which both ends may be missing. */
export function refuteOnBox(
  constraints: readonly Constraint[],
  box: Box,
  clock: Clock,
): Promise<Derivation | undefined> {
  let [toCheck, toSearch] = [MOST_TO_CHECK, MOST_TO_SEARCH];

  /** `cuts` has the variable of each cut so far. */
  async function refute(wholes: readonly Whole[], piece: Box, cuts: string): Promise<Derivation | undefined> {
    await clock.tick();
    const polynomials = wholes.map(({ polynomial }) => polynomial);
    const unbounded = variablesIn(polynomials).find((v) => !(piece.get(v)!.lower ?? piece.get(v)!.upper));
    if (unbounded) return halve(wholes, piece, cuts, unbounded);
    const basis = new Basis(piece, polynomials);
    toSearch -= wholes.length * basis.size * basis.axes.reduce((sum, axis) => sum + axis.degree + 4, 0);
    if (toSearch < 0 || toCheck < 0) return undefined;

    const scales = logarithmicScales(basis);
    const open = wholes.map((whole) => expansionOf(whole, basis, scales)).filter((one) => !alwaysHolds(one));
    const found = contradictionOn(piece, basis, open);
    if (found) {
      toCheck -= found.cost;
      return found.sum;
    }
    if (holdAtACorner(basis, open)) return undefined;
    const variable = sideToCut(basis, open, cuts);
    return variable === undefined
      ? undefined
      : halve(
          open.map(({ whole }) => whole),
          piece,
          cuts,
          variable,
        );
  }

  function halve(
    wholes: readonly Whole[],
    piece: Box,
    cuts: string,
    variable: string,
  ): Promise<Derivation | undefined> {
    const side = piece.get(variable)!;
    const { split, halves } = cutAt(variable, side, pointBetween(endOf(side.lower), endOf(side.upper)));
    return refuteBranches(split, (_, i) =>
      refute(wholes, new Map(piece).set(variable, halves[i]!), cuts + variable),
    );
  }

  return refute(
    constraints.map((constraint) => ({ constraint, polynomial: primitive(constraint.polynomial) })),
    box,
    "",
  );
}

/** log₂ of the coefficients of the number 1. A half-line is seen as if its far end were as far again as its near one. */
function logarithmicScales({ axes, size }: Basis): number[] {
  const scales = new Array<number>(size).fill(0);
  for (const axis of axes) {
    const { one, x, degree } = axis;
    const reach = (i: 0 | 1): bigint => (one[i] > 0n ? one[i] : 1n);
    const near = one[0] === 0n ? 1 : 0;
    const distance = one.includes(0n) ? Math.max(0, log2(x[near]) - log2(one[near])) : 0;
    const ones = alongAxis([1n, ...new Array(degree).fill(0n)], { x, one: [reach(0), reach(1)] }).map(log2);
    for (let index = 0; index < size; index++) {
      const power = Basis.power(index, axis);
      scales[index]! += ones[power]! - distance * (near === 0 ? power : degree - power);
    }
  }
  return scales;
}

function expansionOf(whole: Whole, basis: Basis, scales: readonly number[]): Expansion {
  const coefficients = basis.expand(whole.polynomial);
  const sizes = coefficients.map((value, k) => log2(value) - scales[k]!);
  const exponent = Math.ceil(sizes.reduce((a, b) => Math.max(a, b)));
  const samples = sizes.map((size, k) => signOf(coefficients[k]!) * 2 ** (size - exponent));
  return { whole, coefficients, samples, exponent };
}

function alwaysHolds({ whole: { constraint }, coefficients }: Expansion): boolean {
  if (constraint.kind === "=") return false;
  return coefficients.every((value) => value > 0n || (value === 0n && constraint.kind === ">="));
}

/** Then the constraints hold near that corner too, and no cut can help. */
function holdAtACorner({ axes }: Basis, open: readonly Expansion[]): boolean {
  if (open.some(({ whole }) => whole.constraint.kind === "=")) return false;
  const corners = axes.reduce(
    (found, { degree, stride }) => found.flatMap((k) => [k, k + degree * stride]),
    [0],
  );
  return corners.some((k) => open.every(({ coefficients }) => coefficients[k]! > 0n));
}

/** Tries each constraint alone, and then the combination that a linear program suggests. */
function contradictionOn(
  box: Box,
  basis: Basis,
  open: readonly Expansion[],
): { sum: Sum; cost: number } | undefined {
  function check(parts: readonly { whole: Whole; weight: bigint }[]): { sum: Sum; cost: number } | undefined {
    for (const some of [
      new Basis(
        box,
        parts.map(({ whole }) => whole.polynomial),
      ),
      basis,
    ]) {
      const sum = negativeSum(some, parts);
      if (sum) return { sum, cost: some.costToCheck };
    }
    return undefined;
  }
  const signed = open.flatMap((one) =>
    (one.whole.constraint.kind === "=" ? [1, -1] : [1]).map((sign) => ({ ...one, sign })),
  );
  for (const { whole, coefficients, sign } of signed) {
    const found =
      coefficients.every((value) => signOf(value) !== sign) && check([{ whole, weight: BigInt(sign) }]);
    if (found) return found;
  }
  if (open.length < 2) return undefined;

  const largest = open[0]!.samples.map((_, k) =>
    Math.max(...open.map(({ samples }) => Math.abs(samples[k]!))),
  );
  const mixture = negativeMixture(
    signed.map(({ samples, sign }) =>
      samples.flatMap((value, k) => (largest[k]! > 0 ? (sign * value) / largest[k]! : [])),
    ),
  );
  if (mixture === undefined) return undefined;
  const highest = Math.max(...open.map(({ exponent }) => exponent));
  for (const bits of WEIGHT_BITS) {
    const parts = signed.map(({ whole, sign, exponent }, i) => ({
      whole,
      weight: BigInt(sign * Math.round(mixture[i]! * 2 ** bits)) << BigInt(highest - exponent),
    }));
    const found = check(parts.filter(({ weight }) => weight !== 0n));
    if (found) return found;
  }
  return undefined;
}

/** The variable along which the nonlinear constraints change most. Combinations deal with the linear ones. */
function sideToCut({ axes }: Basis, open: readonly Expansion[], cuts: string): string | undefined {
  const curved = open.filter(({ whole }) => degree(whole.polynomial) > 1);
  function change(axis: Axis, { samples }: Expansion): number {
    let most = 0;
    for (const [k, value] of samples.entries()) {
      if (Basis.power(k, axis) > 0) most = Math.max(most, Math.abs(value - samples[k - axis.stride]!));
    }
    return most * axis.degree;
  }
  const scored = axes.map((axis) => {
    const count = cuts.split(axis.variable).length - 1;
    const score = curved.reduce((sum, one) => sum + change(axis, one), 0) * FATIGUE ** count;
    return { variable: axis.variable, count, score };
  });
  const [best] = scored.sort((a, b) => b.score - a.score);
  return best && best.score > 0 && best.count < MOST_CUTS_OF_A_SIDE ? best.variable : undefined;
}

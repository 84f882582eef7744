// Exact arithmetic at nearly the speed of floats. A number is a float, a bound on its error and
// the way it was made. Its digits are worked out only when a comparison is too close to call.
import Fraction from "fraction.js";
import type { Field } from "./arithmetic.js";
import { nearestFloat } from "./rounding.js";

/** Not in lowest terms: reducing would cost more than all the rest. The denominator is positive. */
interface Ratio {
  readonly n: bigint;
  readonly d: bigint;
}
type Operation = (a: Ratio, b: Ratio) => Ratio;

/** An exact rational whose digits may not have been worked out yet. */
export interface Lazy {
  readonly float: number;
  readonly error: number;
  ratio: Ratio | null;
  readonly operation: Operation | null;
  left: Lazy | null;
  right: Lazy | null;
}

/** Covers the rounding of the error bounds themselves. */
const MARGIN: number = 1 + 2 ** -40;
/** Covers underflow. */
const FLOOR: number = 1e-290;

function roundingError(float: number): number {
  return Math.abs(float) * Number.EPSILON + FLOOR;
}

function known(float: number, ratio: Ratio): Lazy {
  return { float, error: roundingError(float), ratio, operation: null, left: null, right: null };
}

function derived(float: number, inherited: number, operation: Operation, left: Lazy, right: Lazy): Lazy {
  return { float, error: inherited * MARGIN + roundingError(float), ratio: null, operation, left, right };
}

/** Denominators are products over the same units, so Euclid's algorithm ends in a few steps. */
function plus(a: Ratio, b: Ratio): Ratio {
  if (a.d === b.d) return { n: a.n + b.n, d: a.d };
  let divisor = a.d;
  for (let rest = b.d; rest > 0n; ) {
    const next = divisor % rest;
    divisor = rest;
    rest = next;
  }
  const scale = b.d / divisor;
  return { n: a.n * scale + b.n * (a.d / divisor), d: a.d * scale };
}

const minus: Operation = (a, b) => plus(a, { n: -b.n, d: b.d });
const times: Operation = (a, b) => ({ n: a.n * b.n, d: a.d * b.d });

/** Works with its own stack, since a long recurrence is deeper than the call stack. */
function ratioOf(x: Lazy): Ratio {
  const stack = [x];
  while (!x.ratio) {
    const top = stack.at(-1)!;
    if (!top.left!.ratio) stack.push(top.left!);
    else if (!top.right!.ratio) stack.push(top.right!);
    else {
      top.ratio = top.operation!(top.left!.ratio, top.right!.ratio);
      top.left = top.right = null;
      stack.pop();
    }
  }
  return x.ratio;
}

export function fromFraction(x: Fraction): Lazy {
  return known(nearestFloat(x), { n: x.s * x.n, d: x.d });
}

export function toFraction(x: Lazy): Fraction {
  const { n, d } = ratioOf(x);
  return new Fraction(n, d);
}

const SMALL: readonly Lazy[] = [0, 1, 2].map((integer) => known(integer, { n: BigInt(integer), d: 1n }));

export const lazy: Field<Lazy> = {
  of: (integer) => SMALL[integer] ?? known(integer, { n: BigInt(integer), d: 1n }),
  add: (a, b) => (a === SMALL[0] ? b : derived(a.float + b.float, a.error + b.error, plus, a, b)),
  sub: (a, b) => derived(a.float - b.float, a.error + b.error, minus, a, b),
  mul: (a, b) => {
    const inherited = Math.abs(a.float) * b.error + (Math.abs(b.float) + b.error) * a.error;
    return derived(a.float * b.float, inherited, times, a, b);
  },
  div: (a, b) => fromFraction(toFraction(a).div(toFraction(b))),
  compare: (a, b) => {
    const gap = a.float - b.float;
    if (Math.abs(gap) > (a.error + b.error) * MARGIN) return gap;
    const { n } = minus(ratioOf(a), ratioOf(b));
    return n > 0n ? 1 : n < 0n ? -1 : 0;
  },
};

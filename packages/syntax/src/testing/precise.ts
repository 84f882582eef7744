// What terms and conditions mean, worked out by decimal.js. It shares only the tree with the table of functions.
import Decimal from "decimal.js";
import type { Condition, Expression } from "../tree/tree.js";

export const Precise: typeof Decimal = Decimal.clone({ precision: 70 });

/** Numbers that agree to so many digits are taken to be equal. */
const NOISE: Decimal = new Precise("1e-45");
const [ZERO, ONE, UNDEFINED] = [0, 1, Number.NaN].map((x) => new Precise(x)) as [Decimal, Decimal, Decimal];
const PI: Decimal = Precise.acos(-1);

/** A number is too large to work with. */
export class TooLarge extends Error {}

/** The values of the names. NaN is undefined. */
export interface World {
  /** That of a variable, which has no arguments, or of a function. */
  valueOf(name: string, args: readonly Decimal[]): Decimal;
  /** If there is one, each undefined operation has this value. */
  readonly junk?: Decimal;
}

type Indices = Readonly<Record<string, Decimal>>;

function plus(...members: Decimal[]): Decimal {
  const sum = members.reduce((a, b) => a.plus(b), ZERO);
  const noise = members.reduce((a, b) => a.plus(b.abs()), ZERO).times(NOISE);
  return sum.abs().lt(noise) ? ZERO : sum;
}

const flushed = (a: Decimal): Decimal => (a.abs().lt(NOISE) ? ZERO : a);
const snapped = (a: Decimal): Decimal => (plus(a, a.round().neg()).isZero() ? a.round() : a);
const over = (a: Decimal, b: Decimal): Decimal => (b.isZero() ? UNDEFINED : a.div(b));
const ln = (a: Decimal): Decimal => (a.gt(0) ? flushed(a.ln()) : UNDEFINED);

function moderate(a: Decimal): Decimal {
  if (a.abs().gt(20_000)) throw new TooLarge();
  return a;
}

const exp = (a: Decimal): Decimal => moderate(a).exp();
const sin = (a: Decimal): Decimal => flushed(moderate(a).sin());
const cos = (a: Decimal): Decimal => flushed(moderate(a).cos());

/** The library's series is slow unless the angle is small, so that is halved first. */
function atan(a: Decimal): Decimal {
  if (a.abs().lt(0.1)) return a.atan();
  return atan(a.div(a.pow(2).plus(1).sqrt().plus(1))).times(2);
}

function factorial(n: Decimal): Decimal {
  if (!n.isInteger() || n.lt(0)) return UNDEFINED;
  let product = ONE;
  for (let k = moderate(n).toNumber(); k > 1; k--) product = product.times(k);
  return product;
}

function binom(n: Decimal, k: Decimal): Decimal {
  if (!n.isInteger() || !k.isInteger() || n.lt(0)) return UNDEFINED;
  if (k.lt(0) || k.gt(n)) return ZERO;
  return factorial(n)
    .div(factorial(k))
    .div(factorial(n.minus(k)));
}

function power(a: Decimal, b: Decimal): Decimal {
  if (a.isZero()) return b.lt(0) ? UNDEFINED : b.isZero() ? ONE : ZERO;
  return a.gt(0) || b.isInteger() ? a.pow(moderate(b)) : UNDEFINED;
}

function root(a: Decimal, degree: Decimal): Decimal {
  if (a.lt(0)) return degree.mod(2).eq(1) ? root(a.neg(), degree).neg() : UNDEFINED;
  return a.pow(ONE.div(degree));
}

const FUNCTIONS: Readonly<Record<string, (...args: Decimal[]) => Decimal>> = {
  ...{ power, root, exp, ln, sin, cos, atan, factorial, binom },
  abs: (a) => a.abs(),
  min: (...all) => Precise.min(...all),
  max: (...all) => Precise.max(...all),
  floor: (a) => a.floor(),
  ceil: (a) => a.ceil(),
  e: () => ONE.exp(),
  pi: () => PI,
  log: (a, b) => over(ln(a), ln(b)),
  sinh: (a) => exp(a).minus(exp(a.neg())).div(2),
  cosh: (a) => exp(a).plus(exp(a.neg())).div(2),
  tanh: (a) =>
    exp(a.times(2))
      .minus(1)
      .div(exp(a.times(2)).plus(1)),
  tan: (a) => over(sin(a), cos(a)),
};

const SERIES: Readonly<Record<string, (members: Decimal[]) => Decimal>> = {
  sum: (members) => plus(...members),
  product: (members) => members.reduce((a, b) => a.times(b), ONE),
  max: (members) => (members.length > 0 ? Precise.max(...members) : UNDEFINED),
  min: (members) => (members.length > 0 ? Precise.min(...members) : UNDEFINED),
};

const applied: Map<string, Decimal> = new Map();

function applying(name: string, args: readonly Decimal[]): Decimal {
  if (args.some((arg) => arg.isNaN())) return UNDEFINED;
  const key = `${name}(${args.join()})`;
  if (!applied.has(key)) applied.set(key, snapped(FUNCTIONS[name]!(...args.map(snapped))));
  return applied.get(key)!;
}

/** The term's value, which is NaN where it is undefined. A negative number has whole powers only. */
export function preciseValue(term: Expression, world: World, indices: Indices = {}): Decimal {
  const inner = (part: Expression): Decimal => preciseValue(part, world, indices);
  const orJunk = (value: Decimal): Decimal => (value.isNaN() ? (world.junk ?? value) : value);
  switch (term.kind) {
    case "number":
      return new Precise(term.text);
    case "variable":
    case "bound":
      return indices[term.name] ?? world.valueOf(term.name, []);
    case "add":
      return SERIES.sum!(term.of.map(inner));
    case "multiply":
      return SERIES.product!(term.of.map(inner));
    case "negate":
      return inner(term.of).neg();
    case "divide":
      return orJunk(over(inner(term.dividend), inner(term.divisor)));
    case "apply":
      return orJunk(applying(term.name, term.args.map(inner)));
    case "call":
      return orJunk(world.valueOf(term.name, term.args.map(inner)));
    case "series": {
      const [from, to] = [snapped(inner(term.from)), snapped(inner(term.to))];
      if (!from.isInteger() || !to.isInteger()) return orJunk(UNDEFINED);
      const members = Array.from({ length: moderate(to.minus(from)).toNumber() + 1 }, (_, i) =>
        preciseValue(term.of, world, { ...indices, [term.index]: from.plus(i) }),
      );
      return orJunk(SERIES[term.name]!(members));
    }
  }
}

/** True, false, or undefined. */
export function preciseTruth(condition: Condition, world: World, indices: Indices = {}): boolean | undefined {
  const inner = (part: Condition): boolean | undefined => preciseTruth(part, world, indices);
  const not = (truth: boolean | undefined): boolean | undefined => (truth === undefined ? truth : !truth);
  const some = (all: (boolean | undefined)[]): boolean | undefined =>
    all.includes(true) || (all.includes(undefined) ? undefined : false);
  switch (condition.kind) {
    case "compare": {
      const values = condition.terms.map((term) => preciseValue(term, world, indices));
      const failures = condition.signs.map((is, i) => {
        const gap = plus(values[i]!, values[i + 1]!.neg());
        if (gap.isNaN()) return undefined;
        return is === "!=" ? gap.isZero() : !is.includes(gap.isZero() ? "=" : gap.lt(0) ? "<" : ">");
      });
      return not(some(failures));
    }
    case "or":
      return some(condition.of.map(inner));
    case "and":
      return not(some(condition.of.map(inner).map(not)));
    case "not":
      return not(inner(condition.of));
    case "implies":
      return some([not(inner(condition.left)), inner(condition.right)]);
    case "iff": {
      const [left, right] = [inner(condition.left), inner(condition.right)];
      return left === undefined || right === undefined ? undefined : left === right;
    }
  }
}

/** The world with these variables, and no functions. */
export const worldOf = (values: Readonly<Record<string, Decimal>>): World => ({
  valueOf: (name) => values[name]!,
});

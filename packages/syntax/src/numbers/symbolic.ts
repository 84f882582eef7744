// A number as a sum of terms c · atoms · exp(exponent) · cos(angle), where the exponent and the angle are such sums too.
// Only true identities are used, so a number whose terms cancel is zero. Terms that do not cancel say nothing.
import { LimitError, Rational } from "@gpta/kernel";
import { floorDivide } from "./intervals.js";

/** Pi, a logarithm or an arctangent. Atoms with the same key have the same value. */
interface Atom {
  readonly key: string;
  readonly lnOf?: Symbolic;
  readonly atanOf?: Symbolic;
}

interface Term {
  readonly coefficient: Rational;
  /** Each atom with its power, which is not zero. */
  readonly atoms: readonly (readonly [Atom, bigint])[];
  readonly exponent: Symbolic;
  readonly angle: Symbolic;
  /** All but the coefficient, as text. */
  readonly key: string;
}

/** Its terms are sorted by their keys. An operation whose result is too long throws a `LimitError`. */
export type Symbolic = readonly Term[];

const MOST_TERMS: number = 100;
const MOST_ANGLES: number = 3;
const LONGEST_KEY: number = 2000;
const LARGEST_TRIAL_DIVISOR: bigint = 1000n;

const ratio = (top: bigint, bottom: bigint = 1n): Rational => new Rational(top, bottom);
const floorOf = ({ numerator, denominator }: Rational): bigint => floorDivide(numerator, denominator);
const keyOf = (x: Symbolic): string => x.map(({ coefficient, key }) => `${coefficient}${key}`).join("+");

function tooLong(): never {
  throw new LimitError("a symbolic form is too long");
}

function term(
  coefficient: Rational,
  { atoms = [], exponent = [], angle = [] }: Partial<Term> = {},
): Symbolic {
  if (coefficient.sign === 0) return [];
  const key = [
    ...atoms.map(([atom, power]) => `*${atom.key}^${power}`).sort(),
    exponent.length > 0 ? `*exp(${keyOf(exponent)})` : "",
    angle.length > 0 ? `*cos(${keyOf(angle)})` : "",
  ].join("");
  return key.length > LONGEST_KEY ? tooLong() : [{ coefficient, atoms, exponent, angle, key }];
}

export const constant = (value: Rational): Symbolic => term(value);
const atom = (one: Atom): Symbolic => term(ratio(1n), { atoms: [[one, 1n]] });
const lnAtom = (x: Symbolic): Symbolic => atom({ key: `ln(${keyOf(x)})`, lnOf: x });
const ONE: Symbolic = constant(ratio(1n));
export const PI: Symbolic = atom({ key: "pi" });

/** The rational c, if x is plainly c times `unit`, which is 1 or pi. */
export function multipleOf(x: Symbolic, unit: Symbolic = ONE): Rational | undefined {
  if (x.length === 0) return ratio(0n);
  return x.length === 1 && x[0]!.key === unit[0]!.key ? x[0]!.coefficient : undefined;
}

export function add(...parts: readonly Symbolic[]): Symbolic {
  const terms = new Map<string, Term>();
  for (const one of parts.flat()) {
    const like = terms.get(one.key);
    terms.set(one.key, like ? { ...one, coefficient: one.coefficient.add(like.coefficient) } : one);
  }
  const left = [...terms.values()].filter(({ coefficient }) => coefficient.sign !== 0);
  return left.length > MOST_TERMS ? tooLong() : left.sort((a, b) => (a.key < b.key ? -1 : 1));
}

export function scale(x: Symbolic, factor: Rational): Symbolic {
  return factor.sign === 0 ? [] : x.map((one) => ({ ...one, coefficient: one.coefficient.mul(factor) }));
}

export const negate = (x: Symbolic): Symbolic => scale(x, ratio(-1n));

function multiplyTerms(a: Term, b: Term): Symbolic {
  const powers = new Map(a.atoms.map((one) => [one[0].key, one]));
  for (const [one, power] of b.atoms) powers.set(one.key, [one, power + (powers.get(one.key)?.[1] ?? 0n)]);
  const atoms = [...powers.values()].filter(([, power]) => power !== 0n);
  const coefficient = a.coefficient.mul(b.coefficient);
  if (a.angle.length > 0 && b.angle.length > 0) {
    // 2 cos(a) cos(b) = cos(a + b) + cos(a - b)
    const waves = add(cos(add(a.angle, b.angle)), cos(add(a.angle, negate(b.angle))));
    const half = term(coefficient.mul(ratio(1n, 2n)), { atoms });
    return multiply(multiply(half, exp(add(a.exponent, b.exponent))), waves);
  }
  const angle = a.angle.length > 0 ? a.angle : b.angle;
  const exponent = add(a.exponent, b.exponent);
  return a.exponent.length > 0 && b.exponent.length > 0
    ? multiply(term(coefficient, { atoms, angle }), exp(exponent))
    : term(coefficient, { atoms, exponent, angle });
}

export function multiply(x: Symbolic, y: Symbolic): Symbolic {
  if (x.length * y.length > MOST_TERMS) tooLong();
  return add(...x.flatMap((a) => y.map((b) => multiplyTerms(a, b))));
}

function power(x: Symbolic, count: bigint): Symbolic {
  if (count <= 1n) return count === 0n ? ONE : x;
  const half = power(x, count / 2n);
  return multiply(multiply(half, half), power(x, count % 2n));
}

/** The reciprocal of one term without a cosine. */
function plainReciprocal(x: Symbolic): Symbolic | undefined {
  if (x.length !== 1 || x[0]!.angle.length > 0) return undefined;
  const { coefficient, atoms, exponent } = x[0]!;
  const inverted = atoms.map(([one, count]) => [one, -count] as const);
  return multiply(term(ratio(1n).div(coefficient), { atoms: inverted }), exp(negate(exponent)));
}

/** Of a number with this sign. 1/x = exp(-ln(x)). */
export function reciprocal(x: Symbolic, sign: 1n | -1n): Symbolic {
  return plainReciprocal(x) ?? scale(exp(negate(ln(scale(x, ratio(sign))))), ratio(sign));
}

/** The atom of a term that is just a multiple of one. */
function loneAtom({ atoms, exponent, angle }: Term): Atom | undefined {
  const isAlone = atoms.length === 1 && atoms[0]![1] === 1n && exponent.length + angle.length === 0;
  return isAlone ? atoms[0]![0] : undefined;
}

/** The x of a term c ln(x). */
const lnArgument = (one: Term): Symbolic | undefined => loneAtom(one)?.lnOf;

/** exp(c ln(b) + rest) = b^k exp((c - k) ln(b) + rest), with k the whole part of c. */
export function exp(x: Symbolic): Symbolic {
  for (const one of x) {
    const [base, count] = [lnArgument(one), floorOf(one.coefficient)];
    const factor = base && count !== 0n && (count > 0n ? base : plainReciprocal(base));
    if (!factor) continue;
    const rest = add(x, [{ ...one, coefficient: ratio(-count) }]);
    return multiply(power(factor, count > 0n ? count : -count), exp(rest));
  }
  return term(ratio(1n), { exponent: x });
}

/** As the sum of the logarithms of its small prime factors, and of what is left. */
function lnOfWhole(value: bigint): Symbolic {
  const parts: Symbolic[] = [];
  let rest = value;
  for (let divisor = 2n; divisor * divisor <= rest && divisor <= LARGEST_TRIAL_DIVISOR; divisor++) {
    let count = 0n;
    for (; rest % divisor === 0n; rest /= divisor) count++;
    if (count > 0n) parts.push(scale(lnAtom(constant(ratio(divisor))), ratio(count)));
  }
  return add(...parts, rest > 1n ? lnAtom(constant(ratio(rest))) : []);
}

/** Of a positive number. ln(c exp(a) rest) = ln(c) + a + ln(rest), for c > 0. */
export function ln(x: Symbolic): Symbolic {
  const { coefficient, exponent: first } = x[0]!;
  const size = coefficient.sign < 0 ? coefficient.neg() : coefficient;
  const exponent = x.length === 1 ? first : [];
  const rest = scale(x.length === 1 ? term(coefficient, { ...x[0], exponent: [] }) : x, ratio(1n).div(size));
  const ofSize = add(lnOfWhole(size.numerator), negate(lnOfWhole(size.denominator)));
  return add(ofSize, exponent, multipleOf(rest) ? [] : lnAtom(rest));
}

/** Of a positive number. */
export const root = (x: Symbolic, degree: number): Symbolic => exp(scale(ln(x), ratio(1n, BigInt(degree))));

/** cos(c pi)², for the c from 0 to 1/2 where it is rational and not 0. */
const SQUARED_COSINES: ReadonlyMap<string, Rational> = new Map([
  ["0", ratio(1n)],
  ["1/6", ratio(3n, 4n)],
  ["1/4", ratio(1n, 2n)],
  ["1/3", ratio(1n, 4n)],
]);

/** cos(y + atan(v)) = (cos(y) - v sin(y))/√(1 + v²), if x has such an arctangent, or its opposite. */
function cosBesideAtan(x: Symbolic): Symbolic | undefined {
  const one = x.find((part) => loneAtom(part)?.atanOf && /^-?1$/.test(`${part.coefficient}`));
  if (!one) return undefined;
  const [v, y] = [scale(loneAtom(one)!.atanOf!, one.coefficient), add(x, negate([one]))];
  const inverseLength = exp(scale(ln(add(ONE, multiply(v, v))), ratio(-1n, 2n)));
  return multiply(add(cos(y), negate(multiply(v, cos(complement(y))))), inverseLength);
}

/** cos(-x) = cos(x), and cos(x + pi) = -cos(x). */
export function cos(x: Symbolic): Symbolic {
  const withoutAtan = x.length <= MOST_ANGLES && cosBesideAtan(x);
  if (withoutAtan) return withoutAtan;
  const rest = x.filter(({ key }) => key !== PI[0]!.key);
  if (rest[0]?.coefficient.sign === -1) return cos(negate(x));
  const turns = multipleOf(add(x, negate(rest)), PI)!;
  // Beside a rest, the multiple of pi is brought into [0, 1); alone, into [-1/2, 1/2).
  const count = floorOf(rest.length > 0 ? turns : turns.add(ratio(1n, 2n)));
  const [left, sign] = [turns.sub(ratio(count)), ratio(count % 2n === 0n ? 1n : -1n)];
  if (rest.length > 0) return term(sign, { angle: add(rest, scale(PI, left)) });
  const size = left.sign < 0 ? left.neg() : left;
  if (`${size}` === "1/2") return [];
  const square = SQUARED_COSINES.get(`${size}`);
  return square ? scale(root(constant(square), 2), sign) : term(sign, { angle: scale(PI, size) });
}

/** The angle whose cosine is the sine of x. */
export const complement = (x: Symbolic): Symbolic => add(scale(PI, ratio(1n, 2n)), negate(x));

/** atan(tan(c pi)) = c pi for |c| < 1/2; atan(-x) = -atan(x); and atan(x) = pi/2 - atan(1/x) for x > 0. */
export function atan(x: Symbolic): Symbolic {
  if (x[0]?.coefficient.sign === -1) return negate(atan(negate(x)));
  for (const turns of SQUARED_COSINES.keys()) {
    const angle = scale(PI, Rational.parse(turns)!);
    if (keyOf(multiply(x, cos(angle))) === keyOf(cos(complement(angle)))) return angle;
  }
  const value = multipleOf(x);
  if (value && value.numerator > value.denominator) return complement(atan(constant(ratio(1n).div(value))));
  return atom({ key: `atan(${keyOf(x)})`, atanOf: x });
}

/** Whether the terms cancel, once they are multiplied by the sums that they are divided by. */
export function cancels(x: Symbolic, rounds: number = 10): boolean {
  if (x.length === 0) return true;
  const divisor = x
    .flatMap(({ exponent }) => exponent)
    .find((one) => one.coefficient.sign < 0 && lnArgument(one));
  if (!divisor || rounds === 0) return false;
  const factor = [{ ...divisor, coefficient: ratio(-floorOf(divisor.coefficient)) }];
  const cleared = x.map((one) =>
    multiply(term(one.coefficient, { ...one, exponent: [] }), exp(add(one.exponent, factor))),
  );
  return cancels(add(...cleared), rounds - 1);
}

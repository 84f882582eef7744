// Terms as sums of products, in which like factors cancel. It only suggests terms, so it may ignore where they are defined.
import { Rational } from "@gpta/kernel";
import { cached } from "@gpta/support";
import {
  add,
  decimal,
  divide,
  type Expression,
  keyOfTerm,
  mapParts,
  multiply,
  negate,
  nodesOf,
  powerOf,
  substitute,
  variable,
  whole,
} from "@gpta/syntax";

export interface Factor {
  /** A variable, a function at its arguments, a series, or a sum that is not multiplied out. */
  readonly base: Expression;
  readonly exponent: number;
}

export interface Product {
  readonly coefficient: Rational;
  /** By keys that equal bases share. */
  readonly factors: ReadonlyMap<string, Factor>;
}

/** A higher power is kept as it is written. */
const HIGHEST_POWER: number = 24;
/** So is a product that would have more addends. */
const MOST_ADDENDS: number = 2000;

export const rational = (value: number | bigint, parts: number | bigint = 1): Rational =>
  new Rational(BigInt(value), BigInt(parts));

export const constant = (coefficient: Rational): Product => ({ coefficient, factors: new Map() });

export const ONE: Product = constant(rational(1));

export const minus = (left: Expression, right: Expression): Expression => add([left, negate(right)]);

export const plus = (term: Expression, more: number): Expression => tidy(add([term, whole(more)]));

export const mentions = (term: Expression, name: string): boolean =>
  nodesOf([term]).some((node) => node.kind === "variable" && node.name === name);

/** The term, with a value for a variable. */
export const at = (term: Expression, name: string, value: Expression): Expression =>
  substitute(term, { kind: "variable", values: new Map([[name, value]]) });

/** The term, with `name + by` for a variable. */
export const shifted = (term: Expression, name: string, by: number): Expression =>
  at(term, name, plus(variable(name), by));

export function times(...products: Product[]): Product {
  const factors = new Map<string, Factor>();
  for (const [key, { base, exponent }] of products.flatMap((product) => [...product.factors])) {
    const total = exponent + (factors.get(key)?.exponent ?? 0);
    if (total === 0) factors.delete(key);
    else factors.set(key, { base, exponent: total });
  }
  return { coefficient: products.reduce((all, one) => all.mul(one.coefficient), rational(1)), factors };
}

export function raised(
  { coefficient: { numerator, denominator }, factors }: Product,
  power: number,
): Product {
  if (power === 0) return ONE;
  const [above, below] = [numerator, denominator].map((part) => part ** BigInt(Math.abs(power)));
  return {
    coefficient: power > 0 ? rational(above!, below) : rational(below!, above || 1),
    factors: new Map([...factors].map(([key, one]) => [key, { ...one, exponent: one.exponent * power }])),
  };
}

/** The product of the factors that pass a test, without the coefficient. */
export const factorsWhere = ({ factors }: Product, test: (factor: Factor) => boolean): Product => ({
  ...ONE,
  factors: new Map([...factors].filter(([, factor]) => test(factor))),
});

/** What like products share. It is empty for a number. */
export const keyOfFactors = ({ factors }: Product): string =>
  Array.from(factors, ([key, { exponent }]) => `${key}^${exponent}`)
    .sort()
    .join("*");

const keyOfSum = (addends: readonly Product[]): string =>
  `(${addends.map((one) => `${one.coefficient} ${keyOfFactors(one)}`).join(" + ")})`;

/** Terms with one normal form have one key. */
export const keyOf = (term: Expression): string => keyOfSum(addendsOf(term));

/** Joins like products, and sorts them with the number last. */
export function collected(addends: readonly Product[]): Product[] {
  const like = new Map<string, Product>();
  for (const one of addends) {
    const key = keyOfFactors(one);
    like.set(key, { ...one, coefficient: one.coefficient.add(like.get(key)?.coefficient ?? rational(0)) });
  }
  const keys = [...like.keys()].sort().reverse();
  return keys.map((key) => like.get(key)!).filter(({ coefficient }) => coefficient.sign !== 0);
}

export const timesSum = (left: readonly Product[], right: readonly Product[]): Product[] =>
  collected(left.flatMap((one) => right.map((other) => times(one, other))));

/** A bound on the length of the product, once it is multiplied out. */
function mostAddendsOf({ factors }: Product): number {
  let count = 1;
  for (const { base, exponent } of factors.values())
    for (let i = 1; base.kind === "add" && i <= exponent; i++) count *= (base.of.length - 1 + i) / i;
  return count;
}

/** Multiplies out the sums above the line, and the powers of roots. */
export function expanded(product: Product): Product[] {
  if (mostAddendsOf(product) > MOST_ADDENDS) return collected([product]);
  for (const [key, { base, exponent }] of product.factors) {
    const degree = base.kind === "apply" && base.name === "root" ? integerOf(base.args[1]!)! : undefined;
    const count = degree ? Math.trunc(exponent / degree) * degree : 0;
    const without = (power: number): Product =>
      times(product, { ...ONE, factors: new Map([[key, { base, exponent: -power }]]) });
    if (base.kind === "apply" && count !== 0)
      return expanded(times(without(count), raised(productOf(base.args[0]!), count / degree!)));
    if (base.kind === "add" && exponent > 0) return timesSum(expanded(without(1)), addendsOf(base));
  }
  return collected([product]);
}

const sums: WeakMap<Expression, Product[]> = new WeakMap();

export const addendsOf = (term: Expression): Product[] =>
  cached(sums, term, () =>
    term.kind === "add" ? collected(term.of.flatMap(addendsOf)) : expanded(productOf(term)),
  );

function greatestDivisor(a: bigint, b: bigint): bigint {
  return b === 0n ? (a < 0n ? -a : a) : greatestDivisor(b, a % b);
}

/** The largest number of which all of these are whole multiples. */
export function commonMeasure(numbers: readonly Rational[]): Rational {
  return numbers.reduce(
    (a, b) =>
      rational(
        greatestDivisor(a.numerator * b.denominator, b.numerator * a.denominator),
        a.denominator * b.denominator,
      ),
    rational(0),
  );
}

const single = (key: string, base: Expression): Product => ({
  ...ONE,
  factors: new Map([[key, { base, exponent: 1 }]]),
});

/** A sum as one factor, whose coefficients are whole and coprime. */
export function asFactor(addends: readonly Product[]): Product {
  if (addends.length < 2) return addends[0] ?? constant(rational(0));
  const measure = constant(commonMeasure(addends.map(({ coefficient }) => coefficient)));
  const scaled = addends.map((one) => times(one, raised(measure, -1)));
  return times(measure, single(keyOfSum(scaled), termOfSum(scaled)));
}

/** term (term − 1) …, with so many factors. */
export const falling = (term: Expression, count: number): Expression =>
  multiply(Array.from({ length: count }, (_, i) => plus(term, -i)));

function productOfFunction(term: Expression & { kind: "apply" | "call" }): Product {
  const { kind, name, args } = term;
  const last = args.length > 0 ? integerOf(args.at(-1)!) : undefined;
  if (kind === "apply" && last !== undefined && Math.abs(last) <= HIGHEST_POWER) {
    if (name === "power") return raised(productOf(args[0]!), last);
    if (name === "factorial" && last >= 0) return productOf(falling(args[0]!, last));
    if (name === "binom")
      return productOf(last < 0 ? whole(0) : divide(falling(args[0]!, last), falling(args[1]!, last)));
    if (name === "ln" && last === 1) return constant(rational(0));
    if (name === "exp" && last === 0) return ONE;
  }
  // The translation does not cancel inside an argument, so one with a divisor has to stay as it is. So does
  // one that is rounded, which might otherwise be seen to be whole.
  const divides = (arg: Expression): boolean =>
    addendsOf(arg).some(({ factors }) => [...factors.values()].some(({ exponent }) => exponent < 0));
  const tidied = args.map((arg) => (divides(arg) || name === "floor" || name === "ceil" ? arg : tidy(arg)));
  return single(`${kind} ${name}${args.map(keyOf).join("")}`, { kind, name, args: tidied });
}

export function productOf(term: Expression): Product {
  switch (term.kind) {
    case "number":
      return constant(decimal(term.text));
    case "variable":
    case "bound":
      return single(term.name, term);
    case "add":
      return asFactor(addendsOf(term));
    case "negate":
      return times(constant(rational(-1)), productOf(term.of));
    case "multiply":
      return times(...term.of.map(productOf));
    case "divide":
      return times(productOf(term.dividend), raised(productOf(term.divisor), -1));
    case "apply":
    case "call":
      return productOfFunction(term);
    case "series": {
      const tidied = { ...term, from: tidy(term.from), to: tidy(term.to) };
      return single(keyOfTerm(tidied), tidied);
    }
  }
}

export function termOfProduct({ coefficient: { numerator, denominator }, factors }: Product): Expression {
  const side = (number: bigint, sign: number): Expression[] => [
    ...(number === 1n ? [] : [whole(number)]),
    ...[...factors.values()].flatMap(({ base, exponent }) => {
      const power = sign * exponent;
      return power < 0 ? [] : power === 1 ? base : powerOf(base, whole(power));
    }),
  ];
  const [above, below] = [side(numerator < 0n ? -numerator : numerator, 1), side(denominator, -1)];
  const size = below.length === 0 ? multiply(above) : divide(multiply(above), multiply(below));
  return numerator < 0n ? negate(size) : size;
}

export const termOfSum = (addends: readonly Product[]): Expression =>
  add(addends.toSorted((a, b) => b.coefficient.sign - a.coefficient.sign).map(termOfProduct));

/** The term multiplied out. */
export const tidy = (term: Expression): Expression => termOfSum(addendsOf(term));

/** The term multiplied out, also inside its functions. To a translation, these may then be other terms. */
export function simplified(term: Expression): Expression {
  const inner = term.kind === "series" ? term : mapParts(term, simplified);
  const [arg] = inner.kind === "apply" && inner.name === "ln" ? inner.args : [];
  return arg?.kind === "apply" && arg.name === "exp" ? arg.args[0]! : tidy(inner);
}

/** The term as one quotient of products. */
export const cancelled = (term: Expression): Expression => termOfProduct(productOf(term));

export function numberOf(term: Expression): Rational | undefined {
  const [first, ...others] = addendsOf(term);
  if (others.length > 0 || first?.factors.size) return undefined;
  return first?.coefficient ?? rational(0);
}

export function integerOf(term: Expression): number | undefined {
  const number = numberOf(term);
  return number?.denominator === 1n ? Number(number.numerator) : undefined;
}

/** a − b, if that is a whole number. */
export const offset = (a: Expression, b: Expression): number | undefined => integerOf(minus(a, b));

/** The term as `slope · of + rest`, where neither has `of`, a variable or a function, inside. */
export function linearIn(
  term: Expression,
  of: Expression,
): { slope: Expression; rest: Expression } | undefined {
  const inverse = raised(productOf(of), -1);
  const [key] = inverse.factors.keys();
  const own = addendsOf(term).filter(({ factors }) => factors.has(key!));
  const slope = termOfSum(own.map((one) => times(one, inverse)));
  const rest = termOfSum(addendsOf(term).filter((one) => !own.includes(one)));
  const isInside = nodesOf([slope, rest]).some(
    (node) => node.kind === of.kind && productOf(node).factors.has(key!),
  );
  return isInside ? undefined : { slope, rest };
}

/** The value of `of` at which a term that is linear in it is 0. */
export function rootIn(term: Expression, of: Expression): Expression | undefined {
  const line = linearIn(term, of);
  return line && integerOf(line.slope) !== 0 ? tidy(negate(divide(line.rest, line.slope))) : undefined;
}

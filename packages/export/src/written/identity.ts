// A sum of the kernel's, solved for the gap between the two sides of what is to be shown, and with its denominators
// put back.
import { compare, Polynomial, Rational, variablesOf } from "@gpta/kernel";
import { cached } from "@gpta/support";
import { add, divide, type Expression, multiply, negate, whole } from "@gpta/syntax";
import type { Sum } from "./argument.js";
import { constantOf, type Factor, keyOf, quotientOf } from "./factoring.js";
import type { Sign } from "./facts.js";
import { type Notation, scaled } from "./notation.js";
import { isWord, lengthOf, raised, ZERO } from "./terms.js";

/** `factor` times `gap` equals `right`. The factor is not negative, and is positive unless `right` is. */
export interface Identity {
  readonly factor: Expression | undefined;
  readonly gap: Expression;
  readonly right: Expression;
  /** Terms that are 0, and that `right` goes without, since a reader substitutes their equations. */
  readonly omitted?: Expression | undefined;
  /** What is left of `right` without its terms that are 0, if it has any. */
  readonly value?: Expression | undefined;
  /** What the gap equals, if that is a number. */
  readonly number?: Rational | undefined;
  /** The author's divisors on whose positive sign it rests, unless one of its facts says so. */
  readonly divisors?: readonly Expression[];
  readonly terms: number;
  /** Each term is a number, or a number times a fact. */
  readonly isLinear?: boolean;
  readonly is: ">" | ">=" | "=";
}

/** A number times powers, whose exponents may be negative. */
class Product {
  readonly #powers: Map<string, { base: Expression; exponent: number }> = new Map();

  constructor(
    readonly notation: Notation,
    public number: Rational,
  ) {}

  #raise(key: string, base: Expression, exponent: number): void {
    cached(this.#powers, key, () => ({ base, exponent: 0 })).exponent += exponent;
  }

  times(factors: readonly Factor[], power: number = 1): this {
    for (const { polynomial, exponent } of factors) {
      const number = constantOf(polynomial);
      if (!number) this.#raise(keyOf(polynomial), this.notation.term(polynomial), exponent * power);
      for (let i = 0; number && i < Math.abs(exponent * power); i++)
        this.number = power > 0 ? this.number.mul(number) : this.number.div(number);
    }
    return this;
  }

  timesFact({ key, polynomial, gap, factors, formula }: Sign): this {
    const letter = this.notation.isUnwritten(formula) ? this.notation.letterFor(polynomial) : undefined;
    this.#raise(factors.length === 0 ? keyOf(polynomial) : key, letter ?? gap, 1);
    return this.times(factors);
  }

  /** How many factors it has beside its number. */
  get size(): number {
    return [...this.#powers.values()].reduce((sum, { exponent }) => sum + Math.abs(exponent), 0);
  }

  /** By their keys, the factors with an odd exponent. */
  get oddFactors(): [string, Expression][] {
    return [...this.#powers].flatMap(([key, { base, exponent }]) =>
      exponent % 2 === 0 ? [] : [[key, base]],
    );
  }

  /** Divides by the powers of another product. */
  over(other: Product): void {
    for (const [key, { base, exponent }] of other.#powers) this.#raise(key, base, -exponent);
  }

  /** The factors above the bar, or those below it. The short ones come first. */
  factors(side: 1 | -1): Expression[] {
    return [...this.#powers.values()]
      .filter(({ exponent }) => exponent * side > 0)
      .map(({ base, exponent }) => raised(base, exponent * side))
      .sort((a, b) => +(a.kind === "add") - +(b.kind === "add") || lengthOf(a) - lengthOf(b));
  }
}

/** The sum of the products. Those with one denominator share its bar. */
function sumOf(products: readonly Product[]): Expression {
  const groups = new Map<string, Product[]>();
  for (const one of products) cached(groups, JSON.stringify(one.factors(-1)), () => []).push(one);
  const addends = [...groups.values()].flatMap((group) => {
    const below = group[0]!.factors(-1);
    const above = group.map((one) => scaled(one.number, one.factors(1)));
    if (below.length === 0) return above;
    if (group.length > 1) return [divide(add(above), multiply(below))];
    const { numerator, denominator, sign } = group[0]!.number;
    const top = scaled(new Rational(sign < 0 ? -numerator : numerator), group[0]!.factors(1));
    const size = divide(top, multiply(denominator === 1n ? below : [whole(denominator), ...below]));
    return [sign < 0 ? negate(size) : size];
  });
  return add(addends);
}

function productOf(notation: Notation, { weight, square, facts }: Sum["products"][number]): Product {
  const { number, factors } = notation.factored(square);
  const product = new Product(notation, weight.mul(number).mul(number)).times(factors, 2);
  return facts.reduce((all, fact) => all.timesFact(fact), product);
}

const isPositive = ({ square, facts }: Sum["products"][number]): boolean =>
  square.isConstant && facts.every(({ kind }) => kind === ">");

/** The sum of the products as one, if a reader sees that each of its factors is positive. */
function divisorOf(notation: Notation, products: Sum["products"]): Product | undefined {
  if (products.length === 1 && isPositive(products[0]!)) return productOf(notation, products[0]!);
  const total = Polynomial.sum(
    products.map(({ weight, square, facts }) =>
      facts.reduce(
        (all, fact) => all.mul(fact.polynomial),
        square.mul(square).mul(Polynomial.constant(weight)),
      ),
    ),
  );
  const { number, factors } = notation.factored(total);
  const isSimple =
    products.some(isPositive) &&
    total.terms.every(({ coefficient }) => coefficient.sign > 0) &&
    variablesOf([compare(total, ">", total)]).length === 1;
  const arePositive = factors.every(({ polynomial }) => notation.isPositiveDivisor(keyOf(polynomial)));
  const isPlain = number.sign > 0 && (isSimple || arePositive);
  return isPlain ? new Product(notation, number).times(factors) : undefined;
}

/** The identity for a gap that is a positive number once its denominators cancel, as in (1 + q)/(1 + q). */
export function cancelling({ polynomial, gap, factors }: Sign): Identity | undefined {
  if (factors.length === 0) return undefined;
  const below = factors.flatMap(({ polynomial: one, exponent }) => Array<Polynomial>(exponent).fill(one));
  const quotient = quotientOf(
    polynomial,
    below.reduce((all, one) => all.mul(one)),
  );
  const number = quotient && constantOf(quotient);
  if (number?.sign !== 1) return undefined;
  return { factor: undefined, gap, right: scaled(number, []), number, terms: 1, is: ">" };
}

/** Whether an equation gives the value of one of its variables. */
function isSolved({ polynomial: { terms } }: Sign): boolean {
  const isAlone = (name: string): boolean =>
    terms.filter(({ variables }) => variables.includes(name)).length === 1;
  return terms.some(({ variables }) => variables.length === 1 && isAlone(variables[0]!));
}

/** Whether the sum can be solved for a fact, which it can if no product has it twice. */
export const isLinearIn = ({ products }: Sum, denial: Sign): boolean =>
  denial.kind !== "=" && products.every(({ facts }) => facts.indexOf(denial) === facts.lastIndexOf(denial));

/**
 * The identity that shows `shown`, whose polynomial is minus that of the `denial`. Without them, the gap is 0, and so
 * the identity is absurd.
 */
export function identityOf(notation: Notation, sum: Sum, goal?: { denial: Sign; shown: Sign }): Identity {
  const hasDenial = ({ facts }: Sum["products"][number]): boolean => !!goal && facts.includes(goal.denial);
  const rest = sum.products.filter((one) => !hasDenial(one));
  // Whoever multiplies out puts x for sqrt(x)^2 on the way.
  const isSilent = ({ source, formula }: Sign): boolean =>
    source.kind === "notation" ||
    (!!goal && source.kind === "known" && !!source.isOfRoot) ||
    isWord(notation.condition(formula), true);
  const equations = sum.multiples.filter(({ fact }) => !isSilent(fact));
  const vanishing = equations.map(({ times, fact }) => {
    const { number, factors } = notation.factored(times);
    return new Product(notation, number).times(factors).timesFact(fact);
  });
  const products = [...rest.map((one) => productOf(notation, one)), ...vanishing];
  const terms = products.length;
  if (!goal) return { factor: undefined, gap: ZERO, right: sumOf(products), terms, is: ">" };

  const own = sum.products
    .filter(hasDenial)
    .map((one) => ({ ...one, facts: one.facts.filter((fact) => fact !== goal.denial) }));
  const cofactors = own.map((one) => productOf(notation, one));
  const divisor = divisorOf(notation, own);
  const scale = (divisor ?? cofactors[0]!).number;
  for (const one of cofactors) one.number = one.number.div(scale);
  for (const one of products) {
    one.number = one.number.div(scale);
    one.times(goal.shown.factors, -1);
    if (divisor) one.over(divisor);
  }
  const lasting = products.slice(0, rest.length);
  const isSubstituted =
    rest.length > 0 &&
    equations.length > 0 &&
    equations.length <= 3 &&
    equations.every(({ fact }) => isSolved(fact));
  const isNumber = divisor && lasting.every(({ size }) => size === 0);
  const cited = new Set(sum.products.flatMap(({ facts }) => facts.map(({ key }) => key)));
  const divisors = [...new Map(lasting.flatMap((one) => one.oddFactors))].filter(
    ([key]) => notation.isPositiveDivisor(key) && !cited.has(`>${key}`),
  );
  return {
    divisors: divisors.map(([, base]) => base),
    number: isNumber ? lasting.reduce((all, one) => all.add(one.number), new Rational(0n)) : undefined,
    factor: divisor ? undefined : sumOf(cofactors),
    gap: goal.shown.gap,
    right: sumOf(isSubstituted ? lasting : products),
    omitted: isSubstituted ? sumOf(products.slice(rest.length)) : undefined,
    value: vanishing.length > 0 ? sumOf(lasting) : undefined,
    terms: isSubstituted ? rest.length : terms,
    isLinear: !!divisor && products.every(({ size }) => size <= 1),
    is: rest.some(isPositive) ? ">" : rest.length > 0 ? ">=" : "=",
  };
}

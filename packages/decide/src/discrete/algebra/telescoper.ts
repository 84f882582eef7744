// Gosper's algorithm with unknown multipliers, as Zeilberger's uses it. The members are sorted into classes
// p(k) H(k), with a polynomial p. Where H(k + 1)/H(k) = a(k)/b(k), a polynomial x with p(k) = a(k) x(k + 1) − b(k − 1) x(k)
// gives the class's part of g, b(k − 1) x(k) H(k). In any other class the members have to cancel. The multipliers and each x
// have unknown numbers for coefficients, also of the other variables, so one linear system over the rationals finds all.
import { cached } from "@gpta/support";
import { add, type Expression, multiply, nodesOf, powerOf, variable } from "@gpta/syntax";
import { Echelon, type Vector } from "./echelon.js";
import { isApplied, overHeads, ratio } from "./families.js";
import {
  addendsOf,
  asFactor,
  collected,
  constant,
  expanded,
  type Factor,
  factorsWhere,
  integerOf,
  keyOfFactors,
  linearIn,
  mentions,
  ONE,
  type Product,
  plus,
  productOf,
  raised,
  rational,
  shifted,
  termOfProduct,
  termOfSum,
  times,
  timesSum,
} from "./normal-form.js";

/** The members, times the multipliers, add up to g(k + 1) − g(k). */
export interface Telescoper {
  readonly multipliers: readonly Expression[];
  readonly g: Expression;
}

const HIGHEST_DEGREE: number = 6;
const MOST_UNKNOWNS: number = 500;
const MINUS_ONE: Product = constant(rational(-1));

/** An addend of the member with this number. */
interface Addend {
  readonly member: number;
  readonly product: Product;
}

interface Class {
  /** The polynomial p of each member. */
  readonly polynomials: readonly Product[][];
  /** If H is hypergeometric: a(k), b(k − 1), and b(k − 1) H(k). */
  readonly gosper?: { readonly a: Product[]; readonly b: Product[]; readonly carrier: Product } | undefined;
}

/** The factors that have k inside a function or a series. */
const kernelOf = (product: Product, k: string): Product =>
  factorsWhere(product, ({ base }) =>
    nodesOf([base]).some((node) =>
      "args" in node || node.kind === "series"
        ? mentions(node, k) && !(isApplied(node, "power") && integerOf(node.args[1]!) !== undefined)
        : false,
    ),
  );

const moved = (product: Product, k: string, by: number): Product =>
  productOf(shifted(termOfProduct(product), k, by));

/** u(k + 1) is u(k) and a difference. So a class that is another one, shifted, is moved onto that. */
function withoutShifts(addends: readonly Addend[], k: string): { addends: Addend[]; differences: Addend[] } {
  const keys = new Set(addends.map(({ product }) => keyOfFactors(kernelOf(product, k))));
  const differences: Addend[] = [];
  const lowered = addends.map(({ member, product }) => {
    const kernel = kernelOf(product, k);
    const by = [3, 2, 1].find(
      (one) => kernel.factors.size > 0 && keys.has(keyOfFactors(moved(kernel, k, -one))),
    );
    for (let i = 1; i <= (by ?? 0); i++) differences.push({ member, product: moved(product, k, -i) });
    return { member, product: by ? moved(product, k, -by) : product };
  });
  return { addends: lowered, differences };
}

function classOf(addends: readonly Addend[], count: number, k: string): Class {
  const kernel = kernelOf(addends[0]!.product, k);
  const divisors = new Map<string, Factor>();
  for (const [key, factor] of addends.flatMap(({ product }) => [...product.factors]))
    if (!kernel.factors.has(key) && factor.exponent < (divisors.get(key)?.exponent ?? 0))
      divisors.set(key, factor);
  const h = times(kernel, { ...ONE, factors: divisors });
  const polynomials = Array.from({ length: count }, (_, i) =>
    addends.flatMap(({ member, product }) => (member === i ? expanded(times(product, raised(h, -1))) : [])),
  );
  const quotient = productOf(ratio(shifted(termOfProduct(h), k, 1), termOfProduct(h)));
  if (kernelOf(quotient, k).factors.size > 0) return { polynomials };
  const b = raised(
    factorsWhere(quotient, ({ exponent }) => exponent < 0),
    -1,
  );
  const before = moved(b, k, -1);
  const gosper = { a: expanded(times(quotient, b)), b: expanded(before), carrier: times(before, h) };
  return { polynomials, gosper };
}

/** y · y^(n − k) becomes y^(n − k + 1), which is still defined at k = n + 1 where y is 0. */
function withFallingPowersRaised(product: Product, k: string): Expression {
  let rest = product;
  for (const { base: power, exponent } of product.factors.values()) {
    if (!isApplied(power, "power") || exponent !== 1) continue;
    const [base, count] = power.args as [Expression, Expression];
    const slope = integerOf(linearIn(count, variable(k))?.slope ?? count) ?? 0;
    if (slope >= 0) continue;
    const old = times(productOf(power), raised(productOf(base), -slope));
    rest = times(rest, raised(old, -1), productOf(powerOf(base, plus(count, -slope))));
  }
  return termOfProduct(rest);
}

/** The products of up to so many of the factors, by rising degree. */
function monomials(factors: readonly Product[], degree: number): Product[] {
  let all = [ONE];
  for (let d = 0; d < degree; d++) {
    const higher = all.flatMap((one) => factors.map((factor) => times(one, factor)));
    all = [...new Map([...all, ...higher].map((one) => [keyOfFactors(one), one])).values()];
  }
  return all;
}

/** An unknown number: the coefficient of a monomial, in the x of a class or in the multiplier of a member. */
interface Unknown {
  readonly owner: Class | number;
  readonly monomial: Product;
  /** What it adds to each class's equation. */
  readonly adds: (one: Class) => Product[];
}

function unknownsOf(
  classes: readonly Class[],
  count: number,
  k: string,
  parameters: readonly Product[],
): Unknown[] {
  const degreeOf = (sum: readonly Product[]): number =>
    Math.max(0, ...sum.map(({ factors }) => factors.get(k)?.exponent ?? 0));
  const ofClasses = classes.flatMap((owner) => {
    if (!owner.gosper) return [];
    const { a, b } = owner.gosper;
    const degree = degreeOf(owner.polynomials.flat()) - degreeOf([...a, ...b]) + 1;
    return monomials([productOf(variable(k))], Math.max(degree, 1)).flatMap((power) => {
      const difference = [
        ...timesSum(b, [power]),
        ...timesSum(a, expanded(times(MINUS_ONE, moved(power, k, 1)))),
      ];
      return parameters.map((parameter) => ({
        owner,
        monomial: times(parameter, power),
        adds: (one: Class) => (one === owner ? timesSum(difference, [parameter]) : []),
      }));
    });
  });
  const ofMembers = Array.from({ length: count }, (_, owner) =>
    parameters.map((monomial) => ({
      owner,
      monomial,
      adds: (one: Class) => timesSum(one.polynomials[owner]!, [monomial]),
    })),
  );
  return [...ofClasses, ...ofMembers.flat()];
}

/** The first solution in which the multiplier of the member `last` is not 0. */
function solve(classes: readonly Class[], unknowns: readonly Unknown[], last: number): Vector | undefined {
  const echelon = new Echelon();
  for (const [i, { owner, adds }] of unknowns.entries()) {
    const column = classes.flatMap((one, row) =>
      adds(one).map((addend) => [`${row} ${keyOfFactors(addend)}`, addend.coefficient] as const),
    );
    const weights = echelon.add(`${i}`, new Map(column));
    if (weights && owner === last) return weights;
  }
  return undefined;
}

/** Multipliers without the variable k, of which the last is not 0, for which the members telescope. */
export function telescoperOf(members: readonly Expression[], k: string): Telescoper | undefined {
  const all = overHeads(members).flatMap((term, member) =>
    addendsOf(term).map((product) => ({ member, product })),
  );
  const { addends, differences } = withoutShifts(all, k);
  const groups = new Map<string, Addend[]>();
  for (const addend of addends)
    cached(groups, keyOfFactors(kernelOf(addend.product, k)), () => []).push(addend);
  const classes = Array.from(groups.values(), (group) => classOf(group, members.length, k));
  const inEquations = classes.flatMap(({ polynomials, gosper }) =>
    [polynomials, gosper?.a ?? [], gosper?.b ?? []].flat(2),
  );
  const factors = new Map(inEquations.flatMap((product) => [...product.factors]));
  factors.delete(k);
  const variables = Array.from(factors.values(), ({ base }) => productOf(base));

  for (let degree = 0; degree <= (variables.length > 0 ? HIGHEST_DEGREE : 0); degree++) {
    const unknowns = unknownsOf(classes, members.length, k, monomials(variables, degree));
    if (unknowns.length > MOST_UNKNOWNS) break;
    const weights = solve(classes, unknowns, members.length - 1);
    if (!weights) continue;
    const polynomialOf = (owner: Unknown["owner"]): Product[] =>
      collected(
        Array.from(weights).flatMap(([i, weight]) =>
          unknowns[Number(i)]!.owner === owner ? times(constant(weight), unknowns[Number(i)]!.monomial) : [],
        ),
      );
    const multipliers = members.map((_, i) => termOfSum(polynomialOf(i)));
    const ofClasses = classes
      .filter((one) => polynomialOf(one).length > 0)
      .map((one) => withFallingPowersRaised(times(asFactor(polynomialOf(one)), one.gosper!.carrier), k));
    const ofShifts = differences.map(({ member, product }) =>
      multiply([multipliers[member]!, termOfProduct(product)]),
    );
    return { multipliers, g: add([...ofClasses, ...ofShifts]) };
  }
  return undefined;
}

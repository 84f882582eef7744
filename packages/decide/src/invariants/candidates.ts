// Simple facts that may hold of every state. They are guesses: the search keeps those that it needs and can prove.
import {
  type Comparison,
  compare,
  evaluate,
  type Formula,
  holds,
  Polynomial,
  type Rational,
  variablesOf,
  withinLimits,
} from "@gpta/kernel";

/** Values of a relation's parameters that really occur. A value that is not rational is left out. */
export type Sample = ReadonlyMap<string, Rational>;

/** Past this many parameters, comparing each with each makes too many guesses. */
const MOST_COMPARED: number = 16;
const MOST_PAIRED: number = 4;
const MOST_CONSTANTS: number = 6;

/** The weaker comparison first: it is the easier one to prove. */
const ORDERS: readonly Comparison[] = [">=", "<=", ">", "<"];

function comparisons(left: Polynomial, right: Polynomial): Formula[] {
  return ORDERS.map((is) => compare(left, is, right));
}

/** The parts of a formula that must all hold. */
export function conjuncts(formula: Formula): Formula[] {
  return formula.kind === "and" ? formula.of.flatMap(conjuncts) : [formula];
}

export function signsOf(parameters: readonly string[]): Formula[] {
  return parameters.flatMap((name) => comparisons(Polynomial.variable(name), Polynomial.constant(0)));
}

/** Each parameter against 1, −1 and the given numbers. */
export function boundsOf(parameters: readonly string[], numbers: readonly Rational[]): Formula[] {
  const others = numbers.filter((number) => !["0", "1", "-1"].includes(`${number}`));
  const distinct = new Map(others.map((number) => [`${number}`, number]));
  return [1, -1, ...distinct.values()].flatMap((bound) =>
    parameters.flatMap((name) => comparisons(Polynomial.variable(name), Polynomial.constant(bound))),
  );
}

/** Each parameter against each other one, and against `count` times it, as a sum is bounded by its largest term. */
export function ordersOf(parameters: readonly string[], count?: string): Formula[] {
  const variables = parameters.slice(0, MOST_COMPARED).map((name) => Polynomial.variable(name));
  const plain = variables.flatMap((a, i) => variables.slice(i + 1).flatMap((b) => comparisons(a, b)));
  if (count === undefined) return plain;
  const others = variables.filter((_, i) => parameters[i] !== count);
  const multiples = others.flatMap((a) =>
    others.flatMap((b) => (a === b ? [] : comparisons(a, b.mul(Polynomial.variable(count))).slice(0, 2))),
  );
  return [...plain, ...multiples];
}

/** That two terms are in the same order as two fixed variables, or in the opposite one, as aⁿ and bⁿ are to a and b. */
export function likeOrdersOf(fixed: readonly string[], changing: readonly string[]): Formula[] {
  const differences = (names: readonly string[]): Polynomial[] =>
    names.flatMap((a, i) =>
      names.slice(i + 1).map((b) => Polynomial.variable(a).sub(Polynomial.variable(b))),
    );
  const [firsts, seconds] = [
    differences(fixed.slice(0, MOST_PAIRED)),
    differences(changing.slice(0, MOST_PAIRED)),
  ];
  return firsts.flatMap((a) =>
    seconds.flatMap((b) => comparisons(a.mul(b), Polynomial.constant(0)).slice(0, 2)),
  );
}

/** Whether no sample that has all of the formula's variables is against it. */
export function fitsSamples(formula: Formula, samples: readonly Sample[]): boolean {
  const names = variablesOf([formula]);
  return samples.every((sample) => {
    if (!names.every((name) => sample.has(name))) return true;
    const sign = (polynomial: Polynomial): number => evaluate(polynomial, (name) => sample.get(name)!).sign;
    return withinLimits(() => holds(formula, sign)) ?? true;
  });
}

/** The first few numbers that the formulas compare something with, or add. */
export function constantsOf(formulas: readonly Formula[]): Rational[] {
  const numbers = formulas.flatMap((formula) => {
    if (formula.kind !== "compare") return constantsOf([formula.of].flat());
    const terms = [...formula.left.terms, ...formula.right.terms];
    return terms.filter(({ variables }) => variables.length === 0).map(({ coefficient }) => coefficient);
  });
  return [...new Map(numbers.map((number) => [`${number}`, number])).values()].slice(0, MOST_CONSTANTS);
}

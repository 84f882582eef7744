// The prover takes small steps. Where a claim is just a sum of products, a person would put that sum in its place.
import { Polynomial, type Proof, Rational } from "@gpta/kernel";
import { type Argument, argumentOf, type Case, type Claim, type Sum } from "./argument.js";
import { constantOf, keyOf } from "./factoring.js";
import type { Fact, Sign } from "./facts.js";
import type { Notation } from "./notation.js";
import { simplified } from "./simplifying.js";
import { lengthOf } from "./terms.js";

type Product = Sum["products"][number];

/** A sum takes in a claim of several terms only if it stays about this short, in characters. */
const LONGEST: number = 170;

function mapCases(argument: Argument, change: (inner: Argument) => Argument): Argument {
  const inCase = <T extends Case>(one: T): T => ({ ...one, argument: change(one.argument) });
  let { ending } = argument;
  if (ending.kind === "split") ending = { ...ending, cases: ending.cases.map(inCase) };
  if (ending.kind === "search")
    ending = {
      ...ending,
      clauses: ending.clauses.map((one) => (one.proof ? { ...one, proof: inCase(one.proof) } : one)),
    };
  return argumentOf(argument.claims.map(inCase), ending);
}

function mapSums(argument: Argument, using: Fact, change: (sum: Sum) => Sum): Argument {
  if (!argument.uses.has(using)) return argument;
  const { claims, ending } = argument;
  const outer = ending.kind === "sum" ? { ...argument, claims, ending: change(ending) } : argument;
  return mapCases(outer, (inner) => mapSums(inner, using, change));
}

/** The weight of a product whose square is that of a number. */
const weightOf = ({ weight, square }: Product): Rational => weight.mul(constantOf(square.mul(square))!);

/** The terms that add up to the polynomial of a claim, if its proof is no more than that. */
function termsOf({ facts: [denial, more], gives, argument: { claims, ending } }: Claim): Sum | undefined {
  if (more || gives.length > 1 || claims.length > 0 || ending.kind !== "sum") return undefined;
  const own = ending.products.filter(({ facts }) => facts.includes(denial as Sign));
  if (own.length === 0 || own.some(({ square, facts }) => facts.length > 1 || !square.isConstant))
    return undefined;
  const scale = new Rational(1n).div(own.map(weightOf).reduce((a, b) => a.add(b)));
  return {
    kind: "sum",
    products: ending.products.flatMap((one) =>
      own.includes(one) ? [] : [{ ...one, weight: one.weight.mul(scale) }],
    ),
    multiples: ending.multiples.map((one) => ({ ...one, times: one.times.mul(Polynomial.constant(scale)) })),
  };
}

/** The sum with like terms added up. */
function collected({ products, multiples }: Omit<Sum, "kind">): Sum {
  const byKey = new Map<string, Product>();
  for (const one of products) {
    const plain = one.square.isConstant
      ? { ...one, weight: weightOf(one), square: Polynomial.constant(1) }
      : one;
    const key = [keyOf(plain.square), ...one.facts.map((fact) => fact.key + fact.source.kind).sort()].join();
    byKey.set(key, { ...plain, weight: plain.weight.add(byKey.get(key)?.weight ?? new Rational(0n)) });
  }
  const byFact = new Map<Sign, Polynomial>();
  for (const { fact, times } of multiples) byFact.set(fact, byFact.get(fact)?.add(times) ?? times);
  const vanishing = [...byFact].flatMap(([fact, times]) => (times.isZero ? [] : [{ fact, times }]));
  return { kind: "sum", products: [...byKey.values()], multiples: vanishing };
}

/** The sum with a value put for a fact, once in each product that has it. */
function withValue(sum: Sum, fact: Sign, value: Sum): Sum {
  const [products, multiples] = [[] as Product[], [...sum.multiples]];
  for (const one of sum.products) {
    if (!one.facts.includes(fact)) {
      products.push(one);
      continue;
    }
    const others = one.facts.toSpliced(one.facts.indexOf(fact), 1);
    for (const { weight, square, facts } of value.products)
      products.push({
        weight: weight.mul(one.weight),
        square: square.mul(one.square),
        facts: [...others, ...facts],
      });
    const factor = others.reduce(
      (all, { polynomial }) => all.mul(polynomial),
      one.square.mul(one.square).mul(Polynomial.constant(one.weight)),
    );
    for (const { times, fact } of value.multiples) multiples.push({ times: times.mul(factor), fact });
  }
  return collected({ products, multiples });
}

function widthOf({ products, multiples }: Sum): number {
  const of = (factor: Polynomial, facts: readonly Sign[]): number =>
    facts.reduce(
      (sum, { gap, source }) => sum + (source.kind === "denial" ? 0 : lengthOf(gap)),
      7 * factor.terms.length,
    );
  return [
    ...products.map(({ square, facts }) => of(square, facts)),
    ...multiples.map(({ times, fact }) => of(times, [fact])),
  ].reduce((a, b) => a + b, 0);
}

/** The argument after a claim with the claim's value in its place, if that is no harder to read. */
function without(claim: Claim, rest: Argument): Argument | undefined {
  const [value, fact] = [termsOf(claim), claim.gives[0] as Sign];
  if (!value) return undefined;
  const hosts: Sum[] = [];
  mapSums(rest, fact, (sum) => {
    if (sum.products.some(({ facts }) => facts.includes(fact))) hosts.push(sum);
    return sum;
  });
  const places = hosts.flatMap(({ products }) => products.filter(({ facts }) => facts.includes(fact)));
  if (places.some(({ facts }) => facts.indexOf(fact) < facts.lastIndexOf(fact))) return undefined;
  const isOneTerm = value.products.length + value.multiples.length <= 1;
  const isAlone = places.length === 1 && places[0]!.facts.length === 1 && places[0]!.square.isConstant;
  const fits = (host: Sum): boolean =>
    widthOf(withValue(host, fact, value)) <= Math.max(LONGEST, widthOf(host));
  // An equation that is proved as two inequalities becomes one identity again, however long.
  const isEquation = isAlone && value.products.length === 0;
  if (!(isOneTerm || isAlone) || !(isEquation || hosts.every(fits))) return undefined;
  return mapSums(rest, fact, (sum) => withValue(sum, fact, value));
}

/** The same argument, in fewer and larger steps. */
function inlined(argument: Argument): Argument {
  let rest = mapCases(argument, inlined);
  const kept: Claim[] = [];
  while (rest.claims.length > 0) {
    const [claim, ...later] = rest.claims as [Claim, ...Claim[]];
    const after = argumentOf(later, rest.ending);
    rest = without(claim, after) ?? after;
    kept.push(claim);
  }
  return argumentOf(kept, rest.ending.kind === "sum" ? collected(rest.ending) : rest.ending);
}

/** A proof that the kernel has accepted, as a reader will see it: a refutation of some of the goal's `denial`. */
export function caseOf(
  notation: Notation,
  known: readonly Fact[],
  denial: readonly Fact[],
  proof: Proof,
): Case {
  const { facts, argument } = simplified(notation, known, denial, proof);
  return { facts, argument: inlined(argument) };
}

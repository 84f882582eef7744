// What the search has shown, each with its reason. Only what a proof leads back to goes into its plan.
import {
  and,
  compare,
  type Fact,
  type Formula,
  factsOf,
  or,
  type Polynomial,
  type Proof,
  type Rational,
} from "@gpta/kernel";
import type { Claim, LemmaInstance } from "@gpta/syntax";
import { directionOf, numberOf, ONE, rational, ZERO } from "./polynomials.js";

/** The sign of a polynomial. */
export type Sign = Exclude<Fact, { kind: "or" }>;

/** An instance of a lemma or of a claim, and what shows its hypotheses. */
export interface Use {
  readonly instance: LemmaInstance;
  readonly claim?: Claim | undefined;
  readonly premises: readonly Known[];
}

/** The kernel's proof of a formula. Its facts are the premises, and then the formula's denial. */
export interface Derivation {
  readonly claim: Formula;
  readonly premises: readonly Known[];
  readonly proof: Proof;
}

/** With neither a `use` nor a `derivation`, it is one of the translation's own facts. */
export interface Known<F extends Fact = Fact> {
  readonly fact: F;
  readonly use?: Use | undefined;
  readonly derivation?: Derivation | undefined;
}

export const isSign = (known: Known): known is Known<Sign> => known.fact.kind !== "or";

export const polynomialsIn = (fact: Fact): Polynomial[] =>
  fact.kind === "or" ? fact.cases.flat().flatMap(polynomialsIn) : [fact.polynomial];

export function formulaOf(fact: Fact): Formula {
  if (fact.kind !== "or") return compare(fact.polynomial, fact.kind, ZERO);
  return or(...fact.cases.map((parts) => and(...parts.map(formulaOf))));
}

/** Signs have the same key if they differ only by a factor that keeps their sense. Cases must not differ at all. */
export function keyOf(fact: Fact): string {
  if (fact.kind === "or") {
    const exactly = (part: Fact): string =>
      part.kind === "or" ? keyOf(part) : `${directionOf(part.polynomial).scale} ${keyOf(part)}`;
    return `or(${fact.cases.map((parts) => parts.map(exactly).join(" and ")).join(", ")})`;
  }
  const { key, scale } = directionOf(fact.polynomial);
  return `${fact.kind} ${fact.kind === "=" ? "" : scale.sign} ${key}`;
}

/** The keys of the facts that give this one at once. */
export const keysFor = (fact: Fact): string[] =>
  fact.kind === ">=" ? [keyOf(fact), keyOf({ ...fact, kind: ">" })] : [keyOf(fact)];

/** Stands for the denial of the goal, among the factors of a product. */
export const DENIAL = "denial" as const;

export interface Product {
  readonly of: readonly (Known<Sign> | typeof DENIAL)[];
  readonly weight?: Rational;
  readonly square?: Polynomial;
}

/** The goal's polynomial, times the `positives`, is the sum of the products and of the multiples of equations. */
export interface Identity {
  readonly positives?: Product["of"];
  readonly products: readonly Product[];
  readonly multiples?: readonly { readonly of: Known<Sign>; readonly times: Polynomial }[];
}

/** An inequality that follows from an identity. If it is strict, one of the products has to be. */
export function derived(fact: Sign, { positives = [], products, multiples = [] }: Identity): Known<Sign> {
  const all: Product[] = [{ of: [DENIAL, ...positives] }, ...products];
  const numberIn = (factor: Product["of"][number]) =>
    factor === DENIAL ? undefined : numberOf(factor.fact.polynomial);
  const weighed = all.flatMap(({ of, weight = rational(1), square = ONE }) => {
    const total = of.reduce((product, factor) => product.mul(numberIn(factor) ?? rational(1)), weight);
    return total.sign === 0 ? [] : [{ weight: total, square, of: of.filter((factor) => !numberIn(factor)) }];
  });
  const used = multiples.filter(({ of, times }) => !times.isZero && !of.fact.polynomial.isZero);
  const cited = [...weighed.flatMap(({ of }) => of), ...used.map(({ of }) => of)];
  const premises = [...new Set(cited)].filter((factor) => factor !== DENIAL);
  const place = (factor: Product["of"][number]): number =>
    factor === DENIAL ? premises.length : premises.indexOf(factor);
  const proof: Proof = {
    step: "sum",
    products: weighed.map(({ of, ...rest }) => ({ ...rest, facts: of.map(place) })),
    multiples: used.map(({ of, times }) => ({ times, fact: place(of) })),
  };
  return { fact, derivation: { claim: formulaOf(fact), premises, proof } };
}

/** An inequality between numbers, which has to be true. */
export const evident = (fact: Sign): Known<Sign> => derived(fact, { products: [{ of: [{ fact }] }] });

/** One of the two inequalities that an equation gives. */
export function halfOf(equation: Known<Sign>, sign: 1 | -1): Known<Sign> {
  const times = sign > 0 ? ONE : ONE.neg();
  const polynomial = equation.fact.polynomial.mul(times);
  return derived({ kind: ">=", polynomial }, { products: [], multiples: [{ of: equation, times }] });
}

/** The lemmas' conclusions and the given facts on which these rest, each after those that its hypotheses need. */
export function groundsOf(knowns: readonly Known[], isAtHand: (fact: Fact) => boolean): Known[] {
  const seen = new Set<object>();
  const grounds: Known[] = [];
  function visit(known: Known): void {
    const reason = known.use ?? known.derivation;
    if (seen.has(reason ?? known) || isAtHand(known.fact)) return;
    seen.add(reason ?? known);
    for (const premise of reason?.premises ?? []) visit(premise);
    if (!known.derivation) grounds.push(known);
  }
  for (const known of knowns) visit(known);
  return grounds;
}

export const denialOf = (fact: Fact): Fact => factsOf(formulaOf(fact), false)[0]!;

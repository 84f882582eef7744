import type { Proof } from "./certificate.js";
import { type Fact, factsOf } from "./formula.js";
import { spend } from "./limits.js";
import { Polynomial } from "./polynomial.js";
import { Rejection } from "./rejection.js";

type Sum = Extract<Proof, { step: "sum" }>;

/** Returns only if the proof shows that no real values satisfy all the facts. */
export function refute(facts: readonly Fact[], proof: Proof, at: string): void {
  spend(facts.length);
  if (proof.step === "sum") {
    const total = Polynomial.sum(addends(facts, proof, `${at} > sum`));
    if (!total.isZero) throw new Rejection("sum", `${at} > sum`, "the addends do not sum to zero");
  } else if (proof.step === "lemma") {
    refute([...facts, ...factsOf(proof.claim, false)], proof.proof, `${at} > lemma`);
    refute([...facts, ...factsOf(proof.claim)], proof.rest, `${at} > after the lemma`);
  } else {
    const cases = proof.step === "sign" ? signsOf(proof.of) : casesOf(facts, proof.fact, at);
    if (proof.cases.length !== cases.length) {
      throw new Rejection("hole", at, `${cases.length} cases have ${proof.cases.length} proofs`);
    }
    for (const [i, added] of cases.entries())
      refute([...facts, ...added], proof.cases[i]!, `${at} > case ${i}`);
  }
}

function signsOf(polynomial: Polynomial): Fact[][] {
  return [
    [{ kind: ">", polynomial: polynomial.neg() }],
    [{ kind: "=", polynomial }],
    [{ kind: ">", polynomial }],
  ];
}

function casesOf(facts: readonly Fact[], index: number, at: string): readonly (readonly Fact[])[] {
  const fact = facts[index];
  if (fact?.kind !== "or") throw new Rejection("fact", at, `fact ${index} is not a choice of cases`);
  return fact.cases;
}

/**
 * Where the facts hold, every addend is ≥ 0 and one is > 0. So their sum cannot be the zero polynomial.
 * They come one at a time, so that only the running total is kept.
 */
function* addends(facts: readonly Fact[], { products, multiples }: Sum, at: string): Iterable<Polynomial> {
  let onePositive = false;
  for (const { weight, square, facts: cited } of products) {
    if (weight.sign <= 0) throw new Rejection("sum", at, `the weight ${weight} is not positive`);
    let product = square.mul(square);
    let positive = square.isConstant && !square.isZero;
    for (const index of cited) {
      const fact = facts[index];
      if (fact?.kind !== ">" && fact?.kind !== ">=") {
        throw new Rejection("fact", at, `fact ${index} is not an inequality`);
      }
      product = product.mul(fact.polynomial);
      positive &&= fact.kind === ">";
    }
    yield product.mul(Polynomial.constant(weight));
    onePositive ||= positive;
  }
  for (const { times, fact: index } of multiples) {
    const fact = facts[index];
    if (fact?.kind !== "=") throw new Rejection("fact", at, `fact ${index} is not an equation`);
    yield times.mul(fact.polynomial);
  }
  if (!onePositive) throw new Rejection("sum", at, "no product is strictly positive");
}

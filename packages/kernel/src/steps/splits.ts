// The steps that divide a proof into cases, of which one must hold.
import type { Proof, Step } from "../certificate.js";
import { type Fact, factsOf, signFact } from "../formula.js";
import { Rejection } from "../rejection.js";
import type { Scope } from "./scope.js";

/** A fact says that one of its cases holds. */
export function checkCases(scope: Scope, step: Step<"cases">, at: string): void {
  const fact = scope.facts[step.fact];
  if (fact?.kind !== "or") throw new Rejection("fact", at, `fact ${step.fact} is not a choice of cases`);
  refuteEach(scope, fact.cases, step.cases, at);
}

/** A polynomial is negative, zero or positive. */
export function checkSign(scope: Scope, step: Step<"sign">, at: string): void {
  const cases = [[signFact(step.of, "<")], [signFact(step.of, "=")], [signFact(step.of, ">")]];
  refuteEach(scope, cases, step.cases, at);
}

/** A claim is false or true. */
export function checkLemma(scope: Scope, step: Step<"lemma">, at: string): void {
  scope.refuteWith(factsOf(step.claim, false), step.proof, `${at} > lemma`);
  scope.refuteWith(factsOf(step.claim, true), step.rest, `${at} > after the lemma`);
}

function refuteEach(
  scope: Scope,
  cases: readonly (readonly Fact[])[],
  proofs: readonly Proof[],
  at: string,
): void {
  if (proofs.length !== cases.length) {
    throw new Rejection("hole", at, `${cases.length} cases have ${proofs.length} proofs`);
  }
  for (const [i, added] of cases.entries()) scope.refuteWith(added, proofs[i]!, `${at} > case ${i}`);
}

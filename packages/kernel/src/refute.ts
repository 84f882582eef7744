import type { Proof } from "./certificate.js";
import type { Fact } from "./formula.js";
import { spend } from "./limits.js";
import { checkResolution } from "./steps/resolution.js";
import type { Scope } from "./steps/scope.js";
import { checkCases, checkLemma, checkSign } from "./steps/splits.js";
import { checkSum } from "./steps/sum.js";

/** Returns only if the proof shows that no real values satisfy all the facts. */
export function refute(given: readonly Fact[], proof: Proof, at: string): void {
  // One list serves the whole proof: a sub-proof's facts are added for it, and removed after it.
  const facts: Fact[] = [];
  const scope: Scope = { facts, refuteWith };

  function refuteWith(added: readonly Fact[], part: Proof, where: string): void {
    spend(added.length);
    const count = facts.length;
    for (const fact of added) facts.push(fact);
    checkStep(scope, part, where);
    facts.length = count;
  }

  refuteWith(given, proof, at);
}

function checkStep(scope: Scope, proof: Proof, at: string): void {
  if (proof.step === "sum") checkSum(scope.facts, proof, `${at} > sum`);
  else if (proof.step === "cases") checkCases(scope, proof, at);
  else if (proof.step === "sign") checkSign(scope, proof, at);
  else if (proof.step === "lemma") checkLemma(scope, proof, at);
  else checkResolution(scope, proof, at);
}

import { and, evaluate, holds, not, Theorem } from "@gpta/kernel";
import { readStatement } from "@gpta/syntax";
import { invariantsIn } from "../../../../test/invariants.js";
import { searchCertificate } from "../index.js";

/** A goal named main, from lines of `assume` and `show` that are separated by semicolons. */
export function goal(lines) {
  return readStatement(`goal main\n${lines.replaceAll(";", "\n")}`);
}

/** The stored form of a certificate, after the kernel has read it back. */
export async function certify(statement, invariants = "") {
  const result = await searchCertificate(statement, {
    invariants: invariantsIn(invariants),
    timeoutSeconds: 120,
  });
  if (!result.found) throw new Error(`${result.obligation}: ${result.reason}`);
  const stored = JSON.parse(JSON.stringify(result.certificate));
  new Theorem(statement, stored);
  return stored;
}

/** The kind of each step of a proof. */
export function steps(proof) {
  const below = proof.step === "lemma" ? [proof.proof, proof.rest] : (proof.cases ?? []);
  return [proof.step, ...below.flatMap(steps)];
}

/** Decides with no time limit, and checks the answer: a certificate with the kernel, a point by evaluation. */
export async function isTrue(statement) {
  const result = await searchCertificate(statement, { timeoutSeconds: Number.POSITIVE_INFINITY });
  if (result.found) {
    new Theorem(statement, JSON.parse(JSON.stringify(result.certificate)));
    return true;
  }
  if (result.reason !== "false") throw new Error(`${result.obligation}: ${result.reason}`);
  const sign = (p) => evaluate(p, (name) => result.counterexample[name]).sign;
  const [{ assume, show }] = statement.goals;
  if (!holds(and(...assume, not(show)), sign)) throw new Error("The counterexample is none.");
  return false;
}

import { decodeCertificate } from "@gpta/kernel";
import { checkCertificate, type ParsedProblem, translateGoal, translationsOf } from "@gpta/syntax";
import type { WrittenProof } from "./document.js";
import { writeProposition } from "./propositions.js";
import { writeRules, writeScript } from "./statements.js";

/** The problem's statement and its proof, for a person. Throws the kernel's `Rejection` unless the certificate is right. */
export function writeProof(problem: ParsedProblem, certificate: unknown): WrittenProof {
  checkCertificate(problem, certificate);
  if (problem.format === "smt-lib" && problem.expanded)
    return writeScript(problem.expanded, decodeCertificate(certificate));
  if (problem.format === "statement")
    return writeRules(problem.written, problem.expanded, decodeCertificate(certificate));
  const { expanded, propositions } = problem;
  if (!expanded || "goals" in Object(certificate)) {
    return translationsOf(problem, certificate).flatMap(({ proposition, translation, certificate: own }) =>
      writeProposition(proposition, translation, decodeCertificate(own)),
    );
  }
  const { proofs } = decodeCertificate(certificate);
  return propositions.flatMap((proposition, i) => {
    const translation = translateGoal(proposition, { form: "polynomial" });
    return writeProposition(proposition, translation, { invariants: [], proofs: [proofs[i]!] });
  });
}

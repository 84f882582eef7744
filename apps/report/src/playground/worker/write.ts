// Writes a certificate up, as `gpta export` does. The kernel checks it again first.
import { exportToCoq, proofAsLatex, writeProof } from "@gpta/export";
import { parseCertificate } from "@gpta/kernel";
import { checkCertificate } from "@gpta/syntax";
import { generatedProof } from "../../page/generated-proof.js";
import { parse, withOneGoal } from "./read.js";

/** The markup of the proof of a problem, or of one goal of a plain problem. */
export function proof(text: string, certificate: string, goal?: number): string {
  const whole = parse(text);
  const problem = whole.format === "plain" && goal !== undefined ? withOneGoal(whole, goal) : whole;
  return generatedProof(writeProof(problem, parseCertificate(certificate))).source;
}

export function exported(text: string, certificate: string, to: "coq" | "latex"): string {
  const [problem, parsed] = [parse(text), parseCertificate(certificate)];
  if (to === "latex") return proofAsLatex(writeProof(problem, parsed));
  checkCertificate(problem, parsed);
  return exportToCoq(problem, parsed).source.text;
}

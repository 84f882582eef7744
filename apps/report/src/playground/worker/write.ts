// Writes a certificate up, as `gpta export` does. The kernel checks it again first.
import { exportToCoq, proofAsLatex, writeProof } from "@gpta/export";
import { parseCertificate } from "@gpta/kernel";
import { checkCertificate, printProblem } from "@gpta/syntax";
import { generatedProof } from "../../page/generated-proof.js";
import { parse, withOneGoal } from "./read.js";

/** The markup of the proof of a problem, or of one goal of a plain problem. */
export function proof(text: string, certificate: string, goal?: number): string {
  const whole = parse(text);
  const problem = whole.format === "plain" && goal !== undefined ? withOneGoal(whole, goal) : whole;
  const blocks = writeProof(problem, parseCertificate(certificate));
  const start = blocks.findIndex((block) => block.kind === "paragraph" && block.lead === "Proof.");
  const first = blocks[start];
  if (problem === whole || first?.kind !== "paragraph") return generatedProof(blocks).source;
  // One goal's statement, and the proof's heading, are on the page already.
  return generatedProof([{ ...first, lead: undefined }, ...blocks.slice(start + 1)]).source;
}

/** The text of a problem with just this goal. It throws unless the goal's own certificate proves that text. */
export function alone(text: string, certificate: string, goal: number): string {
  const whole = parse(text);
  const printed = printProblem(whole.format === "plain" ? withOneGoal(whole, goal) : whole);
  checkCertificate(parse(printed), parseCertificate(certificate));
  return printed;
}

export function exported(text: string, certificate: string, to: "coq" | "latex"): string {
  const [problem, parsed] = [parse(text), parseCertificate(certificate)];
  if (to === "latex") return proofAsLatex(writeProof(problem, parsed));
  checkCertificate(problem, parsed);
  return exportToCoq(problem, parsed).source.text;
}

// The one policy. Nothing else makes a verdict, or puts proofs together.
import {
  type Counterexample,
  type Doubt,
  type Finding,
  type NoCertificate,
  type Proof,
  type ProofStandard,
  type Setback,
  setback,
  type Verdict,
} from "./verdict.js";

const SEARCH_ENDINGS: Readonly<Record<"timeout" | "exhausted" | "limit", string>> = {
  timeout: "the search for a certificate ran out of time",
  exhausted: "no certificate was found",
  limit: "a certificate would be past the kernel's limits",
};

/** Of several setbacks, the writer is told of the earliest whose kind comes first here. */
const MOST_TELLING: readonly Doubt["kind"][] = [
  "disagreement",
  "finite-list",
  "uncertified",
  "no-answer",
  "timeout",
  "step-fails",
  "gave-up",
  "refused",
  "plan-fails",
];

function whyNoCertificate(failure: NoCertificate): string {
  if (failure.kind !== "rejected") return SEARCH_ENDINGS[failure.kind];
  return `the kernel rejected the certificate that was found (${failure.rejection.message})`;
}

/** That a checker did not get through, in words. */
export function unchecked(doubt: NonNullable<Proof["missing"]>): Setback {
  if (doubt.kind === "uncertified")
    return setback(doubt, `z3 finds no counterexample, but ${whyNoCertificate(doubt.kernel)}`);
  const ofKernel = doubt.kernel ? [whyNoCertificate(doubt.kernel)] : [];
  const ofZ3 = doubt.z3.cause === "absent" && doubt.kernel ? [] : [doubt.z3.reason];
  return setback(doubt, [...ofZ3, ...ofKernel].join(", and "));
}

export function disagreement(what: string, doubt: Doubt = { kind: "disagreement" }): Setback {
  return setback(doubt, `THE CHECKERS DISAGREE: ${what}. One of them has a fault`);
}

export function mostTelling(setbacks: readonly Setback[]): Setback {
  const rank = ({ doubt }: Setback): number => MOST_TELLING.indexOf(doubt.kind);
  const [first] = setbacks.toSorted((a, b) => rank(a) - rank(b));
  return first ?? setback({ kind: "gave-up" }, "no method settled it");
}

/** The proof of something that needs each of these. A checker counts only if it has checked them all. */
export function allOf(proofs: readonly [Proof, ...Proof[]]): Proof | Setback {
  const checkedBy = proofs[0].checkedBy.filter((one) =>
    proofs.every((proof) => proof.checkedBy.includes(one)),
  );
  if (checkedBy.length === 0)
    return setback({ kind: "gave-up" }, "z3 proves only some of the steps, and the kernel only others");
  return { kind: "proof", checkedBy, missing: proofs.find(({ missing }) => missing)?.missing };
}

/** Whether findings of this kind could still change the verdict, or add to it. */
export function isWanted(
  kind: "proof" | "counterexample" | "witness",
  findings: readonly Finding[],
): boolean {
  const verdict = judge(findings);
  if (verdict.status === "unknown") return verdict.doubt.kind !== "disagreement";
  if (verdict.status !== "proved") return false;
  return kind === "proof" ? !verdict.certified : kind === "witness" && !verdict.satisfiable;
}

function noteOn({ missing }: Proof): string | undefined {
  if (missing?.kind === "uncertified") return whyNoCertificate(missing.kernel);
  return missing?.z3.cause === "absent" ? undefined : missing?.z3.reason;
}

/** The verdict that the findings on one goal allow. */
export function judge<C extends Counterexample>(
  findings: readonly Finding<C>[],
  standard: ProofStandard = {},
): Verdict<C> {
  const proofs = findings.filter((finding) => finding.kind === "proof");
  const proof = proofs.find(({ certified }) => certified) ?? proofs[0];
  const counterexample = findings.find((finding): finding is C => finding.kind === "counterexample");
  const contradiction = findings.find((finding) => finding.kind === "contradiction");
  const witness = findings.find((finding) => finding.kind === "witness");
  const worst = mostTelling(findings.filter((finding) => finding.kind === "setback"));
  const certified = proof?.certified;
  const unknown = (why: Setback): Verdict<C> => ({ status: "unknown", checkedBy: [], certified, ...why });

  if (worst.doubt.kind === "disagreement") return unknown(worst);
  if (counterexample && (proof || contradiction))
    return unknown(
      disagreement(`the goal is proved, and yet fails at ${JSON.stringify(counterexample.values)}`),
    );
  if (witness && contradiction)
    return unknown(disagreement("the assumptions contradict each other, and yet hold at a point"));
  if (counterexample) return { status: "refuted", ...counterexample };
  if (contradiction) return { status: "vacuous", certified, ...contradiction };
  if (!proof) return unknown(worst);
  const lacks = (checker: "z3" | "kernel"): boolean =>
    !!standard[checker] && !proof.checkedBy.includes(checker);
  if (lacks("z3") || lacks("kernel")) return unknown(unchecked(proof.missing!));
  return { status: "proved", ...proof, satisfiable: witness !== undefined, witness, note: noteOn(proof) };
}

// The one policy: what z3's answers and the kernel's, taken together, let us say of a statement.
import type { Statement } from "@gpta/kernel";
import type { Point, Verdict } from "@gpta/smt";
import type {
  Certified,
  Demands,
  Doubt,
  NoAnswer,
  NoCertificate,
  ObligationPlace,
  StatementChecker,
  StatementVerdict,
} from "./outcome.js";

/** z3's verdict on the first obligation that it does not prove. */
export interface Objection {
  readonly at: ObligationPlace;
  readonly verdict: Exclude<Verdict, { status: "proved" }>;
}

/** What came of a stored certificate, or of a search. A certificate and a point have both been checked. */
export type KernelFinding =
  | ({ readonly kind: "accepted" } & Certified)
  | { readonly kind: "false"; readonly at: ObligationPlace; readonly point: Point }
  | NoCertificate;

export interface Evidence {
  /** Undefined if z3 proves every obligation. */
  readonly objection: Objection | undefined;
  readonly kernel: KernelFinding;
  /** What is known of the goals' assumptions, apart from `objection`. */
  readonly assumptions:
    | { readonly kind: "satisfiable" | "not-asked" }
    | { readonly kind: "unknown"; readonly at: ObligationPlace; readonly z3: NoAnswer }
    | { readonly kind: "contradictory"; readonly at: ObligationPlace; readonly checker: StatementChecker };
}

const SEARCH_ENDINGS: Readonly<Record<"timeout" | "exhausted" | "limit", string>> = {
  timeout: "the search for a certificate ran out of time",
  exhausted: "no certificate was found",
  limit: "a certificate would be past the kernel's limits",
};

const CONFLICTS: Readonly<Record<"kernel" | "z3" | "evaluation", string>> = {
  kernel: "the kernel accepts a proof, but z3 gives the counterexample",
  z3: "z3 finds no counterexample, but exact arithmetic confirms",
  evaluation: "the goal as written does not fail, but its translation does, at",
};

function whyNoCertificate(failure: NoCertificate): string {
  if (failure.kind !== "rejected") return SEARCH_ENDINGS[failure.kind];
  return `the kernel rejected the certificate that was found (${failure.rejection.message})`;
}

function reasonOf(doubt: Doubt): string {
  switch (doubt.kind) {
    case "no-answer":
      return doubt.kernel ? `${doubt.z3.reason}, and ${whyNoCertificate(doubt.kernel)}` : doubt.z3.reason;
    case "step-fails":
      return `the induction fails at ${doubt.at.name}`;
    case "uncertified":
      return `z3 finds no counterexample, but ${whyNoCertificate(doubt.kernel)}`;
    case "disagreement":
      return `THE CHECKERS DISAGREE: ${CONFLICTS[doubt.against]} ${JSON.stringify(doubt.point.values)}. One of them has a fault`;
  }
}

export function unknown(doubt: Doubt): Extract<StatementVerdict, { status: "unknown" }> {
  return { status: "unknown", checkedBy: [], doubt, reason: reasonOf(doubt) };
}

/** A point where an obligation fails refutes the statement only if no invariant took part. */
function failsAt(
  statement: Statement,
  at: ObligationPlace,
  point: Point,
  checkedBy: readonly StatementChecker[],
): StatementVerdict {
  const goal = statement.goals[at.index - statement.rules.length];
  if (goal?.given.length === 0) return { status: "refuted", checkedBy, at, counterexample: point };
  return unknown({ kind: "step-fails", at, state: point });
}

function afterZ3Refutes(
  statement: Statement,
  at: ObligationPlace,
  point: Point,
  kernel: KernelFinding,
): StatementVerdict {
  if (kernel.kind === "accepted") return unknown({ kind: "disagreement", at, point, against: "kernel" });
  if (point.rechecked) return failsAt(statement, at, point, ["z3", "exact"]);
  if (kernel.kind === "false") return failsAt(statement, kernel.at, kernel.point, ["exact"]);
  return failsAt(statement, at, point, ["z3"]);
}

function afterZ3Proves(
  kernel: Exclude<KernelFinding, { kind: "false" }>,
  demands: Demands,
): StatementVerdict {
  if (kernel.kind === "accepted") return { status: "proved", checkedBy: ["z3", "kernel"], satisfiable: true };
  if (demands.kernel) return unknown({ kind: "uncertified", kernel });
  return { status: "proved", checkedBy: ["z3"], satisfiable: true, note: whyNoCertificate(kernel) };
}

/** z3's word counts as a proof only if it also knows that the assumptions can hold. */
function doubtedAssumptions(assumptions: Evidence["assumptions"]): Objection | undefined {
  if (assumptions.kind !== "unknown") return undefined;
  const reason = `the goal follows, but the assumptions may contradict each other: ${assumptions.z3.reason}`;
  return { at: assumptions.at, verdict: { ...assumptions.z3, status: "unknown", reason, seconds: 0 } };
}

function weigh(
  statement: Statement,
  { objection, kernel, assumptions }: Evidence,
  demands: Demands,
): StatementVerdict {
  if (objection?.verdict.status === "refuted") {
    return afterZ3Refutes(statement, objection.at, objection.verdict.counterexample, kernel);
  }
  if (kernel.kind === "false") {
    const { at, point } = kernel;
    const isUndecided = objection?.verdict.status === "unknown" && objection.at.index <= at.index;
    if (isUndecided) return failsAt(statement, at, point, ["exact"]);
    return unknown({ kind: "disagreement", at, point, against: "z3" });
  }
  if (assumptions.kind === "contradictory") {
    return { status: "vacuous", checkedBy: [assumptions.checker], at: assumptions.at };
  }
  const open = objection ?? doubtedAssumptions(assumptions);
  if (!open) return afterZ3Proves(kernel, demands);
  const { at, verdict } = open;
  if (verdict.status !== "unknown") return { status: "vacuous", checkedBy: ["z3"], at };
  const z3: NoAnswer = verdict;
  if (kernel.kind !== "accepted") return unknown({ kind: "no-answer", at, z3, kernel });
  if (demands.z3) return unknown({ kind: "no-answer", at, z3 });
  const satisfiable = assumptions.kind === "satisfiable";
  return { status: "proved", checkedBy: ["kernel"], satisfiable, note: z3.reason };
}

/** The verdict that the evidence allows. */
export function judge(statement: Statement, evidence: Evidence, demands: Demands): StatementVerdict {
  const outcome = weigh(statement, evidence, demands);
  const { kernel } = evidence;
  if (kernel.kind !== "accepted") return outcome;
  return { ...outcome, certified: { theorem: kernel.theorem, certificate: kernel.certificate } };
}

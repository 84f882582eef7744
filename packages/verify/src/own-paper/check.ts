// The one check of a claim that was read from a file.

import type { Counterexample, GoalResult } from "@gpta/decide";
import { Rejection } from "@gpta/kernel";
import { plural } from "@gpta/support";
import {
  claimsAppliedBy,
  claimsUsedBy,
  type ParsedProblem,
  ProblemError,
  type Proposition,
  parseProblem,
  refuseIfInDoubt,
  translationsOf,
  type UnreadClaim,
  type WrittenClaim,
} from "@gpta/syntax";
import * as v from "valibot";
import { type Check, type CheckContext, type Evidence, fault } from "../checks/check.js";
import { CHECKERS, type Example } from "../report.js";
import { fingerprintOfProblem } from "../stored/fingerprint.js";
import { workingAt } from "./counterexample.js";

/** What an earlier run stored for a claim. None of it is trusted. */
export interface EarlierEvidence {
  readonly certificate?: { readonly statement: string | Uint8Array; readonly proof: unknown };
  readonly counterexample?: Example;
}

function workedThrough(propositions: readonly Proposition[], { values }: Example): string[] | undefined {
  if (!v.is(v.record(v.string(), v.string()), values)) return undefined;
  const workings = propositions.map((proposition) => workingAt(proposition, values));
  const worked = workings.flatMap((working) => (working.kind === "fails" ? working.worked : []));
  return worked.length > 0 ? [...new Set(worked)] : undefined;
}

function isSameStatement(stored: string | Uint8Array, problem: ParsedProblem): boolean {
  try {
    return fingerprintOfProblem(parseProblem(stored, { stored: true })) === fingerprintOfProblem(problem);
  } catch (error) {
    if (error instanceof ProblemError) return false;
    throw error;
  }
}

/** Whether a proof rests only on claims as the paper states them now, and applies only those that its claim names. */
function restsOnThePaper(
  proof: unknown,
  { problem, uses }: WrittenClaim,
  paper: readonly WrittenClaim[],
): boolean {
  try {
    const used = claimsUsedBy(proof);
    if (used.length === 0) return true;
    translationsOf(problem, proof);
    return (
      claimsAppliedBy(proof).every((id) => uses.includes(id)) &&
      used.every(({ id, statement }) =>
        paper.some((one) => one.id === id && isSameStatement(statement, one.problem)),
      )
    );
  } catch (error) {
    if (error instanceof Rejection) return false;
    throw error;
  }
}

async function fromEarlierRun(
  claim: WrittenClaim,
  paper: readonly WrittenClaim[],
  earlier: EarlierEvidence,
  context: CheckContext,
): Promise<Evidence | undefined> {
  const { id, problem } = claim;
  const { certificate, counterexample } = earlier;
  // A certificate may also fit a statement whose assumptions have come to contradict each other. Only a search sees that.
  if (
    certificate &&
    isSameStatement(certificate.statement, problem) &&
    restsOnThePaper(certificate.proof, claim, paper)
  ) {
    const rejection = await context.replayProblem(id, problem, certificate.proof);
    if (!rejection)
      return { status: "proved", checkedBy: ["kernel"], extent: "an earlier run's certificate, replayed" };
  }
  const worked =
    counterexample && (await context.work(() => workedThrough(problem.propositions, counterexample)));
  if (!worked) return undefined;
  refuseIfInDoubt(problem);
  return {
    status: "refuted",
    checkedBy: ["exact"],
    counterexample: { values: counterexample.values, worked },
    extent: "an earlier run's counterexample, evaluated again",
  };
}

function refutation(proposition: Proposition, { values, checkedBy, lists }: Counterexample): Evidence {
  const working = workingAt(proposition, values);
  if (working.kind === "holds")
    return fault(`line ${proposition.line}: the counterexample that was found is none, in exact arithmetic`);
  if (working.kind === "undecided") {
    const worked = [
      `The goal "${proposition.name}" is false there${lists ? `, with ${lists.join(", and ")}` : ""}. Exact arithmetic alone cannot confirm this, so it rests on z3's word.`,
    ];
    return { status: "refuted", checkedBy: ["z3"], counterexample: { values, worked } };
  }
  return {
    status: "refuted",
    checkedBy: checkedBy.includes("z3") ? ["z3", "exact"] : ["exact"],
    counterexample: { values, worked: working.worked },
  };
}

function withoutVerdict(result: GoalResult): Evidence | undefined {
  const place = `line ${result.goal.line}`;
  if (result.status === "vacuous")
    return fault(`${place}: the assumptions contradict each other, so the claim says nothing`);
  if (result.status !== "unknown") return undefined;
  const { doubt } = result;
  const reason = [`${place}: ${result.reason}`, ...result.remarks].join(". ");
  if (doubt.kind === "disagreement") return fault(reason);
  const timedOut = doubt.kind === "timeout" || (doubt.kind === "no-answer" && doubt.z3.cause === "timeout");
  return { status: "unknown", checkedBy: [], reason, ...(timedOut && { timedOut }) };
}

function notesOnProof(result: GoalResult): string[] {
  if (result.status !== "proved") return [];
  const { line } = result.goal;
  const notes = result.remarks.map((remark) => `For the goal on line ${line}, ${remark}.`);
  if (!result.satisfiable) notes.push(`It is not known whether the assumptions of line ${line} can hold.`);
  return notes;
}

async function bySearch({ id, problem, uses }: WrittenClaim, context: CheckContext): Promise<Evidence> {
  const { results, certificate } = await context.decideProblem(id, problem, uses);
  for (const [i, result] of results.entries()) {
    if (result.status === "refuted") return refutation(problem.propositions[i]!, result);
  }
  const open = results.flatMap((result) => withoutVerdict(result) ?? []);
  if (open.length > 0) return open.find((evidence) => evidence.fault) ?? open[0]!;

  const extent = plural(results.length, "goal");
  const notes = results.flatMap(notesOnProof);
  // A checker is named only if it has checked every goal, and the kernel only if its certificate is kept.
  const checkedBy = CHECKERS.filter((checker) =>
    checker === "kernel"
      ? "text" in certificate
      : results.every((result) => result.checkedBy.some((one) => one === checker)),
  );
  if ("reason" in certificate) notes.push(`There is no certificate: ${certificate.reason}.`);
  if (checkedBy.length === 0) {
    const reason =
      "each goal is proved, but no one checker answers for them all. Make each goal a claim of its own";
    return { status: "unknown", checkedBy, reason };
  }
  return { status: "proved", checkedBy, extent, ...(notes.length > 0 && { notes }) };
}

function notesOnReading({ problem }: WrittenClaim): string[] {
  return problem.propositions.flatMap(({ line, reading }) =>
    reading ? [`Line ${line} is read as ${reading}`] : [],
  );
}

function unread({ message }: ProblemError): Evidence {
  return { status: "unknown", checkedBy: [], unread: true, reason: message };
}

/** `paper` has all the claims that could be read. */
export function checkOf(
  claim: WrittenClaim | UnreadClaim,
  paper: readonly WrittenClaim[],
  earlier: EarlierEvidence = {},
): Check {
  const what = "The claim as it is written";
  if ("error" in claim) return { what, run: async () => unread(claim.error) };
  return {
    what,
    problems: () => [{ name: claim.id, problem: claim.problem }],
    rework: (example) =>
      claim.problem.doubt ? undefined : workedThrough(claim.problem.propositions, example),
    async run(context) {
      try {
        const evidence =
          (await fromEarlierRun(claim, paper, earlier, context)) ?? (await bySearch(claim, context));
        const notes = [...notesOnReading(claim), ...(evidence.notes ?? [])];
        return { ...evidence, ...(notes.length > 0 && { notes }) };
      } catch (error) {
        // Bad input that shows only now must not cost the other claims their results.
        if (error instanceof ProblemError) return unread(error);
        throw error;
      }
    },
  };
}

// Proves a goal without `for all`: it is translated in one form after another, until one gives a certificate.
import {
  formsOf,
  hasGuards,
  type PlanChoices,
  type Proposition,
  TranslationError,
  translateGoal,
} from "@gpta/syntax";
import type { Context, Method } from "../method.js";
import { isWanted } from "../policy.js";
import { type Finding, setback } from "../verdict.js";
import { attempt, formsToCertify } from "./forms.js";
import { assumesForAll, ifListsGoOn } from "./lists.js";
import { isDecisive } from "./refutation.js";
import { usableHints } from "./sampling.js";

/** The time of a form that is not the last, as a part of what is left. The first is nearly always the best. */
const SHARE: number = 0.85;
/** How many entries past those of the goal the assumptions on lists are used for, in turn. */
const BEYOND: readonly number[] = [0, 3, 24];

const isOfFormOrHint = (finding: Finding): boolean =>
  finding.kind === "setback" &&
  (finding.doubt.kind === "refused" ||
    (finding.doubt.kind === "plan-fails" && !isDecisive(finding.doubt.part)));

/** Guards make a statement longer, so they come in only if the terms are not plainly defined. */
function formsInTurn(proposition: Proposition): PlanChoices[] {
  const plain = formsToCertify(
    proposition,
    formsOf(proposition).map((form) => ({ form })),
  );
  return hasGuards(proposition) ? [...plain, ...formsToCertify(proposition)] : plain;
}

/** `hints` are the numbers of those that are to be proved first, and used. */
async function tryEachForm(
  proposition: Proposition,
  hints: readonly number[],
  beyond: number,
  context: Context,
): Promise<Finding[]> {
  const findings: Finding[] = [];
  let forms = formsInTurn(proposition);
  while (forms.length > 0 && isWanted("proof", findings)) {
    if (context.deadline.hasPassed) return [...findings, setback({ kind: "timeout" }, "the time ran out")];
    const choices = forms.shift()!;
    const translation = attempt(() => translateGoal(proposition, { ...choices, hints, beyond }));
    const finding =
      translation instanceof TranslationError
        ? setback({ kind: "refused", error: translation }, translation.message)
        : await context.provePlan(proposition, translation.plan, { share: forms.length > 0 ? SHARE : 1 });
    findings.push(finding);
    if (isOfFormOrHint(finding)) continue;
    const isFalse = finding.kind === "setback" && finding.doubt.kind === "plan-fails";
    // Another form would fail at the same model. Where the divisors may well be positive, their squares only raise the degree.
    const isIdle = ({ form }: PlanChoices): boolean =>
      isFalse || (choices.form === "positive" && form === "cleared");
    forms = forms.filter((other) => other.guards !== choices.guards || !isIdle(other));
  }
  if (hints.length === 0 || !findings.every(isOfFormOrHint)) return findings;
  context.remark("the hints were not used: one is false, or past the limits");
  return tryEachForm(proposition, [], beyond, context);
}

export const directly: Method = {
  name: "direct proof",
  seeks: "proof",
  suits: ({ goal }) => !goal.forAll,
  async run(proposition, context) {
    const hints = (await context.once(usableHints, proposition)).filter((i) => !proposition.hints[i]!.forAll);
    const findings: Finding[] = [];
    for (const beyond of assumesForAll(proposition) ? BEYOND : [0]) {
      for (const finding of await tryEachForm(proposition, hints, beyond, context))
        findings.push(ifListsGoOn(proposition, finding));
      if (!isWanted("counterexample", findings)) break;
    }
    return findings;
  },
};

// Proves a goal without `for all`: it is translated in one form after another, until one gives a certificate.
import { type Proposition, TranslationError, translateGoal } from "@gpta/syntax";
import type { Context, Method } from "../method.js";
import { isWanted } from "../policy.js";
import { type Finding, setback } from "../verdict.js";
import { attempt, formsToCertify } from "./forms.js";
import { assumesOfLists, ifListsGoOn } from "./lists.js";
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

/** `hints` are the numbers of those that are to be proved first, and used. */
async function tryEachForm(
  proposition: Proposition,
  hints: readonly number[],
  beyond: number,
  context: Context,
): Promise<Finding[]> {
  const findings: Finding[] = [];
  let forms = formsToCertify(proposition);
  while (forms.length > 0 && isWanted("proof", findings)) {
    if (context.deadline.hasPassed) return [...findings, setback({ kind: "timeout" }, "the time ran out")];
    const form = forms.shift()!;
    const translation = attempt(() => translateGoal(proposition, { form, hints, beyond }));
    const finding =
      translation instanceof TranslationError
        ? setback({ kind: "refused", error: translation }, translation.message)
        : await context.provePlan(proposition, translation.plan, { share: forms.length > 0 ? SHARE : 1 });
    findings.push(finding);
    if (isOfFormOrHint(finding)) continue;
    // Another form would fail at the same model.
    if (finding.kind === "setback" && finding.doubt.kind === "plan-fails") break;
    // Where the divisors may well be positive, multiplying by their squares only raises the degree.
    if (form === "positive") forms = forms.filter((other) => other !== "cleared");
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
    for (const beyond of assumesOfLists(proposition) ? BEYOND : [0]) {
      for (const finding of await tryEachForm(proposition, hints, beyond, context))
        findings.push(await ifListsGoOn(proposition, finding, context));
      if (!isWanted("counterexample", findings)) break;
    }
    return findings;
  },
};

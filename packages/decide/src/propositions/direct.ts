// A proposition without `for all`: it is translated in one form after another, until one gives a certificate.
import { type Form, type Proposition, type Translation, TranslationError, translateGoal } from "@gpta/syntax";
import { goalVerdictOf, type Means } from "../result.js";
import { decideStatement } from "../statement.js";
import type { Deadline } from "../time.js";
import { confirm, isDecisive } from "./refutation.js";
import { attempt, better, formsToCertify, isFinal, type PlannedVerdict } from "./translations.js";

/** The time of a form that is not the last, as a part of what is left. The first is nearly always the best. */
const SHARE: number = 0.85;

/** Undefined if the translation fails for a reason of its own, such as a divisor that is not positive. */
async function decideTranslation(
  proposition: Proposition,
  { statement, assumptions, goals, plan }: Translation,
  means: Means,
): Promise<PlannedVerdict | undefined> {
  const verdict = await decideStatement(statement, { ...means, assumptions });
  if (verdict.status !== "refuted")
    return { ...goalVerdictOf(verdict, proposition.assumptions.length > 0), plan };
  const { at, counterexample: point, checkedBy } = verdict;
  const part = goals[at.index]!;
  return isDecisive(part)
    ? confirm(proposition, { part, at, point, isFromZ3: checkedBy.includes("z3") })
    : undefined;
}

/** `hints` are the numbers of those that are to be proved first, and used. */
export async function decideDirectly(
  proposition: Proposition,
  hints: readonly number[],
  means: Means,
  deadline: Deadline,
): Promise<PlannedVerdict> {
  let best: PlannedVerdict | undefined;
  let refusal: TranslationError | undefined;
  let forms: readonly Form[] = formsToCertify(proposition);
  while (forms.length > 0 && !(best && (isFinal(best) || deadline.hasPassed))) {
    const [form, ...others] = forms as [Form, ...Form[]];
    forms = others;
    const translation = attempt(() => translateGoal(proposition, { form, hints }));
    if (translation instanceof TranslationError) {
      refusal ??= translation;
      continue;
    }
    const timeoutSeconds = deadline.share(others.length > 0 ? SHARE : 1).secondsLeft;
    const verdict = await decideTranslation(proposition, translation, { ...means, timeoutSeconds });
    if (!verdict) continue;
    best = better(best, verdict);
    // Where the divisors may well be positive, multiplying by their squares only raises the degree.
    if (form === "positive") forms = others.filter((other) => other !== "cleared");
  }
  if (best) return best;
  if (hints.length === 0) throw refusal;
  const remarks = ["the hints were not used: one is false, or past the limits"];
  return { ...(await decideDirectly(proposition, [], means, deadline)), remarks };
}

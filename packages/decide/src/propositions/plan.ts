// From a plan to a proof: the one place where a proposition's translation goes to z3 and the kernel.
import type { Certificate, Invariant } from "@gpta/kernel";
import {
  type GoalProof,
  type Plan,
  ProblemError,
  type Proposition,
  type Translation,
  translate,
} from "@gpta/syntax";
import type { Context } from "../method.js";
import { allOf } from "../policy.js";
import { checkStatement, type StatementOptions } from "../statements/statement.js";
import type { Deadline } from "../time.js";
import { type Counterexample, type Proof, type Setback, setback } from "../verdict.js";
import { coordinatesOf, listed } from "./points.js";
import { confirm } from "./refutation.js";

/** A plan needs all its subgoals, so time that is kept from one is of no use to the others. */
const SUBGOAL_SHARE: number = 0.95;

async function proveTranslation(
  proposition: Proposition,
  { statement, goals }: Translation,
  invariants: readonly Invariant[],
  context: Context,
  share: number,
): Promise<Proof | Counterexample | Setback> {
  const [finding] = await context.check(
    statement,
    { invariants, isStep: true },
    context.deadline.share(share),
  );
  if (finding?.kind === "proof" || finding?.kind === "setback") return finding;
  if (finding?.kind !== "counterexample")
    return setback({ kind: "gave-up" }, "a rule of the induction never applies");
  const { at, counterexample: model, checkedBy } = finding;
  const part = goals[at.index - statement.rules.length]!;
  const confirmed = confirm(proposition, part, { model, checkedBy });
  if (confirmed) return confirmed;
  const values = Array.from(coordinatesOf(proposition, part.variables, model), ([name, { text }]) => [
    name,
    text,
  ]);
  const where = values.length > 0 ? ` at ${listed(Object.fromEntries(values))}` : "";
  const reason = `no proof was found: a translation of the goal fails${where}, but exact arithmetic confirms no counterexample there`;
  return setback({ kind: "plan-fails", part, model }, reason);
}

/** See {@link Context.provePlan}. */
export async function provePlan(
  proposition: Proposition,
  plan: Plan,
  invariants: readonly Invariant[],
  context: Context,
): Promise<Proof | Counterexample | Setback> {
  let translation: Translation;
  try {
    translation = translate(proposition, plan);
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    return setback({ kind: "gave-up" }, error.message);
  }
  const subgoals = translation.subgoals.map((subgoal) => subgoal.proposition);
  const main = await proveTranslation(
    proposition,
    translation,
    invariants,
    context,
    subgoals.length > 0 ? 0.5 : 1,
  );
  if (main.kind !== "proof") return main;
  const parts: Proof[] = [];
  for (const [i, subgoal] of subgoals.entries()) {
    const verdict = await context.prove(subgoal, i + 1 < subgoals.length ? SUBGOAL_SHARE : 1);
    if (verdict.status !== "proved")
      return setback({ kind: "gave-up" }, `the auxiliary goal ${subgoal.name} is ${verdict.status}`);
    parts.push(verdict);
  }
  const whole = allOf([main, ...parts]);
  if (whole.kind !== "proof" || !whole.checkedBy.includes("kernel")) return whole;
  const certificate = main.certified!.certificate as Certificate;
  const tree = { plan, certificate, ...(parts.length > 0 && { subgoals: parts.map((part) => part.tree!) }) };
  return { ...whole, certified: main.certified, tree };
}

/** What z3 gets for a whole proof that is already there, unless the verdict has to rest on it. */
const SECOND_OPINION_SECONDS: number = 2;

/** See {@link Context.checkProof}. */
export async function checkProof(
  proposition: Proposition,
  tree: GoalProof,
  { solver, standard }: Pick<StatementOptions, "solver" | "standard">,
  deadline: Deadline,
): Promise<Proof | Setback> {
  const time = standard?.z3 ? deadline : deadline.share(1, SECOND_OPINION_SECONDS);
  const pending = [{ proposition, ...tree }];
  const parts: Proof[] = [];
  for (const { proposition: goal, plan, certificate, subgoals = [] } of pending) {
    const translation = translate(goal, plan);
    if (subgoals.length !== translation.subgoals.length)
      return setback({ kind: "gave-up" }, "the proof that was found lacks an auxiliary goal");
    pending.push(...translation.subgoals.map(({ proposition }, i) => ({ proposition, ...subgoals[i]! })));
    const [finding] = await checkStatement(translation.statement, {
      isStep: true,
      standard,
      solver: parts.every(({ checkedBy }) => checkedBy.includes("z3")) ? solver : undefined,
      certificates: { search: async () => ({ found: true, certificate }) },
      timeoutSeconds: time.secondsLeft,
    });
    if (finding?.kind === "setback") return finding;
    if (finding?.kind !== "proof" || !finding.certified)
      return setback({ kind: "gave-up" }, "the kernel rejected the proof that was found");
    parts.push(finding);
  }
  const whole = allOf(parts as [Proof, ...Proof[]]);
  return whole.kind === "proof" ? { ...whole, certified: parts[0]!.certified, tree } : whole;
}

// Decides one `show` line that needs translating: it has division, roots, pieces, hints or a "for all n".
import { or, Rational } from "@gpta/kernel";
import { type Assertion, formsOf, type Proposition, TranslationError, translateGoal } from "@gpta/syntax";
import { askZ3 } from "../probe.js";
import type { GoalVerdict, Means } from "../result.js";
import { Deadline } from "../time.js";
import { ifListsGoOn } from "./continuation.js";
import { decideDirectly } from "./direct.js";
import { decideByInduction } from "./induction.js";
import { type Assignment, type Coordinate, coordinatesOf, samplePoints } from "./points.js";
import { simplestRefutationAt } from "./refutation.js";
import { SmallN } from "./small-n.js";
import { attempt, type PlannedVerdict } from "./translations.js";

const POINTS: number = 24;
/** How many values of n z3 takes before the induction is tried, and after it has failed. */
const FIRST_FEW: number = 4;
const AFTER_FAILURE: readonly number[] = [12, 500];

/** A point where the assumptions hold, if z3 has one soon; or that there is none. */
async function witnessOf(
  proposition: Proposition,
  { solver, timeoutSeconds }: Means,
): Promise<ReadonlyMap<string, Coordinate> | "vacuous"> {
  const n = proposition.goal.forAll?.from;
  for (const form of formsOf(proposition).filter((one) => one !== "positive")) {
    const translation = attempt(() => translateGoal(proposition, { form, n, hints: [], beyond: 6 }));
    if (translation instanceof TranslationError) continue;
    const question = { name: proposition.name, assume: translation.assumptions, show: or() };
    const answer = await askZ3(question, solver, timeoutSeconds / 10);
    if (answer.kind === "holds") return "vacuous";
    if (answer.kind === "open") break;
    return coordinatesOf(proposition, translation.goals.at(-1)!.variables, answer.point);
  }
  return new Map();
}

/** A counterexample to a goal or a hint that takes little time to find. */
async function quickRefutation(
  proposition: Proposition,
  points: readonly Assignment[],
  means: Means,
  deadline: Deadline,
): Promise<GoalVerdict | undefined> {
  if (proposition.goal.forAll)
    return new SmallN(proposition, points, means.solver).search(FIRST_FEW, deadline);
  for (const point of points) {
    const refutation = deadline.hasPassed ? undefined : simplestRefutationAt(proposition, point, undefined);
    if (refutation) return refutation;
  }
  return undefined;
}

/** The hints that are worth trying, by their numbers, and a remark on each of the others. */
async function sortHints(
  proposition: Proposition,
  points: readonly Assignment[],
  means: Means,
  deadline: Deadline,
): Promise<{ usable: number[]; remarks: string[] }> {
  const usable: number[] = [];
  const remarks: string[] = [];
  const alone = (goal: Assertion): Proposition => ({ ...proposition, goal, hints: [] });
  for (const [i, hint] of proposition.hints.entries()) {
    const time = deadline.share(1 / (proposition.hints.length - i));
    const verdict = await quickRefutation(alone(hint), points, means, time);
    if (verdict?.status !== "refuted") usable.push(i);
    else {
      const values = Object.entries(verdict.values).map(([name, value]) => `${name} = ${value}`);
      const where = values.length > 0 ? ` at ${values.join(", ")}` : "";
      remarks.push(
        `the hint on line ${hint.at?.line} was not used: it is ${verdict.isUndefined ? "undefined" : "false"}${where}`,
      );
    }
  }
  return { usable, remarks };
}

async function decideForAll(
  proposition: Proposition,
  hints: readonly number[],
  points: readonly Assignment[],
  means: Means,
  deadline: Deadline,
): Promise<PlannedVerdict> {
  const smallN = new SmallN(proposition, points, means.solver);
  const early = await smallN.search(FIRST_FEW, deadline.share(0.15, 1.5), deadline.share(0.4));
  if (early) return early;
  const verdict = await decideByInduction({ proposition, hints, points, means }, deadline);
  if (verdict.status !== "unknown" || verdict.doubt.kind === "disagreement") return verdict;
  for (const count of AFTER_FAILURE) {
    const late = await smallN.search(count, deadline.share(0.7));
    if (late) return late;
  }
  const { index } = proposition.goal.forAll!;
  const failingN = Rational.parse(verdict.state?.[index] ?? "");
  const far = failingN && (await smallN.around(failingN, deadline));
  if (far) return far;
  const advice =
    verdict.doubt.kind === "unsupported" ? "" : ". A hint may help: a stronger claim that the step keeps";
  return { ...verdict, reason: `no ${index} was found that refutes it, but ${verdict.reason}${advice}` };
}

async function decideOnce(
  proposition: Proposition,
  hints: readonly number[],
  points: readonly Assignment[],
  means: Means,
  deadline: Deadline,
): Promise<PlannedVerdict> {
  const refutation = await quickRefutation(proposition, points, means, deadline.share(0.05));
  const plainHints = hints.filter((i) => !proposition.hints[i]!.forAll);
  return refutation ?? decideDirectly(proposition, plainHints, means, deadline);
}

export async function decideProposition(proposition: Proposition, means: Means): Promise<PlannedVerdict> {
  const witness = await witnessOf(proposition, means);
  if (witness === "vacuous") return { status: "vacuous", checkedBy: ["z3"] };
  // The clock starts only now, so that z3's start-up is not counted.
  const deadline = new Deadline(means.timeoutSeconds);
  const points = samplePoints(proposition, witness, POINTS, deadline.share(0.05));
  const { usable, remarks } = await sortHints(proposition, points, means, deadline.share(0.1, 1));
  const decide = proposition.goal.forAll ? decideForAll : decideOnce;
  const found = await decide(proposition, usable, points, means, deadline);
  const verdict =
    found.status === "refuted"
      ? await ifListsGoOn(proposition, found, means.solver, means.timeoutSeconds / 4)
      : found;
  return { ...verdict, remarks: [...remarks, ...(verdict.remarks ?? [])] };
}

// Proves a "for all n" by induction: over one step or several (Gerhold and Kauers), and from the first n or a later one.
import type { Obligation } from "@gpta/kernel";
import { type Induction, type Proposition, TranslationError, translateInduction } from "@gpta/syntax";
import { type Candidate, InvariantSearch } from "../invariants/search.js";
import { type Probed, probe } from "../probe.js";
import { type GoalVerdict, goalVerdictOf, type Means, undecided } from "../result.js";
import { decideStatement } from "../statement.js";
import type { Deadline } from "../time.js";
import { verdictOnGap } from "./gaps.js";
import { type Guess, guessesFor } from "./guesses.js";
import type { Assignment } from "./points.js";
import { isDecisive } from "./refutation.js";
import { attempt, better, formsToCertify, isFinal, type PlannedVerdict } from "./translations.js";

/** How many steps are taken at once, and how many values of n are first proved one by one. */
type Scheme = readonly [steps: number, delay: number];

/** The cheapest to certify first. */
const SCHEMES: readonly Scheme[] = [
  [1, 0],
  [2, 0],
  [1, 1],
  [1, 2],
  [2, 1],
  [3, 0],
  [1, 4],
  [2, 3],
  [4, 0],
  [1, 8],
  [2, 8],
  [1, 20],
  [1, 60],
];

/** The time for one question, as parts of the whole: in the first round, and for the schemes that were cut short in it. */
const PATIENCE: readonly number[] = [0.08, 0.3];
/** The part of the time that searching for invariants leaves for other work. */
const RESERVE: number = 0.25;

/** What is known before an induction is tried. */
export interface Setting {
  readonly proposition: Proposition;
  /** The numbers of the hints that may be used. */
  readonly hints: readonly number[];
  readonly points: readonly Assignment[];
  readonly means: Means;
}

type Try =
  | {
      readonly kind: "found";
      readonly induction: Induction;
      readonly search: InvariantSearch;
      readonly facts: Candidate[];
      readonly guesses: readonly Guess[];
    }
  | {
      readonly kind: "failed";
      readonly verdict: GoalVerdict;
      readonly wasCutShort: boolean;
      readonly isFalse: boolean;
    };

/** Undefined if only the form is at fault. */
async function searchInvariant(
  setting: Setting,
  induction: Induction,
  ask: (obligation: Obligation) => Promise<Probed>,
  deadline: Deadline,
): Promise<Try | undefined> {
  const { statement, relation, parameters, goals } = induction;
  const guesses = guessesFor(setting.proposition, induction, setting.points, deadline.share(0.1));
  const names = new Map([[relation, parameters.map(({ variable }) => variable)]]);
  const search = new InvariantSearch(statement.rules, names, guesses, ask);
  const facts: Candidate[] = [];
  // What is given the state fails most often, so it is asked first.
  for (const goal of statement.goals.toSorted((a, b) => b.given.length - a.given.length)) {
    const result = await search.factsFor(goal);
    if (Array.isArray(result)) {
      facts.push(...result);
      continue;
    }
    const part = goals[statement.goals.indexOf(goal)]!;
    if (!isDecisive(part)) return undefined;
    const lostGoal = guesses.findLast((guess) => guess.isGoal && search.gaps.has(guess));
    const gap =
      part.purpose.kind === "goal" && part.n === "any" && lostGoal ? search.gaps.get(lostGoal)! : result;
    const isFalse = goal.given.length === 0 && result.point !== undefined;
    return {
      kind: "failed",
      verdict: verdictOnGap(setting.proposition, induction, gap),
      wasCutShort: search.wasCutShort,
      isFalse,
    };
  }
  return { kind: "found", induction, search, facts, guesses };
}

async function tryScheme(
  setting: Setting,
  [steps, delay]: Scheme,
  patience: number,
  deadline: Deadline,
): Promise<Try> {
  const { proposition, hints, means } = setting;
  const from = proposition.goal.forAll!.from + delay;
  const ask = async (obligation: Obligation): Promise<Probed> =>
    deadline.hasPassed
      ? { kind: "open" }
      : probe(obligation, means.solver, Math.min(patience, deadline.secondsLeft));
  const refusals: TranslationError[] = [];
  for (const form of formsToCertify(proposition)) {
    const induction = attempt(() => translateInduction(proposition, { form, steps, from, hints }));
    if (induction instanceof TranslationError) {
      refusals.push(induction);
      continue;
    }
    const result = await searchInvariant(setting, induction, ask, deadline);
    if (result) return result;
  }
  const [refusal] = refusals;
  // If the plainest induction is past a limit, so are all.
  if (refusal?.kind === "limit" && steps === 1 && delay === 0) throw refusal;
  const verdict = undecided({ kind: "unsupported" }, `no induction could be set up: ${refusal?.message}`);
  return { kind: "failed", verdict, wasCutShort: false, isFalse: false };
}

async function certify(
  { proposition, means }: Setting,
  { induction, search, facts, guesses }: Extract<Try, { kind: "found" }>,
  timeoutSeconds: number,
): Promise<PlannedVerdict> {
  const { statement, assumptions, plan } = induction;
  const invariants = search.invariantsOf(facts);
  const verdict = await decideStatement(statement, { ...means, timeoutSeconds, invariants, assumptions });
  // The search for small n gives such a refutation in the writer's terms.
  if (verdict.status === "refuted")
    return undecided({ kind: "no-invariant" }, `the induction fails at ${verdict.at.name}`);
  const invariant = [
    ...new Set(guesses.filter((guess) => facts.includes(guess)).map((guess) => guess.describe())),
  ];
  const start = `${proposition.goal.forAll!.index} = ${plan.induction!.from}`;
  const result = goalVerdictOf(verdict, proposition.assumptions.length > 0);
  return result.status === "proved" ? { ...result, invariant, start, plan } : result;
}

/** Never `refuted`. If no scheme works, the verdict tells where the plainest one fails. */
export async function decideByInduction(setting: Setting, deadline: Deadline): Promise<PlannedVerdict> {
  const searching = deadline.share(1 - RESERVE);
  let best: PlannedVerdict | undefined;
  let schemes = SCHEMES;
  for (const patience of PATIENCE) {
    const cutShort: Scheme[] = [];
    for (const scheme of schemes) {
      // Later schemes ask harder questions, so after two that were too hard the time is better spent on those.
      if (cutShort.length === 2 || (best && searching.hasPassed)) break;
      const result = await tryScheme(setting, scheme, patience * setting.means.timeoutSeconds, searching);
      const verdict =
        result.kind === "found" ? await certify(setting, result, deadline.secondsLeft) : result.verdict;
      best = better(best, verdict);
      if (isFinal(best) || (result.kind === "failed" && result.isFalse)) return best;
      if (result.kind === "failed" && result.wasCutShort) cutShort.push(scheme);
    }
    schemes = cutShort;
  }
  return best!;
}

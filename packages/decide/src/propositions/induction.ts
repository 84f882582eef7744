// Proves a "for all n" by induction: over one step or several (Gerhold and Kauers), and from the first n or a later one.
import type { Obligation, Rational } from "@gpta/kernel";
import {
  evaluateTerm,
  type Induction,
  type InductionOptions,
  type Part,
  type Proposition,
  printExpression,
  TranslationError,
  translateInduction,
} from "@gpta/syntax";
import { type Candidate, type Gap, InvariantSearch } from "../invariants/search.js";
import type { Context, Method } from "../method.js";
import { isWanted } from "../policy.js";
import type { Probed } from "../statements/checkers.js";
import type { Deadline } from "../time.js";
import { type Finding, type Model, type Setback, setback, type Values } from "../verdict.js";
import { attempt, formsToCertify } from "./forms.js";
import { type Guess, guessesFor } from "./guesses.js";
import { type Assignment, coordinatesOf, exactly } from "./points.js";
import { isDecisive } from "./refutation.js";
import { samplesOf, usableHints } from "./sampling.js";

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

/** Claims, and their instances for the start and the step. */
export type Lemmas = Pick<InductionOptions, "claims" | "lemmas" | "stepLemmas">;

/** What is known before an induction is tried. */
interface Setting {
  readonly proposition: Proposition;
  /** The numbers of the hints that may be used. */
  readonly hints: readonly number[];
  readonly points: readonly Assignment[];
  readonly context: Context;
  readonly lemmas: Lemmas;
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
      readonly setback: Setback;
      readonly wasCutShort: boolean;
      readonly isHopeless: boolean;
    };

function whatFails({ purpose, n }: Part, index: string): string {
  if (purpose.kind === "step") return `the step from ${index} to ${index} + 1`;
  if (purpose.kind === "requirement")
    return `the proof that ${printExpression(purpose.requirement.within)} is defined`;
  return n === "any" ? "the goal" : `the start at ${index} = ${n}`;
}

/** The model's values under the writer's own terms, but for the `loose` terms, which do not have theirs at its n. */
function stateAt(
  proposition: Proposition,
  { parameters }: Induction,
  { variables }: Part,
  model: Model,
): { state: Values; loose: string[] } {
  const { index } = proposition.goal.forAll!;
  const named = [...parameters, ...variables].filter(({ variable }) => Object.hasOwn(model.values, variable));
  const given = exactly(coordinatesOf(proposition, [], model)) ?? new Map();
  const n = Number(model.values[index]);
  const state = new Map<string, string>();
  const loose = new Set<string>();
  for (const { variable, term } of named) {
    const [name, text] = [printExpression(term), model.values[variable]!];
    const at = (k: number): Rational | undefined => evaluateTerm(proposition, term, given, k);
    // A term in the entries of a list has no value of its own. Any other has one at each whole n, and none between.
    const isPossible = Number.isSafeInteger(n)
      ? [undefined, text].includes(at(n)?.toString())
      : proposition.variables.includes(name) || !at(proposition.goal.forAll!.from + 1);
    if (isPossible) state.set(name, text);
    else if (name !== index) loose.add(name);
  }
  return { state: Object.fromEntries(state), loose: [...loose] };
}

/** Once a question has run out of time, a step may fail only for want of its answer. */
function setbackAt(
  proposition: Proposition,
  induction: Induction,
  { block, model }: Gap,
  wasCutShort: boolean,
): Setback {
  const { statement, rules, goals } = induction;
  const at = { index: [...statement.rules, ...statement.goals].indexOf(block), name: block.name };
  const part = [...rules, ...goals][at.index]!;
  const what = whatFails(part, proposition.goal.forAll!.index);
  if (!model || wasCutShort)
    return setback(
      { kind: "timeout" },
      "the search for an induction ran out of time. A longer time-out may help",
    );
  const { state, loose } = stateAt(proposition, induction, part, model);
  const why = loose.length > 0 ? `, which knows too little about ${loose.join(" and ")}` : "";
  const reason = `the induction fails at ${what}${why}. A hint may help: a stronger claim that the step keeps`;
  return { ...setback({ kind: "step-fails", at, state: model }, reason), state };
}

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
    const isHopeless = goal.given.length === 0 && result.model !== undefined;
    return {
      kind: "failed",
      setback: setbackAt(setting.proposition, induction, gap, search.wasCutShort && !isHopeless),
      wasCutShort: search.wasCutShort,
      isHopeless,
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
  const { proposition, hints, context, lemmas } = setting;
  const from = proposition.goal.forAll!.from + delay;
  const ask = (obligation: Obligation): Promise<Probed> =>
    context.probe(obligation, deadline.share(1, patience));
  const refusals: TranslationError[] = [];
  for (const form of formsToCertify(proposition)) {
    const induction = attempt(() =>
      translateInduction(proposition, { ...form, ...lemmas, steps, from, hints }),
    );
    if (induction instanceof TranslationError) {
      refusals.push(induction);
      continue;
    }
    const result = await searchInvariant(setting, induction, ask, deadline);
    if (result) return result;
  }
  const [refusal] = refusals;
  // If the plainest induction is past a limit, so are all.
  const isHopeless = refusal?.kind === "limit" && steps === 1 && delay === 0;
  const reason = refusal
    ? `no induction could be set up: ${refusal.message}`
    : "no induction could be set up";
  const failure = setback(isHopeless ? { kind: "refused", error: refusal } : { kind: "gave-up" }, reason);
  return { kind: "failed", setback: failure, wasCutShort: false, isHopeless };
}

async function certify(
  { proposition, context }: Setting,
  { induction: { plan }, search, facts, guesses }: Extract<Try, { kind: "found" }>,
): Promise<Finding> {
  const finding = await context.provePlan(proposition, plan, { invariants: search.invariantsOf(facts) });
  if (finding.kind !== "proof") return finding;
  const invariant = [
    ...new Set(guesses.filter((guess) => facts.includes(guess)).map((guess) => guess.describe())),
  ];
  return { ...finding, invariant, start: `${proposition.goal.forAll!.index} = ${plan.induction!.from}` };
}

async function tryEach(
  all: readonly Scheme[],
  proposition: Proposition,
  context: Context,
  lemmas: Lemmas = {},
): Promise<Finding[]> {
  const points = await context.once(samplesOf, proposition);
  const setting = {
    proposition,
    hints: await context.once(usableHints, proposition),
    points,
    context,
    lemmas,
  };
  const seconds = context.deadline.secondsLeft;
  const searching = context.deadline.share(1 - RESERVE);
  const findings = new Map<Scheme, Finding>();
  let schemes = all;
  for (const patience of PATIENCE) {
    const cutShort: Scheme[] = [];
    for (const scheme of schemes) {
      // Later schemes ask harder questions, so after two that were too hard the time is better spent on those.
      if (cutShort.length === 2 || (findings.size > 0 && searching.hasPassed)) break;
      const result = await tryScheme(setting, scheme, patience * seconds, searching);
      findings.set(scheme, result.kind === "found" ? await certify(setting, result) : result.setback);
      const found = [...findings.values()];
      if (!isWanted("proof", found) || (result.kind === "failed" && result.isHopeless)) return found;
      if (result.kind === "failed" && result.wasCutShort) cutShort.push(scheme);
    }
    schemes = cutShort;
  }
  return [...findings.values()];
}

export const byInduction: Method = {
  name: "induction",
  seeks: "proof",
  suits: ({ goal }) => goal.forAll !== undefined,
  run: (proposition, context) => tryEach(SCHEMES, proposition, context),
};

/** The schemes that prove most goals, to be tried before other ideas. */
export const byPlainInduction: Method = {
  ...byInduction,
  share: 0.4,
  run: (proposition, context) => tryEach(SCHEMES.slice(0, 4), proposition, context),
};

/** One step at a time from the first n, with lemmas that were chosen for that. */
export const inductWith = (lemmas: Lemmas, proposition: Proposition, context: Context): Promise<Finding[]> =>
  tryEach(SCHEMES.slice(0, 1), proposition, context, lemmas);

// How a run begins.
import { InputError, plan as makePlan, type Plan, PlanError, type PlanOptions } from "@gpta/core";
import { recordOutcomes } from "../results/outcomes.js";
import { checkCutoff } from "../results/words.js";
import type { Units } from "../samples/units.js";
import { quoted } from "../text.js";
import { advance, numbered } from "./advance.js";
import {
  LABEL,
  type LabRun,
  RUN_FORMAT,
  RUN_VERSION,
  type RunEvent,
  type RunOptions,
  samplesIn,
  type Test,
} from "./model.js";
import { MOST_CONTROL_WELLS } from "./plates.js";
import { checkSize, groupsOf, namesATest, UNSTATED_LIMIT, withSamples } from "./samples.js";

/** How to start a run. */
export interface StartOptions extends RunOptions {
  /** What stands before a test's id on tubes and sheets. By default it is five random letters. */
  readonly label?: string | undefined;
  /** The results of the first tests of a plan, in order, true for positive. The run goes on from there. */
  readonly outcomes?: readonly boolean[] | undefined;
  /** Whether those are of pools that were chosen as earlier releases chose them. */
  readonly missesSave?: boolean | undefined;
}

/** No vowels, so it spells no word, and no T, which begins a test's id. */
const LABEL_LETTERS: string = "BCDFGHJKLMNPQRSVWXZ";

/** Large enough to show whether a plan wants more than the unstated limit, and small enough to be quick. */
const TRIAL_LIMIT: number = 64;

function labelFor(given: string | undefined): string {
  if (given === undefined) {
    const picks = crypto.getRandomValues(new Uint32Array(5));
    return Array.from(picks, (pick) => LABEL_LETTERS[pick % LABEL_LETTERS.length]).join("");
  }
  if (LABEL.test(given)) return given;
  throw new InputError(
    `The label ${quoted(given)} will not do. Use up to 24 letters and digits, with - _ or . between them, such as MON-2.`,
  );
}

/** Just the options that a run keeps. A caller's object may hold others. */
function kept(options: RunOptions): RunOptions {
  const { procedure, maxPool, keepOrder, onePool, rounds, poolSize, prevalence, chanceOfGood } = options;
  const { sensitivity, poolSensitivity, specificity, poolColumn, plate, controlWells } = options;
  const { ctCutoff, target, control } = options;
  checkCutoff(ctCutoff);
  if (plate !== undefined && plate !== 96 && plate !== 384)
    throw new InputError("A plate has 96 or 384 wells.");
  if (controlWells !== undefined) {
    if (plate === undefined) throw new InputError("Wells are left for controls only if a plate is given.");
    if (!Number.isInteger(controlWells) || controlWells < 0 || controlWells > MOST_CONTROL_WELLS)
      throw new InputError(`From 0 to ${MOST_CONTROL_WELLS} wells of a plate can be left for controls.`);
  }
  return {
    ...{ procedure, maxPool, keepOrder, onePool, rounds, poolSize, poolColumn, prevalence, chanceOfGood },
    ...{ sensitivity, poolSensitivity, specificity, plate, controlWells, ctCutoff, target, control },
  };
}

/** The plan, if it loses nothing by keeping to the unstated limit. A larger pool is for the lab to allow. */
function planWithoutLimit({ ids, p }: Units, options: RunOptions & PlanOptions): Plan {
  const within = (maxPool: number): Plan => makePlan(options.procedure, p, { ...options, maxPool });
  if (ids.length <= UNSTATED_LIMIT) return within(UNSTATED_LIMIT);
  const free = within(TRIAL_LIMIT);
  const groups = groupsOf(free, ids);
  if (groups.every((group) => samplesIn(group).length <= UNSTATED_LIMIT)) return free;
  // A procedure that chooses its pools as it goes shows by its cost whether it would use larger ones.
  const limited = groups[0]!.kind === "list" && within(UNSTATED_LIMIT);
  if (limited && limited.expectedTests <= free.expectedTests * (1 + 1e-11)) return limited;
  throw new PlanError(
    `The best plan has pools of more than ${UNSTATED_LIMIT} samples, in which an assay may miss a weak one.`,
    { kind: "needs-cap", option: "maxPool" },
  );
}

/** "T", unless samples or pools are called T1, T2, …: then nobody could tell a test from them. */
function freePrefix({ ids, pools = [] }: Units, label: string): string {
  let testPrefix = "T";
  const clashes = (name: string): boolean => namesATest(name, { label, testPrefix });
  while (ids.some(clashes) || pools.some(clashes))
    testPrefix = testPrefix === "T" ? "TEST" : `${testPrefix}X`;
  return testPrefix;
}

/** The run with a test for each outcome, numbered as the plan numbered them. */
function withOutcomes(run: LabRun, units: Units, plan: Plan, outcomes: readonly boolean[]): LabRun {
  recordOutcomes(plan.start(), outcomes, units, "The list of outcomes");
  const walk = plan.start();
  const made: Omit<Test, "id">[] = [];
  for (let round = 1; made.length < outcomes.length; round++) {
    for (const pool of walk.batch().slice(0, outcomes.length - made.length)) {
      walk.record(outcomes[made.length]!);
      made.push({ round, samples: pool.map((unit) => units.ids[unit]!) });
    }
  }
  const tests = numbered(run, made);
  const history = tests.map(({ id }, at): RunEvent => {
    const result = outcomes[at] ? "positive" : "negative";
    return { at: run.started, event: "result", test: id, result, listed: true };
  });
  return { ...run, tests, history };
}

/**
 * Plans the units, and gives the run with its first tests. Messages and sheets call the units `source`.
 * If the plan wants a pool of more than 10 and the lab has set no size, it throws a `PlanError` that asks for `maxPool`.
 */
export function startRun(
  units: Units,
  options: StartOptions,
  source: string = "",
  now: Date = new Date(),
): { run: LabRun; plan: Plan } {
  checkSize(units.ids.length);
  const { outcomes, missesSave } = options;
  const [label, own] = [labelFor(options.label), kept(options)];
  const planning = { ...own, pools: units.pools, missesSave };
  const sizeIsStated = own.onePool || (own.maxPool ?? own.poolSize ?? units.pools ?? outcomes) !== undefined;
  const plan = sizeIsStated ? makePlan(own.procedure, units.p, planning) : planWithoutLimit(units, planning);
  const empty: LabRun = {
    format: RUN_FORMAT,
    version: RUN_VERSION,
    rules: 2,
    label,
    started: now.toISOString(),
    source,
    options: sizeIsStated ? own : { ...own, maxPool: UNSTATED_LIMIT },
    forecast: {
      expectedTests: plan.expectedTests,
      expectedRetests: plan.expectedRetests(),
      worstCaseRounds: plan.worstCaseRounds(),
      accuracy: plan.accuracy() ?? undefined,
    },
    testPrefix: freePrefix(units, label),
    semicolons: units.semicolons,
    columns: [],
    samples: [],
    groups: [],
    tests: [],
    history: [],
  };
  const planned = withSamples(empty, units, plan);
  const begun = outcomes ? withOutcomes(planned, units, plan, outcomes) : planned;
  return { run: advance(begun, [], new Set(units.ids), empty.started).run, plan };
}

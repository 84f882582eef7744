// How samples come into a run, and leave it.
import { InputError, plan as makePlan, type Plan, type PoolTree } from "@gpta/core";
import { withCommas } from "@gpta/support";
import { Faults } from "../errors.js";
import { comparable, loosely } from "../samples/repeats.js";
import type { Units } from "../samples/units.js";
import { counted, listed, quoted } from "../text.js";
import { advance } from "./advance.js";
import { Evidence } from "./evidence.js";
import {
  type Group,
  type LabRun,
  type PlannedPool,
  RUN_FORMAT,
  RUN_VERSION,
  type RunChange,
  type RunEvent,
  type RunOptions,
  type Sample,
  testIdIn,
} from "./model.js";
import { TestLog } from "./test-log.js";

/** A run is read and written whole at each change. */
const MAX_SAMPLES: number = 200_000;

/** The procedures that work on each first pool apart from the others, but choose their tests as they go. */
const POOL_BY_POOL: readonly RunOptions["procedure"][] = ["modified-dorfman", "sterrett"];

const LOOKALIKES: string =
  "Withdraw any that was in the run already. These differ from an earlier id only by case or leading zeros";

function checkSize(count: number): void {
  if (count <= MAX_SAMPLES) return;
  throw new InputError(
    `A run takes at most ${withCommas(MAX_SAMPLES)} samples, and there would be ${withCommas(count)}. Split them among several runs.`,
  );
}

function groupsOf(plan: Plan, ids: readonly string[]): Group[] {
  const written = ({ units, parts }: PoolTree): PlannedPool =>
    parts.length === 0 ? ids[units[0]!]! : parts.map(written);
  const trees = plan.pools();
  if (trees) return trees.map((tree) => ({ kind: "tree", pool: written(tree) }));
  if (!POOL_BY_POOL.includes(plan.procedure)) return [{ kind: "list", samples: ids }];
  return plan
    .start()
    .batch()
    .map((pool) => ({ kind: "pool", samples: pool.map((unit) => ids[unit]!) }));
}

/** "T", unless the samples are called T1, T2, …: then nobody could tell a test from a sample. */
function freePrefix(ids: readonly string[]): string {
  let prefix = "T";
  while (ids.some((id) => testIdIn(id, prefix))) prefix = prefix === "T" ? "TEST" : `${prefix}X`;
  return prefix;
}

/** The run with these samples and their groups. A column that it has not seen yet is added to its own. */
function withSamples(run: LabRun, { ids, risks, columns: given = [] }: Units, plan: Plan): LabRun {
  const columns = [...run.columns];
  const places: number[] = [];
  for (const { name } of given) {
    const known = columns.findIndex(
      (other, at) => other.toLowerCase() === name.toLowerCase() && !places.includes(at),
    );
    places.push(known >= 0 ? known : columns.push(name) - 1);
  }
  const sources = columns.map((_, at) => given[places.indexOf(at)]);
  const samples = ids.map(
    (id, unit): Sample => ({
      id,
      risk: risks[unit]!,
      ...(given.length > 0 && { cells: sources.map((source) => source?.cells[unit] ?? "") }),
    }),
  );
  return {
    ...run,
    columns,
    samples: [...run.samples, ...samples],
    groups: [...run.groups, ...groupsOf(plan, ids)],
  };
}

/** Plans the units, and gives the run with its first tests. Messages and worksheets call the units `source`. */
export function startRun(
  units: Units,
  options: RunOptions,
  source: string = "",
  now: Date = new Date(),
): { run: LabRun; plan: Plan } {
  checkSize(units.ids.length);
  const { procedure, maxPool, keepOrder, onePool, rounds, poolSize, sensitivity, specificity, prevalence } =
    options;
  const plan = makePlan(procedure, units.p, options);
  const started = now.toISOString();
  const empty: LabRun = {
    format: RUN_FORMAT,
    version: RUN_VERSION,
    rules: 2,
    started,
    source,
    options: {
      procedure,
      maxPool,
      keepOrder,
      onePool,
      rounds,
      poolSize,
      sensitivity,
      specificity,
      prevalence,
    },
    forecast: {
      expectedTests: plan.expectedTests,
      expectedRetests: 0,
      worstCaseRounds: plan.worstCaseRounds(),
      accuracy: plan.accuracy() ?? undefined,
    },
    testPrefix: freePrefix(units.ids),
    semicolons: units.semicolons,
    columns: [],
    samples: [],
    groups: [],
    tests: [],
    history: [],
  };
  return { run: advance(withSamples(empty, units, plan), [], new Set(units.ids), started).run, plan };
}

/** Adds late samples. They are pooled among themselves, so no test that was asked for changes. */
export function addSamples(run: LabRun, units: Units, now: Date = new Date()): RunChange {
  checkSize(run.samples.length + units.ids.length);
  const taken = new Set(run.samples.map(({ id }) => comparable(id)));
  const alike = new Set(run.samples.map(({ id }) => loosely(id)));
  const lookalikes = units.ids.filter((id) => alike.has(loosely(id))).map(quoted);
  const faults = new Faults();
  for (const id of units.ids) {
    const clash = taken.has(comparable(id))
      ? "is already in the run"
      : testIdIn(id, run.testPrefix) && "would be taken for a test";
    if (
      clash &&
      !faults.add(`Sample ${quoted(id)}`, { cause: `its id ${clash}. Give each late sample a new id.` })
    )
      break;
  }
  faults.throwIfAny();
  const at = now.toISOString();
  const grown = withSamples(run, units, makePlan(run.options.procedure, units.p, run.options));
  const events = units.ids.map((sample): RunEvent => ({ at, event: "added", sample }));
  return {
    run: advance(grown, events, new Set(units.ids), at).run,
    notes: [
      `Added ${counted(events.length, "sample")}.`,
      ...(lookalikes.length > 0 ? [`${LOOKALIKES}: ${listed(lookalikes)}.`] : []),
    ],
  };
}

/** Undoes the withdrawal of samples. The results of the tests that held them count for them again. */
export function restoreSamples(run: LabRun, ids: readonly string[], now: Date = new Date()): RunChange {
  const { withdrawn } = new TestLog(run);
  const stray = ids.find((id) => !withdrawn.has(id));
  if (stray !== undefined)
    throw new InputError(`Sample ${quoted(stray)} is not among the withdrawn samples of this run.`);
  const at = now.toISOString();
  const restored = [...new Set(ids)];
  const change = advance(
    run,
    restored.map((sample) => ({ at, event: "restored", sample })),
    new Set(ids),
    at,
  );
  const evidence = new Evidence(change.run);
  const settled = restored
    .filter((sample) => evidence.resultOf(sample) !== "pending")
    .map((sample) => {
      const tests = evidence.log.testsOf(sample).filter((test) => evidence.log.resultOf(test));
      const which = listed(tests.map(({ id }) => id));
      return `${quoted(sample)} is ${evidence.resultOf(sample)}, by ${which}. If it was left out there, withdraw it again.`;
    });
  return {
    run: change.run,
    notes: [`Back in the run: ${listed(restored.map(quoted))}.`, ...settled, ...change.notes],
  };
}

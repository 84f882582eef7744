// How samples come into a run, and how they come back into it.
import { InputError, plan as makePlan, type Plan, type PlanOptions, type PoolTree } from "@gpta/core";
import { plural, withCommas } from "@gpta/support";
import { Faults } from "../errors.js";
import { comparable, loosely } from "../samples/repeats.js";
import type { Units } from "../samples/units.js";
import { listed, quoted } from "../text.js";
import { advance } from "./advance.js";
import { Evidence } from "./evidence.js";
import {
  type Group,
  type LabRun,
  labelled,
  type PlannedPool,
  type RunChange,
  type RunEvent,
  type RunOptions,
  type Sample,
  samplesIn,
  testIdIn,
} from "./model.js";
import { TestLog } from "./test-log.js";

/** A run is read and written whole at each change. */
const MAX_SAMPLES: number = 200_000;

/** The largest pool of a lab that has given no limit. */
export const UNSTATED_LIMIT: number = 10;

/** The procedures that work on each first pool apart from the others, but choose their tests as they go. */
const POOL_BY_POOL: readonly RunOptions["procedure"][] = ["modified-dorfman", "sterrett"];

const LOOKALIKES: string =
  "Withdraw any that was in the run already. These differ from an earlier id only by case or leading zeros";

export function checkSize(count: number): void {
  if (count <= MAX_SAMPLES) return;
  throw new InputError(
    `A run takes at most ${withCommas(MAX_SAMPLES)} samples, and there would be ${withCommas(count)}. Split them among several runs.`,
  );
}

export function groupsOf(plan: Plan, ids: readonly string[]): Group[] {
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

/** Whether a text would be read as a test's id, with the run's label or without. */
export function namesATest(text: string, run: Pick<LabRun, "label" | "testPrefix">): boolean {
  const { testPrefix } = run;
  return (
    (testIdIn(text, testPrefix) ?? testIdIn(text, labelled(run, testPrefix).toUpperCase())) !== undefined
  );
}

/** The run with these samples and their groups. A column that it has not seen yet is added to its own. */
export function withSamples(
  run: LabRun,
  { ids, risks, pools, columns: given = [] }: Units,
  plan: Plan,
): LabRun {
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
      ...(pools?.[unit] && { pool: pools[unit] }),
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

/** How to add samples. */
export interface AddOptions {
  /** Also keep the units' columns that the run does not have yet. */
  readonly newColumns?: boolean | undefined;
  readonly now?: Date | undefined;
}

/** Late units as the run takes them: in the lab's own pools if it names them again, and with the run's columns. */
function asInRun(run: LabRun, units: Units, { newColumns }: AddOptions): Units {
  const isAmong = (names: readonly (string | undefined)[], { name }: { name: string }): boolean =>
    names.some((other) => other?.toLowerCase() === name.toLowerCase());
  return {
    ...units,
    pools: units.pools ?? units.columns?.find((column) => isAmong([run.options.poolColumn], column))?.cells,
    columns: units.columns?.filter((column) => newColumns || isAmong(run.columns, column)),
  };
}

/** Late samples go into no larger pool than the lab has allowed, by its limit or by its first pool. */
function latePlanning({ rules, options, groups }: LabRun, { ids, pools }: Units): PlanOptions {
  if (pools) return { ...options, onePool: undefined, poolSize: undefined, pools };
  if (rules === 1) return options;
  const stated = options.onePool ? samplesIn(groups[0]!).length : (options.poolSize ?? 1);
  const maxPool = options.maxPool ?? Math.max(stated, UNSTATED_LIMIT);
  return { ...options, maxPool, onePool: options.onePool && ids.length <= maxPool };
}

function checkNames(run: LabRun, { ids, pools = [] }: Units): void {
  const faults = new Faults();
  const check = (what: string, names: Iterable<string>, earlier: readonly string[]): void => {
    const taken = new Set(earlier.map(comparable));
    for (const name of names) {
      const clash = taken.has(comparable(name))
        ? "is already in the run"
        : namesATest(name, run) && "would be taken for a test";
      const cause = `its id ${clash}. Give each late ${what.toLowerCase()} a new id.`;
      if (clash && !faults.add(`${what} ${quoted(name)}`, { cause })) break;
    }
  };
  check(
    "Sample",
    ids,
    run.samples.map(({ id }) => id),
  );
  check(
    "Pool",
    new Set(pools),
    run.samples.flatMap(({ pool }) => pool ?? []),
  );
  faults.throwIfAny();
}

/** Adds late samples. They are pooled among themselves, so no test that was asked for changes. */
export function addSamples(run: LabRun, late: Units, options: AddOptions = {}): RunChange {
  const units = asInRun(run, late, options);
  checkSize(run.samples.length + units.ids.length);
  checkNames(run, units);
  const alike = new Set(run.samples.map(({ id }) => loosely(id)));
  const lookalikes = units.ids.filter((id) => alike.has(loosely(id))).map(quoted);
  const at = (options.now ?? new Date()).toISOString();
  const planning = latePlanning(run, units);
  const plan = makePlan(run.options.procedure, units.p, planning);
  const events = units.ids.map((sample): RunEvent => ({ at, event: "added", sample }));
  return {
    run: advance(withSamples(run, units, plan), events, new Set(units.ids), at).run,
    notes: [
      `Added ${plural(events.length, "sample")}.`,
      ...(lookalikes.length > 0 ? [`${LOOKALIKES}: ${listed(lookalikes)}.`] : []),
    ],
  };
}

/** Why a text names no sample, with the one that may be meant. */
export function unknownSample({ samples }: LabRun, text: string): string {
  const alike = samples.filter(({ id }) => loosely(id) === loosely(text)).map(({ id }) => quoted(id));
  return `this run has no sample ${quoted(text)}.${alike.length > 0 ? ` Did you mean ${alike.join(" or ")}?` : ""}`;
}

/** The distinct ids, if each is a sample of the run against which `objection` has nothing. */
function checkedSamples(
  run: LabRun,
  ids: readonly string[],
  objection: (id: string) => string | false,
): string[] {
  const known = new Set(run.samples.map(({ id }) => id));
  const faults = new Faults();
  for (const id of ids) {
    const cause = known.has(id) ? objection(id) : unknownSample(run, id);
    if (cause && !faults.add(`Sample ${quoted(id)}`, { cause })) break;
  }
  faults.throwIfAny();
  return [...new Set(ids)];
}

/** Puts each sample up alone, whatever its result so far, which is held back meanwhile. `undo` takes that back. */
export function retestSamples(
  run: LabRun,
  ids: readonly string[],
  { undo = false, now = new Date() }: { readonly undo?: boolean | undefined; readonly now?: Date } = {},
): RunChange {
  const log = new TestLog(run);
  const awaiting = new Set(log.awaitingRetest());
  const samples = checkedSamples(run, ids, (id) =>
    undo
      ? !awaiting.has(id) && "it is not waiting for a retest."
      : log.withdrawn.has(id) && "it is withdrawn. Bring it back first.",
  ).filter((id) => undo || !awaiting.has(id));
  if (samples.length === 0) return { run, notes: ["Each of these is up for a retest already."] };
  const at = now.toISOString();
  const events = samples.map(
    (sample): RunEvent => ({ at, event: undo ? "retest-undone" : "retest", sample }),
  );
  const change = advance(run, events, new Set(samples), at);
  const evidence = new Evidence(run);
  const named = samples.map((id) => {
    const was = evidence.findingOf(id);
    return was === "pending" || undo ? quoted(id) : `${quoted(id)} (${was} so far)`;
  });
  const title = undo ? "No longer to be retested" : "Pending until tested alone";
  return { run: change.run, notes: [`${title}: ${listed(named)}.`, ...change.notes] };
}

/** Undoes the withdrawal of samples. The results of the tests that held them count for them again. */
export function restoreSamples(run: LabRun, ids: readonly string[], now: Date = new Date()): RunChange {
  const { withdrawn } = new TestLog(run);
  const restored = checkedSamples(
    run,
    ids,
    (id) => !withdrawn.has(id) && "it is not among the withdrawn samples of this run.",
  );
  const at = now.toISOString();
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

// Which pools a group needs next. This is only advice: evidence.ts says what their results mean.
import { ImpossibleResultError, plan } from "@gpta/core";
import type { Evidence } from "./evidence.js";
import {
  type Group,
  type LabRun,
  membersOf,
  type PlannedPool,
  type RunOptions,
  type Sample,
  samplesIn,
  type Test,
} from "./model.js";
import { keyOf } from "./test-log.js";

type Ids = readonly string[];

function isUndecided(evidence: Evidence, sample: string): boolean {
  return evidence.findingOf(sample) === "pending" && !evidence.log.withdrawn.has(sample);
}

/** Whether the pool tested positive, if it was tested. Its withdrawn samples may have been left out. */
function measured({ log }: Evidence, pool: Ids): boolean | undefined {
  const remaining = log.remaining(pool);
  const needed = remaining.length > 0 ? remaining : pool;
  const members = new Set(pool);
  const isOfPool = (test: Test): boolean =>
    log.holdsAll(test, needed) && test.samples.every((sample) => members.has(sample));
  const results = log
    .testsOf(needed[0]!)
    .filter(isOfPool)
    .map((test) => log.resultOf(test));
  if (results.includes("positive")) return true;
  return results.includes("negative") ? false : undefined;
}

function wantedInTree(evidence: Evidence, pool: PlannedPool): Ids[] {
  const members = membersOf(pool);
  if (!members.some((sample) => isUndecided(evidence, sample))) return [];
  const remaining = evidence.log.remaining(members);
  if (typeof pool === "string" || remaining.length === 1 || measured(evidence, members) === undefined)
    return [remaining];
  return pool.flatMap((part) => wantedInTree(evidence, part));
}

/** The pool's own result, or else what its samples' results make of it. */
function answerFor(evidence: Evidence, pool: Ids): boolean | undefined {
  const own = measured(evidence, pool);
  if (own !== undefined) return own;
  const results = evidence.log.remaining(pool).map((sample) => evidence.findingOf(sample));
  if (results.includes("positive")) return true;
  return results.includes("pending") ? undefined : false;
}

/** Takes the procedure from its start as far as the results go. Each result answers only for its own pool. */
function wantedByProcedure(
  evidence: Evidence,
  { kind, samples }: Exclude<Group, { kind: "tree" }>,
  { procedure, maxPool, keepOrder }: RunOptions,
  byId: ReadonlyMap<string, Sample>,
): Ids[] {
  const options = kind === "pool" ? { onePool: true, keepOrder: true } : { maxPool, keepOrder };
  const walk = plan(
    procedure,
    samples.map((sample) => byId.get(sample)!.risk),
    options,
  ).start();
  const idsOf = (pool: readonly number[]): Ids => pool.map((unit) => samples[unit]!);
  const alone = (ids: Ids): Ids[] =>
    ids.filter((sample) => isUndecided(evidence, sample)).map((sample) => [sample]);
  try {
    for (let pool = walk.next(); pool; pool = walk.next()) {
      const answer = answerFor(evidence, idsOf(pool));
      if (answer === undefined) break;
      walk.record(answer);
    }
  } catch (error) {
    if (error instanceof ImpossibleResultError) return alone(samples);
    throw error;
  }
  const due = walk
    .batch()
    .map(idsOf)
    .filter((pool) => answerFor(evidence, pool) === undefined);
  // After a withdrawal or a correction, the procedure may be done with a sample that the results do not settle.
  const leftOpen = samples.filter((_, unit) => walk.state(unit) !== undefined);
  return [...due.map((pool) => evidence.log.remaining(pool)), ...alone(leftOpen)];
}

function plannedPools(
  evidence: Evidence,
  group: Group,
  options: RunOptions,
  byId: ReadonlyMap<string, Sample>,
): Ids[] {
  if (group.kind === "tree") return wantedInTree(evidence, group.pool);
  if (!group.samples.some((sample) => isUndecided(evidence, sample))) return [];
  const isUntested = group.kind === "pool" && measured(evidence, group.samples) === undefined;
  return isUntested
    ? [evidence.log.remaining(group.samples)]
    : wantedByProcedure(evidence, group, options, byId);
}

/** Whether the sample was in a pool that was inconclusive, or invalid twice, and that is not worth making again. */
function wasInFailedPool({ log }: Evidence, sample: string): boolean {
  const pools = log.testsOf(sample).filter(({ samples }) => samples.length > 1);
  if (pools.some((pool) => log.resultOf(pool) === "inconclusive")) return true;
  const invalid = pools.filter((pool) => log.resultOf(pool) === "invalid");
  return (
    invalid.length > 1 &&
    new Set(invalid.map(({ samples }) => keyOf(log.remaining(samples)))).size < invalid.length
  );
}

/** The pools to test now. There is one for as long as a sample of the group has no result. */
export function wantedPools(
  evidence: Evidence,
  group: Group,
  { rules, options }: LabRun,
  byId: ReadonlyMap<string, Sample>,
): Ids[] {
  const samples = samplesIn(group);
  const unpooled = new Set(
    rules === 1
      ? []
      : samples.filter((sample) => isUndecided(evidence, sample) && wasInFailedPool(evidence, sample)),
  );
  const planned = plannedPools(evidence, group, options, byId);
  return [
    ...planned.filter((pool) => !pool.some((sample) => unpooled.has(sample))),
    ...samples
      .filter((sample) => unpooled.has(sample) || evidence.isDueAlone(sample))
      .map((sample) => [sample]),
  ];
}

// Holds a run file to its format. One that was edited or damaged must not give a sample another's result.

import { InputError, procedures } from "@gpta/core";
import { visible } from "@gpta/support";
import * as v from "valibot";
import { isRisk, readNumber } from "../samples/risk.js";
import { quoted } from "../text.js";
import { Evidence } from "./evidence.js";
import {
  LABEL,
  type LabRun,
  type PlannedPool,
  RUN_FORMAT,
  RUN_VERSION,
  SAMPLE_EVENTS,
  samplesIn,
  TEST_RESULTS,
} from "./model.js";
import { MOST_CONTROL_WELLS } from "./plates.js";

/** No plan has nearly so many rounds. The limit keeps a damaged file from exhausting the stack. */
const DEEPEST_POOL: number = 16;

function isPlannedPool(value: unknown, depth: number = 0): value is PlannedPool {
  if (typeof value === "string") return true;
  return (
    depth < DEEPEST_POOL &&
    Array.isArray(value) &&
    value.length > 0 &&
    value.every((part) => isPlannedPool(part, depth + 1))
  );
}

const text = v.string();
const count = v.pipe(v.number(), v.integer(), v.minValue(1));
const ids = v.pipe(v.array(text), v.nonEmpty());
// JSON writes a share of nothing as null.
const figure = v.pipe(
  v.nullable(v.number()),
  v.transform((value) => value ?? Number.NaN),
);

const RUN: v.GenericSchema<unknown, LabRun> = v.object({
  format: v.literal(RUN_FORMAT),
  version: v.literal(RUN_VERSION),
  rules: v.picklist([1, 2]),
  label: v.optional(v.pipe(text, v.regex(LABEL))),
  started: text,
  source: text,
  options: v.object({
    procedure: v.picklist(procedures.map(({ name }) => name)),
    maxPool: v.optional(count),
    keepOrder: v.optional(v.boolean()),
    onePool: v.optional(v.boolean()),
    rounds: v.optional(count),
    poolSize: v.optional(count),
    sensitivity: v.optional(text),
    poolSensitivity: v.optional(text),
    specificity: v.optional(text),
    prevalence: v.optional(text),
    chanceOfGood: v.optional(v.boolean()),
    poolColumn: v.optional(text),
    plate: v.optional(v.picklist([96, 384])),
    controlWells: v.optional(v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(MOST_CONTROL_WELLS))),
    ctCutoff: v.optional(v.number()),
    target: v.optional(text),
    control: v.optional(text),
  }),
  forecast: v.object({
    expectedTests: v.number(),
    expectedRetests: v.number(),
    worstCaseRounds: count,
    accuracy: v.optional(
      v.object({
        sensitivity: figure,
        specificity: figure,
        ppv: figure,
        npv: figure,
        expectedMissed: figure,
        expectedFalsePositives: figure,
      }),
    ),
  }),
  testPrefix: v.pipe(text, v.regex(/^[A-Z]+$/)),
  semicolons: v.boolean(),
  columns: v.array(text),
  samples: v.array(
    v.object({
      id: v.pipe(text, v.nonEmpty()),
      risk: v.pipe(
        text,
        v.check((risk) => isRisk(readNumber(risk))),
      ),
      pool: v.optional(text),
      cells: v.optional(v.array(text)),
    }),
  ),
  groups: v.array(
    v.variant("kind", [
      v.object({ kind: v.literal("tree"), pool: v.custom<PlannedPool>((pool) => isPlannedPool(pool)) }),
      v.object({ kind: v.picklist(["pool", "list"]), samples: ids }),
    ]),
  ),
  tests: v.array(
    v.object({
      id: text,
      round: count,
      samples: ids,
      pool: v.optional(text),
      plate: v.optional(text),
      well: v.optional(text),
    }),
  ),
  history: v.array(
    v.variant("event", [
      v.object({
        at: text,
        event: v.picklist(["result", "correction"]),
        test: text,
        result: v.picklist(TEST_RESULTS),
        file: v.optional(text),
        bySample: v.optional(v.boolean()),
        listed: v.optional(v.boolean()),
        ct: v.optional(v.array(v.object({ target: v.optional(text), ct: v.nullable(v.number()) }))),
        ctCutoff: v.optional(v.number()),
      }),
      v.object({ at: text, event: v.picklist(["retracted", "cancelled"]), test: text }),
      v.object({ at: text, event: v.picklist(SAMPLE_EVENTS), sample: text }),
    ]),
  ),
});

/** What is wrong with the way that samples, groups, tests and events refer to each other. */
function referenceFault({ samples, groups, tests, history, testPrefix }: LabRun): string | undefined {
  const known = new Set(samples.map(({ id }) => id));
  if (known.size < samples.length) return "two samples have the same id";
  const groupOf = new Map<string, number>();
  for (const [at, group] of groups.entries()) {
    for (const id of samplesIn(group)) {
      if (!known.has(id) || groupOf.has(id))
        return `${quoted(id)} is planned twice, or is not among the samples`;
      groupOf.set(id, at);
    }
  }
  if (groupOf.size < known.size) return "a sample is in no group";
  for (const [at, test] of tests.entries()) {
    if (test.id !== testPrefix + (at + 1)) return `test ${testPrefix}${at + 1} is missing`;
    const group = groupOf.get(test.samples[0]!);
    const fits = group !== undefined && test.samples.every((id) => groupOf.get(id) === group);
    if (!fits || new Set(test.samples).size < test.samples.length)
      return `the samples of ${test.id} are not a pool of this run`;
  }
  const testIds = new Set(tests.map(({ id }) => id));
  const stray = history.findIndex((entry) =>
    "test" in entry ? !testIds.has(entry.test) : !known.has(entry.sample),
  );
  return stray < 0 ? undefined : `event ${stray + 1} of the history names what is not in the run`;
}

/** A run in which a sample has no result always has a test to make. */
function stalledFault(run: LabRun): string | undefined {
  const evidence = new Evidence(run);
  if (run.tests.some((test) => evidence.log.stateOf(test) === "pending")) return undefined;
  const left = run.samples.find(({ id }) => evidence.statusOf(id).result === "pending");
  return left && `${quoted(left.id)} has no result, and no test is pending`;
}

/** Version 2 only adds to version 1, whose rules ask for no retests. */
function upgraded(value: { version?: unknown; forecast?: object }): unknown {
  if (value.version !== 1) return value;
  return { ...value, version: RUN_VERSION, rules: 1, forecast: { ...value.forecast, expectedRetests: 0 } };
}

export function checkedRun(value: object, name: string): LabRun {
  const read = v.safeParse(RUN, upgraded(value), { abortEarly: true });
  const fault = read.success
    ? (referenceFault(read.output) ?? stalledFault(read.output))
    : `${visible(v.getDotPath(read.issues[0]) ?? "a field")} is missing or wrong`;
  if (read.success && !fault) return read.output;
  throw new InputError(`${name}: the run file is damaged: ${fault}. Go back to a copy of it.`);
}

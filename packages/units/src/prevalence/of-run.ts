// The pools of a run that say something of the prevalence. A test that follows a positive pool would overstate it.
import { plural } from "@gpta/support";
import { NeedsOptionError } from "../errors.js";
import type { LabRun, Test } from "../run/model.js";
import { TestLog } from "../run/test-log.js";
import { runName } from "../sheets/sheet.js";
import { isNamed } from "../tables/columns.js";
import { listed, quoted } from "../text.js";
import { groupName, type Pools, Tally } from "./tally.js";

/** Gives each test its group, by the run itself or by a column of the lab's that is the same throughout the pool. */
function grouping(run: LabRun, column: string, name: string): (test: Test) => string {
  const at = run.columns.findIndex((own) => isNamed(own, column));
  const remedy = { purpose: "To group by something else", option: "by" } as const;
  if (at < 0 && isNamed(column, "run")) return () => run.label ?? runName(run);
  if (at < 0) {
    const choices = listed(["run", ...run.columns].map(quoted));
    throw new NeedsOptionError(
      `${name}: it keeps no column ${quoted(column)}. It can be grouped by ${choices}.`,
      remedy,
    );
  }
  const cells = new Map(run.samples.map(({ id, cells }) => [id, cells?.[at] ?? ""]));
  return ({ id, samples }) => {
    const [own, other] = new Set(samples.map((sample) => cells.get(sample)!));
    if (other === undefined) return own!;
    throw new NeedsOptionError(
      `${name}: ${id} holds samples of both ${quoted(own!)} and ${quoted(other)}.`,
      remedy,
    );
  };
}

/** A run's first pools: each valid test none of whose samples had one before. `by` names the lab's columns, or "run". */
export function poolsOfRun(
  run: LabRun,
  { by = [], name = "The run" }: { readonly by?: readonly string[] | undefined; readonly name?: string } = {},
): Pools {
  const log = new TestLog(run);
  const groupings = by.map((column) => grouping(run, column, name));
  const withdrawnAt = new Map(
    run.history.flatMap((entry) => (entry.event === "withdrawn" ? [[entry.sample, entry.at]] : [])),
  );
  const tally = new Tally();
  const seen = new Set<string>();
  let pending = 0;
  for (const test of run.tests) {
    const state = log.stateOf(test);
    if (state !== "positive" && state !== "negative" && state !== "pending") continue;
    // A sample that was withdrawn only after the result was in the tube.
    const answered = log.historyOf(test)[0]?.at;
    const samples = test.samples.filter(
      (sample) =>
        !log.withdrawn.has(sample) || (answered !== undefined && withdrawnAt.get(sample)! > answered),
    );
    const isFirst = samples.length > 0 && !samples.some((sample) => seen.has(sample));
    for (const sample of samples) seen.add(sample);
    if (!isFirst) continue;
    if (state === "pending") pending++;
    else {
      const group = groupName(groupings.map((of) => of({ ...test, samples })));
      tally.add(group, { size: samples.length, tested: 1, positive: Number(state === "positive") });
    }
  }
  const risksDiffer = run.samples.some(({ risk }) => risk !== run.samples[0]!.risk);
  return {
    groups: tally.groups(),
    notes: [
      ...(pending > 0 ? [`Left out, for want of a result: ${plural(pending, "first pool")}.`] : []),
      ...(risksDiffer
        ? ["The samples' risks differ, and the estimate takes them to be alike, so it is rough."]
        : []),
    ],
  };
}

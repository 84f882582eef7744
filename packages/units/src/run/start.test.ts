import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  addSamples,
  readRunFile,
  readUnits,
  recordResults,
  runFileText,
  runStatus,
  startRun,
} from "../index.js";
import { after, brief, started } from "../testing/run.js";

const equal = (n, risk) => Array.from({ length: n }, (_, at) => `S${at + 1},${risk}`).join("\n");
const sizes = (run) => runStatus(run).pending.map(({ ids }) => ids.length);

test("every run has a label of its own, unless one is given", async () => {
  const units = await readUnits(equal(2, 0.1));
  const labelOf = (label?) => startRun(units, { procedure: "dorfman", label }).run.label;
  expect(new Set([labelOf(), labelOf(), labelOf()]).size).toBeGreaterThan(1);
  expect(labelOf("MON-2")).toBe("MON-2");
  for (const label of ["", "=1", "a b", "../x", "x".repeat(25)])
    expect(() => labelOf(label)).toThrow("will not do");
});

test("a miss is no saving", async () => {
  const run = await started(equal(30, 0.15), { procedure: "hierarchical", sensitivity: "0.95" });
  expect(Math.max(...sizes(run))).toBeLessThanOrEqual(4);
});

describe("a pool of more than 10", () => {
  test.each(["hierarchical", "dorfman", "sterrett", "ordered-nested"])(
    "of %s needs the lab's limit",
    async (procedure) => {
      await expect(started(equal(40, 0.002), { procedure })).rejects.toMatchObject({
        refusal: { kind: "needs-cap" },
      });
      expect(Math.max(...sizes(await started(equal(40, 0.002), { procedure, maxPool: 20 })))).toBe(20);
    },
  );

  test("is not made of late samples either", async () => {
    const run = await started("A,0.002\nB,0.002", { procedure: "dorfman" });
    expect(sizes(addSamples(run, await readUnits(equal(40, 0.002))).run)).toEqual([2, 10, 10, 10, 10]);
  });
});

test("the lab's own pools are kept, for late samples too", async () => {
  const units = await readUnits("id,risk,pool\nA,0.1,X\nB,0.1,Y\nC,0.1,X\nD,0.1,W\nE,0.1,Y", {
    poolColumn: "pool",
  });
  const { run } = startRun(units, { procedure: "hierarchical", poolColumn: "pool" });
  const late = (text) => readUnits(`id,risk,pool\n${text}`, { keepColumns: true });
  const { pending } = runStatus(addSamples(run, await late("F,0.4,Z\nG,0.4,Z")).run);
  expect(pending.map(({ pool, ids }) => `${pool}:${ids.join("")}`)).toEqual(["X:AC", "Y:BE", "W:D", "Z:FG"]);
  const again = await late("F,0.4,X");
  expect(() => addSamples(run, again)).toThrow('Pool "X": its id is already in the run');
});

/** The mean number of tests of a run, over all the samples' states and all the ways in which its tests can err. */
function meanTests(run, risks, { sensitivity, poolSensitivity, specificity }) {
  const walk = (now, infected) => {
    const [due] = runStatus(now).pending;
    if (!due) return 0;
    const found = due.ids.length > 1 ? poolSensitivity : sensitivity;
    const positive = due.ids.some((id) => infected.has(id)) ? found : 1 - specificity;
    const given = (result) => walk(recordResults(now, [{ test: due.test, result }]).run, infected);
    return 1 + positive * given("positive") + (1 - positive) * given("negative");
  };
  let mean = 0;
  for (let state = 0; state < 2 ** risks.length; state++) {
    const isInfected = (unit) => (state >> unit) % 2 === 1;
    const chance = risks.reduce((all, risk, unit) => all * (isInfected(unit) ? risk : 1 - risk), 1);
    mean +=
      chance * walk(run, new Set(run.samples.filter((_, unit) => isInfected(unit)).map(({ id }) => id)));
  }
  return mean;
}

test("the forecast's tests and retests are the mean over all outcomes", () => {
  const assay = { sensitivity: 0.9, poolSensitivity: 0.8, specificity: 0.95 };
  const risks = fc.array(fc.constantFrom(0.01, 0.03, 0.08, 0.2), { minLength: 4, maxLength: 5 });
  return fc.assert(
    fc.asyncProperty(risks, fc.constantFrom(3, 4), async (p, rounds) => {
      const run = await started(p.join("\n"), { procedure: "hierarchical", onePool: true, rounds, ...assay });
      const { expectedTests, expectedRetests } = run.forecast;
      expect(expectedTests + expectedRetests).toBeCloseTo(meanTests(run, p, assay), 10);
    }),
    { numRuns: 4, examples: [[[0.03, 0.03, 0.03, 0.03], 3]] },
  );
});

describe("a list of outcomes", () => {
  const kept = JSON.parse(readFileSync(new URL("../../fixtures/outcomes-1.json", import.meta.url), "utf8"));

  test.each(kept)("that an earlier release took with $options gives the same results", async (list) => {
    const { samples, options, outcomes, classified, batch } = list;
    const begun = await started(samples, { ...options, outcomes, missesSave: true });
    const status = runStatus(await readRunFile(runFileText(begun)));
    const words = { negative: "good", positive: "defective" };
    const settled = [...status.samples].flatMap(([id, { result }]) =>
      words[result] ? [[id, words[result]]] : [],
    );
    expect(Object.fromEntries(settled)).toEqual(classified);
    expect(status.pending.map(({ ids }) => ids)).toEqual(expect.arrayContaining(batch));
  });

  test("goes on as a run, and one that is too long is refused", async () => {
    const options = { procedure: "dorfman", maxPool: 3 };
    const run = await started(undefined, { ...options, outcomes: [false, true, false] });
    expect(brief(after(run, "E=pos F=neg"))).toBe("A- B- C- D- E+ F- |");
    await expect(started(undefined, { ...options, outcomes: [false, false, false] })).rejects.toThrow(
      "ended after test 2",
    );
  });
});

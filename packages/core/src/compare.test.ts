import fc from "fast-check";
import { expect, test } from "vitest";
import { compareProcedures, entropyBound, InputError, plan, quantile } from "./index.js";
import { risks, risksInRange } from "./testing/inputs.js";

const costs = (p) => Object.fromEntries(compareProcedures(p).plans.map((x) => [x.procedure, x.exact()]));

test("wider families cost no more, and none beats the entropy", () => {
  const families = [
    ["unrestricted", "nested", "ordered-nested", "pairwise"],
    ["nested", "two-ended", "pairwise"],
    ["nested", "sterrett", "individual"],
    ["unrestricted", "hierarchical", "dorfman"],
    ["unrestricted", "modified-dorfman", "dorfman", "individual"],
  ];
  fc.assert(
    fc.property(risks(5), (p) => {
      const of = costs(p);
      expect(entropyBound(p)).toBeLessThanOrEqual(plan("unrestricted", p).expectedTests + 1e-12);
      for (const names of families) {
        expect(names.toSorted((a, b) => of[a].compare(of[b]))).toEqual(names);
      }
    }),
    { numRuns: 30 },
  );
});

test("in range, pairs are best", () => {
  fc.assert(
    fc.property(risksInRange(9), (p) => {
      const of = costs(p);
      expect(compareProcedures(p).inRange).toBe(true);
      expect(of.nested.equals(of["two-ended"])).toBe(true);
      expect(of["ordered-nested"].equals(of.pairwise)).toBe(true);
    }),
    { numRuns: 25 },
  );
});

test("the best comes first, and the simpler on a tie", () => {
  const names = (p) => compareProcedures(p).plans.map(({ procedure }) => procedure);
  expect(names([0.05, 0.1, 0.15, 0.2, 0.25]).slice(0, 3)).toEqual([
    "unrestricted",
    "nested",
    "ordered-nested",
  ]);
  expect(names([0.5, 0.5])[0]).toBe("individual");
  expect(names(new Array(5000).fill(0.33)).slice(0, 3)).toEqual(["pairwise", "ordered-nested", "two-ended"]);
});

test("what does not fit is left out with its reason", () => {
  const { plans, leftOut } = compareProcedures(new Array(20_000).fill(0.0001));
  expect(plans).toHaveLength(7);
  expect(leftOut).toMatchObject([
    { procedure: "ordered-nested", refusal: { kind: "needs-cap", option: "maxPool" } },
    { procedure: "nested", reason: expect.stringContaining("at most 12") },
    { procedure: "unrestricted", reason: expect.stringContaining("at most 7") },
  ]);
  expect(() => compareProcedures([0.1], { maxPool: 0 })).toThrow(InputError);
});

test.each([false, true])("the range is decided exactly (keepOrder: %s)", (keepOrder) => {
  const inRange = (...p) => compareProcedures(p, { keepOrder }).inRange;
  const [low, high] = ["0.292893218813452475600", "0.381966011250105151795"];
  expect(inRange(high, low)).toBe(true);
  expect(inRange(high, "0.381966011250105151796", low)).toBe(false);
  expect(inRange(low, "0.292893218813452475599", high)).toBe(false);
});

test("on a very long list, hierarchical is compared only on request", () => {
  const p = new Array(250_001).fill(0.5);
  const { refusal } = compareProcedures(p).leftOut.find(({ procedure }) => procedure === "hierarchical");
  expect(refusal).toEqual({ kind: "long-search", alternatives: ["hierarchical"] });
});

test("nothing beats pairs from 0.31 to the cut-off, and for equal risks in range", () => {
  const unbeaten = (...p) => compareProcedures(p).nothingBeatsPairs;
  expect([unbeaten(0.38, 0.31), unbeaten(0.293, 0.293)]).toEqual([true, true]);
  expect([unbeaten("0.30999999999999999999", 0.36), unbeaten(0.35, 0.382), unbeaten(0.292, 0.292)]).toEqual([
    false,
    false,
    false,
  ]);
});

test("the entropy keeps its digits", () => {
  expect(entropyBound([0.5, 0.25])).toBeCloseTo(3 - 0.75 * Math.log2(3), 14);
  expect(entropyBound([1e-20]) / 1e-20).toBeCloseTo(20 * Math.log2(10) + Math.LOG2E, 10);
  expect(entropyBound(["1e-400", "0.99999999999999999999"])).toBeCloseTo(0, 15);
});

test("quantiles", () => {
  // 2, 3, 4 or 5 tests, reached with probability 0.469, 0.82864, 0.901 and 1.
  const distribution = plan("pairwise", [0.3, 0.33, 0.36]).distribution();
  const levels = [0.001, 0.469, 0.47, 0.82864, 0.901, 0.95, 1];
  expect(levels.map((level) => quantile(distribution, level))).toEqual([2, 2, 3, 3, 4, 5, 5]);
  expect(quantile(plan("dorfman", [1e-20, 1e-20]).distribution(), 1)).toBe(3);
  for (const level of [0, 95, Number.NaN]) expect(() => quantile(distribution, level)).toThrow(InputError);
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { compareProcedures, cost, entropyBound, floats, fractions, plan } from "../../index.js";
import { exact, risks } from "../../testing/inputs.js";
import { playAll } from "../../testing/outcomes.js";
import { outcomeChances } from "../all-outcomes.js";
import { CodeBounds } from "./code-bounds.js";

const equal = (n, p) => new Array(n).fill(p);

test.each([
  [[0.02, 0.05, 0.08, 0.11, 0.14, 0.17], 2.59628434448, 2.654616024],
  [[0.03, 0.06, 0.09, 0.12, 0.15, 0.18, 0.21], 3.575194208198, 3.621431404833],
  [[0.3, 0.31, 0.32, 0.33, 0.34, 0.35, 0.36, 0.37], 7.455056669059, 7.455056669059],
  [equal(8, 0.1), 3.85974537, null],
  [equal(15, 0.293), 13.253725728, null],
])("%j costs %f, and runs as it states on all outcomes", (p, best, bestNested) => {
  const planned = plan("unrestricted", p);
  expect(planned.expectedTests).toBeCloseTo(best, 9);
  if (bestNested) expect(plan("nested", p).expectedTests).toBeCloseTo(bestNested, 9);
  expect(playAll(planned, exact(p)).mean.toFraction()).toBe(planned.exact().toFraction());
});

test.each([1, 2, 4])("honours a cap of %i on six units", (maxPool) => {
  const p = [0.02, 0.05, 0.08, 0.11, 0.14, 0.17];
  const planned = plan("unrestricted", p, { maxPool });
  const { mean, largestPool } = playAll(planned, exact(p));
  expect([mean.toFraction(), largestPool]).toEqual([planned.exact().toFraction(), maxPool]);
  expect(mean.lte(plan("nested", p, { maxPool }).exact())).toBe(true);
});

/** Huffman's code by sorting again after each merge. */
function huffman(weights) {
  if (weights.length < 2) return 0;
  const [a, b, ...rest] = weights.toSorted((x, y) => x - y);
  return a + b + huffman([a + b, ...rest]);
}

test("entropy ≤ Huffman ≤ unrestricted ≤ nested", () => {
  fc.assert(
    fc.property(risks(6, 5), (p) => {
      const code = huffman(outcomeChances(floats, p));
      const best = plan("unrestricted", p);
      expect(entropyBound(p)).toBeLessThanOrEqual(code + 1e-12);
      expect(code).toBeLessThanOrEqual(best.expectedTests + 1e-12);
      expect(best.exact().lte(plan("nested", p).exact())).toBe(true);
    }),
    { numRuns: 25 },
  );
});

test("from 0.35 to the cut-off it is two-ended", () => {
  const risk = fc.integer({ min: 3500, max: 3819 }).map((k) => k / 10_000);
  fc.assert(
    fc.property(fc.array(risk, { minLength: 2, maxLength: 7, size: "max" }), (p) => {
      expect(cost(fractions, "unrestricted", exact(p)).toFraction()).toBe(
        plan("two-ended", p).exact().toFraction(),
      );
    }),
    { numRuns: 15 },
  );
  expect(plan("unrestricted", equal(3, 0.25)).exact().toFraction()).toBe("161/64");
});

test("the bounds are never above the best decision tree, nor below the best prefix code", () => {
  /** Every list of lengths from the least up to `deepest` that keeps to Kraft's sum, or that fills it. */
  const bestCode = ([word, ...rest], room, deepest, full) => {
    if (!word) return room === 0 || !full ? 0 : Number.POSITIVE_INFINITY;
    const lengths = [...new Array(deepest + 1).keys()].filter((l) => l >= word.least && 2 ** -l <= room);
    return Math.min(...lengths.map((l) => word.weight * l + bestCode(rest, room - 2 ** -l, deepest, full)));
  };
  const word = fc.record({ weight: fc.integer({ min: 1, max: 99 }), least: fc.integer({ min: 0, max: 3 }) });
  fc.assert(
    fc.property(fc.array(word, { minLength: 2, maxLength: 6, size: "max" }), (words) => {
      words.sort((a, b) => a.weight - b.weight);
      const best = bestCode(words, 1, 5, true);
      fc.pre(Number.isFinite(best));
      const codes = new CodeBounds(6);
      const weights = Float64Array.from([...words.map(({ weight }) => weight), 0]);
      const lengths = Uint8Array.from(words, ({ least }) => least);
      expect(codes.huffman(weights, words.length)).toBe(huffman(words.map(({ weight }) => weight)));
      const bound = codes.withLeastLengths(weights, lengths, words.length, 8);
      expect(bound).toBeLessThanOrEqual(best);
      expect(bound).toBeGreaterThanOrEqual(bestCode(words, 1, 5, false));
      expect(codes.withLeastLengths(weights, lengths, words.length, 3)).toBeLessThanOrEqual(best);
    }),
    { numRuns: 200 },
  );
});

test.each([
  [
    [...equal(7, 0.1), 0.2],
    ["ordered-nested", "nested"],
  ],
  [equal(9, 0.1), ["ordered-nested", "nested"]],
  [
    [...equal(8, 0.3), 0.31],
    ["ordered-nested", "nested"],
  ],
  [[...equal(14, "0.3"), "0.30000000000000000001"], ["ordered-nested"]],
  [equal(16, 0.3), ["ordered-nested"]],
])("refuses %j, and says what fits", (p, alternatives) => {
  const refusal = expect.objectContaining({
    message: expect.stringMatching(/at most 7 units; 8 if .*; and 15 if both/),
    refusal: { kind: "too-many-units", alternatives },
  });
  expect(() => plan("unrestricted", p)).toThrow(refusal);
  expect(() => cost(fractions, "unrestricted", exact(p))).toThrow(refusal);
});

test("a comparison does not wait for a long search", () => {
  const { leftOut } = compareProcedures(equal(8, 0.01), { maxPool: 4 });
  expect(leftOut).toMatchObject([{ refusal: { kind: "long-search", alternatives: ["unrestricted"] } }]);
});

test("five units are never refused, even where floats tell no pools apart", () => {
  const p = [1e-200, 2e-200, 3e-200, 5e-200, 7e-200];
  expect(compareProcedures(p, { maxPool: 3 }).leftOut).toEqual([]);
});

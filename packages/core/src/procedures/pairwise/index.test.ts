import fc from "fast-check";
import { expect, test } from "vitest";
import { cost, floats, plan } from "../../index.js";
import { planInFloats, risks } from "../../testing/inputs.js";
import { play } from "../../testing/outcomes.js";

test("a returned unit keeps the front", () => {
  const planned = plan("pairwise", [0.4, 0.1, 0.2, 0.4], { keepOrder: true });
  expect(play(planned, [true, true, true, false]).pools).toEqual([
    [0, 1],
    [1],
    [0, 2],
    [2],
    [0, 3],
    [0],
    [3],
  ]);
});

test("stretches give the mean and variance of the plain recurrence", () => {
  fc.assert(
    fc.property(risks(40), (p) => {
      const planned = planInFloats("pairwise", p, { keepOrder: true });
      const mean = cost(floats, "pairwise", p, { keepOrder: true });
      expect(planned.expectedTests).toBeCloseTo(mean, 11);
      const variance = planned.distribution().reduce((s, x, tests) => s + x * (tests - mean) ** 2, 0);
      expect(planned.spread().variance).toBeCloseTo(variance, 10);
    }),
  );
});

test("a long falling list near 1, where the front unit stays, is no harder", () => {
  const n = 300_000;
  const p = Array.from({ length: n }, (_, i) => 1 - (i + 1) * 1e-15);
  expect(plan("pairwise", p, { keepOrder: true }).expectedTests).toBeCloseTo(2 * n - 1, 3);
});

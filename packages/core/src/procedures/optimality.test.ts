// Each best procedure beside a plain search that shares no code with it.
import fc from "fast-check";
import { expect, test } from "vitest";
import { cost, floats, fractions, plan, twoEndedCost } from "../index.js";
import { caps, exact, risks, scrambled } from "../testing/inputs.js";
import { playAll } from "../testing/outcomes.js";
import { Subsets } from "./nested/subsets.js";

const subsetsOf = (units) =>
  Array.from({ length: 2 ** units.length - 1 }, (_, k) => units.filter((_, i) => ((k + 1) >> i) & 1));
const without = (units, gone) => units.filter((unit) => !gone.includes(unit));

function remembering(f) {
  const known = new Map();
  return (...state) => {
    const key = state.join("|");
    if (!known.has(key)) known.set(key, f(...state));
    return known.get(key);
  };
}

function bestNested(p, maxPool = p.length) {
  const positive = (units) => -Math.expm1(units.reduce((s, unit) => s + Math.log1p(-p[unit]), 0));
  const best = remembering((left, group) => {
    if (group.length === 1) return best(without(left, group), []);
    if (left.length === 0) return 0;
    const pools = group.length > 0 ? subsetsOf(group).slice(0, -1) : subsetsOf(left);
    const costs = pools
      .filter((pool) => pool.length <= maxPool)
      .map((pool) => {
        const chance = positive(pool) / (group.length > 0 ? positive(group) : 1);
        return 1 + chance * best(left, pool) + (1 - chance) * best(without(left, pool), without(group, pool));
      });
    return Math.min(...costs);
  });
  return best([...p.keys()], []);
}

function bestOfAll(p, maxPool = p.length) {
  const pools = subsetsOf([...p.keys()]).filter((pool) => pool.length <= maxPool);
  const chance = (outcome) => p.reduce((c, x, unit) => c * ((outcome >> unit) & 1 ? x : 1 - x), 1);
  const best = remembering((outcomes) => {
    if (outcomes.length === 1) return 0;
    const costs = pools
      .map((pool) => outcomes.filter((outcome) => pool.some((unit) => (outcome >> unit) & 1)))
      .filter((hit) => hit.length > 0 && hit.length < outcomes.length)
      .map((hit) => best(hit) + best(without(outcomes, hit)));
    return outcomes.reduce((s, outcome) => s + chance(outcome), 0) + Math.min(...costs);
  });
  return best([...new Array(2 ** p.length).keys()]);
}

function bestPairs(p) {
  const best = remembering((left) => {
    if (left.length < 2) return left.length;
    const round = (i, j) =>
      2 -
      (1 - p[i]) * (1 - p[j]) +
      p[i] * best(without(left, [i])) +
      (1 - p[i]) * best(without(left, [i, j]));
    return Math.min(...left.flatMap((i) => without(left, [i]).map((j) => round(i, j))));
  });
  return best([...p.keys()]);
}

test.each([
  ["nested", bestNested, 6],
  ["unrestricted", bestOfAll, 4],
  ["two-ended", bestPairs, 7],
])("%s is the best of its kind", (name, search, n) => {
  fc.assert(
    fc.property(risks(n), caps, (p, maxPool) => {
      expect(plan(name, p, { maxPool }).expectedTests).toBeCloseTo(search(p, maxPool), 12);
    }),
    { numRuns: 50 },
  );
});

test("unrestricted is the best on five units, and runs as it states", () => {
  const p = [0.05, 0.1, 0.15, 0.2, 0.25];
  const planned = plan("unrestricted", p);
  expect(planned.expectedTests).toBeCloseTo(bestOfAll(p), 12);
  expect(playAll(planned, exact(p)).mean.equals(planned.exact())).toBe(true);
});

test("nested runs as it states on twelve units", () => {
  const p = scrambled(12, 0.02, 0.3).map((x) => x.toFixed(3));
  const planned = plan("nested", p);
  expect(playAll(planned, exact(p)).mean.equals(planned.exact())).toBe(true);
});

test("the shortlist keeps the exact optimum among units that floats cannot tell apart", () => {
  // Numbers in boxes cannot be rounded, so with these the search tries every test.
  const lifted = (f) => (a, b) => [f(a[0], b[0])];
  const boxed = {
    of: (k) => [fractions.of(k)],
    compare: (a, b) => a[0].compare(b[0]),
    ...Object.fromEntries(["add", "sub", "mul", "div"].map((name) => [name, lifted(fractions[name])])),
  };
  const close = fc
    .tuple(fc.constantFrom("0.1", "0.3"), fc.nat(9))
    .map(([x, k]) => `${x}0000000000000000000${k}`);
  fc.assert(
    fc.property(fc.array(close, { minLength: 3, maxLength: 5 }), (p) => {
      const [best] = cost(
        boxed,
        "nested",
        exact(p).map((x) => [x]),
      );
      expect(plan("nested", p).exact().toFraction()).toBe(best.toFraction());
    }),
    { numRuns: 15 },
  );
});

test("equal probabilities shrink the search", () => {
  const states = (kindSize) => new Subsets(12, (position) => position % kindSize > 0).pairs;
  expect([states(1), states(6), states(12)]).toEqual([3 ** 12, 28 ** 2, 91]);
});

test("two-ended on typed arrays agrees with its recurrence", () => {
  const p = scrambled(501, 0.001, 0.999).sort((a, b) => a - b);
  expect(plan("two-ended", p).expectedTests).toBeCloseTo(
    twoEndedCost(
      floats,
      p.map((x) => 1 - x),
    ),
    10,
  );
});

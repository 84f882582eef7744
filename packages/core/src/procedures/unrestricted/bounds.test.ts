import fc from "fast-check";
import { expect, test } from "vitest";
import { plan } from "../../index.js";
import { risks } from "../../testing/inputs.js";
import { BranchAndBound } from "./branch-and-bound.js";
import { after, isPossible, membersOf, sizeOf } from "./knowledge.js";
import { NegativeBound } from "./negative-bound.js";
import { Outcomes } from "./outcomes.js";
import { searchFor } from "./search.js";
import { StateMap } from "./state-map.js";
import { Symmetry } from "./symmetry.js";

const SEED = 13;
const upTo = (n) => [...new Array(n).keys()];
const complements = (p) => p.map((x) => 1 - x);
const symmetryOf = (p) => new Symmetry(p.length, (unit) => p[unit] === p[unit - 1]);

/** Sorted lists that lie within a factor of two, some with ties, and lists of every other kind. */
function lists(n) {
  const close = fc
    .tuple(
      fc.constantFrom(0.001, 0.02, 0.1, 0.2, 0.3),
      fc.constantFrom(1e-4, 0.01, 0.1),
      fc.array(fc.nat(9), { minLength: n, maxLength: n }),
    )
    .map(([least, step, steps]) => steps.map((k) => least * (1 + k * step)));
  return fc.oneof(close, risks(n, n)).map((p) => p.toSorted((a, b) => a - b));
}

/** A state that some positive results lead to. */
function states(n) {
  const pools = fc.array(fc.integer({ min: 1, max: 2 ** n - 1 }), { maxLength: 4 });
  return pools.map((sets) =>
    sets.reduce(
      (state, set) =>
        set & state.open && sizeOf(state.open) > 1 ? after(state, set & state.open, true).next : state,
      { open: 2 ** n - 1, positives: [] },
    ),
  );
}

/** The least cost of a state over all trees, with no bound and no symmetry. A set of outcomes is 32 bits. */
function plainCost(p, maxPool, state) {
  const subsets = upTo(2 ** p.length).filter((set) => (set & ~state.open) === 0);
  const chances = upTo(32).map((outcome) =>
    membersOf(state.open).reduce((all, unit) => all * ((outcome >> unit) & 1 ? p[unit] : 1 - p[unit]), 1),
  );
  const where = (holds) => subsets.reduce((set, outcome) => (holds(outcome) ? set | (1 << outcome) : set), 0);
  const hits = subsets.filter((pool) => sizeOf(pool) <= maxPool).map((pool) => where((x) => x & pool));
  const known = new Map();
  const best = (possible) => {
    if ((possible & (possible - 1)) === 0) return 0;
    if (!known.has(possible)) {
      let least = Number.POSITIVE_INFINITY;
      for (const hit of hits) {
        if (possible & hit && possible & ~hit)
          least = Math.min(least, best(possible & hit) + best(possible & ~hit));
      }
      known.set(
        possible,
        chances.reduce((total, x, outcome) => total + ((possible >> outcome) & 1) * x, least),
      );
    }
    return known.get(possible);
  };
  return best(where((outcome) => isPossible(state, outcome)));
}

test("no bound on a state is above its cost by the plain search", () => {
  fc.assert(
    fc.property(lists(5), fc.integer({ min: 1, max: 5 }), states(5), (p, maxPool, state) => {
      const most = plainCost(p, maxPool, state) * (1 + 1e-12);
      const outcomes = new Outcomes(p, complements(p), maxPool);
      outcomes.turnTo(state);
      expect(outcomes.floor()).toBeLessThanOrEqual(most);
      const { hopeful, othersFloor } = outcomes.openings(() => true, 0);
      expect(hopeful).toEqual([]);
      expect(othersFloor).toBeLessThanOrEqual(most);
      const even = p.map(() => p[2]);
      const { share, restFloor } = outcomes.splitBy(new Outcomes(even, complements(even), maxPool));
      expect(share * plainCost(even, maxPool, state) + restFloor).toBeLessThanOrEqual(most);
    }),
    { numRuns: 120, seed: SEED },
  );
});

test("under a cap the plan costs what the plain search finds", () => {
  fc.assert(
    fc.property(lists(5), fc.integer({ min: 2, max: 4 }), (p, maxPool) => {
      const plain = plainCost(p, maxPool, { open: 31, positives: [] });
      expect(plan("unrestricted", p, { maxPool }).expectedTests).toBeCloseTo(plain, 12);
    }),
    { numRuns: 25, seed: SEED },
  );
});

class Unbounded extends Outcomes {
  floor() {
    return 0;
  }
}

test("on six units the search names the same pools without the bounds on states", () => {
  fc.assert(
    fc.property(lists(6), fc.integer({ min: 2, max: 6 }), states(6), (p, maxPool, state) => {
      const [q, free] = [complements(p), () => {}];
      const without = new BranchAndBound(new Unbounded(p, q, maxPool), symmetryOf(p), free);
      expect(searchFor(p, q, maxPool, symmetryOf(p), free).shortlist(state)).toEqual(
        without.shortlist(state),
      );
    }),
    { numRuns: 20, seed: SEED },
  );
});

test("three outcomes that each need two negatives take 2, 3 and 3 tests", () => {
  const twos = Uint8Array.of(2, 2, 2);
  const demands = { weights: Float64Array.of(1, 10, 100), lengths: twos, negatives: twos };
  expect(new NegativeBound().floor(demands, 3, 2, 8)).toBe(3 + 30 + 200);
});

test("states whose hashes collide are kept apart", () => {
  const many = upTo(150_000).map((i) => ({ open: 32_767, positives: [i % 400, 400 + Math.floor(i / 400)] }));
  const map = new StateMap();
  for (const state of many) map.add(state);
  expect(many.every((state) => map.get({ ...state }) === state)).toBe(true);
  expect(map.get({ open: 1, positives: [] })).toBeUndefined();
});

const spaced = (low, high) => upTo(7).map((unit) => low + ((high - low) * unit) / 6);

test.each([
  ["nearly equal risks", spaced(0.2, 0.201), 7, 40e6],
  ["low risks under a cap", spaced(0.01, 0.03), 3, 100e6],
])("the bounds keep the work small for %s", (_, p, maxPool, most) => {
  let work = 0;
  const spend = (more) => {
    work += more;
    if (work > most) throw new Error("too much work");
  };
  const search = searchFor(p, complements(p), maxPool, symmetryOf(p), spend);
  expect(search.shortlist({ open: 127, positives: [] })).toHaveLength(1);
});

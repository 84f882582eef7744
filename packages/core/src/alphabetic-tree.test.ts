import fc from "fast-check";
import { expect, test } from "vitest";
import { alphabeticTree, Fraction, floats, fractions } from "./index.js";

function byDynamicProgram(weights) {
  const best = weights.map(() => [0, 0]);
  for (let i = weights.length - 1; i >= 0; i--) {
    for (let size = 2; i + size <= weights.length; size++) {
      const splits = Array.from(
        { length: size - 1 },
        (_, k) => best[i][k + 1] + best[i + k + 1][size - k - 1],
      );
      best[i][size] = Math.min(...splits) + weights.slice(i, i + size).reduce((a, b) => a + b);
    }
  }
  return best[0][weights.length];
}

/** Joins neighbours of equal depth until only the root is left. */
function isTree(depths) {
  const stack = [];
  for (let depth of depths) {
    for (; stack.at(-1) === depth; depth--) stack.pop();
    stack.push(depth);
  }
  return stack.length === 1 && stack[0] === 0;
}

test("the check of depths rejects a tree that is not alphabetic", () => {
  expect([isTree([1, 2, 2]), isTree([2, 1, 2]), isTree([1, 1, 1])]).toEqual([true, false, false]);
});

test.each([2, 6, 1000])("Hu–Tucker matches the dynamic program on weights up to %d", (max) => {
  fc.assert(
    fc.property(fc.array(fc.nat(max), { minLength: 1, maxLength: 20, size: "max" }), (weights) => {
      const { depths, cost } = alphabeticTree(floats, weights);
      expect(cost).toBe(byDynamicProgram(weights));
      expect(depths.reduce((total, depth, leaf) => total + depth * weights[leaf], 0)).toBe(cost);
      expect(isTree(depths)).toBe(true);
    }),
    { numRuns: 500 },
  );
});

test("it works on fractions, and refuses a negative weight", () => {
  const { depths, cost } = alphabeticTree(
    fractions,
    ["1/2", "1/3", "1/6"].map((x) => new Fraction(x)),
  );
  expect([depths, cost.toFraction()]).toEqual([[1, 2, 2], "3/2"]);
  expect(() => alphabeticTree(floats, [1, -1])).toThrow(/Weight 2/);
});

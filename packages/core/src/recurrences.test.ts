import fc from "fast-check";
import { expect, test } from "vitest";
import { closedFormDelta, complement, delta, fractions, plan, suffixCosts } from "./index.js";
import { exact, risks } from "./testing/inputs.js";
import { playAll } from "./testing/outcomes.js";

test("(2) is the cost of running the GPTA, and (6) is its first difference", () => {
  fc.assert(
    fc.property(risks(7), (values) => {
      const p = exact(values).sort(fractions.compare);
      const q = p.map((x) => complement(fractions, x));
      expect(suffixCosts(fractions, q)[0].equals(playAll(plan("pairwise", p), p).mean)).toBe(true);
      expect(closedFormDelta(fractions, q).equals(delta(fractions, q))).toBe(true);
    }),
    { numRuns: 30 },
  );
});

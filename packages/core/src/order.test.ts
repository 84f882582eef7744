import fc from "fast-check";
import { expect, test } from "vitest";
import { probabilities } from "./index.js";
import { risingOrder } from "./order.js";

const written = fc.oneof(
  fc.double({ min: 1e-30, max: 0.999, noNaN: true }),
  fc.constantFrom(0.3, "0.3", "0.30", "3/10", "0.30000000000000000001", "0.29999999999999999999"),
  fc.constantFrom("1/3", 1 / 3, "1e-400", "2e-400", 0.25),
);

test.each([10, 250])("%d units rise exactly, with ties in the given order", (n) => {
  fc.assert(
    fc.property(fc.array(written, { minLength: n, maxLength: n }), (values) => {
      const p = probabilities(values);
      const exact = values.map((_, unit) => p.exact(unit));
      const expected = [...values.keys()].sort((a, b) => exact[a].compare(exact[b]) || a - b);
      expect([...risingOrder(p)]).toEqual(expected);
      expect([...risingOrder({ floats: p.floats, exact: p.exact })]).toEqual(expected);
    }),
    { numRuns: 25 },
  );
});

import { compare, evaluate, factsOf, Polynomial, Rational } from "@gpta/kernel";
import fc from "fast-check";
import { expect, it } from "vitest";
import { refuteByBoxes } from "./cases/exact.js";
import { isContradiction } from "./cases/strictness.js";
import { Clock } from "./clock.js";
import { sumsByEffort } from "./sums/sums.js";
import { eliminate } from "./systems/eliminate.js";
import { withShortNames } from "./systems/rename.js";
import { certify } from "./testing/prove.js";

const FOREVER = new Clock(Number.POSITIVE_INFINITY);
const ZERO = Polynomial.constant(0);
const whole = (min, max) => fc.integer({ min, max }).map((n) => new Rational(BigInt(n)));
const polynomial = (degree) =>
  fc
    .array(
      fc.record({
        coefficient: whole(-5, 5),
        variables: fc.array(fc.constantFrom("x", "y", "z"), { maxLength: degree }),
      }),
      { minLength: 1, maxLength: 4 },
    )
    .map((terms) => Polynomial.from(terms));
const statementOf = (assume, show) => ({ rules: [], goals: [{ name: "main", given: [], assume, show }] });

it("certifies goals that are built from squares, products and multiples", async () => {
  const addend = fc.tuple(polynomial(1), fc.subarray([0, 1, 2], { maxLength: 2 }));
  await fc.assert(
    fc.asyncProperty(
      fc.array(polynomial(1), { minLength: 3, maxLength: 3 }),
      fc.array(addend, { minLength: 1, maxLength: 3 }),
      fc.option(fc.tuple(polynomial(2), polynomial(1))),
      fc.boolean(),
      async (facts, addends, multiple, strict) => {
        const total = Polynomial.sum([
          ...addends.map(([root, cited]) =>
            cited.reduce((product, i) => product.mul(facts[i]), root.mul(root)),
          ),
          multiple ? multiple[0].mul(multiple[1]) : ZERO,
          Polynomial.constant(strict ? 1 : 0),
        ]);
        const assume = facts.map((fact) => compare(fact, ">=", ZERO));
        if (multiple) assume.push(compare(multiple[0], "=", ZERO));
        const { proofs } = await certify(statementOf(assume, compare(total, strict ? ">" : ">=", ZERO)));
        expect(proofs).toHaveLength(1);
      },
    ),
    { numRuns: 100 },
  );
});

// The whole search would go on for long, so each method runs to its own end, with no time limit.
it("never certifies a goal that fails at a planted point, however narrowly", async () => {
  const coordinate = whole(-40, 40).map((n) => n.div(new Rational(23n)));
  await fc.assert(
    fc.asyncProperty(
      fc.record({ x: coordinate, y: coordinate, z: coordinate }),
      fc.array(fc.tuple(polynomial(2), fc.constantFrom(">=", "=")), { maxLength: 2 }),
      fc.array(polynomial(2), { minLength: 1, maxLength: 3 }),
      fc.constantFrom(0, 3, 12, 30),
      async (point, facts, roots, digits) => {
        const vanishing = (p) => p.sub(Polynomial.constant(evaluate(p, (name) => point[name])));
        const squares = Polynomial.sum(roots.map(vanishing).map((root) => root.mul(root)));
        const margin = Polynomial.constant(new Rational(1n, 10n ** BigInt(digits)));
        const show = digits === 0 ? compare(squares, ">", ZERO) : compare(squares, ">=", margin);
        const assume = facts.map(([fact, is]) => compare(vanishing(fact), is, ZERO));
        const all = [...assume.flatMap((formula) => factsOf(formula)), ...factsOf(show, false)];
        const system = await eliminate(withShortNames(all).facts, FOREVER);
        expect(await refuteByBoxes(system, FOREVER)).toBeUndefined();
        // Floats come within rounding of a sum here. An exact one can only show that something is zero.
        for await (const sum of sumsByEffort(system, 1, FOREVER)) {
          expect(sum !== undefined && isContradiction(sum)).toBe(false);
        }
      },
    ),
    { numRuns: 12 },
  );
});

import { compare, factsOf, or, Polynomial, Rational } from "@gpta/kernel";
import { readFormula } from "@gpta/syntax";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Clock } from "../clock.js";
import { Propagation } from "../intervals/propagation.js";
import { systemOf } from "../systems/system.js";
import { goal, isTrue } from "../testing/prove.js";
import { refuteByBoxes } from "./exact.js";

const FOREVER = new Clock(Number.POSITIVE_INFINITY);
const names = (count) => Array.from({ length: count }, (_, i) => `x${i}`);
const SQUARES = names(19)
  .map((x) => `${x}^2`)
  .join(" + ");

describe("certifies", () => {
  it.each([
    [
      "a linear goal with a huge coefficient",
      "show (x + y >= 10^12 z and x <= y and z >= 1) implies 2y >= 10^12",
    ],
    [
      "the same far beyond floats",
      "assume x + y >= 1e400 z and x <= y + 1e-400 and z >= 1; show 2y >= 1e400 - 1e-400",
    ],
    [
      "a box whose bounds pass through another variable",
      "assume 100 <= x <= 120 and p/4 <= y <= p/3 and 3.1415926 < p < 3.1415927; show y^2 (1.8 + 1.8e-5 x^2) < 3.60012 + 3.60012e-5 x^2",
    ],
    [
      "a margin of 1e-11 in two variables",
      "assume 0 <= x <= 1 and 0 <= y <= 1; show x y (1 - x^2)(1 - y^2) < 4/27 + 1e-11",
    ],
    [
      "an equation with huge coefficients",
      "assume 3e31 y^2 = 7e44 + 1 and y >= 0 and 3.14 < p < 3.15; show 1e-11 y p < 0.000152162",
    ],
    [
      "a degree of 24 on an interval",
      "assume 0.1 <= x < y <= p/2 - 0.2 and p < 3.15; show (1 - y^2/2 + y^4/24)^6 + y^23/1e9 > 0.00005",
    ],
    ["the magnitude of a product of 19", `assume ${SQUARES} < 1; show ${names(19).join(" ")} < 1`],
    ["a power for a pool of hundreds", "assume 0 < q <= 0.99; show q^300 < 0.05"],
    ["sixteen digits of a root", "assume x^5 = x + 1; show 1.1673039782614186 < x < 1.1673039782614188"],
    ["a root of size 1e-100", "assume x > 0 and x^3 = 1e-300; show x < 2e-100"],
    [
      "two roots that are 1e-24 apart",
      "assume x^14 = 2(1000x - 1)^2 and 0 < x < 1; show (1000x - 1)^2 < 1e-42",
    ],
    ["irrational double roots", "show (x^3 - 3x + 1)^2 (x^8 - x + 1)(x^2 - 2)^4 >= 0"],
    ["the polynomial of √2 + √3", "assume x^2 = 2 and y^2 = 3 and z = x + y; show z^4 + 1 = 10z^2"],
    [
      "an equation that comes as two inequalities",
      "assume x^3 + y^3 >= 2 and x^3 + y^3 <= 2 and x^2 + y^2 = 1; show false",
    ],
    ["a sum of cube roots", "assume a^3 = 2 and b^3 = 3 and c^3 = 20; show a + b < c"],
    ["what cancels only for a root", "assume r^2 = 3 and 0 < x < 1; show r^10 + r^2 x^8 > 3r^8 + r^4 x^10/3"],
  ])("%s", async (_, lines) => {
    expect(await isTrue(goal(lines))).toBe(true);
  });
});

describe("finds the point where a goal fails", () => {
  it.each([
    [
      "in a thin linear wedge",
      "assume 1e30 x + y >= 7 and 1e30 x + (1 + 1e-30) y <= 7 and y < -5; show y < -5.000001",
    ],
    ["between two close roots", "show (x^2 - 2)(x^2 - 2 - 1e-30)(x^4 + 1) >= 0"],
    ["at a double root", "show (1234567x - 7654321)^2 (x^6 + 1) > 0"],
  ])("%s", async (_, lines) => {
    expect(await isTrue(goal(lines))).toBe(false);
  });
});

it("decides products of known factors in one variable as their signs say", async () => {
  const x = Polynomial.variable("x");
  // The roots are ±√2, ±√3 and 3/2, and these points are in all the gaps between them.
  const factors = ["x^2 - 2", "x^2 - 3", "2x - 3", "x^2 + x + 1"].map(
    (text) => readFormula(`${text} > 0`).left,
  );
  const valuesAt = (t) => [t * t - 2, t * t - 3, 2 * t - 3, 1];
  const atom = fc.tuple(fc.array(fc.nat(3), { minLength: 1, maxLength: 4 }), fc.constantFrom("<", ">"));
  const answers = new Set();
  await fc.assert(
    fc.asyncProperty(fc.array(atom, { minLength: 2, maxLength: 3 }), async (atoms) => {
      const isSatisfiable = [-2, -1.5, 0, 1.45, 1.6, 2].some((t) =>
        atoms.every(
          ([chosen, is]) => chosen.reduce((value, i) => value * valuesAt(t)[i], is === ">" ? 1 : -1) > 0,
        ),
      );
      const large = x.mul(x).add(Polynomial.constant(2 ** 30));
      const assume = atoms.map(([chosen, is]) =>
        compare(
          chosen.reduce((product, i) => product.mul(factors[i]), large),
          is,
          Polynomial.constant(0),
        ),
      );
      expect(await isTrue({ rules: [], goals: [{ name: "main", given: [], assume, show: or() }] })).toBe(
        !isSatisfiable,
      );
      answers.add(isSatisfiable);
    }),
    { numRuns: 20 },
  );
  expect(answers.size).toBe(2);
});

it("keeps a point that satisfies the constraints inside every interval and every box", async () => {
  const whole = (most) => fc.integer({ min: -most, max: most }).map((n) => new Rational(BigInt(n)));
  const term = fc.record({
    coefficient: whole(4),
    variables: fc.array(fc.constantFrom("x", "y", "z"), { maxLength: 4 }),
  });
  const constraint = fc.tuple(
    fc.array(term, { minLength: 1, maxLength: 2 }),
    fc.constantFrom(">", ">=", "="),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.record({ x: whole(2), y: whole(2), z: whole(2) }),
      fc.array(constraint, { minLength: 3, maxLength: 7 }),
      async (point, constraints) => {
        const atPoint = (p) => p.substitute((name) => Polynomial.constant(point[name]));
        const atoms = constraints.flatMap(([terms, is]) => {
          const left = Polynomial.from(terms);
          return factsOf(compare(left, is, atPoint(left).sub(Polynomial.constant(is === ">" ? 1 : 0))));
        });
        const system = systemOf(atoms);
        for (const { atom } of (await Propagation.of(system.constraints, FOREVER)).bounds) {
          expect(atPoint(atom.polynomial).terms[0]?.coefficient.sign ?? 0).toBeGreaterThanOrEqual(
            atom.kind === ">" ? 1 : 0,
          );
        }
        expect(await refuteByBoxes(system, FOREVER)).toBeUndefined();
      },
    ),
    { numRuns: 12 },
  );
});

import { and, compare, not, or, Polynomial } from "@gpta/kernel";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { certify, goal, isTrue, steps } from "../testing/prove.js";

const range = (count) => Array.from({ length: count }, (_, i) => i);
const pairs = (count) => range(count).flatMap((i) => range(i).map((j) => [j, i]));
const refuting = (assumptions) => goal(`${assumptions.map((line) => `assume ${line};`).join("")} show false`);

/** Jobs of lengths 2, 3, 4, … on one machine, which must all end by the deadline. */
const jobs = (count, deadline) => [
  ...range(count).map((i) => `0 <= s${i} <= ${deadline} - ${i + 2}`),
  ...pairs(count).map(([i, j]) => `s${i} + ${i + 2} <= s${j} or s${j} + ${j + 2} <= s${i}`),
];

describe("many cases", () => {
  it("share lemmas, so that 2^40 paths need a short proof", async () => {
    const walk = range(40).map(
      (i) => `x${i + 1} = x${i} + 1 and b${i} > 0 or x${i + 1} = x${i} + 1 and b${i} <= 0`,
    );
    const certificate = await certify(refuting([...walk, "x40 < x0 + 40"]));
    expect([certificate.version, certificate.proofs[0].step]).toEqual([2, "resolution"]);
    expect(certificate.proofs[0].clauses.length).toBeLessThan(1000);
  });

  it("decide a schedule, at the deadline and just before it", async () => {
    expect(await isTrue(refuting(jobs(5, "20")))).toBe(false);
    expect(await isTrue(refuting(jobs(5, "(20 - 1e-40)")))).toBe(true);
  });

  it("keep to version 1 where only a few of them matter", async () => {
    const certificate = await certify(refuting([...jobs(5, "30"), "s0 < 0 or s1 < 0"]));
    expect([certificate.version, ...steps(certificate.proofs[0])]).toEqual([1, "cases", "sum", "sum"]);
  });

  it("may hold products, as for a ball that loses speed at each bounce", async () => {
    const bounces = range(6).map((i) => `v${i + 1} = v${i} or v${i + 1} = -c v${i}`);
    expect(await isTrue(refuting(["0.1 <= c <= 0.5", "v0 = 3", ...bounces, "v6^2 > 9"]))).toBe(true);
  });

  it("may each need a sum of squares", async () => {
    const signs = range(6).map((i) => `u${i} = (x - ${i + 1}y)^2 or u${i} = (x + ${i + 1}y + 1)^2`);
    expect(
      await isTrue(
        refuting([
          ...signs,
          range(6)
            .map((i) => `u${i} < 0`)
            .join(" or "),
        ]),
      ),
    ).toBe(true);
  });

  it("may multiply unknowns, as when no linear invariant exists", async () => {
    // Each step's inequality a·x + c ≥ 0 follows from the one before, with a multiplier m.
    const links = range(8).flatMap((i) => [
      `m${i} >= 0 and a${i + 1} = m${i} a${i} and c${i + 1} >= m${i} c${i} + a${i + 1}`,
      `m${i} > 0 or c${i + 1} > 0`,
    ]);
    const chain = (value) => refuting(["7a0 + c0 >= 0", ...links, `a8 > 0 and ${value} a8 + c8 < 0`]);
    expect(await isTrue(chain("(-1)"))).toBe(true);
    expect(await isTrue(chain("(-1.001)"))).toBe(false);
  });
});

it("cancels many variables in turn, with a discriminant where one occurs squared", async () => {
  const links = range(13).map((i) => `m${i} > 0 and a${i + 1} = m${i} a${i}`);
  expect(await isTrue(refuting(["a0 > 0", ...links, "a13 t^2 + b t + c < 0", "b^2 < 4a13 c"]))).toBe(true);
});

describe("random clauses", () => {
  const names = ["a", "b", "c", "d"];
  const whole = fc.integer({ min: -3, max: 3 }).map((n) => Polynomial.constant(n));
  const variable = fc.constantFrom(...names).map((name) => Polynomial.variable(name));
  const linear = fc.tuple(variable, whole, variable).map(([x, k, y]) => x.add(k.mul(y)));
  const formulas = (left, count) => {
    const atom = fc
      .tuple(left, fc.constantFrom("<", "<=", "=", "!=", ">=", ">"), whole)
      .map((parts) => compare(...parts));
    const part = fc.oneof(
      atom,
      atom.map(not),
      fc.tuple(atom, atom).map((both) => and(...both)),
    );
    return fc.array(
      fc.tuple(part, part).map((either) => or(...either)),
      { minLength: count, maxLength: count },
    );
  };
  const statementOf = (assume) => ({ rules: [], goals: [{ name: "main", given: [], assume, show: or() }] });

  it("of linear comparisons are always decided", async () => {
    const answers = new Set();
    await fc.assert(
      fc.asyncProperty(formulas(linear, 18), async (assume) => {
        answers.add(await isTrue(statementOf(assume)));
      }),
      { numRuns: 40 },
    );
    expect(answers.size).toBe(2);
  });

  it("with a product by one variable are decided too", async () => {
    const t = Polynomial.variable("t");
    const answers = new Set();
    const bilinear = fc.oneof(
      variable,
      variable.map((x) => x.mul(t)),
      fc.constant(t),
    );
    await fc.assert(
      fc.asyncProperty(formulas(bilinear, 14), async (assume) => {
        answers.add(await isTrue(statementOf(assume)));
      }),
      { numRuns: 30 },
    );
    expect(answers.size).toBe(2);
  });
});

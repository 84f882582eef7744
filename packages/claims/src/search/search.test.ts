import { cost, Fraction, fractions, InputError, inRange } from "@gpta/core";
import { bestFixedOrder } from "@gpta/enumerate";
import { expect, it } from "vitest";
import { BEST_NESTED, BEST_OF_ALL, GPTA } from "../contenders.js";
import { ANY_RISK, IN_RANGE } from "../evidence/vectors.js";
import { CLAIMS } from "../list.js";
import { search } from "./search.js";
import { attempt, shrink } from "./shrink.js";

it("finds a counterexample to Conjecture 2 by itself, with short decimals", () => {
  const { found, counterexample } = search("conjecture-2", { n: 7, timeoutSeconds: 150 });
  const p = counterexample.p.map((x) => new Fraction(x));
  expect([found, p.length]).toEqual([true, 7]);
  expect(p.every((x) => inRange(fractions, x) && x.round(2).equals(x))).toBe(true);
  expect(bestFixedOrder(fractions, p).cost.gt(cost(fractions, "nested", p))).toBe(true);
});

it("shrinks to the fewest units", () => {
  const sortedIsBest = {
    champion: GPTA,
    rival: BEST_NESTED,
    domain: IN_RANGE,
    sizes: { from: 2, usual: 6, most: 6 },
  };
  const hit = attempt(sortedIsBest, [0.293417, 0.310999, 0.331234, 0.350001, 0.367788, 0.381955]);
  expect(shrink(sortedIsBest, hit, () => true).exact.map((x) => `${x}`.length <= 4)).toEqual([
    true,
    true,
    true,
    true,
  ]);
});

it("can find a procedure that beats the best nested one, outside the range", () => {
  const nestedIsBest = { champion: BEST_NESTED, rival: BEST_OF_ALL, domain: ANY_RISK };
  expect(attempt(nestedIsBest, [0.05, 0.05, 0.05]).worked[1]).toMatch(/which is less by/);
});

it("does not report a hit that only floats see", () => {
  const rounded = {
    label: "Rounded",
    cost: (field) => (typeof field.of(1) === "number" ? 0.5 : field.of(9)),
  };
  expect(attempt({ champion: GPTA, rival: rounded, domain: IN_RANGE }, [0.3, 0.3])).toBeUndefined();
});

it("says what it tried when it finds nothing", () => {
  const result = search("conjecture-2", { n: 2, seed: 5, timeoutSeconds: 150 });
  expect(result).toMatchObject({ found: false, counterexample: null, sizes: [2], seed: 5, timedOut: false });
  expect(result.triedBySource).toEqual({ ends: 3, grid: 325, random: 20_000 });
});

it.each(CLAIMS.filter(({ contest, expected }) => contest && expected !== "refuted"))(
  "finds nothing against $id",
  ({ id }) => {
    expect(search(id, { timeoutSeconds: 0.2 }).found).toBe(false);
  },
);

it("attacks Comment 1(b) with up to eight units", () => {
  expect(search("comment-1b", { n: 8, timeoutSeconds: 0.05 })).toMatchObject({ found: false });
  expect(() => search("comment-1b", { n: 9 })).toThrow(/2 to 8 units/);
});

it("refuses a claim or a size that it cannot search", () => {
  expect(() => search("eq-9")).toThrow(/These do: .*conjecture-2/);
  expect(() => search("conjecture-2", { n: 10 })).toThrow(InputError);
});

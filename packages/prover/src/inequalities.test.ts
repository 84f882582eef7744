import { describe, expect, it } from "vitest";
import { certify, goal, steps } from "./testing/prove.js";

const proofOf = async (lines) => (await certify(goal(lines))).proofs[0];
const NOT_NEGATIVE = "assume a >= 0 and b >= 0 and c >= 0";

describe("certifies", () => {
  it.each([
    ["a true comparison of numbers", "show 1 > 0"],
    ["anything from a false one", "assume 1 = 0; show x > 0"],
    ["an identity", "show (x + y)^2 = x^2 + 2 x y + y^2"],
    ["a margin below floating point", "assume x + y >= 1 + 1e-20 and x - y >= 1; show x > 1"],
    ["numbers beyond floating point", "show x^2 + 1e400 >= 2e200 x"],
    ["the means of three", `${NOT_NEGATIVE}; show (a + b + c)^3 >= 27 a b c`],
    ["the means of three with a root", `${NOT_NEGATIVE} and g^3 = a b c; show a + b + c >= 3g`],
    ["Schur with no order", `${NOT_NEGATIVE}; show a(a-b)(a-c) + b(b-a)(b-c) + c(c-a)(c-b) >= 0`],
    ["Bernoulli, strictly", "assume x > -1 and x != 0; show (1 + x)^7 > 1 + 7x"],
    ["Motzkin, which is no sum of squares", "show x^4 y^2 + x^2 y^4 + z^6 >= 3 x^2 y^2 z^2"],
    ["a square that no pair of monomials gives", "show (17x^2 - 23y + 5)^2 + (x y - 31z + 7)^2 >= 0"],
    ["a tight bound of high degree", "assume 0 <= x <= 1; show x^7 (1 - x)^3 <= 0.7^7 * 0.3^3"],
    ["a bound that is nearly tight", "assume 0 <= x <= 1; show x - x^3 < 0.38490018"],
    ["a bound that is tight at a square root", "assume 0 <= x <= 1; show x^2 (1 - x^2)^2 <= 4/27"],
    ["a square with one real root of three", "show (12x^3 + x^2 - 6x + 4)^2 >= 0"],
    ["a bound on a far interval", "assume 1000 <= t <= 1003; show (t - 1000)^2 (1003 - t) <= 4"],
    ["a bound on a narrow interval", "assume 0 <= h <= 0.001; show h^3 (0.001 - h) <= 27e-12/256"],
    ["a bound on a circle", "assume x^2 + y^2 = 1; show -5 <= 3x + 4y <= 5"],
    ["an equation from an equation", "assume x^3 = y^3; show x = y"],
    ["a choice from an equation", "assume x y = 0; show x = 0 or y = 0"],
    ["that there is no root", "show x^4 - x + 1 != 0"],
    ["a positive polynomial with infimum 0", "show (x y - 1)^2 + x^2 > 0"],
    ["through a chain of definitions", "assume y = x + 1 and z = y^2 and 2w = z - 4x + y - y; show w >= 0"],
    [
      "beside definitions that are too large to expand",
      "assume b = a^5 and c = b^5 and d = c^5 and e = d^6; show e >= 0",
    ],
    [
      "beside a sum whose power is too long",
      "assume s = a + b + c + d + e + f + g + h + i + j; show s^12 >= 0",
    ],
    ["with any names", "assume `Ā` > 0 and `two words` > `Ā`; show `two words`^2 > `Ā`^2"],
  ])("%s", async (_, lines) => {
    expect(steps(await proofOf(lines))).toContain("sum");
  });
});

it("goes through the orders of the variables when the degree is too high for one sum", async () => {
  const proof = await proofOf("show a^14 (a-b)(a-c) + b^14 (b-a)(b-c) + c^14 (c-a)(c-b) >= 0");
  expect(proof.claim.left.map(([coefficient]) => coefficient)).toEqual(["1", "-1"]);
});

describe("keeps proofs short", () => {
  it("needs one square and the goal for Cauchy–Schwarz in the plane", async () => {
    const proof = await proofOf("show (a x + b y)^2 <= (a^2 + b^2)(x^2 + y^2)");
    expect(proof.products.map(({ weight, square }) => [weight, square.length]).sort()).toEqual([
      ["1", 1],
      ["1", 2],
    ]);
  });

  it("splits only on the disjunctions that matter", async () => {
    const bits = Array.from({ length: 12 }, (_, i) => `assume x${i} = 0 or x${i} = 1`).join(";");
    const proof = await proofOf(`${bits}; show x3^2 >= x3`);
    expect(steps(proof)).toEqual(["cases", "sum", "sum"]);
    expect(proof.fact).toBe(3);
  });

  it("proves a bound as a lemma where that lowers the degree, and drops it elsewhere", async () => {
    const proof = await proofOf("assume 2q^2 < 1 and u >= 0; show q u <= u");
    expect(steps(proof)).toEqual(["lemma", "sum", "sum"]);
    expect(steps(await proofOf("assume 2q^2 < 1 and u >= 0; show q^2 u >= 0"))).toEqual(["sum"]);
  });

  it("multiplies out no variable twice in a multilinear goal", async () => {
    const proof = await proofOf(
      "assume 1 > a >= b >= c >= d > 0 and a >= c and b >= d and a >= d and a > 0 and b > 0; show (a - c)(b - d) + a b (c - d) >= 0",
    );
    expect(proof.products.length).toBeLessThanOrEqual(8);
    expect(proof.products.map(({ square }) => square)).toEqual(proof.products.map(() => [["1"]]));
  });
});

import { describe, expect, it } from "vitest";
import { limits, or, Polynomial, Rational } from "../index.js";
import { certificate, is, k, outcome, plain, sum, x, y } from "../testing/build.js";

const refuting = (assume, proof) => outcome(plain(assume, or()), certificate([proof]));
const cite = (...facts) => [1, 1, ...facts];

describe("a sum", () => {
  // The facts can all hold, and the sum would be accepted if the one check that is named were left out.
  it.each([
    ["a negative weight", [is(x.mul(x), ">", 0)], sum([cite(0), [-1, x]]), /weight -1 is not positive/],
    ["a zero weight", [], sum([[0, 1]]), /weight 0 is not positive/],
    ["a zero square", [], sum([[1, 0]]), /no product is strictly/],
    ["no products", [], sum([]), /no product is strictly/],
    ["a square that can vanish", [is(x, "=", 0)], sum([[1, x]], [[x.neg(), 0]]), /no product is strictly/],
    ["weak facts alone", [is(x, ">=", 0), is(x, "<=", 0)], sum([cite(0), cite(1)]), /no product is strictly/],
    [
      "a weak factor beside a strict one",
      [is(x, "=", 0), is(x, ">=", 0), is(y, ">", 0)],
      sum([cite(2, 1)], [[y.neg(), 0]]),
      /no product is strictly/,
    ],
    ["a remainder", [is(x, ">", 0)], sum([cite(0)]), /do not sum to zero/],
    ["an inequality as an equation", [is(x, ">", 0)], sum([cite(0)], [[-1, 0]]), /fact 0 is not an equation/],
    ["a choice as an inequality", [is(x, "!=", 0)], sum([cite(0)]), /fact 0 is not an inequality/],
    ["a fact that is not there", [], sum([cite(1)]), /fact 1 is not an inequality/],
    ["a negative index", [], sum([cite(-1)]), /fact -1 is not an inequality/],
  ])("rejects %s", (_, assume, proof, cause) => {
    expect(refuting(assume, proof)).toMatch(cause);
  });

  it("shows its remainder, or the start of a long one", () => {
    const remainder = x
      .mul(x)
      .mul(y)
      .mul(k(-2))
      .add(y)
      .sub(k(new Rational(1n, 3n)));
    expect(refuting([is(remainder, ">", 0)], sum([cite(0)]))).toBe(
      "sum: goal g > sum: the addends do not sum to zero, but leave -2 x^2 y + y - 1/3",
    );
    const long = Polynomial.sum([..."abcdefg"].map((name) => Polynomial.variable(name)));
    expect(refuting([is(long, ">", 0)], sum([cite(0)]))).toMatch(/leave a \+ b \+ c \+ d \+ … \(7 terms\)$/);
  });

  it("takes powers up to the limit on degree", () => {
    const power = Polynomial.from([
      { coefficient: new Rational(1n), variables: Array(limits.degree).fill("x") },
    ]);
    const proof = sum([cite(...Array(limits.degree).fill(0)), cite(1)]);
    expect(refuting([is(x, ">", 0), is(power, "<=", 0)], proof)).toBe("accepted");
  });
});

import { Rational } from "@gpta/kernel";
import {
  add,
  evaluateTerm,
  multiply,
  negate,
  type Proposition,
  parseProblem,
  readExpression,
} from "@gpta/syntax";
import { expect, test } from "vitest";
import { shifted } from "./normal-form.js";
import { telescoperOf } from "./telescoper.js";

const [scope] = (parseProblem("integer k, n\nshow k + n + x >= 0") as { propositions: Proposition[] })
  .propositions;
const read = (texts: readonly string[]) => texts.map((text) => readExpression(text, scope));

test.each([
  [["k k!"]],
  [["k x^k"]],
  [["(-1)^k binom(n, k)"]],
  [["binom(n, k) x^k", "binom(n + 1, k) x^k"]],
  [["binom(n, k)^2", "binom(n + 1, k)^2"]],
])("the multiples of %j add up to the differences of g, in exact arithmetic", (texts) => {
  const members = read(texts);
  const { multipliers, g } = telescoperOf(members, "k")!;
  const error = add([
    ...members.map((member, i) => multiply([multipliers[i]!, member])),
    g,
    negate(shifted(g, "k", 1)),
  ]);
  for (let k = 0n; k <= 7n; k++) {
    const point = new Map([
      ["k", new Rational(k)],
      ["n", new Rational(7n)],
      ["x", new Rational(3n, 5n)],
    ]);
    expect(`${evaluateTerm(scope!, error, point)}`).toBe("0");
    expect(evaluateTerm(scope!, multipliers.at(-1)!, point)!.sign).not.toBe(0);
  }
});

test.each(["k!", "1/k", "binom(n, k)"])("%s has no such g", (text) => {
  expect(telescoperOf(read([text]), "k")).toBeUndefined();
});

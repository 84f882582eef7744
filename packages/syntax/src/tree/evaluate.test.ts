import { Rational } from "@gpta/kernel";
import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluateProposition, evaluateTerm, printExpression, readExpression } from "../index.js";
import { propositionOf } from "../testing/trees.js";

const pointOf = (values) =>
  new Map(Object.entries(values).map(([name, text]) => [name, readExpression(text)]));
const evaluate = (text, values = {}, n = undefined) =>
  evaluateProposition(propositionOf(text), pointOf(values), n);

test.each([
  ["sqrt(2) sqrt(3) = sqrt(6)", "true"],
  ["sqrt(2) + sqrt(3) = sqrt(5 + 2 sqrt(6))", "true"],
  ["cbrt(2 + sqrt(5)) + cbrt(2 - sqrt(5)) = 1", "true"],
  ["sqrt(2) + sqrt(3) = sqrt(5 + 2 sqrt(6) + 1e-60)", "false"],
  ["sqrt(10^80 + 1) > 10^40", "true"],
  ["(-8)^(1/3) = -2 and 0^0 = 1 and 4^(-3/2) = 1/8", "true"],
  ["sum(k = 3..1, k) = 0 and product(k = 1..0, k) = 1 and 5! = 120", "true"],
  ["1/(sqrt(2)^2 - 2) > 0", "undefined"],
  ["true or 1/0 = 1", "true"],
  ["1/0 = 1 or true", "true"],
  ["1/0 = 1 or false", "undefined"],
  ["not (1/0 = 1 and false)", "true"],
  ["not (2 < 1 < 1/0)", "true"],
  ["1/0 = 1 iff true", "undefined"],
  ["0 (1/0) = 0", "undefined"],
  ["false implies 1/0 = 1", "true"],
  ["1/0 = 1 implies true", "true"],
  ["1/0 = 1 implies false", "undefined"],
])("%s is %s", (goal, kind) => {
  expect(evaluate(`show ${goal}`).kind).toBe(kind);
});

test("roots compare as floats do, where those are far apart", () => {
  const small = fc.integer({ min: 1, max: 50 });
  fc.assert(
    fc.property(small, small, small, (a, b, c) => {
      const gap = Math.cbrt(a) - 1 / Math.sqrt(b) - Math.sqrt(c) / 3;
      fc.pre(Math.abs(gap) > 1e-9);
      expect(evaluate(`show cbrt(${a}) - 1/sqrt(${b}) > sqrt(${c})/3`).kind).toBe(`${gap > 0}`);
    }),
  );
});

test("says where a goal is undefined", () => {
  const { cause, term } = evaluate("let f(y) = 1 + sqrt(y)\nshow f(x) > 0", { x: "-1" });
  expect([cause, printExpression(term), term.at]).toEqual(["root", "sqrt(y)", { line: 1, column: 16 }]);
});

test("gives the sides of a goal that fails", () => {
  expect(evaluate("show 0 < x <= sqrt(x)", { x: "2" }).sides).toEqual({
    left: "2",
    is: "<=",
    right: "≈ 1.414213562",
  });
});

test("an assumption holds only where it is defined, and for all the entries that are given", () => {
  expect(evaluate("assume true\nassume not 1/x > 0\nshow false", { x: "0" })).toEqual({
    kind: "excluded",
    assumption: 1,
  });
  const falling = "assume for all i: p(i + 1) <= p(i)\nshow p(0) > 5";
  expect(evaluate(falling, { "p(0)": "3", "p(1)": "2", "p(2)": "2" }).kind).toBe("false");
  expect(evaluate(falling, { "p(0)": "3", "p(1)": "2", "p(2)": "3" }).kind).toBe("excluded");
  expect(evaluate(falling, { "p(0)": "3", "p(2)": "2" }).kind).toBe("undecided");
});

test("1.1^n first passes 1 + n at 39", () => {
  const kinds = Array.from({ length: 41 }, (_, n) => evaluate("show for all n: 1.1^n <= 1 + n", {}, n).kind);
  expect(kinds.indexOf("false")).toBe(39);
});

test("a recurrence goes far, and an undefined term spoils only those that use it", () => {
  const proposition = propositionOf(
    "let t(0) = 0, t(1) = 1/0, t(n + 2) = t(n) + 1\nshow for all n: t(n) >= 0",
  );
  expect(evaluateTerm(proposition, readExpression("t(n)", proposition), new Map(), 5000)).toEqual(
    new Rational(2500n),
  );
  expect(evaluateProposition(proposition, new Map(), 5001).kind).toBe("undefined");
});

test("a rational with too many digits is still compared", () => {
  expect(evaluate("show for all n: x^n > 0.9", { x: "0.9999" }, 1053).kind).toBe("true");
  expect(evaluate("show for all n: x^n > 0.9", { x: "0.9999" }, 1054).kind).toBe("false");
});

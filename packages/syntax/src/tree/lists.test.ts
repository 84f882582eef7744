import { Rational } from "@gpta/kernel";
import { expect, test } from "vitest";
import { evaluateProposition, translateGoal, withWholeLists } from "../index.js";
import { propositionOf } from "../testing/trees.js";

const zero = new Rational(0n);

test.each([
  ["assume for all i: 0 < p(i) < c\nshow c > 0", "c"],
  ["assume for all i: p(i) > 0 and p(i + 200) >= p(i)\nshow p(0) > 0", "p(0)"],
  ["assume for all i >= 200: 0 < p(i) <= p(0)\nshow p(0) > 0", "p(0)"],
])("no assumption of %j is out of reach of a point", (text, name) => {
  const proposition = propositionOf(text);
  const point = withWholeLists(proposition, new Map([[name, zero]]));
  expect(evaluateProposition(proposition, point).kind).toBe("excluded");
  expect(translateGoal(proposition, { form: "cleared", beyond: 1 }).plan.instances).not.toEqual([]);
});

test("a true counterexample stays one", () => {
  const proposition = propositionOf("assume for all i: 0 <= p(i + 200) <= p(i)\nshow p(1) > 0");
  const point = withWholeLists(proposition, new Map([["p(1)", zero]]));
  expect(evaluateProposition(proposition, point).kind).toBe("false");
});

test("a list that would have to go on past the limits does not", () => {
  const proposition = propositionOf("assume for all i: p(9i) <= p(i)\nshow p(2000) > 0");
  expect(withWholeLists(proposition, new Map([["p(2000)", zero]]))).toBeUndefined();
});

test("a goal without entries gets the first instance of each assumption", () => {
  const proposition = propositionOf("assume for all i >= 1: 0 < p(i) < c\nshow c > 0");
  expect(translateGoal(proposition, { form: "cleared" }).plan.instances).toEqual([[0, 0, 1]]);
});

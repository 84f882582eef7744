import { expect, test } from "vitest";
import { evaluateWithWholeLists, readPoint, translateGoal } from "../index.js";
import { propositionOf } from "../testing/trees.js";

const evaluate = (assumption, ...entries) =>
  evaluateWithWholeLists(
    propositionOf(`${assumption}\nshow p(0) > 5`),
    readPoint(Object.fromEntries(entries.map((text, i) => [`p(${i})`, text]))),
  );

test.each([
  ["assume for all i: 0 <= p(i + 200) <= p(i)", ["3", "1"], 1],
  ["assume for all i: p(i) > 0\nlet q(k) = 1 - p(k)\nassume for all i: q(2i + 1) >= q(i)", ["3", "1"], 1],
  ["assume for all i: p(i + 1) = -p(i)", ["1", "-1"], 2],
  ["assume for all i: p(i + 2) = p(i + 1) - p(i)", ["0", "1", "1", "0", "-1", "-1"], 6],
])("%j allows a list that repeats", (assumption, entries, period) => {
  expect(evaluate(assumption, ...entries)).toMatchObject({ kind: "false", period });
});

test.each([
  ["assume for all i: p(i + 1) = p(i) + 1", ["0", "1", "2"]],
  ["assume for all i: p(i) > 0 and p(i + 200) > p(i)", ["1"]],
  ["assume for all i >= 200: 0 < p(i) < p(0)", ["1"]],
  // Each of these holds of a constant list for hundreds of entries, but not for ever.
  ["assume for all i: p(i) >= i/1000", ["1"]],
  ["assume for all i: p(i) > 0\nlet f(k) = p(k) - k/1000\nassume for all i: f(i) >= 0", ["1"]],
  ["assume for all i: p(i) > 0\nlet f(k, x) = p(k)\nassume for all i: f(i, 1/(i - 900)) >= 0", ["1"]],
  ["assume for all i: sum(k = 0..i, p(k)) <= 1000", ["1"]],
  ["let t(0) = 0\nlet t(n + 1) = t(n) + 1\nassume for all i: t(i) p(i) <= 1000", ["1"]],
])("%j is not taken to hold for ever", (assumption, entries) => {
  expect(evaluate(assumption, ...entries).kind).toBe("undecided");
});

test("a goal without entries gets the first instance of each assumption", () => {
  const proposition = propositionOf("assume for all i >= 1: 0 < p(i) < c\nshow c > 0");
  expect(translateGoal(proposition, { form: "cleared" }).plan.instances).toEqual([[0, 0, 1]]);
});

test("instances beyond the goal's entries reach an assumption that starts late", () => {
  const proposition = propositionOf("assume for all i >= 200: 0 < p(i) <= p(0)\nshow p(0) > 0");
  expect(translateGoal(proposition, { form: "cleared", beyond: 1 }).plan.instances).not.toEqual([]);
});

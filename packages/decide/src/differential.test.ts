import { Solver } from "@gpta/smt";
import { parseProblem } from "@gpta/syntax";
import { afterAll, expect, test } from "vitest";
import { decideProblem, resultJson } from "./index.js";
import { METHODS } from "./methods.js";
import { runCase } from "./testing/differential.js";

const z3 = new Solver({ processes: 1 });
afterAll(() => z3.close());

async function casesOf(first, count, decide, subject) {
  const cases = [];
  for (let seed = first; seed < first + count; seed++) cases.push(await runCase(seed, decide, subject));
  return cases;
}

test.each([
  ["with z3", 0, z3],
  ["without z3", 100, undefined],
])("drawn problems get the verdicts that another evaluator allows, %s", async (_, first, solver) => {
  const cases = await casesOf(first, 100, async (text) => {
    const { results } = await decideProblem(parseProblem(text), { solver, timeoutSeconds: 3 });
    return resultJson(results[0]);
  });
  expect(cases.filter(({ isWrong }) => isWrong)).toEqual([]);
  expect(cases.map(({ outcome }) => outcome)).toEqual(
    expect.arrayContaining(["proved", "refuted", "vacuous"]),
  );
});

// The searches for a proof meet a false goal only if nothing has refuted it before.
test.each([
  ["all methods", METHODS],
  ["the searches for a proof alone", METHODS.filter(({ seeks }) => seeks === "proof")],
])("so do problems with exp, ln, powers, floor and sums, by %s", async (_, methods) => {
  const decide = async (text) =>
    resultJson((await decideProblem(parseProblem(text), { methods, timeoutSeconds: 0.5 })).results[0]);
  const cases = await casesOf(0, 25, decide, "functions");
  expect(cases.filter(({ isWrong }) => isWrong)).toEqual([]);
});

test.each(["proved", "vacuous", "refuted"])(
  "the evaluator catches a decider that always says %s",
  async (status) => {
    for (const subject of ["roots", "functions"]) {
      const cases = await casesOf(0, 20, async () => ({ status }), subject);
      expect(cases.some(({ isWrong }) => isWrong)).toBe(true);
    }
  },
);

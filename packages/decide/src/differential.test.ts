import { Solver } from "@gpta/smt";
import { parseProblem } from "@gpta/syntax";
import { afterAll, expect, test } from "vitest";
import { decideProblem, resultJson } from "./index.js";
import { runCase } from "./testing/differential.js";

const z3 = new Solver({ processes: 1 });
afterAll(() => z3.close());

async function casesOf(first, count, decide) {
  const cases = [];
  for (let seed = first; seed < first + count; seed++) cases.push(await runCase(seed, decide));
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

test.each(["proved", "vacuous", "refuted"])(
  "the evaluator catches a decider that always says %s",
  async (status) => {
    expect((await casesOf(0, 20, async () => ({ status }))).some(({ isWrong }) => isWrong)).toBe(true);
  },
);

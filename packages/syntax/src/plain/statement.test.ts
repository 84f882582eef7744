import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  expandStatement,
  parseProblem,
  printFormula,
  printPolynomial,
  printProblem,
  printStatement,
  readProblem,
  readStatement,
} from "../index.js";
import { formulas, names, polynomials, refusal, structure } from "../testing/formulas.js";

test("opens version 1", () => {
  const bytes = readFileSync(new URL("../../fixtures/statement-v1.txt", import.meta.url));
  const { rules, goals } = readStatement(bytes);
  expect(rules.map((rule) => rule.name)).toEqual(["opening", "one more year"]);
  expect(rules[1].derive.args.map(printPolynomial)).toEqual(["r", "1 + n", "b + b r"]);
  expect(goals[0].given[0].relation).toBe("Balance");
  expect(printFormula(goals[0].show)).toBe("b >= 1 + n r");
  expect(readProblem(bytes).format).toBe("statement");
});

test("opens version 2, which keeps its notation and expands to the rules of version 1", () => {
  const fixture = (name) => readFileSync(new URL(`../../fixtures/${name}`, import.meta.url), "utf8");
  const problem = parseProblem(fixture("statement-v2.txt"));
  expect(printProblem(problem)).toBe(fixture("statement-v2.txt"));
  expect(problem.written.relations[0].meaning).toMatch(/^at the rate r, one coin/);
  expect(structure(expandStatement(problem.written))).toEqual(
    structure(readStatement(fixture("statement-v1.txt"))),
  );
  expect(problem.invariants.map(({ holds }) => printFormula(holds))).toEqual([
    "r >= -1 and n >= 0 and b >= 1 + n r",
  ]);
});

test("printing then reading gives the statement back", () => {
  const statements = fc.tuple(names, fc.nat(3)).chain(([relation, arity]) => {
    const judgement = fc.record({
      relation: fc.constant(relation),
      args: fc.array(polynomials, { minLength: arity, maxLength: arity }),
    });
    const hypotheses = {
      name: fc.oneof(names, fc.constant("step 2 - one-many (a, b")),
      given: fc.array(judgement, { maxLength: 2 }),
      assume: fc.array(formulas, { maxLength: 2 }),
    };
    return fc.record({
      rules: fc.array(fc.record({ ...hypotheses, derive: judgement }), { minLength: 1, maxLength: 2 }),
      goals: fc.array(fc.record({ ...hypotheses, show: formulas }), { minLength: 1, maxLength: 2 }),
    });
  });
  fc.assert(
    fc.property(statements, (statement) => {
      expect(structure(readStatement(printStatement(statement)))).toEqual(structure(statement));
    }),
    { numRuns: 200 },
  );
});

test.each([
  ["gpta-statement 4\ngoal g\nshow 1 > 0", /line 1.*versions 1 to 3, not "4"/],
  ["rule a\nderive R(0)\ngoal g\ngiven S(x)\nshow x > 0", /line 4.*no rule derives "S"/],
  ["rule a\nderive R(0)\ngoal g\ngiven R(x, y)\nshow x > 0", /line 4.*2 arguments here, but 1/],
  ["rule a\nshow 1 > 0", /line 2.*"derive"/],
  ["goal g\nshow x > 0\nassume x > 1", /line 3.*"rule" or "goal"/],
  ["goal\nshow x > 0", /line 1.*a name/],
  ["rule a\nderive R(1/x)\ngoal g\nshow 1 > 0", /line 2.*not a polynomial/],
  ["rule a\nassume y > 0\nlet y = 1\nderive R(y)\ngoal g\nshow 1 > 0", /line 3.*already in use/],
  ["let f = y\nrule a\nlet y = 1\nderive R(f)\ngoal g\nshow 1 > 0", /line 3.*variable of a definition/],
  ["let f = f + 1\ngoal g\nshow f > 0", /line 1.*already in use/],
  ["rule a\nderive R(0)\ngoal g\nshow 1 > 0\ninvariant S(x): x > 0", /line 5.*no rule derives "S"/],
  ["rule a\nderive R(0)\ngoal g\nshow 1 > 0\ninvariant R(x): y > 0", /line 5.*not a parameter/],
  ["rule a\nderive R(0)", /nothing to prove/],
])("refuses %j", (text, message) => {
  expect(refusal(() => readStatement(text)).message).toMatch(message);
});

test("an invariant is over its own parameters only", () => {
  const withInvariant = (line) => () =>
    readStatement(`gpta-statement 2\nrule a\nderive R(0, 0)\ngoal g\ngiven R(x, y)\nshow x >= 0\n${line}`);
  expect(withInvariant("invariant R(n, s): n >= s")().goals).toHaveLength(1);
  expect(refusal(withInvariant("invariant R(n, s): m > 0")).message).toMatch(/"m" is not a parameter/);
  expect(refusal(withInvariant("invariant R(n, n): n > 0")).message).toMatch(/repeated/);
});

// A function is one entry of the table. This file adds one, and changes nothing else.
import { decideProblem } from "@gpta/decide";
import { Rational } from "@gpta/kernel";
import {
  approximator,
  checkCertificate,
  derivative,
  evaluateTerm,
  latexOfExpression,
  parseProblem,
  printExpression,
  readExpression,
  scopeOf,
  variable,
} from "@gpta/syntax";
import { expect, test } from "vitest";
import { registerFunction } from "../packages/syntax/src/functions/table.js";

registerFunction({
  name: "odds",
  arity: 1,
  spellings: [{ word: "odds" }],
  domain: () => ({ is: "a < 1" }),
  facts: () => "y*(1 - a) = a",
  isDetermined: true,
  derivatives: () => ["(1 + y)^2"],
  value([a], { reals, fail }) {
    const rest = reals.add(new Rational(1n), reals.negate(a));
    return reals.sign(rest) > 0
      ? reals.multiply(a, reals.reciprocal(rest))
      : fail("odds", "needs a chance below 1");
  },
  approximate: ([a]) => (a < 1 ? a / (1 - a) : Number.NaN),
});

const term = readExpression("2 Odds(p)^2");
const [proposition] = parseProblem("show odds(p) >= p").propositions;

test("it is read and printed", () => {
  expect(printExpression(term)).toBe("2 odds(p)^2");
  expect(latexOfExpression(term)).toBe("2\\,{\\operatorname{odds}(p)}^{2}");
});

test("it is evaluated and differentiated", () => {
  const point = new Map([["p", new Rational(3n, 4n)]]);
  expect(`${evaluateTerm(proposition, term, point)}`).toBe("18");
  expect(approximator(term)(() => 0.75)).toBe(18);
  expect(`${evaluateTerm(proposition, derivative(term, variable("p"), scopeOf(proposition)), point)}`).toBe(
    "192",
  );
});

test("it is proved and refuted", async () => {
  const problem = parseProblem("assume p < 1\nshow odds(p) >= p");
  const { certificate } = await decideProblem(problem, { timeoutSeconds: 60 });
  expect(checkCertificate(problem, JSON.parse(certificate.text))).toHaveLength(1);
  const { results } = await decideProblem(parseProblem("assume p <= 1\nshow odds(p) >= p"), {
    timeoutSeconds: 60,
  });
  expect(results[0]).toMatchObject({ status: "refuted", undefinedTerm: { text: expect.any(String) } });
});

import fc from "fast-check";
import { expect, test } from "vitest";
import {
  latexOfAssertion,
  latexOfCondition,
  latexOfDefinition,
  latexOfExpression,
  parseProblem,
  printCondition,
  printProblem,
  readCondition,
  readExpression,
} from "../index.js";
import { names } from "../testing/formulas.js";
import { bare, propositionOf, treesOver } from "../testing/trees.js";

const definitions = [
  { kind: "list", name: "list p" },
  { kind: "function", name: "cost", parameters: [] },
  { kind: "function", name: "E", parameters: ["a", "b"] },
];
const numbers = fc
  .constantFrom("0", "1", "2", "10", "0.5", ".5", "3.", "1e-3")
  .map((text) => ({ kind: "number", text }));
const variables = names
  .filter((name) => !["E", "k"].includes(name))
  .map((name) => ({ kind: "variable", name }));
const leaves = fc.oneof(numbers, variables, fc.constant({ kind: "call", name: "cost", args: [] }));
const { condition } = treesOver(
  leaves,
  fc.oneof(
    leaves,
    leaves.map((of) => ({ kind: "negate", of })),
  ),
  (term) => [
    term.map((arg) => ({ kind: "call", name: "list p", args: [arg] })),
    fc.tuple(term, term).map((args) => ({ kind: "call", name: "E", args })),
    term.map((of) => ({ kind: "apply", name: "factorial", args: [of] })),
    fc.tuple(leaves, leaves, leaves).map(([from, to, of]) => ({
      kind: "series",
      name: "sum",
      index: "k",
      from,
      to,
      of: { kind: "multiply", of: [of, { kind: "bound", name: "k" }] },
    })),
  ],
);

test("printing then reading gives the same tree", () => {
  fc.assert(
    fc.property(condition, (tree) => {
      expect(bare(readCondition(printCondition(tree), { definitions, variables: ["e"] }))).toEqual(tree);
    }),
    { numRuns: 1500 },
  );
});

test("a stored problem is read as the one that it was printed from", () => {
  const problem = parseProblem(String.raw`
    assume for all i >= 1: 0 < p(i) < 1/2, p(i+1) <= p(i)
    list w
    let q(i) := 1 - p(i)
    let D(1) = 1, D(2) = w(0)
    let D(n) = 2 - q(n) D(n-1) for n >= 3
    hint ∀ n > 1: D(n) ≥ \frac12
    show for every n >= 2: D(n) < 1
    show |w(1)| >= 0`);
  const text = printProblem(problem);
  expect(text).toBe(`gpta-statement 2

list w
list p
let q(i) = 1 - p(i)
let D(1) = 1
let D(2) = w(0)
let D(n) = 2 - q(n) D(n - 1) for n >= 3
assume for all i >= 1: 0 < p(i) and p(i) < 1/2 and p(i + 1) <= p(i)
hint for all n >= 2: D(n) >= 1/2
show for all n >= 2: D(n) < 1
show abs(w(1)) >= 0
`);
  const meaning = ({ propositions }) =>
    bare(
      propositions.map(({ definitions, assumptions, hints, goal }) => [
        definitions,
        assumptions,
        hints,
        goal,
      ]),
    );
  expect(meaning(parseProblem(text))).toEqual(meaning(problem));
});

test.each([
  ["(a + b)/2 - (c - 1)", String.raw`\frac{a + b}{2} - \left(c - 1\right)`],
  ["(a/b)^2 x_12'", String.raw`{\left(\frac{a}{b}\right)}^{2}\,x_{12}'`],
  ["2*3*(1/2) α", String.raw`2 \cdot 3 \cdot \frac{1}{2}\,{\alpha}`],
  ["1e-3^2", String.raw`{\left(1 \cdot 10^{-3}\right)}^{2}`],
  [
    "sum(k = 1..n, k + 1) cbrt(|x|)",
    String.raw`\left(\sum_{k=1}^{n} \left(k + 1\right)\right)\,\sqrt[3]{\left|x\right|}`,
  ],
])("%s in LaTeX", (text, latex) => {
  expect(latexOfExpression(readExpression(text))).toBe(latex);
});

test("a recurrence and a goal in LaTeX say for which n they hold", () => {
  const { definitions, goal } = propositionOf(
    "let D(1) = 1, D(n + 1) = -D(n)\nshow for all n >= 2: D(n) <= 1",
  );
  expect(latexOfDefinition(definitions[0])).toEqual([
    "D(1) = 1",
    String.raw`D(n + 1) = -D(n) \quad \text{for } n \ge 1`,
  ]);
  expect(latexOfAssertion(goal)).toBe(String.raw`D(n) \le 1 \quad \text{for all } n \ge 2`);
});

test("a name cannot bring a command, a group or a comment into LaTeX", () => {
  fc.assert(
    fc.property(fc.oneof(names, fc.constantFrom("\\input{a}", "}$%", "^^5c", "~")), (name) => {
      const latex = latexOfCondition({ kind: "compare", terms: [{ kind: "variable", name }], signs: [] });
      expect(latex.replace(/\\[ _#$%&{}]/g, "")).toMatch(/^[\w{}\\()[\]+*/=<>.,:;!?'-]+$/);
      expect(latex).not.toMatch(/\\input/);
      expect(latex.match(/(?<!\\)\{/g)?.length).toBe(latex.match(/(?<!\\)\}/g)?.length);
    }),
  );
});

import { readFileSync } from "node:fs";
import { checkTheorems } from "@gpta/coq";
import { Polynomial, Rejection } from "@gpta/kernel";
import { checkCertificate, hasGuards, parseProblem, readFormula, translateGoal } from "@gpta/syntax";
import { describe, expect, it } from "vitest";
import { hasProgram } from "../../../../test/programs.js";
import { exportToCoq } from "./file.js";

const product = (facts, weight = "1", square = [["1"]]) => ({ weight, square, facts });
const sum = (products, multiples = []) => ({ step: "sum", products, multiples });
const certificate = (...proofs) => ({ format: "gpta-certificate", version: 2, invariants: [], proofs });
const json = (value) => JSON.parse(JSON.stringify(value));

/** A certificate that fits the problem's translation, and proves nothing. */
function emptyCertificate(problem, form = "cleared") {
  const { plan, statement } = translateGoal(problem.propositions[0], {
    form,
    ...(hasGuards(problem.propositions[0]) && { guards: "inline" }),
  });
  const goals = [{ plan, certificate: certificate(...statement.goals.map(() => sum([]))) }];
  return json({ format: "gpta-problem-certificate", version: 2, goals });
}

function statementOf(text) {
  const problem = parseProblem(text);
  const { source } = exportToCoq(problem, emptyCertificate(problem));
  const module = /Module Statement\.(.*)End Statement\./s.exec(source.text)[1];
  return module
    .replace(/\(\*\*.*?\*\)/g, "")
    .replace(/\s+/g, " ")
    .replace("Definition goal_1_statement : Prop := ", "")
    .trim();
}

describe("the statement", () => {
  it.each([
    ["show x/y * y = x", "forall (x y : R), y <> 0 /\\ x / y * y = x."],
    [
      "assume 1/x > 0\nshow sqrt(x) >= ln(x)",
      "forall (x : R), x <> 0 /\\ 1 / x > 0 -> x >= 0 /\\ x > 0 /\\ sqrt x >= ln x.",
    ],
    ["show x > 0 implies x^y > 0", "forall (x y : R), x > 0 -> power_defined x y /\\ power x y > 0."],
    ["show x = 0 or 1/x != 0", "forall (x : R), x = 0 \\/ x <> 0 /\\ 1 / x <> 0."],
    ["show 1/x > 0 implies x > 0", "forall (x : R), (x <> 0 -> 1 / x > 0) -> x > 0."],
    ["show not 1/x = 0", "forall (x : R), x <> 0 /\\ ~ 1 / x = 0."],
    ["show |x| - (y - z) <= max(x, y, 0.5)", "forall (x y z : R), Rabs x - (y - z) <= Rmax (Rmax x y) 0.5."],
    [
      "show sum(k = 1..3, 1/(x + k)) > 0",
      "forall (x : R), (forall k : R, whole k -> 1 <= k /\\ k <= 3 -> x + k <> 0) /\\ sum_over 1 3 (fun k : R => 1 / (x + k)) > 0.",
    ],
    [
      "let E(k) = 1/k - q^k\nshow E(x) > 0",
      "Definition E (q k : R) : R := 1 / k - power q k. forall (q x : R), x <> 0 /\\ power_defined q x /\\ E q x > 0.",
    ],
    [
      "assume for all i >= 1: p(i + 1) <= p(i)\nshow p(2) <= p(1)",
      "forall (p : R -> R), (forall i : R, whole i -> i >= 1 -> p (i + 1) <= p i) -> p 2 <= p 1.",
    ],
    [
      "let t(0) = 0, t(n + 1) = q t(n) + n\nshow t(3) > 0",
      "forall (q : R) (t : R -> R), t 0 = 0 -> (forall n : R, whole n -> n >= 0 -> t (n + 1) = q * t n + n) -> t 3 > 0.",
    ],
  ])("of %j is what was written, and that it is defined", (text, expected) => {
    expect(statementOf(text)).toBe(expected);
  });

  it("keeps names apart that look alike in Coq", () => {
    expect(statementOf("real alpha\nshow `α` + alpha + `fun` + `a b` + `a-b` > 0")).toContain(
      "alpha_1 + alpha + fun_1 + a_b + a_b_1 > 0",
    );
  });
});

it("refuses a certificate that is malformed or has too few proofs", () => {
  const problem = parseProblem("show x^2 >= 0");
  expect(() => exportToCoq(problem, { format: "gpta-certificate" })).toThrow(Rejection);
  expect(() => exportToCoq(problem, certificate())).toThrow(Rejection);
});

describe.skipIf(!hasProgram("coq"))("Coq", () => {
  const x = json(Polynomial.variable("x"));
  // Its facts: x != 0, and -x^2 >= 0. It has a lemma, a split by sign, an empty choice and a weight that is a fraction.
  const squares = parseProblem("assume x != 0 and true\nshow x^2 > 0 or false");
  const bySign = (weight = "1/2") =>
    json(
      certificate({
        step: "lemma",
        claim: readFormula("true"),
        proof: { step: "cases", fact: 2, cases: [] },
        rest: {
          step: "sign",
          of: x,
          cases: [
            sum([product([2, 2], weight), product([1], "1/2")]),
            {
              step: "cases",
              fact: 0,
              cases: [1, -1].map((times) => sum([product([3])], [{ times: [[`${times}`]], fact: 2 }])),
            },
            sum([product([2, 2]), product([1])]),
          ],
        },
      }),
    );

  const fixture = JSON.parse(
    readFileSync(new URL("../../../kernel/fixtures/certificate-2.json", import.meta.url), "utf8"),
  );
  const either = parseProblem("assume x > 0 or x > 1\nshow x > 0");
  const withoutAHint = structuredClone(fixture.proof);
  withoutAHint.proofs[0].clauses.at(-1).hints.pop();

  const defined = parseProblem("let q = 1 - p\nassume p > 0\nshow q < 1");
  const forDefined = certificate(sum([product([0]), product([1])]));
  const undefinedAtZero = parseProblem("show x/x <= 1");

  // Its subgoals: the formula is defined whatever the earlier terms are, and so is each member of the sum.
  const summing = parseProblem(
    "let t(0) = 1\nlet t(n) = sum(j = 1..n, t(n - j)) for n >= 1\ninteger m\nassume m >= 0\nshow t(m) = t(m)",
  );
  const adding = (...facts) => sum(facts.map((fact) => product([fact])));
  const equalsItself = (fact) => ({ step: "cases", fact, cases: [adding(fact + 1), adding(fact + 1)] });
  const planned = (proofs, ...subgoals) => ({
    plan: { form: "cleared", instances: [], hints: [] },
    certificate: certificate(...proofs),
    subgoals,
  });
  const forMembers = planned([adding(3, 4), adding(2, 5), equalsItself(6)]);
  const forSumming = {
    format: "gpta-problem-certificate",
    version: 2,
    goals: [planned([adding(0, 1), equalsItself(2)], planned([equalsItself(2)], forMembers))],
  };

  it("accepts a file that stands alone, and rejects it with a wrong certificate or another statement", async () => {
    for (const [problem, proof] of [
      [squares, bySign()],
      [either, fixture.proof],
      [defined, forDefined],
      [summing, forSumming],
    ])
      checkCertificate(problem, proof);
    const cases = {
      Signs: [squares, bySign()],
      Clauses: [either, fixture.proof],
      Defined: [defined, forDefined],
      SumOfEarlierTerms: [summing, forSumming],
      OtherWeight: [squares, bySign("1/3")],
      NothingPositive: [parseProblem("show x^2 > 0"), certificate(sum([product([], "1", x), product([0])]))],
      NegativeWeight: [
        parseProblem("assume x > 0\nshow x < 0"),
        certificate(sum([product([0]), product([1], "-1")])),
      ],
      MissingHint: [either, withoutAHint],
      OtherDefinition: [defined, forDefined, (text) => text.replace(":= 1 - p.", ":= 1 + p.")],
      Undefined: [undefinedAtZero, emptyCertificate(undefinedAtZero)],
    };
    const files = Object.entries(cases).map(([name, [problem, proof, edit = (text) => text]]) => {
      const { source, goals } = exportToCoq(problem, proof, { path: `${name}.v` });
      return { source: { ...source, text: edit(source.text) }, goal: goals[0] };
    });
    const results = await checkTheorems(
      { library: "Exported", sources: files.map(({ source }) => source) },
      files.map(({ goal }) => goal),
    );
    expect(results.map((result) => result.cause ?? result.kind)).toEqual([
      ...Array(4).fill("accepted"),
      ...Array(6).fill("compile"),
    ]);
    for (const { message } of results.slice(4, 8)) expect(message).toMatch(/accepts_with/);
  });
});

// A use of another claim is not trusted. Each test here applies a true claim to reach a false statement, has the prover
// certify all that can be certified, and expects the checker to reject the rest. Its honest twin must be accepted.
import { Rejection } from "@gpta/kernel";
import { checkCertificate, parseCertifiedProblem, parseProblem } from "@gpta/syntax";
import { describe, expect, test } from "vitest";
import { BARE, FILLER, forge } from "./forge.js";

const lines = (text) => text.replaceAll("; ", "\n");

const propositionsOf = (text) => parseProblem(lines(text)).propositions;

/** A claim with the best certificate for this plan, which may apply the `used` claims. */
async function claim(id, text, choices = {}, used = []) {
  const uses = used.map((one) => ({ id: one.id, propositions: propositionsOf(one.statement) }));
  const goals = [];
  for (const one of propositionsOf(text)) goals.push(await forge({ ...one, uses }, { ...BARE, ...choices }));
  return {
    id,
    statement: lines(text),
    certificate: { format: "gpta-problem-certificate", version: 2, goals },
  };
}

/** "accepted", or why not. */
function outcomeOf({ statement, certificate }, uses, problem = parseProblem(statement)) {
  try {
    checkCertificate(problem, JSON.parse(JSON.stringify({ ...certificate, uses })));
    return "accepted";
  } catch (error) {
    if (error instanceof Rejection) return error.message;
    throw error;
  }
}

const using = (letters, id = "lemma 0") => ({ lemmas: [{ lemma: `uses ${id}`, with: letters, index: "u" }] });

/** Gives the outcome of applying a true lemma to a text. */
async function applying(lemmaText, choices = {}) {
  const lemma = await claim("lemma", lemmaText, choices);
  expect(outcomeOf(lemma, [])).toBe("accepted");
  return async (text, letters, more = {}) =>
    outcomeOf(await claim("goal", text, { ...using(letters), ...more }, [lemma]), [lemma]);
}

const FAILS = /^line \d+ > /;
const POSITIVE_EXP = { lemmas: [{ lemma: "exp-tangent", with: { a: "x", b: "0" } }] };

describe("a claim holds at other values", () => {
  test("only where its assumptions do", async () => {
    const outcome = await applying("assume x > 0; show exp(x) > 1", POSITIVE_EXP);
    expect(await outcome("assume y < 0; show exp(-y) > 1", { x: "-y" })).toBe("accepted");
    expect(await outcome("assume y < 0; show exp(-y) > 1", {}, { lemmas: [] })).toMatch(FAILS);
    expect(await outcome("assume x > 0; show exp(-x) > 1", { x: "-x" })).toMatch(FAILS);
    expect(await outcome("assume x > 0; show exp(-x) > 1", {})).toMatch(/no term for "x"/);
  });

  test("all at once", async () => {
    const outcome = await applying("assume x > y; show x - y > 0");
    expect(await outcome("assume y > x; show y > x", { x: "y", y: "x" })).toBe("accepted");
    expect(await outcome("assume y > x; show x > y", { x: "y", y: "x" })).toMatch(FAILS);
  });

  test("only where its assumptions are defined", async () => {
    const outcome = await applying("assume ln(x) = ln(x); show x > 0");
    expect(await outcome("assume y > 1; show y > 0", { x: "y" })).toBe("accepted");
    expect(await outcome("show y > 0", { x: "y" })).toMatch(FAILS);
    expect(await outcome("show y > 0", { x: "y" }, { guards: "inline" })).toMatch(FAILS);
  });

  test("only at values that are defined", async () => {
    const outcome = await applying("show x^2 >= 0");
    expect(await outcome("assume y > 0; show ln(y)^2 >= 0", { x: "ln(y)" })).toBe("accepted");
    expect(await outcome("show ln(y)^2 >= 0", { x: "ln(y)" })).toMatch(FAILS);
  });

  test("only at whole values, if its variable or index is whole", async () => {
    const split = { lemmas: [{ lemma: "whole-split", with: { m: "n", n: "0" } }] };
    for (const text of ["integer n; assume n >= 0; show n^2 >= n", "show for all n: n^2 >= n"]) {
      const outcome = await applying(text, split);
      expect(await outcome("integer k; assume k >= 0; show k^2 >= k", { n: "k" })).toBe("accepted");
      expect(await outcome("assume n >= 0; show n^2 >= n", { n: "n" })).toMatch(/a whole number is needed/);
    }
  });

  test("only within the range of its index", async () => {
    const outcome = await applying("show for all n >= 2: n^2 >= 4");
    expect(await outcome("show for all n >= 1: (n + 1)^2 >= 4", { n: "n + 1" })).toBe("accepted");
    expect(await outcome("show for all n >= 1: n^2 >= 4", { n: "n" })).toMatch(FAILS);
  });

  test("but not at a root where it means a real power", async () => {
    const outcome = await applying("assume x^y = x^y; show x^y = x^y");
    const hypotheses = (x) => ({ lemmas: [{ ...using({ x, y: "1/3" }).lemmas[0], hypotheses: "proved" }] });
    expect(await outcome("show true", {}, hypotheses("8"))).toBe("accepted");
    expect(await outcome("show true", {}, hypotheses("-8"))).toMatch(FAILS);
  });
});

describe("a definition", () => {
  test("follows the variables in it", async () => {
    const outcome = await applying("let q = 1 - p; assume p < 1; show q > 0");
    expect(await outcome("let q = 1 - p; assume p < 1; show q > 0", { p: "p" })).toBe("accepted");
    expect(await outcome("let q = 1 - p; show q > 0", { p: "0" })).toMatch(FAILS);
  });

  test("is not the goal's, if only their names agree", async () => {
    const outcome = await applying("let g(x) = x^2; let f(x) = g(x); show f(y) >= 0");
    expect(await outcome("let g(x) = x^2; let f(x) = g(x); show f(y) >= 0", { y: "y" })).toBe("accepted");
    expect(await outcome("let g(x) = x^3; let f(x) = g(x); show f(y) >= 0", { y: "y" })).toMatch(FAILS);
  });

  test("needs even the arguments that it does not use", async () => {
    const outcome = await applying("let f(x) = 1; assume f(1/y) = 1; show y != 0");
    expect(await outcome("show z != 0", { y: "z" })).toMatch(/may be undefined in its claim/);
  });

  test("by a recurrence must be the goal's own, at the same values", async () => {
    const text = (start, goal) => `let t(0) = ${start}, t(n + 1) = t(n) + p; ${goal}`;
    const outcome = await applying(text(0, "assume p > 0; show t(2) > 0"));
    expect(await outcome(text(0, "assume p > 1; show t(2) > 0"), { p: "p" })).toBe("accepted");
    expect(await outcome(text(-9, "assume p > 1; show t(2) > 0"), { p: "p" })).toMatch(/not the same/);
    expect(await outcome(text(0, "assume p < 0; show t(2) > 0"), { p: "-p" })).toMatch(/not the same/);
  });

  test("with a sum captures no index", async () => {
    const outcome = await applying("let f(x) = sum(k = 1..2, x k); show sum(k = 1..2, f(k)) = 9");
    expect(await outcome("show true", {})).toBe("accepted");
    expect(await outcome("show false", {})).toMatch(FAILS);
  });
});

describe("a list", () => {
  const at = (...indices) => ({ instances: indices.map((i) => [0, 0, i]) });

  test("may be any term that meets its assumptions at every index", async () => {
    const outcome = await applying("assume for all i >= 1: a(i) > 0; show a(1) + a(2) > 0", at(1, 2));
    expect(await outcome("assume x > 0; show x + x/2 > 0", { a: "x/u" })).toBe("accepted");
    expect(await outcome("show x + x/2 > 0", { a: "x/u" })).toMatch(/subgoal 1/);
    expect(await outcome("list a; show a(1) + a(2) > 0", { a: "a(u)" })).toMatch(/subgoal 1/);
  });

  test("does not vouch that such a term is defined", async () => {
    const outcome = await applying("list a; show a(1) = a(1)");
    expect(await outcome("assume x > 0; show ln(x) = ln(x)", { a: "ln(x)" })).toBe("accepted");
    expect(await outcome("show ln(x) = ln(x)", { a: "ln(x)" })).toMatch(FAILS);
  });

  test("has no entry below 0, though the term may", async () => {
    const outcome = await applying("list a; integer m; assume a(m) > 0; show m >= 0");
    expect(await outcome("show false", { a: "1", m: "-1" })).toMatch(/may be undefined in its claim/);
  });
});

describe("the claims that a certificate uses", () => {
  const FALSE = "show x > 0";

  test("are checked too", async () => {
    const lemma = await claim("lemma", FALSE);
    const goal = await claim("goal", "show y > 0", using({ x: "y" }), [lemma]);
    expect(outcomeOf(goal, [lemma])).toMatch(/^claim lemma > /);
    expect(outcomeOf(goal, [{ ...lemma, certificate: FILLER }])).toMatch(/^claim lemma > /);
    expect(outcomeOf(goal, [{ ...lemma, statement: "show" }])).toMatch(/uses\.0\.statement/);
  });

  test("come from the certificate alone", async () => {
    const lemma = await claim("lemma", FALSE);
    const goal = await claim("goal", "show y > 0", using({ x: "y" }), [lemma]);
    const problem = parseProblem(goal.statement);
    const uses = [{ id: "lemma", propositions: propositionsOf(FALSE) }];
    const propositions = problem.propositions.map((one) => ({ ...one, uses }));
    expect(outcomeOf(goal, [], { ...problem, propositions })).toMatch(/unknown lemma/);
  });

  test("may apply earlier ones, but not themselves or later ones", async () => {
    const first = await claim("first", "assume x > 0; show exp(x) > 1", POSITIVE_EXP);
    const second = await claim("second", "show exp(x^2 + 1) > 1", using({ x: "x^2 + 1" }, "first 0"), [
      first,
    ]);
    const goal = await claim("goal", "show exp(y^2 + 1) > 0.5", using({ x: "y" }, "second 0"), [second]);
    expect(outcomeOf(goal, [first, second])).toBe("accepted");
    expect(outcomeOf(goal, [second, first])).toMatch(/unknown lemma/);
    expect(outcomeOf(goal, [first, second, second])).toMatch(/a repeated id/);

    const circular = await claim("lemma", FALSE, using({ x: "x" }), [{ id: "lemma", statement: FALSE }]);
    expect(outcomeOf(circular, [circular])).toMatch(/unknown lemma/);
    const nested = { ...circular, certificate: { ...circular.certificate, uses: [circular] } };
    expect(outcomeOf(circular, [nested])).toMatch(/unknown lemma/);
  });

  test("are not taken from a proof under the old reading of an assumption", async () => {
    const text = "assume x = 0 or 1/x > 0; show x != 0";
    const { plan, certificate } = await forge(propositionsOf(text)[0], { ...BARE, guards: "strict" });
    const old = { format: "gpta-problem-certificate", version: 1, goals: [{ plan, certificate }] };
    const lemma = { id: "lemma", statement: lines(text), certificate: old };
    expect(checkCertificate(parseCertifiedProblem(lemma.statement, old), old)).toHaveLength(1);
    const goal = await claim("goal", "show false", { ...using({ x: "0" }), guards: "inline" }, [lemma]);
    expect(outcomeOf(goal, [lemma])).toMatch(/only where all the terms/);
  });
});

// A plan is not trusted. Each test here forges one for a false statement, has the prover certify all of it that can be
// certified, and expects the checker to reject the rest. Its honest twin, with the same plan, must be accepted.
import { Rejection } from "@gpta/kernel";
import { checkCertificate, parseCertifiedProblem, parseProblem, translate } from "@gpta/syntax";
import { describe, expect, test } from "vitest";
import { BARE, forge } from "./forge.js";

/** "accepted", or why not. */
async function outcome(text, choices, change = (_proof) => {}) {
  const problem = parseProblem(text.replaceAll("; ", "\n"));
  const proof = JSON.parse(JSON.stringify(await forge(problem.propositions[0], { ...BARE, ...choices })));
  change(proof);
  try {
    checkCertificate(problem, { format: "gpta-problem-certificate", version: 2, goals: [proof] });
    return "accepted";
  } catch (error) {
    if (error instanceof Rejection) return error.message;
    throw error;
  }
}

const using = (lemma, letters, more = {}) => ({ lemmas: [{ lemma, with: letters, index: "t", ...more }] });
const meanValue = (f, a, b) => using("mean-value", { f, a, b, c: "0" });
const telescoping = (f, g, m, n, c = "1") => using("telescoping", { f_1: f, c_1: c, g, m, n }, { order: 1 });

describe("the mean value", () => {
  test("does not cross a pole", async () => {
    const text = "assume a < b, a != 0, b != 0; show -1/a <= -1/b";
    expect(await outcome(`assume a > 0; ${text}`, meanValue("-1/t", "a", "b"))).toBe("accepted");
    expect(await outcome(text, meanValue("-1/t", "a", "b"))).toMatch(/subgoal 1/);
  });

  test("does not cross a pole of the tangent", async () => {
    const text = "assume a < b, cos(a) != 0, cos(b) != 0; show tan(a) <= tan(b)";
    expect(await outcome(text, meanValue("tan(t)", "a", "b"))).toMatch(/subgoal 1/);
  });

  test.each(["abs(t)", "-floor(t)", "max(t, 0)", "-ceil(t)", "min(t, -t)"])(
    "is not taken of %s",
    async (f) => {
      expect(await outcome("assume a < b; show a > b", meanValue(f, "a", "b"))).toMatch(
        /a derivative through/,
      );
    },
  );

  test("does not cross the 0 of a root", async () => {
    const [text, f] = ["assume a < b; show a^2 <= b^2", "sqrt(t^2)"];
    expect(await outcome(text, meanValue(f, "a", "b"))).toMatch(/subgoal 1/);
  });

  test("needs ends that are defined", async () => {
    const text = "assume x < 0; show x > 0";
    expect(await outcome(text, meanValue("-t", "ln(x)", "ln(x) + 1"))).toMatch(/^line 2 > /);
  });

  test("needs a proof of each premise", async () => {
    const [text, plan] = ["assume a < b; show exp(a) <= exp(b)", meanValue("exp(t)", "a", "b")];
    expect(await outcome(text, plan)).toBe("accepted");
    expect(await outcome(text, plan, (proof) => proof.subgoals.pop())).toMatch(/2 goals have 1 proofs/);
    expect(await outcome(text, plan, (proof) => delete proof.subgoals)).toMatch(/2 goals have 0 proofs/);
  });
});

describe("a new variable is new", () => {
  test.each([
    ["a variable of the goal", "assume a < b, t = 0; show a > b"],
    ["one inside a definition", "let q = t; assume a < b; show a > b"],
    ["a defined name", "let t = 1; assume a < b; show a > b"],
  ])("so an index cannot be %s", async (_, text) => {
    expect(await outcome(text, meanValue("t", "a", "b"))).toMatch(/whose name is taken/);
  });

  test("so a claim cannot generalise a variable of which something is assumed", async () => {
    const plan = { claims: [{ reals: ["x"], show: "x > 0" }], ...using("claim 0", { x: "y" }) };
    expect(await outcome("assume x > 0; show y > 0", plan)).toMatch(/whose name is taken/);
  });

  test("so a term cannot name one of the translation's", async () => {
    const plan = using("exp-tangent", { a: "`#1`", b: "0" });
    expect(await outcome("show exp(x) > 1", plan)).toMatch(/stray/);
  });

  test("so it is not one of a recurrence that no line uses", async () => {
    const text = "let t(0) = 0, t(n + 1) = `#1` + 1; integer m; assume m >= 0; show m < 0";
    expect(await outcome(text, using("recurrence t", { n: "m" }))).toMatch(/stray/);
  });

  test("so the index is not known outside a function", async () => {
    expect(await outcome("assume a < b; show a > b", meanValue("t", "t", "b"))).toMatch(/stray/);
  });
});

describe("whole numbers", () => {
  const split = (m) => using("whole-split", { m, n: "0" });

  test("are split only if they are whole by their sorts", async () => {
    expect(await outcome("assume floor(x) > 0; show floor(x) >= 1", split("floor(x)"))).toBe("accepted");
    expect(await outcome("assume x > 0; show x >= 1", split("x"))).toMatch(/a whole number is needed/);
    expect(await outcome("show for all n >= 1: n/2 >= 1", split("n/2"))).toMatch(/a whole number is needed/);
    expect(await outcome("show for all n: 2^(-n) >= 1", split("2^(-n)"))).toMatch(/a whole number is needed/);
  });

  test("do not come from a recurrence that leaves them", async () => {
    const text = (step) => `let t(0) = 1, t(n + 1) = ${step}; show for all n: t(n) > 0 implies t(n) >= 1`;
    const plan = { lemmas: [{ lemma: "whole-split", with: { m: "t(n)", n: "0" } }] };
    expect(await outcome(text("3t(n) - n"), plan)).toBe("accepted");
    expect(await outcome(text("t(n)/2"), plan)).toMatch(/a whole number is needed/);
  });
});

describe("a sum", () => {
  test("keeps a factor that holds the index", async () => {
    const plan = telescoping("t", "0", "1", "n", "t");
    expect(await outcome("show for all n: sum(k = 1..n, k) < 0", plan)).toMatch(/stray/);
  });

  test("does not telescope backwards", async () => {
    const text = (from) => `show for all n >= ${from}: sum(k = 5..n, -1) >= 4 - n`;
    expect(await outcome(text(4), telescoping("-1", "-t", "5", "n"))).toBe("accepted");
    expect(await outcome(text(0), telescoping("-1", "-t", "5", "n"))).toMatch(/^line 1 > goal/);
  });

  test("is defined only if each member is", async () => {
    const text = (from) => `show for all n >= 9: sum(k = ${from}..n, 1/(k - 7)^2) >= 0`;
    expect(await outcome(text(8), telescoping("1/(t - 7)^2", "0", "8", "n"))).toBe("accepted");
    expect(await outcome(text(1), telescoping("1/(t - 7)^2", "0", "1", "n"))).toMatch(/subgoal 1/);
    expect(await outcome("show for all n: 0 * sum(k = 1..n, 1/(k - 7)) = 0", {})).toMatch(/subgoal 1/);
  });

  test("is not vouched for by a lemma, or by one side of an assumption", async () => {
    const goal = "show for all n: 0 * sum(k = 1..n, 1/(k - 7)) = 0";
    const plan = using("sum-empty", { f: "1/(t - 7)", m: "1", n: "n" });
    expect(await outcome(goal, plan)).toMatch(/subgoal 1/);
    for (const guards of ["proved", "inline"]) {
      const text = "assume x = x or ln(x) > 0; show 0 * ln(x) = 0";
      expect(await outcome(text, { guards })).toMatch(/^line 2 > goal/);
    }
  });
});

test("a power in an assumption does not make its base positive", async () => {
  const plan = using("power-exp", { a: "x", b: "y" }, { hypotheses: "proved" });
  expect(await outcome("assume x > 0; show x^y > 0", plan)).toBe("accepted");
  expect(await outcome("assume x^y = 4; show x > 0", plan)).toMatch(/^line 2 > goal/);
  expect(await outcome("assume x^y = 4; show x >= 0", { guards: "inline" })).toMatch(/^line 2 > goal/);
});

test.each([
  ["an assumption", (b) => `assume x^(1/3) < 0; show x^(${b}) < 0`, { writeOut: 0 }],
  ["a definition", (b) => `let f(t) = x^t; show f(1/3) = f(${b})`, {}],
])("a root in %s does not vouch for a real power with the same exponent", async (_, text, plan) => {
  expect(await outcome(text("1/3 + 0*2"), plan)).toBe("accepted");
  expect(await outcome(text("1/3 + 0*y"), plan)).toMatch(/^line 2 > goal/);
});

test("a variable called e is not Euler's number", async () => {
  const plan = using("exp-tangent-strict", { a: "1", b: "0" });
  expect(await outcome("show exp(1) > 2", plan)).toBe("accepted");
  expect(await outcome("assume a, b, c, d, e > 0; show e > 2", plan)).toMatch(/^line 2 > goal/);
});

test("a recurrence that loops far out has no equation", async () => {
  const text = "let t(0) = 0, t(n + 1) = t(floor(n^2/10)) + 1; show for all n: n < 0";
  const lemmas = [{ lemma: "recurrence t", with: { n: "n" } }];
  expect(await outcome(text, { lemmas })).toMatch(/subgoal 1/);
});

test.each([
  ["its formula", "let t(0) = 0, t(n + 1) = 1 + sum(k = 1..m, t(floor(n^2/10)))"],
  ["a definition", "let g(n) = sum(k = 1..m, t(floor(n^2/10))); let t(0) = 0, t(n + 1) = 1 + g(n)"],
])("nor has one that loops inside a sum in %s", async (_, definitions) => {
  // t(12) = 1 + t(12). Each subgoal that the members are defined leads to another.
  const f = "t(floor(11^2/10))";
  const lemmas = [
    { lemma: "sum-split", with: { f, m: "1", j: "1", n: "m" }, index: "u" },
    { lemma: "sum-empty", with: { f, m: "2", n: "m" }, index: "u" },
  ];
  expect(await outcome(`integer m; ${definitions}; assume m = 1; show m = 2`, { lemmas })).toMatch(
    /1 goals have 0 proofs/,
  );
});

test("a claim has to be proved, and holds only in its range", async () => {
  const claim = (show) => ({
    claims: [{ forAll: [{ index: "m", from: 1 }], show }],
    ...using("claim 0", { m: "n" }),
  });
  expect(await outcome("show for all n >= 1: n^2 > 0", claim("m^2 > 0"))).toBe("accepted");
  expect(await outcome("show for all n: n^2 > 0", claim("m^2 > 0"))).toMatch(/^line 1 > goal/);
  expect(await outcome("show for all n >= 1: n > 1", claim("m > 1"))).toMatch(/subgoal 1/);
});

test("an assumption on a list holds only in its range", async () => {
  const text = (from) => `assume for all i >= 3: p(i) > 0; show for all n >= ${from}: p(n^2) > 0`;
  const plan = using("assumption 0", { i: "n^2" });
  expect(await outcome(text(2), plan)).toBe("accepted");
  expect(await outcome(text(1), plan)).toMatch(/^line 2 > goal/);
});

test("the old reading of a guard is not open to a new certificate", async () => {
  const text = "assume x = 0 or 1/x > 1; show x != 0";
  expect(await outcome(text, { guards: "strict" })).toMatch(/plan\.guards/);
  for (const guards of ["proved", "inline"])
    expect(await outcome(text, { guards })).toMatch(/^line 2 > goal/);
});

test("a certificate of version 1 has the old reading of a guard only for a problem that was read for it", async () => {
  const text = "assume x = 0 or 1/x > 1\nshow x != 0";
  const problem = parseProblem(text);
  const { certificate } = await forge(problem.propositions[0], { ...BARE, guards: "strict" });
  const old = { format: "gpta-problem-certificate", version: 1, goals: [{ plan: BARE, certificate }] };
  expect(() => checkCertificate(problem, old)).toThrow(/only where all the terms/);
  const certified = parseCertifiedProblem(text, old);
  expect(certified.notes).toEqual([expect.stringMatching(/only where all its terms/)]);
  expect(checkCertificate(certified, old)).toHaveLength(1);
});

test("the exponents of a divisor are not rounded", async () => {
  const tower = (height) => `${"(".repeat(height)}(1/x)${"^4000)".repeat(height)}`;
  expect(await outcome(`assume x > 1; show ${tower(4)}/x < ${tower(4)}`, {})).toBe("accepted");
  expect(await outcome(`assume x > 1; show ${tower(5)}/x = ${tower(5)}`, {})).toMatch(/past a limit/);
});

test("a short text does not take for ever", async () => {
  const doubling = Array.from({ length: 60 }, (_, i) => `let f_${i + 1}(x) = g(f_${i}(x), f_${i}(x))`);
  const text = `let g(a, b) = 1; let f_0(x) = x; ${doubling.join("; ")}; show for all n: 0*sum(k = 1..n, f_60(k)) = 0`;
  expect(() => translate(parseProblem(text.replaceAll("; ", "\n")).propositions[0], BARE)).not.toThrow();
  const plan = using("exp-tangent", { a: "binom(10^999, 10000)", b: "0" });
  expect(await outcome("show x > 0", plan)).toMatch(/past a limit/);
});

test.each([
  [{ lemma: "exp-taylor-below", with: { a: "x" } }, /wrong order/],
  [{ lemma: "exp-taylor-below", with: { a: "x" }, order: 101 }, /wrong order/],
  [{ lemma: "exp-add", with: { a: "x" } }, /no term for/],
  [{ lemma: "constructor", with: {} }, /unknown lemma/],
  [{ lemma: "claim 0", with: {} }, /unknown lemma/],
])("the instance %j is refused", async (instance, cause) => {
  expect(await outcome("show exp(x) > 1", { lemmas: [instance] })).toMatch(cause);
});

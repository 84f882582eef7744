import { Solver } from "@gpta/smt";
import { checkCertificate, parseProblem, readProblem } from "@gpta/syntax";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { resultJson, resultLines } from "./describe.js";
import { decideProblem } from "./problem.js";

const solver = new Solver({ processes: 1 });
afterAll(() => solver.close());

/** The time is a guard against hangs. Every search here ends by itself. */
async function decide(...lines) {
  const problem = parseProblem(lines.join("\n"));
  const { results, certificate } = await decideProblem(problem, { solver, timeoutSeconds: 120 });
  const json = results.map(resultJson);
  return { problem, certificate, json, first: json[0], text: results.flatMap(resultLines).join("\n") };
}

async function expectCertified(...lines) {
  const decision = await decide(...lines);
  expect(decision.first).toMatchObject({ status: "proved", satisfiable: true });
  expect(checkCertificate(decision.problem, JSON.parse(decision.certificate.text))).not.toHaveLength(0);
  return decision;
}

const FIBONACCI = "let F(0) = 0\nlet F(1) = 1\nlet F(n + 2) = F(n + 1) + F(n)";
const SQUARES = "sum(k = 1..n, 1/k^2)";

describe("division and roots", () => {
  test.each([
    "assume a, b, c > 0\nshow a/(b+c) + b/(c+a) + c/(a+b) >= 3/2",
    "assume a, b, c > 0, a b c = 1\nshow \\frac{1}{a^3(b+c)} + \\frac{1}{b^3(c+a)} + \\frac{1}{c^3(a+b)} \\geq \\frac{3}{2}",
    "assume (3 - sqrt(5))/2 <= p < 1\nlet q = 1 - p\nshow 3 - q - q^2 >= 2",
    "assume 0 <= p <= 1, 0 <= q <= 1\nshow 1 - sqrt(p q) - sqrt((1-p)(1-q)) <= |p - q|",
    "assume p = 0.0001\nshow 1/101 - (1-p)^101 <= 1/100 - (1-p)^100",
    "assume x < 0\nshow x + 1/x <= -2",
    "show x != 0 implies x/x = 1",
    "show x^2 < 0 implies 1/x = 5",
  ])("%j is certified", (text) => expectCertified(text));

  test.each([
    ["assume x >= 0\nshow x (1/x) = 1", { counterexample: { x: "0" }, reason: "undefined" }],
    ["show sqrt(x)^2 >= 0", { counterexample: { x: expect.stringMatching(/^-/) }, reason: "undefined" }],
    ["assume x > 0\nshow 1/(x^2 - 2) != 0", { counterexample: { x: "sqrt(2)" }, reason: "undefined" }],
    ["show 1/(x^3 - 2) != 0", { counterexample: { x: "cbrt(2)" }, reason: "undefined" }],
    ["assume x > 0\nshow x/7 + 7/x > 2", { counterexample: { x: "7" }, reason: undefined }],
  ])("%j is refuted", async (text, expected) => {
    expect((await decide(text)).first).toMatchObject({ status: "refuted", ...expected });
  });

  test("an assumption holds only where it is defined", async () => {
    expect((await decide("assume 1/x > 0, x <= 0", "show x = 5")).first.status).toBe("vacuous");
  });

  test("a certificate for one goal is none for its false twin", async () => {
    const { certificate } = await expectCertified("assume x > 0", "show x + 1/x >= 2");
    const twin = parseProblem("assume x > 0\nshow x + 1/x > 2");
    expect(() => checkCertificate(twin, JSON.parse(certificate.text))).toThrow();
  });
});

describe("for all n", () => {
  test.each([
    ["the goal itself", "assume x >= -1\nshow for all n: (1 + x)^n >= 1 + n x"],
    [
      "a sign",
      "assume for all i: 0 <= p(i) <= 1\nshow for all n: product(i = 1..n, 1 - p(i)) >= 1 - sum(i = 1..n, p(i))",
    ],
    ["a later start", "assume q > 0, 3q^3 <= 1\nshow for all k >= 1: k q^k <= 1"],
    ["a hint", `hint for all n >= 1: ${SQUARES} <= 2 - 1/n\nshow for all n >= 1: ${SQUARES} < 2`],
    ["a closed form", "show for all n >= 1: sum(k = 1..n, k/2^k) < 2"],
    ["two powers' order", "assume a, b > 0\nshow for all n >= 1: ((a + b)/2)^n <= (a^n + b^n)/2"],
    ["two steps", `${FIBONACCI}\nshow for all n: F(n) < (7/4)^n`],
    [
      "Turán's inequality",
      "assume -1 <= x <= 1\nlet P(0) = 1\nlet P(1) = x\nlet P(n + 2) = ((2n + 3) x P(n + 1) - (n + 1) P(n))/(n + 2)\nshow for all n >= 1: P(n)^2 >= P(n - 1) P(n + 1)",
    ],
    [
      "an identity",
      "let t(0) = 0\nlet t(1) = 1\nlet t(n + 2) = 2 - q^2 + (1 - q) t(n + 1) + q t(n)\nshow for all n: (1 + q)^2 t(n) = n (2 - q^2)(1 + q) + (q^2 + q - 1)(1 - (-q)^n)",
    ],
  ])("is certified by %s", (_, text) => expectCertified(text));

  test.each([
    ["assume q > 0, 2q^2 <= 1\nshow for all k >= 1: k q^k <= 1", { k: "3" }],
    ["show for all n: 1.1^n <= 1 + n", { n: "39" }],
    ["show for all n >= 1: sum(k = 1..n, 1/k) < 5", { n: "83" }],
    ["show for all n: 1/(n - 7) != 0", { n: "7" }],
    ["assume x > 0\nshow for all n >= 1: x^n != 7 n - 6 or n < 6", { n: "6" }],
  ])("%j is refuted at its least n", async (text, counterexample) => {
    expect((await decide(text)).first).toMatchObject({ status: "refuted", counterexample });
  });

  test("a power against a quadratic gets the verdict, and the n, that counting gives", async () => {
    const small = (min, max) => fc.bigInt({ min, max });
    await fc.assert(
      fc.asyncProperty(
        small(2n, 4n),
        small(0n, 4n),
        small(-5n, 5n),
        small(0n, 8n),
        async (base, a, b, from) => {
          // From n = 40 on, the power is far ahead.
          const tried = Array.from({ length: 40 }, (_, i) => from + BigInt(i));
          const n = tried.find((k) => base ** k < a * k * k + b);
          const { first } = await decide(`show for all n >= ${from}: ${base}^n >= ${a} n^2 + (${b})`);
          expect(first).toMatchObject(
            n === undefined ? { status: "proved" } : { counterexample: { n: `${n}` } },
          );
        },
      ),
      { numRuns: 12 },
    );
  });

  test("a counterexample has the entries of the list, and they do refute the goal", async () => {
    const { first } = await decide(
      "assume for all i: 0 <= p(i) <= 1",
      "show for all n: product(i = 1..n, 1 - p(i)) <= 1 - sum(i = 1..n, p(i))",
    );
    expect(Object.keys(first.counterexample)).toEqual(["n", "p(1)", "p(2)"]);
    const [n, a, b] = Object.values(first.counterexample).map((text) =>
      Number(text.split("/").reduce((x, y) => x / y)),
    );
    expect([n, a <= 1 && b <= 1, (1 - a) * (1 - b) > 1 - a - b]).toEqual([2, true, true]);
  });

  test("a false hint is never assumed", async () => {
    const { first } = await decide("hint for all n: 2^n <= 1 + n", "show for all n: 2^n <= 1 + n^2 + n^3");
    expect(first).toMatchObject({ status: "refuted", counterexample: { n: "11" } });
    const remarked = await decide("hint for all n: 2^n <= 1 + n", "show for all n: 2^n >= 1");
    expect(remarked.text).toContain("the hint on line 1 was not used: it is false at n = 2");
  });

  test("a finite list refutes nothing if it cannot go on under the assumptions", async () => {
    const concave = "assume for all i: p(i) >= 0 and p(i + 2) - 2p(i + 1) + p(i) <= 0";
    expect((await decide(concave, "show for all n: p(n + 1) >= p(n)")).first.status).toBe("unknown");
    const falling = "assume for all i: 0 < p(i + 1) < p(i)";
    expect((await decide(falling, "show for all n: p(n) < 1")).first.status).toBe("refuted");
  });

  test.each([
    "assume for all i: p(i) > 0 and p(i + 200) > p(i)\nshow p(0) > 0",
    "assume for all i: 0 < p(i) < c and p(i + 1) >= p(i) + 1/20\nshow c > 1",
    "assume for all i: 0 < p(20i) <= p(i)\nshow p(9) > 0",
    "assume for all i: p(i) <= p(i + 1)\nassume for all i >= 200: p(i) <= 0\nshow p(1) <= 0",
  ])("assumptions that reach far down a list are not overlooked: %j", async (text) => {
    expect((await decide(text)).first.status).not.toBe("refuted");
  });

  test("a hint that fails only far out proves nothing", async () => {
    const { first } = await decide("hint for all n: n < 10^9", "show for all n: n < 10^10");
    expect(first).toMatchObject({ status: "refuted", counterexample: { n: "10000000000" } });
  });

  test("assumptions on a list that contradict each other make it vacuous", async () => {
    const { first } = await decide("assume for all i: p(i) > 0 and p(i + 1) < 0", "show for all n: p(n) = 5");
    expect(first.status).toBe("vacuous");
  });
});

describe("statements with rules", () => {
  const BALANCE = `rule opening\nassume r >= -1\nderive Balance(r, 0, 1)
    rule year\ngiven Balance(r, n, b)\nderive Balance(r, n + 1, (1 + r) b)`;
  const goal = (name, show) => `goal ${name}\ngiven Balance(r, n, b)\nshow ${show}`;
  const BERNOULLI = goal("compound", "b >= 1 + n r");

  test("get their invariants by machine", async () => {
    const { first } = await expectCertified(BALANCE, BERNOULLI, goal("solvent", "b >= 0"));
    expect(first.invariant).toEqual([expect.stringMatching(/^Balance\(r, n, b\): .*r >= -1/)]);
  });

  test("take the writer's invariant, and strengthen one that is too weak", async () => {
    const own = "r >= -1 and n >= 0 and b >= 1 + n r and b >= -7";
    const { first } = await expectCertified(
      BALANCE,
      BERNOULLI,
      `invariant Balance(r, n, b): ${own} and b >= 0`,
    );
    expect(first.invariant[0]).toContain("b >= -7");
    await expectCertified(BALANCE, BERNOULLI, "invariant Balance(r, n, b): b >= 1 + n r");
  });

  test("are refuted by a short derivation, which costs the other goals nothing", async () => {
    const { json, text } = await decide(BALANCE, goal("simple", "b <= 1 + n r"), BERNOULLI);
    expect(json).toMatchObject([{ status: "refuted", counterexample: { n: "2" } }, { status: "proved" }]);
    expect(text).toContain("derived by the rules opening, year, year");
  });

  test("never assume a false invariant", async () => {
    const { first } = await decide(BALANCE, goal("short", "n < 100"), "invariant Balance(r, n, b): n < 50");
    expect(first).toMatchObject({ status: "unknown", reason: expect.stringMatching(/fails at rule year/) });
  });

  test("say so if nothing is known to be derived", async () => {
    const { first } = await decide("rule loop\ngiven R(x)\nderive R(x + 1)\ngoal g\ngiven R(x)\nshow x > 0");
    expect(first).toMatchObject({ status: "proved", satisfiable: false });
  });
});

test("says why a model of a script may divide by zero", async () => {
  const { text } = await decide("(declare-const x Real) (assert (= x 0)) (assert (= (/ 1 x) 2)) (check-sat)");
  expect(text).toMatch(/^x = 0\n.*\nin SMT-LIB, a quotient by zero/);
});

test("takes what readProblem gives, without z3", async () => {
  const { results, certificate } = await decideProblem(readProblem("show x^2 >= 0"));
  expect([results[0].status, JSON.parse(certificate.text).version]).toEqual(["proved", 1]);
});

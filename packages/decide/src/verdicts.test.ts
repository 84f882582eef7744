// Problems that are easy to get wrong: guards, signs of divisors, and lists that cannot go on.
import { Solver } from "@gpta/smt";
import { checkCertificate, checkWitnesses, parseProblem } from "@gpta/syntax";
import { afterAll, describe, expect, test } from "vitest";
import { decideProblem, resultJson, resultLines, traceLines } from "./index.js";
import { METHODS } from "./methods.js";

const z3 = new Solver({ processes: 1 });
afterAll(() => z3.close());

async function decide(text, options = {}) {
  const problem = parseProblem(text.replaceAll("; ", "\n"));
  const { results, certificate } = await decideProblem(problem, {
    solver: z3,
    timeoutSeconds: 120,
    ...options,
  });
  const stored = certificate.text && JSON.parse(certificate.text);
  if (stored) checkCertificate(problem, stored);
  const [result] = results;
  return { ...resultJson(result), problem, stored, result, text: resultLines(result).join("\n") };
}

describe.each([
  ["with z3", z3],
  ["without z3", undefined],
])("%s", (_, solver) => {
  test.each([
    "assume 1/x < 0; show x < 0",
    "show x >= 0 and sqrt(x) > 1 implies x > 1",
    "show sqrt(x) > 1 and x >= 0 implies x > 1",
    "show x = 0 or x/x = 1",
    "show x/x = 1 or x = 0",
    "assume x = 0 or 1/x > 1; show x < 1",
    "show for all n: n = 0 or n/n = 1",
    "assume for all i: a(i) >= c; assume for all i: a(i+1) <= 0; show c <= 0",
  ])("%j is certified, with a point where its assumptions hold", async (text) => {
    const { status, satisfiable, problem, stored } = await decide(text, { solver });
    expect([status, satisfiable]).toEqual(["proved", true]);
    expect(checkWitnesses(problem.propositions, stored)).toEqual([expect.any(Object)]);
  });

  test.each([
    ["assume x = 0 or 1/x > 1; show x != 0", { x: "0" }],
    ["assume not (x > 0 and sqrt(x) > 1); show x >= 0", { x: expect.stringMatching(/^-/) }],
    ["assume x > 0; show x^2 != 2", { x: expect.stringMatching(/^(√2|sqrt\(2\))$/) }],
  ])("%j is refuted", async (text, counterexample) => {
    expect(await decide(text, { solver })).toMatchObject({ status: "refuted", counterexample });
  });
});

describe("lists", () => {
  test.each([
    ["is constant", "assume for all i: 0 < p(i + 1) <= p(i); show p(2) < 1", /p\(i\) = [\d/]+ for all/],
    ["has period 2", "assume for all i: p(i + 1) = -p(i); show p(0) = 0", /p\(i - 2\)/],
    ["has period 6", "assume for all i: p(i + 2) = p(i + 1) - p(i); show p(0) = 0", /p\(i - 6\)/],
    ["falls to a limit", "assume for all i: 0 < p(i + 1) < p(i); show for all n: p(n) < 1", /p\(i\) = .*i/],
    ["rises to a limit", "assume for all i: p(i) < p(i + 1) < c; show c > 1", /p\(i\) = .*i/],
    ["halves", "assume for all i: 0 < p(i + 1) <= p(i)/2; show p(1) < 1", /\^/],
    ["grows", "assume for all i: a(i + 1) = a(i) + d; show d = 0", /a\(i \+ 1\) = a\(i\) \+ d/],
  ])("a list that %s refutes", async (_, problem, tail) => {
    expect(await decide(problem)).toMatchObject({ status: "refuted", text: expect.stringMatching(tail) });
  });

  test.each([
    "assume for all i: 0 <= a(i) <= 1000, a(i+1) = a(i) + d; show d = 0",
    "assume for all i: 0 < p(i) < 1, p(i + 1) >= p(i) + d; show d <= 0",
  ])("the start of a list refutes nothing, and is shown: %j", async (problem) => {
    const { status, reason } = await decide(problem, { timeoutSeconds: 8 });
    expect([status, reason]).toEqual([
      "unknown",
      expect.stringMatching(/fails at d = .*\(0\) = .*no way was found/),
    ]);
  });

  test("assumptions that only a finite list meets are never called satisfiable", async () => {
    const climbing = (step) =>
      `assume for all i: 0 < p(i) < 1, p(i+1) >= p(i) + ${step}; show for all n: p(n) >= ${step} n`;
    expect((await decide(climbing("0.1"))).status).toBe("vacuous");
    expect(await decide(climbing("0.001"))).toMatchObject({ status: "proved", satisfiable: false });
  });
});

describe("a certificate's witness", () => {
  test.each(["assume x > 1; show x^2 > 1", "assume x > 1; show 1/x < 1"])(
    "of %j is evaluated",
    async (text) => {
      const { problem, stored } = await decide(text);
      const holder = stored.goals?.[0] ?? stored;
      expect(checkWitnesses(problem.propositions, stored)).toEqual([{ x: holder.witness.x }]);
      holder.witness = { x: "1" };
      expect(() => checkWitnesses(problem.propositions, stored)).toThrow(
        /the assumption on line 1 does not hold/,
      );
      holder.witness = undefined;
      expect(checkWitnesses(problem.propositions, stored)).toEqual([undefined]);
    },
  );
});

describe("what is said of an open goal", () => {
  test("a time-out is no failed step", async () => {
    const dorfman =
      "assume 0.0125 <= p <= 0.0157; let E(k) = 1/k + 1 - (1 - p)^k; show for all k >= 1: E(k) >= E(9)";
    const { status, text } = await decide(dorfman, { timeoutSeconds: 1 });
    expect([status, text]).toEqual(["unknown", expect.stringMatching(/ran out of time/)]);
    expect(text).not.toContain("fails");
  });

  test("a z3 that does not heed its time limit is not waited for", async () => {
    const stopped = { status: "unknown", cause: "stopped", reason: "dropped", seconds: 0 };
    const solver = {
      decide: (_, { signal }) =>
        new Promise((resolve) => signal.addEventListener("abort", () => resolve(stopped))),
    };
    const { status } = await decide("show |x^3 - x - 1| > 0", { solver, timeoutSeconds: 0.5 });
    expect(status).toBe("unknown");
  });

  test("it says how far it looked, and shows no value that cannot occur", async () => {
    const methods = METHODS.filter(({ name }) => ["small n", "induction", "larger n"].includes(name));
    const { text, state } = await decide("show for all n >= 1: sum(k = 1..n, 1/k^2) < 2", { methods });
    expect(text).toMatch(
      /knows too little about sum.*\n(.*\n)*no counterexample was found up to n = 49, nor at some n up to \d+/,
    );
    expect(Object.keys(state).filter((name) => name !== "n")).toEqual([]);
  });
});

test.each([
  ["assume x > 0; show ln(x) < x/e", "x = e\nthere the goal reads 1 < 1, which is false\n"],
  ["show x exp(-x) < 1/e", "reads ≈ 0.3678794412 < ≈ 0.3678794412, which is false: the sides are equal"],
  ["show e < 2.71828182845904523536", "≈ 2.718281828459045235360287 < 2.71828182845904523536,"],
  ["assume x > 0; show ln(ln(x + 3)) < 5", "x = 10^65\n"],
])("the counterexample to %j can be read", async (problem, said) => {
  expect(await decide(problem, { solver: undefined })).toMatchObject({
    checkedBy: ["exact"],
    text: expect.stringContaining(said),
  });
});

test.each([
  ["assume exp(x) < 1 + x; show x > 5", { status: "vacuous" }],
  ["assume x > 1, ln(x) >= x - 1; show y > 0", { status: "vacuous" }],
  ["assume x > 0, ln(x) >= x - 1; show x < 5", { status: "proved", satisfiable: true }],
  ["assume x exp(x) = 1; show x > 0", { status: "proved", satisfiable: false }],
  ["let f(x) = sqrt(x); assume x >= 0; show f'(x) > 0", { status: "unknown" }],
])("the true functions, and no model, tell what %j comes to", async (problem, expected) => {
  expect(await decide(problem, { solver: undefined })).toMatchObject(expected);
});

describe("methods", () => {
  const only = (run) => ({ methods: [{ name: "own", seeks: "proof", run }, ...METHODS] });
  const plan = { form: "cleared", instances: [], hints: [] };

  test("the trace names each one that was tried, and what it called on", async () => {
    const { result } = await decide("assume x > 0; show x + 1/x >= 2", { solver: undefined });
    expect(traceLines(result).map((line) => line.replace(/ +[\d.]+ s /, ":"))).toEqual([
      "assumptions: the assumptions can hold",
      "sample points: nothing found",
      "floats: nothing found",
      "direct proof: proved (kernel)",
      "  certificate search: found",
    ]);
  });

  test.each([
    ["x^2 >= 0", "proved"],
    ["x^2 < 0", "refuted"],
  ])("a plan that rests on the claim %s leaves the goal %s", async (show, status) => {
    const goal = status === "proved" ? "show |x|^2 >= 0" : "show |x|^2 < 0";
    const lemmas = [{ lemma: "claim 0", with: {} }];
    const run = async (proposition, context) =>
      proposition.name.includes("|")
        ? context.provePlan(proposition, { ...plan, claims: [{ show }], lemmas })
        : undefined;
    const decision = await decide(goal, only(run));
    expect(decision.status).toBe(status);
    if (status === "proved") expect(decision.stored.goals[0].subgoals).toHaveLength(1);
  });

  test("a model that the evaluator does not confirm is no counterexample", async () => {
    const run = (proposition, context) => context.provePlan(proposition, { ...plan, omit: [0] });
    const { result } = await decide("assume x > 0; show |x| = x", {
      methods: [{ name: "own", seeks: "proof", run }],
    });
    expect(result).toMatchObject({ status: "unknown", doubt: { kind: "plan-fails" } });
  });
});

test("a model with a rounded root is only a suggestion", async () => {
  const options = { solver: undefined, timeoutSeconds: 2 };
  const rules = await decide(
    "rule r; assume x^2 = 2, x > 0; derive R(x); goal g; given R(x); show x < 1",
    options,
  );
  expect(rules.status).toBe("unknown");
  expect((await decide("assume x >= sqrt(2); show x^2 >= 2", { solver: undefined })).status).toBe("proved");
});

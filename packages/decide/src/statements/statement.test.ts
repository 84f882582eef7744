import { Rational } from "@gpta/kernel";
import { searchCertificate } from "@gpta/prover";
import { Solver } from "@gpta/smt";
import { readProblem, readStatement } from "@gpta/syntax";
import { describe, expect, test } from "vitest";
import { invariantsIn } from "../../../../test/invariants.js";
import { resultLines } from "../describe.js";
import { decideStatement } from "./statement.js";

const TRUE = "assume x > 1\nshow x^2 > 1";
const unknown = { status: "unknown", reason: "z3 gave up", seconds: 0 };
const proved = { status: "proved", seconds: 0 };
const refuted = (rechecked) => ({
  status: "refuted",
  seconds: 0,
  counterexample: { values: { x: "2" }, rechecked, evaluate: () => undefined },
});
const satisfiable = refuted(true);
const fruitless = async () => ({ found: false, obligation: "goal", reason: "exhausted" });

const NEVER = Symbol("no answer until the query is dropped");

/** A z3 that gives these answers in turn. */
const solverWith = (answers) => ({
  decide: async (_, options) => {
    const answer = answers.shift();
    if (answer === NEVER) await new Promise((resolve) => options.signal.addEventListener("abort", resolve));
    return answer === NEVER ? unknown : answer;
  },
});

/** Decides a goal with a z3 that answers first on the assumptions, then on the goal. */
async function settle(text, answers, search = searchCertificate, standard = {}) {
  const problem = readProblem(text);
  const options = { solver: solverWith(answers), certificates: { search }, timeoutSeconds: 60, standard };
  const outcome = await decideStatement(problem, options);
  return { ...outcome, text: resultLines({ ...outcome, remarks: [], goal: problem.goals[0] }).join("\n") };
}

test("z3's word alone is called that", async () => {
  const outcome = await settle(TRUE, [satisfiable, proved], fruitless);
  expect(outcome).toMatchObject({ status: "proved", checkedBy: ["z3"] });
  expect(outcome.text).toContain("z3 alone: no certificate was found");
});

test("the prover's word is not the kernel's", async () => {
  const wrong = (_, options) => searchCertificate(readProblem("show x^2 >= 0"), options);
  expect((await settle(TRUE, [satisfiable, proved], wrong)).checkedBy).toEqual(["z3"]);
  const outcome = await settle(TRUE, [satisfiable, unknown], wrong);
  expect(outcome).toMatchObject({ status: "unknown", checkedBy: [] });
  expect(outcome.reason).toMatch(/z3 gave up, and the kernel rejected/);
});

test("the kernel alone proves what z3 cannot, and says what is known of the assumptions", async () => {
  expect(await settle(TRUE, [satisfiable, NEVER])).toMatchObject({
    checkedBy: ["kernel"],
    satisfiable: true,
  });
  const outcome = await settle(TRUE, [unknown, unknown]);
  expect(outcome).toMatchObject({
    status: "proved",
    checkedBy: ["kernel"],
    witness: { checkedBy: ["exact"] },
  });
  const irrational = await settle("assume x^3 = 2\nshow x^2 >= 0", [unknown, unknown]);
  expect(irrational).toMatchObject({ status: "proved", checkedBy: ["kernel"], satisfiable: false });
  expect(irrational.text).toContain("not known whether the assumptions can all hold");
});

test("the kernel finds a contradiction that z3 misses", async () => {
  const outcome = await settle("assume x > 1 and x < 0\nshow y > 0", [unknown, unknown]);
  expect(outcome).toMatchObject({ status: "vacuous", checkedBy: ["kernel"] });
});

test("a counterexample against a kernel proof is no verdict", async () => {
  const outcome = await settle(TRUE, [satisfiable, refuted(false)]);
  expect(outcome).toMatchObject({ status: "unknown", doubt: { kind: "disagreement" } });
  expect(outcome.text).toContain("DISAGREE");
});

test("where z3 gives up, simple points are tried", async () => {
  const outcome = await settle("assume x >= 0\nshow x^2 + y^2 >= 2.1x y", [satisfiable, unknown]);
  expect(outcome).toMatchObject({ status: "refuted", checkedBy: ["exact"] });
  const { x, y } = outcome.counterexample.values;
  const [a, b] = [x, y].map((text) => text.split("/").reduce((top, bottom) => top / bottom));
  expect(a >= 0 && a * a + b * b < 2.1 * a * b).toBe(true);
});

test("an exact counterexample does not wait for z3, and is never overruled by it", async () => {
  const wrong = "assume x > 1 and y = 7x + 1000\nshow y^2 < 9";
  expect(await settle(wrong, [satisfiable, NEVER])).toMatchObject({
    status: "refuted",
    checkedBy: ["exact"],
  });
  expect(await settle(wrong, [satisfiable, refuted(false)])).toMatchObject({
    status: "refuted",
    checkedBy: ["exact"],
  });
  expect(await settle(wrong, [satisfiable, proved])).toMatchObject({
    status: "unknown",
    doubt: { kind: "disagreement" },
  });
});

test("the prover's counterexample is checked again", async () => {
  const wrong = async () => ({
    found: false,
    obligation: "goal x^2 > 1",
    reason: "false",
    counterexample: { x: new Rational(1n) },
  });
  expect(await settle(TRUE, [satisfiable, unknown], wrong)).toMatchObject({ status: "unknown" });
});

test("a demand that is not met leaves the goal unknown", async () => {
  const withoutKernel = await settle(TRUE, [satisfiable, proved], fruitless, { kernel: true });
  expect(withoutKernel.doubt).toEqual({ kind: "uncertified", kernel: { kind: "exhausted" } });
  const withoutZ3 = await settle(TRUE, [satisfiable, unknown], searchCertificate, { z3: true });
  expect(withoutZ3).toMatchObject({ status: "unknown", doubt: { kind: "no-answer" } });
  expect(withoutZ3.certified.theorem.statement.goals).toHaveLength(1);
});

describe("with a stored certificate", async () => {
  const statement = readStatement("rule one\nderive R(1)\ngoal positive\ngiven R(x)\nshow x > 0");
  const invariants = invariantsIn("invariant R(x): x >= 1");
  const { certificate } = await searchCertificate(statement, { invariants });
  const vacuous = { status: "vacuous", seconds: 0 };
  const ALL = { z3: true, kernel: true, everyRuleApplies: true };
  const decide = (answers, stored, standard = ALL) =>
    decideStatement(statement, {
      invariants,
      solver: solverWith(answers),
      certificates: { stored },
      standard,
    });

  test.each([
    [[proved, proved], certificate, { status: "proved", checkedBy: ["z3", "kernel"] }],
    [[proved, proved], {}, { doubt: { kind: "uncertified", kernel: { kind: "rejected" } } }],
    [
      [proved, unknown],
      certificate,
      { doubt: { kind: "no-answer", at: { index: 1, name: "goal positive" } } },
    ],
    [[refuted(true)], certificate, { doubt: { kind: "disagreement" } }],
    [[proved, refuted(true)], {}, { status: "unknown", doubt: { kind: "step-fails" } }],
    [[vacuous], certificate, { status: "vacuous", at: { name: "rule one" } }],
  ])("case %#", async (answers, stored, expected) => {
    expect(await decide(answers, stored)).toMatchObject(expected);
  });
});

test("a rule that never applies is harmless, unless it is demanded that every rule does", async () => {
  const statement = readStatement(
    "rule never\nassume x^2 < 0\nderive R(x)\nrule one\nderive R(1)\ngoal g\ngiven R(x)\nshow x > 0",
  );
  const options = {
    invariants: invariantsIn("invariant R(x): x >= 1"),
    solver: new Solver({ processes: 1 }),
  };
  expect((await decideStatement(statement, options)).status).toBe("proved");
  const strict = await decideStatement(statement, { ...options, standard: { everyRuleApplies: true } });
  expect(strict).toMatchObject({ status: "vacuous", at: { name: "rule never" } });
  options.solver.close();
});

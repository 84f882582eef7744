import { Rational } from "@gpta/kernel";
import { searchCertificate } from "@gpta/prover";
import { readProblem } from "@gpta/syntax";
import { expect, test } from "vitest";
import { outcomeLines } from "./describe.js";
import { Settler } from "./settle.js";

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

/** Settles a goal with a z3 that gives these answers: first on the assumptions, then on the goal. */
async function settle(text, answers, search = searchCertificate, timeoutSeconds = 60) {
  const [goal] = readProblem(text).goals;
  const newSolver = () => ({ decide: async () => answers.shift(), close: () => {} });
  const outcome = await new Settler({ newSolver, search }, timeoutSeconds).settle(goal);
  return { ...outcome, text: outcomeLines(goal, outcome, "plain").join("\n") };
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
  const never = new Promise(() => {});
  expect(await settle(TRUE, [satisfiable, never])).toMatchObject({
    checkedBy: ["kernel"],
    satisfiable: true,
  });
  const outcome = await settle(TRUE, [unknown, unknown]);
  expect(outcome).toMatchObject({ status: "proved", checkedBy: ["kernel"], satisfiable: false });
  expect(outcome.text).toContain("not known whether the assumptions can all hold");
});

test("the kernel finds a contradiction that z3 misses", async () => {
  const outcome = await settle("assume x > 1 and x < 0\nshow y > 0", [unknown, unknown]);
  expect(outcome).toMatchObject({ status: "vacuous", checkedBy: ["kernel"] });
});

test("a counterexample against a kernel proof is no verdict", async () => {
  const outcome = await settle(TRUE, [satisfiable, refuted(false)]);
  expect(outcome).toMatchObject({ status: "unknown", isDisagreement: true });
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
  expect(await settle(wrong, [satisfiable, new Promise(() => {})])).toMatchObject({
    status: "refuted",
    checkedBy: ["exact"],
  });
  expect(await settle(wrong, [satisfiable, refuted(false)])).toMatchObject({
    status: "refuted",
    checkedBy: ["exact"],
  });
  expect(await settle(wrong, [satisfiable, proved])).toMatchObject({
    status: "unknown",
    isDisagreement: true,
  });
});

test("the prover's counterexample is checked again", async () => {
  const wrong = async () => ({ found: false, reason: "false", counterexample: { x: new Rational(1n) } });
  expect(await settle(TRUE, [satisfiable, unknown], wrong)).toMatchObject({ status: "unknown" });
});

import { evaluate, holds, Rational } from "@gpta/kernel";
import { readStatement } from "@gpta/syntax";
import fc from "fast-check";
import { afterAll, afterEach, describe, expect, test, vi } from "vitest";
import { Solver } from "./index.js";
import { Pool } from "./pool.js";
import { goal, HARD, polynomial } from "./testing/goals.js";

const solver = new Solver({ processes: 1 });
const decide = (...lines) => solver.decide(goal(...lines));
afterAll(() => solver.close());
afterEach(() => vi.restoreAllMocks());

describe("where front ends go wrong", () => {
  test.each([
    ["show 0.1x + 0.2x <= 0.3x", "proved"],
    ["show 0.1x + 0.2x < 0.3x", "refuted"],
    ["show (x - y)^2 x^2 <= 0", "refuted"],
    ["show 1*((x - y)^2 x^2) <= 0", "refuted"],
    ["show (b - a)^2 b^2 <= 0", "refuted"],
    ["show (x - y)^2 x^2 >= 0", "proved"],
    ["show (`true` - `pi`)^2 `true`^2 * 1 >= 0", "proved"],
    ["show `x) (assert false) (` > α + `a|b` + x' + d + e + `__proto__`", "refuted"],
    ["assume x > 1\nassume x < 0\nshow y > 0", "vacuous"],
    ["assume x > 1\nassume x < 0\nshow y^2 >= 0", "vacuous"],
    ["show x + 1e-400 > x", "proved"],
    ["show 2 < 1", "refuted"],
  ])("%j is %s", async (text, status) => {
    expect((await decide(text)).status).toBe(status);
  });

  test("a long query arrives whole", async () => {
    const links = Array.from({ length: 300 }, (_, i) => `assume x${i} < x${i + 1}`);
    expect((await decide(...links, "show x0 < x300")).status).toBe("proved");
  });

  test("a quadratic is proved positive exactly when its discriminant is negative", async () => {
    const small = fc.integer({ min: -6, max: 6 });
    await fc.assert(
      fc.asyncProperty(small, small, async (b, c) => {
        const query = goal(`show x^2 + ${b}x + ${c} > 0`);
        const { status, counterexample } = await solver.decide(query);
        expect(status).toBe(b * b < 4 * c ? "proved" : "refuted");
        if (!counterexample) return;
        const x = Rational.parse(counterexample.values.x);
        expect(holds(query.show, (difference) => evaluate(difference, () => x).sign)).toBe(false);
      }),
      { numRuns: 25 },
    );
  });
});

describe("counterexamples", () => {
  test.each([
    ["assume 0 <= x <= 2\nshow (x^2 - 2)^2 > 0", { x: "√2" }, true],
    ["assume q^2 + q = 1\nshow q < 0", { q: "(√5 - 1)/2" }, true],
    ["assume q^2 + q = 1\nshow q > 0", { q: "(-1 - √5)/2" }, true],
    ["assume 2x^2 = 1 and y = 4x\nshow x > 0", { x: "-√2/2", y: "-2√2" }, true],
    ["assume q > 0 and q^2 + q > 1 and 2q^2 < 1\nshow q < 0.65", { q: "7/10" }, true],
    ["assume 3x = 1\nshow x > 1", { x: "1/3" }, true],
    ["assume x^2 + y^2 = 1 and 0 < x < y\nshow x > 1", { x: "3/5", y: "4/5" }, true],
    ["assume x^3 = -2\nshow x > 0", { x: "the root of 2 + x^3 near -1.2599210498" }, false],
    ["assume x^2 = 2 and y^2 = 3 and x > 0\nshow x y < 0", { x: "√2", y: "√3" }, false],
  ])("%j", async (text, values, rechecked) => {
    expect((await decide(text)).counterexample).toMatchObject({ values, rechecked });
  });

  test("give the value of any polynomial in their variables", async () => {
    const { counterexample } = await decide("assume q^2 + q = 1", "show q < 0");
    const values = ["1 - q", "q^2 + q", "z"].map((text) => counterexample.evaluate(polynomial(text)));
    expect(values).toEqual(["(3 - √5)/2", "1", undefined]);
  });

  test.each(["1.0", "(root-obj (+ (^ x 2) (- 2)) 1)"])(
    "the wrong model %s refutes nothing",
    async (exact) => {
      const model = [{ exact, decimal: "(- 1.4142?)" }];
      vi.spyOn(Pool.prototype, "ask").mockResolvedValue({ kind: "sat", model, seconds: 0 });
      expect(await decide("show x <= 1")).toMatchObject({
        status: "unknown",
        reason: expect.stringMatching(/recheck/),
      });
    },
  );
});

describe("assumptions", () => {
  test("are shown to be satisfiable once for all their goals", async () => {
    const ask = vi.spyOn(Pool.prototype, "ask");
    const verdicts = await Promise.all([1, 2, 3].map((k) => decide("assume z > 7", `show z > ${k}`)));
    expect(verdicts.map(({ status }) => status)).toEqual(["proved", "proved", "proved"]);
    expect(ask).toHaveBeenCalledTimes(4);
  });

  test("that z3 cannot satisfy prove nothing, and are tried again", async () => {
    vi.spyOn(Pool.prototype, "ask")
      .mockResolvedValueOnce({ kind: "unsat", seconds: 0 })
      .mockResolvedValueOnce({ kind: "timeout", seconds: 1 });
    expect((await decide("assume w > 7", "show w > 0")).reason).toMatch(/may contradict/);
    expect((await decide("assume w > 7", "show w > 0")).status).toBe("proved");
  });
});

describe("time-outs", () => {
  test("fire, do not count queueing, and leave the next query unharmed", async () => {
    const [hard, easy] = await Promise.all([
      solver.decide(goal(HARD), { timeoutSeconds: 0.3 }),
      decide("show x^2 >= 0"),
    ]);
    expect(hard).toMatchObject({ status: "unknown", cause: "timeout", reason: "z3 timed out after 0.3 s" });
    expect(easy.status).toBe("proved");
    expect(solver.version).toMatch(/^\d+\.\d+\.\d+$/);
  });

  test("do not fire because this thread was busy while the answer waited", async () => {
    await decide("show x^2 >= 0");
    const pending = solver.decide(goal("show x^2 + 1 > x"), { timeoutSeconds: 2 });
    await new Promise((resolve) => setTimeout(resolve, 3));
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 3300);
    expect((await pending).status).toBe("proved");
  });

  test("must be positive numbers", async () => {
    expect(() => new Solver({ timeoutSeconds: Number.NaN })).toThrow(RangeError);
    expect(() => new Solver({ processes: 0 })).toThrow(RangeError);
    await expect(solver.decide(goal("show 1 > 0"), { timeoutSeconds: 0 })).rejects.toThrow(RangeError);
  });
});

describe("with several tactics", () => {
  const late = { kind: "interrupted", seconds: 0 };
  const many = Array.from({ length: 20 }, (_, i) => `x${i}`);

  /** Decides with a z3 that is too slow at all but its guess of small factors. */
  function byGuessing(text) {
    const { ask } = Pool.prototype;
    vi.spyOn(Pool.prototype, "ask").mockImplementation(function (query, options) {
      return query.script.includes("product0") ? ask.call(this, query, options) : Promise.resolve(late);
    });
    return solver.decide(goal(`assume ${many.join(" + ")} = 100`, text), { severalTactics: true });
  }

  test("a guessed point refutes, in the goal's own variables", async () => {
    const { counterexample } = await byGuessing("show x0 x1 x2 + x0 x3 != 7");
    expect(counterexample.rechecked).toBe(true);
    expect(Object.keys(counterexample.values).sort()).toEqual(many.toSorted());
  });

  test("a guess that finds no point proves nothing", async () => {
    expect(await byGuessing("show x0^2 != 4")).toMatchObject({ status: "unknown", cause: "timeout" });
  });
});

test("closing answers every query, and starts nothing", async () => {
  const closing = new Solver({ processes: 1 });
  const pending = [closing.decide(goal(HARD)), closing.decide(goal(HARD))];
  closing.close();
  for (const verdict of await Promise.all([...pending, closing.decide(goal(HARD))])) {
    expect(verdict).toMatchObject({ status: "unknown", reason: "z3 did not answer: the solver was closed" });
  }
  expect(closing.version).toBeNull();
});

test("one query can be dropped, in hand or waiting, and the others go on", async () => {
  const stop = new AbortController();
  const dropped = [1, 2].map(() => solver.decide(goal(HARD), { signal: stop.signal }));
  const kept = decide("show x^2 >= 0");
  stop.abort();
  dropped.push(solver.decide(goal(HARD), { signal: stop.signal }));
  expect((await Promise.all(dropped)).map(({ cause }) => cause)).toEqual(["stopped", "stopped", "stopped"]);
  expect((await kept).status).toBe("proved");
});

test("a goal about a relation is not refuted for want of its premises", async () => {
  const { goals } = readStatement("rule one\nderive R(1)\ngoal positive\ngiven R(x)\nshow x > 0");
  await expect(new Solver().decide(goals[0])).rejects.toThrow(/obligations/);
});

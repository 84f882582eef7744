import { compare, evaluate, holds, Polynomial, Rejection, Theorem } from "@gpta/kernel";
import { readStatement } from "@gpta/syntax";
import { describe, expect, it } from "vitest";
import { invariantsIn } from "../../../test/invariants.js";
import { findCertificate, searchCertificate } from "./index.js";
import { certify, goal } from "./testing/prove.js";

const BERNOULLI = readStatement(`
rule zero
  assume x >= -1
  derive Power(x, 0, 1)
rule next
  given Power(x, n, p)
  derive Power(x, n + 1, p(1 + x))
goal bernoulli
  given Power(x, n, p)
  show p >= 1 + n x
`);

const CASSINI = readStatement(`
rule first
  derive Fibonacci(0, 1, 1)
rule next
  given Fibonacci(a, b, sign)
  assume c = a + b
  derive Fibonacci(b, c, -sign)
goal cassini
  given Fibonacci(a, b, sign)
  show (b^2 - a(a + b))^2 = 1
`);

/** False, but only at points of a sphere, which sampling misses, and in enough variables to keep the search busy. */
const ENDLESS = goal("assume a^2 + b^2 + c^2 + d^2 + e^2 = 3; show a b c d e + a^3 b <= 2.9");

describe("inductions", () => {
  it("proves an inequality for every power", async () => {
    const { proofs } = await certify(
      BERNOULLI,
      "invariant Power(x, n, p): x >= -1 and n >= 0 and p >= 1 + n x",
    );
    expect(proofs).toHaveLength(3);
  });

  it("proves an identity with a sign", async () => {
    const { proofs } = await certify(CASSINI, "invariant Fibonacci(a, b, s): b^2 - a(a + b) = s and s^2 = 1");
    expect(proofs).toHaveLength(3);
  });

  it.each([
    ["p >= 1 + n x", "rule next"],
    ["x >= -1 and n >= 1", "rule zero"],
    ["x >= -1", "goal bernoulli"],
  ])("names the obligation that the invariant %s fails", async (formula, obligation) => {
    const invariants = invariantsIn(`invariant Power(x, n, p): ${formula}`);
    expect(await searchCertificate(BERNOULLI, { invariants })).toMatchObject({
      found: false,
      obligation,
      reason: "false",
    });
  });

  it("passes on the kernel's rejection of a missing invariant", async () => {
    await expect(findCertificate(BERNOULLI)).rejects.toThrow(Rejection);
  });
});

describe("a search", () => {
  it("gives the same certificate every time, alone or beside others", async () => {
    const statement = goal("assume x^2 + y^2 + z^2 = 9; show 2(x + y + z) - x y z <= 10");
    const alone = await certify(statement);
    expect(await Promise.all([certify(statement), certify(statement)])).toEqual([alone, alone]);
  });

  it("ends at its time-out, and lets timers run meanwhile", async () => {
    let ticks = 0;
    const timer = setInterval(() => ticks++, 1);
    const result = await searchCertificate(ENDLESS, { timeoutSeconds: 1 });
    clearInterval(timer);
    expect(result).toEqual({ found: false, obligation: "goal main", reason: "timeout" });
    expect(ticks).toBeGreaterThan(1);
  });

  it("ends when its signal is aborted", async () => {
    const controller = new AbortController();
    const result = searchCertificate(ENDLESS, {
      timeoutSeconds: Number.POSITIVE_INFINITY,
      signal: controller.signal,
    });
    controller.abort();
    expect(await result).toMatchObject({ found: false, reason: "timeout" });
  });

  it("gives up by itself when no method is left", async () => {
    expect(
      await searchCertificate(goal("show x^2 != 2"), { timeoutSeconds: Number.POSITIVE_INFINITY }),
    ).toEqual({
      found: false,
      obligation: "goal main",
      reason: "exhausted",
    });
  });

  it.each([
    "assume rate = 2y + 1 and y = z^2 + 3 and z >= 1; show rate + w < 9 + w",
    "assume x >= 0; show x^2 + y^2 >= 2.1x y",
    "assume x >= 0; show x^2 <= 500x",
    "show (a^2 + b^2 + c^2 + d^2 + u^2 + v^2 + w^2)^3 >= 343a b c d u v and a^2 + b^2 + c^2 > 3.1a b",
    "assume a >= 1 and b >= 1 and c >= 1 and d >= 1 and u >= 1; show a^5 + b^5 + c^5 + d^5 + u^5 >= 5.001a b c d u",
  ])("gives a counterexample to %s", async (lines) => {
    const statement = goal(lines);
    const { counterexample } = await searchCertificate(statement, { timeoutSeconds: 60 });
    const isTrue = (formula) => holds(formula, (p) => evaluate(p, (name) => counterexample[name]).sign);
    const [{ assume, show }] = statement.goals;
    expect([assume.every(isTrue), isTrue(show)]).toEqual([true, false]);
  });

  it("says when a proof is past the kernel's limits", async () => {
    const statement = goal("assume x = 1e600 y and y = 1e600 z and z >= 1; show x > 0");
    expect(await searchCertificate(statement)).toMatchObject({ found: false, reason: "limit" });
  });

  it("says when there are more variables than it can name", async () => {
    const zero = Polynomial.constant(0);
    const assume = Array.from({ length: 50_001 }, (_, i) => compare(Polynomial.variable(`x${i}`), ">", zero));
    const statement = { rules: [], goals: [{ name: "main", given: [], assume, show: assume[0] }] };
    expect(await searchCertificate(statement, { timeoutSeconds: 100 })).toMatchObject({ reason: "limit" });
  });

  it.each([-1, Number.NaN])("refuses a time-out of %d", async (timeoutSeconds) => {
    await expect(findCertificate(goal("show 1 > 0"), { timeoutSeconds })).rejects.toThrow(/timeoutSeconds/);
  });
});

describe("cancelling", () => {
  const ratios = (factor) =>
    goal(
      `assume n >= 0, w > 0; assume (n + 2) u = (n + 1) w, (n + 3) v = (n + 2) u; show (n + ${factor}) v <= (n + 1) w`,
    );
  const route = { cancel: ["u", "v", "w"] };

  it("proves what follows from equations whose coefficients have a sign", async () => {
    const result = await searchCertificate(ratios(3), { route, timeoutSeconds: 120 });
    expect(() => new Theorem(ratios(3), result.certificate)).not.toThrow();
  });

  it("gives a point at which a false goal fails, with values for the cancelled variables", async () => {
    const { counterexample } = await searchCertificate(ratios(4), { route, timeoutSeconds: 120 });
    const [{ assume, show }] = ratios(4).goals;
    const sign = (polynomial) => evaluate(polynomial, (name) => counterexample[name]).sign;
    expect([...assume, show].map((formula) => holds(formula, sign))).toEqual([
      ...assume.map(() => true),
      false,
    ]);
  });
});

import { parseCertificate } from "@gpta/kernel";
import { checkCertificate, type GoalProof, parseProblem } from "@gpta/syntax";
import { describe, expect, test } from "vitest";
import { decideProblem } from "../problem.js";

/** A guard against hangs, on a slow machine. */
const SETTINGS = { timeoutSeconds: 150 };

async function certificateFor(text: string): Promise<string> {
  const { results, certificate } = await decideProblem(parseProblem(text), SETTINGS);
  expect(results[0]).toMatchObject({ status: "proved", checkedBy: ["kernel"] });
  return (certificate as { text: string }).text;
}

const hasInduction = ({ plan, subgoals = [] }: GoalProof): boolean =>
  plan.induction !== undefined || subgoals.some(hasInduction);

describe("without z3", () => {
  // Where a statement and its false twin differ, the text has [[true|false]].
  test.each([
    ["splits", "show floor(2x) = floor(x) + floor(x + [[1/2|1/3]])"],
    ["the laws of powers", "integer n\nassume b [[!=|>=]] 0\nshow b^(-n) = 1/b^n"],
    [
      "the laws of binomials",
      "integer n, k\nassume 1 <= k < n\nshow binom(n, k - 1) binom(n, k + 1) [[<=|>=]] binom(n, k)^2",
    ],
    ["Gosper's algorithm", "show for all n, m: sum(k = 0..n, binom(k, m)) = binom(n + 1, m + [[1|0]])"],
    ["an antiderivative", "show for all n >= 1: sum(k = 1..n, 1/k) <= [[1|0.99]] + ln(n)"],
    ["an induction on one of two indices", "show for all m, n: m! n! [[<=|<]] (m + n)!"],
    ["the ratios of both sides", "show for all n >= [[3|2]]: n! < n^(n - 1)"],
    [
      "a step over the reals",
      "let a(0) = 1\nlet a(n + 1) = ln(1 + a(n))\nshow for all n: [[0|0.5]] < a(n) <= 1",
    ],
    ["each member", "show for all n >= 1: max(k = 0..n, k (n - k)) <= n^2/[[4|5]]"],
    [
      "a tangent",
      "assume for all i: x(i) > 0\nshow for all n >= 1: sum(k = 1..n, x(k)) sum(k = 1..n, 1/x(k)) [[>=|>]] n^2",
    ],
  ])("%s gives a certificate, which is none for the refuted twin", async (_, text) => {
    const [truth, twin] = ["$1", "$2"].map((side) => text.replace(/\[\[(.*?)\|(.*?)\]\]/g, side));
    const certificate = parseCertificate(await certificateFor(truth!));
    checkCertificate(parseProblem(truth!), certificate);
    expect(() => checkCertificate(parseProblem(twin!), certificate)).toThrow();
    expect((await decideProblem(parseProblem(twin!), SETTINGS)).results[0]!.status).toBe("refuted");
  });

  test.each([
    "show for all n >= 1, k >= 0: n + k >= 1",
    "show for all n: n^2 >= n",
    "show for all n: n = 0 or (n - 1)! >= 1",
  ])("%j needs no induction, and gets none", async (text) => {
    const [proof] = JSON.parse(await certificateFor(text)).goals;
    expect(hasInduction(proof)).toBe(false);
  });

  test("a counterexample is whole, though the goal also fails between whole numbers", async () => {
    const { results } = await decideProblem(parseProblem("integer n\nshow (2n - 1)(4n - 5) > 0"), SETTINGS);
    expect(results[0]).toMatchObject({ status: "refuted", values: { n: "1" } });
  });
});

import { Rational, Rejection } from "@gpta/kernel";
import { evaluateTerm, parseProblem, readExpression } from "@gpta/syntax";
import { describe, expect, it } from "vitest";
import { certificateInForm } from "../../../../test/certificate-in-form.js";
import { proofAsLatex, proofAsText, writeProof } from "./index.js";

async function proofOf(text, form) {
  const problem = parseProblem(text);
  return writeProof(problem, await certificateInForm(problem, form));
}

const product = (facts, square = [["1"]], weight = "1") => ({ weight, square, facts });
const certificate = (proof) => ({ format: "gpta-certificate", version: 1, invariants: [], proofs: [proof] });

it("writes the cases, and each identity with its factors named", () => {
  const problem = parseProblem("assume x > 1 or x < -1\nshow x^2 > 1");
  const side = (sign) => ({
    step: "sum",
    products: [product([2], [["1"]], "2"), product([], [[sign, "x"], ["-1"]]), product([1])],
    multiples: [],
  });
  const proof = certificate({ step: "cases", fact: 0, cases: [side("1"), side("-1")] });
  expect(proofAsText(writeProof(problem, proof))).toMatchInlineSnapshot(`
    "Statement of line 2
    ===================
    For all real values, if
        x > 1 or x < -1
    then
        x^2 > 1

    Proof
    -----
    Multiplied out, we have to show
        x^2 > 1
    Suppose not.
        F_1 = 1 - x^2 >= 0  (supposed)
    One of 2 cases holds (assumed).

      Case 1.
          F_2 = x - 1 > 0
      But multiplying out shows that
          2F_2 + (x - 1)^2 + F_1 = 0
      though 2F_2 is positive and no term is negative.

      Case 2.
          F_3 = -x - 1 > 0
      But multiplying out shows that
          2F_3 + (-x - 1)^2 + F_1 = 0
      though 2F_3 is positive and no term is negative.
    "
  `);
  expect(() => writeProof(parseProblem("assume x > 1 or x < 0\nshow x^2 > 1"), proof)).toThrow(Rejection);
});

it("says what was cleared and introduced, and what the invariant is", async () => {
  const text = proofAsText(
    await proofOf("show for all n >= 1: sum(k = 1..n, 1/k^2) <= 2 - 1/n", "positive"),
  ).replace(/\s+/g, " ");
  expect(text).toContain(
    "for each n >= 1, this invariant is defined and holds: n u_1 <= 2n - 1 Here u_1 = sum(k = 1..n, 1/k^2)",
  );
  expect(text).toContain("by multiplying both sides by n,");
  expect(text).toMatch(
    /The invariant holds at n = 1\..*The invariant holds at n \+ 1.*The goal holds, given the invariant/,
  );
});

it.each([
  "assume a, b, c > 0\nshow a/(b + c) + b/(c + a) + c/(a + b) >= 3/2",
  "assume a + b + c = 1\nshow a^2 + b^2 + c^2 >= 1/3",
])("prints identities that are true as they are read back: %s", async (problem) => {
  const text = proofAsText(await proofOf(problem, "positive")).replace(/\n {8,}(?=[-+=>(\w])/g, " ");
  const facts = Array.from(text.matchAll(/^ +(F_\d+) = (.*) (?:>|>=|=) 0/gm), ([, name, body]) => [
    name,
    body,
  ]);
  const last = Array.from(text.matchAll(/shows that\n +(.*) = 0$/gm)).at(-1)[1];
  const { propositions } = parseProblem("show a + b + c > 0");
  const point = new Map(["a", "b", "c"].map((name, i) => [name, new Rational(BigInt(7 + 5 * i * i), 11n)]));
  for (const [name, body] of facts)
    point.set(name, evaluateTerm(propositions[0], readExpression(body), point));
  expect(last).toMatch(/F_\d/);
  expect(`${evaluateTerm(propositions[0], readExpression(last), point)}`).toBe("0");
});

it("gives its facts names that the user's variables do not have", async () => {
  const text = proofAsText(await proofOf("assume F_1 > 0, G > 0\nshow F_1 G > 0", "polynomial"));
  expect(text).toContain("H_1 = F_1 > 0");
});

describe("LaTeX", () => {
  it("keeps text as text", () => {
    const source = proofAsLatex([{ kind: "paragraph", text: ["\\input{x} 5% $a_b^c$ #1 & é ≤ 日\n"] }]);
    expect(source.replace(/\s+/g, " ")).toContain(
      "$\\backslash$input$\\{$x$\\}$ 5\\% {\\char36}a\\_b\\^{}c{\\char36} \\#1 \\& \\'{e} $\\le$ $",
    );
    expect(source).toMatch(/^[\n -~]*$/);
  });
});

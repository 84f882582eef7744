import { parseCertificate, Rejection } from "@gpta/kernel";
import { checkCertificate, parseProblem } from "@gpta/syntax";
import { describe, expect, test } from "vitest";
import { decideProblem } from "../problem.js";
import { Deadline } from "../time.js";
import { byAnalysis } from "./method.js";
import { findProof } from "./proof.js";

const read = (text) => parseProblem(text.replaceAll("; ", "\n"));
const ALONE = { methods: [byAnalysis], timeoutSeconds: 170 };

/** As in the benchmark, `[[true|false]]` marks where a statement and its false twin differ. */
const twinsOf = (text) => ["$1", "$2"].map((side) => read(text.replace(/\[\[(.*?)\|(.*?)\]\]/g, side)));

const lemmasIn = ({ plan, subgoals = [] }) => [
  ...(plan.lemmas ?? []).map(({ lemma }) => lemma),
  ...subgoals.flatMap(lemmasIn),
];

describe("without z3, the search certifies a statement, and the certificate fails for its false twin", () => {
  test.each([
    ["an identity", "assume x > 0; show log2(x^3) = [[6|6.001]] ln(x)/ln(4)"],
    ["a touch at e", "assume x > 0; show ln(x) <= x/[[e|2.7183]]"],
    [
      "a touch on a line",
      "assume 0 < p < 1, 0 < q < 1; show p ln(p/q) + (1 - p) ln((1 - p)/(1 - q)) >= [[2|2.001]] (p - q)^2",
    ],
    [
      "tangents at a mean",
      "assume a, b, c > 0, a + b + c = 1; show -a ln(a) - b ln(b) - c ln(c) <= [[ln(3)|1.0986]]",
    ],
    ["a power of 0", "assume s >= -1, p >= [[1|0.99]]; show (1 + s)^p >= 1 + p s"],
    ["e in a base", "assume n >= 1; show ((n + 1)/e)^(n + 1)/(n/e)^n <= n + [[1|0.4]]"],
    ["a derivative", "let f(t) = ln(t)/t; assume x >= [[e|2.718]]; show f'(x) <= 0"],
    ["a strict goal whose slope has zeros", "assume x [[>|>=]] 0; show sin(x) < x"],
    ["cases at a crossing", "assume 0 < abs(x) < 1; show abs(exp(x) - 1) > [[0.63|0.633]] abs(x)"],
    ["whole values", "show for all k >= 1: k^(1/k) <= [[3^(1/3)|1.4422]]"],
    ["a function in an assumption", "assume x > 0, ln(x) >= 2; show x > [[7.389|7.39]]"],
    ["20 digits", "show [[3.14159265358979323846|3.141592653589793238463]] < pi"],
    ["a large angle", "show cos(-1000) > [[0.562379076|0.562379077]]"],
    ["a pentagon", "show cos(pi/5) = (1 + sqrt([[5|5.001]]))/4"],
    ["arctangents", "show atan(1/2) + atan(1/[[3|3.0001]]) = pi/4"],
    ["the cosine of an arctangent", "show cos(atan(x)) = 1/sqrt([[1|1.001]] + x^2)"],
    ["a long series", "assume 0 <= x <= 10; show x sin(x) <= [[7.92|7.91]]"],
    ["a range where floats overflow", "assume x >= [[1000|12]]; show exp(x) > x^5"],
  ])("with %s", async (_, text) => {
    const [truth, twin] = twinsOf(text);
    const { results, certificate } = await decideProblem(truth, ALONE);
    expect(results[0]).toMatchObject({ status: "proved", checkedBy: ["kernel"] });
    expect(checkCertificate(truth, parseCertificate(certificate.text))).toHaveLength(1);
    expect(() => checkCertificate(twin, parseCertificate(certificate.text))).toThrow(Rejection);
  });
});

test("a script in SMT-LIB may have exp and sin", async () => {
  const script = `(declare-fun x () Real)
    (assert (< 0 x real.pi))
    (assert (< (* (exp x) (sin x)) 0))
    (check-sat)`;
  const { results } = await decideProblem(parseProblem(script, { name: "wave.smt2" }), ALONE);
  expect(results[0]).toMatchObject({ status: "proved", checkedBy: ["kernel"] });
});

test.each([
  ["show exp(x) >= 0", []],
  ["assume x > 0; show ln(x) <= x - 1", ["ln-tangent"]],
  ["assume x >= 0; show ln(1 + x) <= x/sqrt(1 + x)", ["mean-value"]],
])("the proof of %s keeps only what it needs", async (text, lemmas) => {
  expect(lemmasIn(await findProof(read(text).propositions[0], new Deadline(170)))).toEqual(lemmas);
});

test("the search stops once its time is over", async () => {
  const [proposition] = read("assume x > 0; show ln(x) <= x/e").propositions;
  expect(await findProof(proposition, new Deadline(0))).toBeUndefined();
});

test("an unknown says what was tried", async () => {
  const { results } = await decideProblem(read("show pi^pi > pi^(pi - 10^-90)"), ALONE);
  expect(results[0]).toMatchObject({
    status: "unknown",
    reason: "neither a proof nor a counterexample was found",
    remarks: [expect.stringContaining("derivatives from where the sides touch")],
  });
});

test.each([
  ["show exp(exp(exp(exp(10)))) > 5", "the argument of exp(exp(10)) lies beyond ±700"],
  ["show sin(10^22) < 0", "the argument of sin(10^22) lies beyond ±1000000"],
])("%s is past a limit", async (text, cause) => {
  await expect(decideProblem(read(text), ALONE)).rejects.toThrow(`this is past a limit: ${cause}`);
});

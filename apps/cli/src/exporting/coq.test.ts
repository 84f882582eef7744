// The export to Coq of functions, recurrences, guards and used claims. formats.test.ts has that of polynomials.
import { readFileSync } from "node:fs";
import { checkTheorems, exportToCoq } from "@gpta/coq";
import { parseProblem } from "@gpta/syntax";
import { decideProblem } from "@gpta/verify";
import { describe, expect, it } from "vitest";
import { checkTogether } from "../../../../test/coq-together.js";
import { hasProgram } from "../../../../test/programs.js";
import { certified, forms } from "./testing/samples.js";

const SCRIPT = "(declare-const x Real)(assert (< (exp x) (+ 1 x)))(check-sat)";
const TANGENT = "assume x > -1\nshow ln(1 + x) <= x";

async function byTheTangent() {
  const [used] = await certified([{ name: "tangent", text: TANGENT }]);
  const problem = parseProblem("assume a, b > 0\nshow a ln(b/a) <= b - a");
  const uses = [{ id: "tangent", statement: TANGENT, certificate: used.certificate }];
  const { certificate } = await decideProblem(problem, { uses, timeoutSeconds: 150 });
  expect(certificate.text).toContain("uses tangent 0");
  return { name: "a used claim", problem, certificate: JSON.parse(certificate.text) };
}

/** Its induction holds q^k, and its step speaks of (1 - p)^k. */
function withTwoSpellings() {
  const read = (ending) =>
    readFileSync(
      new URL(`../../fixtures/own-paper-2/certificates/dorfman-cost.${ending}`, import.meta.url),
      "utf8",
    );
  return { name: "two spellings", problem: parseProblem(read("txt")), certificate: JSON.parse(read("json")) };
}

describe.skipIf(!hasProgram("coq"))("Coq", () => {
  it("accepts each form", async () => {
    const samples = await certified([...forms("coq-forms.txt"), { name: "a script", text: SCRIPT }]);
    const files = [...samples, await byTheTangent(), withTwoSpellings()].map(
      ({ name, problem, certificate }) => [name, exportToCoq(problem, certificate)],
    );
    expect(await checkTogether(new Map(files))).toMatchObject({ kind: "accepted" });
  }, 900_000);

  it("accepts a file with a logarithm on its own, and rejects its certificate for a false twin", async () => {
    const [{ problem, certificate }] = await certified([{ name: "tangent", text: TANGENT }]);
    const files = [problem, parseProblem(TANGENT.replace("<=", "<"))].map((one, i) =>
      exportToCoq(one, certificate, { path: `File${i}.v` }),
    );
    const results = await checkTheorems(
      { library: "Twins", sources: files.map(({ source }) => source), isClassical: true },
      files.map(({ goals }) => goals[0]),
      { timeoutMs: 900_000 },
    );
    expect(results.map((result) => result.cause ?? result.kind)).toEqual(["accepted", "compile"]);
    expect(results[1].message).toMatch(/accepts_with/);
  }, 900_000);
});

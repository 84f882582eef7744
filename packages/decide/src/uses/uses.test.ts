import { checkCertificate, claimsAppliedBy, parseProblem } from "@gpta/syntax";
import { expect, test } from "vitest";
import { decideProblem } from "../index.js";

const lines = (text) => text.replaceAll("; ", "\n");

async function decided(id, text, uses = []) {
  const statement = lines(text);
  const { results, certificate } = await decideProblem(parseProblem(statement), {
    timeoutSeconds: 150,
    uses,
  });
  return {
    id,
    statement,
    status: results[0].status,
    certificate: certificate.text && JSON.parse(certificate.text),
  };
}

const LOGARITHM = "assume x > -1; show ln(1 + x) <= x";
const DOUBLING = "let t(0) = 0, t(n + 1) = 2 t(n) + 1";

test.each([
  ["a function's argument", LOGARITHM, "assume a, b > 0; show a ln(b/a) <= b - a"],
  ["one step of a proof", LOGARITHM, "show ln(1 + y^2) <= exp(y^2) - 1"],
  [
    "a base and an exponent",
    "assume x >= -1; show for all n: (1 + x)^n >= 1 + n x",
    "show for all k >= 1: (1 + 1/k)^k >= 2",
  ],
  [
    "a list",
    "assume for all i: 0 <= r(i) <= 1; show for all n: product(i = 1..n, 1 - r(i)) >= 1 - sum(i = 1..n, r(i))",
    "show for all n: product(k = 1..n, 1 - 1/(k + 2)) + sum(k = 1..n, 1/(k + 2)) >= 1",
  ],
  [
    "a recurrence inside a function",
    `${DOUBLING}; show for all n: t(n) = 2^n - 1`,
    `${DOUBLING}; show for all n: exp(t(n)) = exp(2^n - 1)`,
  ],
  [
    "a polynomial",
    "assume a, b, c >= 0; show a^3 + b^3 + c^3 >= 3 a b c",
    "assume x, y, z >= 0; show (x + y)^9 + (y + 2z)^6 + z^12 >= 3 (x + y)^3 (y + 2z)^2 z^4",
  ],
])("finds the values of a claim in %s", async (_, lemma, text) => {
  const { statement, certificate } = await decided("goal", text, [await decided("lemma", lemma)]);
  expect(claimsAppliedBy(certificate)).toEqual(["lemma"]);
  expect(checkCertificate(parseProblem(statement), certificate)).toHaveLength(1);
});

test("keeps just the claims on which the proof rests, however far down", async () => {
  const [first, spare] = [await decided("first", LOGARITHM), await decided("spare", "show y^2 >= 0")];
  const second = await decided("second", "assume y > 0; show ln(y) < y", [spare, first]);
  const { certificate } = await decided("goal", "show ln(z^2 + 2) < z^2 + 3", [spare, second]);
  expect([claimsAppliedBy(certificate), certificate.uses.map(({ id }) => id)]).toEqual([
    ["second"],
    ["first", "second"],
  ]);
});

test("takes nothing from a claim whose certificate is not its own", async () => {
  const forged = {
    ...(await decided("lemma", LOGARITHM)),
    statement: lines("assume x > -1; show ln(1 + x) < x"),
  };
  expect((await decided("goal", "assume y > 0; show ln(y) < y - 1", [forged])).status).toBe("refuted");
});

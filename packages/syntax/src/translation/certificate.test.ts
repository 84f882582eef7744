import { readFileSync } from "node:fs";
import { Rejection } from "@gpta/kernel";
import fc from "fast-check";
import { expect, test } from "vitest";
import { checkCertificate, parseProblem, printProblem } from "../index.js";

const fixture = (name) => readFileSync(new URL(`../../fixtures/${name}`, import.meta.url), "utf8");
const TEXT = fixture("problem-v2.txt");
const stored = () => JSON.parse(fixture("problem-certificate-1.json"));

function rejectionOf(text, certificate) {
  try {
    checkCertificate(parseProblem(text), certificate);
    return undefined;
  } catch (error) {
    if (error instanceof Rejection) return error;
    throw error;
  }
}

test("the stored certificate, which has each form and two inductions, proves the stored problem", () => {
  expect(checkCertificate(parseProblem(TEXT), stored())).toHaveLength(6);
  expect(printProblem(parseProblem(TEXT))).toBe(TEXT);
});

test.each([
  ["x > 0", "x >= 0"],
  ["t(0) = 0", "t(0) = -1"],
  ["t(n) + p", "t(n) - p"],
  ["for all i:", "for all i >= 2:"],
  ["p(i) <= 1", "p(i) <= 2"],
  ["1/x >= 2", "1/x > 2"],
  ["x > 1 implies", "x > 0 implies"],
  ["max(1,", "max(2,"],
  ["k = 1..n", "k = 0..n"],
  ["n >= 1:", "n >= 0:"],
  ["show 1/x > 0", "show 1/x > 0\nshow false"],
])("it does not prove the problem with %j changed to %j", (from, to) => {
  expect(rejectionOf(TEXT.replace(from, to), stored())).toBeInstanceOf(Rejection);
});

test.each([
  ["another form", ({ goals }) => Object.assign(goals[0].plan, { form: "reciprocals" }), /^line 8 > /],
  ["an unknown form", ({ goals }) => Object.assign(goals[0].plan, { form: "none" }), /plan\.form/],
  ["a later start", ({ goals }) => Object.assign(goals[4].plan.induction, { from: 1 }), /^line 12 > /],
  [
    "a start past the limit",
    ({ goals }) => Object.assign(goals[4].plan.induction, { from: 999 }),
    /past a limit/,
  ],
  ["a state that cannot be read", ({ goals }) => goals[4].plan.induction.state.push("("), /goals\.4\.plan/],
  ["a goal left out", ({ goals }) => goals.pop(), /6 goals have 5 proofs/],
  ["a later version", (all) => Object.assign(all, { version: 3 }), /version/],
  ["the kernel's format", (all) => Object.assign(all, all.goals[0].certificate), /not polynomial/],
])("with %s, it is rejected", (_, change, cause) => {
  const certificate = stored();
  change(certificate);
  expect(rejectionOf(TEXT, certificate).message).toMatch(cause);
});

test("any value in a plan gives theorems or a Rejection", () => {
  const fields = fc.constantFrom("form", "instances", "hints", "induction", "from", "state");
  const values = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.array(fc.array(fc.integer({ min: -2, max: 3 }), { minLength: 3 })),
  );
  fc.assert(
    fc.property(fields, values, fc.boolean(), (field, value, isInner) => {
      const certificate = stored();
      const { plan } = certificate.goals[4];
      (isInner ? plan.induction : plan)[field] = value;
      expect(rejectionOf(TEXT.replace("t(n) >= 0", "t(n) > 0"), certificate)).toBeInstanceOf(Rejection);
    }),
  );
});

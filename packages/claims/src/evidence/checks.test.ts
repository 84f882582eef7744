import { Fraction } from "@gpta/core";
import { findClaim } from "@gpta/verify/checks";
import { describe, expect, it } from "vitest";
import { goal, is, letters, plus, unitVariables } from "../algebra.js";
import { BEST_NESTED, GPTA } from "../contenders.js";
import { CLAIMS } from "../list.js";
import { anyRisk, OPEN } from "../region.js";
import { evidenceOf } from "../testing/run-check.js";
import { classifies, DONE, gptaTree, isNested } from "../trees.js";
import { witnessed } from "./at-one-point.js";
import { compared } from "./contest.js";
import { identities } from "./identities.js";
import { unrolled } from "./inequality.js";
import { certified, proof } from "./proof.js";
import { IN_RANGE, samples } from "./vectors.js";

const [q1] = unitVariables(1);
const one = { from: 1, usual: 1, most: 1 };

describe("z3 and the kernel must agree", () => {
  it("when z3 alone says yes", async () => {
    const decide = async () => ({ status: "proved", seconds: 0 });
    const finding = await evidenceOf(proof("eq-9", [goal("false", [], [], is(letters.x, ">", 0))]), {
      decide,
    });
    expect(finding).toMatchObject({
      status: "unknown",
      fault: true,
      reason: expect.stringMatching(/disagree/),
    });
  });

  it("when the kernel alone says yes", async () => {
    const decide = async () => ({ status: "refuted", counterexample: { values: {} }, seconds: 0 });
    const finding = await evidenceOf(findClaim(CLAIMS, "lemma-1-ii").evidence(OPEN), { decide });
    expect(finding).toMatchObject({
      status: "unknown",
      fault: true,
      reason: expect.stringMatching(/disagree/),
    });
  });

  it("and a time-out is unknown, whatever the kernel says", async () => {
    const decide = async () => ({ status: "unknown", cause: "timeout", reason: "timed out", seconds: 0 });
    const finding = await evidenceOf(findClaim(CLAIMS, "eq-9").evidence(OPEN), { decide });
    expect([finding.status, finding.fault, finding.timedOut]).toEqual(["unknown", undefined, true]);
  });
});

describe("each kind of check rejects a wrong claim", () => {
  it("contradictory hypotheses prove nothing", async () => {
    const assume = [is(q1, ">", 1), is(q1, "<", 0)];
    const vacuous = unrolled("", one, () => [
      { name: "x", q: [q1], assume, show: is(q1, "=", 5), quantities: {} },
    ]);
    expect((await evidenceOf(vacuous)).reason).toMatch(/contradict/);
    expect(
      (await evidenceOf(certified("x", "", one, () => [goal("x", [], assume, is(1, "=", 1))]))).reason,
    ).toMatch(/no witness/);
  });

  it("a stored certificate does not fit another statement", async () => {
    const other = certified("conjecture-2-small", "", one, () => [
      goal("x", [], anyRisk(q1), is(q1, "=", 1)),
    ]);
    expect(await evidenceOf(other)).toMatchObject({ status: "unknown", fault: true });
  });

  it("polynomials that differ", async () => {
    const finding = await evidenceOf(
      identities("", one, () => [
        [
          ["left", q1],
          ["right", plus(q1, 1)],
        ],
      ]),
    );
    expect([finding.status, finding.counterexample.p.length]).toEqual(["refuted", 1]);
  });

  it("a witness that is none", async () => {
    expect(await evidenceOf(witnessed("", ["0.3"], () => ({ isExample: false, worked: [] })))).toMatchObject({
      status: "unknown",
      fault: true,
    });
  });

  it("a procedure that is beaten", async () => {
    const sortedIsBest = {
      champion: GPTA,
      rival: BEST_NESTED,
      domain: IN_RANGE,
      sizes: { from: 2, usual: 4, most: 4 },
    };
    const { status, counterexample } = await evidenceOf(compared(sortedIsBest, () => 2));
    expect([status, counterexample.p.length]).toEqual(["refuted", 4]);
  });

  it("a tree that is not nested, or not a procedure", () => {
    const tree = gptaTree([0, 1, 2]);
    expect([isNested(tree), classifies(tree, 3)]).toEqual([true, true]);
    expect(isNested({ ...tree, positive: { ...tree.positive, pool: [2] } })).toBe(false);
    expect(classifies({ ...tree, negative: DONE }, 3)).toBe(false);
  });
});

it("samples equal p, and p within 1e-12 of both ends", () => {
  const vectors = samples(IN_RANGE, 3, 2).map((p) => p.map(Number));
  const near = (x, end) => Math.abs(x - end) < 1e-12;
  expect(
    vectors.some(([low, , high]) => near(low, 1 - Math.SQRT1_2) && near(high, (3 - Math.sqrt(5)) / 2)),
  ).toBe(true);
  expect(vectors.some(([a, b, c]) => a === b && b === c && new Fraction(a).gt(0.3))).toBe(true);
});

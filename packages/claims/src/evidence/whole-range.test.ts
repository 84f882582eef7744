import { expect, it } from "vitest";
import { comment1b } from "../claims/comment-1b.js";
import { OPEN } from "../region.js";
import { evidenceOf } from "../testing/run-check.js";
import { DONE, gptaTree } from "../trees.js";
import { cheapestAcrossRange } from "./whole-range.js";

const SIZES = { from: 1, usual: 4, most: 4 };

it("finds the two-ended procedure cheapest under each of the C(2n, n) weightings", async () => {
  expect(await evidenceOf(comment1b.evidence(OPEN), { maxN: 5 })).toMatchObject({
    status: "bounded",
    maxN: 5,
    extent: `${2 + 6 + 20 + 70 + 252} weightings, n = 1 to 5`,
  });
});

it("refutes the wrong partner at a point that can be worked through again", async () => {
  const [check] = comment1b.controls[0].checks();
  const { status, counterexample } = await evidenceOf(check);
  expect([status, counterexample.p.length]).toEqual(["refuted", 3]);
  expect(check.rework(counterexample)).toEqual(counterexample.worked);
  expect(check.rework({ p: ["1/3", "1/3", "1/3"] })).toBeUndefined();
  expect(check.rework({ p: ["1/4", "1/4", "1/4"] })).toBeUndefined();
});

it("refutes the GPTA on four sorted units, where it parts from the two-ended procedure", async () => {
  const { status, counterexample } = await evidenceOf(cheapestAcrossRange("The GPTA", gptaTree, SIZES));
  expect([status, counterexample.p.length]).toEqual(["refuted", 4]);
});

it("does not take a tree that tests nothing for a cheap procedure", async () => {
  expect(await evidenceOf(cheapestAcrossRange("Idling", () => DONE, SIZES))).toMatchObject({ fault: true });
});

// A run must fail when what it checks is broken. Faults go in through the paper's value, or a package's exports.
import { verifyPaper } from "@gpta/verify";
import { afterEach, expect, it, vi } from "vitest";
import { statedOn } from "./claim.js";
import { CLAIMS } from "./list.js";
import { paper } from "./paper.js";
import { downTo, OPEN, UP_TO_39 } from "./region.js";

const broken = vi.hoisted(() => ({ recurrence: false, kernel: false }));
afterEach(() => Object.assign(broken, { recurrence: false, kernel: false }));

vi.mock("@gpta/core", async (original) => {
  const core = await original();
  /** The same ring, but 2 − x is 2 + x. The recurrences stay core's own, and have that difference in each round. */
  function flipped(ring) {
    if (!broken.recurrence) return ring;
    const two = ring.of(2);
    const of = (integer) => (integer === 2 ? two : ring.of(integer));
    return { ...ring, of, sub: (a, b) => (a === two ? ring.add(a, b) : ring.sub(a, b)) };
  }
  return {
    ...core,
    pairCost: (ring, ...rest) => core.pairCost(flipped(ring), ...rest),
    suffixCosts: (ring, q) => core.suffixCosts(flipped(ring), q),
  };
});

vi.mock("@gpta/kernel", async (original) => {
  const kernel = await original();
  function Theorem(statement, certificate) {
    return broken.kernel ? { statement } : new kernel.Theorem(statement, certificate);
  }
  return { ...kernel, Theorem };
});

async function run(claims, restate = (claim) => statedOn(OPEN, { ...claim, controls: [] })) {
  const { report } = await verifyPaper({ ...paper, claims: CLAIMS.map(restate) }, { claims, maxN: 3 });
  return { ...report, statuses: Object.fromEntries(report.claims.map(({ id, status }) => [id, status])) };
}

it("passes when nothing is broken", async () => {
  const { ok, statuses } = await run(["recurrence", "base-case", "lemma-1-ii"]);
  expect([ok, statuses]).toEqual([
    true,
    { recurrence: "bounded", "base-case": "proved", "lemma-1-ii": "proved" },
  ]);
});

it("fails with a flipped sign in the recurrence", async () => {
  broken.recurrence = true;
  const { ok, statuses } = await run(["recurrence", "base-case", "lemma-1-ii"]);
  expect([ok, statuses]).toEqual([
    false,
    { recurrence: "refuted", "base-case": "refuted", "lemma-1-ii": "unknown" },
  ]);
});

it("fails with a widened range", async () => {
  const { ok, statuses } = await run(["recurrence", "theorem-2"], (claim) =>
    statedOn(UP_TO_39.region, { ...claim, controls: [] }),
  );
  expect([ok, statuses]).toEqual([
    false,
    { recurrence: "bounded", "lemma-1-ii": "refuted", "theorem-2": "refuted" },
  ]);
});

it("fails with a kernel that accepts anything", async () => {
  broken.kernel = true;
  const { ok, controls } = await run(["step-1"], (claim) => statedOn(OPEN, claim));
  expect([ok, controls[0].checks[0]]).toMatchObject([
    false,
    { fault: true, reason: expect.stringMatching(/kernel accepts/) },
  ]);
});

it("fails with a control that passes", async () => {
  const { ok, statuses, controls } = await run(["step-1"], (claim) =>
    statedOn(OPEN, { ...claim, controls: [downTo("0.3")] }),
  );
  expect([ok, statuses, controls[0].ok]).toEqual([false, { "step-1": "proved" }, false]);
});

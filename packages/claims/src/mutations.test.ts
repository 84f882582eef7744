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
  const pairCost = (ring, q1, q2, ...after) =>
    core.pairCost(ring, q1, broken.recurrence ? ring.sub(ring.of(0), q2) : q2, ...after);
  function suffixCosts(ring, q) {
    const t = [ring.of(1), ring.of(0)];
    for (let i = q.length - 2; i >= 0; i--) t.unshift(pairCost(ring, q[i], q[i + 1], t[0], t[1]));
    return t;
  }
  return { ...core, pairCost, suffixCosts };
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

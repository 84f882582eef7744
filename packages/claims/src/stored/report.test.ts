import { readFileSync } from "node:fs";
import { historyOf, listingOf, readReport, reworkExamples } from "@gpta/verify/replay";
import { describe, expect, it } from "vitest";
import { paper } from "../paper.js";

const STORED = readFileSync(
  new URL("../../../../apps/cli/fixtures/report-1/report.json", import.meta.url),
  "utf8",
);

/** The fixture of a report, after a change. */
function changed(change) {
  const report = JSON.parse(STORED);
  change((id) => report.claims.find((claim) => claim.id === id), report);
  return report;
}
const set = Object.assign;
const gapsIn = (report) => listingOf(readReport(report), historyOf(paper)).gaps;

it("finds no gap in the fixture of a report", () => {
  expect(gapsIn(JSON.parse(STORED))).toEqual([]);
});

it.each([
  ["ok: false", (_, report) => set(report, { ok: false }), /"ok" is false/],
  ["a claim that is not ok", (claim) => set(claim("eq-9"), { ok: false }), /eq-9: .*"ok" is false/],
  [
    "a control marked proved",
    (_, { controls }) => set(controls[0], { status: "proved" }),
    /is proved, but "ok" is true/,
  ],
  ["a control left out", (_, { controls }) => controls.pop(), /theorem-2: .*controls/],
  [
    "a control with no refuting check",
    (_, { controls }) => controls[0].checks.pop(),
    /none of its checks refutes/,
  ],
  [
    "a refuted check under a proved claim",
    (claim) => set(claim("theorem-2").checks[1], { status: "refuted" }),
    /make it refuted/,
  ],
  [
    "a refuted assumption",
    (claim) => set(claim("theorem-2").checks.at(-1), { status: "refuted" }),
    /make it unknown/,
  ],
  ["a check at fault", (claim) => set(claim("eq-9").checks[0], { fault: true }), /make it unknown/],
  ["a check left out", (claim) => claim("theorem-2").checks.pop(), /lists 3 checks/],
  ["another title", (claim) => set(claim("step-1"), { title: "It wins" }), /title/],
  ["another place", (claim) => set(claim("step-1"), { where: "Theorem 1" }), /place/],
  ["other words", (claim) => set(claim("theorem-2"), { statement: "It always wins." }), /these words/],
  ["a hidden assumption", (claim) => claim("theorem-2").assumes.pop(), /these assumptions/],
  ["a raised maxN", (claim) => set(claim("lemma-2"), { maxN: 1000 }), /checks make it bounded to n = 6/],
  [
    "a raised maxN in its check too",
    (claim) => [claim("lemma-2"), claim("lemma-2").checks[0]].map((x) => set(x, { maxN: 7 })),
    /takes it to n = 6/,
  ],
  ["a raised status", (claim) => set(claim("conjecture-2"), { status: "proved" }), /make it refuted/],
  [
    "a status raised throughout",
    (claim) =>
      [claim("remark-2"), claim("remark-2").checks[0]].map((x) =>
        set(x, { status: "proved", expected: "proved" }),
      ),
    /remark-2: a check is called proved/,
  ],
  ["a false refutation", (claim) => set(claim("eq-9"), { status: "refuted" }), /make it proved/],
  ["a certificate left out", (claim) => claim("theorem-2").certificates.pop(), /theorem-2 is not listed/],
  ["a size left out", (claim) => claim("conjecture-2-small").certificates.pop(), /n6 is not listed/],
  ["a checker that did not check", (claim) => claim("lemma-3").checkedBy.push("kernel"), /names kernel/],
  ["Coq, which did not run", (claim) => claim("lemma-3").checkedBy.push("coq"), /what it says of Coq/],
  [
    "a dependency left out",
    (claim, { claims }) => claims.splice(claims.indexOf(claim("conjecture-1")), 1),
    /theorem-1: it depends on conjecture-1/,
  ],
  ["a refuted claim left out in silence", (_, { claims }) => claims.pop(), /are not the paper's/],
  ["a claim twice", (claim, { claims }) => claims.push(claim("eq-9")), /are not the paper's/],
  [
    "a claim that is not ours",
    (claim) => set(claim("remark-1"), { id: "constructor" }),
    /does not make this claim/,
  ],
])("finds the gap in a report with %s", (_, change, message) => {
  const gaps = gapsIn(changed(change));
  expect(gaps.map(({ claim, reason }) => `${claim}: ${reason}`).join("\n")).toMatch(message);
});

describe("a stored example is evaluated again", () => {
  it.each([
    ["a witness out of order", "remark-1", (claim) => claim("remark-1").witness.p.reverse()],
    ["a witness left out", "remark-1", (claim) => delete claim("remark-1").witness],
    [
      "a point out of range",
      "erratum-base-case",
      (claim) => claim("erratum-base-case").counterexample.p.fill("1/2"),
    ],
    [
      "a wrong number in the working",
      "erratum-odd-step",
      (claim) => claim("erratum-odd-step").counterexample.worked.push("It is 17/3."),
    ],
    [
      "a point that is no list",
      "erratum-odd-step",
      (claim) => set(claim("erratum-odd-step").counterexample, { p: null }),
    ],
    ["a division by zero", "remark-1", (claim) => claim("remark-1").witness.p.fill("1/0")],
    [
      "a control's point in range",
      "lemma-1-ii",
      (_, { controls }) => controls[1].counterexample.p.fill("1/3"),
    ],
    [
      "another irrational point",
      "theorem-2",
      (_, { controls }) => controls.at(-1).counterexample.p.fill("√2/4"),
    ],
  ])("and %s is rejected", (_, id, change) => {
    const only = { ...paper, claims: paper.claims.filter((claim) => claim.id === id) };
    const failures = (report) => reworkExamples(only, readReport(report)).filter(({ ok }) => !ok).length;
    expect([failures(JSON.parse(STORED)), failures(changed(change))]).toEqual([0, 1]);
  });
});

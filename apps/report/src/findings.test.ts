import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { findings } from "./findings.js";
import { statuses } from "./summary.js";
import { check, control, headlineClaims, run } from "./testing/made-up.js";

function said(changes = {}, controls = []) {
  return findings(run(headlineClaims(changes), { controls }).report)
    .map(({ headline, detail }) => `${headline} ${detail}`)
    .join("\n");
}

describe("the headline findings", () => {
  test("of a run that went as expected", () => {
    expect(said()).toContain("The main theorem holds for any number of units.");
    expect(said()).toContain("rests on 1 modelling step");
    expect(said()).toContain("is false. On 7 units");
    expect(said()).toContain("No smaller counterexample exists");
    expect(said()).toContain("second largest, for up to 6 units.");
    expect(said()).toContain("The main theorem is not harmed.");
  });

  test.each([
    [{ status: "bounded", maxN: 5 }, "The main theorem holds for up to 5 units."],
    [{ status: "tested" }, "The main theorem holds in every case tested."],
    [{ status: "refuted" }, "The main theorem fails."],
  ])("follow the theorem's status: %o", (theorem, headline) => {
    expect(said({ "theorem-2": theorem })).toContain(headline);
    expect(said({ "theorem-2": theorem })).not.toContain("not harmed");
  });

  test("grow stronger with the evidence", () => {
    expect(said({ "two-ended": { status: "proved" } })).toContain("second largest.");
  });

  test("call the counterexample the smallest only if every smaller size is covered", () => {
    expect(said({ "conjecture-2-small": { maxN: 5 } })).not.toContain("No smaller");
    expect(said({ "conjecture-2-small": { status: "tested" } })).not.toContain("No smaller");
  });

  test("leave out a claim whose checkers are at fault, or whose control was not refuted", () => {
    expect(said({ "theorem-2": { checks: [check({ fault: true })] } })).not.toContain("main theorem");
    expect(said({}, [control("theorem-2", { status: "proved", ok: false })])).not.toContain("main theorem");
    expect(said({}, [control("theorem-2")])).toContain("main theorem holds");
  });

  test("leave out what rests on a claim in doubt", () => {
    const text = said({}, [control("lemma-1-ii", { status: "proved", ok: false })]);
    expect(text).not.toMatch(/main theorem|chosen anew/);
    expect(text).toContain("is false");
  });

  test("leave out all that the kernel passed, once it has passed a false control", () => {
    const checks = [check({ fault: true, checkedBy: [] })];
    const text = said({ "conjecture-2": { checkedBy: ["exact"] } }, [control("eq-9", { ok: false, checks })]);
    expect(text).not.toMatch(/main theorem|chosen anew|No smaller/);
    expect(text).toContain("is false");
  });

  test("cite only claims that ran and have a verdict, and carry that verdict", () => {
    const all = headlineClaims();
    const fates = fc.array(fc.constantFrom(...statuses, "not run"), {
      minLength: all.length,
      maxLength: all.length,
    });
    fc.assert(
      fc.property(fates, (fate) => {
        const claims = all
          .map((claim, i) => ({ ...claim, status: fate[i] }))
          .filter((c) => c.status !== "not run");
        const statusOf = (id) => claims.find((claim) => claim.id === id)?.status ?? "unknown";
        for (const finding of findings(run(claims).report)) {
          expect(finding.claims.map(statusOf)).not.toContain("unknown");
          expect(finding.status).toBe(statusOf(finding.claims[0]));
          expect(finding.headline.includes("any number")).toBe(finding.status === "proved");
        }
      }),
    );
  });
});

import { describe, expect, it } from "vitest";
import { hasProgram } from "../../../../test/programs.js";
import { verifyPaper } from "../index.js";
import { historyOf, listingOf } from "../replay.js";

const found = (status) => ({ what: "At a few points", run: async () => ({ status, checkedBy: ["exact"] }) });
const goal = (theorem, statement, provedIn = "Proofs.v") => ({
  theorem,
  statement,
  provedIn,
  statedIn: provedIn,
});

const ZERO = goal("zero", "forall n : nat, 0 + n = n");
const NOT_ONE = goal("not_one", "~ forall n : nat, 1 + n = n", "Control.v");
const PROOF = "Theorem zero : forall n : nat, 0 + n = n. Proof. reflexivity. Qed.";
const CONTROL = "Theorem not_one : ~ forall n : nat, 1 + n = n. Proof. intro H. discriminate (H 0). Qed.";

function paperWith({ proof = PROOF, control = CONTROL, own = "tested" } = {}) {
  const claim = { title: "", where: "", statement: "", expected: "tested" };
  const sources = [
    { path: "Proofs.v", text: proof },
    { path: "Control.v", text: control },
  ];
  return {
    title: "",
    authors: [],
    version: "1",
    glossary: [],
    claims: [
      {
        ...claim,
        id: "zero",
        assumes: [{ text: "Numbers are numerals.", backing: found("tested") }],
        checks: () => [found(own)],
        controls: [{ change: "one for zero", checks: () => [found("refuted")] }],
      },
      { ...claim, id: "corollary", dependsOn: ["zero"], checks: () => [found("tested")] },
    ],
    coq: {
      writtenProof: (id) => (id === "zero" ? ZERO : undefined),
      plan: async () => ({
        project: { library: "Tiny", sources },
        goals: new Map([["zero", { stating: [ZERO], controls: [NOT_ONE] }]]),
      }),
      definitionsFor: () => [],
    },
  };
}

it("says what Coq would add, and claims none of it", async () => {
  const { report } = await verifyPaper(paperWith());
  expect(report.claims[0]).toMatchObject({ status: "tested", ok: true, coqWouldProve: { theorem: "zero" } });
  expect(report.claims.map(({ coq, assumes }) => [coq, assumes.length])).toEqual([
    [undefined, 1],
    [undefined, 1],
  ]);
});

describe.skipIf(!hasProgram("coq"))("with Coq", () => {
  const run = async (changes, options = {}) =>
    (await verifyPaper(paperWith(changes), { coq: true, ...options })).report;

  it("a claim is proved with nothing assumed, and a stored report cannot change its theorem", async () => {
    const { report, files } = await verifyPaper(paperWith(), { coq: true });
    expect(report.claims).toMatchObject([
      {
        status: "proved",
        ok: true,
        checkedBy: ["coq", "exact"],
        assumes: [],
        coq: { theorem: "zero", axioms: [] },
      },
      { status: "tested", ok: true, assumes: [] },
    ]);
    expect(report.controls[0]).toMatchObject({ ok: true, checkedBy: ["coq", "exact"] });
    expect([...files.keys()].sort()).toEqual(["coq/Control.v", "coq/Proofs.v", "coq/_CoqProject"]);

    const gaps = () => listingOf(report, historyOf(paperWith())).gaps.map(({ reason }) => reason);
    expect(gaps()).toEqual([]);
    for (const axiom of ["cheat : False", "Classical_Prop.classic"]) {
      report.claims[0].coq.axioms = [axiom];
      expect(gaps()).toEqual([expect.stringMatching(/axiom/)]);
    }
    report.claims[0].coq = { theorem: "zero", statement: "True", axioms: [] };
    expect(gaps()).toEqual([expect.stringMatching(/no such theorem/)]);
  });

  it.each([
    ["an admitted lemma", "Theorem zero : forall n : nat, 0 + n = n. Admitted."],
    [
      "an added axiom",
      "Axiom cheat : False. Theorem zero : forall n : nat, 0 + n = n. Proof. destruct cheat. Qed.",
    ],
    ["a weakened statement", "Theorem zero : 0 + 1 = 1. Proof. reflexivity. Qed."],
    ["a proof that fails", "Theorem zero : forall n : nat, 0 + n = n. Proof. exact I. Qed."],
  ])("%s fails the run", async (_, proof) => {
    const { ok, claims, controls } = await run({ proof });
    expect([ok, claims[0].status, claims[0].coq, claims[0].checks[0].fault]).toEqual([
      false,
      "unknown",
      undefined,
      true,
    ]);
    expect([claims[0].assumes.length, controls[0].ok]).toEqual([1, true]);
  });

  it("a control that Coq does not refute fails the run", async () => {
    const { ok, controls } = await run({ control: "Theorem not_one : True. Proof. exact I. Qed." });
    expect([ok, controls[0].status]).toEqual([false, "unknown"]);
  });

  it("a time-out is no proof, and no fault", async () => {
    const { claims } = await run(
      { proof: `Goal True. repeat (assert True by exact I). Abort. ${PROOF}` },
      { timeoutSeconds: 0.2 },
    );
    expect([claims[0].status, claims[0].checks[0].timedOut, claims[0].checks[0].fault]).toEqual([
      "unknown",
      true,
      undefined,
    ]);
  });

  it("a counterexample overturns Coq's proof", async () => {
    const { ok, claims } = await run({ own: "refuted" });
    expect([ok, claims[0].status]).toEqual([false, "refuted"]);
  });
});

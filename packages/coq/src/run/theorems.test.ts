import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { hasProgram } from "../../../../test/programs.js";
import { checkTheorems, findCoq, projectFiles, runScript } from "../index.js";

const PROOFS = {
  Sound: "Theorem it : claim. Proof. intros n. reflexivity. Qed.",
  Admits: "Lemma gap : claim. Admitted. Theorem it : claim. Proof. exact gap. Qed.",
  Assumes: "Axiom luck : False. Theorem it : claim. Proof. destruct luck. Qed.",
  Weakens: "Definition claim := double 1 = 2. Theorem it : claim. Proof. reflexivity. Qed.",
  Loops: "Unset Guard Checking. Fixpoint f (n : nat) : claim := f n. Definition it := f 0.",
  Breaks: "Theorem it : claim. Proof. exact I. Qed.",
  Nat: "Definition pred (n : nat) := n. Definition it : pred 1 = 1 := eq_refl.",
  ClassicalDedekindReals: "Axiom sig_not_dec : claim. Definition it := sig_not_dec.",
};
const project = {
  library: "Demo",
  sources: [
    ...Object.entries(PROOFS).map(([name, text]) => ({
      path: `Proofs/${name}.v`,
      text: `From Demo Require Import Words. ${text}`,
    })),
    {
      path: "Words.v",
      text: "Definition double n := n + n. Definition claim := forall n, double n = n + n.",
    },
    {
      path: "Real.v",
      text: 'Set Warnings "-deprecated-from-Coq". From Coq Require Import Reals. Local Open Scope R_scope. Definition it (x : R) := Rle_refl x.',
    },
  ],
};
const goal = (name) => ({
  theorem: "it",
  provedIn: `Proofs/${name}.v`,
  statedIn: "Words.v",
  statement: "claim",
});

const folder = mkdtempSync(join(tmpdir(), "gpta-"));
afterAll(() => rmSync(folder, { recursive: true }));
function program(name, script) {
  writeFileSync(join(folder, name), `#!/bin/sh\nfor file; do :; done\n${script}\n`, { mode: 0o755 });
  return { program: join(folder, name), args: [], version: "8.16.1" };
}

describe.skipIf(!hasProgram("coq"))("with Coq", () => {
  const coq = hasProgram("coq") ? findCoq() : undefined;

  it("accepts a sound proof, and compiles only what it needs", async () => {
    const seen = new Set();
    const onProgress = ({ working }) => working.map((path) => seen.add(path));
    expect(await checkTheorems(project, [goal("Sound")], { coq, onProgress })).toEqual([
      { kind: "accepted", axioms: [] },
    ]);
    expect([...seen]).toEqual(["Words.v", "Proofs/Sound.v", "GptaCheck.v"]);
  });

  it("lists the axioms of the reals", async () => {
    const real = { theorem: "it", provedIn: "Real.v", statedIn: "Real.v", statement: "forall x, x <= x" };
    const [result] = await checkTheorems(project, [real], { coq });
    expect(result.axioms).toContain("ClassicalDedekindReals.sig_forall_dec");
  });

  it("accepts the excluded middle only in a classical project", async () => {
    const text =
      'Set Warnings "-deprecated". From Coq Require Import Classical_Prop. Definition it := classic.';
    const sources = [{ path: "Middle.v", text }];
    const statement = "forall P : Prop, P \\/ ~ P";
    const middle = { theorem: "it", provedIn: "Middle.v", statedIn: "Middle.v", statement };
    const check = (isClassical) =>
      checkTheorems({ library: "Demo", sources, isClassical }, [middle], { coq });
    expect(await check(undefined)).toMatchObject([{ kind: "rejected", cause: "axiom" }]);
    expect(await check(true)).toEqual([{ kind: "accepted", axioms: ["Classical_Prop.classic"] }]);
  });

  it("rejects an admitted lemma, an axiom, a weaker statement, a loop and a wrong proof, and only those", async () => {
    const names = ["Sound", "Admits", "Assumes", "Weakens", "Loops", "Breaks"];
    const results = await checkTheorems(project, names.map(goal), { coq });
    const causes = results.map((result) => result.cause ?? result.kind);
    expect(causes).toEqual(["accepted", "axiom", "axiom", "statement", "axiom", "compile"]);
    expect(results[1].message).toContain("Admits.gap");
    expect(results[5].message).toContain('Breaks.v", line 1');
  });

  it("rejects an axiom that has taken the name of one of the reals'", async () => {
    const [result] = await checkTheorems(project, [goal("ClassicalDedekindReals")], { coq });
    expect(result.kind).toBe("rejected");
  });

  it("lets no proof change a name in the statement, or fill in a hole of it", async () => {
    const goals = [
      { ...goal("Nat"), statement: "Nat.pred 1 = 1" },
      { ...goal("Sound"), statement: "_" },
    ];
    expect(await checkTheorems(project, goals, { coq })).toMatchObject([
      { cause: "statement" },
      { cause: "statement" },
    ]);
  });

  it("rejects a run in which a source was changed", async () => {
    const edits = program("edits", `echo " (* more *)" >> "$file"; exec "${coq.program}" ${coq.args} "$@"`);
    expect(await checkTheorems(project, [goal("Sound")], { coq: edits })).toMatchObject([
      { cause: "changed" },
    ]);
  });

  it("gives what a script prints", async () => {
    expect(await runScript(project, "Require Import Demo.Words. Compute double 21.", { coq })).toContain(
      "= 42",
    );
    await expect(runScript(project, "Compute double 21.", { coq })).rejects.toThrow("double");
  });
});

it.each([
  ["does nothing", "exit 0", /without compiling/],
  ["only makes empty files", 'touch "$file"o', /did not list the axioms/],
  ["fails without a word", "exit 1", /no reason/],
  ["is killed", "kill -9 $$", /SIGKILL/],
  ["lacks a library of the system", 'echo "libgmp.so.10: cannot open" >&2; exit 127', /libgmp/],
  ["runs out of memory", "printf 'Error:\\nOut of memory.' >&2; exit 1", /Out of memory/],
  ["finds the disk full", "echo 'Error: System error: No space left' >&2; exit 1", /No space/],
])("neither accepts nor rejects a proof if Coq %s", async (name, script, message) => {
  const results = await checkTheorems(project, [goal("Sound")], { coq: program(name, script) });
  expect(results).toEqual([{ kind: "breakdown", message: expect.stringMatching(message) }]);
});

it("kills a coqc that hangs, with what it started", async () => {
  const coq = program("hangs", "sleep 1000");
  const results = await checkTheorems(project, [goal("Sound")], { coq, timeoutMs: 50 });
  expect(results).toMatchObject([{ kind: "timeout" }]);
  const signal = AbortSignal.timeout(50);
  await expect(checkTheorems(project, [goal("Sound")], { coq, signal })).rejects.toThrow();
});

it("lists a project's files after what they require", () => {
  expect(projectFiles(project)[0].text).toMatch(/^-Q \. Demo\nWords\.v\nProofs\/Sound\.v\n/);
});

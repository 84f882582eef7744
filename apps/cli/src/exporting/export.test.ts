import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { gpta, scratchFolder } from "../testing/gpta.js";
import { gptaWithout } from "../testing/without.js";

const scratch = scratchFolder();
const [PROBLEM, PROOF] = ["examples/compound-interest.txt", "examples/compound-interest.json"];

it.each([
  ["coq", /^Inductive .*Theorem goal_1 : goal_1_statement\./ms],
  ["latex", /^\\documentclass.*\\end\{document\}\n$/s],
  ["text", /^Statement\n.*We show the invariant/s],
])("writes %s to standard output or to a file, without z3 or the prover", (to, pattern) => {
  const printed = gptaWithout(["@gpta/smt", "@gpta/prover"], ["export", PROBLEM, PROOF, "--to", to]);
  expect([printed.status, printed.stderr, printed.stdout]).toEqual([0, "", expect.stringMatching(pattern)]);
  const out = join(scratch, `Proof_${to}.v`);
  const written = gpta(["export", "-", PROOF, "--to", to, "--out", out], { input: readFileSync(PROBLEM) });
  expect([written.status, written.stdout, readFileSync(out, "utf8")]).toEqual([0, "", printed.stdout]);
});

it.each(["coq", "text"])("writes no %s for a certificate that the kernel rejects", (to) => {
  const out = join(scratch, "Rejected.v");
  const input = readFileSync(PROOF, "utf8").replace(/"weight": ?"1"/, '"weight":"7"');
  const run = gpta(["export", PROBLEM, "-", "--to", to, "--out", out], { input });
  expect([run.status, run.stdout, run.stderr, existsSync(out)]).toEqual([
    1,
    "",
    expect.stringContaining("rejected: "),
    false,
  ]);
});

it("says so when Coq cannot take the file's name", () => {
  const run = gpta(["export", PROBLEM, PROOF, "--to", "coq", "--out", join(scratch, "my-proof.v")]);
  expect([run.status, run.stderr]).toEqual([0, expect.stringContaining("such as Proof.v")]);
});

it("refuses bad input with exit code 2, and keeps its inputs", () => {
  const copy = join(scratch, "proof.json");
  writeFileSync(copy, readFileSync(PROOF));
  const refusals = [
    [[PROBLEM, PROOF], "--to"],
    [[PROBLEM, PROOF, "--to", "lean"], "coq, latex, text"],
    [[PROBLEM, PROBLEM, "--to", "text"], "this is not JSON"],
    [["-", "-", "--to", "text"], "standard input cannot be both"],
    [[PROBLEM, copy, "--to", "text", "--out", copy], "would be overwritten"],
  ];
  for (const [args, message] of refusals) {
    const run = gpta(["export", ...args]);
    expect([run.status, run.stderr]).toEqual([2, expect.stringContaining(message)]);
  }
  expect(readFileSync(copy)).toEqual(readFileSync(PROOF));
});

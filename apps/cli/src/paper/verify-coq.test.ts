import { spawnSync } from "node:child_process";
import { appendFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findCoq } from "@gpta/coq";
import { afterEach, describe, expect, it, vi } from "vitest";
import { hasProgram } from "../../../../test/programs.js";
import { withoutCoq } from "../../../../test/reports.js";
import { gpta, scratchFolder } from "../testing/gpta.js";

const scratch = scratchFolder();
const ARGS = ["verify", "recurrence", "--max-n", "2"];
afterEach(() => vi.unstubAllEnvs());

it("says what --coq would add", () => {
  expect(gpta(ARGS).stdout).toMatch(/bounded, n ≤ 2 \+.*--coq would prove recurrence.*^\+ With --coq/ms);
});

it("refuses --coq without Coq, and says how to install it", () => {
  vi.stubEnv("GPTA_COQC", join(scratch, "no-coqc"));
  const { status, stdout, stderr } = gpta([...ARGS, "--coq"]);
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringMatching(/apt-get install coq/)]);
});

describe.skipIf(process.platform === "win32")("a Coq that cannot work is no broken proof", () => {
  function standIn(script) {
    const coqc = join(scratch, "stand-in");
    writeFileSync(coqc, `#!/bin/sh\necho "The Coq Proof Assistant, version 8.16.1"\n${script}\n`, {
      mode: 0o755,
    });
    vi.stubEnv("GPTA_COQC", coqc);
  }

  it("if it compiles nothing", () => {
    standIn("");
    const { status, stdout, stderr } = gpta([...ARGS, "--coq", "--json"]);
    expect([status, stdout, stderr]).toEqual([2, "", expect.stringMatching(/Coq cannot be used/)]);
  });

  it("if it crashes after the trial", () => {
    standIn('case "$*" in --version) ;; *Trial.v) echo done > Trial.vo ;; *) kill -SEGV $$ ;; esac');
    const run = gpta([...ARGS, "--coq", "--json"]);
    expect([run.status, run.json().claims]).toMatchObject([
      3,
      [{ status: "unknown", reason: expect.stringMatching(/Coq broke down.*SIGSEGV/) }],
    ]);
  });
});

it.skipIf(!hasProgram("coq"))("proves the recurrence for every n, and leaves sources that compile", () => {
  const out = join(scratch, "out");
  const run = gpta([...ARGS, "--coq", "--out", out, "--json"]);
  expect([run.status, run.json().claims]).toMatchObject([
    0,
    [{ status: "proved", assumes: [], coq: { theorem: "recurrence" } }],
  ]);
  expect(run.stderr).not.toMatch(/Equal\//);
  const [flags] = readFileSync(join(out, "coq/_CoqProject"), "utf8").split("\n");
  const { program, args } = findCoq();
  expect(
    spawnSync(program, [...args, ...flags.split(" "), "Statements.v"], { cwd: join(out, "coq") }).status,
  ).toBe(0);
  expect(gpta(["check", out]).stdout.replace(/\s+/g, " ")).toMatch(/Coq did not run here.*: recurrence\./);

  appendFileSync(join(out, "coq/Statements.v"), "Axiom cheat : False.\n");
  expect(gpta(["check", out, "--json"]).json().differingCoqSources).toEqual(["coq/Statements.v"]);
  rmSync(join(out, "coq/Controls.v"));
  expect(gpta(["check", out])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/lacks coq\/Controls.v/),
  });

  // A later run without Coq takes its sources away, and leaves what the reader compiled.
  expect(gpta([...ARGS, "--out", out]).stderr).toMatch(/Statements.v: it has been edited/);
  const [{ status, maxN, assumes }] = gpta([...ARGS, "--out", out, "--force", "--json"]).json().claims;
  expect(withoutCoq(run.json()).claims).toMatchObject([{ status, maxN, assumes }]);
  expect(() => readFileSync(join(out, "coq/Statements.v"))).toThrow(/ENOENT/);
  expect(readFileSync(join(out, "coq/Statements.vo")).length).toBeGreaterThan(0);
});

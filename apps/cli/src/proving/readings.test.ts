// Text with two readings, from the command: what is refused today, and what earlier releases stored for it.
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { gpta, ROOT, scratchFolder } from "../testing/gpta.js";

const scratch = scratchFolder();
/** Written by the release that read each of these in one way, at most with a note. */
const stored = (name) => join(ROOT, "apps/cli/fixtures/readings-2", name);

function saved(name, text) {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

it.each([
  ["between", /earlier release.*line 3, the assumption.*line 4, xy/s],
  ["names", /earlier release.*t_3 is read as a variable/s],
  ["power-of-e", /earlier release.*e is read as a variable/s],
  ["guard", /earlier release.*only where all its terms are defined/s],
])("checks the stored certificate of %s as it was read", (name, notes) => {
  const { status, stdout } = gpta(["check", stored(`${name}.txt`), stored(`${name}.json`)]);
  expect([status, stdout]).toEqual([0, expect.stringMatching(notes)]);
});

it("accepts the stored certificate of a script with quotients and cases", () => {
  expect(gpta(["check", stored("script.smt2"), stored("script.json")]).status).toBe(0);
});

it("checks a stored report as its paper was read", () => {
  const { status, stdout } = gpta(["check", stored("report")]);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/earlier release.*abc is read as one name/s)]);
});

it("checks a new certificate by today's reading", () => {
  const file = saved("entry.txt", "let t(0) = 1\nlet t(n + 1) = 2 t(n)\nshow t_3 = 8\n");
  const certificate = join(scratch, "entry.json");
  expect(gpta(["prove", file, "--certificate", certificate]).status).toBe(0);
  expect(gpta(["check", file, certificate, "--json"]).json()).toMatchObject({ ok: true, notes: [] });
});

it("gives no counterexample that rests on a misspelt name, but keeps a proof that does not", () => {
  const proved = saved("proved.txt", "assume rate > 0\nshow rtae^2 + rate > 0");
  const { status, stdout, stderr } = gpta([
    "prove",
    proved,
    saved("slip.txt", "assume rate > 0\nshow rtae > 0"),
  ]);
  expect([status, stdout.match(/^(proved|refuted)/gm), stderr]).toEqual([
    2,
    ["proved"],
    expect.stringMatching(/slip.txt, line 2.*"rate" and "rtae"/),
  ]);
});

it("writes the report of a paper with claims that cannot be read", () => {
  const paper = saved(
    "paper.txt",
    "claim a\nshow xy^2 >= 0\nclaim b\nshow x^2 >= 0\nclaim c\nexpect refuted\nassume rate > 0\nshow rtae > 0",
  );
  const out = join(scratch, "report");
  const run = gpta(["verify", "--file", paper, "--out", out, "--json"]);
  expect([run.status, run.json().claims, existsSync(join(out, "index.html"))]).toMatchObject([
    2,
    [
      { status: "unknown", reason: expect.stringMatching(/line 2.*x y/) },
      { status: "proved" },
      { status: "unknown", reason: expect.stringMatching(/rtae/) },
    ],
    true,
  ]);
  expect(gpta(["check", out]).status).toBe(3);
  for (const command of [
    ["prove", paper],
    ["export", paper, stored("names.json"), "--to", "text"],
  ])
    expect(gpta(command)).toMatchObject({ status: 2, stderr: expect.stringContaining("verify --file") });
});

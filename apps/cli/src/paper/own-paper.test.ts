import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { hasProgram } from "../../../../test/programs.js";
import { examplePaperFolder } from "../../../../test/reports.js";
import { gpta, ROOT, scratchFolder } from "../testing/gpta.js";
import { gptaWithout } from "../testing/without.js";

const scratch = scratchFolder();
const EXAMPLE = join(ROOT, "examples/pooling-paper.txt");
const out = await examplePaperFolder();
const first = { json: () => JSON.parse(readFileSync(join(out, "report.json"), "utf8")) };

const byId = (run, field) => Object.fromEntries(run.json().claims.map((claim) => [claim.id, claim[field]]));

let files = 0;
function saved(text) {
  const path = join(scratch, `paper-${files++}.txt`);
  writeFileSync(path, text);
  return path;
}
const editedExample = (from, to) => saved(readFileSync(EXAMPLE, "utf8").replace(from, to));
function copyOfFolder() {
  const copy = join(scratch, `copy-${files++}`);
  cpSync(out, copy, { recursive: true });
  return copy;
}

describe("the example", () => {
  it("has a certificate for each true claim, and a counterexample to the false one", () => {
    const { ok, claims } = first.json();
    expect([ok, claims.length]).toEqual([true, 21]);
    expect(claims.filter(({ certificates }) => certificates.length === 0)).toMatchObject([
      { id: "always-three", status: "refuted" },
    ]);
    const [numerator, denominator = 1] = byId(first, "counterexample")["always-three"].values.p.split("/");
    expect(1 / 3 + 1 - (1 - numerator / denominator) ** 3).toBeGreaterThanOrEqual(1);
  });

  it("replays without a solver, against its own copy or against the file", () => {
    for (const flags of [[], ["--file", EXAMPLE]]) {
      const run = gptaWithout(["@gpta/smt", "@gpta/prover"], ["check", out, ...flags]);
      expect([run.status, run.stdout]).toEqual([0, expect.stringContaining("accepted 20 of 20")]);
    }
  });

  it("is searched again only where it has changed", () => {
    const folder = copyOfFolder();
    const same = gpta(["verify", "--file", EXAMPLE, "--out", folder, "--json"]);
    expect([same.status, same.json().versions.z3, byId(same, "status")]).toEqual([
      0,
      null,
      byId(first, "status"),
    ]);

    const changed = gpta([
      "verify",
      "--file",
      editedExample("0.13 <= p", "0.12 <= p"),
      "--out",
      folder,
      "--json",
    ]);
    const searched = changed.json().claims.filter(({ checks }) => !checks[0].what.includes("earlier run"));
    expect([changed.status, searched]).toMatchObject([1, [{ id: "three-or-four", status: "refuted" }]]);
    expect(readdirSync(join(folder, "certificates"))).toHaveLength(38);
  });

  it("is searched again where a stored certificate is broken, or the assumptions have become contradictory", () => {
    const folder = copyOfFolder();
    writeFileSync(join(folder, "certificates/one-pair.json"), "{");
    const run = gpta([
      "verify",
      "--file",
      editedExample("0.13 <= p <= 0.3", "0.13 <= p <= 0.3\nassume p > 0.5"),
      "--out",
      folder,
      "--json",
    ]);
    expect([run.status, byId(run, "status")]).toMatchObject([
      1,
      { "one-pair": "proved", "three-or-four": "unknown" },
    ]);
    expect(byId(run, "reason")["three-or-four"]).toMatch(/contradict/);
  });

  it.each([
    ["a changed goal", "E(11) < 0.2", "E(11) < 0.3", /one-percent/],
    ["a changed definition", "1/k + 1 - q^k", "2/k + 1 - q^k", /no-pairs/],
    ["a changed title", "never the best", "always the best", /no-pairs: .*title/],
    ["a changed expectation", "  expect refuted\n", "", /always-three: .*expects it to be proved/],
    ["one more claim", /$/, "claim more\nshow p < 2\n", /are not the paper's/],
  ])("fails check --file after %s", (_, from, to, message) => {
    const { status, stdout } = gpta(["check", out, "--file", editedExample(from, to)]);
    expect([status, stdout.match(/^REJECTED.*/gm).join("\n")]).toEqual([1, expect.stringMatching(message)]);
  });

  it.skipIf(!hasProgram("coq"))("goes to Coq, one file for each claim that has a certificate", () => {
    const folder = copyOfFolder();
    const run = gpta([
      "verify",
      "one-percent",
      "positive-pool",
      "always-three",
      "--file",
      EXAMPLE,
      "--coq",
      "--out",
      folder,
      "--json",
    ]);
    const inCoq = run.json().claims.filter(({ checkedBy }) => checkedBy.includes("coq"));
    expect([run.status, inCoq.map(({ id }) => id)]).toEqual([0, ["one-percent", "positive-pool"]]);
    expect(inCoq[0].coq.statement).toMatch(/Rmin.*\/\\/s);
    expect([readdirSync(join(folder, "coq")).length, gpta(["check", folder]).status]).toEqual([3, 0]);
  });

  it("gets no verdict from check --file if a claim rests on the report's word", () => {
    const folder = copyOfFolder();
    const report = first.json();
    const claim = report.claims.find(({ id }) => id === "one-pair");
    Object.assign(claim, { checkedBy: ["z3"], certificates: [] });
    writeFileSync(join(folder, "report.json"), JSON.stringify(report));
    const run = gpta(["check", folder, "--file", EXAMPLE, "--json"]);
    expect([run.status, run.json().unchecked]).toEqual([3, ["one-pair"]]);
  });

  it("fails check with a counterexample that is none", () => {
    const folder = copyOfFolder();
    const report = first.json();
    report.claims.find(({ id }) => id === "always-three").counterexample.values.p = "1/100";
    writeFileSync(join(folder, "report.json"), JSON.stringify(report));
    expect(gpta(["check", folder])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/counterexample is none/),
    });
  });
});

it("lets each claim stand alone, and makes none stronger than what it uses", () => {
  const paper = saved(`
    claim wrong: <script>alert(1)</script>
      show for all n: 1.1^n <= 1 + n
    claim leaning
      uses wrong
      show x^2 >= 0
    claim undefined
      expect refuted
      show x (1/x) = 1
    claim right
      show x^2 + 1 > x`);
  const folder = join(scratch, "alone");
  const run = gpta(["verify", "--file", paper, "--out", folder, "--json"]);
  expect([run.status, byId(run, "status")]).toEqual([
    1,
    { wrong: "refuted", leaning: "unknown", undefined: "refuted", right: "proved" },
  ]);
  expect(byId(run, "counterexample")).toMatchObject({
    wrong: { values: { n: "39" } },
    undefined: { worked: [expect.stringMatching(/divides by zero/)] },
  });
  expect(readFileSync(join(folder, "index.html"), "utf8")).not.toContain("<script>alert");
  const { certificates, examples, gaps } = gpta(["check", folder, "--json"]).json();
  expect([[...certificates, ...examples].every(({ ok }) => ok), gaps.map(({ claim }) => claim)]).toEqual([
    true,
    ["wrong"],
  ]);
});

it("checks the paper of the guide, and gives no verdict on a part of it", () => {
  const paper = saved(/```text\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/own-paper.md"), "utf8"))[1]);
  const folder = join(scratch, "guide");
  expect(gpta(["verify", "misprint", "--file", paper, "--out", folder]).status).toBe(0);
  expect(gpta(["check", folder, "--file", paper]).status).toBe(3);
  expect(gpta(["verify", "--file", paper, "--out", folder]).status).toBe(0);
  expect(gpta(["check", folder, "--file", paper]).status).toBe(0);
});

it("accepts the folder that the first version of --file wrote", () => {
  expect(gpta(["check", join(ROOT, "apps/cli/fixtures/own-paper-1")]).status).toBe(0);
});

it("refuses a bad paper with its line, before any work", () => {
  const { status, stdout, stderr } = gpta(["verify", "--file", saved("claim a\n uses b\n show 1 > 0")]);
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringMatching(/\.txt, line 2.*no claim "b"/)]);
});

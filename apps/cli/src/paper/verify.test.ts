import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { BIN, gpta, scratchFolder } from "../testing/gpta.js";

const scratch = scratchFolder();
const statuses = (run) => Object.fromEntries(run.json().claims.map(({ id, status }) => [id, status]));

describe("the verdict and the exit code", () => {
  const args = ["verify", "recurrence", "theorem-2", "--max-n", "3", "--json"];

  it("are as expected for the named claims and what they depend on", () => {
    const run = gpta(args);
    expect([run.status, statuses(run)]).toEqual([
      0,
      { recurrence: "bounded", "lemma-1-ii": "proved", "theorem-2": "proved" },
    ]);
    expect(run.json().claims[0].maxN).toBe(3);
    // What backs an assumption is never cut short.
    expect(run.json().claims[2].checks.at(-1).what).toMatch(/derived by the rules: 293 procedures/);
    expect(run.json().controls.map(({ status }) => status)).toEqual(new Array(5).fill("refuted"));
    expect(run.json().controls.at(-1).counterexample.p).toEqual(["(3 - √5)/2", "(3 - √5)/2"]);
    expect(run.stderr).toMatch(/0 of 8 checked/);
  });

  it("change with a solver that times out", () => {
    const run = gpta(["verify", "recurrence", "lemma-1-ii", "--timeout", "0.001", "--json"]);
    expect([run.status, run.json().ok, statuses(run)]).toEqual([
      3,
      false,
      { recurrence: "bounded", "lemma-1-ii": "unknown" },
    ]);
    expect(run.json().claims[1].reason).toMatch(/timed out/);
    expect(run.json().claims[1].checks[0].timedOut).toBe(true);
  });
});

it("ends at once on Ctrl-C", async () => {
  const child = spawn(process.execPath, [BIN, "verify", "theorem-2"]);
  await once(child.stderr, "data");
  child.kill("SIGINT");
  expect(await once(child, "close")).toEqual([null, "SIGINT"]);
});

it("prints a counterexample in full", () => {
  const { status, stdout } = gpta(["verify", "conjecture-2"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/conjecture-2 +Conjecture 2 +refuted +enumeration, exact +\d/);
  for (const part of [
    "p = 0.3, 0.31, 0.32, 0.33, 0.34, 0.35, 0.36",
    "50725441401/7812500000",
    "25363610013/3906250000",
    "5040",
  ])
    expect(stdout).toContain(part);
  expect(stdout.replace(/\s+/g, " ").match(/this reading is refuted/g)).toHaveLength(3);
  // Each reading has a best order of its own.
  for (const order of ["0.3, 0.35, 0.31, 0.34, 0.33, 0.32, 0.36", "0.32, 0.33, 0.31, 0.34, 0.3, 0.35, 0.36"])
    expect(stdout.replace(/\s+/g, " ")).toContain(order);
});

it("refutes Step 1 as printed, by 0.0259 tests", () => {
  expect(gpta(["verify", "erratum-step-1"]).stdout).toMatch(/refuted.*more by 259\/10000 = 0.0259/s);
});

it("marks the claims that assume something", () => {
  const { stdout } = gpta(["verify", "lemma-1-i", "eq-9", "--max-n", "2"]);
  expect(stdout).toMatch(/^lemma-1-i .* proved \*/m);
  expect(stdout).toMatch(/^eq-9 .* proved {2}/m);
  expect(stdout).toMatch(/^\* Assumes modelling steps/m);
});

it.each([
  [["theorem2"], /no claim "theorem2".*nearest ids are theorem-2/],
  [["--max-n", "0"], /--max-n/],
  [["--timeout", "soon"], /--timeout/],
  [["eq-9", "--out", "package.json"], /package.json: cannot write it/],
])("refuses %j", (args, message) => {
  const run = gpta(["verify", ...args]);
  expect([run.status, run.stdout]).toEqual([2, ""]);
  expect(run.stderr).toMatch(message);
});

describe("the folder", () => {
  it("loses what an earlier run wrote, and nothing else", () => {
    const out = join(scratch, "twice");
    expect(gpta(["verify", "eq-9", "--out", out]).stdout).toContain(join(out, "index.html"));
    for (const file of ["notes.txt", "certificates/mine.json", "smt/mine.smt2"])
      writeFileSync(join(out, file), "mine");
    const run = gpta(["verify", "eq-10", "--out", out, "--json"]);
    expect(readFileSync(join(out, "report.json"), "utf8")).toBe(run.stdout);
    expect(
      readdirSync(out, { recursive: true })
        .map((path) => path.replace("\\", "/"))
        .sort(),
    ).toEqual([
      "badge.svg",
      "certificates",
      "certificates/eq-10.json",
      "certificates/eq-10.txt",
      "certificates/mine.json",
      "index.html",
      "notes.txt",
      "playground.html",
      "report.json",
      "smt",
      "smt/eq-10.goal-eq-10.smt2",
      "smt/mine.smt2",
    ]);
    expect(gpta(["prove", join(out, "smt/eq-10.goal-eq-10.smt2"), "--json"]).json().results[0].status).toBe(
      "proved",
    );
  });

  it.skipIf(process.platform === "win32")("stays as it was when a write fails", () => {
    const out = join(scratch, "full");
    const contents = () =>
      readdirSync(out, { recursive: true })
        .sort()
        .map((path) => [path, /\./.test(path) && readFileSync(join(out, path), "utf8")]);
    gpta(["verify", "remark-1", "--out", out]);
    const before = contents();
    const run = spawnSync(
      "sh",
      [
        "-c",
        'ulimit -f 100; exec "$@"',
        "sh",
        process.execPath,
        BIN,
        "verify",
        "erratum-step-1",
        "--out",
        out,
      ],
      { encoding: "utf8" },
    );
    expect([run.status, run.stderr]).toEqual([2, expect.stringMatching(/cannot write it/)]);
    expect(contents()).toEqual(before);
  });

  it("holds one whole run after two at once", async () => {
    const out = join(scratch, "both");
    const runs = ["remark-1", "partition-sterrett"].map((id) =>
      once(spawn(process.execPath, [BIN, "verify", id, "--out", out], { stdio: "ignore" }), "close"),
    );
    expect((await Promise.all(runs)).map(([status]) => status)).toEqual([0, 0]);
    expect(readdirSync(out).sort()).toEqual(["badge.svg", "index.html", "playground.html", "report.json"]);
    const [{ title }] = JSON.parse(readFileSync(join(out, "report.json"), "utf8")).claims;
    expect(readFileSync(join(out, "index.html"), "utf8")).toContain(title);
  });

  it("keeps a file of the user's that has one of our names", () => {
    const out = join(scratch, "site");
    mkdirSync(out);
    writeFileSync(join(out, "index.html"), "mine");
    expect(gpta(["verify", "remark-1", "--out", out]).status).toBe(2);
    expect([readFileSync(join(out, "index.html"), "utf8"), existsSync(join(out, "report.json"))]).toEqual([
      "mine",
      false,
    ]);
  });
});

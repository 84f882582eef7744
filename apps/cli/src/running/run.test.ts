import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BARCODES, INFECTED, INSTRUMENTS } from "../../../../test/instruments.js";
import { BIN, gpta, scratchFolder } from "../testing/gpta.js";

const scratch = scratchFolder();
const SIX = "id,risk\nA,0.1\nB,0.1\nC,0.1\nD,0.1\nE,0.1\nF,0.1\n";

/** A folder with a run that has the pools T1 of A, B, C and T2 of D, E, F, unless other samples or flags are given. */
function day(samples = SIX, flags = ["--procedure", "dorfman", "--max-pool", "3"]) {
  const cwd = mkdtempSync(join(scratch, "day"));
  const write = (name, text) => writeFileSync(join(cwd, name), text);
  const read = (name) => readFileSync(join(cwd, name), "utf8");
  const run = (command, ...args) => gpta(["run", command, "run.json", ...args], { cwd });
  write("samples.csv", samples);
  return {
    cwd,
    write,
    read,
    run,
    first: run("start", "samples.csv", ...flags, "--label", "MON", "--json").json(),
  };
}

test("a worksheet that was refused for a typo is not written over", () => {
  const { run, write, read } = day();
  run("show", "--out", "sheet.csv");
  const filled = read("sheet.csv").replace("T1,A,", "T1,A,negatvie").replace("T2,D,", "T2,D,pos");
  write("sheet.csv", filled);
  expect(run("show", "--out", "sheet.csv").stderr).toContain("results that the run has not recorded");
  expect(read("sheet.csv")).toBe(filled);
});

test("a day with a correction, a withdrawal and a late sample", () => {
  const { run, write, read, first } = day();
  expect(first).toMatchObject({ done: false, samples: { A: { result: "pending", flags: [] } } });
  expect(first.pending).toEqual([
    { test: "T1", label: "MON-T1", ids: ["A", "B", "C"] },
    { test: "T2", label: "MON-T2", ids: ["D", "E", "F"] },
  ]);
  expect(run("record", "T2=pos,T1=neg").stdout).toMatch(
    /After 2 tests: 0 positive, 3 negative, 3 pending.*T3 {2}D/s,
  );
  write("export.csv", "Sample,Well,Result\nF,C1,NR\nE,B1,Reactive\nD,A1,Target Not Detected\n");
  const recorded = run("record", "export.csv", "--json");
  expect(recorded.json()).toMatchObject({
    done: true,
    samples: { D: { result: "negative" }, E: { result: "positive" } },
  });
  expect(run("show", "--json").stdout).toBe(recorded.stdout);

  expect(run("record", "T1=pos", "--correct", "--json").json().samples).toMatchObject({
    B: { result: "pending" },
    E: { result: "positive" },
  });
  expect(run("withdraw", "C").stdout).toMatch(/Withdrawn {2}C/);
  expect(run("withdraw", "C", "--undo").stdout).toContain("T9  C");
  write("late.csv", "id,risk\nG,0.1\n");
  expect(run("add", "late.csv").stdout).toContain("T10  G");
  const end = run("record", "A=neg", "B=neg", "C=neg", "G=neg", "--out", "record.csv");
  expect([end.status, end.stdout]).toEqual([
    0,
    expect.stringContaining("Warning: T1 was positive, but all its parts"),
  ]);
  expect(read("record.csv")).toMatch(
    /\nA,negative,discordant,MON-T1 pos \(pool of 3\) > MON-T6 neg \(alone\),.*\nE,positive,,/s,
  );
});

test("a bare list of barcodes is planned by hierarchical, with its accuracy", () => {
  const barcodes = Array.from({ length: 16 }, (_, at) => `02619730${10 + at}`);
  const { first, run, write } = day(barcodes.join("\n"), [
    "--prevalence",
    "2%",
    "--sensitivity",
    "0.95",
    "--specificity",
    "0.99",
    "--max-pool",
    "16",
  ]);
  expect(first).toMatchObject({
    procedure: "hierarchical",
    pending: [{ ids: barcodes }],
    accuracy: { sensitivity: expect.closeTo(0.857375, 6) },
  });
  write("late.txt", "0999\n");
  expect(run("add", "late.txt", "--json").json().pending[1]).toMatchObject({ test: "T2", ids: ["0999"] });
});

test.each(INSTRUMENTS)("a day goes from barcodes to the record with the exports of $name", ({ exportOf }) => {
  const flags = "--prevalence 5% --rounds 2 --plate 96 --ct-cutoff 38".split(" ");
  const { first, run, write, read } = day(BARCODES.join("\n"), flags);
  expect(first.pending[1]).toMatchObject({ test: "T2", plate: "MON-P1", well: "A2" });
  write("round-1.txt", exportOf(first.pending));
  write("round-2.txt", exportOf(run("record", "round-1.txt", "--json").json().pending));
  expect(run("record", "round-2.txt", "--out", "record.csv").stdout).toContain("1 positive, 14 negative");
  expect(read("record.csv")).toMatch(new RegExp(`\\n${INFECTED},positive,.*,alone,24.31,`));
  expect(read("record.csv")).toMatch(new RegExp(`\\n${BARCODES[0]},negative,.*,pool of 5,,`));
});

test("a list of outcomes for a file becomes a run, in which a sample can be retested", () => {
  const { cwd, first, run } = day(
    SIX,
    "--procedure dorfman --max-pool 3 --outcomes neg,pos,neg,pos".split(" "),
  );
  expect(first).toMatchObject({ samples: { A: { result: "negative" }, E: { result: "positive" } } });
  expect(
    run("retest", "A", "--json")
      .json()
      .pending.map(({ ids }) => ids),
  ).toEqual([["F"], ["A"]]);
  expect(gpta(["plan", "samples.csv", "--outcomes", "neg"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/gpta run start .*--outcomes/),
  });
});

test("late samples' numbers are read as the run's were, and only the columns asked for are kept", () => {
  const { run, write, read } = day("id,chance,name\nA,0.98,Ann\nB,0.97,Bo", ["--chance-of-good"]);
  write("late.csv", "id,chance,name\nC,0.98,Cy");
  run("add", "late.csv");
  expect(JSON.parse(read("run.json")).samples.at(-1)).toEqual({ id: "C", risk: "0.02" });
});

test("what is refused changes nothing, and names the flag that would help", () => {
  const { run, write, read } = day();
  run("record", "T1=neg", "--out", "sheet.csv");
  const filled = read("sheet.csv").replace("D,,", "D,pos,");
  write("sheet.csv", filled);
  write("other.csv", "Sample,Result\nMON-T2,neg\nZ,pos\n");
  const before = read("run.json");
  for (const [args, message] of [
    [
      ["record", "T2=neg", "T1=pos"],
      /T1 is already recorded as negative. To replace a result, use --correct/,
    ],
    [["record", "other.csv"], /other.csv, row 3: "Z" .* use --skip-unknown/],
    [["record", "T2=neg", "--out", "sheet.pdf"], /\.csv or \.xlsx/],
    [["record", "T2=neg", "--out", "nowhere/sheet.csv"], /no such file or folder/],
    [["record", "sheet.csv", "--out", "sheet.csv"], /it is the input/],
    [["show", "--out", "sheet.csv"], /holds results that the run has not recorded/],
    [["start", "samples.csv"], /run.json: it exists/],
    [["add", "samples.csv"], /"A": its id is already in the run/],
    [["withdraw", "Z"], /no sample "Z"/],
  ]) {
    expect(run(...args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
  }
  expect([read("run.json"), read("sheet.csv")]).toEqual([before, filled]);
});

function recording(cwd, result, ...nodeFlags) {
  return once(
    spawn(process.execPath, [...nodeFlags, BIN, "run", "record", "run.json", result], {
      cwd,
      stdio: "ignore",
    }),
    "exit",
  );
}

test("writers at the same time lose no result", async () => {
  const { cwd, run, first } = day(SIX, ["--procedure", "individual"]);
  // While this lock is held, they all read the same file. The first to get it then makes the others out of date.
  mkdirSync(join(cwd, "run.json.lock"));
  const exits = first.pending.map(({ test }) => recording(cwd, `${test}=neg`));
  run("show");
  rmSync(join(cwd, "run.json.lock"), { recursive: true, force: true });
  expect(await Promise.all(exits)).toEqual(exits.map(() => [0, null]));
  expect(run("show", "--json").json().done).toBe(true);
});

test("a writer that is killed with the new file written, but not yet in place, leaves the run as it was", async () => {
  const { cwd, run, read } = day();
  run("record", "T1=neg");
  const before = read("run.json");
  const dieAtRename = `data:text/javascript,import fs from "node:fs/promises"; import { syncBuiltinESMExports } from "node:module";
    fs.rename = () => process.kill(process.pid, "SIGKILL"); syncBuiltinESMExports();`;
  expect(await recording(cwd, "T2=pos", "--import", dieAtRename)).toEqual([null, "SIGKILL"]);
  expect(read("run.json")).toBe(before);
  // Its lock is taken over once it is old enough.
  utimesSync(join(cwd, "run.json.lock"), 0, 0);
  expect(run("record", "T2=neg", "--json").json().done).toBe(true);
});

import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { procedures } from "@gpta/core";
import { describe, expect, test } from "vitest";
import { BIN, gpta, scratchFolder } from "../testing/gpta.js";

const folder = scratchFolder();
const plan = (flags: string, input?: string) =>
  gpta(["plan", ...flags.split(" ")], { cwd: folder, ...(input && { input }) });
const save = (name: string, text: string) => writeFileSync(join(folder, name), text);
const rows = (n: number, risk: number) =>
  `id,risk\n${Array.from({ length: n }, (_, at) => `S${at},${risk}`).join("\n")}`;

describe("the JSON document", () => {
  test("has the GPTA's known cost and spread on three units", () => {
    expect(plan("--p 0.36,0.3,0.33 --procedure pairwise --exact --json").json()).toEqual({
      schema: 1,
      procedure: "pairwise",
      n: 3,
      expectedTests: 2.80136,
      exact: "35017/12500",
      saving: expect.closeTo(1 - 2.80136 / 3, 12),
      standardDeviation: expect.closeTo(
        Math.sqrt(4 * 0.469 + 9 * 0.35964 + 16 * 0.07236 + 25 * 0.099 - 2.80136 ** 2),
        12,
      ),
      worstCase: 5,
      rounds: { kind: "expected", count: 2.80136 },
      worstCaseRounds: 5,
      warnings: [],
      inferred: [],
      discordant: [],
      quantiles: { 50: 3, 95: 5, 99: 5 },
      notes: [],
      order: ["2", "3", "1"],
      batch: [["2", "3"]],
      next: ["2", "3"],
      classified: {},
      testsDone: 0,
    });
  });

  test.each([
    ["--p 0.36,0.30,0.33 --keep-order", "2831/1000"],
    ["--p 0.1,0.1,0.1 --procedure sterrett --one-pool", "1661/1000"],
    ["--p 0.01,0.01 --p 0.01 --max-pool 1", "3"],
  ])("%s costs %s", (flags, exact) => expect(plan(`${flags} --exact --json`).json().exact).toBe(exact));

  test("is whole on a long list, and keeps any id", () => {
    const input = `${rows(5000, 0.5)}\n__proto__,0.1`;
    const { order, batch, classified, quantiles } = plan("- --procedure individual --json", input).json();
    expect([order.length, order[0], quantiles]).toEqual([5001, "__proto__", null]);
    expect([...Object.keys(classified), ...batch.flat()].sort()).toEqual(order.toSorted());
  });
});

test.each(procedures.map(({ name }) => name))("a run of %s, round by round, finds the defective", (name) => {
  const outcomes: string[] = [];
  const step = () => plan(`--p 0.1,0.05,0.2 --procedure ${name} --json --outcomes=${outcomes}`).json();
  let now = step();
  for (; now.next; now = step())
    outcomes.push(...now.batch.map((pool) => (pool.includes("3") ? "pos" : "neg")));
  expect(now).toMatchObject({
    classified: { 1: "good", 2: "good", 3: "defective" },
    batch: [],
    testsDone: outcomes.length,
  });
});

describe("the text", () => {
  test("gives the cost, the saving, the rounds, the assumptions and the next step", () => {
    const { stdout } = plan("--p 0.3,0.35 --outcomes pos");
    for (const part of [
      "1.845",
      "7.8% against 2 tests",
      "1.845 expected",
      "independently",
      "Test 2  1\n",
      "--outcomes pos,neg",
    ]) {
      expect(stdout).toContain(part);
    }
    expect(plan("--p 0.3,0.35 --outcomes pos,neg").stdout).toMatch(
      /Done after 2 tests: 1 defective, 1 good\n +Defective +2\n/,
    );
  });

  test("sums up a long batch, unless asked for all of it", () => {
    const short = plan("- --procedure dorfman", rows(2200, 0.01)).stdout;
    expect(short).toMatch(/200 pools of 11 samples.*and 195 more tests.*--all/s);
    expect(short.split("\n").length).toBeLessThan(40);
    expect(new Set(plan("- --procedure dorfman --all", rows(2200, 0.01)).stdout.match(/S\d+/g)).size).toBe(
      2200,
    );
  });

  test("lets no control character through, and keeps an id with a comma in one piece", () => {
    const { stdout } = plan(
      "-",
      JSON.stringify([
        { id: "a\x1b[2J", "risk\x07": 0.01 },
        { id: "b, c", "risk\x07": 0.01 },
      ]),
    );
    expect(stdout).toContain('a\\u001b[2J, "b, c"');
    expect(stdout.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
  });

  test("says when a procedure chooses its own order in spite of --keep-order", () => {
    expect(plan("--p 0.3,0.1 --procedure Nested --keep-order").stdout).toContain(
      "--keep-order does not bind nested:",
    );
    expect(plan("--p 0.3,0.1 --keep-order").stdout).not.toContain("does not bind");
  });

  test("of the help lists every procedure", () => {
    const { stdout } = plan("--help");
    for (const { name } of procedures) expect(stdout).toMatch(new RegExp(`^  ${name}  `, "m"));
  });
});

describe("for a lab", () => {
  const errors = "--sensitivity 95% --specificity 0.99";

  test("--rounds makes hierarchical the default, and the accuracy stands beside testing one by one", () => {
    expect(plan(`- --rounds 3 ${errors} --json`, rows(16, 0.02)).json()).toMatchObject({
      procedure: "hierarchical",
      expectedTests: expect.closeTo(3.230865, 6),
      worstCaseRounds: 3,
      accuracy: { sensitivity: expect.closeTo(0.857375, 9), ppv: expect.closeTo(0.969486, 6) },
      accuracyOneByOne: { sensitivity: expect.closeTo(0.95, 9), specificity: expect.closeTo(0.99, 9) },
    });
    const { stdout } = plan(`- ${errors}`, rows(16, 0.02));
    expect(stdout).toMatch(/this plan +85.74% +99.94% +96.95% .*\n +one by one +95.00% +99.00%/);
    expect(stdout).not.toContain("no test errs");
  });

  test("--pool-size fixes the first pools", () => {
    const { batch, expectedTests } = plan("- --pool-size 5 --rounds 2 --json", rows(20, 0.07)).json();
    expect([batch.map((pool) => pool.length), expectedTests]).toEqual([
      [5, 5, 5, 5],
      expect.closeTo(10.086233, 6),
    ]);
  });

  test("--pool-column takes the lab's own pools, in compare too", () => {
    const input = "id,risk,pool\nA,0.1,X\nB,0.1,Y\nC,0.1,X";
    expect(plan("- --pool-column pool --json", input).json().batch).toEqual([["A", "C"], ["B"]]);
    const { procedures: costs } = gpta(["compare", "-", "--pool-column", "pool", "--json"], { input }).json();
    expect(costs.find(({ procedure }) => procedure === "dorfman").expectedTests).toBeCloseTo(
      2 + 2 * 0.19,
      12,
    );
  });

  test("a sample that was only inferred is named, and the text points to gpta run", () => {
    const flags = "--p 0.02,0.02,0.02 --outcomes pos,neg,neg";
    expect(plan(`${flags} --json`).json().inferred).toEqual(["3"]);
    expect(plan(flags).stdout).toMatch(/Inferred +3\n.*no positive test of its own.*gpta\srun/s);
  });

  test("with error rates, a positive pool whose members are negative is discordant", () => {
    const flags = `--p 0.02,0.02 --procedure dorfman ${errors} --outcomes pos,neg,neg`;
    expect(plan(`${flags} --json`).json()).toMatchObject({
      classified: { 1: "good", 2: "good" },
      discordant: ["1", "2"],
    });
    expect(plan(flags).stdout).toMatch(/Discordant +1, 2\n/);
  });

  test("a miss is no saving, and dilution is in every figure", () => {
    expect(plan(`- --rounds 2 ${errors} --json`, rows(60, 0.4)).json().expectedTests).toBe(60);
    const flags =
      "--one-pool --procedure dorfman --sensitivity 0.98 --pool-sensitivity 0.85 --specificity 0.99";
    expect(plan(`- ${flags} --json`, rows(10, 0.01)).json()).toMatchObject({
      expectedTests: expect.closeTo(1.90319057, 8),
      accuracy: { sensitivity: expect.closeTo(0.833, 9), specificity: expect.closeTo(0.9991735449, 9) },
      accuracyOneByOne: { sensitivity: expect.closeTo(0.98, 9) },
    });
  });
});

describe("the worksheet", () => {
  test("keeps plate and well but no name, after the columns of version 1", () => {
    plan("- --out wells.csv", "Plate,Well,Barcode,Risk,Surname\nP1,A01,B7,0.1,Roe");
    expect(readFileSync(join(folder, "wells.csv"), "utf8")).toBe(
      "\ufeffid,risk,order,pool,state,worksheet_version,Plate,Well\r\nB7,0.1,1,1,test now,1,P1,A01\r\n",
    );
  });

  test("gives the same plan as the file that it came from", () => {
    const { notes: _, ...first } = plan(
      "- --out sheet.csv --json",
      "id,risk\n007,1/30\n=1+1,2%\n7,2%",
    ).json();
    expect(plan("sheet.csv --json").json()).toMatchObject({ ...first, order: ["=1+1", "7", "007"] });
  });

  test.each(["input.csv --out ./input.csv", "--p 0.1 --outcomes-file none.csv --out none.csv"])(
    "never replaces an input: %s",
    (flags) => {
      save("input.csv", "A,0.1");
      save("none.csv", "neg");
      expect(plan(flags)).toMatchObject({ status: 2, stderr: expect.stringContaining("it is the input") });
      expect(["input.csv", "none.csv"].map((name) => readFileSync(join(folder, name), "utf8"))).toEqual([
        "A,0.1",
        "neg",
      ]);
    },
  );

  test("is not begun when the results are faulty", () => {
    expect(plan("--p 0.1 --outcomes neg,neg --out half.csv").status).toBe(2);
    expect(readdirSync(folder).filter((name) => name.startsWith("half"))).toEqual([]);
  });
});

test.each([
  ["--json", /No samples are given/],
  ["missing.csv", /missing.csv: cannot read it/],
  ["a.csv --p 0.1", /both give samples/],
  ["--p 0.1 --column risk", /are for a file/],
  ["--p 0.1,5 --json", /--p, item 2: risk "5"/],
  ["--p 0.1 --procedure best", /no procedure "best"/],
  [
    "--p 0.1,0.1 --one-pool",
    /Leave out --one-pool, or use --procedure dorfman, modified-dorfman, hierarchical or sterrett/,
  ],
  ["--p 0.1,0.1,0.1,0.1,0.1,0.1,0.1,0.2 --procedure unrestricted", /at most 7 units.*--procedure .*nested/],
  ["--p 0.01,0.01 --outcomes neg,neg", /the run ended after test 1/],
  ["--p 0.01,0.01 --procedure dorfman --outcomes pos,neg,neg", /the pool of "1" and "2"/],
  ["--p 0.1 --outcomes neg --outcomes-file a.txt", /cannot be used with/],
  ["- --outcomes-file -", /cannot both come from standard input/],
  ["--p 0.1 --rounds 5", /from 1 to 4, not 5. Change --rounds/],
  ["--p 0.1,0.1,0.1 --rounds 2 --procedure nested", /may need \d rounds.*--procedure hierarchical/],
  ["--p 0.1 --sensitivity 95", /write 95% or 0.95/],
  ["--p 0.1 --sensitivity 0.95 --specificity 1%", /no better than a guess.*--specificity/],
  [
    "--p 0.1 --sensitivity 0.95 --procedure sterrett",
    /without testing it alone.*individual, dorfman or hierarchical/,
  ],
  ["--p 0.1,0.1 --pool-size 3 --max-pool 2", /largest pool is 2. Change --pool-size/],
  ["--p 0.1,0.1 --procedure pairwise --max-pool 1", /Raise --max-pool, or use --procedure individual/],
  ["--p 0.01,0.01 --rounds 2 --outcomes pos,neg,neg", /cannot happen.*gpta run/],
  ["--p 0.1 --out plan.xlsx", /is a CSV file/],
])("plan %s is refused in one line", (flags, message) => {
  const { status, stdout, stderr } = plan(flags);
  expect([status, stdout, stderr.trim().split("\n").length]).toEqual([2, "", 1]);
  expect(stderr).toMatch(message);
});

test("a small plan loads no solver and nothing for workbooks", () => {
  const hook = `import { appendFileSync } from "node:fs";
    export function load(url, context, next) { appendFileSync("loaded.txt", url + "\\n"); return next(url, context); }`;
  save("hook.mjs", hook);
  save("register.mjs", 'import { register } from "node:module"; register("./hook.mjs", import.meta.url);');
  save("small.csv", rows(3, 0.1));
  expect(
    spawnSync(process.execPath, ["--import", "./register.mjs", BIN, "plan", "small.csv"], { cwd: folder })
      .status,
  ).toBe(0);
  const loaded = readFileSync(join(folder, "loaded.txt"), "utf8");
  expect(loaded).toMatch(/picocolors/);
  expect(loaded).not.toMatch(/z3-solver|highs|fflate|saxen|numfmt/);
});

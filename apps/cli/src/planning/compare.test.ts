import { expect, test } from "vitest";
import { gpta } from "../testing/gpta.js";

const compare = (flags: string) => gpta(["compare", ...flags.split(" ")]);

test("every procedure that fits, best first, above the entropy bound", () => {
  const risks = [0.05, 0.1, 0.15, 0.2, 0.25];
  const { procedures, leftOut, entropyBound, inRange } = compare(`--p ${risks} --exact --json`).json();
  const costs = procedures.map(({ expectedTests }) => expectedTests);
  expect(costs).toEqual(costs.toSorted((a, b) => a - b));
  expect(Object.fromEntries(procedures.map(({ procedure, exact }) => [procedure, exact]))).toMatchObject({
    nested: "2373/800",
    "ordered-nested": "371/125",
    pairwise: "35803/10000",
    dorfman: "14479/4000",
    individual: "5",
  });
  expect(entropyBound).toBeCloseTo(
    risks.reduce((bits, p) => bits - p * Math.log2(p) - (1 - p) * Math.log2(1 - p), 0),
    12,
  );
  expect([costs.length, leftOut, inRange]).toEqual([10, [], false]);
});

test("the text has a bar for each, and names what is left out", () => {
  const { stdout } = compare("examples/samples.csv --max-pool 10");
  const bars = stdout.match(/█+/g)!.map((bar) => bar.length);
  expect(bars).toHaveLength(8);
  expect(bars).toEqual(bars.toSorted((a, b) => a - b));
  expect(stdout).toMatch(/entropy bound .*░/);
  expect(stdout).toContain("nested (at most 12), unrestricted (at most 7)");
});

test("the theorem is cited in its range only, and for sorted units", () => {
  expect(compare("--p 0.3,0.38").stdout).toMatch(/makes pairs optimal/);
  expect(compare("--p 0.3,0.382").stdout).not.toMatch(/theorem/);
  const { stdout } = compare("--p 0.36,0.3,0.33 --keep-order");
  expect(stdout).toMatch(/once the samples are sorted/);
  expect(stdout).toMatch(/--keep-order does not bind two-ended, nested, unrestricted:/);
});

test("it says when nothing can beat pairs", () => {
  expect(compare("--p 0.31,0.36,0.38").stdout).toMatch(/nothing\scan\sbeat\spairs/);
  expect(compare("--p 0.3,0.3,0.3 --json").json().nothingBeatsPairs).toBe(true);
  const open = compare("--p 0.309,0.36,0.38").stdout;
  expect(open).not.toMatch(/nothing/);
  expect(open).toMatch(/below\s0\.31,\sit\sis\sopen.*1\/20/s);
});

test("--rounds leaves out what may need more", () => {
  const flags = "examples/samples.csv --max-pool 10 --rounds 3";
  const { procedures, leftOut } = compare(`${flags} --json`).json();
  expect(procedures.map(({ procedure }) => procedure)).toEqual([
    "hierarchical",
    "modified-dorfman",
    "dorfman",
    "individual",
  ]);
  expect(procedures[0].expectedTests).toBeCloseTo(13.613942, 6);
  expect(leftOut[0]).toMatchObject({
    procedure: "sterrett",
    reason: expect.stringMatching(/19 rounds.*--rounds/),
  });
  expect(compare(flags).stdout).toMatch(/more than 3 rounds: sterrett, pairwise, ordered-nested, two-ended/);
});

test("with error rates, each procedure's accuracy stands beside testing one by one", () => {
  const flags = "examples/samples.csv --max-pool 10 --sensitivity 0.95 --specificity 0.99";
  const { procedures } = compare(`${flags} --json`).json();
  expect(procedures.map(({ procedure }) => procedure)).toEqual(["hierarchical", "dorfman", "individual"]);
  expect(procedures[0].expectedTests).toBeCloseTo(13.242809, 6);
  expect(procedures[0].accuracy.expectedMissed).toBeGreaterThan(procedures[2].accuracy.expectedMissed);
  const { stdout } = compare(flags);
  expect(stdout).toMatch(/individual +95.00% +99.00%/);
  expect(stdout).not.toContain("entropy");
});

test("testing one by one stays beside pools of a given size", () => {
  const { procedures } = compare("examples/samples.csv --pool-size 5 --json").json();
  expect(procedures.at(-1)).toMatchObject({ procedure: "individual", expectedTests: 40 });
});

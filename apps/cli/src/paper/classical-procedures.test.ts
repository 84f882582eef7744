// The second example paper. Its stored report is replayed, and its recurrences are held to the procedures themselves.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { approximator, byName, readExpression, readPaperFile } from "@gpta/syntax";
import { expect, it } from "vitest";
import { gpta, ROOT } from "../testing/gpta.js";

const PAPER = join(ROOT, "examples/classical-procedures.txt");
const { claims } = readPaperFile(readFileSync(PAPER));
const definitions = claims.flatMap(({ problem }) => problem.propositions[0].definitions);

it("has a stored certificate for each claim", () => {
  const run = gpta(["check", join(ROOT, "apps/cli/fixtures/own-paper-2"), "--file", PAPER, "--json"]);
  const { certificates } = run.json();
  expect([run.status, certificates.filter(({ ok }) => ok).length]).toEqual([0, claims.length]);
  expect(certificates.find(({ claim }) => claim === "entropy-bound").uses).toEqual([
    "cost-floor",
    "small-entropy",
  ]);
});

// Each gives the tests that a procedure takes on these samples, of which a true one is positive.
const dorfman = (pool) => 1 + (pool.includes(true) ? pool.length : 0);
const modified = (pool) => dorfman(pool) - Number(pool.indexOf(true) === pool.length - 1);
function sterrett(pool) {
  const first = pool.indexOf(true);
  if (first < 0) return 1;
  return first === pool.length - 1 ? 1 + first : 2 + first + sterrett(pool.slice(first + 1));
}
function array(samples) {
  const k = Math.sqrt(samples.length);
  const isPositive = (lineOf, i) => samples.some((positive, j) => positive && lineOf(j) === lineOf(i));
  const lines = [(i) => Math.floor(i / k), (i) => i % k];
  return 2 * k + samples.filter((_, i) => lines.every((lineOf) => isPositive(lineOf, i))).length;
}

function meanOf(tests, count, p) {
  let mean = 0;
  for (let outcome = 0; outcome < 2 ** count; outcome++) {
    const samples = Array.from({ length: count }, (_, i) => ((outcome >> i) & 1) === 1);
    mean += tests(samples) * samples.reduce((chance, positive) => chance * (positive ? p : 1 - p), 1);
  }
  return mean;
}

const SIZES = [1, 2, 3, 4, 5, 6, 7, 8];

it.each([
  ["d(k)", dorfman, SIZES, 1],
  ["k*D(k)", dorfman, SIZES, 1],
  ["m(k)", modified, SIZES, 1],
  ["s(k)", sterrett, SIZES, 1],
  ["k^2*A(k)", array, [1, 2, 3], 2],
])("has %s as the mean of the tests over all outcomes", (text, tests, sizes, dimensions) => {
  const cost = approximator(readExpression(text, { definitions }), byName(definitions));
  for (const p of [0.03, 0.25, 0.7])
    for (const k of sizes)
      expect(cost((name) => ({ p, k })[name])).toBeCloseTo(meanOf(tests, k ** dimensions, p), 10);
});

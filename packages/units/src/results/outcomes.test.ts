import { plan } from "@gpta/core";
import { expect, test } from "vitest";
import { readOutcomes, readUnits, recordOutcomes } from "../index.js";

test.each([
  "pos,neg,neg",
  "Positive; NEGATIVE; negative;",
  "+ - −",
  "1,0,0",
  "reactive, non reactive, NR",
  "Target Detected; Target Not Detected; ND",
  "Result\r\ndetected\r\nnot detected\r\nNot Detected\r\n\r\n",
  "# round 1\npos,\nneg # pool 2\n\n# round 2\nneg",
  '["pos", "neg", false]',
])("%j is positive, negative, negative", (text) => {
  expect(readOutcomes(text)).toEqual([true, false, false]);
  expect(readOutcomes(Buffer.from(`\ufeff${text}`, "utf16le"))).toEqual([true, false, false]);
});

test("an empty list is no results yet", () => expect(readOutcomes(" \n")).toEqual([]));

test.each([
  ["pos,maybe", /^r: result 2 is "maybe"/],
  ["pos\nneg\nnot pos", /^r, line 3: result 3 is "not"/],
  ["pos,,neg", /result 2 is empty/],
  [",neg", /result 1 is empty/],
  ["pos\n\nneg", /line 2: result 2 is empty/],
  ['pos\n""\nneg', /line 2: result 2 is empty/],
  ["pos\n#N/A\nneg", /line 2: result 2 is "#N\/A"/],
  ["1,pos", /a test's number/],
  ["pos - neg", /mixes/],
])("%j is refused, since every later result would go to the wrong pool", (text, message) => {
  expect(() => readOutcomes(text, "r")).toThrow(message);
});

test("results that do not fit the run are refused", async () => {
  const units = await readUnits("A,0.01\nB,0.02");
  const record = (text) => () =>
    recordOutcomes(plan("dorfman", units.p).start(), readOutcomes(text), units, "r");
  expect(record("pos,neg,pos")).not.toThrow();
  expect(record("neg,neg")).toThrow(/^r: the run ended after test 1, but there are 2 results/);
  expect(record("pos,neg,neg")).toThrow(/^r: the pool of "A" and "B" .* Test 3 cannot be negative/);
});

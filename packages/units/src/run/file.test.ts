import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { looksLikeRunFile, lossToRunSheet, readRunFile, runFileText, runStatus } from "../index.js";
import { after, afterFile, brief } from "../testing/run.js";

const fixture = (name) => readFileSync(new URL(`../../fixtures/${name}`, import.meta.url));
const stored = fixture("run-1.json").toString();

test("a run file of version 1 opens, and goes on", async () => {
  const run = await readRunFile(stored);
  expect(await readRunFile(runFileText(run))).toEqual(run);
  expect(brief(run)).toBe("007- B- Cx D-discordant E-discordant F-discordant G? H+ I- J? K? | T13:G T14:JK");
  expect(runStatus(after(run, "T13=neg T14=neg")).done).toBe(true);
});

test("it is finished under its own rules, which repeat a pool as often as it fails and have no label", async () => {
  const run = after(await readRunFile(stored), "T14=inconclusive", "T15=invalid", "T16=invalid");
  expect(runStatus(run).pending.at(-1)).toMatchObject({ label: "T17", ids: ["J", "K"] });
});

test("one with a pool of 30, whose parts were all negative, keeps its results", async () => {
  const run = await readRunFile(fixture("run-1-large-pool.json"));
  const { done, samples } = runStatus(run);
  expect([done, ...samples.values()]).toEqual([
    true,
    ...Array(30).fill({ result: "negative", flags: ["discordant"] }),
  ]);
  const record = fixture("run-record-1.csv");
  expect([(await afterFile(run, record)).run === run, await lossToRunSheet(record, run)]).toEqual([
    true,
    undefined,
  ]);
});

test("a run file of version 2 opens as it was written, and goes on from its sheets", async () => {
  const run = await readRunFile(fixture("run-2.json"));
  expect(JSON.parse(runFileText(run))).toEqual(JSON.parse(fixture("run-2.json").toString()));
  expect(brief(run)).toBe("007- B+ C? D? E? F- G- H? I? | T12:DE T13:HI T14:C");
  for (const name of ["run-sheet-2.csv", "run-sheet-2.xlsx"])
    expect(runStatus((await afterFile(run, fixture(name))).run).done).toBe(true);
});

test("one of a procedure that infers opens too", async () => {
  expect(brief(await readRunFile(fixture("run-1-sterrett.json")))).toBe("A- B- C+inferred D? E? F? | T4:E");
});

test.each(["run-sheet-1.csv", "run-sheet-1.xlsx"])("the filled-in %s of version 1 is read", async (name) => {
  const { run } = await afterFile(await readRunFile(stored), fixture(name));
  expect(brief(run)).toMatch(/G- H\+ I- J\? K\? \| T15:J T16:K$/);
});

test("other risks and options change neither what its results mean, nor the pools of its tree", async () => {
  const edited = stored.replaceAll('"risk":"0.03"', '"risk":"0.4"').replace('"hierarchical"', '"pairwise"');
  expect(edited).not.toBe(stored);
  const [run, other] = await Promise.all([stored, edited].map((text) => readRunFile(text)));
  expect(brief(after(other, "T14=pos"))).toBe(brief(after(run, "T14=pos")));
});

test("it opens after an editor has saved it in its own way", async () => {
  const saved = Buffer.from(
    `\ufeff${JSON.stringify(JSON.parse(stored), null, 4).replaceAll("\n", "\r\n")}`,
    "utf16le",
  );
  expect([looksLikeRunFile(saved), await readRunFile(saved)]).toEqual([true, await readRunFile(stored)]);
});

test.each([
  ['"version": 1', '"version": 3', /version 3. Open it with a newer gpta/],
  ['"gpta-run"', '"other"', /not a run file/],
  [/\]\n\}\n$/, "", /cut short/],
  ['"result":"negative"', '"result":"neg"', /history\.\d+\.result is missing or wrong/],
  ['"risk":"0.03"', '"risk":"3"', /samples\.0\.risk/],
  ['{"id":"B"', '{"id":"D"', /two samples have the same id/],
  ['{"id":"B"', '{"id":"Z"', /"B" is planned twice, or is not among the samples/],
  [/.*"id":"T3".*\n/, "", /test T3 is missing/],
  ['"samples":["G"]', '"samples":["G","J"]', /are not a pool of this run/],
  ['"test":"T1"', '"test":"T99"', /names what is not in the run/],
  [/,\n.*"id":"T13".*\n.*"id":"T14".*/, "", /"G" has no result, and no test is pending/],
  ['"pool":["J","K"]', `"pool":${"[".repeat(5000)}"J"${"]".repeat(5000)}`, /groups\.1\.pool/],
])("damage %# is refused", async (from, to, message) => {
  expect(stored.replace(from, to)).not.toBe(stored);
  await expect(readRunFile(stored.replace(from, to))).rejects.toThrow(message);
});

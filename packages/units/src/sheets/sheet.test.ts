import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { readUnits, runSheet, runStatus, startRun } from "../index.js";
import { sampleOf } from "../tables/table.js";
import { openSheet } from "../tables/xlsx/read.js";
import { after, afterFile, outcomeOf, started } from "../testing/run.js";

const RACK =
  "Plate,Well,Barcode,Risk,Result\nP1,A01,0261973069,0.2,x\nP1,B01,=1+1,0.1,\nP1,C01,S3,0.5,\nP1,D01,S4,0.1,";
const run = await started(RACK);
const csv = async (of, kind?) => new TextDecoder().decode(await runSheet(of, { format: "csv", kind }));
const NAME = "run-2026-03-02-080000000";

test("the worksheet goes by pool, with the lab's own columns, and keeps barcodes whole", async () => {
  expect((await csv(run)).split("\r\n")).toEqual([
    "test,sample,Plate,Well,Result (lab),result,run,sheet_version",
    `MON-T1,'=1+1,P1,B01,,,${NAME},2`,
    `MON-T1,S4,P1,D01,,,${NAME},2`,
    `MON-T1,"=""0261973069""",P1,A01,x,,${NAME},2`,
    `MON-T2,S3,P1,C01,,,${NAME},2`,
    "",
  ]);
});

test("one result is enough for a pool, and two must agree", async () => {
  const sheet = await csv(run);
  expect((await afterFile(run, sheet)).run).toBe(run);
  const filled = sheet.replace("B01,,", "B01,,neg");
  expect(await outcomeOf(run, filled)).toBe("0261973069- =1+1- S3? S4- | T2:S3");
  expect(await outcomeOf(run, filled.replace("D01,,", "D01,,pos"))).toMatch(/row 3: T1 is positive here/);
  expect(await outcomeOf(run, sheet.replace("C01,,", "C01,,withdrawn"))).toMatch(/ S3x /);
});

test("a sheet of another run, of a later version, or with one column sorted is refused", async () => {
  const filled = (await csv(run)).replace("C01,,", "C01,,neg");
  const tomorrow = await started(RACK, undefined, new Date("2026-03-03"));
  expect(await outcomeOf(tomorrow, filled)).toMatch(/this sheet is of "run-2026-03-02/);
  expect(await outcomeOf(run, filled.replaceAll(",2\r", ",3\r"))).toMatch(/has version "3"/);
  expect(await outcomeOf(run, filled.replace("T2,S3", "T2,S4"))).toMatch(/T2 does not hold "S4"/);
});

test("the last sheet is the record, which gives no results back", async () => {
  const nested = await started("A,0.02\nB,0.02", { procedure: "ordered-nested" });
  const done = after(nested, "T1=pos", "T2=neg");
  const record = await csv(done);
  expect(record.split("\r\n")).toEqual([
    "sample,result,flags,tests,basis,ct,run,sheet_version",
    `A,negative,,MON-T1 pos (pool of 2) > MON-T2 neg (alone),alone,,${NAME},2`,
    `B,positive,inferred,MON-T1 pos (pool of 2),inferred,,${NAME},2`,
    "",
  ]);
  expect((await afterFile(done, record)).run).toBe(done);
  expect(await outcomeOf(after(done, "!T2=retracted"), record)).toMatch(/a record, not a worksheet/);
  expect(await csv(nested, "record")).toContain("A,pending,,MON-T1 due");
});

test("the record has plain ids but no formula, and says from what pool a negative came", async () => {
  const record = await csv(after(run, "T1=neg T2=pos"));
  expect(record).toContain("\n0261973069,P1,A01,x,negative,,MON-T1 neg (pool of 3),pool of 3,");
  expect(record).toContain("\n'=1+1,");
});

test("tests get wells, which leave room for the controls, and each round a new plate", async () => {
  const units = await readUnits("0.4\n".repeat(95));
  const { run: plated } = startRun(units, { procedure: "individual", label: "MON", plate: 96 });
  const { pending, plates } = runStatus(plated);
  const place = ({ plate, well }) => `${plate} ${well}`;
  expect([0, 12, 93, 94].map((at) => place(pending[at]))).toEqual([
    "MON-P1 A1",
    "MON-P1 B1",
    "MON-P1 H10",
    "MON-P2 A1",
  ]);
  expect(plates[0].rows[7].slice(-3)).toEqual(["T94", "control", "control"]);
  expect(place(runStatus(after(plated, "T1=invalid")).pending.at(-1))).toBe("MON-P3 A1");
  expect(await csv(plated)).toContain("\nMON-T13,MON-P1,B1,13,");

  const workbook = await runSheet(plated, { format: "xlsx" });
  const grid = sampleOf(openSheet(workbook, "f", "Plates", {} as never).table);
  expect(grid[2].cells.slice(0, 4)).toEqual(["MON-P1", "B", "MON-T13", "MON-T14"]);
  expect((await afterFile(plated, workbook)).run).toBe(plated);
});

test("any ids come back from either format, and no cell is a formula but one that only keeps text", () => {
  const piece = fc.constantFrom(
    ..."=+-@'\",;|\t #07aé🧪<&\x1b",
    "_x0041_",
    "1/2",
    "pos",
    "result",
    "T1",
    "1E5",
  );
  const id = fc.array(piece, { minLength: 1, maxLength: 4 }).map((pieces) => pieces.join("").trim());
  const ids = fc.uniqueArray(
    id.filter((text) => /^[^=#]|^=[^"]|^#\S/.test(text)),
    { minLength: 1, selector: (text) => text.replace(/\s/g, " ") },
  );
  return fc.assert(
    fc.asyncProperty(ids, fc.boolean(), async (given, semicolons) => {
      const json = JSON.stringify(given.map((text) => ({ id: text, risk: 0.4 })));
      const alone = { ...(await started(json)), semicolons };
      const { table } = openSheet(await runSheet(alone, { format: "xlsx" }), "f", undefined, {} as never);
      expect(
        sampleOf(table)
          .slice(1)
          .map(({ cells }) => cells[1]),
      ).toEqual(given);

      const delimiter = semicolons ? ";" : ",";
      const { data } = Papa.parse((await csv(alone)).trim(), { delimiter, newline: "\r\n" });
      for (const cell of data.flat()) expect(cell).toMatch(/^(?![=+\-@\t]|0\d|\d+\/|\d+E)|^="[^"]*"$/);
      const filled = data.map((row, at) => (at === 0 ? row : row.with(2, at === 1 ? "pos" : "neg")));
      const expected = given.map((text, at) => text + (at === 0 ? "+" : "-"));
      expect(await outcomeOf(alone, Papa.unparse(filled, { delimiter }))).toBe(`${expected.join(" ")} |`);
    }),
    { numRuns: 150 },
  );
});

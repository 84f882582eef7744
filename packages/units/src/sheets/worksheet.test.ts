import { readFileSync } from "node:fs";
import { plan } from "@gpta/core";
import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { readOutcomes, readUnits, recordOutcomes, worksheetPieces } from "../index.js";
import { pairs, refusal } from "../testing/read.js";

const stored = readFileSync(new URL("../../fixtures/worksheet-1.csv", import.meta.url));

function sheetOf(units, outcomes = "", procedure = "dorfman") {
  const planned = plan(procedure, units.p, { maxPool: 2 });
  const run = planned.start();
  recordOutcomes(run, readOutcomes(outcomes), units);
  return [...worksheetPieces(units, planned, run)].join("");
}

test("a worksheet of version 1 opens, and is written again byte for byte", async () => {
  expect(await pairs(stored)).toBe('007=1/100 =1+1=1/50 Zoë, "Z"=1/5 MARCH1=1/4 12=9/10');
  expect(sheetOf(await readUnits(stored), "neg,pos,pos")).toBe(stored.toString());
});

test("the lab's own columns follow ours, under other headers than ours, and come back as they were", async () => {
  const text =
    'Plate,Well,Barcode,Sample,State,p,Risk\n007,A01,0261973069,X,=1+1,0.5,0.1\n007,,12,Y,"a,b",0.6,0.2';
  const sheet = sheetOf(await readUnits(text, { keepColumns: true, idColumn: "Barcode", column: "Risk" }));
  expect(sheet.split("\r\n")).toEqual([
    "\ufeffid,risk,order,pool,state,worksheet_version,Plate,Well,Sample (lab),State (lab),p (lab)",
    "'0261973069,0.1,1,1,test now,1,'007,A01,X,'=1+1,'0.5",
    "12,0.2,2,1,test now,1,'007,,Y,\"a,b\",'0.6",
    "",
  ]);
  expect(sheetOf(await readUnits(sheet, { keepColumns: true }))).toBe(sheet);
  expect(sheetOf(await readUnits(stored, { keepColumns: true }), "neg,pos,pos")).toBe(stored.toString());
});

test("a later version is refused", async () => {
  expect(await refusal(stored.toString().replaceAll(",1\r", ",2\r"))).toMatch(
    /row 2: this worksheet has version "2"/,
  );
});

test("rows keep the file's order, and a unit that is not due is waiting", async () => {
  const rows = sheetOf(await readUnits("A,0.3\nB,0.1\nC,0.2"), "", "pairwise").split("\r\n");
  expect(rows.slice(1)).toEqual(["A,0.3,3,,waiting,1", "B,0.1,1,1,test now,1", "C,0.2,2,1,test now,1", ""]);
});

test("a file with semicolons and decimal commas gets a worksheet with them", async () => {
  expect(sheetOf(await readUnits("id;risk\nA;0,05"))).toContain("\r\nA;0,05;1;1;test now;1\r\n");
});

test("any ids and risks come back the same, and no cell can run as a formula or lose its zeros", () => {
  const piece = fc.constantFrom(..."=+-@'\",;|\t\n #07aé🧪", "1/2", "Total", "risk", "id", "---", "1E5");
  const id = fc.array(piece, { minLength: 1, maxLength: 4 }).map((pieces) => pieces.join("").trim());
  const risk = fc.constantFrom("0.05", "1/3", "12.5%", "1e-30", "0.10000000000000000001");
  const records = fc.uniqueArray(fc.record({ id, risk }), {
    minLength: 1,
    selector: (record) => record.id.replace(/\s/g, " "),
  });
  return fc.assert(
    fc.asyncProperty(records, fc.boolean(), async (given, semicolons) => {
      fc.pre(given.every((record) => /^[^=#]|^=[^"]|^#\S/.test(record.id) && !/\n.*1\/2/s.test(record.id)));
      const json = JSON.stringify(given);
      const text = sheetOf({ ...(await readUnits(json)), semicolons });
      expect(await pairs(Buffer.from(text))).toBe(await pairs(json));
      const { data } = Papa.parse(text, { delimiter: semicolons ? ";" : ",", newline: "\r\n" });
      for (const cell of data.flat()) expect(cell).not.toMatch(/^([=+\-@\t]|0\d|\d+\/|\d+E)/);
    }),
    { numRuns: 300 },
  );
});

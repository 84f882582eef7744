import { expect, test } from "vitest";
import { readUnits } from "../index.js";
import { refusal } from "../testing/read.js";

const read = (text, options = {}) => readUnits(text, { name: "f", prevalence: "2%", ...options });
const barcodes = Array.from({ length: 94 }, (_, at) => `0${261973000 + at}`);

test.each([
  ["id\nS1\nNTC\nS2\nPositive Control\nEMPTY\nEMPTY\nNeg Ctrl 2", "S1 S2"],
  ["id,risk\nS1,0.1\nNTC,\nS2,0.1\nblank,n/a", "S1 S2"],
  ["Sample,Type\nS1,Water\nLOT7,Negative control\nS2,Swab", "S1 S2"],
  ["PC1\nPC2\nNTC", "PC1 PC2"],
  ["NC99\nNC100\nS1", "NC99 NC100 S1"],
  ["26/10401\n26/10402", "26/10401 26/10402"],
  ["26/27\n26/28", "26/27 26/28"],
  ["26E-101\n26E-102", "26E-101 26E-102"],
  ["Lab no\n26/10401\n26/10402", "26/10401 26/10402"],
  ["26/10401 26/10402 26/10403 26/10404 26/10405", "26/10401 26/10402 26/10403 26/10404 26/10405"],
  ["Plate 1\nS1\nS2\nPlate 2\nS3", "S1 S2 S3"],
  ["1001 1002 NTC 1003", "1001 1002 1003"],
  ["DIN,Name,DOB\nW1,Ann,1980-01-02\nW2,Bo,1981-01-02", "W1 W2"],
  ["S1 S2 S3", "S1 S2 S3"],
  ["W1234 26 123456\nW1234 26 123457", "W1234 26 123456 W1234 26 123457"],
  ["DIN,Name\nW123426000001,Ann Lee\nW123426000002,Bo Ek", "W123426000001 W123426000002"],
  ["Surname,DIN,risk\nLee,26000001,0.1\nEk,26000002,0.1", "26000001 26000002"],
  ["Name,Born\nAnn,1980-01-02\nBo,1975-03-04", "Ann Bo"],
  [`Plate 1\n${barcodes.join("\n")}`, barcodes.join(" ")],
  [barcodes.join(" "), barcodes.join(" ")],
])("%j gives its samples and nothing else", async (text, ids) => {
  const units = await read(text);
  expect(units.ids.join(" ")).toBe(ids);
  expect(units.ids.some((id) => id.includes(" "))).toBe(text.startsWith("W1234"));
});

test("what is left out is named, and can be kept", async () => {
  const text = "S1\nNTC\nControl 1\nEMPTY";
  expect((await read(text)).notes.join()).toContain('left out: "NTC", "Control 1", "EMPTY"');
  expect((await read(text, { allRows: true })).ids).toEqual(text.split("\n"));
});

test.each([
  ["SampleID,1,2\nA,S1,S9\nB,S2,S10", "S1@A1 S2@B1 S9@A2 S10@B2"],
  [";01;02;03\nA;;S9;NTC\nB;S2;-;EMPTY", "S2@B1 S9@A2"],
  ["\tA\tB\n1\tS1\tS2\n2\tS9\t", "S1@A1 S9@A2 S2@B1"],
  [
    "Plate 7\n,1,2\nA,S1,S2\n\nPlate 8\n,1,2\nA,S3,S4",
    "S1@A1@Plate 7 S2@A2@Plate 7 S3@A1@Plate 8 S4@A2@Plate 8",
  ],
])("the plate map %j gives its samples with their wells", async (text, expected) => {
  const { ids, columns } = await read(text, { keepColumns: "places" });
  expect(ids.map((id, at) => [id, ...columns.map(({ cells }) => cells[at])].join("@")).join(" ")).toBe(
    expected,
  );
});

test("only the columns that are asked for are carried along", async () => {
  const text =
    "Barcode,Patient name,DOB,Rack,Well,Ward\nS1,Ann Lee,1980-01-02,R1,A1,3\nS2,Bo Ek,1975-03-04,R1,B1,4";
  const kept = async (keepColumns) => (await read(text, { keepColumns })).columns.map(({ name }) => name);
  expect(await kept("places")).toEqual(["Rack", "Well"]);
  expect(await kept(["ward", "DOB"])).toEqual(["Ward", "DOB"]);
  expect(await kept(["none"])).toEqual([]);
});

test("the lab's own pools are read from the column that it names", async () => {
  const text = "Pool ID,Tube\nP1,S1\nP2,S2\nP1,S3\n,NTC";
  expect(await read(text, { poolColumn: "pool id" })).toMatchObject({
    ids: ["S1", "S2", "S3"],
    pools: ["P1", "P2", "P1"],
  });
  expect((await read(text)).notes.join()).toContain('"Pool ID" are not used');
});

test.each([
  ["26/10401\n26/10402", { prevalence: undefined }, /may be an id or a risk.*<prevalence>/],
  ["Monday 2 March\nS1\nS2\nS3\nS4", {}, /row 1: .*<allRows>/],
  ["S1 S2\nS3 S4", {}, /row 1: "S1 S2" looks like several ids/],
  ["Ref,Name\nX1001,Ann Lee\nX1002,Bo Ek", {}, /"Name" and "Ref" could each hold the ids/],
  [",1,2\nA,S1,S2,S3", {}, /row 2: .* in no well/],
  [",1,2\nA,S1,S2\n,S3,", {}, /row 3: .* in no well/],
  [",1,2\nA,S1,S1", {}, /"S1" is already in row 2/],
  ["id,pool\nS1,P1\nS2,", { poolColumn: "pool" }, /row 3: its pool is empty/],
  ["id,pool\nS1,P1\nS2,p1", { poolColumn: "pool" }, /row 3: its pool "p1" is written "P1"/],
  ["id,ward\nS1,3", { keepColumns: ["Rack"] }, /no column "Rack".*<keepColumns>/],
])("%j with %j is refused", async (text, options, message) => {
  expect(await refusal(text, { prevalence: "2%", ...options })).toMatch(message);
});

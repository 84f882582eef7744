// The reader never loses a row or an id.
import { Fraction } from "@gpta/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readRiskList, readUnits } from "../index.js";
import { pairs, refusal } from "../testing/read.js";

const rows = (count, write) => Array.from({ length: count }, (_, at) => write(at + 1)).join("\n");

describe("a sample whose risk is in words", () => {
  test.each([
    ["Patient,Score\nS01,high risk\nS02,0.05\nS03,0.1", 2],
    ["Patient,Score\nAnn,risk not assessed\nBob,0.05", 2],
    ["Vial,Score\nAnn,Low Risk\nBob,0.05", 2],
    ["Patient,Score\nID-1,risk\nID-2,0.05", 2],
    ["S01,high risk\nS02,0.05", 1],
    ["Ann,at risk\nBob,0.05", 1],
    [`Patient,Score\n${rows(9, (at) => `S0${at},${at === 7 ? "high risk" : 0.05}`)}`, 8],
    ["Vial,Score\nAnn,0.1\nBob,risk not assessed\nCy,0.1", 3],
    ["S01,pending\nid,risk\nS02,0.1", 1],
    ["S01\n\nS02,0.1", 1],
  ])("is named, and no other row: %j", async (text, row) => {
    expect((await refusal(text)).match(/row \d+:/g)).toEqual([`row ${row}:`]);
  });
});

describe("the chance of being good", () => {
  test.each(["health_probability", "NPV", "P(not infected)", "score"])(
    "%s is not read as a risk",
    async (header) => {
      const text = `id,${header}\nA,0.995\nB,99%\nC,19/20`;
      expect(await refusal(text)).toMatch(/may not hold the chance of being defective.*<chanceOfGood>/);
      expect(await pairs(text, { chanceOfGood: true })).toBe("A=1/200 B=1/100 C=1/20");
    },
  );

  test("a health risk is a risk", async () => expect(await pairs("id,Health risk\nA,0.1")).toBe("A=1/10"));

  test("its complement is exact", () =>
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 99_999 }),
        fc.constantFrom("e-5", "e-30", "/100003", "e-3%"),
        (k, end) => {
          const [good, risk] = [false, true].map(
            (chanceOfGood) => readRiskList(`${k}${end}`, "", { chanceOfGood }).p,
          );
          expect(good.exact(0).add(risk.exact(0))).toEqual(new Fraction(1));
          expect(risk.floats[0]).toBeCloseTo(1 - good.floats[0], 12);
        },
      ),
    ));
});

describe("ids", () => {
  test.each([
    ["Lab number,Risk\n2025/03/101,0.1\n2025/03/102,0.1", "2025/03/101 2025/03/102"],
    ["Lab no.,Risk\n25.101,0.1\n25.102,0.1", "25.101 25.102"],
    ["Risk,Vial\n0.1,4\n0.1,6\n0.1,1\n0.1,2", "4 6 1 2"],
    ["Sampling site,Risk\nNorth well,0.1\nRiver,0.1", "North well River"],
    ["No,Vial,Risk\n1,40,0.1\n2,17,0.1", "40 17"],
    ["Well,Tube barcode,Risk\nA1,0261973069,0.1\nB1,0261973070,0.1", "0261973069 0261973070"],
    ["Site,Risk\nNorth,0.1\nNorth,0.1\nSouth,0.1", "1 2 3"],
  ])("%j", async (text, ids) => expect((await readUnits(text)).ids.join(" ")).toBe(ids));

  test("a barcode that a spreadsheet has rounded is refused", async () => {
    expect(await refusal("id,risk\n2.61973E+11,0.1")).toMatch(/row 2: .* has rounded/);
  });

  test("two columns that tell the samples apart are asked about", async () => {
    expect(await refusal("Risk,Vial,Rack\n0.1,4,7\n0.1,6,9")).toMatch(
      /"Vial" and "Rack" could each hold the ids/,
    );
  });

  test.each([
    "Well,Barcode,Risk\nB1,0261,0.02\nC1,NO READ,0.02",
    "B1,0261,0.02\nA1,0262,0.02\nC1,NOREAD,0.02",
    "Position,Tube ID,Risk\nB1,0261,0.02\nC1,No Tube,0.02",
  ])("a well without a barcode is named: %j", async (text) =>
    expect(await refusal(text)).toMatch(/in well C1/),
  );
});

test("the first few bad rows are named, and all are counted", async () => {
  const message = await refusal(
    `id,risk\n${rows(40, (at) => `S${at === 39 ? 1 : at},${at % 5 ? 0.1 : "x"}`)}`,
  );
  expect(message.match(/row \d+/g)).toEqual(["row 6", "row 11", "row 16", "row 21", "row 26"]);
  expect(message).toContain("There are 9 faults in all.");
  expect(await refusal(`id,risk\n${rows(5000, (at) => `S${at},x`)}`)).toContain("more than 1,000 faults");
});

describe("with a prevalence", () => {
  const prevalence = "2%";
  test.each([
    ["0261973069\n0261973070", "0261973069 0261973070"],
    ["Barcode\r\n007\r\n008\r\n", "007 008"],
    ["Röhrchen\n101\n102", "101 102"],
    ["Ann\nBob\nS3", "Ann Bob S3"],
    ["Sample 1\nSample 2", "Sample 1 Sample 2"],
    ["ID-1\nID-2", "ID-1 ID-2"],
    ["Rack 7, Monday\n\nWell;Barcode;Volume\nA1;007;0,5\nB1;008;0,5", "007 008"],
    ["Sample,Risk group\nA,high\nB,low", "A B"],
    ["Sample\n25/101\n25/102", "25/101 25/102"],
    ["A,B,C", "A B C"],
    ["S1", "S1"],
    ["ID-A\nID-B", "ID-A ID-B"],
    ["id\nID-A\nID-B", "ID-A ID-B"],
    ["Rack 7, Monday\nBarcode\n007\n008", "007 008"],
    ['["A", "B"]', "A B"],
    ['[{"id": "A"}, {"id": "B"}]', "A B"],
  ])("%j needs no risks", async (text, ids) => {
    const units = await readUnits(text, { prevalence });
    expect([units.ids.join(" "), new Set(units.risks)]).toEqual([ids, new Set(["0.02"])]);
  });

  test.each(["id,risk\nA,0.1\nB,\nC", "Vial;Score\nA;0,1\nB;\nC;", "A,0.1\nB,\nC,"])(
    "%j keeps the risks that it has",
    async (text) => expect(await pairs(text, { prevalence })).toBe("A=1/10 B=1/50 C=1/50"),
  );

  test("risks after blanks are still risks", async () => {
    expect(await pairs("A 0.1\nB 0.2", { prevalence })).toBe("A=1/10 B=1/5");
  });

  test.each([
    ["id,risk\nA,high\nB,", /row 2: risk "high"/],
    ["id,risk\nA,0.1\nB;0.2\nC,0.1", /row 3: .* holds a risk/],
    ["Barcode\n007\nNO READ", /row 3: "NO READ"/],
    ["007\n008\n007", /row 3: id "007" is already in row 1/],
  ])("%j is refused", async (text, message) => expect(await refusal(text, { prevalence })).toMatch(message));

  test("it is offered, and checked", async () => {
    expect(await refusal("Barcode\n0261973069\n0261973070")).toMatch(/no column holds risks.*<prevalence>/);
    expect(await refusal("A\nB", { prevalence: "2" })).toMatch(/prevalence "2" .* write 2%/);
  });
});

test("the lab's own columns are kept", async () => {
  const text = 'Plate,Well,Sample,Risk,,Note\nP1,A01,S1,0.1,,\n="007",B01,S2,0.2,,urgent';
  expect((await readUnits(text, { keepColumns: true })).columns).toEqual([
    { name: "Plate", cells: ["P1", "007"] },
    { name: "Well", cells: ["A01", "B01"] },
    { name: "Note", cells: ["", "urgent"] },
  ]);
});

test("a field of JSON that is passed over is named", async () => {
  expect((await readUnits('{"A": 0.05, "B": [0.1]}')).notes).toContain('Other fields are passed over: "A".');
});

test("in any layout, every row is a sample with its own id, or is named in a message", () => {
  const NAMES = ["Ann", "Bob", "Cy", "Dee", "Eve"];
  const layout = fc.record({
    id: fc.constantFrom(
      (k) => `S0${k}`,
      (k) => `ID-${k}`,
      (k) => `2025/03/10${k}`,
      (k) => `02619730${k}`,
      (k) => `${40 - 3 * k}`,
      (k) => NAMES[k],
    ),
    risks: fc.array(
      fc.oneof(
        { weight: 4, arbitrary: fc.constantFrom("0.05", "2%") },
        fc.constantFrom("high risk", "risk", "P", "risk not known", "soon", "", "n/a", "5", "probability"),
      ),
      { minLength: 2, maxLength: 5 },
    ),
    header: fc.constantFrom(
      null,
      ["id", "risk"],
      ["Patient", "Score"],
      ["Vial", "Risk"],
      ["Sampling site", "Estimated risk"],
      ["Foo", "Bar"],
    ),
    titles: fc.constantFrom([], [["Monday"], []], [["# export"]], [["Risk report", "March"]]),
    separator: fc.constantFrom(",", ";", "\t"),
    reversed: fc.boolean(),
    prevalence: fc.constantFrom(undefined, "1%"),
  });
  return fc.assert(
    fc.asyncProperty(layout, async ({ id, risks, header, titles, separator, reversed, prevalence }) => {
      const table = [...(header ? [header] : []), ...risks.map((risk, k) => [id(k), risk])];
      const lines = [...titles, ...table.map((row) => (reversed ? row.toReversed() : row))];
      const text = lines.map((row) => row.join(separator)).join("\n");
      const units = await readUnits(text, { prevalence }).catch((error) => {
        expect(error.name).toBe("InputError");
        expect(error.message).not.toContain("--");
      });
      // A refusal loses nothing. But a sound table under a header must not be refused.
      if (!units) {
        expect(
          risks.every((risk) => /0\.05|%/.test(risk)) && header !== null && titles.length !== 1,
          text,
        ).toBe(false);
        return;
      }
      const notes = units.notes.join(" ");
      const titleRows = [...notes.matchAll(/title in rows? (\d+)(?: to (\d+))?/g)];
      risks.forEach((_, k) => {
        if (units.ids.includes(id(k))) return;
        const number = lines.length - risks.length + k + 1;
        const inTitles = titleRows.some(([, from, to = from]) => +from <= number && number <= +to);
        expect(inTitles || notes.includes(id(k)), `${text}\n${notes}`).toBe(true);
        // An id with digits is shaped like the others, so a note is not enough.
        expect(id(k), `${text}\n${notes}`).not.toMatch(/\d/);
      });
    }),
    { numRuns: 3000 },
  );
});

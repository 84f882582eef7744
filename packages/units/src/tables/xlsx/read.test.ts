import { readFileSync } from "node:fs";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { readUnits, readUnitsOfVersion1 } from "../../index.js";
import { pairs, refusal } from "../../testing/read.js";

const saved = readFileSync(new URL("../../../fixtures/samples.xlsx", import.meta.url));

/** A workbook whose cells are texts, numbers or, if they start with `<`, XML. Styles 1 to 3 are a date, a time, and both. */
function workbook(sheets, settings = "") {
  const cell = (value) => {
    if (typeof value === "number") return `<x:c><x:v>${value}</x:v></x:c>`;
    return value.startsWith("<") ? value : `<x:c t="inlineStr"><x:is><x:t>${value}</x:t></x:is></x:c>`;
  };
  const sheet = (rows) =>
    `<x:worksheet><x:sheetData>${rows.map((row) => `<x:row>${row.map(cell).join("")}</x:row>`).join("")}</x:sheetData></x:worksheet>`;
  const each = (write) => Object.keys(sheets).map(write).join("");
  const parts = {
    "xl/workbook.xml": `<workbook>${settings}${each((name) => `<sheet name="${name}" r:id="${name}"/>`)}</workbook>`,
    "xl/_rels/workbook.xml.rels": `<Rs><R Type="a/styles" Target="s.xml"/>${each((name) => `<R Id="${name}" Target="/xl/${name}.xml"/>`)}</Rs>`,
    "xl/s.xml":
      '<s><cellXfs><xf numFmtId="0"/><xf numFmtId="16"/><xf numFmtId="20"/><xf numFmtId="22"/></cellXfs></s>',
    ...Object.fromEntries(Object.entries(sheets).map(([name, rows]) => [`xl/${name}.xml`, sheet(rows)])),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])), {
    level: 0,
  });
}

const withRow = (...row) => workbook({ One: [["id", "risk"], row] });

test("a workbook with a title, formats, a formula, rich text and other sheets", async () => {
  expect(await pairs(saved)).toBe("007=7/100 =1+1=1/8 Zoë <b> & 🧪=1/40 123456789012=1/20 E=1/200");
  expect((await readUnits(saved)).notes).toEqual([
    'Risks are from column "Risk (%)", in percent; ids from column "Sample".',
    "The title in row 1 is passed over.",
    'The samples are from sheet "Batch 7".',
    "Hidden or filtered rows are read too: 1 in all.",
  ]);
  expect(await pairs(saved, { sheet: "lookup" })).toBe("1=3/10");
});

test("a number is what was typed, not the 17 digits that Excel stores", async () => {
  expect(await pairs(withRow("A", "<c><v>7.0000000000000007E-2</v></c>"))).toBe("A=7/100");
});

test("escapes and reading aids in a text", async () => {
  const id = '<c t="inlineStr"><is><t>&#x1F9EA;_x0041_&amp;lt;</t><rPh><t>aid</t></rPh></is></c>';
  expect(await pairs(withRow(id, 0.1))).toBe("🧪A&lt;=1/10");
});

test.each([
  ['<c s="1"><v>45311</v></c>', /row 2: risk "2024-01-20" is a date/],
  ["<c><f>1/20</f><v/></c>", /row 2: .* formula without its value/],
  ['<c t="e"><v>#DIV/0!</v></c>', /row 2: risk "#DIV\/0!"/],
  ['<c t="b"><v>1</v></c>', /row 2: risk "TRUE"/],
  ['<c r="C2"><v>0.1</v></c>', /row 2: the risk is empty/],
  ['<c t="s"><v>9</v></c>', /damaged/],
])("%s is refused", async (cell, message) => expect(await refusal(withRow("A", cell))).toMatch(message));

test.each([
  ["", 1, 46083, "2026-03-02", "2026-03-02"],
  ['<workbookPr date1904="1"/>', 1, 44621, "2026-03-02", "2022-03-01"],
  ["", 2, (8 * 60 + 11) / 1440, "08:11", "1900-01-00"],
  ['<workbookPr date1904="true"/>', 3, 44621 + 0.5 + 7 / 86400, "2026-03-02 12:00:07", "2022-03-01"],
])("dates and times: %s style %i of %d is %s", async (settings, style, value, text, asStored) => {
  const rows = [
    ["id", "risk"],
    [`<c s="${style}"><v>${value}</v></c>`, 0.1],
  ];
  expect((await readUnits(workbook({ One: rows }, settings))).ids).toEqual([text]);
  expect((await readUnitsOfVersion1(workbook({ One: rows }, settings), {})).ids).toEqual([asStored]);
});

test("two sheets of samples need a choice, even if one is faulty", async () => {
  const bytes = workbook({ Mon: [["risk"], [5]], Tue: [["risk"], [0.1]] });
  expect(await refusal(bytes)).toMatch(/sheets "Mon" and "Tue" could each hold the samples.*<sheet>/);
  expect(await refusal(bytes, { sheet: "Mon" })).toMatch(/^f, sheet "Mon", row 2: risk "5"/);
  expect(await pairs(bytes, { sheet: "2" })).toBe("1=1/10");
  expect(await refusal(bytes, { sheet: "Wed" })).toMatch(/no sheet "Wed"/);
});

test("a sheet that breaks off between rows is not read in part", async () => {
  const whole = Buffer.from(workbook({ One: [["risk"], [0.1], [0.2]] })).toString("latin1");
  const cut = whole.replace(/<x:row><x:c><x:v>0\.2.*<\/x:worksheet>/, (end) => " ".repeat(end.length));
  expect(await refusal(Buffer.from(cut, "latin1"))).toMatch(/damaged/);
});

test("other archives, cut files and huge sheets are refused", async () => {
  expect(await refusal(zipSync({ "content.xml": strToU8("<a/>") }))).toMatch(/not an xlsx workbook/);
  expect(await refusal(saved.subarray(0, saved.length / 2))).toMatch(/damaged/);
  const huge = Buffer.from(withRow("A", 0.1));
  const unpackedSizeOfLastPart = huge.lastIndexOf("PK\x01\x02") + 24;
  huge.writeUInt32LE(2e9, unpackedSizeOfLastPart);
  expect(await refusal(huge)).toMatch(/limit of 400 MB/);
});

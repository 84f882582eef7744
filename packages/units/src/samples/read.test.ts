import { probabilities } from "@gpta/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readRiskList, readUnits } from "../index.js";
import { pairs, refusal } from "../testing/read.js";

const AB = "A=1/20 B=1/8";
const NUMBERED = "1=1/20 2=1/8";

describe("a table as people save it", () => {
  test.each([
    ["commas", "id,risk\nA,0.05\nB,0.125\n"],
    ["Windows line ends", "id,risk\r\nA,0.05\r\nB,0.125\r\n"],
    ["mixed line ends", "id,risk\rA,0.05\r\nB,0.125\n\x1a"],
    ["semicolons and decimal commas", "Probe;Risiko\nA;0,05\nB;0,125"],
    ["semicolons and percentages", "A;5,0%\nB;12,5 %"],
    ["tabs", "id\trisk\tnote\nA\t0,05\tx, y; z\nB\t0,125\t"],
    ["quoted decimal commas", 'id,risk\nA,"0,05"\nB,"0,125"'],
    ["quotes after blanks", 'id, note, risk\n"A", "x, y", "0.05"\nB, "say ""x"", ""y""", 0.125'],
    ["a Markdown table", "```\n| id | risk |\n|---|--:|\n| A | 5% |\n| B | 1/8 |\n```"],
    ["blanks", "A 0.05\nB 12.5 %"],
    ["blanks and decimal commas", "A 0,05\nB 0,125"],
    [
      "aligned columns",
      "  Sample id   Site        Risk\n  ---------   ----        ----\n  A           North end   0.05\n  B           South       0.125",
    ],
    ["colons", "A: 5%\nB: 12.5%"],
    ["a declared separator", "sep=;\nid;risk\nA;0,05\nB;0,125"],
    ["no header", "A,0.05\nB,0.125"],
    ["no header, risks first", "0.05,A\n0.125,B"],
    ["a title and no header", "Monday's batch\n\nA,0.05\nB,0.125"],
    ["a header of unknown words", "Образец,Вероятность\nA,0.05\nB,0.125"],
    ["titles", "Risk report\nExported:,2024-03-01\nPrevalence,0.3\n\nid,risk\nA,0.05\nB,0.125"],
    ["a title with a comma", "Risk scores, March\nsample,estimated risk\nA,0.05\nB,0.125"],
    ["a row of group names", "Details,Risk,\nid,risk,note\nA,0.05,\nB,0.125,"],
    ["empty rows and columns", ",,,\n,id,risk,\n,A,0.05,\n,,,\n  \n,B,0.125,\n,,,"],
    ["a setting above", "Threshold,0.5\n\nid,risk\nA,0.05\nB,0.125"],
    ["a header as a comment", "# id,risk %\nA,5\nB,12.5"],
    ["a rate", "id,risk [1/1000]\nA,50\nB,125"],
    ["a percent sign that is no scale", "id,risk (95% limit)\nA,0.05\nB,0.125"],
    ["a year before the scale", "id,risk 2024 %\nA,5\nB,12.5"],
    ["comments", "# made on Monday\nid,risk\nA,0.05\n# second rack\nB,0.125"],
    ["two files joined", "\ufeffid,risk\nA,0.05\n\ufeffid,risk\nB,0.125"],
    ["percentages by the header", "id,Risk (%)\nA,5\nB,12.5"],
    ["percentages by a row of units", "id,risk\n,(%)\nA,5\nB,12.5"],
    ["cases per thousand", "id;prevalence per 1,000\nA;50\nB;125"],
    ["another column below 1", "id,volume,risk\nA,0.5,0.05\nB,0.25,0.125"],
    ["a column of risk classes", "id,risk group,probability\nA,1,0.05\nB,2,0.125"],
    ["bounds beside the risk", "id,risk,risk_lower,risk_upper\nA,0.05,0.01,0.1\nB,0.125,0.1,0.2"],
    ["a garbled byte-order mark", "ï»¿id,name,risk\nA,x,0.05\nB,y,0.125"],
    ["a patient's id too", "patient_id,SampleID,p\nx,A,0.05\ny,B,0.125"],
    ["row names from pandas", ",name,p\n0,A,0.05\n1,B,0.125"],
    ["a note of two lines", 'id,risk,note\nA,0.05,"one,\ntwo"\nB,0.125,'],
    ["ids kept text by a formula", 'id,risk\n="A",0.05\n"=""B""",0.125'],
  ])("%s", async (_, text) => expect(await pairs(text)).toBe(AB));

  test.each([
    "0.05\n0.125",
    "0,05\n0,125",
    "risk\n5,0%\n12,5%",
    "Risk report\n\nrisk\n0.05\n0.125",
    "values\n0.05\n0.125",
    "0.05,0.125",
    "0.05 0.125\n",
    "0,05; 0,125;",
    "1,0.05\n2,0.125",
    "age,risk\n34,0.05\n51,0.125",
  ])("risks without names: %j", async (text) => expect(await pairs(text)).toBe(NUMBERED));

  test.each([
    ["0.05", "1=1/20"],
    ["7,0.05", "7=1/20"],
    ["id,risk\n1,5%\n2,3%", "1=1/20 2=3/100"],
    ["id,risk\n007,0.1\n7,0.1\n1e3,0.1\n#12,0.1\n'x,0.1", "007=1/10 7=1/10 1e3=1/10 #12=1/10 'x=1/10"],
    ["id,risk\nSample 0,5%\nSample 1,2%", "Sample 0=1/20 Sample 1=1/50"],
    ["id,risk\nS1,5%\nControl 1,2%\nB;0,0.1", "S1=1/20 Control 1=1/50 B;0=1/10"],
    ["Sample 1,5%\nSample 2,0.1", "Sample 1=1/20 Sample 2=1/10"],
  ])("ids stay text: %j", async (text, expected) => expect(await pairs(text)).toBe(expected));

  test.each([
    "0.05",
    ".05",
    "0,05",
    "+0.050",
    "5%",
    "5 %",
    "5\u00a0%",
    "%5",
    "50‰",
    "1/20",
    "1 / 20",
    "1 in 20",
    "5e-2",
    "5,0E-02",
    "０．０５",
    "'0.05",
    "\u200e0.05",
  ])("the risk %j is exactly 1/20", async (risk) => {
    const { p } = await readUnits(`id;risk\nA;${risk}`);
    expect([p.exact(0).toFraction(), p.floats[0]]).toEqual(["1/20", 0.05]);
  });

  test("a long fraction gets its nearest float", async () => {
    const risks = ["9007199254740993/18014398509481990", "1/3", "0.1"];
    expect((await readUnits(risks.join("\n"))).p.floats).toEqual(probabilities(risks).floats);
  });

  test("the notes say what was taken and what was passed over", async () => {
    expect((await readUnits("Batch 7\nMonday\n\nname,risk %\nA,5")).notes).toEqual([
      'Risks are from column "risk %", in percent; ids from column "name".',
      "The title in rows 1 to 2 is passed over.",
    ]);
  });
});

describe("encodings", () => {
  const text = "id,risk\r\nZoë š€,0.05\r\n";
  const utf16 = (content) => Buffer.from(content, "utf16le");
  test.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16LE", utf16(`\ufeff${text}`)],
    ["UTF-16BE", utf16(`\ufeff${text}`).swap16()],
    ["Windows-1252", Buffer.from("id,risk\r\nZo\xeb \x9a\x80,0.05\r\n", "latin1")],
  ])("%s", async (_, bytes) => expect(await pairs(bytes)).toBe("Zoë š€=1/20"));

  test.each([
    ["\xd0\xcf\x11\xe0\xa1\xb1", /old Excel file/],
    ["%PDF-1.7", /a PDF/],
    ["\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0", /not text/],
    ["i\0d\0,\0p\0", /line 1: it holds the control character "\\u0000"/],
    ["id,risk\r\nA\x1b[2J,0.1", /line 2: it holds the control character "\\u001b"/],
    ["<html><table><tr><td>0.1", /web page/],
    ["PK\x03\x04 cut short", /damaged/],
  ])("another format is named: %j", async (start, message) =>
    expect(await refusal(Buffer.from(start, "latin1"))).toMatch(message),
  );
});

describe("what is in doubt is refused, with its place", () => {
  test("the message gives place, cause and remedy", async () => {
    expect(await refusal("id,risk\n\nA,0.1\nB,5", { name: "samples.csv" })).toBe(
      'samples.csv, row 4: risk "5" is not between 0 and 1. For 5 percent, write 5% or 0.05.',
    );
  });

  test.each([
    ["", /holds no samples/],
    ["id,risk\n", /holds no samples/],
    ["5\n3", /row 1: risk "5"/],
    ["id,risk\nA,0", /row 2: risk "0" is 0/],
    ["id,risk\nA,100%", /row 2: risk "100%" is 1/],
    ["id,risk\nA,1e-400", /row 2: .* too near 0/],
    ["id,risk\nA,0.99999999999999999999", /row 2: .* too near it/],
    ["id,risk\nA,-0.1", /row 2: .* not between/],
    ["id,risk\nA,1/0", /row 2: .* not between/],
    ["id,risk\nA,<0.01", /row 2: .* not a number/],
    ["id,risk\nA,0.1\nB,", /row 3: the risk is empty/],
    ["id,risk\nA,0.1\n,0.2", /row 3: the id is empty/],
    ["id,risk\n,0.1\n,0.2", /column "id" is empty/],
    ["id,risk\nA,0.1\nB,0.1\nA,0.2", /row 4: id "A" is already in row 2/],
    ["id,risk\nZo\u00eb,0.1\nZoe\u0308,0.2", /row 3: .* already in row 2/],
    ["A,0.1\nA,0.2", /row 2: id "A" is already/],
    ["id,before,after\nA,0.1,0.2", /"before" and "after" could each hold the risks.*<column>/],
    ["id,risk,risk 2023\nA,0.1,0.2", /could each hold the risks/],
    ["0.1,0.2\n0.3,0.4", /columns 1 and 2 could each/],
    ["id,A,B,C\nrisk,0.1,0.2,0.3", /run across the page/],
    ["first,last,risk\nAl,Bo,0.1\nCy,Di,0.2", /could each hold the ids.*<idColumn>/],
    ["id,q\nA,0.9", /may not hold the chance of being defective/],
    ["id,risk,x\nA,,0.5\nB,,0.4", /row 2: the risk is empty/],
    ["id,risk,x\nA,5,0.5\nB,3,0.4", /row 2: risk "5"/],
    ["id,risk %\nA,0.05\nB,0.1", /headed as percentages/],
    ["p: 0.1, 0.2", /would be an id, but holds a risk/],
    ["0,05, 0,1", /would be an id, but holds a risk/],
    ["Jo Smith 0.05\nAnn 0.1", /row 2: blanks cut it into 2 cells/],
    ["id,risk x100\nA,0.5", /may not hold the chance/],
    ["id,sensitivity\nA,0.95", /no column holds risks/],
    ["Risks in percent\n\nid,risk\nA,0.5", /row 1: the title may give a scale/],
    [",%\nid,risk\nA,0.5", /row 1: the title may give a scale/],
    ["1,5%\n2,5%", /may be a decimal comma/],
    ["A 1,5%\nB 2,5%", /may be a decimal comma/],
    ["id,risk\nA,0,05", /row 2: a comma seems to cut the risk/],
    ["A,1,5%\nB,2,5%", /row 1: a comma seems to cut the risk/],
    ["id,risk %,note\nA,1,5,\nB,2,", /row 2: a comma seems to cut the risk/],
    ["1/10,000\n1/20,000", /row 1: a comma seems to cut the risk/],
    ["id,risk\nA,0.1%\nB;0,2%\nC,0.3%", /row 3: it seems to have another separator/],
    ["A,0.1%\nB;0,2%\nC,0.3%", /row 2: it seems to have another separator/],
    ["id,risk\nA;0,1%\nB;1,2%", /row 2: it seems to have another separator/],
    ["id,risk\nA,1%\nB\t1,5e-2\nC,3%", /row 3: it seems to have another separator/],
    ["id,risk\nA,1%\nB 0,2%\nC,3%", /row 3: it seems to have another separator/],
    ["id,risk %\nA,1\nB|2,5\nC,3", /row 3: it seems to have another separator/],
    ["risk %,id\n1,A\n2,5;B\n3,C", /row 3: it seems to have another separator/],
    ["Sample 7 0.1\nSample 9 0.2", /column 2 may hold the ids.*<idColumn=2>/],
    ["ï»¿id,risk\nA,0.1\nZoÃ«,0.2", /row 3: id "ZoÃ«" is garbled/],
    ["id,risk_lower,risk_upper\nA,0.1,0.2", /could each hold the risks/],
    ["id,risk\nA,0.1,B,0.2", /row 2: it has 4 cells/],
    ["A;150,5%\nB;120,5%", /row 1: risk "150,5%"/],
    ['id,risk\nA,0.1\n"B,0.2\nC,0.3', /row 3: a quotation mark/],
    ['id,risk,site\nA,0.1,"\nB,0.2,"\nC,0.3,x', /row 2: a quoted cell runs on/],
    ["id,risk\nA,0.1\nB,0.2\nTotal,0.3", /row 4: "Total" looks like a summary/],
    ["id,risk\nA,0.1\n# B,0.2", /row 3: .* commented out/],
    ["A,0.1\nid,risk\nB,0.2", /row 1: .* above the header/],
    ["id,risk\nA,\x1b[31m", /risk "\\u001b\[31m"/],
  ])("%j", async (text, message) => expect(await refusal(text)).toMatch(message));

  test.each([
    ["id,risk\nA,high risk\nB,0.1", 2],
    ["id,estimated risk\nA,high risk\nB,0.1", 2],
    ["name,value\nA,soon\nB,later\nC,0.1", 2],
    ["A,n/a\nB,0.1", 1],
    ["id,risk\n#a,5\nB,0.1", 2],
    ["id,risk\nB,0.1\n# 12,", 3],
    ["S1,0.1\n\nid,risk\nS2,0.1", 1],
    ["A,0.1\nB,0.1\n\nid,risk\nC,0.1", 1],
    ["A,0.1,low risk\nB,high risk,\nC,0.2,", 2],
    ["A,\nB,0.1", 1],
    ["A\nB,0.1\nC,0.2", 1],
    ["S1,soon\nS2,0.1", 1],
    ["A,O.05\nB,0.1", 1],
    ["A,5\nB,0.1\nC,0.2", 1],
    ["#DIV/0!\n0.1", 1],
    ["NA\n\n0.1\n0.2", 1],
    ["risk\n0.1\n#N/A\n0.2", 3],
    ["risk\n0.1\n\n0.2\n-\n0.3", 5],
  ])("a faulty sample never passes for a title, a header or a comment: %j", async (text, row) => {
    expect(await refusal(text)).toMatch(new RegExp(`^f, row ${row}: `));
  });
});

describe("options settle doubt", () => {
  const text = "first,last,before,after\nAl,A,0.5,0.05\nCy,B,0.5,0.125";
  test.each([
    [{ column: "after", idColumn: "last" }, AB],
    [{ column: "AFTER", idColumn: "2" }, AB],
    [{ column: "D", idColumn: "none" }, NUMBERED],
  ])("%j", async (options, expected) => expect(await pairs(text, options)).toBe(expected));

  test("a named column is confirmed", async () => {
    expect(await pairs("id,risk %\nA,0.5", { column: "risk %" })).toBe("A=1/200");
    expect(await pairs("id,q\nA,0.9", { column: "q" })).toBe("A=9/10");
  });

  test("a wrong choice is refused", async () => {
    expect(await refusal(text, { column: "risk" })).toMatch(
      /no column "risk".*"first", "last", "before" and "after"/,
    );
    expect(await refusal(text, { column: "3", idColumn: "before" })).toMatch(/both risks and ids/);
    expect(await refusal("id,p,p\nA,0.1,0.2", { column: "p" })).toMatch(/columns 2 and 3 are all called/);
    expect(await refusal(text, { sheet: "1" })).toMatch(/not a workbook/);
  });
});

describe("a typed list", () => {
  test.each(["0.05,0.125", " 5 %, 1/8,", "0,05; 0,125", "1 in 20 0.125", "0.05\n0.125"])("%j", (list) => {
    const { ids, p } = readRiskList(list);
    expect([ids, [...p.floats]]).toEqual([
      ["1", "2"],
      [0.05, 0.125],
    ]);
  });

  test.each([
    ["0.1,,0.2", /item 2: the risk is empty/],
    ["0.1,5", /item 2: risk "5"/],
    ["0,3", /item 1: a comma separates/],
    ["", /no samples/],
  ])("%j is refused", (list, message) => expect(() => readRiskList(list)).toThrow(message));
});

describe("properties", () => {
  const table = fc.record({
    thousandths: fc.array(fc.integer({ min: 1, max: 999 }), { minLength: 1, maxLength: 8 }),
    separator: fc.constantFrom(",", ";", "\t", "|", ", "),
    lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
    spelling: fc.constantFrom(
      (k) => `${k / 1000}`,
      (k) => `${k / 1000}`.replace(".", ","),
      (k) => `${k / 10}%`,
      (k) => `${k}/1000`,
      (k) => `${k}e-3`,
    ),
    header: fc.constantFrom([], [["id", "risk"]], [["Batch 7"], [], ["Sample", "P"]]),
    reversed: fc.boolean(),
  });
  const write = ({ thousandths, separator, lineEnd, spelling, header, reversed }, change = (rows) => rows) =>
    [...header, ...change(thousandths.map((k, at) => [`S-${at}`, spelling(k)]))]
      .map((row) =>
        (reversed ? row.toReversed() : row)
          .map((cell) => (cell.includes(separator[0]) ? `"${cell}"` : cell))
          .join(separator),
      )
      .join(lineEnd);

  test("every spelling of a table gives the same units", () =>
    fc.assert(
      fc.asyncProperty(table, async (saved) => {
        const { ids, p } = await readUnits(write(saved));
        expect(ids).toEqual(saved.thousandths.map((_, at) => `S-${at}`));
        expect(ids.map((_, unit) => p.exact(unit).mul(1000).valueOf())).toEqual(saved.thousandths);
      }),
      { numRuns: 500 },
    ));

  test("one spoilt risk is never passed over", () =>
    fc.assert(
      fc.asyncProperty(
        table,
        fc.nat(),
        fc.constantFrom("", "5", "0", "n/a", "#REF!", "about 0.1", "?"),
        async (saved, at, bad) => {
          const spoil = (rows) => rows.map(([id, risk], row) => [id, row === at % rows.length ? bad : risk]);
          fc.pre(saved.thousandths.length > 2);
          expect(await refusal(write(saved, spoil))).not.toMatch(/^read as/);
        },
      ),
      { numRuns: 500 },
    ));

  test("any text is read or refused, and never crashes", () => {
    const piece = fc.constantFrom(
      ...',;\t|"\n\n :#%[]{}',
      "0.1",
      "5",
      "id",
      "risk",
      "A",
      "1/3",
      "---",
      "sep=;",
    );
    return fc.assert(
      fc.asyncProperty(fc.array(piece, { maxLength: 20, size: "max" }), async (pieces) => {
        expect(await refusal(pieces.join(""))).toMatch(/^(read as|f[,:])/);
      }),
      { numRuns: 2000 },
    );
  });

  test("a repeat is found far past the rows that set the layout", async () => {
    const rows = Array.from({ length: 20_000 }, (_, at) => `S${at},0.1`);
    expect((await readUnits(rows.join("\n"))).ids).toHaveLength(20_000);
    expect(await refusal([...rows, "S12345,0.1"].join("\n"))).toMatch(
      /row 20001: id "S12345" is already in row 12346/,
    );
  });
});

// A worksheet is opened, sorted, filled in and saved by LibreOffice itself, through a macro in a profile of its own.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { findProgram, hasProgram } from "../../../../test/programs.js";
import { gpta, scratchFolder } from "../testing/gpta.js";

const cwd = scratchFolder();
const IDS = ["0261973069", "12345678901234567890", "1E5", "MARCH1", "=1+1", "Zoë", "3/4", "A, b"];
const WELLS = IDS.map((_, at) => `0${at + 1}`);
const CSV = { filter: "Text - txt - csv (StarCalc)", options: "44,34,76" };
const XLSX = { filter: "Calc MS Excel 2007 XML", options: "" };
const JOBS = [
  { from: "sheet.xlsx", to: "xlsx.xlsx", opened: XLSX, saved: XLSX },
  { from: "sheet.xlsx", to: "xlsx.csv", opened: XLSX, saved: CSV },
  { from: "sheet.csv", to: "csv.csv", opened: CSV, saved: CSV },
  { from: "sheet.csv", to: "csv.xlsx", opened: CSV, saved: XLSX },
];

const url = (name) => pathToFileURL(join(cwd, name)).href;

/** Sorts the rows by well, downwards, and calls the wells 01 and 02 positive. */
const MACRO = `
Function Setting(key, value)
  Dim made As New com.sun.star.beans.PropertyValue
  made.Name = key
  made.Value = value
  Setting = made
End Function

Sub FillIn(source, openedAs, openedWith, target, savedAs, savedWith)
  book = StarDesktop.loadComponentFromURL(source, "_blank", 0, Array(Setting("Hidden", True), Setting("FilterName", openedAs), Setting("FilterOptions", openedWith)))
  sheet = book.Sheets.getByIndex(0)
  Dim keys(0) As New com.sun.star.table.TableSortField
  keys(0).Field = 2
  keys(0).IsAscending = False
  sheet.getCellRangeByPosition(0, 1, 5, ${IDS.length}).sort(Array(Setting("SortFields", keys()), Setting("ContainsHeader", False)))
  For row = 1 To ${IDS.length}
    well = sheet.getCellByPosition(2, row).String
    sheet.getCellByPosition(3, row).String = IIf(well = "01" Or well = "02", "Positive", "neg")
  Next
  book.storeToURL(target, Array(Setting("FilterName", savedAs), Setting("FilterOptions", savedWith)))
  book.close(True)
End Sub

Sub Main
${JOBS.map(({ from, to, opened, saved }) => `FillIn("${url(from)}", "${opened.filter}", "${opened.options}", "${url(to)}", "${saved.filter}", "${saved.options}")`).join("\n")}
End Sub`;

function runMacro() {
  const office = (...args) =>
    spawnSync(
      findProgram("libreoffice"),
      [`-env:UserInstallation=${url("profile")}`, "--headless", "--norestore", ...args],
      { timeout: 80_000 },
    );
  office("--terminate_after_init");
  const library = join(cwd, "profile/user/basic/Standard");
  mkdirSync(library, { recursive: true });
  writeFileSync(
    join(library, "Module1.xba"),
    `<?xml version="1.0" encoding="UTF-8"?><script:module xmlns:script="http://openoffice.org/2000/script" script:name="Module1" script:language="StarBasic"><![CDATA[${MACRO}]]></script:module>`,
  );
  expect(office("macro:///Standard.Module1.Main").status).toBe(0);
}

test.skipIf(!hasProgram("libreoffice"))("a worksheet survives LibreOffice, in either format", () => {
  writeFileSync(
    join(cwd, "samples.json"),
    JSON.stringify(IDS.map((id, at) => ({ id, well: WELLS[at], risk: 0.1 }))),
  );
  const run = (...args) => gpta(["run", ...args], { cwd });
  run(
    "start",
    "run.json",
    "samples.json",
    "--procedure",
    "dorfman",
    "--pool-size",
    "2",
    "--out",
    "sheet.xlsx",
  );
  run("show", "run.json", "--out", "sheet.csv");
  runMacro();

  for (const saved of ["xlsx.csv", "csv.csv"]) {
    const rows = readFileSync(join(cwd, saved), "utf8").trim().split(/\r?\n/).slice(1);
    const shown = rows.map((row) => /^"?\w+-T\d"?,"?(.*?)"?,"?0\d/.exec(row)?.[1]);
    // In a CSV file, only an apostrophe keeps a formula from running.
    expect(shown).toEqual(
      IDS.toReversed().map((id) => (id === "=1+1" && saved === "csv.csv" ? `'${id}` : id)),
    );
  }
  for (const { to } of JOBS) {
    writeFileSync(join(cwd, `${to}.json`), readFileSync(join(cwd, "run.json")));
    const { stderr, json } = run("record", `${to}.json`, to, "--json");
    expect(stderr).toBe("Recorded 4 results: 1 positive and 3 negative.\n");
    expect(json().pending.map(({ ids }) => ids)).toEqual([[IDS[0]], [IDS[1]]]);
  }
});

// Writes a workbook whose cells are all text, so that a spreadsheet changes no id and runs no formula.
// write-excel-file 4.1 will not do: it drops control characters, which GS1 barcodes hold, and leaves `_x0041_`
// unguarded, which a spreadsheet shows as A. sheet.test.ts has such ids.
import { strToU8, zipSync } from "fflate";

/** A sheet to write. */
export interface Grid {
  /** One word. */
  readonly title: string;
  readonly header: readonly string[];
  /** The rows, in blocks that belong together. */
  readonly blocks: readonly (readonly (readonly string[])[])[];
  /** The column to fill in, and what to offer for it. */
  readonly input?: { readonly column: number; readonly choices: readonly string[] };
  readonly landscape?: boolean;
}

const PACKAGE: string = "http://schemas.openxmlformats.org/package/2006";
const RELATION: string = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const MAIN: string = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const SHEET_TYPE: string = "application/vnd.openxmlformats-officedocument.spreadsheetml";
const WIDEST_COLUMN: number = 60;

/** The places of the styles in {@link STYLES}. Each has the format 49, which is text. */
const STYLE = { plain: 1, shaded: 2, header: 3 } as const;
const STYLES: string = `<styleSheet ${MAIN}>
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>
<fill><patternFill patternType="solid"><fgColor rgb="FFE8E8E8"/></patternFill></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="4"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
<xf numFmtId="49" fontId="0" fillId="2" borderId="0" xfId="0" applyNumberFormat="1" applyFill="1"/>
<xf numFmtId="49" fontId="1" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/></cellXfs>
</styleSheet>`;

/** XML cannot hold most control characters, so a workbook writes them as `_x001B_`, and guards text that looks so. */
function escaped(text: string): string {
  return text
    .replace(
      /_(?=x[\da-f]{4}_)|(?![\t\n])[\p{Cc}\ufffe\uffff]/giu,
      (mark) => `_x${mark.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
    )
    .replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

function columnLetters(index: number): string {
  return (
    (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26))
  );
}

function rowXml(cells: readonly string[], number: number, style: number): string {
  const cell = (text: string, at: number): string => {
    const start = `<c r="${columnLetters(at)}${number}" s="${style}"`;
    return text === ""
      ? `${start}/>`
      : `${start} t="inlineStr"><is><t xml:space="preserve">${escaped(text)}</t></is></c>`;
  };
  return `<row r="${number}">${cells.map(cell).join("")}</row>`;
}

function sheetXml({ header, blocks, input, landscape }: Grid): string {
  const rows = [rowXml(header, 1, STYLE.header)];
  const widths = header.map((text) => Math.max(text.length, 8));
  blocks.forEach((block, at) => {
    for (const cells of block) {
      rows.push(rowXml(cells, rows.length + 1, at % 2 === 0 ? STYLE.plain : STYLE.shaded));
      for (const [column, text] of cells.entries()) widths[column] = Math.max(widths[column]!, text.length);
    }
  });
  const columns = widths.map(
    (width, at) =>
      `<col min="${at + 1}" max="${at + 1}" width="${Math.min(width + 3, WIDEST_COLUMN)}" customWidth="1"/>`,
  );
  const letters = input && columnLetters(input.column);
  const choices =
    input && rows.length > 1
      ? `<dataValidations count="1"><dataValidation type="list" allowBlank="1" sqref="${letters}2:${letters}${rows.length}"><formula1>"${input.choices.join()}"</formula1></dataValidation></dataValidations>`
      : "";
  return `<worksheet ${MAIN}><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>
<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>
<cols>${columns.join("")}</cols><sheetData>${rows.join("")}</sheetData>${choices}
<printOptions gridLines="1"/><pageSetup fitToHeight="0"${landscape ? ' orientation="landscape"' : ""}/></worksheet>`;
}

function relations(...targets: [type: string, path: string][]): string {
  const each = targets.map(
    ([type, path], at) => `<Relationship Id="rId${at + 1}" Type="${RELATION}/${type}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${PACKAGE}/relationships">${each.join("")}</Relationships>`;
}

export function workbookOf(grids: readonly Grid[]): Uint8Array {
  const paths = grids.map((_, at) => `worksheets/sheet${at + 1}.xml`);
  const each = (write: (title: string, at: number) => string): string =>
    grids.map(({ title }, at) => write(title, at)).join("");
  const parts = {
    "[Content_Types].xml": `<Types xmlns="${PACKAGE}/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
<Override PartName="/xl/workbook.xml" ContentType="${SHEET_TYPE}.sheet.main+xml"/>
${each((_, at) => `<Override PartName="/xl/${paths[at]}" ContentType="${SHEET_TYPE}.worksheet+xml"/>`)}
<Override PartName="/xl/styles.xml" ContentType="${SHEET_TYPE}.styles+xml"/></Types>`,
    "_rels/.rels": relations(["officeDocument", "xl/workbook.xml"]),
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATION}"><bookViews><workbookView/></bookViews>
<sheets>${each((title, at) => `<sheet name="${title}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`)}</sheets>
<definedNames>${each((title, at) => `<definedName name="_xlnm.Print_Titles" localSheetId="${at}">${title}!$1:$1</definedName>`)}</definedNames></workbook>`,
    "xl/_rels/workbook.xml.rels": relations(...paths.map((path): [string, string] => ["worksheet", path]), [
      "styles",
      "styles.xml",
    ]),
    "xl/styles.xml": STYLES,
    ...Object.fromEntries(grids.map((grid, at) => [`xl/${paths[at]}`, sheetXml(grid)])),
  };
  const bytes = (xml: string): Uint8Array =>
    strToU8(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${xml}`);
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, bytes(xml)])));
}

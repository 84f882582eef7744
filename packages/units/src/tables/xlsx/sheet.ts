import { format, isDateFormat, isPercentFormat } from "numfmt";
import { readNumber, UNCOMPUTED } from "../../samples/risk.js";
import type { Table } from "../table.js";
import { RichText, type Workbook } from "./workbook.js";
import { damaged, readXml } from "./xml.js";

/** A stored number as text: in full, not as rounded on screen, but with what its format says of its meaning. */
function numberText(stored: string, pattern: string | undefined): string {
  const value = Number(stored);
  // Excel stores 0.07 as 7.0000000000000007E-2; the shortest text of that float is what was typed.
  const plain = /^\d+$/.test(stored) || Number.isNaN(value) ? stored : String(value);
  if (pattern === undefined || /^(general|@)$/i.test(pattern)) return plain;
  try {
    if (isDateFormat(pattern)) return format("yyyy-mm-dd", value);
    if (isPercentFormat(pattern)) return percentText(value);
    // A quoted sign, as in 0.0"%", is shown without scaling the number.
    const sign = /[%‰]/.exec(pattern);
    if (sign) return plain + sign[0];
    // A format such as 000 or "S-"0000 makes an id of a whole number.
    return Number.isInteger(value) && /^[^.,#?/;]*$/.test(pattern) && !/e[+-]0/i.test(pattern)
      ? format(pattern, value)
      : plain;
  } catch {
    return plain;
  }
}

/** Moves the decimal point in the text: 0.07 × 100 is not 7 in floats. */
function percentText(value: number): string {
  const [digits, exponent] = value.toExponential().split("e");
  const shifted = `${digits}e${Number(exponent) + 2}`;
  const short = `${Number(shifted)}%`;
  return readNumber(short)?.text === readNumber(`${shifted}%`)?.text ? short : `${shifted}%`;
}

function columnIndex(reference: string): number {
  let column = 0;
  for (let at = 0; at < 3 && reference.charCodeAt(at) >= 65; at++)
    column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}

/** One sheet as a table. `onHidden` hears of each row that the spreadsheet hides. */
export function sheetTable(
  xml: string,
  { strings, formats }: Workbook,
  name: string,
  onHidden: (row: number) => void,
): Table {
  const cellText = (stored: string, type: string | undefined, style: number): string => {
    if (type === "b") return stored === "1" ? "TRUE" : "FALSE";
    if (type === undefined || type === "n") return numberText(stored, formats[style]);
    const text = type === "s" ? strings[Number(stored)] : stored;
    if (text === undefined) throw damaged(name);
    return text.trim();
  };
  return {
    name,
    rowWord: "row",
    each(visit) {
      const rich = new RichText();
      let cells: string[] = [];
      let [number, column, style] = [0, -1, 0];
      let [hidden, formula] = [false, false];
      let type: string | undefined;
      readXml(xml, name, {
        open(tag, attribute) {
          rich.open(tag);
          if (tag === "row") {
            number = Number(attribute("r") ?? number + 1);
            hidden = /^(1|true)$/.test(attribute("hidden") ?? "");
            [cells, column] = [[], -1];
          } else if (tag === "c") {
            const reference = attribute("r");
            column = reference ? columnIndex(reference) : column + 1;
            [type, style, formula] = [attribute("t"), Number(attribute("s") ?? 0), false];
          } else if (tag === "f") {
            formula = true;
          }
        },
        text: (text) => rich.text(text),
        close(tag) {
          rich.close(tag);
          if (tag === "c") {
            const stored = rich.take();
            const text =
              stored !== "" ? cellText(stored, type, style) : formula && type !== "str" ? UNCOMPUTED : "";
            while (text && cells.length < column) cells.push("");
            if (text) cells[column] = text;
          }
          if (tag !== "row" || cells.length === 0) return tag !== "sheetData";
          if (hidden) onHidden(number);
          return visit({ cells, number });
        },
      });
    },
  };
}

import { format, getFormatDateInfo, isDateFormat, isPercentFormat } from "numfmt";
import { readNumber, UNCOMPUTED } from "../../samples/risk.js";
import type { Table, Wanted } from "../table.js";
import { RichText, type Workbook } from "./workbook.js";
import { damaged, readXml } from "./xml.js";

type Calendar = Pick<Workbook, "from1904"> & Pick<Wanted, "serialDays">;

/** The days from the start of Excel's calendar of 1900 to that of 1904. */
const DAYS_TO_1904: number = 1462;

/** A day, a time or both, whichever the cell's format shows, in the notation of ISO 8601. */
function dateText(value: number, pattern: string, from1904: boolean): string {
  const { year, month, day, hours, minutes, seconds } = getFormatDateInfo(pattern);
  const hasDay = year || month || day;
  const date = hasDay ? format("yyyy-mm-dd", value + (from1904 ? DAYS_TO_1904 : 0)) : "";
  const time = hours || minutes || seconds ? format("hh:mm:ss", value).replace(/:00$/, "") : "";
  return `${date} ${time}`.trim();
}

/** A stored number as text: in full, not as rounded on screen, but with what its format says of its meaning. */
function numberText(stored: string, pattern: string | undefined, { from1904, serialDays }: Calendar): string {
  const value = Number(stored);
  // Excel stores 0.07 as 7.0000000000000007E-2; the shortest text of that float is what was typed.
  const plain = /^\d+$/.test(stored) || Number.isNaN(value) ? stored : String(value);
  if (pattern === undefined || /^(general|@)$/i.test(pattern)) return plain;
  try {
    if (isDateFormat(pattern))
      return serialDays ? format("yyyy-mm-dd", value) : dateText(value, pattern, from1904);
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
  { strings, formats, ...calendar }: Workbook & Calendar,
  name: string,
  onHidden: (row: number) => void,
): Table {
  const cellText = (stored: string, type: string | undefined, style: number): string => {
    if (type === "b") return stored === "1" ? "TRUE" : "FALSE";
    if (type === undefined || type === "n") return numberText(stored, formats[style], calendar);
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

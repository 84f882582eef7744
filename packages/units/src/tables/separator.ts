import { InputError } from "@gpta/core";
import { isRisk, readNumber } from "../samples/risk.js";
import { BLANKS, delimitedTable, NONE, WIDE_BLANKS } from "./delimited.js";
import { isRemark } from "./header-row.js";
import { idRank, riskRank } from "./header-words.js";
import { listTable, placeOf, type Row, sampleOf, type Table } from "./table.js";
import { MAX_COLUMNS, tooWide } from "./wide-rows.js";

/** These are seldom part of a cell, so they win even where a comma would give more numbers. */
export const SURE: readonly string[] = ["\t", ";", "|"];
const OTHERS: readonly string[] = [NONE, ",", ":", "=", WIDE_BLANKS, BLANKS];
const HEAD_LENGTH: number = 1 << 17;

/** How the first rows look with one separator. */
interface Trial {
  readonly separator: string;
  readonly rows: readonly Row[];
  /** The rows with a risk or a percentage. */
  readonly risks: readonly Row[];
  /** The rows with any number. */
  readonly numbers: readonly Row[];
}

/** What tells a header, in the two places where one settles the separator. */
export interface SeparatorRules {
  namesIds(header: string): boolean;
  /** The header among the rows above the first risk. */
  headerAbove(above: readonly Row[], first: Row): Row | undefined;
}

const RULES: SeparatorRules = {
  namesIds: (header) => idRank(header) > 1,
  headerAbove(above, first) {
    const row = above.findLast(
      (each) => !isRemark(each) || riskRank(each.cells[0]!) > 0 || each.cells.length > 1,
    );
    // A line that an empty row sets apart may be a title, which settles nothing.
    const settles =
      row && (row.cells.length > 1 || row.number === first.number - 1 || riskRank(row.cells[0]!) === 2);
    return settles ? row : undefined;
  },
};

function looksLikeRisk(cell: string): boolean {
  const reading = readNumber(cell);
  return reading !== undefined && (!reading.bare || isRisk(reading));
}

function attempt(head: string, separator: string): Trial {
  const rows: Row[] = [];
  try {
    delimitedTable(head, "", separator).each((row) => rows.push(row) < 100);
  } catch (error) {
    // Quotes that do not fit this separator count against it. The full reading reports them.
    if (!(error instanceof InputError)) throw error;
  }
  const numbers = rows.filter(({ cells }) => cells.some((cell) => readNumber(cell)));
  return { separator, rows, numbers, risks: numbers.filter(({ cells }) => cells.some(looksLikeRisk)) };
}

/** Whether a header splits into a name for risks and more, above rows with a number in that column. */
function hasHeader({ rows, numbers }: Trial, { namesIds }: SeparatorRules): boolean {
  return rows.some(({ cells, number }) => {
    const least = cells.some(namesIds) ? 1 : 2;
    const column = cells.length > 1 ? cells.findLastIndex((cell) => riskRank(cell) >= least) : -1;
    const below = numbers.filter((row) => row.number > number && readNumber(row.cells[column] ?? ""));
    return below.length * 2 > rows.filter((row) => row.number > number).length;
  });
}

/** `1,5%` on every row is either one and a half percent, or unit 1 at five percent. Only a header can tell. */
function settleComma(
  comma: Trial,
  trials: readonly Trial[],
  name: string,
  rules: SeparatorRules,
): Trial | undefined {
  const commasInNumbers = ({ cells }: Row): boolean => {
    const withComma = cells.filter((cell) => cell.includes(","));
    return withComma.length > 0 && withComma.every(looksLikeRisk);
  };
  const rival = trials.find(
    ({ separator, risks }) =>
      separator !== "," && risks.length === comma.risks.length && risks.every(commasInNumbers),
  );
  const first = comma.risks[0];
  if (!first || !rival) return undefined;
  const header = rules.headerAbove(
    comma.rows.filter((row) => row.number < first.number),
    first,
  );
  if (header) return header.cells.length > 1 ? comma : rival;
  throw new InputError(
    `${name}, row ${first.number}: the comma may be a decimal comma, or may separate two columns. ` +
      'Add a header line: "risk" for one column, "id,risk" for two.',
  );
}

function findSeparator(text: string, name: string, rules: SeparatorRules): string {
  const head = text.slice(0, HEAD_LENGTH);
  const trials = [...SURE, ...OTHERS]
    .filter((separator) => head.includes(separator))
    .map((separator) => attempt(head, separator))
    .filter(({ separator, rows }) => separator === NONE || rows.some(({ cells }) => cells.length > 1));
  const headed = trials.find((trial) => [...SURE, ","].includes(trial.separator) && hasHeader(trial, rules));
  if (headed) return headed.separator;
  const most = (kind: "risks" | "numbers"): number => Math.max(...trials.map((trial) => trial[kind].length));
  if (most("numbers") === 0) return trials.find(({ separator }) => separator !== NONE)?.separator ?? NONE;
  const kind = most("risks") * 2 >= most("numbers") ? "risks" : "numbers";
  const splits = ({ rows }: Trial): boolean =>
    rows.filter(({ cells }) => cells.length > 1).length * 2 >= rows.length;
  const sure = trials.find(
    (trial) => SURE.includes(trial.separator) && splits(trial) && trial[kind].length * 2 > most(kind),
  );
  if (sure) return sure.separator;
  const others = trials.filter(({ separator }) => !SURE.includes(separator));
  const best = [...others, ...trials].find((trial) => trial[kind].length === most(kind))!;
  const comma = others.find((trial) => trial.separator === "," && trial[kind].length === most(kind));
  return ((comma && settleComma(comma, others, name, rules)) ?? best).separator;
}

/** A single line of numbers is a list of risks, unless it is a numbered unit and its risk. */
function isList([row, ...more]: readonly Row[]): boolean {
  if (!row || more.length > 0) return false;
  const cells = row.cells.filter(Boolean);
  if (cells.length === 2 && /^0*[1-9]\d*$/.test(cells[0]!)) return false;
  return (
    cells.length > 1 &&
    readNumber(cells[0]!) !== undefined &&
    cells.filter((cell) => readNumber(cell)).length > 1
  );
}

/** The text as a table, with the separator that it declares, or else the one that `choose` finds. */
function tableOf(text: string, name: string, choose: () => string): Table {
  if (/^\s*<(\?xml|!doctype|html|table)/i.test(text.slice(0, 100))) {
    throw new InputError(
      `${name}: it is a web page or XML. Open it in a spreadsheet, and save it as CSV or xlsx.`,
    );
  }
  const declared = /^"?sep=([\t,;|:])"?(?=[\r\n])/i.exec(text);
  return declared
    ? delimitedTable(text.slice(declared[0].length), name, declared[1]!)
    : delimitedTable(text, name, choose());
}

/** A text file as a table, with the separator under which `score` rates its first rows highest. */
export function bestTable(
  text: string,
  name: string,
  score: (rows: readonly Row[], separator: string) => number,
  separators: readonly string[],
): Table {
  const head = text.slice(0, HEAD_LENGTH);
  const best = (): string => {
    const present = separators.filter((separator) => head.includes(separator));
    const scores = present.map((separator) => score(attempt(head, separator).rows, separator));
    return present[scores.indexOf(Math.max(...scores))] ?? NONE;
  };
  return tableOf(text, name, best);
}

/** A text file without risks as a table. Blanks do not separate here: "Sample 7" is one id. */
export function idTable(text: string, name: string): Table {
  const splitRows = (rows: readonly Row[]): number =>
    rows.filter((row) => row.cells.length > 1 && !isRemark(row)).length;
  const table = bestTable(text, name, splitRows, [NONE, ...SURE, ","]);
  const [only, ...more] = sampleOf(table);
  const isList = only && more.length === 0 && !only.cells.some((cell) => idRank(cell) > 1);
  return isList ? listTable(name, only.cells.filter(Boolean)) : table;
}

/** A text file of risks as a table, with the separator that it declares or that its first rows show. */
export function textTable(text: string, name: string, rules: SeparatorRules = RULES): Table {
  const table = tableOf(text, name, () => findSeparator(text, name, rules));
  const sample = sampleOf(table);
  if (isList(sample)) {
    const { cells } = sample[0]!;
    return listTable(name, cells.slice(cells.findIndex(Boolean), cells.findLastIndex(Boolean) + 1));
  }
  const units = table.separator === BLANKS ? sample.filter(({ cells }) => cells.some(looksLikeRisk)) : [];
  const uneven = units.find(({ cells }) => cells.length !== units[0]!.cells.length);
  if (uneven) {
    throw new InputError(
      `${placeOf(table, uneven.number)}: blanks cut it into ${uneven.cells.length} cells, but row ` +
        `${units[0]!.number} into ${units[0]!.cells.length}. Separate the columns by commas or tabs.`,
    );
  }
  const wide = sample.find(({ cells }) => cells.length > MAX_COLUMNS);
  if (wide) throw tooWide(placeOf(table, wide.number));
  return table;
}

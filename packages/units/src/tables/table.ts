/** One row of a file, with its cells trimmed. */
export interface Row {
  readonly cells: readonly string[];
  /** Its number as a spreadsheet shows it, from 1. */
  readonly number: number;
}

/** What every kind of file is read into. The rows are not kept: a million of them would fill the memory. */
export interface Table {
  /** What messages call it: the file, and the sheet if there are several. */
  readonly name: string;
  /** What messages call a row. */
  readonly rowWord: "row" | "item";
  /** What stands between the cells of a text file, where a stray one shifts the rest of its row. */
  readonly separator?: string;
  /** Whether the first row is the header or there is none, if the format tells. */
  readonly headed?: boolean;
  /** Sentences for the user on what the format holds beside these rows. */
  readonly notes?: readonly string[];
  /** Goes through the rows that are not empty, until `visit` returns false. */
  each(visit: (row: Row) => boolean): void;
}

/** What a reader looks for in a file, by which its separator or its sheet is told. */
export interface Wanted {
  readonly content: "samples" | "results" | "pools";
  inText(text: string): Table;
  /** Whether a sheet may be the one. */
  inSheet(table: Table): boolean;
  /** Read every date or time in a workbook as a day since 1900. The ids of the oldest stored runs were read so. */
  readonly serialDays?: boolean | undefined;
}

export interface OpenedTable {
  readonly table: Table;
  /** Sentences for the user on how the file was opened. */
  readonly notes: readonly string[];
  /** More of them, which are known once all rows are read. */
  laterNotes(): string[];
}

const SAMPLE_ROWS: number = 300;

/** The first rows, by which separators and columns are told. */
export function sampleOf(table: Table, count: number = SAMPLE_ROWS): Row[] {
  const rows: Row[] = [];
  table.each((row) => rows.push(row) < count);
  return rows;
}

/** Where a message points. */
export function placeOf(table: Table, row: number): string {
  return `${table.name}, ${table.rowWord} ${row}`;
}

export function cellOf(row: Row, column: number): string {
  return row.cells[column] ?? "";
}

export function filledCount(row: Row): number {
  return row.cells.filter(Boolean).length;
}

/** A list of risks as a table of one column. */
export function listTable(name: string, items: readonly string[]): Table {
  return {
    name,
    rowWord: "item",
    headed: false,
    each: (visit) => void items.every((item, at) => visit({ cells: [item.trim()], number: at + 1 })),
  };
}

// Where a table keeps its results and their ids. The run's own ids tell much that headers cannot.
import { InputError } from "@gpta/core";
import { NeedsOptionError } from "../errors.js";
import { SHEET } from "../sheets/sheet.js";
import { type Column, chosenBy, chosenColumn, columnsOf, labelOf } from "../tables/columns.js";
import { isRemark } from "../tables/header-row.js";
import { idRank, words } from "../tables/header-words.js";
import { filledCount, type Row, sampleOf, type Table } from "../tables/table.js";
import { listed } from "../text.js";
import { mayDateTests } from "./dates.js";
import type { RunIds } from "./ids.js";
import { namesInternalControl, namesValidity } from "./validity.js";
import { isResultWord, resultIn } from "./words.js";

export interface ResultColumns {
  /** The column of results: its header, its number from 1, or its letter. */
  readonly column?: string | undefined;
  /** The column of the tests' or the samples' ids, likewise. */
  readonly idColumn?: string | undefined;
}

export interface ResultLayout {
  readonly header: Row | undefined;
  readonly result: Column;
  /** Whether some results are in words, and not in signs or digits. */
  readonly inWords: boolean;
  /** The columns, such as "Status" or "IC", in which an instrument may disown a result. */
  readonly validity: readonly Column[];
  /** The column that says what each row measures, where a test has a row for each target and control. */
  readonly target: Column | undefined;
  /** The columns that may say when a test was made. */
  readonly dates: readonly Column[];
  /** The column that names each row's test, or its sample. */
  readonly id: Column;
  /** A further column, which names a sample of that test. */
  readonly sample: Column | undefined;
  /** The columns that mark one of a run's own sheets. */
  readonly own: { readonly run: number; readonly version: number; readonly isRecord: boolean } | undefined;
}

/** An export may start with many plates of other samples, or with rows that are still pending. */
const LAYOUT_ROWS: number = 2000;

const RESULT: string = "results?|outcomes?|interpretation|call|ergebnis|befund|resultat|resultado";
const RESULT_ALONE: RegExp = new RegExp(`^((test|final|overall|pool) ?)?(${RESULT})$`);
const RESULT_WORD: RegExp = new RegExp(`\\b(${RESULT})\\b`);
const LATER_RESULT: RegExp = /\b(re ?test(ed)?|repeat|re ?run|confirm\w*|corrected|amended)\b/;
const NOT_THE_RESULT: RegExp = /\b(previous|prior|expected|qc|date|time|id|by)\b/;
const TARGET: RegExp = /^(target|detector|analyte|gene|assay|test|channel)( name)?$/;

function namesNoResult(header: string = ""): boolean {
  return NOT_THE_RESULT.test(words(header)) || namesInternalControl(header);
}

function resultRank(header: string = ""): number {
  const text = words(header);
  return RESULT_ALONE.test(text) ? 2 : RESULT_WORD.test(text) && !namesNoResult(header) ? 1 : 0;
}

function namesIds(header: string = ""): boolean {
  return idRank(header) > 1 || /^(test|pool)( ?(id|no|nr|number|name))?$/.test(words(header));
}

/** Whether the row has an id of the run in one cell, and a result in another. */
function holdsResult({ cells }: Row, ids: RunIds): boolean {
  const isResult = (cell: string): boolean => cell !== "" && resultIn(cell) !== undefined;
  return cells.some(
    (cell, at) => ids.knows(cell) && cells.some((other, index) => index !== at && isResult(other)),
  );
}

export function holdsResultWord({ cells }: Row, ids: RunIds): boolean {
  return cells.some(isResultWord) && cells.some((cell) => ids.knows(cell));
}

/** The row that names the results and the ids, or else the one above the first id of the run. */
function findHeader(table: Table, rows: readonly Row[], ids: RunIds): Row | undefined {
  if (table.headed !== undefined) return table.headed ? rows[0] : undefined;
  const titled = rows.filter((row) => filledCount(row) > 1 && !row.cells.some(isResultWord));
  const named = titled.filter(({ cells }) => cells.some((cell) => resultRank(cell) > 0));
  const sure =
    named.find(({ cells }) => cells.some(namesIds)) ??
    named.find(({ cells }) => cells.some((cell) => resultRank(cell) === 2));
  if (sure) return sure;
  const first = rows.findIndex((row) => holdsResult(row, ids) || row.cells.some(isResultWord));
  return rows
    .slice(0, Math.max(first, 0))
    .findLast((row) => titled.includes(row) && !row.cells.some((cell) => ids.knows(cell)));
}

function theOnly(
  candidates: readonly Column[],
  what: string,
  option: "column" | "idColumn",
  name: string,
): Column | undefined {
  if (candidates.length <= 1) return candidates[0];
  throw new NeedsOptionError(
    `${name}: columns ${listed(candidates.map(labelOf))} could each hold the ${what}.`,
    {
      purpose: "To choose one",
      option,
    },
  );
}

function findResultColumn(columns: readonly Column[], name: string): Column {
  const anyResult = ({ cells }: Column): boolean =>
    cells.some((cell) => (resultIn(cell) ?? "pending") !== "pending");
  const onlyResults = (column: Column): boolean => anyResult(column) && column.cells.every(resultIn);
  const ranked = (rank: number): Column[] => columns.filter(({ header }) => resultRank(header) === rank);
  const unnamed = ranked(0).filter(({ header }) => !namesNoResult(header));
  const isBarePair = columns.length <= 2 && columns.every(({ header }) => header === undefined);
  const choices = [
    ranked(2).filter(({ cells }) => cells.some(isResultWord)),
    ranked(2).filter(anyResult),
    ranked(1).filter(anyResult),
    ranked(2).slice(0, 1),
    unnamed.filter(({ cells }) => cells.some(isResultWord)),
    // Under another header or among many columns, a dash, a 1 or a TRUE may be anything.
    unnamed.filter((column) => onlyResults(column) && (column.cells.includes("+") || isBarePair)),
    ranked(1),
    isBarePair ? columns.slice(-1) : [],
  ];
  const best = choices.find((choice) => choice.length > 0) ?? [];
  // A retest may overrule the first result, and a twin belongs to a second list beside the first.
  const isRival = (other: Column): boolean =>
    (LATER_RESULT.test(words(other.header ?? "")) && other.cells.some(isResultWord)) ||
    (resultRank(other.header) > 0 && best.some(({ header }) => header === other.header));
  const candidates = columns.filter((other) => best.includes(other) || isRival(other));
  const column = theOnly(candidates, "results", "column", name);
  if (column) return column;
  throw new NeedsOptionError(
    `${name}: no column holds results, such as positive or negative. The columns are ${listed(columns.map(labelOf))}.`,
    { purpose: "To choose one", option: "column" },
  );
}

/** Every run has a T1, so only the samples beside the tests can show that a file is of another day. */
function checkNoStrangers(named: readonly Column[], test: Column, ids: RunIds, name: string): void {
  const namesSamples = (header: string): boolean =>
    idRank(header) === 3 || /\b(bar ?code|accession|patient|donor)/.test(words(header));
  const strangers = named.find(
    ({ header, cells }) =>
      namesSamples(header!) && cells.length > 0 && !cells.some((cell) => ids.knows(cell)),
  );
  if (!strangers) return;
  throw new NeedsOptionError(
    `${name}: column ${labelOf(strangers)} names no sample of this run, so the file may be of another run.`,
    { purpose: "To go by the tests' ids alone", option: "idColumn", value: chosenBy(test) },
  );
}

/** A column of tests, a column of samples, or both. Headers come first: a well or a row's number may look like an id. */
function findIdColumns(
  columns: readonly Column[],
  ids: RunIds,
  name: string,
): Pick<ResultLayout, "id" | "sample"> {
  const named = columns.filter(({ header }) => namesIds(header));
  const isPlace = ({ header }: Column): boolean =>
    named.length > 0 && header !== undefined && idRank(header) === 1;
  const holding = columns.filter(
    (column) => column.cells.some((cell) => ids.knows(cell)) && !isPlace(column),
  );
  const candidates = holding.some((column) => named.includes(column))
    ? holding.filter((column) => named.includes(column))
    : holding;
  const different = candidates.filter(
    ({ cells }, at) => !candidates.slice(0, at).some((other) => other.cells.join() === cells.join()),
  );
  const ofTests = different.filter(({ cells }) => cells.some((cell) => ids.test(cell)));
  const test = theOnly(ofTests, "tests' ids", "idColumn", name);
  const sample = theOnly(
    different.filter((column) => column !== test),
    "samples' ids",
    "idColumn",
    name,
  );
  if (test && !sample) checkNoStrangers(named, test, ids, name);
  const id = test ?? sample ?? named[0];
  if (id) return { id, sample: test && sample };
  throw new InputError(
    `${name}: it names no test and no sample of this run. Put a test's id or a sample's id beside each result.`,
  );
}

function ownLayout(
  header: Row,
  columns: readonly Column[],
): Pick<ResultLayout, "result" | "id" | "sample" | "own"> | undefined {
  const [test, sample, result, run, version] = [
    SHEET.test,
    SHEET.sample,
    SHEET.result,
    SHEET.run,
    SHEET.version,
  ].map((name) => columns.find((column) => words(column.header!) === words(name)));
  const id = test ?? sample;
  if (!id || !result || !run || !version) return undefined;
  const isRecord = !test && header.cells.includes("flags");
  return {
    result,
    id,
    sample: test && sample,
    own: { run: run.index, version: version.index, isRecord },
  };
}

export function findResultLayout(table: Table, ids: RunIds, choice: ResultColumns): ResultLayout {
  const { name } = table;
  const rows = sampleOf(table, LAYOUT_ROWS);
  if (rows.length === 0)
    throw new InputError(`${name}: it is empty. Put a test's id or a sample's id beside each result.`);
  const header = findHeader(table, rows, ids);
  const data = rows.filter(
    (row) =>
      row.number > (header?.number ?? -1) && !isRemark(row) && row.cells.join() !== header?.cells.join(),
  );
  const columns = columnsOf(header, data);
  const own = header && ownLayout(header, columns);
  const chosenResult =
    choice.column === undefined ? own?.result : chosenColumn(columns, choice.column, "column", name);
  const chosenId =
    choice.idColumn === undefined ? undefined : chosenColumn(columns, choice.idColumn, "idColumn", name);
  const result =
    chosenResult ??
    findResultColumn(
      columns.filter((column) => column !== chosenId),
      name,
    );
  if (result === chosenId)
    throw new InputError(`${name}: column ${labelOf(result)} cannot hold both results and ids.`);
  const { id, sample } = chosenId
    ? { id: chosenId, sample: undefined }
    : (own ??
      findIdColumns(
        columns.filter((column) => column !== result),
        ids,
        name,
      ));
  // The further columns of our own sheets came with the samples, and say nothing of a test.
  const further = own ? [] : columns.filter((column) => ![result, id, sample].includes(column));
  return {
    header,
    result,
    id,
    sample,
    inWords: result.cells.some(isResultWord),
    validity: further.filter((column) => namesValidity(column.header ?? "")),
    target: further.find(
      (column) =>
        TARGET.test(words(column.header ?? "")) &&
        column.cells.some(namesInternalControl) &&
        !column.cells.every(namesInternalControl),
    ),
    dates: further.filter((column) => mayDateTests(column.header ?? "")),
    own: own?.own,
  };
}

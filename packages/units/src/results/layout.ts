// Where a table keeps its results and their ids. The run's own ids tell much that headers cannot.
import { InputError } from "@gpta/core";
import { NeedsOptionError } from "../errors.js";
import type { CtOptions, LabRun } from "../run/model.js";
import { SHEET } from "../sheets/sheet.js";
import { type Column, chosenBy, chosenColumn, columnsOf, labelOf } from "../tables/columns.js";
import { isRemark } from "../tables/header-row.js";
import { idRank, words } from "../tables/header-words.js";
import { wellIn } from "../tables/plates.js";
import { filledCount, type Row, sampleOf, type Table } from "../tables/table.js";
import { listed } from "../text.js";
import {
  holdsTargets,
  type Measure,
  measureOf,
  namesCt,
  namesIds,
  namesInternalControl,
  namesWell,
  type Role,
  resultRank,
  roleOf,
} from "./columns.js";
import type { RunIds } from "./ids.js";
import { isSameTarget, isUnfamiliar } from "./targets.js";
import { isResultWord, resultIn } from "./words.js";

export interface ResultColumns extends CtOptions {
  /** The column of results: its header, its number from 1, or its letter. */
  readonly column?: string | undefined;
  /** The column of the tests' or the samples' ids, likewise. */
  readonly idColumn?: string | undefined;
  /** Columns that the lab declares to have no bearing on the results. */
  readonly ignoreColumns?: readonly string[] | undefined;
}

export interface ResultLayout {
  readonly header: Row | undefined;
  /** The column that names each row's test, or its sample. Results that come by well need none. */
  readonly id: Column | undefined;
  /** A further column, which names a sample of that test. */
  readonly sample: Column | undefined;
  /** Every column in which a control may be named. */
  readonly names: readonly Column[];
  readonly measures: readonly Measure[];
  /** The other columns, each with its meaning. */
  readonly others: readonly (Column & { readonly role: Role })[];
  /** The columns of results that the user's choice of another has ruled out. */
  readonly overruled: readonly Measure[];
  /** The columns that mark one of a run's own sheets. */
  readonly own: OwnSheet | undefined;
}

interface OwnSheet extends Readonly<Record<"id" | "result" | "run" | "version", Column>> {
  readonly sample: Column | undefined;
  readonly isRecord: boolean;
}

export const PUT_AN_ID: string = "Put a test's id or a sample's id beside each result.";

/** An export may start with many plates of other samples, or with rows that are still pending. */
const LAYOUT_ROWS: number = 2000;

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

/** Whether one cell names results or Ct values, and another names ids or wells. */
export function headsResults({ cells }: Row): boolean {
  return (
    cells.some((cell) => resultRank(cell) > 0 || namesCt(cell)) &&
    cells.some((cell) => namesIds(cell) || namesWell(cell)) &&
    !cells.some((cell) => isResultWord(cell) && !namesWell(cell))
  );
}

/** The row that names the results and the ids, or else the one above the first id of the run. */
function findHeader(table: Table, rows: readonly Row[], ids: RunIds): Row | undefined {
  if (table.headed !== undefined) return table.headed ? rows[0] : undefined;
  const isTitled = (row: Row): boolean => filledCount(row) > 1 && !row.cells.some(isResultWord);
  const sure =
    rows.find((row) => filledCount(row) > 1 && headsResults(row)) ??
    rows.find(
      (row) => row.cells.some((cell) => resultRank(cell) === 2 && !cell.endsWith(":")) && isTitled(row),
    );
  if (sure) return sure;
  const namesOne = ({ cells }: Row): boolean => cells.some((cell) => ids.knows(cell) || ids.otherLabel(cell));
  const first = rows.findIndex((row) => holdsResult(row, ids) || row.cells.some(isResultWord));
  const above = rows.slice(0, Math.max(first < 0 ? rows.findIndex(namesOne) : first, 0));
  // Above bare pairs, "Date: 2026-03-02" is a remark.
  return above.findLast(
    (row) =>
      isTitled(row) && !namesOne(row) && !row.cells.some((cell) => /^\d+[-./:]\d|^(fail|abort)/i.test(cell)),
  );
}

function theOnly(candidates: readonly Column[], what: string, name: string): Column | undefined {
  if (candidates.length <= 1) return candidates[0];
  throw new NeedsOptionError(
    `${name}: columns ${listed(candidates.map(labelOf))} could each hold the ${what}.`,
    {
      purpose: "To choose one",
      option: "idColumn",
    },
  );
}

/** Every run has a T1, so where tests have no label, the samples beside them may show that a file is of another day. */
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
    named.length > 0 && header !== undefined && (idRank(header) === 1 || namesWell(header));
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
  const test = theOnly(ofTests, "tests' ids", name);
  const sample = theOnly(
    different.filter((column) => column !== test),
    "samples' ids",
    name,
  );
  if (test && !sample && !test.cells.some((cell) => ids.isLabelled(cell)))
    checkNoStrangers(named, test, ids, name);
  const ofAnotherRun = columns.find(({ cells }) => cells.some((cell) => ids.otherLabel(cell)));
  const id = test ?? sample ?? ofAnotherRun ?? named.find(({ cells }) => cells.length > 0) ?? named[0];
  return { id, sample: test && sample };
}

function ownSheet(columns: readonly Column[]): OwnSheet | undefined {
  const [test, sample, result, run, version] = [
    SHEET.test,
    SHEET.sample,
    SHEET.result,
    SHEET.run,
    SHEET.version,
  ].map((name) => columns.find(({ header = "" }) => words(header) === words(name)));
  const id = test ?? sample;
  if (!id || !result || !run || !version) return undefined;
  const isRecord = !test && columns.some(({ header }) => header === "flags");
  return { id, sample: test && sample, result, run, version, isRecord };
}

/** The columns that someone has added to one of our sheets. The rest came with the samples, and say nothing of a test. */
function addedColumns(columns: readonly Column[], own: OwnSheet, run: LabRun): Column[] {
  const known = [
    ...Object.values(SHEET),
    "pool",
    "plate",
    "well",
    ...run.columns.flatMap((name) => [name, `${name} (lab)`]),
  ];
  const names = new Set(known.map(words));
  return own.isRecord ? [] : columns.filter(({ header = "" }) => !names.has(words(header)));
}

/** The column that the user names holds Ct values if it is headed so or holds such numbers, and else calls. */
function chosenMeasure(column: Column, found: Measure | undefined): Measure {
  const holdsCts = column.cells.some((cell) => /^\d\d([.,]\d+)?$/.test(cell));
  return found ?? { ...column, holds: holdsCts ? "ct" : "call", target: "" };
}

/** The measures that stand beside the chosen one: internal controls, and what else is known of the same target. */
function keptBeside(chosen: Measure, { control }: CtOptions): (other: Measure) => boolean {
  return ({ holds, target }) =>
    namesInternalControl(target) ||
    isSameTarget(target, control) ||
    (holds !== chosen.holds &&
      (target === "" || chosen.target === "" || isSameTarget(target, chosen.target)));
}

function checkMeasures(measures: readonly Measure[], columns: readonly Column[], name: string): void {
  const twins = measures.filter(({ header }, at) =>
    measures.some((other, index) => index !== at && other.header === header),
  );
  // A twin belongs to a second list beside the first.
  if (twins.length > 0) {
    throw new NeedsOptionError(
      `${name}: columns ${listed(twins.map(({ index }) => String(index + 1)))} could each hold the results.`,
      { purpose: "To choose one", option: "column" },
    );
  }
  if (measures.some(({ holds, target }) => holds !== "amplification" && !namesInternalControl(target)))
    return;
  throw new NeedsOptionError(
    `${name}: no column holds results, such as positive or negative, or Ct values. The columns are ${listed(columns.map(labelOf))}.`,
    { purpose: "To choose one", option: "column" },
  );
}

/** Gives each column its role. Without a header that names the rows' targets, the cells may show them. */
function withRoles(columns: readonly Column[], isTarget: (name: string) => boolean): ResultLayout["others"] {
  const all = columns.map((column) => ({
    ...column,
    role: column.header === undefined && column.cells.some(wellIn) ? "well" : roleOf(column),
  }));
  if (all.some(({ role }) => role === "target")) return all;
  const targets = all.find((column) => column.role === "unknown" && holdsTargets(column, isTarget));
  return all.map((column) => (column === targets ? { ...column, role: "target" } : column));
}

/** Where each target has its own row, the "Lab" of a lone column "Lab result" names none. */
function byRowTargets(
  measures: readonly Measure[],
  others: ResultLayout["others"],
  choice: CtOptions,
): readonly Measure[] {
  const [only, second] = measures.filter(({ holds }) => holds !== "amplification");
  const hasSeveral = others.some(({ role, cells }) => role === "target" && new Set(cells).size > 1);
  if (second || !hasSeveral || !isUnfamiliar(only!.target, choice)) return measures;
  return measures.map((measure) => ({ ...measure, target: "" }));
}

/** Finds the header, and gives every column its meaning. */
export function findResultLayout(
  table: Table,
  run: LabRun,
  ids: RunIds,
  choice: ResultColumns,
): ResultLayout {
  const { name } = table;
  const rows = sampleOf(table, LAYOUT_ROWS);
  if (rows.length === 0) throw new InputError(`${name}: it is empty. ${PUT_AN_ID}`);
  const header = findHeader(table, rows, ids);
  const data = rows.filter(
    (row) =>
      row.number > (header?.number ?? -1) && !isRemark(row) && row.cells.join() !== header?.cells.join(),
  );
  const all = columnsOf(header, data);
  const choose = (option: "column" | "idColumn"): Column | undefined =>
    choice[option] === undefined ? undefined : chosenColumn(all, choice[option], option, name);
  const own = ownSheet(all);
  const [chosen, chosenId] = [choose("column") ?? own?.result, choose("idColumn")];
  if (chosen && chosen === chosenId)
    throw new InputError(`${name}: column ${labelOf(chosen)} cannot hold both results and ids.`);
  const ignored = choice.ignoreColumns?.map((each) => chosenColumn(all, each, "ignoreColumns", name)) ?? [];
  const columns = (own ? addedColumns(all, own, run) : all).filter(
    (column) => ![chosen, chosenId, ...ignored].includes(column),
  );

  const isTarget = (text: string): boolean =>
    isSameTarget(text, choice.target) || isSameTarget(text, choice.control);
  // A control may be called "NEG", and a sample "1".
  const holdsIds = ({ header, cells }: Column): boolean =>
    (namesIds(header) && resultRank(header) === 0) || cells.some((cell) => ids.test(cell) && !resultIn(cell));
  const found = columns.flatMap((column) =>
    holdsIds(column) || ["kind", "target", "dye", "well"].includes(roleOf(column))
      ? []
      : (measureOf(column, isTarget) ?? []),
  );
  const isBarePair = all.length <= 2 && !header;
  const main = chosen ?? (found.length === 0 && isBarePair ? columns.at(-1) : undefined);
  const first = main && chosenMeasure(main, own ? undefined : measureOf(main, isTarget));
  const kept = first && choice.column !== undefined ? found.filter(keptBeside(first, choice)) : found;
  const measures = first ? [own ? { ...first, holds: "call" as const } : first, ...kept] : kept;
  checkMeasures(measures, all, name);

  const rest = columns.filter(({ index }) => ![...measures, ...found].some((other) => other.index === index));
  const { id, sample } = chosenId
    ? { id: chosenId, sample: undefined }
    : (own ?? findIdColumns(rest, ids, name));
  const others = withRoles(
    rest.filter((column) => column !== id && column !== sample),
    isTarget,
  );
  if (!id && !others.some(({ role }) => role === "well"))
    throw new InputError(`${name}: it names no test and no sample of this run. ${PUT_AN_ID}`);
  return {
    header,
    id,
    sample,
    names: [...new Set([id ?? [], sample ?? [], rest.filter(({ header }) => namesIds(header))].flat())],
    measures: byRowTargets(measures, others, choice),
    others,
    overruled: found.filter((measure) => !kept.includes(measure)),
    own,
  };
}

// What one row of a file of results is about: a test, a sample, a control, or nothing of ours.
import type { Fault } from "../errors.js";
import type { LabRun, ResultEntry, Test } from "../run/model.js";
import { repeatsHeader } from "../samples/rows.js";
import type { Column } from "../tables/columns.js";
import { type ControlKind, controlKind, wellIn } from "../tables/plates.js";
import { cellOf, filledCount, type Row } from "../tables/table.js";
import { quoted } from "../text.js";
import type { Role } from "./columns.js";
import { holdsFragileId, type RunIds } from "./ids.js";
import { headsResults, holdsResultWord, type ResultLayout } from "./layout.js";
import { ctIn, isResultWord, resultIn } from "./words.js";

/** What a row is about. */
export type Subject = Pick<ResultEntry, "test" | "sample">;

export interface SubjectRow {
  readonly kind: "subject";
  readonly subject: Subject;
  /** Whether the row shows by itself which run it is of. Every run has a T3. */
  readonly showsRun: boolean;
  /** The id as the row has it, where that is not quite the sample's. */
  readonly respelled?: string | undefined;
}

export type ResultRow =
  | SubjectRow
  | { readonly kind: "control"; readonly name: string; readonly control: ControlKind }
  /** A well of one of the run's plates that was left for controls, and has no name. */
  | { readonly kind: "control-well"; readonly plate: string; readonly well: string }
  /** A result of something that is not in the run. */
  | ({ readonly kind: "unknown"; readonly id: string } & Fault)
  /** A line of text above, below or between the rows. */
  | { readonly kind: "remark" }
  | { readonly kind: "heading" | "unused" }
  | ({ readonly kind: "fault" } & Fault);

export interface RowContext {
  readonly run: LabRun;
  readonly ids: RunIds;
  readonly layout: ResultLayout;
  /** The plate that the whole file is of, if that is known. */
  readonly plate: string | undefined;
  readonly sameRun: boolean;
}

function fault(cause: string): ResultRow {
  return { kind: "fault", cause };
}

/** The row's cell in the first column that has this role. */
export function cellIn(row: Row, { others }: ResultLayout, role: Role): string {
  const column = others.find((other) => other.role === role);
  return column ? cellOf(row, column.index) : "";
}

/** Whether the row gives a result. An empty Ct is one, but only beside an id. */
function isMeasured(row: Row, { measures }: ResultLayout): boolean {
  return measures.some(({ holds, index }) => {
    const cell = cellOf(row, index);
    if (holds === "ct") return cell !== "" && ctIn(cell, undefined) !== undefined;
    return holds === "call" && (resultIn(cell) ?? "pending") !== "pending";
  });
}

function hasSignal(row: Row, { measures }: ResultLayout): boolean {
  return measures.some(({ holds, index }) =>
    holds === "ct"
      ? ctIn(cellOf(row, index), undefined) !== null
      : resultIn(cellOf(row, index)) === "positive",
  );
}

/** The row's test, with the sample that stands beside it, so that the run can check that the test holds it. */
function testSubject(test: Test, beside: string, mayBeRewritten: boolean, ids: RunIds): Subject {
  if (beside === "" || ids.test(beside) === test) return { test: test.id };
  const asWritten = mayBeRewritten && holdsFragileId(test) ? undefined : beside;
  return { test: test.id, sample: ids.sample(beside) ?? asWritten };
}

/** Why the row's cells may not stand in their columns. */
function shapeFault(row: Row, { header, measures, own }: ResultLayout, isText: boolean): string | undefined {
  if (!header) return undefined;
  const { cells } = row;
  const cutsCt = ({ holds, index }: (typeof measures)[number]): boolean =>
    holds === "ct" && /^\d+,\d+$/.test(`${cells[index]},${cells[index + 1]}`);
  if (isText && cells.length > header.cells.length && measures.some(cutsCt))
    return "a comma seems to cut a Ct in two. Write it with a decimal point.";
  // Only an empty Ct is a result, so only there could a row that was cut short give a wrong one.
  if (isText && !own && measures.every(({ holds, index }) => holds !== "call" || index >= cells.length)) {
    if (measures.some(({ holds, index }) => holds === "ct" && index >= cells.length))
      return "it ends before its Ct, so the file may be cut short. Export it again, or write Undetermined.";
  }
  if (isText && cells.slice(header.cells.length).some(Boolean))
    return `it has ${cells.length} cells, but the header has ${header.cells.length}. Name every column in the header.`;
  return undefined;
}

/** The plate that the row is of, if the file says. A bare number names one only in a file that is vouched for. */
function plateOf(row: Row, { ids, layout, plate, sameRun }: RowContext): string | undefined {
  const cell = cellIn(row, layout, "plate");
  if (cell === "") return plate;
  const isOfARun = /^(.+-)?P\d+$/i.test(cell) || ids.numberedPlate(cell) !== undefined;
  const numbered = sameRun || plate !== undefined ? ids.numberedPlate(cell) : undefined;
  return ids.platesIn(cell)[0] ?? numbered ?? (isOfARun ? undefined : plate);
}

function readByWell(row: Row, well: string, context: RowContext): ResultRow {
  const { run, ids, layout } = context;
  const plate = plateOf(row, context);
  if (plate === undefined) {
    const cell = cellIn(row, layout, "plate");
    const example = [...ids.plates.keys()].at(-1)!;
    return cell === ""
      ? {
          kind: "fault",
          cause: `well ${well} has no test's id, and the file names no plate of this run, such as ${example}.`,
          remedy: { purpose: "To name the plate", option: "plate" },
        }
      : {
          kind: "unknown",
          id: `${cell} ${well}`,
          cause: `${quoted(cell)} is no plate of this run. Its plates are named like ${example}.`,
        };
  }
  const test = ids.plates.get(plate)!.get(well);
  if (test) return { kind: "subject", subject: { test: test.id }, showsRun: true };
  const { plate: size = 96, controlWells = 2 } = run.options;
  const place = (well.charCodeAt(0) - 65) * (size === 96 ? 12 : 24) + Number(well.slice(1));
  if (place > size - controlWells && place <= size) return { kind: "control-well", plate, well };
  if (!hasSignal(row, layout)) return { kind: "unused" };
  return {
    kind: "unknown",
    id: well,
    cause: `well ${well} of ${plate} has a signal, but holds no test, so the plate may be turned or loaded otherwise. If it is a control, name it.`,
  };
}

/** Why a test's name and its well do not agree. A test may stand in a spare well, but not in another test's. */
function wellFault(row: Row, test: Test, context: RowContext): string | undefined {
  const well = wellIn(cellIn(row, context.layout, "well"));
  const other = well && test.plate ? context.ids.plates.get(test.plate)!.get(well) : undefined;
  return other && other !== test && (plateOf(row, context) ?? test.plate) === test.plate
    ? `${test.id} stands in ${well} here, but the worksheet has it in ${test.well}, and ${other.id} in ${well}. Check how the plate was loaded.`
    : undefined;
}

function readKnown(row: Row, id: string, context: RowContext): ResultRow {
  const { ids, layout } = context;
  if (ids.isAmbiguous(id))
    return fault(
      `${quoted(id)} is your name for a pool, and also another test or a sample. Give the test's full id.`,
    );
  const test = ids.test(id);
  if (!test) {
    const respelled = ids.exactSample(id) ? undefined : id;
    return { kind: "subject", subject: { sample: ids.sample(id) }, showsRun: true, respelled };
  }
  const plate = cellIn(row, layout, "plate");
  if (!ids.isLabelled(id) && /.-P\d+$/.test(plate) && ids.plates.size > 0 && ids.platesIn(plate).length === 0)
    return { kind: "unknown", id: `${plate} ${id}`, cause: `${quoted(plate)} is no plate of this run.` };
  const cause = wellFault(row, test, context);
  if (cause) {
    const remedy = {
      purpose: "If the names are right, to pass over the wells",
      option: "ignoreColumns",
    } as const;
    return { kind: "fault", cause, remedy };
  }
  // Our own sheet names its run and its test, so there it does no harm if a spreadsheet has rewritten an id.
  const mayBeRewritten =
    layout.own !== undefined && resultIn(cellOf(row, layout.own.result.index)) !== "withdrawn";
  const subject = testSubject(
    test,
    layout.sample ? cellOf(row, layout.sample.index) : "",
    mayBeRewritten,
    ids,
  );
  const showsRun =
    ids.isLabelled(id) ||
    subject.sample !== undefined ||
    (layout.own !== undefined && cellOf(row, layout.own.run.index) !== "") ||
    ids.platesIn(cellIn(row, layout, "plate")).length > 0;
  return { kind: "subject", subject, showsRun };
}

/** The control that the row's name or its kind shows it to be. Whichever says what it must give prevails. */
function controlIn(row: Row, layout: ResultLayout, byName: boolean): ResultRow | undefined {
  const columns: Column[] = [
    ...(byName ? layout.names : []),
    ...layout.others.filter(({ role }) => role === "kind"),
  ];
  const controls = columns.flatMap(({ index }) => {
    const [name, control] = [cellOf(row, index), controlKind(cellOf(row, index))];
    // "Water" is a kind of sample.
    const isSample = !layout.names.some((column) => column.index === index) && /^wa[ts]+er$/i.test(name);
    return control && !isSample ? [{ kind: "control", name, control } as const] : [];
  });
  return controls.find(({ control }) => control === "positive" || control === "negative") ?? controls[0];
}

function readUnknown(row: Row, id: string, context: RowContext): ResultRow {
  const { run, ids, layout } = context;
  const label = ids.otherLabel(id);
  if (label !== undefined) {
    const ours = run.label === undefined ? "has no label" : `is ${quoted(run.label)}`;
    return {
      kind: "unknown",
      id,
      cause: `${quoted(id)} is of the run ${quoted(label)}, but this run ${ours}.`,
    };
  }
  const well = wellIn(cellIn(row, layout, "well"));
  if (!isMeasured(row, layout) && !well) {
    if (holdsResultWord(row, ids))
      return fault("it seems to hold a result, but not in the columns of the other rows.");
    return { kind: "remark" };
  }
  // It may be a replicate or a rerun, so it is never passed over as a stranger.
  const meant = ids.testWithin(id);
  if (meant)
    return fault(
      `${quoted(id)} seems to be a test of ${meant.id}. If it is, name it ${run.label}-${meant.id}. If not, delete this row.`,
    );
  if (id !== "") return { kind: "unknown", id, cause: `${quoted(id)} is no test and no sample of this run.` };
  if (well && ids.plates.size > 0) {
    const isNamed = plateOf(row, context) !== undefined || cellIn(row, layout, "plate") !== "";
    // Beside tests that are named, a well without a name and without a signal was not used.
    const namesTests = layout.id?.cells.some((cell) => ids.knows(cell));
    if (!namesTests || (isNamed && hasSignal(row, layout))) return readByWell(row, well, context);
  }
  if (well && !hasSignal(row, layout)) return { kind: "unused" };
  return well
    ? { kind: "unknown", id: well, cause: `well ${well} has a signal, but no id beside it.` }
    : fault("its result has no id beside it.");
}

/** The row's id. An instrument calls a well that was given no name "Sample 7", or by the well. */
function idOf(row: Row, { ids, layout }: RowContext): string {
  const [id = "", beside = ""] = [layout.id, layout.sample].map(
    (column) => column && cellOf(row, column.index),
  );
  const well = wellIn(cellIn(row, layout, "well"));
  const isDefault = well !== undefined && (/^Sample \d+$/.test(id) || wellIn(id) === well);
  if (isDefault && (!ids.knows(id) || layout.id!.cells.some((cell) => ids.test(cell)))) return "";
  return id || beside;
}

export function readResultRow(row: Row, context: RowContext, isText: boolean): ResultRow {
  const { ids, layout } = context;
  const { header } = layout;
  if (header && row.number < header.number) {
    return holdsResultWord(row, ids)
      ? fault("it looks like a result, but stands above the header. Move the header to the top.")
      : { kind: "remark" };
  }
  if (header && (row.number === header.number || repeatsHeader(row, header))) return { kind: "heading" };
  // Applied Biosystems end an export with the analysis's settings, and this one names a sample.
  if (/^reference sample$/i.test(row.cells[0] ?? "") && filledCount(row) === 2) return { kind: "remark" };
  const id = idOf(row, context);
  const isKnown = ids.knows(id);
  if (!isKnown && header && (headsResults(row) || row.cells.includes(layout.measures[0]!.header!)))
    return fault("it heads a second table, whose columns differ. Give each table a file of its own.");
  const control = controlIn(row, layout, !isKnown);
  if (control?.kind === "control" && isKnown)
    return fault(
      `${quoted(id)} is of this run, but the row says that it is ${quoted(control.name)}. Mend the one that is wrong.`,
    );
  const read = control ?? (isKnown ? readKnown(row, id, context) : readUnknown(row, id, context));
  if (
    read.kind === "remark" &&
    row.cells.some(isResultWord) &&
    row.cells.some((cell) => ids.otherLabel(cell))
  )
    return fault("it seems to hold a result of another run.");
  const cause =
    read.kind === "subject" || read.kind === "control" ? shapeFault(row, layout, isText) : undefined;
  return cause ? fault(cause) : read;
}

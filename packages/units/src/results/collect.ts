// From a table's rows to one result for each test. A row, a column or a control that could change a result must be
// understood, or the whole file is refused.
import { InputError } from "@gpta/core";
import { cached } from "@gpta/support";
import { type Fault, Faults, NeedsOptionError } from "../errors.js";
import type { CtReading, LabRun, ResultEntry } from "../run/model.js";
import { runName, SHEET_VERSION } from "../sheets/sheet.js";
import { labelOf } from "../tables/columns.js";
import { cellOf, placeOf, type Row, type Table } from "../tables/table.js";
import { listed, quoted } from "../text.js";
import { checkAcrossRows, type StatedRow } from "./across-rows.js";
import { type Call, callOf, controlWorked, isOmitted, objectionTo } from "./calls.js";
import type { RunIds } from "./ids.js";
import { findResultLayout, PUT_AN_ID, type ResultColumns, type ResultLayout } from "./layout.js";
import {
  controlColumnFault,
  controlFault,
  dateFault,
  earlyRemark,
  lineOf,
  PLATE_FAILED,
  remarkFault,
} from "./plate-checks.js";
import { cellIn, type ResultRow, readResultRow, type SubjectRow } from "./rows.js";
import { chooseTargets, nameOf, type Reading, type Targets } from "./targets.js";
import { analyteIn, ctIn, saysPassed } from "./words.js";

/** How to read a file of results. The cut-off, the target and the internal control are the run's, unless they are given. */
export interface ResultOptions extends ResultColumns {
  /** What messages and the run's history call the file. */
  readonly name?: string | undefined;
  /** The sheet of a workbook: its name, or its number from 1. */
  readonly sheet?: string | undefined;
  /** Pass over the results of ids that are not in the run, as an export of a whole day has. */
  readonly skipUnknown?: boolean | undefined;
  /** Vouch that a file with only bare ids, such as T3, is of this run. */
  readonly sameRun?: boolean | undefined;
  /** The plate that results by well are of, if the file does not name it. */
  readonly plate?: string | undefined;
  /** The present time. A date in the file cannot lie after it. */
  readonly now?: Date | undefined;
}

/** What a file of results holds. */
export interface Results {
  readonly entries: readonly ResultEntry[];
  /** Sentences for the user on how the file was read, and what was passed over. */
  readonly notes: readonly string[];
}

/** A row with what it is about, and what was measured in it. */
interface ReadRow<Kind extends ResultRow["kind"]> {
  readonly row: Row;
  readonly about: Extract<ResultRow, { kind: Kind }>;
  readonly readings: readonly Reading[];
}

/** What is to be said of the rows that gave no entry, or an entry that is not quite as written. */
const NOTE_TITLES = {
  passed: "The controls passed",
  unjudged: "Standards and other controls are passed over, and are yours to judge",
  invalid: "Invalid, since the internal control failed",
  inconclusive: "Inconclusive",
  omitted: "Wells that are omitted give no result",
  target: "Other targets are passed over",
  column: "Other columns of results are passed over",
  unknown: "Ids that are not in the run are passed over",
  respelled: "Ids are taken without regard to case and leading zeros",
  other: "Rows that hold no result of this run are passed over",
} as const;

const NAME_CONTROL = { purpose: 'To name the internal control, or "none"', option: "control" } as const;
const SKIP = { purpose: "To pass over what is not in the run", option: "skipUnknown" } as const;

/** Refuses a row of one of our sheets that is not of this run. */
function checkOwnRow(row: Row, { own }: ResultLayout, run: LabRun, table: Table): void {
  if (!own) return;
  const [name, version] = [cellOf(row, own.run.index), cellOf(row, own.version.index)];
  const place = placeOf(table, row.number);
  if (Number(version.replace(",", ".")) > Number(SHEET_VERSION)) {
    throw new InputError(`${place}: this sheet has version ${quoted(version)}. Read it with a newer gpta.`);
  }
  if (name !== "" && name.toLowerCase() !== runName(run).toLowerCase()) {
    throw new InputError(
      `${place}: this sheet is of ${quoted(name)}, but this run is ${quoted(runName(run))}. Record it in its own run.`,
    );
  }
}

/** The plate that the option, the lines above the table or the file's own name give. */
function plateOfFile(
  table: Table,
  { header }: ResultLayout,
  ids: RunIds,
  options: ResultOptions,
): string | undefined {
  const { plate, name = "", sameRun } = options;
  const lines = [name.replace(/.*[/\\]/, "")];
  table.each((row) => row.number < (header?.number ?? 0) && lines.push(lineOf(row)) > 0);
  const named = lines.flatMap((line) => ids.platesIn(line));
  if (plate !== undefined) {
    const chosen = ids.platesIn(plate)[0] ?? ids.numberedPlate(plate);
    const plates =
      ids.plates.size > 0 ? `Its plates are ${listed([...ids.plates.keys()])}.` : "It has no plates.";
    if (chosen === undefined) throw new InputError(`This run has no plate ${quoted(plate)}. ${plates}`);
    named.push(chosen);
  }
  const [first, ...rivals] = new Set(named);
  if (plate !== undefined && rivals.length > 0)
    throw new InputError(`${table.name}: it is of ${first}, and not of ${quoted(plate)}.`);
  if (first !== undefined) return rivals.length === 0 ? first : undefined;
  const namesAnother = lines.some((line) => /\w-P\d+\b/.test(line));
  return sameRun && ids.plates.size === 1 && !namesAnother ? [...ids.plates.keys()][0] : undefined;
}

/** Replicates give a result only if they all do. */
function agreed(calls: readonly Call[]): Call {
  const given = calls.filter(({ result }) => result !== "pending");
  const results = new Set(calls.map(({ result }) => result));
  if (results.size <= 1 || given.length === 0) return calls[0] ?? { result: "pending" };
  if (given.length < calls.length && new Set(given.map(({ result }) => result)).size === 1) return given[0]!;
  const isSuspect = results.has("positive") || results.has("inconclusive");
  return { result: isSuspect ? "inconclusive" : "invalid", reason: "its replicates disagree" };
}

class Collector {
  readonly #table: Table;
  readonly #run: LabRun;
  readonly #options: ResultOptions;
  readonly layout: ResultLayout;
  readonly #faults: Faults = new Faults();
  readonly #noted: Map<keyof typeof NOTE_TITLES, Set<string>> = new Map();
  readonly #subjects: ReadRow<"subject">[] = [];
  readonly #controls: ReadRow<"control">[] = [];
  readonly #controlWells: ReadRow<"control-well">[] = [];
  readonly #remarks: Row[] = [];
  #hasStrangers: boolean = false;

  constructor(table: Table, run: LabRun, layout: ResultLayout, options: ResultOptions) {
    this.#table = table;
    this.#run = run;
    this.layout = layout;
    this.#options = options;
  }

  #note(kind: keyof typeof NOTE_TITLES, item: string): void {
    cached(this.#noted, kind, () => new Set<string>()).add(item);
  }

  #refuse(row: Row, fault: Fault | undefined): boolean {
    return fault ? this.#faults.addRow(this.#table, row.number, fault) : true;
  }

  /** Sorts the rows by what they are about. Returns whether the plate is named, which shows the run too. */
  sortRows(ids: RunIds): boolean {
    const [table, run, layout] = [this.#table, this.#run, this.layout];
    const { skipUnknown, sameRun = false } = this.#options;
    const context = { run, ids, layout, sameRun, plate: plateOfFile(table, layout, ids, this.#options) };
    // "Flu A detected" names its target only in a file that has others too.
    const byAnalyte = layout.measures.filter(
      ({ cells }) => new Set([...new Set(cells)].map(analyteIn).filter(Boolean)).size > 1,
    );
    let filter = "";
    table.each((row) => {
      const about = readResultRow(row, context, table.separator !== undefined);
      if (about.kind === "heading" || about.kind === "unused") return true;
      if (about.kind === "remark") {
        // A LightCycler exports one dye at a time, and names it above the table.
        filter = /\bfilter(?: combination)?: *([^(]*[^( ])/i.exec(lineOf(row))?.[1] ?? filter;
        if (row.number > (layout.header?.number ?? 0)) this.#note("other", String(row.number));
        return this.#remarks.push(row) > 0;
      }
      checkOwnRow(row, layout, run, table);
      if (about.kind === "fault") return this.#refuse(row, about);
      if (about.kind === "unknown") {
        this.#hasStrangers ||= ids.otherLabel(about.id) !== undefined;
        this.#note("unknown", quoted(about.id));
        return skipUnknown || this.#refuse(row, { cause: about.cause, remedy: SKIP });
      }
      const [target, dye] = [cellIn(row, layout, "target"), cellIn(row, layout, "dye") || filter];
      const readings = layout.measures.map((measure): Reading => {
        const cell = cellOf(row, measure.index);
        const analyte = byAnalyte.includes(measure) ? analyteIn(cell) : "";
        return { measure, cell, target: measure.target || target || analyte, dye: measure.target ? "" : dye };
      });
      if (about.kind === "subject") this.#subjects.push({ row, about, readings });
      if (about.kind === "control") this.#controls.push({ row, about, readings });
      if (about.kind === "control-well") this.#controlWells.push({ row, about, readings });
      return true;
    });
    this.#faults.throwIfAny();
    if (this.#subjects.length === 0 && !layout.own)
      throw new InputError(`${table.name}: it names no test and no sample of this run. ${PUT_AN_ID}`);
    return context.plate !== undefined;
  }

  chooseTargets(): Targets {
    const { name } = this.#table;
    const readings = this.#subjects.flatMap((subject) => subject.readings);
    const targets = chooseTargets(readings, this.#options, name);
    const hasCalls = readings.some(
      (each) => each.measure.holds === "call" && targets.useOf(each) === "result",
    );
    if (readings.length > 0 && !hasCalls && this.#options.ctCutoff === undefined) {
      throw new NeedsOptionError(`${name}: it gives Ct values, and no cut-off is known.`, {
        purpose: "To give the highest Ct that is positive",
        option: "ctCutoff",
      });
    }
    // An instrument may leave a Ct empty for no signal, but a list that has none at all was not filled in.
    const isOfWells = this.layout.others.some(({ role }) => role === "well");
    if (
      readings.length > 0 &&
      !hasCalls &&
      !isOfWells &&
      this.layout.measures.every(({ cells }) => cells.length === 0)
    )
      throw new InputError(`${name}: no Ct is filled in. Where there was no signal, write Undetermined.`);
    for (const target of targets.others) this.#note("target", quoted(target));
    for (const column of this.layout.overruled) this.#note("column", labelOf(column));
    return targets;
  }

  /** Refuses a file whose controls, remarks or dates speak against all its results. */
  checkPlate(targets: Targets): void {
    const { ctCutoff, skipUnknown, now = new Date() } = this.#options;
    const ofTarget = (readings: readonly Reading[]): Reading[] =>
      readings.filter((reading) => targets.useOf(reading) === "result");
    const controls = this.#controls.filter(({ readings }) => ofTarget(readings).length > 0);
    const standing = controls.filter(({ row }) => isOmitted(row, this.layout) !== true);
    for (const each of controls) {
      const { row, about, readings } = each;
      const { name, control } = about;
      // A control that the lab has omitted is passed over only if another of its kind stands.
      const isReplaced =
        !standing.includes(each) && standing.some((other) => other.about.control === control);
      const isUnfilled = this.layout.own && readings.every(({ cell }) => cell === "");
      if (isReplaced || isUnfilled) continue;
      const isJudged = control === "positive" || control === "negative";
      const objection = isJudged ? objectionTo(control, row, this.layout) : undefined;
      this.#refuse(
        row,
        controlFault(name, control, ofTarget(readings), ctCutoff) ??
          (objection && "cause" in objection ? objection : undefined),
      );
      const isCleared = row.cells.some(saysPassed);
      if (control === "unspecified" && !isCleared && !skipUnknown) {
        const cause = `${quoted(name)} does not say whether it must be positive or negative. Call it "positive control" or "negative control".`;
        this.#refuse(row, {
          cause,
          remedy: { purpose: "If you have judged it yourself", option: "skipUnknown" },
        });
      }
      if (control !== "empty") this.#note(isJudged || isCleared ? "passed" : "unjudged", quoted(name));
    }
    this.#checkControlWells(ofTarget, controls.length > 0);
    for (const row of this.#remarks) this.#refuse(row, remarkFault(row, ctCutoff));
    const early = earlyRemark(this.#remarks, this.#run, now);
    if (early) this.#refuse(early.row, early);
    // One row is enough to say what is wrong with the whole file.
    for (const { row } of this.#subjects) {
      const fault =
        dateFault(row, this.layout, this.#run, now) ?? controlColumnFault(row, this.layout, ctCutoff);
      if (fault && this.#refuse(row, fault)) break;
    }
    this.#faults.throwIfAny();
  }

  /** Nothing says which of a plate's nameless controls is which. But one must be positive, and one negative. */
  #checkControlWells(ofTarget: (readings: readonly Reading[]) => Reading[], hasNamedControls: boolean): void {
    const { ctCutoff, skipUnknown } = this.#options;
    const byPlate = new Map<string, (ReadRow<"control-well"> & { result: string })[]>();
    for (const each of skipUnknown ? [] : this.#controlWells) {
      const call = callOf(ofTarget(each.readings), ctCutoff);
      if ("cause" in call) this.#refuse(each.row, call);
      else if (call.result !== "pending")
        cached(byPlate, each.about.plate, () => []).push({ ...each, ...call });
    }
    for (const [plate, wells] of byPlate) {
      const results = new Set(wells.map(({ result }) => result));
      const found = listed(wells.map(({ about, result }) => `${about.well} is ${result}`));
      if (hasNamedControls && !results.has("positive")) continue;
      if (!hasNamedControls && results.size === 2 && results.has("positive") && results.has("negative")) {
        this.#note("unjudged", `on ${plate}, ${found}`);
        continue;
      }
      this.#refuse(wells[0]!.row, {
        cause: `of the wells for controls on ${plate}, ${found}. Name each control, such as NTC or PC. If one is wrong: ${PLATE_FAILED}`,
        remedy: { purpose: "If you have judged them yourself", option: "skipUnknown" },
      });
    }
  }

  /** The row's call for the target, if it has one, after all that the row holds against it. */
  #callIn({ row, readings }: ReadRow<"subject">, targets: Targets): Call | undefined {
    const own = readings.filter((reading) => targets.useOf(reading) === "result");
    if (own.length === 0) return undefined;
    const call = callOf(own, this.#options.ctCutoff);
    // That Ct may be of an internal control. Then the negatives that lack it are the ones to hold back.
    if (
      "result" in call &&
      call.against?.target &&
      (this.#options.target ?? this.#options.control) === undefined
    ) {
      this.#refuse(row, {
        cause: `it is called negative, but has a Ct under ${labelOf(call.against)}.`,
        remedy: NAME_CONTROL,
      });
    }
    const isReleased = "result" in call && (call.result === "positive" || call.result === "negative");
    const final = (isReleased && objectionTo(call.result, row, this.layout)) || call;
    if ("result" in final) return final;
    this.#refuse(row, final);
    return undefined;
  }

  /** Whether each internal control of the file is among these rows, and worked in all of them. */
  #controlsWorked(rows: readonly ReadRow<"subject">[], targets: Targets): boolean {
    const seen = new Set<string>();
    let worked = true;
    for (const { row, readings } of targets.controls.length > 0 ? rows : []) {
      // On a control's row, "SARS-CoV-2 not detected" repeats the test's result.
      const own = readings.filter((each) => targets.useOf(each) === "control" && analyteIn(each.cell) === "");
      if (own.length === 0) continue;
      for (const reading of own) seen.add(nameOf(reading));
      const verdict = controlWorked(own, this.#options.ctCutoff);
      if (typeof verdict !== "boolean") this.#refuse(row, verdict);
      worked &&=
        verdict === true &&
        !objectionTo("positive", row, {
          ...this.layout,
          others: this.layout.others.filter(({ role }) => role !== "unknown"),
        });
    }
    return worked && seen.size >= targets.controls.length;
  }

  /** Refuses a negative that would be invalid if a target that we do not know were the internal control. */
  #checkUnfamiliar(rows: readonly ReadRow<"subject">[], targets: Targets): void {
    const overruled = this.layout.overruled.filter(({ holds }) => holds === "ct");
    for (const { row, readings } of rows) {
      const passedOver = overruled.map(
        (measure): Reading => ({
          measure,
          cell: cellOf(row, measure.index),
          target: measure.target,
          dye: "",
        }),
      );
      const silent = [...readings, ...passedOver].find(
        (each) =>
          each.measure.holds !== "amplification" &&
          targets.mayBeControl(each) &&
          controlWorked([each], this.#options.ctCutoff) !== true,
      );
      if (!silent) continue;
      throw new NeedsOptionError(
        `${placeOf(this.#table, row.number)}: ${quoted(silent.measure.target ? silent.measure.header! : nameOf(silent))} shows no signal. ` +
          "If that is the internal control, the test is invalid, and not negative.",
        NAME_CONTROL,
      );
    }
  }

  #ctsIn(rows: readonly ReadRow<"subject">[], targets: Targets): CtReading[] {
    return rows
      .flatMap(({ readings }) => readings)
      .filter((each) => each.measure.holds === "ct" && targets.useOf(each) !== "other")
      .filter(
        ({ measure }) =>
          measure.cells.length > 0 || this.layout.measures.every(({ holds }) => holds !== "call"),
      )
      .flatMap((reading) => {
        const ct = ctIn(reading.cell, this.#options.ctCutoff);
        return ct === undefined ? [] : [{ ...(nameOf(reading) && { target: nameOf(reading) }), ct }];
      });
  }

  /** What the rows of one test, or of one sample, say. Only rows of an instrument's wells are replicates. */
  #judge(all: readonly ReadRow<"subject">[], targets: Targets): StatedRow[] {
    const { test, sample } = all[0]!.about.subject;
    const name = test ?? quoted(sample!);
    const rows = all.filter(({ row }) => {
      const omitted = isOmitted(row, this.layout);
      if (omitted === true) this.#note("omitted", `${name} in row ${row.number}`);
      else if (omitted) this.#refuse(row, omitted);
      return !omitted;
    });
    const called = rows.flatMap((each) => {
      const call = this.#callIn(each, targets);
      return call ? [{ ...each, call }] : [];
    });
    const { measures, others } = this.layout;
    const areReplicates =
      measures.some(({ holds }) => holds === "ct") || others.some(({ role }) => role === "well");
    const isOutcome = ({ call }: (typeof called)[number]): boolean =>
      !["pending", "withdrawn", "retracted"].includes(call.result);
    const common = areReplicates ? agreed(called.filter(isOutcome).map(({ call }) => call)) : undefined;
    const worked = this.#controlsWorked(rows, targets);
    if (worked && called.some(({ call }) => call.result === "negative")) this.#checkUnfamiliar(rows, targets);
    const ct = this.#ctsIn(rows, targets);
    return called.map((each) => {
      const { row, about, readings } = each;
      const { result, reason } = (isOutcome(each) && common) || each.call;
      // A strong positive can crowd out the internal control, so only a negative needs it.
      const isInvalid = result === "negative" && !worked;
      if (isInvalid) this.#note("invalid", name);
      if (reason) this.#note("inconclusive", `${name} (${reason})`);
      if (about.respelled) this.#note("respelled", `${quoted(about.respelled)} for ${quoted(sample!)}`);
      return {
        number: row.number,
        subject: about.subject,
        result: isInvalid ? "invalid" : result,
        inWords: readings.some(({ cell }) => cell !== ""),
        ...(ct.length > 0 && { ct }),
      };
    });
  }

  judgeTests(targets: Targets): StatedRow[] {
    const groups = new Map<string, ReadRow<"subject">[]>();
    for (const each of this.#subjects) {
      const { test, sample } = each.about.subject;
      cached(groups, test ?? ` ${sample}`, () => []).push(each);
    }
    const stated = [...groups.values()].flatMap((rows) => this.#judge(rows, targets));
    this.#faults.throwIfAny();
    return stated.sort((a, b) => a.number - b.number);
  }

  /** Every run has a T1, so a file that has only such ids needs the user's word. */
  checkSameRun(namesPlate: boolean): void {
    const { label, testPrefix } = this.#run;
    const showsRun = ({ about }: { about: SubjectRow }): boolean => about.showsRun;
    const isByTest = this.#subjects.filter(({ about }) => about.subject.test !== undefined);
    // Beside the tests of another run, a bare id may be of either.
    const isShown = this.#hasStrangers
      ? isByTest.every(showsRun)
      : namesPlate || isByTest.length === 0 || isByTest.some(showsRun);
    if (label === undefined || this.#options.sameRun || isShown) return;
    throw new NeedsOptionError(
      `${placeOf(this.#table, isByTest.find((each) => !showsRun(each))!.row.number)}: the test's id lacks the run's label, ` +
        `so the file could be of another day. Name the tests like ${label}-${testPrefix}1.`,
      { purpose: "If you are sure that it is of this run", option: "sameRun" },
    );
  }

  notes(targets: Targets): string[] {
    const { own, id, measures } = this.layout;
    const { ctCutoff } = this.#options;
    const columns = measures.filter(({ holds }) => holds !== "amplification");
    const how = [
      `Results are from column${columns.length > 1 ? "s" : ""} ${listed(columns.map(labelOf))}`,
      id?.cells.length ? `ids from column ${labelOf(id)}` : "tests by their wells",
      ...(targets.results.length > 0 ? [`the target is ${listed(targets.results.map(quoted))}`] : []),
      ...(targets.controls.length > 0
        ? [`the internal control is ${listed(targets.controls.map(quoted))}`]
        : []),
      ...(ctCutoff !== undefined && columns.some(({ holds }) => holds === "ct")
        ? [`a Ct up to ${ctCutoff} is positive`]
        : []),
    ];
    const kinds = Object.keys(NOTE_TITLES) as (keyof typeof NOTE_TITLES)[];
    const noted = kinds.flatMap((kind) => {
      const items = this.#noted.get(kind);
      return items ? `${NOTE_TITLES[kind]}: ${listed([...items])}.` : [];
    });
    return own ? noted : [`${how.join("; ")}.`, ...noted];
  }
}

/** The entries of a table, and whether it is a run's record and not a worksheet or an export. */
export function collectResults(
  table: Table,
  run: LabRun,
  ids: RunIds,
  options: ResultOptions,
): Results & { readonly isRecord: boolean } {
  const layout = findResultLayout(table, run, ids, options);
  const collector = new Collector(table, run, layout, options);
  const namesPlate = collector.sortRows(ids);
  const targets = collector.chooseTargets();
  collector.checkPlate(targets);
  const stated = collector.judgeTests(targets);
  collector.checkSameRun(namesPlate);
  const isRecord = layout.own?.isRecord ?? false;
  if (!isRecord) checkAcrossRows(stated, run, table);
  const file = options.name ?? "a file";
  const entries = stated.flatMap(({ subject, result, ct, number }): ResultEntry[] =>
    result === "pending"
      ? []
      : [{ ...subject, result, ...(ct && { ct }), place: placeOf(table, number), file }],
  );
  return { entries, notes: collector.notes(targets), isRecord };
}

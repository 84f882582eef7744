// Which of a file's targets gives the result, and which is the internal control. Where there is a choice, the lab makes it.
import { NeedsOptionError } from "../errors.js";
import type { CtOptions } from "../run/model.js";
import { words } from "../tables/header-words.js";
import { listed, quoted } from "../text.js";
import { type Measure, namesInternalControl } from "./columns.js";
import { namesAnalyte } from "./words.js";

/** One cell of a measure. */
export interface Reading {
  readonly measure: Measure;
  readonly cell: string;
  /** What was looked for, by the header or by the row. Empty if the file does not say. */
  readonly target: string;
  readonly dye: string;
}

export interface Targets {
  useOf(reading: Reading): "result" | "control" | "other";
  /** The targets that give the result, those that are internal controls, and the rest. */
  readonly results: readonly string[];
  readonly controls: readonly string[];
  readonly others: readonly string[];
  /** Whether nothing rules out that the reading is of an internal control, which the lab has not named. */
  mayBeControl(reading: Reading): boolean;
}

function spelled(name: string): string {
  return words(name.toLowerCase()).replaceAll(" ", "");
}

/** Whether two names differ at most in case, blanks and hyphens. */
export function isSameTarget(name: string, other: string | undefined): boolean {
  return other !== undefined && name !== "" && spelled(name) === spelled(other);
}

export function nameOf({ target, dye }: Reading): string {
  return target || dye;
}

/** A filter goes by each of its dyes, as "VIC / HEX / Yellow555" does. */
function isCalled({ target, dye }: Reading, name: string | undefined): boolean {
  return [target, dye, ...dye.split("/")].some((each) => isSameTarget(each, name));
}

const DYE: RegExp =
  /^(6?fam|sybr(green)?i?|vic|hex|joe|tet|ned|tamra|aby|jun|rox|texasred|cy[35]5?|quasar\d+|red\d+)$/;

const FIRST_CHANNEL: RegExp = /^6?fam|^sybr/;

/** Whether a name is neither the lab's, nor that of an analyte or an internal control that we know. */
export function isUnfamiliar(name: string, { target, control }: CtOptions): boolean {
  const isLabs = isSameTarget(name, target) || isSameTarget(name, control);
  return name !== "" && !isLabs && !namesAnalyte(name) && !namesInternalControl(name);
}

/** Where a message finds the targets: in the headers if they are there. */
function described(readings: readonly Reading[]): string {
  const inHeaders = readings.every(({ measure }) => measure.target !== "");
  const names = readings.map((reading) => quoted(inHeaders ? reading.measure.header! : nameOf(reading)));
  return `${inHeaders ? "column" : "target"}${names.length > 1 ? "s" : ""} ${listed(names)}`;
}

/** Sorts the targets of the readings of this run's tests, or asks what it cannot know. */
export function chooseTargets(
  readings: readonly Reading[],
  options: CtOptions & { readonly column?: string | undefined },
  name: string,
): Targets {
  const { target, control } = options;
  const named = [...new Map(readings.filter(nameOf).map((each) => [spelled(nameOf(each)), each])).values()];
  const isControl = (reading: Reading): boolean =>
    isCalled(reading, control) ||
    (control !== "none" && namesInternalControl(reading.target) && !isCalled(reading, target));
  const controls = named.filter(isControl);
  const rest = named.filter((reading) => !controls.includes(reading));
  const hasOverallCall = readings.some(
    (reading) => reading.measure.holds === "call" && nameOf(reading) === "",
  );
  const hasCalls = readings.some((reading) => reading.measure.holds === "call" && !isControl(reading));
  const chosen = rest.filter((reading) => isCalled(reading, target));
  const byColumn = options.column !== undefined && rest.length === 1 && rest[0]!.measure.target !== "";

  if (chosen.length === 0 && !hasOverallCall && !byColumn && named.length > 0) {
    const choose = { purpose: "To say which gives the result", option: "target" } as const;
    // A file that names only the first channel may be of the lab's target. Any other dye may be the internal control's.
    const isOtherDye =
      rest.length === 1 && (DYE.test(spelled(target ?? "")) || !FIRST_CHANNEL.test(spelled(rest[0]!.dye)));
    if (target !== undefined && (rest.length > 1 || rest[0]?.target || isOtherDye))
      throw new NeedsOptionError(
        `${name}: it has no target ${quoted(target)}, only ${described(named)}.`,
        choose,
      );
    if (rest.length === 0 && readings.every(nameOf))
      throw new NeedsOptionError(`${name}: it has only the internal control, ${described(named)}.`, choose);
    // A name may show an internal control, but a Ct is never made a result on that alone.
    const isGuess =
      !hasCalls && target === undefined && controls.some((reading) => !isCalled(reading, control));
    if (rest.length > 1 || (isGuess && rest.length > 0)) {
      throw new NeedsOptionError(`${name}: ${described(named)} could each give the result.`, choose, {
        purpose: "To name an internal control",
        option: "control",
      });
    }
  }
  const lacksControl =
    control !== undefined && control !== "none" && !named.some((each) => isCalled(each, control));
  if (lacksControl && readings.length > 0 && (!hasCalls || (named.length > 0 && !hasOverallCall))) {
    throw new NeedsOptionError(
      `${name}: it has no internal control ${quoted(control)}${named.length > 0 ? `, only ${described(named)}` : ""}. Export that target too.`,
      { purpose: "If these tests have none", option: "control", value: "none" },
    );
  }

  const results = chosen.length > 0 ? chosen : rest;
  const uses = new Map<string, "result" | "control" | "other">([["", "result"]]);
  for (const reading of named) {
    const use = controls.includes(reading) ? "control" : results.includes(reading) ? "result" : "other";
    uses.set(spelled(nameOf(reading)), use);
  }
  const useOf: Targets["useOf"] = (reading) =>
    uses.get(nameOf(reading) && spelled(nameOf(reading))) ?? "other";
  const isControlSettled = control !== undefined && !lacksControl;
  // A lone name is that of the result's target, unless a nameless column gives the result and the control is not found.
  const isRivalled =
    hasOverallCall || readings.some((each) => !nameOf(each) && each.measure.holds === rest[0]?.measure.holds);
  const isOnlyResult = rest.length === 1 && (!isRivalled || controls.length > 0);
  return {
    useOf,
    mayBeControl: (reading) =>
      !isControlSettled &&
      !isCalled(reading, target) &&
      !(isOnlyResult && useOf(reading) === "result") &&
      isUnfamiliar(nameOf(reading), options),
    results: results.map(nameOf),
    controls: controls.map(nameOf),
    others: rest.filter((reading) => !results.includes(reading)).map(nameOf),
  };
}

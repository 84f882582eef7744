// What each column of a file of results means. Instruments are told by their columns' meaning, not by their make.
import type { Column } from "../tables/columns.js";
import { idRank, words } from "../tables/header-words.js";
import { type ControlKind, controlKind, namesRowKind, wellIn } from "../tables/plates.js";
import { datesAnotherThing, daysIn, namesDate } from "./dates.js";
import { ctIn, isResultWord, namesAnalyte, resultIn, saysNoCt } from "./words.js";

/** A column that says what a test showed. */
export interface Measure extends Column {
  /** A call such as "Detected", a Ct, or whether the curve rose. */
  readonly holds: "call" | "ct" | "amplification";
  /** The target that its header names, as "N1 Ct" does. Empty if it is of the row's target, or of the whole test. */
  readonly target: string;
}

/** What a column means, if it is no measure and holds no ids. */
export type Role =
  | "well"
  | "plate"
  | "target"
  | "dye"
  /** Whether the row is a sample or a control. */
  | "kind"
  | "date"
  /** Whether the lab has left the well out, or has not. */
  | "omit"
  | "include"
  /** How the test went. Each of its cells must be understood. */
  | "status"
  /** Whether something is wrong. It must say no. */
  | "problem"
  /** The result of a control of the whole plate. */
  | "plate-control"
  /** It cannot change a result. */
  | "harmless"
  /** It is searched for words that cast doubt on the result. */
  | "unknown";

const RESULT: string = "results?|outcomes?|interpretation|call|ergebnis|befund|resultat|resultado";
const RESULT_ALONE: RegExp = new RegExp(
  `^((test|final|edited|overall|pool|interpret\\w+|qualitative|pcr) ?)?(${RESULT})$`,
);
const RESULT_WORD: RegExp = new RegExp(`\\b(${RESULT})\\b`);
/** "C(t)" has lost its brackets by now, and Applied Biosystems write the t in Cyrillic. */
const CT: RegExp = /(?<![a-z])(c ?[tqpт]|crt|cycle threshold|crossing point)(?!\p{L})/u;
const ABOUT_CTS: RegExp =
  /\b(mean|avg|average|median|sd|se|std|dev|error|(?<!cycle )threshold|conf\w*|delta|cut ?off|auto\w*|method|range|limit|min|max)\b|δ/;
/** What a header holds beside the name of its target. */
const BESIDE_TARGET: RegExp = new RegExp(
  `(?<![\\p{L}])(${RESULT}|c ?\\(?[tqpт]\\)?|crt|[d∆δ]rn?|values?|wert|status|valid|cycle threshold|crossing point|rep(licate)?)(?!\\p{L})`,
  "giu",
);

const USUAL_CONTROLS: string = "ic|ipc|iac|iec|spc|r ?nase ?p|rp|rpp30|ms2|(beta|b) ?(globin|actin)";
const INTERNAL_CONTROL: RegExp = new RegExp(`\\b(control(e|lo)?|ctrl|kontrolle|${USUAL_CONTROLS})\\b`);
const INTERNAL_CONTROL_ALONE: RegExp = new RegExp(`^(internal control|${USUAL_CONTROLS})$`);

/** Such a column may say "positive" or "failed" of something else. */
const UNRELATED: RegExp =
  /\b(previous|prior|expected|surname|(first|last|patient|donor) name|sex|gender|rh\w?|blood (group|type)|color|colour|quencher|round)\b|^(name|patient|donor|rep|replicate)$/;
/** Such a column is no measure and no status, as "Result date" and "QC lot" are not. Its cells are still searched. */
const CLERICAL: RegExp =
  /\b(date|(?<!real )time|id(?! nat)|by|lot|operator|user|tech\w*|analyst|initials|state)\b/;
/** "Ct Comment" holds no Ct, and "Result Quality Issues" no result. */
const REMARKS: RegExp = /\b(comments?|issues)$/;
const HARMLESS: RegExp = new RegExp(`${UNRELATED.source}|${CLERICAL.source}|${REMARKS.source}`);

const ROLES: readonly (readonly [Role, RegExp])[] = [
  ["plate", /^(pcr )?plate( ?(id|name|no|number|barcode|label))?$/],
  ["target", /^(target|detector|analyte|gene|assay|marker|zielgen|cible)( ?name)?$|^test name$/],
  ["dye", /^(fluor(ophore)?|reporter|dye|channel|filter)( name)?$/],
  ["omit", /^(omit(ted)?|excluded?)$/],
  ["include", /^included?$/],
  ["harmless", UNRELATED],
  ["problem", /^(error|rejected|rejection) (id|by)$/],
  ["unknown", CLERICAL],
  ["status", /\b(status|valid|validity|qc)\b/],
  [
    "problem",
    /\b(flags?|issues|errors?|warnings?|alarms?|invalid|fail(ed|ure)?|inhibit\w*|contaminat\w*|reject\w*|re ?(test|run)|repeat)\b|^(badrox|nosignal|offscale|blfail|c[tq]fail)$/,
  ],
];

/** Whether a header or a target names what is added to a test to show that it worked. It is positive when all is well. */
export function namesInternalControl(text: string): boolean {
  return INTERNAL_CONTROL.test(words(text)) || INTERNAL_CONTROL.test(words(text.toLowerCase()));
}

export function resultRank(header: string = ""): number {
  const text = words(header);
  if (RESULT_ALONE.test(text)) return 2;
  return RESULT_WORD.test(text) && !HARMLESS.test(text) && !/\bqc\b/.test(text) ? 1 : 0;
}

export function namesCt(header: string = ""): boolean {
  const text = words(header);
  return CT.test(text) && !ABOUT_CTS.test(text) && !HARMLESS.test(text);
}

export function namesIds(header: string = ""): boolean {
  return idRank(header) > 1 || /^(test|pool)( ?(id|no|nr|number|name))?$/.test(words(header));
}

export function namesWell(header: string = ""): boolean {
  return /^(well|pos|position)( ?(pos|position|id|name|location))?$/.test(words(header));
}

/** The target in a header such as "N1 Ct", "Ct (N1)" or "HIV Result". That of "Ct 2" is none: it is a replicate. */
export function targetOf(header: string = ""): string {
  if (resultRank(header) === 2) return "";
  const rest = header
    .replace(/(\p{Ll})(Ct|Cq|Result)\b/gu, "$1 $2")
    .replace(BESIDE_TARGET, " ")
    .replace(/[\s_()[\]:]+/g, " ")
    .replace(/^[ .-]+|[ .-]+$/g, "");
  return /^\d*$/.test(rest) ? "" : rest;
}

/** The kind of a plate's control that has a column of its own, such as "NTC" or "Positive control Ct". */
export function plateControlOf(header: string = ""): ControlKind | undefined {
  const kind = /^(pos|neg)\w*$/i.test(header) ? undefined : controlKind(targetOf(header));
  return kind === "positive" || kind === "negative" ? kind : undefined;
}

function isPositiveOrNegative(cell: string): boolean {
  return isResultWord(cell) && /^(posi|nega)tive$/.test(resultIn(cell)!);
}

function isNumber(cell: string): boolean {
  return /^\d+([.,]\d+)?$/.test(cell) && !/^[01]$/.test(cell);
}

/** Whether the cells show a column to hold Cts, under a header such as "N1" or "Xeno" that does not say so. */
function holdsCts({ header = "", cells }: Column): boolean {
  if (resultRank(header) > 0 || cells.some((cell) => ctIn(cell, undefined) === undefined)) return false;
  return cells.some(saysNoCt) || (namesAnalyte(header) && cells.some((cell) => /^\d\d([.,]|$)/.test(cell)));
}

/** Whether the cells show a column to name each row's target, whatever its header. */
export function holdsTargets({ header = "", cells }: Column, isTarget: (name: string) => boolean): boolean {
  if (HARMLESS.test(words(header))) return false;
  return [...new Set(cells)].some(
    (cell) => isTarget(cell) || INTERNAL_CONTROL_ALONE.test(words(cell.toLowerCase())),
  );
}

/** The column as a measure, if its header or its cells show it to be one. `isTarget` knows the lab's own names. */
export function measureOf(column: Column, isTarget: (name: string) => boolean): Measure | undefined {
  const { header = "", cells } = column;
  const text = words(header);
  const measure = (holds: Measure["holds"], target = targetOf(header)): Measure => ({
    ...column,
    holds,
    target,
  });
  const hasNumbers = cells.some(isNumber);
  if (/^amp(lification)? ?status$/.test(text)) return measure("amplification", "");
  if (plateControlOf(header) || (HARMLESS.test(text) && !isTarget(header))) return undefined;
  // "CT" may also be Chlamydia trachomatis.
  if (namesCt(header)) {
    const inWords = !hasNumbers && cells.some((cell) => isResultWord(cell) && resultIn(cell) === "positive");
    return inWords ? measure("call", targetOf(header) || header) : measure("ct");
  }
  if (ABOUT_CTS.test(text) && !isTarget(header)) return undefined;
  if (isTarget(targetOf(header)) || namesInternalControl(header)) {
    const isCt = hasNumbers || cells.some(saysNoCt);
    return measure(isCt ? "ct" : "call");
  }
  if (cells.some((cell) => isPositiveOrNegative(cell) || cell === "+")) return measure("call");
  if (header !== "" && roleOf(column) === "unknown" && holdsCts(column)) return measure("ct");
  // A "Result" that holds numbers is a measurement, which only another column can interpret.
  return resultRank(header) > 0 && !hasNumbers ? measure("call") : undefined;
}

export function roleOf({ header = "", cells }: Column): Role {
  const text = words(header);
  if (namesWell(header)) return cells.some(wellIn) ? "well" : "harmless";
  if (namesRowKind(header)) return "kind";
  if (plateControlOf(header) && !HARMLESS.test(text)) return "plate-control";
  const holdsDates = cells.length > 0 && cells.every((cell) => daysIn(cell).length > 0);
  if (namesDate(header) || holdsDates) return datesAnotherThing(header) ? "harmless" : "date";
  if (text === "test") return cells.some((cell) => /^\P{L}*$|\d{3}/u.test(cell)) ? "unknown" : "target";
  if (CT.test(text) && ABOUT_CTS.test(text)) return "harmless";
  return ROLES.find(([, pattern]) => pattern.test(text))?.[0] ?? "unknown";
}

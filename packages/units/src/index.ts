export { NeedsOptionError, type Remedy } from "./errors.js";
export { readUnitsAsFirstReleased } from "./first-release/read.js";
export { MAX_BYTES } from "./open-table.js";
export { readOutcomes, recordOutcomes } from "./outcomes.js";
export { type ReadOptions, readRiskList, readUnits } from "./read.js";
export {
  isFilledWorksheet,
  type ResultOptions,
  type Results,
  readResults,
  readTypedResults,
} from "./results/read.js";
export type { ResultEntry } from "./run/entry.js";
export type { SampleStatus } from "./run/evidence.js";
export { looksLikeRunFile, MAX_RUN_BYTES, readRunFile, runFileText } from "./run/file.js";
export type { LabRun, RunChange, RunOptions } from "./run/model.js";
export { type RecordOptions, recordResults } from "./run/record.js";
export { addSamples, restoreSamples, startRun } from "./run/samples.js";
export { runSheet, type SheetOptions } from "./run/sheet.js";
export { type RunStatus, runStatus, type TestStatus } from "./run/status.js";
export { printable } from "./text.js";
export type { Units } from "./units.js";
export { worksheet, worksheetPieces } from "./worksheet.js";

export { NeedsOptionError, type Remedy } from "./errors.js";
export {
  type EstimateOptions,
  estimatePrevalence,
  type PoolCount,
  type Prevalence,
  type SuitablePools,
  suitablePools,
} from "./prevalence/estimate.js";
export { poolsOfRun } from "./prevalence/of-run.js";
export { type PoolOptions, readPools } from "./prevalence/read.js";
export { joinGroups, type PoolGroup, type Pools } from "./prevalence/tally.js";
export type { ResultOptions, Results } from "./results/collect.js";
export { readOutcomes, recordOutcomes } from "./results/outcomes.js";
export {
  readResults,
  readTypedResults,
} from "./results/read.js";
export type { SampleStatus } from "./run/evidence.js";
export { looksLikeRunFile, MAX_RUN_BYTES, readRunFile, runFileText } from "./run/file.js";
export type { LabRun, ResultEntry, RunChange, RunOptions } from "./run/model.js";
export type { PlateMap } from "./run/plates.js";
export { type RecordOptions, recordResults, withCtOptions } from "./run/record.js";
export { type AddOptions, addSamples, restoreSamples, retestSamples } from "./run/samples.js";
export { type StartOptions, startRun } from "./run/start.js";
export { type RunStatus, runStatus, type TestStatus } from "./run/status.js";
export { type ReadOptions, readRiskList, readUnits } from "./samples/read.js";
export type { Units } from "./samples/units.js";
export { readUnitsOfVersion1 } from "./samples/version-1/read.js";
export { lossToPlanWorksheet, lossToRunSheet } from "./sheets/earlier.js";
export { runSheet, type SheetOptions } from "./sheets/sheet.js";
export { worksheetPieces } from "./sheets/worksheet.js";
export { MAX_BYTES } from "./tables/open-table.js";

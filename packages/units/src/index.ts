export { NeedsOptionError, type Remedy } from "./errors.js";
export { MAX_BYTES } from "./open-table.js";
export { readOutcomes, recordOutcomes } from "./outcomes.js";
export { type ReadOptions, readRiskList, readUnits } from "./read.js";
export { printable } from "./text.js";
export type { Units } from "./units.js";
export { worksheet, worksheetPieces } from "./worksheet.js";

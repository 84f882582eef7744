export { readOutcomes, recordOutcomes } from "./outcomes.js";
export { MAX_BYTES, type ReadOptions, readRiskList, readUnits } from "./read.js";
export { printable } from "./text.js";
export type { Units } from "./units.js";
export { worksheet, worksheetPieces } from "./worksheet.js";

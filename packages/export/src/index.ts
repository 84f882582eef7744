export { ExportError } from "./coq/errors.js";
export { type CoqExport, exportToCoq } from "./coq/file.js";
export * from "./written/index.js";

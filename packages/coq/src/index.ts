export { type CoqDefinition, codeOf, definitionsOf, definitionsUsedBy } from "./definitions.js";
export { ExportError } from "./export/errors.js";
export { type CoqExport, exportToCoq } from "./export/file.js";
export { REAL_AXIOMS } from "./run/axioms.js";
export { type Coq, CoqMissingError, findCoq } from "./run/coqc.js";
export { type CoqProject, type CoqSource, projectFiles, readProject } from "./run/project.js";
export { runScript } from "./run/script.js";
export type { CoqFailure, CoqOptions, CoqProgress } from "./run/session.js";
export { type CoqGoal, type CoqResult, checkTheorems } from "./run/theorems.js";

export { type CoqExport, ExportError, exportToCoq } from "@gpta/export";
export { type CoqDefinition, codeOf, definitionsOf, definitionsUsedBy } from "./definitions.js";
export { REAL_AXIOMS } from "./run/axioms.js";
export type { Coq } from "./run/compiler.js";
export { CoqMissingError, findCoq } from "./run/find.js";
export { type CoqProject, type CoqSource, projectFiles, readProject } from "./run/project.js";
export { type CoqFailure, type CoqOptions, type CoqProgress, runScript } from "./run/session.js";
export { type CoqGoal, type CoqResult, checkTheorems } from "./run/theorems.js";

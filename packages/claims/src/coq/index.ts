export { coqGoal, coqProject } from "./project.js";
export { CONTROLS, COQ_PROOFS, type CoqProof, type CoqTheorem, STATEMENTS } from "./theorems.js";

export type { Point } from "./point.js";
export { type DecideOptions, Solver, type SolverOptions, type UnknownCause, type Verdict } from "./solver.js";

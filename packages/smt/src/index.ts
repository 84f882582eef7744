export type { Point } from "./point.js";
export { type DecideOptions, Solver, type SolverOptions, type Verdict } from "./solver.js";

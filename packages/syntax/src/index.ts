export { decodeText } from "./decode.js";
export { problemLimits } from "./limits.js";
export { printFormula, printPolynomial } from "./plain/print.js";
export { printStatement } from "./plain/statement.js";
export type { Problem, ProblemFormat, ProblemGoal } from "./problem.js";
export { type ReadOptions, readFormula, readInvariants, readProblem, readStatement } from "./read.js";
export { type Implication, printSmtLib } from "./smt-lib/print.js";
export { ProblemError } from "./source.js";

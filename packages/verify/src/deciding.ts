export type { Decider, Search } from "./verdict/checkers.js";
export { resultJson, resultLines } from "./verdict/describe.js";
export type {
  Certified,
  Demands,
  Doubt,
  NoAnswer,
  NoCertificate,
  ObligationPlace,
  StatementChecker,
  StatementVerdict,
} from "./verdict/outcome.js";
export { type Decision, decideProblem, type ProblemOptions } from "./verdict/problem.js";
export type { GoalDoubt, GoalHeading, GoalResult, GoalVerdict } from "./verdict/result.js";
export { decideStatement, type StatementOptions } from "./verdict/statement.js";

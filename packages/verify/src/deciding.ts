export type { Decider, Search } from "./verdict/checkers.js";
export { resultJson, resultLines } from "./verdict/describe.js";
export type {
  Certified,
  Checker,
  Demands,
  Doubt,
  NoAnswer,
  NoCertificate,
  Outcome,
  Place,
} from "./verdict/outcome.js";
export { type Decision, decideProblem, type GoalResult, type ProblemOptions } from "./verdict/problem.js";
export { decideStatement, type StatementOptions } from "./verdict/statement.js";

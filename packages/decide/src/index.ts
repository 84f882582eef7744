export { type Decider, replay, type Search } from "./checkers.js";
export { resultJson, resultLines } from "./describe.js";
export type {
  Certified,
  Demands,
  Doubt,
  NoAnswer,
  NoCertificate,
  ObligationPlace,
  StatementChecker,
  StatementVerdict,
} from "./outcome.js";
export { type Decision, decideProblem, type ProblemOptions } from "./problem.js";
export type { GoalDoubt, GoalHeading, GoalResult, GoalVerdict, Refutation } from "./result.js";
export { decideStatement, type StatementOptions } from "./statement.js";

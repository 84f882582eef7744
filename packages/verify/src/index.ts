export { decideProblem, decideStatement } from "./deciding.js";
export { PaperError } from "./errors.js";
export type { Paper } from "./paper.js";
export type { Report, Verification } from "./report.js";
export type { Progress } from "./run/progress.js";
export { type VerifyOptions, verifyPaper } from "./run/verify.js";

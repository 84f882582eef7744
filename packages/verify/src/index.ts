export * from "./checks.js";
export * from "./deciding.js";
export * from "./replay.js";
export type { Progress } from "./run/progress.js";
export { type VerifyOptions, verifyPaper } from "./run/verify.js";

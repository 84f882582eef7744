// What the page can ask a worker to do.
export { explore } from "./explore.js";
export { compare, isRunFile } from "./planning.js";
export { recheck } from "./recheck.js";
export {
  addLate,
  openFirstSession,
  openRun,
  record,
  recordFile,
  restore,
  retest,
  sheet,
  start,
} from "./running.js";

// What the page can ask a worker to do.
export { explore } from "./explore.js";
export { compare, load, progress, sheet } from "./planning.js";
export { recheck } from "./recheck.js";

// What the playground can ask a worker to do.
export { typeset } from "../../worker/typeset.js";
export { plot } from "./plot.js";
export { prepare, prove } from "./prove.js";
export { read } from "./read.js";
export { alone, exported, proof } from "./write.js";

export type { WrittenProof } from "./document.js";
export { proofAsLatex } from "./latex.js";
export { writeStoredProof } from "./stored.js";
export { proofAsText } from "./text.js";
export { writeProof } from "./write.js";

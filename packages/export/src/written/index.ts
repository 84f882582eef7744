export type { Block, Phrase, WrittenProof } from "./document.js";
export { opened } from "./folding.js";
export { latexOfPhrase } from "./formulas.js";
export { proofAsLatex } from "./latex.js";
export { proofAsText } from "./text.js";
export { writeProof, writeStoredProof } from "./write.js";

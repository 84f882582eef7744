// `@gpta/syntax/terms`: building, walking and differentiating terms, for those who search for proofs or write them up.
export type { Lemma, LemmaStatement, MathFunction, Premise, SeriesKind } from "./functions/function.js";
export { powerOf } from "./functions/power.js";
export { allFunctions, allLemmas, allSeries, functionNamed, seriesNamed } from "./functions/table.js";
export { definitionOf } from "./functions/template.js";
export { generalised } from "./translation/subgoals.js";
export { approximator, type FloatPoint } from "./tree/approximate.js";
export * from "./tree/build.js";
export { derivative, NoDerivativeError } from "./tree/derivative.js";
export { isWhole, mayBeUndefined, type Scope, scopeOf } from "./tree/sorts.js";
export * from "./tree/walk.js";

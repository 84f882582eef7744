export { decimal } from "./arithmetic.js";
export type { Lemma, LemmaStatement, MathFunction, Premise, SeriesKind } from "./functions/function.js";
export { powerOf } from "./functions/power.js";
export { allFunctions, allLemmas, allSeries, functionNamed, seriesNamed } from "./functions/table.js";
export { conditionFrom, definitionOf } from "./functions/template.js";
export { problemLimits } from "./limits.js";
export { type PaperFile, readPaperFile, type UnreadClaim, type WrittenClaim } from "./paper-file/read.js";
export { readCondition, readExpression } from "./plain/fragments.js";
export { printFormula, printPolynomial } from "./plain/print.js";
export {
  printProblem,
  printPropositions,
  printStatement,
  printWrittenStatement,
} from "./plain/print-statement.js";
export { claimsAppliedBy } from "./plans/applied.js";
export { Draft } from "./plans/draft.js";
export {
  formsOf,
  type GoalOptions,
  hasGuards,
  type Induction,
  type InductionOptions,
  type PlanChoices,
  translateGoal,
  translateInduction,
} from "./plans/plan.js";
export type { Doubt, ParsedProblem, Problem, ProblemFormat, ProblemGoal } from "./problem.js";
export {
  type ProblemOptions,
  parseCertifiedProblem,
  parseProblem,
  type ReadOptions,
  readFormula,
  readProblem,
  readStatement,
  refuseIfInDoubt,
} from "./read.js";
export { type Implication, printSmtLib } from "./smt-lib/print.js";
export { ProblemError, TranslationError } from "./source.js";
export {
  checkCertificate,
  checkUsedClaims,
  claimsUsedBy,
  type PlannedClaim,
  type PlannedProof,
  translationsOf,
} from "./translation/certificate.js";
export { isEvident } from "./translation/formulas.js";
export type { Factor, Fraction } from "./translation/fraction.js";
/** The arithmetic of the fractions that terms come to. */
export * as fractions from "./translation/fraction.js";
export { lettersOf } from "./translation/lemmas.js";
export type * from "./translation/plan.js";
export { expandStatement } from "./translation/polynomial.js";
export type * from "./translation/record.js";
export { generalised } from "./translation/subgoals.js";
export { translate } from "./translation/translate.js";
export { checkWitnesses, evaluateAssumptions, readPoint } from "./translation/witness.js";
export { approximator, type FloatPoint } from "./tree/approximate.js";
export * from "./tree/build.js";
export { derivative, NoDerivativeError } from "./tree/derivative.js";
export { type Evaluation, evaluateProposition, evaluateTerm, type Point } from "./tree/evaluate.js";
export { latexOfAssertion, latexOfCondition, latexOfDefinition, latexOfExpression } from "./tree/latex.js";
export { entriesAt, evaluateWithWholeLists } from "./tree/lists.js";
export { printAssertion, printCondition, printDefinition, printExpression } from "./tree/print.js";
export { isTyped, isWhole, mayBeUndefined, type Scope, scopeOf } from "./tree/sorts.js";
export type * from "./tree/tree.js";
export {
  binding,
  bodyAt,
  byName,
  conjunctsOf,
  type Definitions,
  freshName,
  indicesOf,
  isNumeric,
  keyOfTerm,
  linksIn,
  mapParts,
  mapTerms,
  type Node,
  nodesOf,
  partsOf,
  type Substitution,
  substitute,
  substituteIn,
  termsOf,
  variablesIn,
  writtenOut,
} from "./tree/walk.js";

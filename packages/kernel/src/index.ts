export type {
  Certificate,
  Clause,
  Invariant,
  Literal,
  Multiple,
  Product,
  Proof,
  Proposition,
} from "./certificate.js";
export { decodeCertificate } from "./decode.js";
export { evaluate, holds, variablesOf, withinLimits } from "./evaluate.js";
export {
  and,
  type Comparison,
  compare,
  type Fact,
  type Formula,
  factsOf,
  not,
  or,
  substitute,
} from "./formula.js";
export { LimitError, limits, withWorkLimit } from "./limits.js";
export { type Obligation, obligations } from "./obligations.js";
export { parseCertificate } from "./parse.js";
export { Polynomial, type Term } from "./polynomial.js";
export { Rational } from "./rational.js";
export { Rejection, type RejectionKind } from "./rejection.js";
export type { Goal, Hypotheses, Judgement, Rule, Statement } from "./statement.js";
export { formulasOf } from "./steps/propositions.js";
export { Theorem } from "./theorem.js";

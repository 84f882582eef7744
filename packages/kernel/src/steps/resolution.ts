// Where the facts hold, each clause in turn has a true literal. The last has no literals, so they hold nowhere.
import type { Clause, Literal, Proposition, Step } from "../certificate.js";
import { type Fact, type Formula, factsOf, needsAllParts } from "../formula.js";
import { spend } from "../limits.js";
import { Rejection } from "../rejection.js";
import { formulaOf, formulasOf } from "./propositions.js";
import type { Scope } from "./scope.js";

export function checkResolution(scope: Scope, step: Step<"resolution">, at: string): void {
  const formulas = formulasOf(step.propositions, `${at} > propositions`);
  const earlier: Clause[] = [];
  for (const clause of step.clauses) {
    const here = `${at} > clause ${earlier.length}`;
    const parts = clause.literals.map((literal) => formulaOf(literal, formulas, here));
    switch (clause.by) {
      case "fact":
        checkFact(parts, scope.facts, clause.fact, here);
        break;
      case "definition":
        checkDefinition(clause.literals, step.propositions, here);
        break;
      case "proof":
        scope.refuteWith(factsOf({ kind: "or", of: parts }, false), clause.proof, here);
        break;
      case "propagation":
        checkPropagation(clause.literals, clause.hints, earlier, here);
        break;
    }
    earlier.push(clause);
  }
  if (earlier.at(-1)?.literals.length !== 0) {
    throw new Rejection("hole", at, "the clauses do not end with one that has no literals");
  }
}

/** The clause is one literal, which says just what the fact says. */
function checkFact(literals: readonly Formula[], facts: readonly Fact[], index: number, at: string): void {
  if (literals.length !== 1) throw new Rejection("clause", at, "a fact gives a clause of one literal");
  const fact = facts[index];
  if (fact === undefined || !areSame(factsOf(literals[0]!), [fact])) {
    throw new Rejection("fact", at, `fact ${index} is not what the literal says`);
  }
}

function areSame(left: readonly Fact[], right: readonly Fact[]): boolean {
  return left.length === right.length && left.every((fact, i) => isSame(fact, right[i]!));
}

function isSame(left: Fact, right: Fact): boolean {
  if (left.kind === "or" && right.kind === "or") {
    if (left.cases.length !== right.cases.length) return false;
    return left.cases.every((facts, i) => areSame(facts, right.cases[i]!));
  }
  if (left.kind === "or" || right.kind === "or") return false;
  return left.kind === right.kind && left.polynomial.sub(right.polynomial).isZero;
}

/** If the other literals are false, the first is true by the meaning of its `and` or `or`. */
function checkDefinition(
  literals: readonly Literal[],
  propositions: readonly Proposition[],
  at: string,
): void {
  const [first = 0, ...others] = literals;
  const proposition = propositions[Math.abs(first) - 1];
  if (proposition === undefined || proposition.kind === "compare") {
    throw new Rejection("clause", at, "the first literal is not an `and` or an `or`");
  }
  spend(proposition.of.length);
  const truth = first > 0;
  const falseLiterals = new Set(others);
  const hasThatTruth = (part: Literal): boolean => falseLiterals.has(truth ? -part : part);
  const follows = needsAllParts(proposition.kind, truth)
    ? proposition.of.every(hasThatTruth)
    : proposition.of.some(hasThatTruth);
  if (!follows) throw new Rejection("clause", at, `the definition of ${Math.abs(first)} does not give it`);
}

/** If the literals are all false, each hint forces one more literal to be true, until one has none left. */
function checkPropagation(
  literals: readonly Literal[],
  hints: readonly number[],
  earlier: readonly Clause[],
  at: string,
): void {
  const falseLiterals = new Set(literals);
  for (const hint of hints) {
    const clause = earlier[hint];
    if (clause === undefined) throw new Rejection("clause", at, `the hint ${hint} is no earlier clause`);
    spend(clause.literals.length >> 2);
    const open = clause.literals.filter((literal) => !falseLiterals.has(literal));
    if (open.length === 0) return;
    if (open.length > 1)
      throw new Rejection("clause", at, `clause ${hint} leaves ${open.length} literals open`);
    falseLiterals.add(-open[0]!);
  }
  throw new Rejection("clause", at, "the hints end without a contradiction");
}

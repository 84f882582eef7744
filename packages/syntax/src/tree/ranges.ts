// Follows the indices of a problem at its first few n, to refuse at once what could have no meaning: a definition
// that loops, an index that is out of range, or that is a real variable.

import { LimitError } from "@gpta/kernel";
import { functionNamed } from "../functions/table.js";
import { problemLimits } from "../limits.js";
import { checkUnfolding, StepBudget } from "../size.js";
import { quote, TranslationError } from "../source.js";
import { variable, whole } from "./build.js";
import { rationalOf } from "./evaluate.js";
import { printExpression } from "./print.js";
import { isTyped, isWhole } from "./sorts.js";
import type { Assertion, Definition, Expression, Proposition } from "./tree.js";
import {
  binding,
  bodyAt,
  byName,
  conjunctsOf,
  type Definitions,
  indicesOf,
  type Node,
  nodeCount,
  nodesOf,
  partsOf,
  type Substitution,
  substitute,
  termsOf,
} from "./walk.js";

const INDEX_RULE: string =
  'this needs a whole number. For every whole number n, add the line "integer n", or write "show for all n: …".';

function outOfRange(term: Expression, index: number, least: number): string {
  if (term.kind !== "call")
    return `${printExpression(term)} is undefined, since ${index} is below ${least}. Start "for all" or the sum later.`;
  const { name } = term;
  return `${name}(${index}) is out of range, since ${name} starts at ${name}(${least}). Start "for all" or the sum later, or give the recurrence another start.`;
}

type Recurrence = Extract<Definition, { kind: "recurrence" }>;
type Scope = Pick<Proposition, "file" | "definitions" | "integers">;

/** How many values of an index are tried. The translation checks every other one that it meets. */
const TRIED: number = 4;

class OutOfRange extends TranslationError {}

class Walk {
  /** The indices of the lists' entries that were met. */
  readonly entries: Set<number> = new Set();
  readonly #file: string;
  readonly #definitions: Definitions;
  readonly #budget: StepBudget = new StepBudget();
  readonly #done: Set<string> = new Set();
  /** The index at which each recurrence is being worked out. */
  readonly #open: Map<string, number> = new Map();

  /** The whole variables, and the indices that have no one value. */
  readonly #integers: Set<string>;

  constructor({ file, definitions, integers }: Scope) {
    this.#file = file;
    this.#integers = new Set(integers);
    this.#definitions = byName(definitions);
  }

  assertion(assertion: Assertion, index: number): void {
    const values = indicesOf(assertion).map(
      (range, i) => [range.index, i === 0 ? whole(index) : this.#anyValueOf(range.index)] as const,
    );
    for (const term of termsOf(assertion.condition)) {
      if (values.length > 0) this.visitWith(term, { kind: "bound", values: new Map(values) }, 0);
      else this.#visit(term, 0);
    }
  }

  #anyValueOf(index: string): Expression {
    this.#integers.add(`#${index}`);
    return variable(`#${index}`);
  }

  visitWith(term: Expression, substitution: Substitution, depth: number): void {
    const closed = substitute(term, substitution);
    this.#budget.spend(nodeCount(closed));
    this.#visit(closed, depth);
  }

  #fail(term: Expression, cause: string): never {
    throw new TranslationError("invalid", this.#file, term.at, cause);
  }

  /** Undefined for an index that has no one value. Its proof then has to show that it is whole and in range. */
  #index(index: Expression, term: Expression, least: number = -Infinity): number | undefined {
    const value = rationalOf(this.#definitions, index, new Map(), this.#budget);
    this.#budget.spend(1);
    const scope = { definitions: this.#definitions, integers: this.#integers };
    if (!value && (isTyped(index, scope) || isWhole(index, scope))) return undefined;
    if (value?.denominator !== 1n) this.#fail(term, INDEX_RULE);
    const number = Number(value.numerator);
    if (Math.abs(number) > problemLimits.index)
      throw new LimitError(`an index is above ${problemLimits.index}`);
    if (number < least) throw new OutOfRange("invalid", this.#file, term.at, outOfRange(term, number, least));
    return number;
  }

  #visit(term: Expression, depth: number): void {
    checkUnfolding(depth);
    this.#budget.spend(1);
    for (const part of term.kind === "series" ? [term.from, term.to] : partsOf(term))
      this.#visit(part, depth + 1);
    if (term.kind === "series") this.#series(term, depth + 1);
    if (term.kind === "call") this.#call(term, depth + 1);
    if (term.kind !== "apply") return;
    for (const [i, least] of (functionNamed(term.name).indices ?? []).entries())
      this.#index(term.args[i]!, term, least);
  }

  #series(term: Node<"series">, depth: number): void {
    const [to, from] = [this.#index(term.to, term), this.#index(term.from, term)];
    if (from === undefined || to === undefined)
      this.visitWith(term.of, binding(term.index, this.#anyValueOf(term.index)), depth);
    else for (let k = from; k <= to; k++) this.visitWith(term.of, binding(term.index, whole(k)), depth);
  }

  #call(term: Node<"call">, depth: number): void {
    const definition = this.#definitions.get(term.name)!;
    if (definition.kind === "function") {
      this.#budget.spend(nodeCount(term));
      const key = printExpression(term);
      if (this.#done.has(key)) return;
      const body = bodyAt(definition, term.args);
      this.#budget.spend(nodeCount(body));
      this.#visit(body, depth);
      this.#done.add(key);
      return;
    }
    const index = this.#index(term.args[0]!, term, definition.kind === "list" ? 0 : definition.first);
    if (index === undefined) return;
    if (definition.kind === "list") this.entries.add(index);
    else this.term(definition, index, term, depth);
  }

  term(
    { name, first, starts, index, shift, body }: Recurrence,
    position: number,
    use: Expression,
    depth: number,
  ): void {
    const key = `${position} ${name}`;
    if (this.#done.has(key)) return;
    const outer = this.#open.get(name);
    if (outer !== undefined && position >= outer) {
      this.#fail(
        use,
        `this definition loops: ${name}(${outer}) needs ${name}(${position}). A term may use only earlier ones.`,
      );
    }
    this.#open.set(name, position);
    this.visitWith(starts[position - first] ?? body, binding(index, whole(position - shift)), depth);
    if (outer === undefined) this.#open.delete(name);
    else this.#open.set(name, outer);
    this.#done.add(key);
  }
}

/** The indices of the entries that an assumption uses, at one value of its own index. */
export function entriesOf(scope: Scope, assumption: Assertion, index: number): number[] {
  const walk = new Walk(scope);
  walk.assertion(assumption, index);
  return [...walk.entries];
}

/** Refuses a function that is defined by way of itself, with no recurrence in between. */
export function checkLoops({ file, definitions }: Scope): void {
  const all = byName(definitions);
  const [open, done] = [new Set<string>(), new Set<string>()];
  function visit(definition: Definition): void {
    if (definition.kind !== "function" || done.has(definition.name)) return;
    const { name, parameters, body, at } = definition;
    if (open.has(name)) {
      const remedy =
        parameters.length === 1
          ? `If it is a recurrence, give it a start such as "let ${name}(0) = 1".`
          : "Define it by other names.";
      throw new TranslationError(
        "invalid",
        file,
        at,
        `this definition loops: ${quote(name)} needs itself. ${remedy}`,
      );
    }
    checkUnfolding(open.add(name).size);
    for (const node of nodesOf([body])) if (node.kind === "call") visit(all.get(node.name)!);
    open.delete(name);
    done.add(name);
  }
  for (const definition of definitions) visit(definition);
}

export function checkRecurrences(scope: Scope): void {
  const walk = new Walk(scope);
  for (const definition of scope.definitions) {
    if (definition.kind !== "recurrence") continue;
    const { first, starts, body } = definition;
    for (let i = 0; i < starts.length + TRIED; i++) walk.term(definition, first + i, body, 0);
  }
}

/** Whether the formula of a recurrence would also give its last start a value. */
export function overlapsStart(scope: Scope, { first, starts, index, shift, body }: Recurrence): boolean {
  const earlier = first + starts.length - 1 - shift;
  try {
    if (earlier >= 0) new Walk(scope).visitWith(body, binding(index, whole(earlier)), 0);
    return earlier >= 0;
  } catch (error) {
    if (error instanceof OutOfRange) return false;
    throw error;
  }
}

export function checkAssertions(
  scope: Scope,
  assertions: readonly Assertion[],
  visit: (assertion: Assertion) => void,
): void {
  let walk = new Walk(scope);
  for (const assertion of assertions) {
    visit(assertion);
    const from = assertion.forAll?.from ?? 0;
    const hasGuards = conjunctsOf(assertion.condition).some(({ kind }) => kind !== "compare");
    for (let i = 0; i < (assertion.forAll ? TRIED : 1); i++) {
      try {
        walk.assertion(assertion, from + i);
      } catch (error) {
        // An index such as 10^n soon passes a limit, which only ends the trial.
        if (error instanceof LimitError && i > 0) return;
        // In `n = 0 or t(n - 1) > 0`, the term may be undefined.
        if (!(error instanceof OutOfRange && hasGuards)) throw error;
        walk = new Walk(scope);
      }
    }
  }
}

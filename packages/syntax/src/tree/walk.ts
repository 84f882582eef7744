// Building trees, and going through them.
import { LimitError, type Rational } from "@gpta/kernel";
import { cached } from "@gpta/support";
import { problemLimits } from "../limits.js";
import { checkUnfolding } from "../size.js";
import type { Condition, Definition, Expression } from "./tree.js";

export type Definitions = ReadonlyMap<string, Definition>;

/** The nodes of one kind. */
export type Node<Kind extends Expression["kind"]> = Expression & { readonly kind: Kind };

/** The definitions, for looking one up by its name. */
export const byName = (definitions: readonly Definition[]): Definitions =>
  new Map(definitions.map((definition) => [definition.name, definition]));

export function whole(value: number | bigint): Expression {
  return value < 0 ? { kind: "negate", of: whole(-value) } : { kind: "number", text: `${value}` };
}

export function fraction({ numerator, denominator }: Rational): Expression {
  if (denominator === 1n) return whole(numerator);
  return { kind: "divide", dividend: whole(numerator), divisor: whole(denominator) };
}

/** slope·n + offset. */
export function linear(slope: number, n: Expression, offset: number): Expression {
  if (slope === 0) return whole(offset);
  const multiple: Expression = slope === 1 ? n : { kind: "multiply", of: [whole(slope), n] };
  return offset === 0 ? multiple : { kind: "add", of: [multiple, whole(offset)] };
}

export function partsOf(term: Expression): readonly Expression[] {
  switch (term.kind) {
    case "number":
    case "variable":
    case "bound":
      return [];
    case "add":
    case "multiply":
    case "min":
    case "max":
      return term.of;
    case "negate":
    case "abs":
    case "factorial":
    case "root":
      return [term.of];
    case "divide":
      return [term.dividend, term.divisor];
    case "power":
      return [term.base, term.exponent];
    case "call":
      return term.args;
    case "sum":
    case "product":
      return [term.from, term.to, term.of];
  }
}

/** The term with other parts, in the order of `partsOf`. */
function withParts(term: Expression, parts: readonly Expression[]): Expression {
  const [first, second, third] = parts as [Expression, Expression, Expression];
  switch (term.kind) {
    case "number":
    case "variable":
    case "bound":
      return term;
    case "add":
    case "multiply":
    case "min":
    case "max":
      return { ...term, of: parts };
    case "negate":
    case "abs":
    case "factorial":
    case "root":
      return { ...term, of: first };
    case "divide":
      return { ...term, dividend: first, divisor: second };
    case "power":
      return { ...term, base: first, exponent: second };
    case "call":
      return { ...term, args: parts };
    case "sum":
    case "product":
      return { ...term, from: first, to: second, of: third };
  }
}

const sizes: WeakMap<Expression, number> = new WeakMap();

/** The number of nodes, with all that is shared written out. */
export function nodeCount(term: Expression, depth: number = 0): number {
  checkUnfolding(depth);
  const parts = partsOf(term);
  if (parts.length === 0) return 1;
  return cached(sizes, term, () => parts.reduce((count, part) => count + nodeCount(part, depth + 1), 1));
}

/** What to put for the names of one kind. The values have no free `bound` name, so none is captured. */
export interface Substitution {
  readonly kind: "bound" | "variable";
  readonly values: ReadonlyMap<string, Expression>;
}

export const binding = (name: string, value: Expression): Substitution => ({
  kind: "bound",
  values: new Map([[name, value]]),
});

function replace(term: Expression, substitution: Substitution): Expression {
  const { kind, values } = substitution;
  if (term.kind === kind) return values.get(term.name) ?? term;
  const parts = partsOf(term);
  const replaced: Expression[] = [];
  for (const [i, part] of parts.entries()) {
    const isBody = (term.kind === "sum" || term.kind === "product") && i === 2;
    if (isBody && kind === "bound" && values.has(term.index)) {
      const others = [...values].filter(([name]) => name !== term.index);
      replaced.push(replace(part, { kind, values: new Map(others) }));
    } else replaced.push(replace(part, substitution));
  }
  return replaced.every((part, i) => part === parts[i]) ? term : withParts(term, replaced);
}

export function substitute(term: Expression, substitution: Substitution): Expression {
  const result = replace(term, substitution);
  if (nodeCount(result) <= problemLimits.formulaSize) return result;
  throw new LimitError(`written out, a term has over ${problemLimits.formulaSize} parts`);
}

export function substituteIn(condition: Condition, substitution: Substitution): Condition {
  const inner = (part: Condition): Condition => substituteIn(part, substitution);
  switch (condition.kind) {
    case "compare":
      return { ...condition, terms: condition.terms.map((term) => substitute(term, substitution)) };
    case "and":
    case "or":
      return { kind: condition.kind, of: condition.of.map(inner) };
    case "not":
      return { kind: "not", of: inner(condition.of) };
    case "implies":
    case "iff":
      return { kind: condition.kind, left: inner(condition.left), right: inner(condition.right) };
  }
}

/** The sides of all the comparisons. */
export function termsOf(condition: Condition): readonly Expression[] {
  switch (condition.kind) {
    case "compare":
      return condition.terms;
    case "and":
    case "or":
      return condition.of.flatMap(termsOf);
    case "not":
      return termsOf(condition.of);
    case "implies":
    case "iff":
      return [...termsOf(condition.left), ...termsOf(condition.right)];
  }
}

export function bodiesOf(definition: Definition): readonly Expression[] {
  if (definition.kind === "list") return [];
  return definition.kind === "function" ? [definition.body] : [...definition.starts, definition.body];
}

/** The nodes of the terms, and of each of the given definitions that they use, directly or not. */
export function nodesOf(terms: readonly Expression[], definitions?: Definitions): Expression[] {
  const nodes = [...terms];
  const opened = new Set<Definition>();
  for (const node of nodes) {
    for (const part of partsOf(node)) nodes.push(part);
    const definition = node.kind === "call" && definitions?.get(node.name);
    if (!definition || opened.has(definition)) continue;
    opened.add(definition);
    for (const body of bodiesOf(definition)) nodes.push(body);
  }
  return nodes;
}

/** The real variables on which the terms depend. */
export function variablesIn(terms: readonly Expression[], definitions?: Definitions): Set<string> {
  return new Set(
    nodesOf(terms, definitions).flatMap((node) => (node.kind === "variable" ? [node.name] : [])),
  );
}

/** Whether the term is written with numbers alone. */
export function isNumeric(term: Expression): boolean {
  return nodesOf([term]).every(({ kind }) => kind !== "variable" && kind !== "bound" && kind !== "call");
}

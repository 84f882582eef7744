// Going through trees, and putting terms for names.
import { LimitError } from "@gpta/kernel";
import { cached } from "@gpta/support";
import { problemLimits } from "../limits.js";
import { checkUnfolding } from "../size.js";
import type { Assertion, Condition, Definition, Expression, IndexRange } from "./tree.js";

/** Definitions by their names. */
export type Definitions = ReadonlyMap<string, Definition>;

/** The nodes of one kind. */
export type Node<Kind extends Expression["kind"]> = Expression & { readonly kind: Kind };

/** Definitions, each under its name. */
export const byName = (definitions: readonly Definition[]): Definitions =>
  new Map(definitions.map((definition) => [definition.name, definition]));

/** The ranges of a line's `for all`. */
export const indicesOf = ({ forAll, moreIndices = [] }: Assertion): IndexRange[] =>
  forAll ? [forAll, ...moreIndices] : [];

/** The terms right below this one. */
export function partsOf(term: Expression): readonly Expression[] {
  switch (term.kind) {
    case "number":
    case "variable":
    case "bound":
      return [];
    case "add":
    case "multiply":
      return term.of;
    case "negate":
      return [term.of];
    case "divide":
      return [term.dividend, term.divisor];
    case "apply":
    case "call":
      return term.args;
    case "series":
      return [term.from, term.to, term.of];
  }
}

/** The term with each of its {@link partsOf} changed. It is the same object if they all are. */
export function mapParts(term: Expression, change: (part: Expression, i: number) => Expression): Expression {
  const before = partsOf(term);
  const parts = before.map(change);
  if (parts.every((part, i) => part === before[i])) return term;
  const [first, second, third] = parts as [Expression, Expression, Expression];
  switch (term.kind) {
    case "number":
    case "variable":
    case "bound":
      return term;
    case "add":
    case "multiply":
      return { ...term, of: parts };
    case "negate":
      return { ...term, of: first };
    case "divide":
      return { ...term, dividend: first, divisor: second };
    case "apply":
    case "call":
      return { ...term, args: parts };
    case "series":
      return { ...term, from: first, to: second, of: third };
  }
}

/** The condition with each side of each comparison changed. */
export function mapTerms(condition: Condition, change: (term: Expression) => Expression): Condition {
  const inner = (part: Condition): Condition => mapTerms(part, change);
  switch (condition.kind) {
    case "compare":
      return { ...condition, terms: condition.terms.map((term) => change(term)) };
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

/** A chain of comparisons, or one. */
export type Comparing = Extract<Condition, { kind: "compare" }>;

/** The single comparisons of the chains that `and` joins in a condition. */
export const linksIn = (condition: Condition): Comparing[] =>
  conjunctsOf(condition).flatMap((part) =>
    part.kind === "compare"
      ? part.signs.map(
          (sign, i): Comparing => ({ kind: "compare", terms: part.terms.slice(i, i + 2), signs: [sign] }),
        )
      : [],
  );

/** The parts of a condition that `and` joins. */
export const conjunctsOf = (condition: Condition): readonly Condition[] =>
  condition.kind === "and" ? condition.of.flatMap(conjunctsOf) : [condition];

const sizes: WeakMap<Expression, number> = new WeakMap();

/** The number of nodes, with all that is shared written out. */
export function nodeCount(term: Expression, depth: number = 0): number {
  checkUnfolding(depth);
  const parts = partsOf(term);
  if (parts.length === 0) return 1;
  return cached(sizes, term, () => parts.reduce((count, part) => count + nodeCount(part, depth + 1), 1));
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
    // A derivative is defined only where its function is.
    if (definition.kind === "function" && definition.derivativeOf !== undefined)
      nodes.push({ kind: "call", name: definition.derivativeOf, args: [] });
  }
  return nodes;
}

/** The variables on which the terms depend. */
export function variablesIn(terms: readonly Expression[], definitions?: Definitions): Set<string> {
  return new Set(
    nodesOf(terms, definitions).flatMap((node) => (node.kind === "variable" ? [node.name] : [])),
  );
}

/** Whether the term is written with numbers alone. */
export function isNumeric(term: Expression): boolean {
  return nodesOf([term]).every(({ kind }) => kind !== "variable" && kind !== "bound" && kind !== "call");
}

/** The name, or else the first of name_1, name_2, … that is not taken. */
export function freshName(name: string, taken: ReadonlySet<string>): string {
  let fresh = name;
  for (let i = 1; taken.has(fresh); i++) fresh = `${name.replace(/_\d+$/, "")}_${i}`;
  return fresh;
}

/** What to put for the names of one kind. */
export interface Substitution {
  readonly kind: "bound" | "variable";
  readonly values: ReadonlyMap<string, Expression>;
}

/** Puts a value for one `bound` name. */
export const binding = (name: string, value: Expression): Substitution => ({
  kind: "bound",
  values: new Map([[name, value]]),
});

const namesIn = (terms: readonly Expression[]): Set<string> =>
  new Set(
    nodesOf(terms).flatMap((node) => (node.kind === "series" ? node.index : "name" in node ? node.name : [])),
  );

function replace(term: Expression, substitution: Substitution): Expression {
  const { kind, values } = substitution;
  if (term.kind === kind) return values.get(term.name) ?? term;
  if (term.kind !== "series") return mapParts(term, (part) => replace(part, substitution));
  const inside = new Map([...values].filter(([name]) => kind === "variable" || name !== term.index));
  // The index gets another name if a value has its name, so that it captures nothing.
  const incoming = [...inside.values()];
  const index = namesIn(incoming).has(term.index)
    ? freshName(term.index, new Set([...namesIn([...incoming, term.of]), ...inside.keys()]))
    : term.index;
  const renamed =
    index === term.index ? term.of : replace(term.of, binding(term.index, { kind: "bound", name: index }));
  const [from, to] = [replace(term.from, substitution), replace(term.to, substitution)];
  return { ...term, index, from, to, of: replace(renamed, { kind, values: inside }) };
}

function withinSize(term: Expression): Expression {
  if (nodeCount(term) <= problemLimits.formulaSize) return term;
  throw new LimitError(`written out, a term has over ${problemLimits.formulaSize} parts`);
}

/** The term with values for names, all at once. It does not look into definitions. */
export const substitute = (term: Expression, substitution: Substitution): Expression =>
  withinSize(replace(term, substitution));

/** The same for a condition. */
export const substituteIn = (condition: Condition, substitution: Substitution): Condition =>
  mapTerms(condition, (term) => substitute(term, substitution));

/** The body of a function, at the arguments of a call. */
export function bodyAt(
  { parameters, body }: Extract<Definition, { kind: "function" }>,
  args: readonly Expression[],
): Expression {
  return substitute(body, { kind: "bound", values: new Map(parameters.map((name, i) => [name, args[i]!])) });
}

/**
 * The term with each function that a `let` defines written out, but for derivatives. It has the term's value, but may
 * be defined where the term is not, since a body need not use its arguments.
 */
export function writtenOut(term: Expression, definitions: Definitions): Expression {
  const bodies = new Map<string, Expression>();
  function write(node: Expression, depth: number): Expression {
    checkUnfolding(depth);
    const inner = mapParts(node, (part) => write(part, depth + 1));
    const definition = inner.kind === "call" ? definitions.get(inner.name) : undefined;
    if (inner.kind !== "call" || definition?.kind !== "function" || definition.derivativeOf !== undefined)
      return withinSize(inner);
    const body = cached(bodies, inner.name, () => write(definition.body, depth + 1));
    return bodyAt({ ...definition, body }, inner.args);
  }
  return write(term, 0);
}

/** Terms have the same key if they differ only in their places and in the names of their indices. */
export function keyOfTerm(term: Expression, indices: readonly string[] = []): string {
  if (term.kind === "number") return term.text;
  if (term.kind === "bound" && indices.includes(term.name)) return `#${indices.lastIndexOf(term.name)}`;
  const parts = partsOf(term).map((part, i) =>
    keyOfTerm(part, term.kind === "series" && i === 2 ? [...indices, term.index] : indices),
  );
  return `${term.kind}${"name" in term ? JSON.stringify(term.name) : ""}(${parts.join()})`;
}

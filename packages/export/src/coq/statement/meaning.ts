// What a condition says in Coq, where an undefined term has a value. A condition is true, false or undefined, so it has
// two meanings: that it is true, and that it is not false.
import { cached } from "@gpta/support";
import {
  bodyAt,
  type Condition,
  type Definition,
  definitionOf,
  type Expression,
  functionNamed,
  isWhole,
  keyOfTerm,
  type Node,
  naturalOf,
  nodesOf,
  partsOf,
  type Scope,
  seriesNamed,
  termsOf,
  whole,
} from "@gpta/syntax";
import { domainOf, type Shapes } from "../functions/domains.js";
import type { Binder } from "./binders.js";
import { decimalParts } from "./numbers.js";
import { allOf, chainOf, compared, linksOf, type Prop, plainly, printProp } from "./props.js";
import type { Terms } from "./terms.js";

export type Recurrence = Extract<Definition, { kind: "recurrence" }>;

/** The whole indices in scope, each with its least value if that is a number. Those of variables start with a space. */
export type Indices = ReadonlyMap<string, number | undefined>;

/** slope·index + offset, with at most one index and no negative slope. */
interface Linear {
  readonly index?: string | undefined;
  readonly slope: number;
  readonly offset: number;
}

function linearIn(term: Expression): Linear | undefined {
  if (term.kind === "bound") return { index: term.name, slope: 1, offset: 0 };
  if (term.kind === "variable") return { index: ` ${term.name}`, slope: 1, offset: 0 };
  if (naturalOf(term) !== undefined) return { slope: 0, offset: Number(naturalOf(term)) };
  if (term.kind !== "add" && term.kind !== "multiply" && term.kind !== "negate") return undefined;
  const parts = partsOf(term).map(linearIn);
  if (!parts.every((part) => part !== undefined)) return undefined;
  const varying = parts.filter(({ slope }) => slope !== 0);
  if (varying.length > 1) return undefined;
  const { index, slope = 0, offset = 0 } = varying[0] ?? {};
  const numbers = parts.filter((part) => part.slope === 0).map((part) => part.offset);
  if (term.kind === "add") return { index, slope, offset: numbers.reduce((a, b) => a + b, offset) };
  const factor = term.kind === "negate" ? -1 : 1;
  const scale = numbers.reduce((a, b) => a * b, factor);
  if (varying.length === 0) return { slope: 0, offset: scale };
  return scale > 0 ? { index, slope: slope * scale, offset: offset * scale } : undefined;
}

/** The least value of a term, if that is plain to see. */
function leastOf(term: Expression, indices: Indices): number | undefined {
  const linear = linearIn(term);
  const least = linear?.index === undefined ? 0 : indices.get(linear.index);
  const value = linear && least !== undefined ? linear.slope * least + linear.offset : undefined;
  return Number.isSafeInteger(value) ? value : undefined;
}

export class Meaning {
  readonly scope: Scope;
  readonly #isPlain: Map<Recurrence, boolean> = new Map();

  /** `indices` are the variables that are indices of the goal. */
  constructor(
    readonly terms: Terms,
    integers: Iterable<string>,
    readonly indices: Indices = new Map(),
  ) {
    this.scope = { definitions: terms.definitions, integers: new Set(integers) };
  }

  isTrue(condition: Condition, indices: Indices = this.indices): Prop {
    const forced: Expression[] = [];
    const of = this.#shape(condition, true, indices, forced);
    const needs = this.needs(forced, indices);
    return needs.length === 0 ? of : { kind: "defined", needs, of };
  }

  isNotFalse(condition: Condition, indices: Indices = this.indices): Prop {
    return this.#shape(condition, false, indices);
  }

  /** An assumption as version 1 of the certificate read it: all its terms are defined, but behind an `implies`. */
  isStrictlyTrue(condition: Condition, indices: Indices = this.indices): Prop {
    const needsOf = (part: Condition): Prop[] => {
      if (part.kind === "compare") return this.needs(part.terms, indices);
      if (part.kind === "not") return needsOf(part.of);
      if ("of" in part) return part.of.flatMap(needsOf);
      const [left, right] = [needsOf(part.left), needsOf(part.right)];
      if (part.kind === "iff" || right.length === 0) return [...left, ...right];
      return [...left, { kind: "implies", left: plainly(part.left), right: allOf(right) }];
    };
    return { kind: "defined", needs: needsOf(condition), of: plainly(condition) };
  }

  /**
   * That it is true if that is `wanted`, or else not false. Given `forced`, the condition around it is true only where
   * this part has the wanted value. Its terms are then listed there, and their needs are stated once, in front.
   */
  #shape(condition: Condition, wanted: boolean, indices: Indices, forced?: Expression[]): Prop {
    const free = (part: Condition, value: boolean): Prop =>
      value ? this.isTrue(part, indices) : this.isNotFalse(part, indices);
    const inner = (part: Condition, value: boolean, isForced: boolean): Prop =>
      forced && isForced ? this.#shape(part, value, indices, forced) : free(part, value);
    switch (condition.kind) {
      case "compare": {
        if (forced && (wanted || condition.signs.length === 1)) {
          forced.push(...condition.terms);
          return plainly(condition);
        }
        const links = linksOf(condition).map((of): Prop => {
          const needs = this.needs([of.left, of.right], indices);
          return needs.length === 0 ? of : { kind: "if-defined", needs, of };
        });
        return chainOf(links);
      }
      case "and":
      case "or": {
        const needsAll = wanted === (condition.kind === "and") || condition.of.length === 1;
        return { kind: condition.kind, of: condition.of.map((part) => inner(part, wanted, needsAll)) };
      }
      case "not":
        return { kind: "not", of: inner(condition.of, !wanted, true) };
      case "implies":
        return {
          kind: "implies",
          left: inner(condition.left, !wanted, !wanted),
          right: inner(condition.right, wanted, !wanted),
        };
      case "iff": {
        if (this.needs(termsOf(condition), indices).length === 0) return plainly(condition);
        const from = (left: Condition, right: Condition): Prop => ({
          kind: "implies",
          left: free(left, !wanted),
          right: free(right, wanted),
        });
        const of = [from(condition.left, condition.right), from(condition.right, condition.left)];
        return { kind: "and", of, role: "both" };
      }
    }
  }

  /** All of these hold exactly where all the terms are defined. What is plainly so is left out. */
  needs(terms: readonly Expression[], indices: Indices = this.indices): Prop[] {
    const needs = new Map<string, Prop>();
    const opened = new Set<string>();
    const visit = (term: Expression): void => {
      for (const part of term.kind === "series" ? [term.from, term.to] : partsOf(term)) visit(part);
      const definition = term.kind === "call" ? this.terms.definitions.get(term.name) : undefined;
      if (term.kind === "call" && definition?.kind === "function") {
        if (opened.has(keyOfTerm(term))) return;
        opened.add(keyOfTerm(term));
        if (definition.derivativeOf !== undefined) visit({ ...term, name: definition.derivativeOf });
        visit(bodyAt(definition, term.args));
      }
      const meant = term.kind === "apply" && definitionOf(term);
      if (meant) visit(meant);
      for (const need of this.#ownNeeds(term, indices)) needs.set(printProp(need, this.terms), need);
    };
    for (const term of terms) visit(term);
    return [...needs.values()];
  }

  #shapes(indices: Indices): Shapes {
    return {
      scope: this.scope,
      isWhole: (term) => isWhole(term, this.scope, indices.keys()),
      isAtLeast: (term, least) => (leastOf(term, indices) ?? -Infinity) >= least,
    };
  }

  /** The predicates that say when the terms of the recurrences in these terms are defined. */
  predicatesOf(terms: readonly Expression[]): Binder[] {
    return this.terms
      .freeIn(terms)
      .sequences.filter((one) => one.kind === "recurrence" && !this.isPlain(one))
      .map(({ name }) => ({ name: this.terms.names.of("domain", `${name}_defined`), type: "R -> Prop" }));
  }

  #ownNeeds(term: Expression, indices: Indices): Prop[] {
    const { isWhole: isWholeHere, isAtLeast } = this.#shapes(indices);
    const asIndex = (index: Expression, least: number): Prop[] => [
      ...(isWholeHere(index) ? [] : [{ kind: "whole", term: index } as const]),
      ...(isAtLeast(index, least) ? [] : [compared(index, ">=", whole(least))]),
    ];
    switch (term.kind) {
      case "divide": {
        const isNonzero = term.divisor.kind === "number" && decimalParts(term.divisor.text).digits > 0n;
        return isNonzero ? [] : [compared(term.divisor, "!=", whole(0))];
      }
      case "apply": {
        const leasts = functionNamed(term.name).indices ?? [];
        const own = domainOf(term, this.#shapes(indices));
        return [...leasts.flatMap((least, i) => asIndex(term.args[i]!, least)), ...own];
      }
      case "call": {
        const definition = this.terms.definitions.get(term.name)!;
        if (definition.kind === "function") return [];
        if (definition.kind === "list") return asIndex(term.args[0]!, 0);
        const own = this.isPlain(definition) ? [] : [this.termIsDefined(term)];
        return [...asIndex(term.args[0]!, definition.first), ...own];
      }
      case "series": {
        const { index, from, to, of } = term;
        const needs = this.needs([of], new Map(indices).set(index, leastOf(from, indices)));
        return [
          ...[from, to].flatMap((end) => asIndex(end, -Infinity)),
          ...(seriesNamed(term.name).mayBeEmpty ? [] : [compared(from, "<=", to)]),
          ...(needs.length === 0 ? [] : [{ kind: "each", series: term, needs } as const]),
        ];
      }
      default:
        return [];
    }
  }

  termIsDefined(term: Node<"call">): Prop {
    return { kind: "domain", predicate: this.terms.names.of("domain", `${term.name}_defined`), term };
  }

  /** What the formula of a recurrence needs. */
  stepNeeds({ first, starts, index, shift, body }: Recurrence): Prop[] {
    return this.needs([body], new Map([[index, first + starts.length - shift]]));
  }

  /** Whether each term is plainly defined: its formula goes back by fixed steps, and needs nothing else. */
  isPlain(recurrence: Recurrence): boolean {
    return cached(this.#isPlain, recurrence, () => {
      const { definitions } = this.terms;
      const reached = (terms: readonly Expression[]): Expression[] => nodesOf(terms, definitions);
      const leadsBack = (node: Expression): boolean =>
        node.kind === "call" &&
        reached([{ ...node, args: [] }]).some((one) => one.kind === "call" && one.name === recurrence.name);
      const goesBack = (member: Recurrence) => (call: Expression) => {
        const isTerm = call.kind === "call" && definitions.get(call.name)!.kind === "recurrence";
        const at = isTerm ? linearIn(call.args[0]!) : undefined;
        return at?.index === member.index && at.slope === 1 && at.offset < member.shift;
      };
      const group = [...definitions.values()].filter(
        (one): one is Recurrence =>
          one.kind === "recurrence" &&
          leadsBack({ kind: "call", name: one.name, args: [] }) &&
          reached([{ kind: "call", name: recurrence.name, args: [] }]).some(
            (node) => node.kind === "call" && node.name === one.name,
          ),
      );
      const setAll = (isPlain: boolean): boolean => {
        for (const member of group) this.#isPlain.set(member, isPlain);
        return isPlain;
      };
      // While the group is looked at, its earlier terms count as defined. That is an induction.
      setAll(true);
      return setAll(
        group.every(
          (member) =>
            !nodesOf(member.starts).some(leadsBack) &&
            nodesOf([member.body]).filter(leadsBack).every(goesBack(member)) &&
            this.needs(member.starts).length + this.stepNeeds(member).length === 0,
        ),
      );
    });
  }
}

// What a term comes to in floats. This guides searches and draws plots: no verdict rests on it.

import { cached } from "@gpta/support";
import { functionNamed, seriesNamed } from "../functions/table.js";
import { definitionOf } from "../functions/template.js";
import { checkUnfolding } from "../size.js";
import type { Definition, Expression } from "./tree.js";
import type { Definitions, Node } from "./walk.js";

/** The value of each variable, of each free `bound` name, and of entries such as `p(1)`. */
export type FloatPoint = (name: string) => number | undefined;

type Compiled = (bound: Readonly<Record<string, number>>) => number;

/** The members of series and the terms of recurrences that one evaluation may take. */
const MOST_STEPS: number = 200_000;

const slot = (name: string): Expression => ({ kind: "bound", name });
const isIndex = (value: number, least: number = -Infinity): boolean =>
  Number.isInteger(value) && value >= least;

/**
 * A function that gives the term's value at a point. That is NaN where it is undefined, or takes too long. Each value
 * that may have been rounded goes through `blur`, so that a caller can see how much rounding matters.
 */
export function approximator(
  term: Expression,
  definitions: Definitions = new Map(),
  blur: (value: number) => number = (value) => value,
): (point: FloatPoint) => number {
  let point: FloatPoint;
  let stepsLeft = 0;
  const bodies = new Map<Expression, Compiled>();
  const sequences = new Map<string, number[]>();
  const rounded = (value: number): number => (Number.isSafeInteger(value) ? value : blur(value));
  /** Lazily, since a recurrence has itself inside. */
  const bodyOf = (body: Expression): Compiled => cached(bodies, body, () => compile(body, 0));

  function withArguments(
    parameters: readonly string[],
    args: readonly Compiled[],
    body: () => Compiled,
  ): Compiled {
    return (bound) => {
      const inside: Record<string, number> = Object.create(null);
      for (const [i, name] of parameters.entries()) {
        inside[name] = args[i]!(bound);
        if (Number.isNaN(inside[name])) return Number.NaN;
      }
      return --stepsLeft < 0 ? Number.NaN : body()(inside);
    };
  }

  function termOf(recurrence: Extract<Definition, { kind: "recurrence" }>, wanted: number): number {
    const { name, first, starts, index, shift, body } = recurrence;
    if (!isIndex(wanted, first)) return Number.NaN;
    const terms = cached(sequences, name, () => []);
    for (let i = terms.length; i <= wanted - first && --stepsLeft > 0; i++) {
      terms[i] = Number.NaN;
      terms[i] = bodyOf(starts[i] ?? body)({ [index]: first + i - shift });
    }
    return terms[wanted - first] ?? Number.NaN;
  }

  function compileApply(node: Node<"apply">, args: readonly Compiled[], depth: number): Compiled {
    const { indices = [], approximate, asSeries, isWhole } = functionNamed(node.name);
    const names = args.map((_, i) => `#${i}`);
    const inside = approximate
      ? undefined
      : (definitionOf({ ...node, args: names.map(slot) }) ?? asSeries!(slot("#0")));
    const body = inside && compile(inside, depth + 1);
    return (bound) => {
      const values = args.map((arg) => arg(bound));
      if (indices.some((least, i) => !isIndex(values[i]!, least))) return Number.NaN;
      if (body) return body(Object.fromEntries(names.map((name, i) => [name, values[i]!])));
      // The exponential of a tiny number only looks whole.
      return (isWhole || values.every(Number.isInteger) ? rounded : blur)(approximate!(values));
    };
  }

  function compileSeries(node: Node<"series">, depth: number): Compiled {
    const { join, mayBeEmpty } = seriesNamed(node.name);
    const [from, to, member, empty, joined] = [
      node.from,
      node.to,
      node.of,
      join([]),
      join([slot("a"), slot("b")]),
    ].map((part) => compile(part, depth + 1));
    return (bound) => {
      const [first, last] = [from!(bound), to!(bound)];
      stepsLeft -= Math.max(last - first, 0) || 0;
      if (!isIndex(first) || !isIndex(last) || stepsLeft < 0) return Number.NaN;
      if (last < first) return mayBeEmpty ? empty!(bound) : Number.NaN;
      const inside = Object.create(bound);
      const pair = { a: 0, b: 0 };
      for (let i = 0; i <= last - first; i++) {
        inside[node.index] = first + i;
        pair.b = member!(inside);
        pair.a = i === 0 ? pair.b : joined!(pair);
      }
      return pair.a;
    };
  }

  function compile(node: Expression, depth: number): Compiled {
    checkUnfolding(depth);
    const inner = (part: Expression): Compiled => compile(part, depth + 1);
    switch (node.kind) {
      case "number": {
        const value = Number(node.text);
        return () => value;
      }
      case "variable":
        return () => rounded(point(node.name) ?? Number.NaN);
      case "bound":
        return (bound) => bound[node.name] ?? point(node.name) ?? Number.NaN;
      case "add": {
        const parts = node.of.map(inner);
        return (bound) => {
          let sum = 0;
          for (const part of parts) {
            const member = part(bound);
            const isExact = sum === 0 || (Number.isSafeInteger(sum) && Number.isSafeInteger(member));
            sum = isExact ? sum + member : blur(sum) + blur(member);
          }
          return sum;
        };
      }
      case "multiply": {
        const parts = node.of.map(inner);
        return (bound) => rounded(parts.reduce((product, part) => product * part(bound), 1));
      }
      case "negate": {
        const of = inner(node.of);
        return (bound) => -of(bound);
      }
      case "divide": {
        const [dividend, divisor] = [inner(node.dividend), inner(node.divisor)];
        return (bound) => rounded(dividend(bound) / (divisor(bound) || Number.NaN));
      }
      case "apply":
        return compileApply(node, node.args.map(inner), depth);
      case "series":
        return compileSeries(node, depth);
      case "call": {
        const [definition, args] = [definitions.get(node.name)!, node.args.map(inner)];
        if (definition.kind === "list")
          return (bound) => point(`${node.name}(${args[0]!(bound)})`) ?? Number.NaN;
        if (definition.kind === "recurrence") return (bound) => termOf(definition, args[0]!(bound));
        return withArguments(definition.parameters, args, () => bodyOf(definition.body));
      }
    }
  }

  const compiled = compile(term, 0);
  return (given) => {
    [point, stepsLeft] = [given, MOST_STEPS];
    sequences.clear();
    return compiled(Object.create(null));
  };
}

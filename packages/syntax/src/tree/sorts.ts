// What can be told of a term by its shape: that it is whole, or that it is defined.
import { decimal } from "../arithmetic.js";
import { functionNamed } from "../functions/table.js";
import { definitionOf } from "../functions/template.js";
import { checkUnfolding, StepBudget } from "../size.js";
import type { Expression, Proposition } from "./tree.js";
import { bodiesOf, byName, type Definitions, nodesOf, partsOf } from "./walk.js";

/** What the names of a term mean. */
export interface Scope {
  readonly definitions: Definitions;
  /** The variables that are whole numbers. */
  readonly integers: ReadonlySet<string>;
}

/** The scope of a proposition's terms. */
export function scopeOf({ definitions, integers }: Pick<Proposition, "definitions" | "integers">): Scope {
  return { definitions: byName(definitions), integers: new Set(integers) };
}

/** Whether the term is a whole number by its sort. `indices` are the `bound` names that are whole. */
export function isWhole(term: Expression, scope: Scope, indices: Iterable<string> = []): boolean {
  const budget = new StepBudget();
  /** While a recurrence is looked at, its earlier terms count as whole. That is an induction. */
  const open = new Set<string>();

  function visit(node: Expression, wholes: ReadonlySet<string>, depth: number): boolean {
    checkUnfolding(depth);
    budget.spend(1);
    const inner = (part: Expression): boolean => visit(part, wholes, depth + 1);
    switch (node.kind) {
      case "number":
        return decimal(node.text).denominator === 1n;
      case "variable":
        return scope.integers.has(node.name);
      case "bound":
        return wholes.has(node.name);
      case "add":
      case "multiply":
      case "negate":
        return partsOf(node).every(inner);
      case "divide":
        return false;
      case "apply": {
        const definition = definitionOf(node);
        if (definition) return inner(definition);
        return functionNamed(node.name).isWhole?.(node.args, { isWhole: inner }) ?? false;
      }
      case "series":
        return inner(node.from) && visit(node.of, new Set([...wholes, node.index]), depth + 1);
      case "call": {
        const definition = scope.definitions.get(node.name)!;
        if (definition.kind === "list") return false;
        if (definition.kind === "function") {
          const parameters = definition.parameters.filter((_, i) => inner(node.args[i]!));
          return (
            definition.derivativeOf === undefined && visit(definition.body, new Set(parameters), depth + 1)
          );
        }
        if (open.has(node.name)) return true;
        open.add(node.name);
        const result = bodiesOf(definition).every((body) =>
          visit(body, new Set([definition.index]), depth + 1),
        );
        open.delete(node.name);
        return result;
      }
    }
  }

  return visit(term, new Set(indices), 0);
}

/** False only if the term is defined at every point. */
export function mayBeUndefined(term: Expression, definitions: Definitions): boolean {
  return nodesOf([term], definitions).some((node) => {
    if (node.kind === "divide")
      return node.divisor.kind !== "number" || decimal(node.divisor.text).sign === 0;
    if (node.kind === "call") {
      const definition = definitions.get(node.name)!;
      return definition.kind !== "function" || definition.derivativeOf !== undefined;
    }
    if (node.kind !== "apply") return node.kind === "series";
    // The arguments are among the nodes already.
    const definition = definitionOf({
      ...node,
      args: node.args.map((_, i) => ({ kind: "bound", name: `${i}` })),
    });
    return definition
      ? mayBeUndefined(definition, definitions)
      : !functionNamed(node.name).isTotal?.(node.args);
  });
}

/** Whether the term depends on no real variable and on no list. */
export function isTyped(term: Expression, { definitions, integers }: Scope): boolean {
  return nodesOf([term], definitions).every((node) =>
    node.kind === "variable"
      ? integers.has(node.name)
      : node.kind !== "call" || definitions.get(node.name)!.kind !== "list",
  );
}

// The symbolic derivative, which is trusted. Wherever a term and its symbolic derivative are both defined, the term is
// differentiable, and that is its derivative. So nothing may be simplified away that could be undefined.
import { powerOf } from "../functions/power.js";
import { functionNamed, seriesNamed } from "../functions/table.js";
import { definitionOf, termFrom } from "../functions/template.js";
import { checkUnfolding, StepBudget } from "../size.js";
import { add, divide, multiply, naturalOf, negate, whole } from "./build.js";
import { isWhole, type Scope } from "./sorts.js";
import type { Definition, Expression } from "./tree.js";
import { bodyAt, type Node, variablesIn } from "./walk.js";

/** A term has no derivative that we know, because of the part `through`, such as `abs(x)` or a recurrence. */
export class NoDerivativeError extends Error {
  constructor(readonly through: Expression) {
    super("a derivative leads through a term that has none");
  }
}

/** The derivative of a term that does not depend on the variable is left out. */
type Slope = Expression | undefined;

const present = (slopes: readonly Slope[]): Expression[] => slopes.filter((slope) => slope !== undefined);
const total = (slopes: readonly Slope[]): Slope =>
  present(slopes).length > 0 ? add(present(slopes)) : undefined;
const times = (factors: readonly Expression[]): Expression =>
  multiply(factors.filter((one) => naturalOf(one) !== 1n));

/** The derivative of a term by a variable or a parameter. It throws a {@link NoDerivativeError} if there is none. */
export function derivative(term: Expression, by: Node<"variable" | "bound">, scope: Scope): Expression {
  const budget = new StepBudget();

  /** `indices` are those of the series around the node. */
  function slopeOf(node: Expression, indices: readonly string[], depth: number): Slope {
    checkUnfolding(depth);
    budget.spend(1);
    const inner = (part: Expression): Slope => slopeOf(part, indices, depth + 1);
    const refuse = (): never => {
      throw new NoDerivativeError(node);
    };
    switch (node.kind) {
      case "number":
        return undefined;
      case "variable":
      case "bound": {
        const isShadowed = node.kind === "bound" && indices.includes(node.name);
        return node.kind === by.kind && node.name === by.name && !isShadowed ? whole(1) : undefined;
      }
      case "add":
        return total(node.of.map(inner));
      case "negate": {
        const slope = inner(node.of);
        return slope && negate(slope);
      }
      case "multiply":
        return total(node.of.map(inner).map((slope, i) => slope && times(node.of.with(i, slope))));
      case "divide": {
        const { dividend, divisor } = node;
        const [above, below] = [inner(dividend), inner(divisor)];
        const falling = below && negate(divide(times([dividend, below]), powerOf(divisor, whole(2))));
        return total([above && divide(above, divisor), falling]);
      }
      case "apply": {
        const slopes = node.args.map(inner);
        if (present(slopes).length === 0) return undefined;
        const definition = definitionOf(node);
        try {
          if (definition) return inner(definition);
        } catch (error) {
          if (error instanceof NoDerivativeError) refuse();
          throw error;
        }
        const sorts = { isWhole: (arg: Expression): boolean => isWhole(arg, scope, indices) };
        const partials = functionNamed(node.name).derivatives?.(node.args, sorts) ?? refuse();
        return total(
          slopes.map((slope, i) => slope && times([termFrom(partials[i]!, node.args, node), slope])),
        );
      }
      case "series": {
        if (inner(node.from) || inner(node.to)) refuse();
        const of = slopeOf(node.of, [...indices, node.index], depth + 1);
        return of && (seriesNamed(node.name).isAdditive ? { ...node, of } : refuse());
      }
      case "call": {
        const definition = scope.definitions.get(node.name)!;
        const isInside = by.kind === "variable" && variablesIn([node], scope.definitions).has(by.name);
        if (!isInside && present(node.args.map(inner)).length === 0) return undefined;
        return definition.kind === "function" ? inner(bodyAt(definition, node.args)) : refuse();
      }
    }
  }

  return slopeOf(term, [], 0) ?? whole(0);
}

/** The definition of f′, for a function f of one parameter. */
export function derivativeOf(
  definition: Extract<Definition, { kind: "function" }>,
  scope: Scope,
): Definition {
  const { name, parameters, body } = definition;
  const slope = derivative(body, { kind: "bound", name: parameters[0]! }, scope);
  return { ...definition, name: `${name}'`, body: slope, derivativeOf: name };
}

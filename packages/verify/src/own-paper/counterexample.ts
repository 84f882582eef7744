// Works a point through a claim as its author wrote it, exactly and with no solver.
import {
  evaluateTerm,
  evaluateWithWholeLists,
  type IndexRange,
  indicesOf,
  type Point,
  type Proposition,
  printExpression,
  readPoint,
} from "@gpta/syntax";

type Values = Readonly<Record<string, string>>;

/** What exact arithmetic makes of a point that is said to refute a proposition. */
export type Working =
  | { readonly kind: "fails"; readonly worked: readonly string[] }
  /** The proposition holds there, or the point is outside its assumptions. */
  | { readonly kind: "holds" }
  /** A value is missing or cannot be evaluated exactly, or the lists cannot simply repeat. */
  | { readonly kind: "undecided" };

/** The values of the names that `let` gives without parameters. */
function definedValues(proposition: Proposition, point: Point): string[] {
  const values = proposition.definitions.flatMap((definition) => {
    if (definition.kind !== "function" || definition.parameters.length > 0) return [];
    const value = evaluateTerm(proposition, definition.body, point);
    return value ? [`${definition.name} = ${value}`] : [];
  });
  return values.length > 0 ? [`There ${values.join(", ")}.`] : [];
}

export function workingAt(proposition: Proposition, values: Values): Working {
  const isInRange = ({ index, from }: IndexRange): boolean =>
    /^\d+$/.test(values[index] ?? "") && BigInt(values[index]!) >= from;
  if (!indicesOf(proposition.goal).every(isInRange)) return { kind: "holds" };
  const point = readPoint(values);
  if (!point) return { kind: "undecided" };
  const found = evaluateWithWholeLists(proposition, point);
  if (found.kind === "undecided") return found;
  if (found.kind === "true" || found.kind === "excluded") return { kind: "holds" };

  const worked = definedValues(proposition, point);
  const goal = `"${proposition.name}"`;
  if (found.kind === "undefined") {
    return {
      kind: "fails",
      worked: [...worked, `The goal ${goal} is undefined: ${printExpression(found.term)} ${found.why}.`],
    };
  }
  const { sides } = found;
  const detail = sides ? `: it needs ${sides.left} ${sides.is} ${sides.right}` : "";
  return {
    kind: "fails",
    worked: [...worked, `The assumptions hold, and the goal ${goal} is false${detail}.`],
  };
}

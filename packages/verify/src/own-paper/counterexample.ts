// Works a point through a claim as its author wrote it, exactly and with no solver.
import {
  type Expression,
  evaluateProposition,
  evaluateTerm,
  ProblemError,
  type Proposition,
  printExpression,
  readExpression,
} from "@gpta/syntax";

/** The assumptions on a list must hold this far past the entries that a point gives. */
const FURTHER_ENTRIES: number = 100;

type Values = Readonly<Record<string, string>>;

/** What exact arithmetic makes of a point that is said to refute a proposition. */
export type Working =
  | { readonly kind: "fails"; readonly worked: readonly string[] }
  /** The proposition holds there, or the point is outside its assumptions. */
  | { readonly kind: "holds" }
  /** A value is missing, or cannot be evaluated exactly. */
  | { readonly kind: "undecided" };

function pointOf(values: Values): Map<string, Expression> | undefined {
  if (!Object.values(values).every((text) => typeof text === "string")) return undefined;
  try {
    return new Map(Object.entries(values).map(([name, text]) => [name, readExpression(text)]));
  } catch (error) {
    if (error instanceof ProblemError) return undefined;
    throw error;
  }
}

/** A point has a few entries of each list. Here the first of them is repeated back to 0, and the last goes on. */
function withWholeLists(
  { definitions }: Proposition,
  point: ReadonlyMap<string, Expression>,
): Map<string, Expression> {
  const whole = new Map(point);
  for (const { name } of definitions.filter(({ kind }) => kind === "list")) {
    const names = Array.from({ length: point.size + FURTHER_ENTRIES }, (_, index) => `${name}(${index})`);
    let entry = names.map((one) => point.get(one)).find((value) => value !== undefined);
    for (const one of names) {
      entry = point.get(one) ?? entry;
      if (entry) whole.set(one, entry);
    }
  }
  return whole;
}

/** The values of the names that `let` gives without parameters. */
function definedValues(
  proposition: Proposition,
  point: ReadonlyMap<string, Expression>,
  n: number | undefined,
): string[] {
  const values = proposition.definitions.flatMap((definition) => {
    if (definition.kind !== "function" || definition.parameters.length > 0) return [];
    const value = evaluateTerm(proposition, definition.body, point, n);
    return value ? [`${definition.name} = ${value}`] : [];
  });
  return values.length > 0 ? [`There ${values.join(", ")}.`] : [];
}

export function workingAt(proposition: Proposition, values: Values): Working {
  const { forAll } = proposition.goal;
  const n = forAll && Number(values[forAll.index]);
  if (forAll && !(Number.isSafeInteger(n) && n! >= forAll.from)) return { kind: "holds" };
  const point = pointOf(values);
  if (!point) return { kind: "undecided" };
  const found = evaluateProposition(proposition, withWholeLists(proposition, point), n);
  // The lists may go on in some other way, which only a solver finds.
  if (found.kind === "excluded" && proposition.assumptions[found.assumption]!.forAll)
    return { kind: "undecided" };
  if (found.kind === "undecided") return found;
  if (found.kind === "true" || found.kind === "excluded") return { kind: "holds" };

  const worked = definedValues(proposition, point, n);
  const goal = `"${proposition.name}"`;
  if (found.kind === "undefined") {
    const cause = found.cause === "division" ? "divides by zero" : "takes an even root of a negative number";
    return {
      kind: "fails",
      worked: [...worked, `The goal ${goal} is undefined: ${printExpression(found.term)} ${cause}.`],
    };
  }
  const { sides } = found;
  const detail = sides ? `: it needs ${sides.left} ${sides.is} ${sides.right}` : "";
  return {
    kind: "fails",
    worked: [...worked, `The assumptions hold, and the goal ${goal} is false${detail}.`],
  };
}

// How far the search reaches, and which term of a goal lies beyond that.
import {
  apply,
  approximator,
  byName,
  type Expression,
  generalised,
  multiply,
  nodesOf,
  type Proposition,
  printExpression,
  termsOf,
  writtenOut,
} from "@gpta/syntax";
import { admissiblePoints } from "../floats/closest.js";
import { Deadline } from "../time.js";

/** The highest power in a series of a constant, and the highest degree in one of a term with variables. */
export const [HIGHEST_ORDER, HIGHEST_DEGREE]: [number, number] = [100, 20];
/** The most digits to which a constant is rounded. */
export const MOST_DIGITS: number = 60;
/** Floats guide the search, and they end near exp(709). */
const LARGEST_EXPONENT: number = 700;
/** Floats have to tell where in its period an angle is. */
export const LARGEST_ANGLE: number = 1_000_000;

const SAMPLING_SECONDS: number = 0.2;

export const WHAT_IS_TRIED: string = `identities, tangents, derivatives from where the sides touch, series up to the degree ${HIGHEST_DEGREE} (${HIGHEST_ORDER} for a constant), and cutting up the range gave no proof`;

/** What a term's size depends on, what that is called, and its limit. */
function measureOf(term: Expression): [Expression, string, number] | undefined {
  if (term.kind !== "apply") return undefined;
  const [a, b] = term.args as [Expression, Expression];
  if (["sin", "cos", "tan"].includes(term.name)) return [a, "argument", LARGEST_ANGLE];
  if (["exp", "sinh", "cosh", "tanh"].includes(term.name)) return [a, "argument", LARGEST_EXPONENT];
  const isRealPower = term.name === "power" && b.kind !== "number";
  return isRealPower ? [multiply([b, apply("ln", a)]), "logarithm", LARGEST_EXPONENT] : undefined;
}

/** Names the innermost term of the goal that seems past a limit wherever the assumptions hold. */
export function termPastLimit(proposition: Proposition): string | undefined {
  const { goal, definitions: all } = generalised(proposition);
  const definitions = byName(all);
  const terms = termsOf(goal.condition).map((term) => writtenOut(term, definitions));
  const points = admissiblePoints(proposition, new Deadline(SAMPLING_SECONDS));
  for (const term of points.length > 0 ? nodesOf(terms).reverse() : []) {
    const [measure, what, limit] = measureOf(term) ?? [];
    const sizeAt = measure && approximator(measure, definitions);
    if (sizeAt && points.every((point) => Math.abs(sizeAt(point)) > limit!))
      return `the ${what} of ${printExpression(term).replace(/^(.{60}).+/, "$1…")} lies beyond ±${limit}`;
  }
  return undefined;
}

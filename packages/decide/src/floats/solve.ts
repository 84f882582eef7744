// Solves an equation for one variable, so that the others can be chosen freely. A wrong solution does no harm, since
// each point is evaluated exactly before it counts.
import {
  add,
  apply,
  type Definitions,
  definitionOf,
  divide,
  type Expression,
  multiply,
  naturalOf,
  negate,
  powerOf,
  variablesIn,
  whole,
} from "@gpta/syntax";

type Holds = (term: Expression) => boolean;
/** The coefficients from the constant one up, each as the members of a sum. */
type Coefficients = readonly (readonly Expression[])[];

const sqrt = (term: Expression): Expression => apply("root", term, whole(2));
const eitherSign = (term: Expression): Expression[] => [term, negate(term)];

function plus(a: Coefficients, b: Coefficients): Coefficients {
  return Array.from({ length: Math.max(a.length, b.length) }, (_, i) => [...(a[i] ?? []), ...(b[i] ?? [])]);
}

function times(a: Coefficients, b: Coefficients): Coefficients {
  const product = (x: readonly Expression[], y: readonly Expression[]): Expression[] =>
    x.length * y.length > 0 ? [multiply([add(x), add(y)])] : [];
  return a.map((x, i): Coefficients => [...Array(i).fill([]), ...b.map((y) => product(x, y))]).reduce(plus);
}

/** Undefined unless the term is a polynomial of degree 2 at most. */
function coefficientsOf(term: Expression, holds: Holds): Coefficients | undefined {
  if (!holds(term)) return [[term]];
  const joined = (parts: readonly Expression[], join: typeof plus): Coefficients | undefined => {
    const all = parts.map((part) => coefficientsOf(part, holds));
    const result = all.every((one) => one !== undefined) ? all.reduce(join) : undefined;
    return result && result.length <= 3 ? result : undefined;
  };
  if (term.kind === "variable") return [[], [whole(1)]];
  if (term.kind === "add") return joined(term.of, plus);
  if (term.kind === "multiply") return joined(term.of, times);
  if (term.kind === "negate") return joined([whole(-1), term.of], times);
  if (term.kind === "divide" && !holds(term.divisor))
    return joined([term.dividend, divide(whole(1), term.divisor)], times);
  const isSquare = term.kind === "apply" && term.name === "power" && naturalOf(term.args[1]!) === 2n;
  return isSquare ? joined([term.args[0]!, term.args[0]!], times) : undefined;
}

function rootsOf(coefficients: Coefficients): Expression[] {
  const [c, b, a] = coefficients.map(add) as [Expression, Expression, Expression?];
  if (!a) return [divide(negate(c), b)];
  const middle = divide(negate(b), multiply([whole(2), a]));
  return eitherSign(sqrt(add([powerOf(middle, whole(2)), negate(divide(c, a))]))).map((half) =>
    add([middle, half]),
  );
}

/** The equations, each as two sides, of which one holds if `term = value` does. */
function undone(term: Expression, value: Expression, holds: Holds): (readonly [Expression, Expression])[] {
  if (term.kind === "divide") return [[term.dividend, multiply([value, term.divisor])]];
  if (term.kind === "multiply") {
    const [inside, ...more] = term.of.filter(holds);
    return more.length > 0
      ? []
      : [[inside!, divide(value, multiply(term.of.filter((part) => !holds(part))))]];
  }
  if (term.kind !== "apply" || term.args.filter(holds).length > 1) return [];
  const [a, b] = term.args as [Expression, Expression];
  if (term.name === "exp") return [[a, apply("ln", value)]];
  if (term.name === "ln") return [[a, apply("exp", value)]];
  if (term.name === "root") return [[a, powerOf(value, b)]];
  if (term.name === "abs") return eitherSign(value).map((one) => [a, one]);
  if (term.name === "power" && holds(b)) return [[b, apply("log", value, a)]];
  if (term.name === "power") {
    const root = powerOf(value, divide(whole(1), b));
    return ((naturalOf(b) ?? 1n) % 2n === 0n ? eitherSign(root) : [root]).map((one) => [a, one]);
  }
  const definition = definitionOf(term);
  return definition ? [[definition, value]] : [];
}

function membersOf(term: Expression): readonly Expression[] {
  if (term.kind === "add") return term.of.flatMap(membersOf);
  return term.kind === "negate" ? membersOf(term.of).map(negate) : [term];
}

/** The values of the variable, as terms in the others, at which the sides are equal. None if they cannot be found. */
export function solutions(
  left: Expression,
  right: Expression,
  name: string,
  definitions: Definitions,
): Expression[] {
  const holds: Holds = (term) => variablesIn([term], definitions).has(name);
  const members = membersOf(add([left, negate(right)]));
  const [inside, ...more] = members.filter(holds);
  if (!inside) return [];
  const coefficients = coefficientsOf(add(members), holds);
  if (coefficients) return rootsOf(coefficients);
  if (more.length > 0) return [];
  let [term, value] = [inside, negate(add(members.filter((member) => !holds(member))))];
  while (term.kind === "negate") [term, value] = [term.of, negate(value)];
  return undone(term, value, holds).flatMap(([a, b]) => solutions(a, b, name, definitions));
}

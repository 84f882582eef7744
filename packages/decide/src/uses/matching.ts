// Finds terms for the letters of a pattern that make it equal to a target. It only suggests values, so it may miss or err.
import { Rational } from "@gpta/kernel";
import {
  add,
  apply,
  binding,
  type Expression,
  mapParts,
  multiply,
  type Node,
  negate,
  nodesOf,
  partsOf,
  substitute,
  variable,
  variablesIn,
  whole,
} from "@gpta/syntax";
import {
  at,
  integerOf,
  keyOf,
  mentions,
  minus,
  productOf,
  rootIn,
  termOfProduct,
} from "../discrete/algebra/normal-form.js";

/** A term for each letter that has one so far. That for a list is its entry at {@link MEMBER}. */
export type Values = ReadonlyMap<string, Expression>;

/** In a pattern, the variable or the list `x` is called `?x`, since the target may have an `x` of its own. */
export const LETTER: string = "?";
/** The variable that stands for the index, inside two series that are being matched. */
export const MEMBER: string = "#member";

/** A longer sum or product is not dealt out in every way. */
const MOST_PARTS: number = 5;

const isList = (term: Expression): term is Node<"call"> =>
  term.kind === "call" && term.name.startsWith(LETTER);

export const lettersIn = (term: Expression): string[] => [
  ...new Set(
    nodesOf([term]).flatMap((node) =>
      (node.kind === "variable" || node.kind === "call") && node.name.startsWith(LETTER) ? node.name : [],
    ),
  ),
];

function filled(pattern: Expression, values: Values): Expression {
  if (pattern.kind === "variable") return values.get(pattern.name) ?? pattern;
  const inner = mapParts(pattern, (part) => filled(part, values));
  return isList(inner) && values.has(inner.name)
    ? at(values.get(inner.name)!, MEMBER, inner.args[0]!)
    : inner;
}

/** The value of the one letter of a pattern that is linear in it. Only a list's may depend on the index. */
function solved(pattern: Expression, target: Expression, letter: string): Expression | undefined {
  const entry: Expression = { kind: "call", name: letter, args: [variable(MEMBER)] };
  const unknown = nodesOf([pattern]).some(isList) ? entry : variable(letter);
  const value = keyOf(pattern) === keyOf(unknown) ? target : rootIn(minus(pattern, target), unknown);
  if (!value || lettersIn(value).length > 0) return undefined;
  return unknown === entry || !mentions(value, MEMBER) ? value : undefined;
}

/** A term whose power with this exponent is the target. */
function rootOf(target: Expression, degree: number): Expression | undefined {
  const { coefficient, factors } = productOf(target);
  const [top, bottom] = [coefficient.numerator, coefficient.denominator].map((part) =>
    Math.round(Number(part) ** (1 / degree)),
  );
  const isPower =
    Number.isSafeInteger(top! + bottom!) &&
    BigInt(top!) ** BigInt(degree) === coefficient.numerator &&
    BigInt(bottom!) ** BigInt(degree) === coefficient.denominator &&
    [...factors.values()].every(({ exponent }) => exponent % degree === 0);
  if (!isPower) return target.kind === "variable" ? apply("root", target, whole(degree)) : undefined;
  return termOfProduct({
    coefficient: new Rational(BigInt(top!), BigInt(bottom!)),
    factors: new Map([...factors].map(([key, one]) => [key, { ...one, exponent: one.exponent / degree }])),
  });
}

function* matchAll(
  patterns: readonly Expression[],
  targets: readonly Expression[],
  values: Values,
): Iterable<Values> {
  if (patterns.length === 0) yield values;
  else
    for (const more of match(patterns[0]!, targets[0]!, values))
      yield* matchAll(patterns.slice(1), targets.slice(1), more);
}

/** Each way to deal the items into so many groups, none of which is empty. */
function dealings<T>(items: readonly T[], count: number): T[][][] {
  let ways: T[][][] = [Array.from({ length: count }, () => [])];
  for (const item of items)
    ways = ways.flatMap((groups) => groups.map((group, i) => groups.with(i, [...group, item])));
  return ways.filter((groups) => groups.every((group) => group.length > 0));
}

const memberOf = ({ index, of }: Node<"series">): Expression =>
  substitute(of, binding(index, variable(MEMBER)));

function* matchShapes(pattern: Expression, target: Expression, values: Values): Iterable<Values> {
  const parts = partsOf(pattern);
  const degree = pattern.kind === "apply" && pattern.name === "power" ? (integerOf(parts[1]!) ?? 0) : 0;
  const root = degree > 1 && degree < 10 && rootOf(target, degree);
  if (root) yield* match(parts[0]!, root, values);
  if (pattern.kind === "negate" && target.kind !== "negate") yield* match(pattern.of, negate(target), values);
  if (isList(pattern) && target.kind === "call" && target.args.length === 1) {
    const list = { ...target, args: [variable(MEMBER)] };
    yield* match(pattern.args[0]!, target.args[0]!, new Map(values).set(pattern.name, list));
  }
  if (pattern.kind !== target.kind || ("name" in pattern && "name" in target && pattern.name !== target.name))
    return;
  if (pattern.kind === "series" && target.kind === "series") {
    if (variablesIn([pattern, target]).has(MEMBER)) return;
    yield* matchAll(
      [pattern.from, pattern.to, memberOf(pattern)],
      [target.from, target.to, memberOf(target)],
      values,
    );
  } else if (pattern.kind === "add" || pattern.kind === "multiply") {
    const [others, join] = [partsOf(target), pattern.kind === "add" ? add : multiply];
    if (others.length > MOST_PARTS)
      yield* others.length === parts.length ? matchAll(parts, others, values) : [];
    else if (parts.length <= others.length)
      for (const groups of dealings(others, parts.length)) yield* matchAll(parts, groups.map(join), values);
  } else if (parts.length === partsOf(target).length) yield* matchAll(parts, partsOf(target), values);
}

/** The ways to extend the values so that the pattern is the target. */
export function* match(
  pattern: Expression,
  target: Expression,
  values: Values = new Map(),
): Iterable<Values> {
  const known = filled(pattern, values);
  const [letter, ...others] = lettersIn(known);
  if (letter === undefined) {
    if (keyOf(known) === keyOf(target)) yield values;
    return;
  }
  const value = others.length === 0 && solved(known, target, letter);
  if (value) yield new Map(values).set(letter, value);
  else if (known.kind !== "variable") yield* matchShapes(known, target, values);
}

import { type Formula, type Polynomial, Rational } from "@gpta/kernel";
import fc from "fast-check";
import { type Condition, type Expression, evaluateProposition, parseProblem } from "../index.js";
import { apply, fraction, whole } from "../tree/build.js";

export const propositionOf = (text: string) => parseProblem(text).propositions[0];

/** A tree without its places. */
export const bare = (tree: unknown) =>
  JSON.parse(JSON.stringify(tree, (key, part) => (key === "at" ? undefined : part)));

const signs = fc.constantFrom("<", "<=", "=", "!=", ">=", ">");

/** Expressions and conditions over the leaves. `more` adds kinds of expression. */
export function treesOver(leaves, exponents, more = (_term) => []) {
  return fc.letrec((tie) => {
    const [term, condition] = [tie("term"), tie("condition")];
    const node = (kind, fields) =>
      fc.record({ kind: fc.constantFrom(...kind.split(" ")), ...fields }, { noNullPrototype: true });
    const several = fc.array(term, { minLength: 2, maxLength: 3 });
    return {
      term: fc.oneof(
        { maxDepth: 2, depthIdentifier: "term" },
        { weight: 3, arbitrary: leaves },
        { weight: 2, arbitrary: node("add multiply", { of: several }) },
        { weight: 2, arbitrary: node("divide", { dividend: term, divisor: term }) },
        fc.tuple(fc.constantFrom("min", "max"), several).map(([name, args]) => apply(name, ...args)),
        fc.oneof(
          node("negate", { of: term }),
          term.map((of) => apply("abs", of)),
        ),
        fc.tuple(term, fc.constantFrom(2, 2, 3, 4)).map(([of, degree]) => apply("root", of, whole(degree))),
        fc.tuple(term, exponents).map((args) => apply("power", ...args)),
        ...more(term),
      ),
      condition: fc.oneof(
        { maxDepth: 2, depthIdentifier: "condition" },
        { weight: 3, arbitrary: node("compare", { terms: fc.tuple(term, term), signs: fc.tuple(signs) }) },
        node("compare", { terms: fc.tuple(term, term, term), signs: fc.constant(["<=", "<"]) }),
        node("and or", { of: fc.array(condition, { maxLength: 2 }) }),
        node("not", { of: condition }),
        node("implies implies iff", { left: condition, right: condition }),
      ),
    };
  });
}

export const smallRationals = fc
  .constantFrom(0, 0, 2, 2, -2, 4, 1, -1, 8)
  .map((halves) => new Rational(BigInt(halves), 2n));

export function termOf({ terms }: Polynomial): Expression {
  const addends = terms.map(({ coefficient, variables }) => ({
    kind: "multiply",
    of: [fraction(coefficient), ...variables.map((name) => ({ kind: "variable", name }))],
  }));
  return { kind: "add", of: [whole(0), ...addends] };
}

export function conditionOf(formula: Formula): Condition {
  if (formula.kind === "compare")
    return { kind: "compare", terms: [formula.left, formula.right].map(termOf), signs: [formula.is] };
  return formula.kind === "not"
    ? { kind: "not", of: conditionOf(formula.of) }
    : { kind: formula.kind, of: formula.of.map(conditionOf) };
}

export const equation = (left, right) => ({ kind: "compare", terms: [left, right], signs: ["="] });

/** What a condition comes to, with a proposition's definitions but none of its assumptions. */
export function outcomeOf(proposition, condition, point) {
  const { kind } = evaluateProposition({ ...proposition, assumptions: [], goal: { condition } }, point);
  fc.pre(kind !== "undecided");
  return kind;
}

/** The point with each new variable at its term's value, or at 7 where that is undefined. */
export function extended(proposition, point, variables) {
  const isDefined = (term) => outcomeOf(proposition, equation(term, term), point) === "true";
  return new Map([
    ...point,
    ...variables
      .filter(({ term }) => term.kind !== "variable")
      .map(({ variable, term }) => [variable, isDefined(term) ? term : whole(7)]),
  ]);
}

// What the tree means at one point, worked out plainly and exactly. It shares nothing with the translation.
import { type Comparison, LimitError, Rational } from "@gpta/kernel";
import { cached } from "@gpta/support";
import { decimal } from "../arithmetic.js";
import { functionNamed, seriesNamed } from "../functions/table.js";
import { definitionOf } from "../functions/template.js";
import { problemLimits } from "../limits.js";
import { Imprecise, type Real, Reals } from "../numbers/reals.js";
import { checkUnfolding, StepBudget } from "../size.js";
import { whole } from "./build.js";
import { isTyped, type Scope, scopeOf } from "./sorts.js";
import type { Assertion, Condition, Definition, Expression, IndexRange, Proposition } from "./tree.js";
import { binding, type Definitions, indicesOf, type Node, nodesOf, substitute } from "./walk.js";

/** The value of each variable, and of entries such as `p(1)`. An irrational one is a term without variables. */
export type Point = ReadonlyMap<string, Rational | Expression>;

/** What a proposition comes to at a point. */
export type Evaluation =
  | { readonly kind: "true" }
  /** `sides` are the values in a comparison that fails, if the goal fails by that alone. */
  | {
      readonly kind: "false";
      readonly sides?: { readonly left: string; readonly is: Comparison; readonly right: string };
    }
  /** `cause` is `division`, `index` or a function's name. `why` completes a sentence that starts with the term. */
  | { readonly kind: "undefined"; readonly cause: string; readonly why: string; readonly term: Expression }
  /** This assumption is false or undefined there. */
  | { readonly kind: "excluded"; readonly assumption: number }
  /** The point lacks a value, the numbers are past the limits, or a derivative may not exist. `why` is a clause. */
  | { readonly kind: "undecided"; readonly why?: string };

class Undefined extends Error {
  constructor(readonly evaluation: Extract<Evaluation, { kind: "undefined" }>) {
    super();
  }
}

/** A value is missing, or cannot be worked out. */
class Unknown extends Error {}

/** A list's entry lies past the last that the point has. */
class PastTheEnd extends Unknown {}

/** What a `bound` name stands for, and whether that depends on no real variable. */
interface Bound {
  readonly value: Real;
  isTyped(): boolean;
}

type Bindings = ReadonlyMap<string, Bound>;
type Truth = Extract<Evaluation, { kind: "true" | "false" | "undefined" }>;
type Recurrence = Extract<Definition, { kind: "recurrence" }>;

const PRECISIONS: readonly number[] = [128, 1024, 8192, 32_768];
const NONE: Bindings = new Map();
const SIGNS: Readonly<Record<Comparison, readonly number[]>> = {
  "<": [-1],
  "<=": [-1, 0],
  "=": [0],
  "!=": [-1, 1],
  ">=": [0, 1],
  ">": [1],
};

const integer = (value: number | bigint): Rational => new Rational(BigInt(value));
const typed = (value: Real): Bound => ({ value, isTyped: () => true });
const slot = (i: number): Expression => ({ kind: "bound", name: `#${i}` });
const inSlots = (args: readonly Bound[]): Bindings => new Map(args.map((arg, i) => [`#${i}`, arg]));

function fail(term: Expression, cause: string, why: string): never {
  throw new Undefined({ kind: "undefined", cause, why, term });
}

/** The result, or the reason why it is undefined. */
function attempt<T>(compute: () => T): T | Undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof Undefined) return error;
    throw error;
  }
}

class Evaluator {
  readonly #reals: Reals;
  readonly #scope: Scope;
  readonly #point: Point;
  readonly #lastEntry: number;
  readonly #constants: Map<string, Real> = new Map();
  readonly #sequences: Map<string, (Real | Undefined)[]> = new Map();

  constructor(scope: Scope, point: Point, reals: Reals) {
    this.#scope = scope;
    this.#point = point;
    this.#reals = reals;
    this.#lastEntry = [...point.keys()].reduce(
      (last, key) => Math.max(last, Number(/\((\d+)\)$/.exec(key)?.[1] ?? -1)),
      -1,
    );
  }

  value(term: Expression, bindings: Bindings, depth: number = 0): Real {
    const reals = this.#reals;
    checkUnfolding(depth);
    reals.budget.spend(1);
    const inner = (part: Expression): Real => this.value(part, bindings, depth + 1);
    switch (term.kind) {
      case "number":
        return decimal(term.text);
      case "variable":
        return this.#given(term.name, depth);
      case "bound":
        return bindings.get(term.name)?.value ?? this.#unknown();
      case "add":
        return term.of.map(inner).reduce((a, b) => reals.add(a, b));
      case "negate":
        return reals.negate(inner(term.of));
      case "multiply":
        return term.of.map(inner).reduce((a, b) => reals.multiply(a, b));
      case "divide": {
        const [dividend, divisor] = [inner(term.dividend), inner(term.divisor)];
        if (reals.sign(divisor) === 0) fail(term, "division", "divides by zero");
        return reals.multiply(dividend, reals.reciprocal(divisor));
      }
      case "apply":
        return this.#apply(term, this.#arguments(term.args, bindings, depth + 1), depth + 1);
      case "call":
        return this.#call(term, this.#arguments(term.args, bindings, depth + 1), depth + 1);
      case "series":
        return this.#series(term, bindings, depth + 1);
    }
  }

  #unknown(why?: string): never {
    throw new Unknown(why);
  }

  #given(key: string, depth: number): Real {
    const value = this.#point.get(key) ?? this.#unknown();
    if (value instanceof Rational) return value;
    return cached(this.#constants, `given ${key}`, () => {
      const result = attempt(() => this.value(value, NONE, depth + 1));
      return result instanceof Undefined ? this.#unknown() : result;
    });
  }

  #arguments(args: readonly Expression[], bindings: Bindings, depth: number): Bound[] {
    const isTypedHere = (node: Expression): boolean =>
      node.kind !== "bound" || (bindings.get(node.name)?.isTyped() ?? true);
    return args.map((arg) => ({
      value: this.value(arg, bindings, depth),
      isTyped: () => isTyped(arg, this.#scope) && nodesOf([arg]).every(isTypedHere),
    }));
  }

  /** An index of the term, which is undefined unless that is a whole number from `least` on. */
  #index(value: Real, term: Expression, least: number = -Infinity): bigint {
    const reals = this.#reals;
    const index = reals.floor(value);
    if (reals.sign(reals.add(value, index.neg())) !== 0) fail(term, "index", "needs a whole number");
    if (index.numerator < least) fail(term, "index", `needs a whole number from ${least} on`);
    return index.numerator;
  }

  #apply(term: Node<"apply">, given: readonly Bound[], depth: number): Real {
    const { indices, value, asSeries } = functionNamed(term.name);
    const args =
      indices?.map((least, i) => typed(integer(this.#index(given[i]!.value, term, least)))) ?? given;
    if (value) {
      return value(
        args.map((arg) => arg.value),
        {
          reals: this.#reals,
          isTyped: (i) => args[i]!.isTyped(),
          fail: (cause, why) => fail(term, cause, why),
        },
      );
    }
    const meaning = definitionOf({ ...term, args: args.map((_, i) => slot(i)) }) ?? asSeries!(slot(0));
    const result = attempt(() => this.value(meaning, inSlots(args), depth));
    return result instanceof Undefined ? fail(term, result.evaluation.cause, result.evaluation.why) : result;
  }

  #series(term: Node<"series">, bindings: Bindings, depth: number): Real {
    const { join, mayBeEmpty } = seriesNamed(term.name);
    const limit = (end: Expression): bigint => this.#index(this.value(end, bindings, depth), term);
    const [from, to] = [limit(term.from), limit(term.to)];
    if (to < from) return mayBeEmpty ? this.value(join([]), NONE) : fail(term, "index", "has no members");
    if (to - from > 2 * problemLimits.index) this.#unknown();
    const member = (k: bigint): Real =>
      this.value(term.of, new Map(bindings).set(term.index, typed(integer(k))), depth);
    const pair = join([slot(0), slot(1)]);
    let total = member(from);
    for (let k = from + 1n; k <= to; k++)
      total = this.value(pair, inSlots([typed(total), typed(member(k))]), depth);
    return total;
  }

  #call(term: Node<"call">, args: readonly Bound[], depth: number): Real {
    const definition = this.#scope.definitions.get(term.name) ?? this.#unknown();
    if (definition.kind !== "function") {
      const index = Number(
        this.#index(args[0]!.value, term, definition.kind === "list" ? 0 : definition.first),
      );
      if (index > problemLimits.index) this.#unknown();
      if (definition.kind === "recurrence") return this.#recurrence(definition, index, depth);
      if (index > this.#lastEntry) throw new PastTheEnd();
      return this.#given(`${term.name}(${index})`, depth);
    }
    const compute = (): Real =>
      this.value(definition.body, new Map(definition.parameters.map((one, i) => [one, args[i]!])), depth);
    if (args.length === 0) return cached(this.#constants, `let ${term.name}`, compute);
    if (definition.derivativeOf === undefined) return compute();
    // Where the function is defined and its symbolic derivative is not, as at a root's 0, it may still have one.
    this.#call({ ...term, name: definition.derivativeOf }, args, depth + 1);
    const slope = attempt(compute);
    return slope instanceof Undefined ? this.#unknown(`it is not known whether ${term.name} exists`) : slope;
  }

  /** From the start up, so that the depth stays small. An undefined term spoils only those that use it. */
  #recurrence({ name, first, starts, index, shift, body }: Recurrence, wanted: number, depth: number): Real {
    const terms = cached(this.#sequences, name, () => []);
    for (let i = terms.length; i <= wanted - first; i++) {
      terms[i] = attempt(() =>
        this.value(starts[i] ?? body, new Map([[index, typed(integer(first + i - shift))]]), depth),
      );
    }
    const term = terms[wanted - first]!;
    if (term instanceof Undefined) throw term;
    return term;
  }

  #holds(left: Real, is: Comparison, right: Real): boolean {
    return SIGNS[is].includes(this.#reals.sign(this.#reals.add(left, this.#reals.negate(right))));
  }

  #link(left: Expression, is: Comparison, right: Expression, bindings: Bindings): Truth {
    const sides = attempt(() => [this.value(left, bindings), this.value(right, bindings)] as const);
    if (sides instanceof Undefined) return sides.evaluation;
    const [a, b] = sides;
    if (this.#holds(a, is, b)) return { kind: "true" };
    return { kind: "false", sides: { left: this.#reals.print(a, b), is, right: this.#reals.print(b, a) } };
  }

  truth(condition: Condition, bindings: Bindings): Truth {
    const lazily = (part: Condition) => (): Truth => this.truth(part, bindings);
    switch (condition.kind) {
      case "compare": {
        const { terms, signs } = condition;
        return junction(
          "and",
          signs.map((is, i) => () => this.#link(terms[i]!, is, terms[i + 1]!, bindings)),
        );
      }
      case "and":
      case "or":
        return junction(condition.kind, condition.of.map(lazily));
      case "not":
        return opposite(this.truth(condition.of, bindings));
      case "implies": {
        const left = this.truth(condition.left, bindings);
        const right = left.kind === "false" ? opposite(left) : this.truth(condition.right, bindings);
        return left.kind === "undefined" && right.kind !== "true" ? left : right;
      }
      case "iff": {
        const sides = [this.truth(condition.left, bindings), this.truth(condition.right, bindings)];
        return (
          sides.find(({ kind }) => kind === "undefined") ?? {
            kind: sides[0]!.kind === sides[1]!.kind ? "true" : "false",
          }
        );
      }
    }
  }

  /** An assumption on lists has to hold as far as the point's entries go. */
  admits(assertion: Assertion): boolean {
    return this.#holdsThroughout(assertion.condition, indicesOf(assertion), NONE).holds;
  }

  #holdsThroughout(
    condition: Condition,
    [range, ...more]: readonly IndexRange[],
    bindings: Bindings,
  ): { holds: boolean; tried: number } {
    if (!range) return { holds: this.truth(condition, bindings).kind === "true", tried: 1 };
    for (let i = range.from; i <= problemLimits.index; i++) {
      try {
        const { holds, tried } = this.#holdsThroughout(
          condition,
          more,
          new Map(bindings).set(range.index, typed(integer(i))),
        );
        if (!holds || (tried === 0 && i > this.#lastEntry)) return { holds, tried: i - range.from };
      } catch (error) {
        if (error instanceof PastTheEnd) return { holds: true, tried: i - range.from };
        throw error;
      }
    }
    return this.#unknown();
  }
}

const opposite = (truth: Truth): Truth =>
  truth.kind === "undefined" ? truth : { kind: truth.kind === "true" ? "false" : "true" };

/** One false part decides an `and`, and one true part an `or`, even if another is undefined. */
function junction(kind: "and" | "or", parts: readonly (() => Truth)[]): Truth {
  const [deciding, otherwise] = kind === "and" ? (["false", "true"] as const) : (["true", "false"] as const);
  let result: Truth = { kind: otherwise };
  for (const part of parts) {
    const truth = part();
    if (truth.kind === deciding) return truth;
    if (truth.kind === "undefined" && result.kind !== "undefined") result = truth;
  }
  return result;
}

/** Runs a job with more and more precision. It gives up if none is enough, a value is missing or a limit is passed. */
function decide<T>(
  scope: Scope,
  point: Point,
  budget: StepBudget,
  job: (evaluator: Evaluator) => T,
): T | Extract<Evaluation, { kind: "undecided" }> {
  for (const precision of PRECISIONS) {
    try {
      return job(new Evaluator(scope, point, new Reals(precision, budget)));
    } catch (error) {
      if (error instanceof Unknown || error instanceof LimitError)
        return { kind: "undecided", ...(error.message && { why: error.message }) };
      if (!(error instanceof Imprecise)) throw error;
    }
  }
  return { kind: "undecided" };
}

/**
 * Whether the assumptions and the goal hold at a point. For a goal with `for all`, the point gives each index too, or
 * `n` gives the first.
 */
export function evaluateProposition(proposition: Proposition, point: Point, n?: number): Evaluation {
  const { assumptions, goal, integers = [] } = proposition;
  const indices = indicesOf(goal).map(({ index, from }, i): [string, Bound] => {
    const value = i === 0 && Number.isInteger(n) ? integer(n!) : point.get(index);
    if (value instanceof Rational && value.denominator === 1n && value.numerator >= from)
      return [index, typed(value)];
    throw new RangeError(`this goal needs a whole number ${index}, ${from} or more`);
  });
  const isWhole = (value: Rational | Expression | undefined): boolean =>
    value === undefined || (value instanceof Rational && value.denominator === 1n);
  if (!integers.every((name) => isWhole(point.get(name)))) return { kind: "undecided" };
  return decide(scopeOf(proposition), point, new StepBudget(), (evaluator): Evaluation => {
    const assumption = assumptions.findIndex((one) => !evaluator.admits(one));
    return assumption >= 0
      ? { kind: "excluded", assumption }
      : evaluator.truth(goal.condition, new Map(indices));
  });
}

/** The value of a term without free `bound` names, if it is defined and plainly rational. */
export function rationalOf(
  definitions: Definitions,
  term: Expression,
  point: Point,
  budget: StepBudget,
): Rational | undefined {
  const value = decide({ definitions, integers: new Set() }, point, budget, (evaluator) =>
    attempt(() => evaluator.value(term, NONE)),
  );
  return value instanceof Rational ? value : undefined;
}

/** A term's value at a point, if it is defined and plainly rational. In it, n may be `bound` or a `variable`. */
export function evaluateTerm(
  proposition: Proposition,
  term: Expression,
  point: Point,
  n?: number,
): Rational | undefined {
  const index = proposition.goal.forAll?.index;
  const { definitions } = scopeOf(proposition);
  if (index === undefined || n === undefined) return rationalOf(definitions, term, point, new StepBudget());
  const closed = substitute(term, binding(index, whole(n)));
  return rationalOf(definitions, closed, new Map([...point, [index, integer(n)]]), new StepBudget());
}

// What the tree means at one point, worked out plainly and exactly. It shares nothing with the translation.
import { type Comparison, LimitError, Rational } from "@gpta/kernel";
import { cached } from "@gpta/support";
import { decimal } from "../arithmetic.js";
import { problemLimits } from "../limits.js";
import { Imprecise, type Real, Reals } from "../numbers/reals.js";
import { checkUnfolding, StepBudget } from "../size.js";
import type { Assertion, Condition, Definition, Expression, Proposition } from "./tree.js";
import { binding, byName, type Definitions, type Node, substitute, whole } from "./walk.js";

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
  | { readonly kind: "undefined"; readonly cause: "division" | "root"; readonly term: Expression }
  /** This assumption is false or undefined there. */
  | { readonly kind: "excluded"; readonly assumption: number }
  /** The point lacks a value, or the numbers are past the limits. */
  | { readonly kind: "undecided" };

class Undefined extends Error {
  constructor(readonly evaluation: Extract<Evaluation, { kind: "undefined" }>) {
    super();
  }
}

/** A value is missing, or an index or an exponent is not what it must be. */
class Unknown extends Error {}

/** A list's entry lies past the last that the point has. */
class PastTheEnd extends Unknown {}

type Bindings = ReadonlyMap<string, Real>;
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

const integer = (value: number): Rational => new Rational(BigInt(value));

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
  readonly #definitions: Definitions;
  readonly #point: Point;
  readonly #lastEntry: number;
  readonly #constants: Map<string, Real> = new Map();
  readonly #sequences: Map<string, (Real | Undefined)[]> = new Map();

  constructor(definitions: Definitions, point: Point, reals: Reals) {
    this.#definitions = definitions;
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
        return bindings.get(term.name) ?? this.#unknown();
      case "add":
        return term.of.map(inner).reduce((a, b) => reals.add(a, b));
      case "negate":
        return reals.negate(inner(term.of));
      case "multiply":
        return term.of.map(inner).reduce((a, b) => reals.multiply(a, b));
      case "divide":
        return reals.multiply(inner(term.dividend), this.#reciprocal(inner(term.divisor), term));
      case "power":
        return this.#power(inner(term.base), inner(term.exponent), term);
      case "root":
        return this.#root(inner(term.of), term.degree, term);
      case "abs": {
        const value = inner(term.of);
        return reals.sign(value) < 0 ? reals.negate(value) : value;
      }
      case "min":
      case "max":
        return term.of
          .map(inner)
          .reduce((a, b) => (this.#holds(a, term.kind === "min" ? "<=" : ">=", b) ? a : b));
      case "factorial": {
        const factors = Array.from(
          { length: this.#index(inner(term.of), 0) },
          (_, i): Real => integer(i + 1),
        );
        return factors.reduce((a, b) => reals.multiply(a, b), integer(1));
      }
      case "call":
        return this.#call(term.name, term.args.map(inner), depth + 1);
      case "sum":
      case "product":
        return this.#series(
          term,
          this.#index(inner(term.from)),
          this.#index(inner(term.to)),
          bindings,
          depth + 1,
        );
    }
  }

  #unknown(): never {
    throw new Unknown();
  }

  #given(key: string, depth: number): Real {
    const value = this.#point.get(key) ?? this.#unknown();
    if (value instanceof Rational) return value;
    return cached(this.#constants, `given ${key}`, () => {
      const result = attempt(() => this.value(value, NONE, depth + 1));
      return result instanceof Undefined ? this.#unknown() : result;
    });
  }

  #index(value: Real, least: number = -problemLimits.index): number {
    const isWhole = value instanceof Rational && value.denominator === 1n;
    return isWhole && value.numerator >= least && value.numerator <= problemLimits.index
      ? Number(value.numerator)
      : this.#unknown();
  }

  #reciprocal(value: Real, term: Expression): Real {
    if (this.#reals.sign(value) === 0) throw new Undefined({ kind: "undefined", cause: "division", term });
    return this.#reals.reciprocal(value);
  }

  #root(value: Real, degree: number, term: Expression): Real {
    const reals = this.#reals;
    const sign = reals.sign(value);
    if (sign < 0 && degree % 2 === 0) throw new Undefined({ kind: "undefined", cause: "root", term });
    if (sign === 0) return integer(0);
    return sign > 0 ? reals.root(value, degree) : reals.negate(reals.root(reals.negate(value), degree));
  }

  #power(base: Real, exponent: Real, term: Expression): Real {
    if (!(exponent instanceof Rational) || exponent.denominator > problemLimits.rootDegree)
      return this.#unknown();
    const { numerator, denominator } = exponent;
    const root = denominator === 1n ? base : this.#root(base, Number(denominator), term);
    return numerator < 0n
      ? this.#reals.power(this.#reciprocal(root, term), -numerator)
      : this.#reals.power(root, numerator);
  }

  #series(term: Node<"sum" | "product">, from: number, to: number, bindings: Bindings, depth: number): Real {
    let total: Real = integer(term.kind === "sum" ? 0 : 1);
    for (let k = from; k <= to; k++) {
      const member = this.value(term.of, new Map([...bindings, [term.index, integer(k)]]), depth);
      total = term.kind === "sum" ? this.#reals.add(total, member) : this.#reals.multiply(total, member);
    }
    return total;
  }

  #call(name: string, args: readonly Real[], depth: number): Real {
    const definition = this.#definitions.get(name) ?? this.#unknown();
    if (definition.kind === "recurrence")
      return this.#recurrence(definition, this.#index(args[0]!, definition.first), depth);
    if (definition.kind === "list") {
      const index = this.#index(args[0]!, 0);
      if (index > this.#lastEntry) throw new PastTheEnd();
      return this.#given(`${name}(${index})`, depth);
    }
    const compute = (): Real =>
      this.value(definition.body, new Map(definition.parameters.map((one, i) => [one, args[i]!])), depth);
    return args.length === 0 ? cached(this.#constants, `let ${name}`, compute) : compute();
  }

  /** From the start up, so that the depth stays small. An undefined term spoils only those that use it. */
  #recurrence({ name, first, starts, index, shift, body }: Recurrence, wanted: number, depth: number): Real {
    const terms = cached(this.#sequences, name, () => []);
    for (let i = terms.length; i <= wanted - first; i++) {
      terms[i] = attempt(() =>
        this.value(starts[i] ?? body, new Map([[index, integer(first + i - shift)]]), depth),
      );
    }
    const term = terms[wanted - first]!;
    if (term instanceof Undefined) throw term;
    return term;
  }

  #holds(left: Real, is: Comparison, right: Real): boolean {
    return SIGNS[is].includes(this.#reals.sign(this.#reals.add(left, this.#reals.negate(right))));
  }

  /** Every part is worked out, since each has to be defined, but for the right side of an `implies`. */
  truth(condition: Condition, bindings: Bindings): Extract<Evaluation, { kind: "true" | "false" }> {
    const isTrue = (part: Condition): boolean => this.truth(part, bindings).kind === "true";
    const of = (truth: boolean) => ({ kind: truth ? "true" : "false" }) as const;
    switch (condition.kind) {
      case "compare": {
        const values = condition.terms.map((term) => this.value(term, bindings));
        const i = condition.signs.findIndex((is, k) => !this.#holds(values[k]!, is, values[k + 1]!));
        if (i < 0) return of(true);
        const [left, right] = [this.#reals.print(values[i]!), this.#reals.print(values[i + 1]!)];
        return { kind: "false", sides: { left, is: condition.signs[i]!, right } };
      }
      case "and":
        return (
          condition.of.map((part) => this.truth(part, bindings)).find(({ kind }) => kind === "false") ??
          of(true)
        );
      case "or":
        return of(condition.of.map(isTrue).includes(true));
      case "not":
        return of(!isTrue(condition.of));
      case "implies":
        return isTrue(condition.left) ? this.truth(condition.right, bindings) : of(true);
      case "iff":
        return of(isTrue(condition.left) === isTrue(condition.right));
    }
  }

  /** An assumption on lists has to hold as far as the point's entries go. */
  admits({ forAll, condition }: Assertion): boolean {
    const holds = (bindings: Bindings): boolean => {
      const truth = attempt(() => this.truth(condition, bindings));
      return !(truth instanceof Undefined) && truth.kind === "true";
    };
    if (!forAll) return holds(NONE);
    try {
      for (let i = forAll.from; i <= problemLimits.index; i++)
        if (!holds(new Map([[forAll.index, integer(i)]]))) return false;
    } catch (error) {
      if (error instanceof PastTheEnd) return true;
      throw error;
    }
    return this.#unknown();
  }
}

/** Runs a job with more and more precision. Undefined if none is enough, a value is missing or a limit is passed. */
function decide<T>(
  definitions: Definitions,
  point: Point,
  budget: StepBudget,
  job: (evaluator: Evaluator) => T,
): T | undefined {
  for (const precision of PRECISIONS) {
    try {
      return job(new Evaluator(definitions, point, new Reals(precision, budget)));
    } catch (error) {
      if (error instanceof Unknown || error instanceof LimitError) return undefined;
      if (!(error instanceof Imprecise)) throw error;
    }
  }
  return undefined;
}

function bindingsOf({ goal }: Pick<Proposition, "goal">, n: number | undefined): Bindings {
  return goal.forAll && n !== undefined ? new Map([[goal.forAll.index, integer(n)]]) : NONE;
}

/** Whether the assumptions and the goal hold at a point, and for a goal with `for all`, at one n. */
export function evaluateProposition(proposition: Proposition, point: Point, n?: number): Evaluation {
  const { definitions, assumptions, goal } = proposition;
  if (goal.forAll && !(Number.isInteger(n) && n! >= goal.forAll.from)) {
    throw new RangeError(`this goal needs a whole number n, ${goal.forAll.from} or more`);
  }
  const evaluation = decide(byName(definitions), point, new StepBudget(), (evaluator): Evaluation => {
    const assumption = assumptions.findIndex((one) => !evaluator.admits(one));
    if (assumption >= 0) return { kind: "excluded", assumption };
    const truth = attempt(() => evaluator.truth(goal.condition, bindingsOf(proposition, n)));
    return truth instanceof Undefined ? truth.evaluation : truth;
  });
  return evaluation ?? { kind: "undecided" };
}

/** The value of a term without free `bound` names, if it is defined and plainly rational. */
export function rationalOf(
  definitions: Definitions,
  term: Expression,
  point: Point,
  budget: StepBudget,
): Rational | undefined {
  const value = decide(definitions, point, budget, (evaluator) => attempt(() => evaluator.value(term, NONE)));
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
  const definitions = byName(proposition.definitions);
  if (index === undefined || n === undefined) return rationalOf(definitions, term, point, new StepBudget());
  const closed = substitute(term, binding(index, whole(n)));
  return rationalOf(definitions, closed, new Map([...point, [index, integer(n)]]), new StepBudget());
}

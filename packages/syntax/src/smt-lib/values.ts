// What an SMT-LIB term stands for in the tree. The tree has no `ite`, so a real term is an expression in each of some cases.
import { type Comparison, LimitError, type Polynomial, variablesOf } from "@gpta/kernel";
import { cached } from "@gpta/support";
import { functionNamed } from "../functions/table.js";
import { problemLimits } from "../limits.js";
import { checkExtent, StepBudget } from "../size.js";
import type { Expander } from "../translation/expander.js";
import { polynomialExpander } from "../translation/polynomial.js";
import { comparison } from "../tree/build.js";
import type { Condition, Definition, Expression } from "../tree/tree.js";
import { nodeCount, partsOf, termsOf, variablesIn } from "../tree/walk.js";

/** The truth values of some conditions. */
type Guard = ReadonlyMap<Condition, boolean>;

interface Case<T> {
  readonly when: Guard;
  readonly value: T;
}

/** At every point, exactly one of the cases applies. */
export type Real = readonly Case<Expression>[];
export type Value = Real | Condition;
export type Sort = "Real" | "Bool";

export const isReal = (value: Value): value is Real => Array.isArray(value);
export const sortOf = (value: Value): Sort => (isReal(value) ? "Real" : "Bool");

const ALWAYS: Guard = new Map();

export const real = (value: Expression): Real => [{ when: ALWAYS, value }];

/** The truth value of `true` and `false`; undefined for any other condition. */
function truthOf(condition: Condition): boolean | undefined {
  const isEmpty = (condition.kind === "and" || condition.kind === "or") && condition.of.length === 0;
  return isEmpty ? condition.kind === "and" : undefined;
}

/** A script shares its terms freely, so one with more nodes gets a definition, which is worked out only once. */
const LARGEST_UNNAMED: number = 64;

/** A condition that shares its parts, as it is when they are written out. */
interface Extent {
  readonly size: number;
  readonly depth: number;
  readonly isPolynomial: boolean;
}

/** Builds the terms and conditions of one script, and counts the steps that it takes against the limit. */
export class Builder extends StepBudget {
  readonly definitions: Map<string, Definition> = new Map();
  /** It has expanded each definition that is a polynomial, and so never has to go far down. */
  readonly expander: Expander;
  readonly #isPolynomial: WeakMap<Expression, boolean> = new WeakMap();
  readonly #names: WeakMap<Expression, Expression> = new WeakMap();
  readonly #extents: WeakMap<Condition, Extent> = new WeakMap();

  constructor(file: string) {
    super();
    this.expander = polynomialExpander(file, this.definitions);
  }

  /** In a script's tree, every divisor is a number. */
  #isPolynomialTerm(term: Expression): boolean {
    return cached(this.#isPolynomial, term, () => {
      const isFunction =
        term.kind === "apply" &&
        !(functionNamed(term.name).isRepeatedProduct && term.args[1]!.kind === "number");
      return !isFunction && partsOf(term).every((part) => this.#isPolynomialTerm(part));
    });
  }

  isPolynomial(condition: Condition): boolean {
    return this.#extentOf(condition).isPolynomial;
  }

  polynomialOf(term: Expression): Polynomial | undefined {
    return this.#isPolynomialTerm(term) ? this.expander.polynomial(term) : undefined;
  }

  /** The variables of a condition, without those that cancel out of a polynomial one. */
  variablesOf(condition: Condition): Iterable<string> {
    if (this.isPolynomial(condition)) return variablesOf([this.expander.formulas.of(condition)]);
    return variablesIn(termsOf(condition), this.definitions);
  }

  /** The term, or a name for it if it is large. */
  shared(term: Expression): Expression {
    if (nodeCount(term) <= LARGEST_UNNAMED) return term;
    return cached(this.#names, term, () => {
      // No symbol of a script has a bar in it.
      const name = `term|${this.definitions.size + 1}`;
      const call: Expression = { kind: "call", name, args: [] };
      this.definitions.set(name, { kind: "function", name, parameters: [], body: term });
      this.#isPolynomial.set(call, this.#isPolynomialTerm(term));
      this.polynomialOf(call);
      return call;
    });
  }

  #extentOf(condition: Condition): Extent {
    return cached(this.#extents, condition, () => {
      if (!("of" in condition))
        return {
          size: 1,
          depth: 0,
          isPolynomial: termsOf(condition).every((term) => this.#isPolynomialTerm(term)),
        };
      const parts = [condition.of].flat().map((part) => this.#extentOf(part));
      return {
        size: parts.reduce((size, part) => size + part.size, 1),
        depth: parts.reduce((depth, part) => Math.max(depth, part.depth + 1), 0),
        isPolynomial: parts.every((part) => part.isPolynomial),
      };
    });
  }

  #bounded(condition: Condition): Condition {
    checkExtent(this.#extentOf(condition));
    return condition;
  }

  not(condition: Condition): Condition {
    const truth = truthOf(condition);
    if (truth !== undefined) return { kind: truth ? "or" : "and", of: [] };
    return condition.kind === "not" ? condition.of : this.#bounded({ kind: "not", of: condition });
  }

  /** A flat conjunction or disjunction, without `true` or `false` among its parts. */
  join(kind: "and" | "or", parts: readonly Condition[]): Condition {
    const of = parts.flatMap((part) => {
      const inner = part.kind === kind ? part.of : [part];
      this.spend(1 + (inner.length >> 3));
      return inner;
    });
    return (
      of.find((part) => truthOf(part) !== undefined) ??
      (of.length === 1 ? of[0]! : this.#bounded({ kind, of }))
    );
  }

  choose(condition: Condition, yes: Condition, no: Condition): Condition {
    return this.join("or", [this.join("and", [condition, yes]), this.join("and", [this.not(condition), no])]);
  }

  chooseReal(condition: Condition, yes: Real, no: Real): Real {
    const truth = truthOf(condition);
    if (truth !== undefined) return truth ? yes : no;
    const branches = [true, false].map((value) => ({ when: new Map([[condition, value]]), value }));
    const cases = branches.flatMap((branch) =>
      this.#cross([branch], branch.value ? yes : no, (_, value) => value),
    );
    return withinLimit(cases);
  }

  map(operand: Real, operation: (a: Expression) => Expression): Real {
    return operand.map(({ when, value }) => ({ when, value: this.shared(operation(value)) }));
  }

  combine(left: Real, right: Real, operation: (a: Expression, b: Expression) => Expression): Real {
    return this.#cross(left, right, (a, b) => this.shared(operation(a, b)));
  }

  compare(left: Real, is: Comparison, right: Real): Condition {
    const cases = this.#cross(left, right, (a, b) => comparison(a, is, b)).map(({ when, value }) => {
      const conditions = Array.from(when, ([condition, truth]) => (truth ? condition : this.not(condition)));
      return this.join("and", [...conditions, value]);
    });
    return this.join("or", cases);
  }

  /** Each case of one with each case of the other, but for the pairs that disagree on a condition. */
  #cross<A, B, C>(
    left: readonly Case<A>[],
    right: readonly Case<B>[],
    operation: (a: A, b: B) => C,
  ): Case<C>[] {
    const cases: Case<C>[] = [];
    for (const a of left) {
      for (const b of right) {
        this.spend(1 + a.when.size + b.when.size);
        if ([...a.when].some(([condition, truth]) => b.when.get(condition) === !truth)) continue;
        const when = a.when.size === 0 ? b.when : new Map([...a.when, ...b.when]);
        cases.push({ when, value: operation(a.value, b.value) });
        withinLimit(cases);
      }
    }
    return cases;
  }
}

function withinLimit<T>(cases: T[]): T[] {
  if (cases.length <= problemLimits.cases) return cases;
  throw new LimitError(`"ite" splits a term into more than ${problemLimits.cases} cases`);
}

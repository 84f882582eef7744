// What an SMT-LIB term stands for. The kernel has no `ite`, so a real term is a polynomial in each of some cases.
import {
  and,
  type Comparison,
  compare,
  type Formula,
  LimitError,
  not,
  or,
  type Polynomial,
} from "@gpta/kernel";
import { problemLimits } from "../limits.js";
import { bounded, StepBudget } from "../size.js";
import { Quotients } from "./quotients.js";

/** The truth values of some conditions. */
type Guard = ReadonlyMap<Formula, boolean>;

interface Case<T> {
  readonly when: Guard;
  readonly value: T;
}

/** At every point, exactly one of the cases applies. */
export type Real = readonly Case<Polynomial>[];
export type Value = Real | Formula;
export type Sort = "Real" | "Bool";

export const isReal = (value: Value): value is Real => Array.isArray(value);
export const sortOf = (value: Value): Sort => (isReal(value) ? "Real" : "Bool");

const ALWAYS: Guard = new Map();

export const real = (value: Polynomial): Real => [{ when: ALWAYS, value }];

/** The truth value of `true` and `false`; undefined for any other formula. */
function truthOf(formula: Formula): boolean | undefined {
  if (formula.kind === "compare" || formula.kind === "not" || formula.of.length > 0) return undefined;
  return formula.kind === "and";
}

export function negate(formula: Formula): Formula {
  const truth = truthOf(formula);
  if (truth !== undefined) return truth ? or() : and();
  return formula.kind === "not" ? formula.of : bounded(not(formula));
}

/** Builds values, and counts the steps that it takes against the limit. */
export class Builder extends StepBudget {
  readonly quotients: Quotients = new Quotients(this);

  /** A flat conjunction or disjunction, without `true` or `false` among its parts. */
  join(kind: "and" | "or", parts: readonly Formula[]): Formula {
    const of = parts.flatMap((part) => {
      const inner = part.kind === kind ? part.of : [part];
      this.spend(1 + (inner.length >> 3));
      return inner;
    });
    return (
      of.find((part) => truthOf(part) !== undefined) ?? (of.length === 1 ? of[0]! : bounded({ kind, of }))
    );
  }

  choose(condition: Formula, yes: Formula, no: Formula): Formula {
    return this.join("or", [this.join("and", [condition, yes]), this.join("and", [negate(condition), no])]);
  }

  chooseReal(condition: Formula, yes: Real, no: Real): Real {
    const truth = truthOf(condition);
    if (truth !== undefined) return truth ? yes : no;
    const branches = [true, false].map((value) => ({ when: new Map([[condition, value]]), value }));
    const cases = branches.flatMap((branch) =>
      this.#cross([branch], branch.value ? yes : no, (_, value) => value),
    );
    return withinLimit(cases);
  }

  combine(left: Real, right: Real, operation: (a: Polynomial, b: Polynomial) => Polynomial): Real {
    return this.#cross(left, right, operation);
  }

  compare(left: Real, is: Comparison, right: Real): Formula {
    const cases = this.#cross(left, right, (a, b) => bounded(compare(a, is, b))).map(({ when, value }) => {
      const conditions = Array.from(when, ([condition, truth]) => (truth ? condition : negate(condition)));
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

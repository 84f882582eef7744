// The trusted step from the tree to the kernel's formulas. Terms have no free `bound` name here: arguments and
// indices are substituted first. Wherever the ledger's facts hold, a term's fraction is the term's value.
import { and, type Comparison, compare, type Formula, LimitError, not, or, Polynomial } from "@gpta/kernel";
import { cached } from "@gpta/support";
import { decimal } from "../arithmetic.js";
import { problemLimits } from "../limits.js";
import { bounded, checkUnfolding, StepBudget, sizeOf } from "../size.js";
import { quote, TranslationError } from "../source.js";
import { printExpression } from "../tree/print.js";
import { EXPONENT_RULE } from "../tree/ranges.js";
import type { Condition, Expression } from "../tree/tree.js";
import {
  type Definitions,
  type Node,
  nodeCount,
  type Substitution,
  substitute,
  whole,
} from "../tree/walk.js";
import {
  cleared,
  commonBottom,
  constantOf,
  evened,
  type Fraction,
  inverted,
  keyOf,
  keyOfPolynomial,
  negative,
  ONE,
  over1,
  raised,
  sum,
  times,
  ZERO,
} from "./fraction.js";
import { Ledger } from "./ledger.js";
import { type Range, Sequences, type Terms } from "./sequences.js";
import type { Form } from "./types.js";

export interface Setting {
  readonly file: string;
  readonly definitions: Definitions;
  readonly form: Form;
  /** All the real variables that the terms may have. */
  readonly variables: ReadonlySet<string>;
  /** Inside an induction, the variable that is a whole number. */
  readonly range?: Range;
}

/** The form `polynomial` has met a term that needs another. */
export class NotPolynomialError extends TranslationError {}

/** A term beside its value. */
interface Valued {
  readonly term: Expression;
  readonly value: Fraction;
}

const NOUGHT: Valued = { term: whole(0), value: ZERO };

export class Expander implements Terms {
  readonly ledger: Ledger;
  readonly setting: Setting;
  readonly sequences: Sequences = new Sequences(this);
  readonly #budget: StepBudget = new StepBudget();
  readonly #numbers: Map<string, Fraction> = new Map();
  readonly #variables: Map<string, Fraction> = new Map();
  /** Parts in all the powers of sums so far. */
  #expanded = 0;
  #depth = 0;

  constructor(setting: Setting) {
    this.setting = setting;
    this.ledger = new Ledger(setting.variables);
  }

  formula(condition: Condition): Formula {
    switch (condition.kind) {
      case "compare": {
        const sides = condition.terms.map((term) => this.#valued(term));
        const links = condition.signs.map((is, i) => this.#compare(sides[i]!, is, sides[i + 1]!));
        return bounded(links.length === 1 ? links[0]! : { kind: "and", of: links });
      }
      case "and":
      case "or":
        return bounded({ kind: condition.kind, of: condition.of.map((part) => this.formula(part)) });
      case "not":
        return bounded(not(this.formula(condition.of)));
      case "implies": {
        const left = this.formula(condition.left);
        return bounded(
          or(
            not(left),
            this.ledger.guarded(condition.left, left, () => this.formula(condition.right)),
          ),
        );
      }
      case "iff": {
        const [left, right] = [this.formula(condition.left), this.formula(condition.right)];
        return bounded(and(or(not(left), right), or(not(right), left)));
      }
    }
  }

  /** The value as one polynomial: a new variable, if it has a denominator. */
  polynomial(term: Expression): Polynomial {
    const given = this.#valued(term);
    if (given.value.bottom.size === 0) return given.value.top;
    return this.#define(`quotient ${keyOf(given.value)}`, term, (own) => this.#compare(own, "=", given)).top;
  }

  value(term: Expression): Fraction {
    checkUnfolding(++this.#depth);
    const value = this.ledger.recall(term) ?? this.#compute(term);
    this.#budget.spend(1);
    this.#budget.spendOn(value.top);
    this.#depth--;
    return value;
  }

  valueWith(term: Expression, substitution: Substitution): Fraction {
    const closed = substitute(term, substitution);
    this.#budget.spend(nodeCount(closed));
    return this.value(closed);
  }

  /** A new variable of which nothing is known. */
  unknown(key: string, term: Expression): Fraction {
    this.#leavePolynomials(term);
    return over1(this.ledger.variable(key, term).polynomial);
  }

  /** 1 over a term, factor by factor. */
  reciprocal(term: Expression, within: Expression): Fraction {
    if (term.kind === "multiply")
      return term.of.map((factor) => this.reciprocal(factor, within)).reduce(times);
    const exponent = term.kind === "power" ? constantOf(this.value(term.exponent)) : undefined;
    if (term.kind === "power" && exponent?.denominator === 1n && exponent.sign > 0) {
      return raised(this.reciprocal(term.base, within), exponent.numerator);
    }
    const value = this.value(term);
    const { top, bottom } = value;
    const nonzero = compare(top, "!=", ZERO.top);
    this.ledger.clearings.push({
      formula: nonzero,
      left: term,
      right: NOUGHT.term,
      factors: [...bottom.values()],
    });
    if (top.isConstant && !top.isZero) return inverted(value);
    this.#leavePolynomials(within);
    const positive = this.setting.form === "positive" ? compare(top, ">", ZERO.top) : undefined;
    const key = keyOfPolynomial(top);
    this.ledger.require(`nonzero ${key}`, { kind: "nonzero", term, within }, nonzero, positive);
    // The facts now contradict each other, so any value will do.
    if (top.isZero) return ZERO;
    if (this.setting.form !== "reciprocals") return inverted(value);
    const quotient: Expression = { kind: "divide", dividend: whole(1), divisor: term };
    return this.#define(`reciprocal ${key}`, quotient, (own) =>
      compare(own.value.top.mul(top), "=", ONE.top),
    );
  }

  #valued(term: Expression): Valued {
    return { term, value: this.value(term) };
  }

  #compute(term: Expression): Fraction {
    switch (term.kind) {
      case "number":
        return cached(this.#numbers, term.text, () => over1(Polynomial.constant(decimal(term.text))));
      case "variable":
        return cached(this.#variables, term.name, () => over1(Polynomial.variable(term.name)));
      case "bound":
        throw new TranslationError(
          "invalid",
          this.setting.file,
          term.at,
          `nothing binds ${quote(term.name)}.`,
        );
      case "add":
        return sum(term.of.map((addend) => this.value(addend)));
      case "negate":
        return negative(this.value(term.of));
      case "multiply":
        return term.of.map((factor) => this.value(factor)).reduce(times);
      case "divide":
        return times(this.value(term.dividend), this.reciprocal(term.divisor, term));
      case "power":
        return this.#power(term);
      case "root":
        return this.#root(term);
      case "abs":
        return this.#extreme(term, ">=", [term.of, { kind: "negate", of: term.of }]);
      case "min":
      case "max":
        return this.#extreme(term, term.kind === "max" ? ">=" : "<=", term.of);
      case "call":
        return this.#call(term);
      case "sum":
      case "product":
      case "factorial":
        return this.sequences.series(term);
    }
  }

  /** Both sides times one product: a positive one for an inequality, and any that is not zero for the others. */
  #compare(left: Valued, is: Comparison, right: Valued): Formula {
    const common = commonBottom([left.value, right.value]);
    const keepsSense = this.setting.form === "positive" || is === "=" || is === "!=";
    const factors = keepsSense ? common : evened(common);
    const formula = bounded(compare(cleared(left.value, factors), is, cleared(right.value, factors)));
    this.ledger.clearings.push({
      formula,
      left: left.term,
      right: right.term,
      factors: [...factors.values()],
    });
    return formula;
  }

  #leavePolynomials(term: Expression): void {
    if (this.setting.form !== "polynomial") return;
    const cause = `${quote(printExpression(term))} is not a polynomial, and only a plain problem may have such a term. Use a variable, and assume what you know of it.`;
    throw new NotPolynomialError("unsupported", this.setting.file, term.at, cause);
  }

  /** A new variable for a term, with the fact that says what it is. */
  #define(key: string, term: Expression, meaning: (own: Valued) => Formula): Fraction {
    this.#leavePolynomials(term);
    return this.ledger.once(key, () => {
      const { named, polynomial } = this.ledger.variable(key, term);
      this.ledger.assume(bounded(meaning({ term, value: over1(polynomial) })), {
        kind: "meaning",
        of: named,
      });
      return over1(polynomial);
    });
  }

  #root(term: Node<"root">): Fraction {
    const { degree } = term;
    const radicand = this.#valued(term.of);
    const key = keyOf(radicand.value);
    const isEven = degree % 2 === 0;
    if (isEven && (constantOf(radicand.value)?.sign ?? -1) < 0) {
      const requirement = { kind: "nonnegative", term: term.of, within: term } as const;
      this.ledger.require(`nonnegative ${key}`, requirement, this.#compare(radicand, ">=", NOUGHT));
    }
    return this.#define(`root ${degree} ${key}`, term, (own) => {
      const power: Expression = { kind: "power", base: term, exponent: whole(degree) };
      const equation = this.#compare(
        { term: power, value: raised(own.value, BigInt(degree)) },
        "=",
        radicand,
      );
      return isEven ? and(this.#compare(own, ">=", NOUGHT), equation) : equation;
    });
  }

  /** The largest or the least: it is on that side of all, and equal to one. */
  #extreme(term: Expression, is: ">=" | "<=", of: readonly Expression[]): Fraction {
    const all = of.map((part) => this.#valued(part));
    const key = `extreme ${is} ${all.map(({ value }) => keyOf(value)).join(" ")}`;
    return this.#define(key, term, (own) => {
      const bounds = all.map((part) => this.#compare(own, is, part));
      const reached: Formula = { kind: "or", of: all.map((part) => this.#compare(own, "=", part)) };
      return { kind: "and", of: [...bounds, reached] };
    });
  }

  #power(term: Node<"power">): Fraction {
    const exponent = constantOf(this.value(term.exponent));
    if (!exponent && this.setting.range) return this.sequences.power(term);
    if (!exponent) throw new TranslationError("invalid", this.setting.file, term.at, EXPONENT_RULE);
    const { numerator, denominator } = exponent;
    if (denominator > problemLimits.rootDegree) {
      throw new LimitError(`an exponent's denominator is above ${problemLimits.rootDegree}`);
    }
    const root: Expression = {
      kind: "root",
      degree: Number(denominator),
      of: term.base,
      ...(term.at && { at: term.at }),
    };
    const base = denominator === 1n ? term.base : root;
    const value =
      numerator < 0n ? raised(this.reciprocal(base, term), -numerator) : raised(this.value(base), numerator);
    if (value.top.terms.length > 1) this.#expanded += sizeOf(value.top);
    if (this.#expanded <= problemLimits.problemSize) return value;
    throw new LimitError(`written out, the powers have over ${problemLimits.problemSize} parts`);
  }

  #call(term: Node<"call">): Fraction {
    const definition = this.setting.definitions.get(term.name)!;
    if (definition.kind === "list") return this.sequences.entry(term);
    if (definition.kind === "recurrence") return this.sequences.recurrence(term, definition);
    // An argument has to be defined even if the body does not use it.
    const keys = term.args.map((arg) => keyOf(this.ledger.once(arg, () => this.value(arg))));
    const values = new Map(definition.parameters.map((parameter, i) => [parameter, term.args[i]!]));
    const key = `call ${JSON.stringify(term.name)} ${keys.join(" ")}`;
    return this.ledger.once(key, () => this.valueWith(definition.body, { kind: "bound", values }));
  }
}

// The steps of the record, by the terms that they are about, and the fractions that they lead to.
import { type Comparison, compare, type Formula, Polynomial, Rational } from "@gpta/kernel";
import { cached } from "@gpta/support";
import {
  bodyAt,
  type Definitions,
  definitionOf,
  type Expression,
  type Form,
  type Fraction,
  fractions,
  functionNamed,
  keyOfTerm,
  linear,
  type NamedTerm,
  type Node,
  type Part,
  partsOf,
  printExpression,
  type Step,
  variable,
  whole,
  writtenOut,
} from "@gpta/syntax";
import { decimalParts } from "../statement/numbers.js";
import { attempt, NoProof } from "./script.js";

/** A term that is neither a number, a variable nor one of the four operations. */
export type Atom = Node<"apply" | "call" | "series">;

/** A function that is a series is read as that. */
export const asSeries = (term: Expression): Expression =>
  (term.kind === "apply" && functionNamed(term.name).asSeries?.(term.args[0]!)) || term;

/** The arguments of a function, or the limits of a series. */
export const operandsOf = (term: Expression): readonly Expression[] =>
  term.kind === "series" ? [term.from, term.to] : partsOf(term);

export interface StepSetting {
  readonly definitions: Definitions;
  readonly form: Form;
  readonly writeOut: number;
  /** The index of the induction, where it is a variable. */
  readonly index?: string | undefined;
}

export class Steps {
  /** The term that each new variable stands for. */
  readonly standIns: Map<string, Expression> = new Map();
  /** The new variables that no step has: a quotient in the state, or a reciprocal. */
  readonly quotients: readonly NamedTerm[];
  readonly #byTree: Map<string, Step> = new Map();
  /** By the function's name, and then by `keyOf`. */
  readonly #byValue: Map<string, Map<string, Step>> = new Map();
  readonly #fractions: Map<string | Expression, Fraction> = new Map();

  constructor(
    { steps, variables }: Pick<Part, "steps" | "variables">,
    readonly setting: StepSetting,
  ) {
    for (const written of steps) {
      const step = { ...written, term: asSeries(written.term) };
      const key = keyOfTerm(step.term);
      if (step.kind === "repeat" || (step.kind === "same" && keyOfTerm(step.as) === key)) continue;
      if (step.kind === "variable" && !this.standIns.has(step.variable))
        this.standIns.set(step.variable, step.term);
      if (!this.#byTree.has(key) || step.kind === "variable") this.#byTree.set(key, step);
    }
    this.quotients = variables.filter(({ variable }) => !this.standIns.has(variable));
    for (const { variable, term } of this.quotients) this.standIns.set(variable, term);
  }

  /** The step for this term, or for one whose operands have the same values. */
  of(term: Atom): Step {
    const repeat = this.repeatOf(term);
    if (repeat) return repeat;
    const series = asSeries(term);
    if (series !== term) return { kind: "rewrite", term, rule: "definition", to: series };
    const meant = term.kind === "apply" && definitionOf(term);
    if (meant) return { kind: "rewrite", term, rule: "definition", to: meant };
    const recorded = this.#byTree.get(keyOfTerm(term));
    const definition = term.kind === "call" ? this.setting.definitions.get(term.name) : undefined;
    // A proof unfolds each term of a recurrence at its tidiest index, which need not be the first that was met.
    if (recorded?.kind === "same" && definition?.kind === "recurrence") return this.of(recorded.as as Atom);
    if (recorded) return recorded;
    if (term.kind === "call" && definition?.kind === "function")
      return { kind: "rewrite", term, rule: "let", to: bodyAt(definition, term.args) };
    const alike = this.#withName(term.name).get(this.keyOf(term));
    if (!alike) throw new NoProof(`what ${printExpression(term)} is`);
    return alike;
  }

  /** Whether the record has given this very term that variable. */
  isVariable(term: Expression, name: string): boolean {
    const step = term.kind === "apply" ? this.#byTree.get(keyOfTerm(term)) : undefined;
    return step?.kind === "variable" && step.variable === name;
  }

  repeatOf(term: Expression): Extract<Step, { kind: "repeat" }> | undefined {
    if (term.kind !== "apply" || !functionNamed(term.name).isRepeatedProduct) return undefined;
    const count = this.constantOf(term.args[1]!);
    if (count?.denominator !== 1n || count.sign < 0 || count.numerator > this.setting.writeOut)
      return undefined;
    return { kind: "repeat", term, base: term.args[0]!, count: count.numerator };
  }

  /** Terms with one key are equal, since their operands are. */
  keyOf(term: Atom): string {
    const operands = operandsOf(term).map((operand) => fractions.keyOf(this.fractionOf(operand)));
    const zero = whole(0);
    const head =
      term.kind === "series"
        ? keyOfTerm({ ...term, from: zero, to: zero, of: writtenOut(term.of, this.setting.definitions) })
        : `${term.kind} ${term.name}`;
    return [head, ...operands].join(" ");
  }

  #withName(name: string): Map<string, Step> {
    return cached(this.#byValue, name, () => {
      const alike = new Map<string, Step>();
      for (const step of this.#byTree.values()) {
        const term = step.term as Atom;
        const key = term.name === name && step.kind !== "same" && attempt(() => this.keyOf(term));
        if (key && (!alike.has(key) || step.kind === "variable")) alike.set(key, step);
      }
      return alike;
    });
  }

  constantOf(term: Expression): Rational | undefined {
    return fractions.constantOf(this.fractionOf(term));
  }

  /** The term as slope·n + offset with whole numbers, if it is that. */
  asIndex(term: Expression, more: number = 0): Expression | undefined {
    const { top, bottom } = this.fractionOf(term);
    const { index = "" } = this.setting;
    const isPlain = top.terms.every(
      ({ coefficient, variables }) =>
        coefficient.denominator === 1n &&
        Number.isSafeInteger(Number(coefficient.numerator)) &&
        variables.length <= 1 &&
        variables.every((name) => name === index),
    );
    const part = (degree: number): number =>
      Number(top.terms.find(({ variables }) => variables.length === degree)?.coefficient.numerator ?? 0);
    return isPlain && bottom.size === 0 ? linear(part(1), variable(index), part(0) + more) : undefined;
  }

  fractionOf(term: Expression): Fraction {
    return cached(this.#fractions, term, () => this.#compute(term));
  }

  #compute(term: Expression): Fraction {
    const inner = (part: Expression): Fraction => this.fractionOf(part);
    switch (term.kind) {
      case "number": {
        const { digits, places } = decimalParts(term.text);
        return fractions.over1(Polynomial.constant(new Rational(digits, 10n ** BigInt(places))));
      }
      case "variable":
        return fractions.over1(Polynomial.variable(term.name));
      case "bound":
        throw new NoProof(`what ${term.name} is`);
      case "add":
        return fractions.sum(term.of.map(inner));
      case "negate":
        return fractions.negative(inner(term.of));
      case "multiply":
        return term.of.map(inner).reduce(fractions.times);
      case "divide":
        return fractions.times(inner(term.dividend), this.#reciprocalOf(term.divisor));
      default:
        return cached(this.#fractions, keyOfTerm(term), () => {
          const step = this.of(term);
          if (step.kind === "variable") return inner(variable(step.variable));
          if (step.kind === "repeat") return fractions.raised(inner(step.base), step.count);
          return inner(step.kind === "same" ? step.as : step.to);
        });
    }
  }

  #reciprocalOf(term: Expression): Fraction {
    if (term.kind === "multiply")
      return term.of.map((factor) => this.#reciprocalOf(factor)).reduce(fractions.times);
    const repeat = this.repeatOf(term);
    if (repeat?.count) return fractions.raised(this.#reciprocalOf(repeat.base), repeat.count);
    const [value, own] = [this.fractionOf(term), this.variableForReciprocal(term)];
    if (own) return this.fractionOf(own);
    return value.top.isZero ? fractions.over1(value.top) : fractions.inverted(value);
  }

  /** The new variable for 1 over a term, in the form that has one. */
  variableForReciprocal(term: Expression): Expression | undefined {
    const value = this.fractionOf(term);
    if (this.setting.form !== "reciprocals" || value.top.isConstant) return undefined;
    for (const { variable: name, term: quotient } of this.quotients) {
      if (quotient.kind === "divide" && this.fractionOf(quotient.divisor).top.sub(value.top).isZero)
        return variable(name);
    }
    throw new NoProof(`what 1 over ${printExpression(term)} is`);
  }

  /** The comparison without its denominators, and those of them that have to be positive for that. */
  cleared(
    left: Expression,
    is: Comparison,
    right: Expression,
  ): { formula: Formula; positives: Polynomial[] } {
    const [a, b] = [this.fractionOf(left), this.fractionOf(right)];
    const common = fractions.commonBottom([a, b]);
    const isOrder = is !== "=" && is !== "!=";
    const isPositive = this.setting.form === "positive";
    const factors = isOrder && !isPositive ? fractions.evened(common) : common;
    return {
      formula: compare(fractions.cleared(a, factors), is, fractions.cleared(b, factors)),
      positives: isOrder && isPositive ? Array.from(common.values(), ({ polynomial }) => polynomial) : [],
    };
  }
}

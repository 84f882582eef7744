// The kernel's polynomials and formulas, in the names that a reader sees.
import type { Fact, Formula, Polynomial, Rational, Term } from "@gpta/kernel";
import {
  type Assertion,
  type Condition,
  type Expression,
  type NamedTerm,
  printExpression,
} from "@gpta/syntax";

const whole = (value: bigint | number): Expression => ({ kind: "number", text: `${value}` });

export const ZERO: Expression = whole(0);
export const variable = (name: string): Expression => ({ kind: "variable", name });

export const power = (base: Expression, exponent: number): Expression =>
  exponent === 1 ? base : { kind: "apply", name: "power", args: [base, whole(exponent)] };

/** The factors, times the size of a number. */
export function scaled(number: Rational, factors: readonly Expression[]): Expression {
  const { numerator, denominator } = number.sign < 0 ? number.neg() : number;
  const size: Expression =
    denominator === 1n
      ? whole(numerator)
      : { kind: "divide", dividend: whole(numerator), divisor: whole(denominator) };
  return product(numerator === denominator ? factors : [size, ...factors]);
}

export const product = (of: readonly Expression[]): Expression =>
  of.length > 1 ? { kind: "multiply", of } : (of[0] ?? whole(1));
export const sum = (of: readonly Expression[]): Expression =>
  of.length > 1 ? { kind: "add", of } : (of[0] ?? ZERO);

export function powersOf<T>(items: readonly T[], base: (item: T) => Expression): Expression[] {
  return Array.from(new Set(items), (item) =>
    power(base(item), items.filter((other) => other === item).length),
  );
}

export const equation = (left: Expression, right: Expression): Assertion => ({
  condition: { kind: "compare", terms: [left, right], signs: ["="] },
});

/** A letter with which none of the names starts. Past the candidates, it is doubled until none does. */
export function freeStem(candidates: string, taken: Iterable<string>): string {
  const stems = new Set(Array.from(taken, (name) => /^\p{L}*/u.exec(name)![0]));
  let stem = [...candidates].find((letter) => !stems.has(letter)) ?? candidates[0]!;
  while (stems.has(stem)) stem += stem[0];
  return stem;
}

/** A term that is no longer than this stands for itself. */
const SHORT: number = 10;

export class Notation {
  /** By variable, the letters that stand for longer terms. */
  readonly abbreviations: Map<string, Assertion> = new Map();
  readonly #terms: Map<string, Expression> = new Map();

  /** `taken` are the user's own names. */
  constructor(
    readonly taken: readonly string[],
    introduced: readonly NamedTerm[] = [],
  ) {
    const stem = freeStem("uvwz", taken);
    for (const { variable: name, term } of introduced) {
      const isShort =
        (term.kind === "call" || (term.kind === "apply" && !["power", "min", "max"].includes(term.name))) &&
        printExpression(term).length <= SHORT;
      const letter = variable(`${stem}_${this.abbreviations.size + 1}`);
      if (!isShort) this.abbreviations.set(name, equation(letter, term));
      this.#terms.set(name, isShort ? term : letter);
    }
  }

  /** The added terms first, each group by falling degree. */
  polynomial({ terms }: Polynomial): Expression {
    const order = (a: Term, b: Term): number =>
      b.coefficient.sign - a.coefficient.sign || b.variables.length - a.variables.length;
    return sum(terms.toSorted(order).map((term) => this.multiple(term, [])));
  }

  /** One term of a polynomial, times more factors. */
  multiple({ coefficient, variables }: Term, more: readonly Expression[]): Expression {
    const ownFirst = variables.toSorted((a, b) => Number(this.#terms.has(a)) - Number(this.#terms.has(b)));
    const size = scaled(coefficient, [
      ...powersOf(ownFirst, (name) => this.#terms.get(name) ?? variable(name)),
      ...more,
    ]);
    return coefficient.sign < 0 ? { kind: "negate", of: size } : size;
  }

  formula(formula: Formula): Condition {
    if (formula.kind === "not") return { kind: "not", of: this.formula(formula.of) };
    if (formula.kind !== "compare")
      return joined(
        formula.kind,
        formula.of.map((part) => this.formula(part)),
      );
    return {
      kind: "compare",
      terms: [this.polynomial(formula.left), this.polynomial(formula.right)],
      signs: [formula.is],
    };
  }

  fact(fact: Fact): Condition {
    if (fact.kind !== "or")
      return { kind: "compare", terms: [this.polynomial(fact.polynomial), ZERO], signs: [fact.kind] };
    return joined(
      "or",
      fact.cases.map((facts) =>
        joined(
          "and",
          facts.map((one) => this.fact(one)),
        ),
      ),
    );
  }
}

const joined = (kind: "and" | "or", of: readonly Condition[]): Condition =>
  of.length === 1 ? of[0]! : { kind, of };

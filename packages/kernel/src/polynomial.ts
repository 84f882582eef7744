import { LimitError, limits, spend } from "./limits.js";
import { Rational } from "./rational.js";

/** A coefficient times variables. A variable is repeated for a power: 3x²y is 3 and [x, x, y]. */
export interface Term {
  readonly coefficient: Rational;
  readonly variables: readonly string[];
}

/** A name is any short text without control characters, so a line break can separate two names. */
export function isName(name: unknown): name is string {
  return typeof name === "string" && /^\P{Cc}{1,200}$/u.test(name);
}

/** A polynomial with rational coefficients, fully expanded. */
export class Polynomial {
  /** No two have the same variables, no coefficient is zero, and each term's variables are sorted. */
  readonly terms: readonly Term[];

  /** Collects like terms, whose variables are already sorted. */
  private constructor(terms: Iterable<Term>) {
    const collected = new Map<string, Term>();
    for (const { coefficient, variables } of terms) {
      const key = variables.join("\n");
      spend(1 + (key.length >> 3));
      if (key.length > limits.termLength)
        throw new LimitError("the names in one term are too long", { limit: "termLength" });
      const total = collected.get(key)?.coefficient.add(coefficient) ?? coefficient;
      if (total.sign === 0) collected.delete(key);
      else collected.set(key, { coefficient: total, variables });
      if (variables.length > limits.degree)
        throw new LimitError(`a degree is above ${limits.degree}`, { limit: "degree" });
      if (collected.size > limits.terms)
        throw new LimitError(`a polynomial has over ${limits.terms} terms`, { limit: "terms" });
    }
    this.terms = [...collected.values()];
  }

  /** The sum of any terms. */
  static from(terms: readonly Term[]): Polynomial {
    if (!terms.every((term) => term.variables.every(isName))) throw new RangeError("not a variable's name");
    return new Polynomial(terms.map((term) => ({ ...term, variables: term.variables.toSorted() })));
  }

  /** A rational or a whole number. */
  static constant(value: Rational | number): Polynomial {
    const coefficient = typeof value === "number" ? new Rational(BigInt(value)) : value;
    return new Polynomial([{ coefficient, variables: [] }]);
  }

  static variable(name: string): Polynomial {
    return Polynomial.from([{ coefficient: new Rational(1n), variables: [name] }]);
  }

  static sum(addends: Iterable<Polynomial>): Polynomial {
    return new Polynomial(termsOf(addends));
  }

  get isZero(): boolean {
    return this.terms.length === 0;
  }

  get isConstant(): boolean {
    return this.terms.every((term) => term.variables.length === 0);
  }

  add(other: Polynomial): Polynomial {
    return new Polynomial([...this.terms, ...other.terms]);
  }

  sub(other: Polynomial): Polynomial {
    return this.add(other.neg());
  }

  neg(): Polynomial {
    return new Polynomial(this.terms.map((term) => ({ ...term, coefficient: term.coefficient.neg() })));
  }

  mul(other: Polynomial): Polynomial {
    return new Polynomial(products(this.terms, other.terms));
  }

  /** Replaces every variable at once by `value(variable)`. */
  substitute(value: (variable: string) => Polynomial): Polynomial {
    const replaced = ({ coefficient, variables }: Term): Polynomial =>
      variables.reduce((product, name) => product.mul(value(name)), Polynomial.constant(coefficient));
    return Polynomial.sum(this.terms.map(replaced));
  }

  /** The stored form: for each term, its coefficient and then its variables. */
  toJSON(): string[][] {
    return this.terms.map(({ coefficient, variables }) => [coefficient.toString(), ...variables]);
  }
}

function* termsOf(polynomials: Iterable<Polynomial>): Iterable<Term> {
  for (const { terms } of polynomials) yield* terms;
}

function* products(left: readonly Term[], right: readonly Term[]): Iterable<Term> {
  spend(left.length * right.length);
  for (const a of left) {
    for (const b of right) {
      yield {
        coefficient: a.coefficient.mul(b.coefficient),
        variables: a.variables.concat(b.variables).sort(),
      };
    }
  }
}

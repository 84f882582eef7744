// Indices and exponents, which are natural numbers in Coq. Subtraction stops at 0 there, so an index is multiplied
// out, and all that it subtracts comes last.
import { type Term as Monomial, Polynomial, Rational } from "@gpta/kernel";
import { type Expression, printExpression } from "@gpta/syntax";
import { ExportError } from "../errors.js";
import { foldLeft, nat, node, print, type Term } from "../term.js";

/** A term that is no natural number where Coq needs one. */
export class IndexError extends ExportError {
  constructor(term: Expression) {
    super(`"${printExpression(term)}" cannot be written in Coq as an index or an exponent`);
  }
}

/** A natural number that is not worked out, such as n or 2^n. */
interface Unknown {
  readonly term: Term;
  readonly least: number;
}

/** A polynomial in natural numbers. */
export class Index {
  constructor(
    readonly polynomial: Polynomial,
    readonly unknowns: ReadonlyMap<string, Unknown> = new Map(),
  ) {}

  static of(value: Rational | number): Index {
    return new Index(Polynomial.constant(value));
  }

  static unknown(term: Term, least: number): Index {
    return new Index(Polynomial.variable(print(term)), new Map([[print(term), { term, least }]]));
  }

  add(other: Index): Index {
    return new Index(this.polynomial.add(other.polynomial), new Map([...this.unknowns, ...other.unknowns]));
  }

  mul(other: Index): Index {
    return new Index(this.polynomial.mul(other.polynomial), new Map([...this.unknowns, ...other.unknowns]));
  }

  neg(): Index {
    return new Index(this.polynomial.neg(), this.unknowns);
  }

  get constant(): Rational | undefined {
    if (!this.polynomial.isConstant) return undefined;
    return this.polynomial.terms[0]?.coefficient ?? new Rational(0n);
  }

  get isWhole(): boolean {
    return this.polynomial.terms.every(({ coefficient }) => coefficient.denominator === 1n);
  }

  /** A number that it is never below, if that is plain to see. */
  get least(): number {
    const shifted = (one: string): Polynomial =>
      Polynomial.variable(one).add(Polynomial.constant(this.unknowns.get(one)!.least));
    const { terms } = this.polynomial.substitute(shifted);
    if (terms.some(({ coefficient, variables }) => variables.length > 0 && coefficient.sign < 0))
      return -Infinity;
    return Number(terms.find(({ variables }) => variables.length === 0)?.coefficient.numerator ?? 0);
  }

  /** Its value, or 0 where that is negative. It has to be whole. */
  get term(): Term {
    const product = ({ coefficient: { numerator }, variables }: Monomial): Term => {
      const size = numerator < 0n ? -numerator : numerator;
      const factors = variables.map((one) => this.unknowns.get(one)!.term);
      return foldLeft("nat*", size === 1n ? factors : [nat(size), ...factors], nat(1));
    };
    const terms = this.polynomial.terms.toSorted((a, b) => b.variables.length - a.variables.length);
    const [added, taken] = [1, -1].map((sign) =>
      terms.filter(({ coefficient }) => coefficient.sign === sign).map(product),
    ) as [Term[], Term[]];
    const total = foldLeft("nat+", added, nat(0));
    return taken.length === 0 ? total : node("nat-", total, foldLeft("nat+", taken, nat(0)));
  }
}

// Between polynomials and the terms that they stand for. A name in a polynomial is an atom, such as exp(x), or else a
// variable. A term that the search cannot look into, such as a sum or a floor, counts as a variable.
import { type Fact, factsOf, Polynomial } from "@gpta/kernel";
import { cached } from "@gpta/support";
import {
  add,
  apply,
  type Condition,
  comparison,
  type Draft,
  divide,
  type Expression,
  type Fraction,
  multiply,
  negate,
  powerOf,
  variable,
  whole,
} from "@gpta/syntax";
import type { Known } from "./known.js";
import { collected, directionOf, namesIn, productOf, repeated } from "./polynomials.js";

const TRANSCENDENTAL: readonly string[] = ["exp", "ln", "sin", "cos", "atan", "pi", "power"];
const ALGEBRAIC: readonly string[] = ["root", "max", "min"];

/** A function at its arguments. */
export interface Atom {
  /** Its name in polynomials. */
  readonly name: string;
  readonly function: string;
  readonly term: Expression;
  readonly args: readonly Expression[];
  readonly fractions: readonly Fraction[];
  /** The atoms and the variables in its arguments, at any depth. */
  readonly inside: ReadonlySet<string>;
  readonly isConstant: boolean;
  readonly isTranscendental: boolean;
}

/** A term to be written for a name. */
export interface Replacement {
  readonly name: string;
  readonly by: Expression;
}

export const minus = (left: Expression, right: Expression): Expression => add([left, negate(right)]);

export const bottomOf = ({ bottom }: Fraction): Polynomial =>
  productOf([...bottom.values()].flatMap(({ polynomial, exponent }) => repeated(polynomial, exponent)));

const raised = (base: Expression, count: number): Expression =>
  count === 1 ? base : powerOf(base, whole(count));

export class Terms {
  /** Each divisor that was met. These are the likely factors of a polynomial. */
  readonly divisors: Map<string, Polynomial> = new Map();
  readonly #atoms: Map<string, Atom | undefined> = new Map();

  constructor(readonly draft: Draft) {}

  fractionOf(term: Expression): Fraction {
    const fraction = this.draft.fractionOf(term);
    for (const { polynomial } of fraction.bottom.values()) this.addDivisor(polynomial);
    return fraction;
  }

  addDivisor(polynomial: Polynomial): void {
    if (polynomial.terms.length > 1) cached(this.divisors, directionOf(polynomial).key, () => polynomial);
  }

  /** The name of a term that is an atom or a variable. */
  nameOf(term: Expression): string | undefined {
    return namesIn(this.fractionOf(term).top)[0];
  }

  atom(name: string): Atom | undefined {
    return cached(this.#atoms, name, () => {
      const term = this.draft.terms.get(name);
      if (term?.kind !== "apply" || ![...TRANSCENDENTAL, ...ALGEBRAIC].includes(term.name)) return undefined;
      const fractions = term.args.map((arg) => this.fractionOf(arg));
      const inside = this.namesUnder(fractions.flatMap((one) => [one.top, bottomOf(one)]));
      if (fractions[0]) this.addDivisor(fractions[0].top);
      return {
        name,
        function: term.name,
        term,
        args: term.args,
        fractions,
        inside: new Set(inside),
        isConstant: inside.every((one) => this.atom(one)),
        isTranscendental: TRANSCENDENTAL.includes(term.name),
      };
    });
  }

  /** The names in the polynomials, and in their atoms at any depth. */
  namesUnder(polynomials: readonly Polynomial[]): string[] {
    const own = polynomials.flatMap(namesIn);
    return [...new Set(own.flatMap((name) => [name, ...(this.atom(name)?.inside ?? [])]))];
  }

  variablesUnder(...polynomials: Polynomial[]): string[] {
    return this.namesUnder(polynomials)
      .filter((name) => !this.atom(name))
      .sort();
  }

  atomsIn(polynomial: Polynomial): Atom[] {
    return namesIn(polynomial).flatMap((name) => this.atom(name) ?? []);
  }

  atomsUnder(...polynomials: Polynomial[]): Atom[] {
    return this.namesUnder(polynomials).flatMap((name) => this.atom(name) ?? []);
  }

  /** Whether a name is inside one of the polynomial's atoms. */
  isNested(name: string, polynomial: Polynomial): boolean {
    return this.atomsIn(polynomial).some(({ inside }) => inside.has(name));
  }

  /** What every proof knows of an atom, such as that an exponential is positive. */
  meaningOf(name: string): Known[] {
    const formula = this.draft.meanings.get(name);
    return formula ? factsOf(formula).map((fact) => ({ fact })) : [];
  }

  termOfName(name: string, replacement?: Replacement): Expression {
    if (name === replacement?.name) return replacement.by;
    const atom = this.atom(name);
    if (!replacement || !atom?.inside.has(replacement.name))
      return this.draft.terms.get(name) ?? variable(name);
    return apply(atom.function, ...atom.fractions.map((one) => this.termOfFraction(one, replacement)));
  }

  termOfFraction({ top, bottom }: Fraction, replacement?: Replacement): Expression {
    const below = Array.from(bottom.values(), ({ polynomial, exponent }) =>
      raised(this.termOf(polynomial, replacement), exponent),
    );
    const above = this.termOf(top, replacement);
    return below.length === 0 ? above : divide(above, multiply(below));
  }

  /** The polynomial as it would be written: each product of atoms once, and the positive terms first. */
  termOf(polynomial: Polynomial, replacement?: Replacement): Expression {
    const powersOf = (names: readonly string[]): Expression[] =>
      [...new Set(names)].map((name) =>
        raised(this.termOfName(name, replacement), names.filter((one) => one === name).length),
      );
    const groups = collected(polynomial, (name) => this.atom(name)?.isConstant === false);
    const addends = groups.flatMap(({ chosen, coefficient }) => {
      if (chosen.length > 0 && coefficient.terms.length > 1)
        return multiply([this.termOf(coefficient, replacement), ...powersOf(chosen)]);
      const terms = coefficient.terms.toSorted((a, b) => a.variables.length - b.variables.length);
      return terms.map(({ coefficient: { numerator, denominator }, variables }) => {
        const size = numerator < 0n ? -numerator : numerator;
        const above = multiply([
          ...(size === 1n ? [] : [whole(size)]),
          ...powersOf([...variables, ...chosen]),
        ]);
        const term = denominator === 1n ? above : divide(above, whole(denominator));
        return numerator < 0n ? negate(term) : term;
      });
    });
    const first = addends.findIndex(({ kind }) => kind !== "negate");
    return add(first > 0 ? [addends[first]!, ...addends.toSpliced(first, 1)] : addends);
  }

  conditionOf(fact: Fact): Condition {
    if (fact.kind === "or") {
      const cases = fact.cases.map((parts) => parts.map((part) => this.conditionOf(part)));
      return {
        kind: "or",
        of: cases.map((of): Condition => (of.length === 1 ? of[0]! : { kind: "and", of })),
      };
    }
    const left = Polynomial.from(fact.polynomial.terms.filter(({ coefficient }) => coefficient.sign > 0));
    return comparison(this.termOf(left), fact.kind, this.termOf(left.sub(fact.polynomial)));
  }
}

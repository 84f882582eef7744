// Numbers the comparisons and the connectives of some facts. What is written twice gets one number.
import type { Fact, Literal } from "@gpta/kernel";
import { monomialOf } from "../arithmetic/algebra.js";
import { type Atom, opposite } from "../cases/derivation.js";
import type { Clause } from "./clause.js";

/** What a literal says, and which literal that is. */
export interface LiteralAtom extends Atom {
  readonly literal: Literal;
}

/** An `or` is the negation of an `and`, so that a formula and its negation share their number. */
export type Meaning = LiteralAtom | { readonly kind: "and"; readonly of: readonly Literal[] };

export class Propositions {
  /** That of proposition k stands at k − 1. */
  readonly meanings: Meaning[] = [];
  readonly #numbers: Map<string, number> = new Map();
  readonly #atoms: Map<Literal, LiteralAtom> = new Map();

  /** The literal of which the kernel finds that it says just this fact. */
  literalOf(fact: Fact): Literal {
    if (fact.kind !== "or") return this.#comparison(fact);
    const cases = fact.cases.map((facts) => {
      const parts = facts.map((part) => this.literalOf(part));
      return parts.length === 1 ? parts[0]! : this.#conjunction(parts);
    });
    return -this.#conjunction(cases.map((literal) => -literal));
  }

  /** Undefined for a connective, and for a negated equation: no fact asks for one, so it may be ignored. */
  atomOf(literal: Literal): LiteralAtom | undefined {
    return this.#atoms.get(literal);
  }

  /** The clauses that tie each connective to its parts. */
  *definitions(): Iterable<Clause> {
    const definition = (first: Literal, others: readonly Literal[]): Clause => ({
      literals: [first, ...new Set(others)],
      origin: { by: "definition", first },
    });
    for (const [i, meaning] of this.meanings.entries()) {
      if (meaning.kind !== "and") continue;
      const denied = meaning.of.map((part) => -part);
      yield definition(i + 1, denied);
      for (const part of meaning.of) yield definition(-(i + 1), [part]);
    }
  }

  #conjunction(of: readonly Literal[]): Literal {
    const key = `and ${of}`;
    if (!this.#numbers.has(key)) this.#numbers.set(key, this.meanings.push({ kind: "and", of }));
    return this.#numbers.get(key)!;
  }

  #comparison(atom: Atom): Literal {
    const { kind, polynomial } = atom;
    if (kind === ">=") return -this.#comparison(opposite(atom));
    const terms = polynomial.terms.map((term) => `${monomialOf(term)} ${term.coefficient}`);
    const key = `${kind} ${terms.sort()}`;
    if (!this.#numbers.has(key)) {
      const literal = this.meanings.length + 1;
      const meaning = { kind, polynomial, literal };
      this.meanings.push(meaning);
      this.#numbers.set(key, literal);
      this.#atoms.set(literal, meaning);
      if (kind === ">") this.#atoms.set(-literal, { ...opposite(atom), literal: -literal });
    }
    return this.#numbers.get(key)!;
  }
}

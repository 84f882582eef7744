// Numbers the comparisons and the connectives of some facts. What is written twice gets one number.
import { type Fact, type Literal, Polynomial } from "@gpta/kernel";
import { cached } from "@gpta/support";
import { monomialOf, UNIT } from "../arithmetic/algebra.js";
import { ONE } from "../arithmetic/numbers.js";
import { type Addend, type Atom, type Derivation, opposite, type Sum } from "../cases/derivation.js";
import { type Clause, denial } from "./clause.js";

/** What a literal says, and which literal that is. */
export interface LiteralAtom extends Atom {
  readonly literal: Literal;
}

/** An `or` is the negation of an `and`, so that a formula and its negation share their number. */
export type Meaning = LiteralAtom | { readonly kind: "and"; readonly of: readonly Literal[] };

const plainly = (fact: Atom): Addend => ({ weight: ONE, square: UNIT, facts: [fact] });

export class Propositions {
  /** That of proposition k stands at k − 1. */
  readonly meanings: Meaning[] = [];
  readonly #numbers: Map<string, number> = new Map();
  readonly #atoms: Map<Literal, LiteralAtom> = new Map();
  readonly #negatedEquations: Map<Literal, Fact & { kind: "or" }> = new Map();

  /** The literal of which the kernel finds that it says just this fact. */
  literalOf(fact: Fact): Literal {
    if (fact.kind !== "or") return this.numbered(fact).literal;
    const cases = fact.cases.map((facts) => {
      const parts = facts.map((part) => this.literalOf(part));
      return parts.length === 1 ? parts[0]! : this.#conjunction(parts);
    });
    return -this.#conjunction(cases.map((literal) => -literal));
  }

  numbered(atom: Atom): LiteralAtom {
    const { kind, polynomial } = atom;
    if (kind === ">=") return this.#atoms.get(-this.numbered(opposite(atom)).literal)!;
    const terms = polynomial.terms.map((term) => `${monomialOf(term)} ${term.coefficient}`);
    const number = cached(this.#numbers, `${kind} ${terms.sort()}`, () => {
      const literal = this.meanings.length + 1;
      const meaning = { kind, polynomial, literal };
      this.#atoms.set(literal, meaning);
      if (kind === ">") this.#atoms.set(-literal, { ...opposite(atom), literal: -literal });
      return this.meanings.push(meaning);
    });
    return this.#atoms.get(number)!;
  }

  /** Undefined for a connective, and for a negated equation. */
  atomOf(literal: Literal): LiteralAtom | undefined {
    return this.#atoms.get(literal);
  }

  /** The fact that the kernel gives for a comparison's literal. */
  factOf(literal: Literal): Fact {
    return this.atomOf(literal) ?? this.#negatedEquation(-literal);
  }

  /** That the polynomial is negative, that it is zero, and that it is positive. */
  signsOf(polynomial: Polynomial): [LiteralAtom, LiteralAtom, LiteralAtom] {
    return [
      this.numbered({ kind: ">", polynomial: polynomial.neg() }),
      this.numbered({ kind: "=", polynomial }),
      this.numbered({ kind: ">", polynomial }),
    ];
  }

  /** The clause by which the premises give an equation. `refute` gets sign · its polynomial > 0. */
  equationLemma(
    premises: readonly Literal[],
    equation: LiteralAtom,
    refute: (strict: Atom, sign: number) => Sum,
  ): Clause {
    return denial([...premises, -equation.literal], (): Derivation => {
      const fact = this.#negatedEquation(equation.literal);
      const branches = fact.cases.map(([strict], i) => refute(strict as Atom, 2 * i - 1));
      return { split: { step: "cases", fact, gains: fact.cases }, branches };
    });
  }

  /** The clauses that tie a proposition to its parts. */
  definitionOf(proposition: number): Iterable<Clause> {
    const meaning = this.meanings[proposition - 1]!;
    if (meaning.kind === "and") return conjunctionClauses(proposition, meaning.of);
    return meaning.kind === "=" ? this.#equationClauses(meaning) : [];
  }

  /** An equation is two inequalities. A conflict mostly needs one, and what is learned then applies more widely. */
  *#equationClauses(equation: LiteralAtom): Iterable<Clause> {
    const [below, , above] = this.signsOf(equation.polynomial);
    for (const [strict, times] of [
      [below, 1],
      [above, -1],
    ] as const) {
      yield denial([equation.literal, strict.literal], () => ({
        products: [plainly(strict)],
        multiples: [{ times: Polynomial.constant(times), fact: equation }],
      }));
    }
    yield this.equationLemma([-below.literal, -above.literal], equation, (strict, sign) => ({
      products: [strict, this.atomOf(-(sign < 0 ? below : above).literal)!].map(plainly),
      multiples: [],
    }));
  }

  #negatedEquation(equation: Literal): Fact & { kind: "or" } {
    const { polynomial } = this.atomOf(equation)!;
    return cached(this.#negatedEquations, equation, () => ({
      kind: "or" as const,
      cases: [polynomial.neg(), polynomial].map((side): Fact[] => [{ kind: ">", polynomial: side }]),
    }));
  }

  #conjunction(of: readonly Literal[]): Literal {
    return cached(this.#numbers, `and ${of}`, () => this.meanings.push({ kind: "and", of }));
  }
}

function conjunctionClauses(whole: Literal, parts: readonly Literal[]): Clause[] {
  const definition = (first: Literal, others: readonly Literal[]): Clause => ({
    literals: [first, ...new Set(others)],
    origin: { by: "definition", first },
  });
  return [
    definition(
      whole,
      parts.map((part) => -part),
    ),
    ...parts.map((part) => definition(-whole, [part])),
  ];
}

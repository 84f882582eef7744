// A bound on a monomial, and its proof as a lemma. Proofs are worked out only for the bounds that are cited.
import { Polynomial } from "@gpta/kernel";
import { fromMonomial, primitive, UNIT } from "../arithmetic/algebra.js";
import type { Monomial } from "../arithmetic/monomials.js";
import {
  type Addend,
  type Atom,
  citedBy,
  type Derivation,
  lemmaSplit,
  type Sum,
} from "../cases/derivation.js";
import type { Clock } from "../clock.js";
import { relax, sumOf } from "../linear/relaxation.js";
import type { Constraint } from "../systems/system.js";
import type { End } from "./interval.js";

/** What a bound follows from: earlier bounds, with a constraint or with one monomial's being a product. */
export interface Support {
  readonly bounds: readonly Bound[];
  readonly constraint?: Constraint;
  readonly factors?: readonly [Monomial, Monomial];
}

/** side · (monomial − value) ≥ 0, or > 0 if it is strict. */
export class Bound implements End {
  readonly value: End["value"];
  readonly strict: boolean;
  #atom: Atom | undefined;

  constructor(
    readonly monomial: Monomial,
    readonly side: 1 | -1,
    end: End,
    readonly support: Support,
  ) {
    this.value = end.value;
    this.strict = end.strict;
  }

  /** The same as a fact, in whole numbers. */
  get atom(): Atom {
    if (this.#atom === undefined) {
      const above = primitive(fromMonomial(this.monomial).sub(Polynomial.constant(this.value)));
      this.#atom = { kind: this.strict ? ">" : ">=", polynomial: this.side > 0 ? above : above.neg() };
    }
    return this.#atom;
  }
}

type Candidate = Atom & Omit<Addend, "weight">;

function productOf(facts: readonly Atom[], square: Polynomial = UNIT): Candidate {
  const kind = square.isConstant && facts.every((fact) => fact.kind === ">") ? ">" : ">=";
  const polynomial = facts.reduce((total, fact) => total.mul(fact.polynomial), square.mul(square));
  return { kind, polynomial, square, facts };
}

/** A sum of the bounds, the constraint, and the products of a bound on each factor (McCormick's inequalities). */
export async function refuteBounds(
  bounds: readonly Pick<Bound, "monomial" | "atom">[],
  { constraint, factors }: Omit<Support, "bounds">,
  clock: Clock,
): Promise<Sum | undefined> {
  const candidates = bounds.map(({ atom }) => productOf([atom]));
  if (constraint) candidates.push({ ...constraint, square: UNIT, facts: [constraint.fact] });
  if (factors) {
    const [left, right] = factors.map((factor) => bounds.filter(({ monomial }) => monomial === factor));
    for (const a of left!) for (const b of right!) candidates.push(productOf([a.atom, b.atom]));
    if (factors[0] === factors[1]) candidates.push(productOf([], fromMonomial(factors[0])));
  }
  const result = await relax(candidates, clock);
  return "clash" in result ? sumOf(result.clash, ({ square, facts }) => ({ square, facts })) : undefined;
}

/** Puts a lemma in front of the derivation for each bound that it needs. `bounds` are in the order of their finding. */
export async function withLemmas(
  derivation: Derivation,
  bounds: readonly Bound[],
  clock: Clock,
): Promise<Derivation | undefined> {
  const cited = citedBy(derivation);
  let rest = derivation;
  for (const { monomial, atom, support } of bounds.toReversed()) {
    if (!cited.has(atom)) continue;
    const split = lemmaSplit(atom);
    const proof = await refuteBounds(
      [...support.bounds, { monomial, atom: split.gains[0]![0]! }],
      support,
      clock,
    );
    if (proof === undefined) return undefined;
    citedBy(proof, cited);
    rest = { split, branches: [proof, rest] };
  }
  return rest;
}

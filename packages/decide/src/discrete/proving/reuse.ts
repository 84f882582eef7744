// Carries a proof over to a smaller plan, in whose translation the facts have other numbers and the terms other names.
import type { Clause, Fact, Polynomial, Proof } from "@gpta/kernel";
import type { NamedTerm } from "@gpta/syntax";
import { renamedFormula } from "../../analysis/core/certificate.js";
import { renamed } from "../../analysis/core/polynomials.js";
import { keyOf } from "../algebra/normal-form.js";

/** Facts that cannot all hold, and the terms for which their new variables stand. */
export interface Question {
  readonly facts: readonly Fact[];
  readonly variables: readonly NamedTerm[];
}

export interface Answer extends Question {
  readonly proof: Proof;
}

type Rename = (name: string) => string;

/** The numbers of the facts that a proof uses. Some may be past the given ones, and are then its own. */
export function citedBy(proof: Proof): number[] {
  switch (proof.step) {
    case "sum":
      return [...proof.products.flatMap(({ facts }) => facts), ...proof.multiples.map(({ fact }) => fact)];
    case "cases":
      return [proof.fact, ...proof.cases.flatMap(citedBy)];
    case "sign":
      return proof.cases.flatMap(citedBy);
    case "lemma":
      return [proof.proof, proof.rest].flatMap(citedBy);
    case "resolution":
      return proof.clauses.flatMap((clause) =>
        clause.by === "fact" ? clause.fact : clause.by === "proof" ? citedBy(clause.proof) : [],
      );
  }
}

function rewritten(proof: Proof, rename: Rename, renumber: (fact: number) => number): Proof {
  const inner = (part: Proof): Proof => rewritten(part, rename, renumber);
  const own = (polynomial: Polynomial): Polynomial => renamed(polynomial, rename);

  function ofClause(clause: Clause): Clause {
    if (clause.by === "proof") return { ...clause, proof: inner(clause.proof) };
    return clause.by === "fact" ? { ...clause, fact: renumber(clause.fact) } : clause;
  }
  switch (proof.step) {
    case "sum":
      return {
        step: "sum",
        products: proof.products.map(({ weight, square, facts }) => ({
          weight,
          square: own(square),
          facts: facts.map(renumber),
        })),
        multiples: proof.multiples.map(({ times, fact }) => ({ times: own(times), fact: renumber(fact) })),
      };
    case "cases":
      return { step: "cases", fact: renumber(proof.fact), cases: proof.cases.map(inner) };
    case "sign":
      return { step: "sign", of: own(proof.of), cases: proof.cases.map(inner) };
    case "lemma":
      return {
        step: "lemma",
        claim: renamedFormula(proof.claim, rename),
        proof: inner(proof.proof),
        rest: inner(proof.rest),
      };
    case "resolution":
      return {
        step: "resolution",
        propositions: proof.propositions.map((one) =>
          one.kind === "compare" ? { ...one, left: own(one.left), right: own(one.right) } : one,
        ),
        clauses: proof.clauses.map(ofClause),
      };
  }
}

function areSame(fact: Fact, other: Fact, rename: Rename): boolean {
  if (fact.kind !== "or")
    return (
      other.kind === fact.kind &&
      other.polynomial.terms.length === fact.polynomial.terms.length &&
      renamed(fact.polynomial, rename).sub(other.polynomial).isZero
    );
  const match = (parts: readonly Fact[], others: readonly Fact[]): boolean =>
    parts.length === others.length && parts.every((part, i) => areSame(part, others[i]!, rename));
  return (
    other.kind === "or" &&
    other.cases.length === fact.cases.length &&
    fact.cases.every((parts, i) => match(parts, other.cases[i]!))
  );
}

/** The answer's proof, if the question has each fact that it cites. */
export function reused(answer: Answer, { facts, variables }: Question): Proof | undefined {
  const names = new Map(variables.map(({ variable, term }) => [keyOf(term), variable]));
  const changes = new Map(
    answer.variables.map(({ variable, term }) => [variable, names.get(keyOf(term)) ?? `#${variable}`]),
  );
  const rename: Rename = (name) => changes.get(name) ?? name;
  const numbers = new Map<number, number>();
  for (const cited of new Set(citedBy(answer.proof))) {
    const fact = answer.facts[cited];
    const number = fact
      ? facts.findIndex((other) => areSame(fact, other, rename))
      : cited - answer.facts.length + facts.length;
    if (number < 0) return undefined;
    numbers.set(cited, number);
  }
  return rewritten(answer.proof, rename, (fact) => numbers.get(fact)!);
}

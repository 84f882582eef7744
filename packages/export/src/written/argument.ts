// A refutation as a reader will see it: some claims, and then a sum, cases or a search.
import type { Formula, Polynomial, Rational } from "@gpta/kernel";
import type { Choice, Fact, Sign } from "./facts.js";

/** These add up to 0, though the sum is positive. */
export interface Sum {
  readonly kind: "sum";
  readonly products: readonly { weight: Rational; square: Polynomial; facts: readonly Sign[] }[];
  readonly multiples: readonly { times: Polynomial; fact: Sign }[];
}

export interface Split {
  readonly kind: "split";
  readonly choice: Choice;
  readonly cases: readonly (Case & { readonly number: number })[];
}

/** Each clause has a `proof`, or follows by logic `from` earlier ones and the facts. The last is false. */
export interface Search {
  readonly kind: "search";
  readonly clauses: readonly { formula: Formula; proof?: Case; from: readonly number[] }[];
  readonly facts: readonly Fact[];
}

/** The argument refutes the facts, and uses each of them. */
export interface Case {
  readonly facts: readonly Fact[];
  readonly argument: Argument;
}

/** It `gives` the opposite of its facts. */
export interface Claim extends Case {
  readonly gives: readonly Fact[];
}

export interface Argument {
  readonly claims: readonly Claim[];
  readonly ending: Sum | Split | Search;
  /** The facts from outside that it needs. */
  readonly uses: ReadonlySet<Fact>;
}

/** Refutes the facts. */
export type Solve = (facts: readonly Fact[]) => Argument;

/** What a case needs beside its own facts. */
export const needsOf = ({ facts, argument }: Case): Fact[] =>
  [...argument.uses].filter((fact) => !facts.includes(fact));

function usesOf(ending: Argument["ending"]): Fact[] {
  if (ending.kind === "split") return [ending.choice, ...ending.cases.flatMap(needsOf)];
  if (ending.kind === "search")
    return [...ending.facts, ...ending.clauses.flatMap(({ proof }) => (proof ? needsOf(proof) : []))];
  return [...ending.products.flatMap(({ facts }) => facts), ...ending.multiples.map(({ fact }) => fact)];
}

/** Of the claims, it keeps those that are needed, each where it first stands. */
export function argumentOf(all: readonly Claim[], ending: Argument["ending"]): Argument {
  const uses = new Set(usesOf(ending));
  const claims: Claim[] = [];
  const isFirst = (claim: Claim, i: number): boolean =>
    all.findIndex(({ gives }) => gives === claim.gives) === i;
  for (const claim of all.filter(isFirst).reverse()) {
    if (claim.gives.filter((fact) => uses.delete(fact)).length === 0) continue;
    claims.unshift(claim);
    for (const fact of needsOf(claim)) uses.add(fact);
  }
  return { claims, ending, uses };
}

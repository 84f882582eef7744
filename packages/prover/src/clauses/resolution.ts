// Writes the clauses that led to a contradiction as the kernel's step `resolution`.
import { type Fact, type Literal, Polynomial, type Proof, type Proposition } from "@gpta/kernel";
import { toProof } from "../cases/derivation.js";
import type { Clause } from "./clause.js";
import type { Propositions } from "./propositions.js";

type StoredClause = Extract<Proof, { step: "resolution" }>["clauses"][number];

/** A contradiction that was found by learning clauses. */
export interface Resolution {
  readonly propositions: Propositions;
  /** Each rests on earlier ones alone, and the last has no literals. */
  readonly clauses: readonly Clause[];
}

/** The clause, after all that it rests on. */
export function ancestry(last: Clause): Clause[] {
  const ordered = new Set<Clause>();
  const stack = [{ clause: last, next: 0 }];
  while (stack.length > 0) {
    const top = stack.at(-1)!;
    const { origin } = top.clause;
    const hint = origin.by === "propagation" ? origin.hints[top.next++] : undefined;
    if (hint === undefined) ordered.add(stack.pop()!.clause);
    else if (!ordered.has(hint)) stack.push({ clause: hint, next: 0 });
  }
  return [...ordered];
}

/** `restore` gives a polynomial its original variables. Propositions that no clause needs are left out. */
export function toResolutionProof(
  { propositions, clauses }: Resolution,
  facts: readonly Fact[],
  restore: (polynomial: Polynomial) => Polynomial,
): Proof {
  const kept: Proposition[] = [];
  const numbers = new Map<number, number>();
  function renumbered(literal: Literal): Literal {
    const old = Math.abs(literal);
    if (!numbers.has(old)) {
      const meaning = propositions.meanings[old - 1]!;
      const proposition: Proposition =
        meaning.kind === "and"
          ? { kind: "and", of: meaning.of.map(renumbered) }
          : {
              kind: "compare",
              left: restore(meaning.polynomial),
              is: meaning.kind,
              right: Polynomial.sum([]),
            };
      numbers.set(old, kept.push(proposition));
    }
    return Math.sign(literal) * numbers.get(old)!;
  }

  const places = new Map(clauses.map((clause, i) => [clause, i]));
  function stored({ literals: own, origin }: Clause): StoredClause {
    const literals = own.map(renumbered);
    switch (origin.by) {
      case "fact":
        return { literals, ...origin };
      case "definition":
        return { literals: [...new Set([renumbered(origin.first), ...literals])], by: origin.by };
      case "proof": {
        const denied = own.map((literal) => propositions.factOf(-literal));
        return { literals, by: origin.by, proof: toProof(origin.derive(), [...facts, ...denied], restore) };
      }
      case "propagation":
        return { literals, by: origin.by, hints: origin.hints.map((hint) => places.get(hint)!) };
    }
  }
  return { step: "resolution", propositions: kept, clauses: clauses.map(stored) };
}

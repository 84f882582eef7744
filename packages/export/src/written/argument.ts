// A proof of the kernel's, without what a reader can do without: constant facts, steps and cases that nothing uses,
// and claims that are proved twice. What is left is still a refutation of the facts that it uses.
import { compare, type Formula, formulasOf, not, or, Polynomial, type Proof, Rational } from "@gpta/kernel";
import { cached } from "@gpta/support";
import { printCondition } from "@gpta/syntax";
import { constantOf } from "./factoring.js";
import { type Choice, type Fact, factsFor, isAbsurd, type Sign } from "./facts.js";
import type { Notation } from "./notation.js";

type Step<Kind extends Proof["step"]> = Extract<Proof, { step: Kind }>;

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

const ONE: Rational = new Rational(1n);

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

function absurdity(fact: Sign): Sum {
  const [value, square] = [constantOf(fact.polynomial)!, Polynomial.constant(1)];
  if (fact.kind === "=") {
    const times = Polynomial.constant(ONE.div(value).neg());
    return { kind: "sum", products: [{ weight: ONE, square, facts: [] }], multiples: [{ times, fact }] };
  }
  const rest = value.sign < 0 ? [{ weight: value.neg(), square, facts: [] }] : [];
  return { kind: "sum", products: [{ weight: ONE, square, facts: [fact] }, ...rest], multiples: [] };
}

class Simplifier {
  /** A claim has the same facts wherever it is proved. */
  readonly #claimed: Map<string, readonly Fact[]> = new Map();

  constructor(readonly notation: Notation) {}

  /** The proof has the `known` facts and then the `added` ones. A known fact stands in for one that repeats it. */
  within(known: readonly Fact[], added: readonly Fact[], proof: Proof): Case {
    const absurd = added.find(isAbsurd);
    if (absurd) return { facts: [absurd], argument: argumentOf([], absurdity(absurd)) };
    const all = [...known];
    for (const fact of added) {
      const earlier = all.find(({ key, source }) => key === fact.key && source.kind !== "denial");
      all.push(earlier ?? fact);
    }
    const argument = this.#argue(all, proof);
    return { facts: added.filter((fact) => argument.uses.has(fact) && !known.includes(fact)), argument };
  }

  #argue(facts: readonly Fact[], proof: Proof): Argument {
    switch (proof.step) {
      case "sum":
        return argumentOf([], this.#sum(facts, proof));
      case "cases":
        return this.#split(facts, facts[proof.fact] as Choice, proof.cases);
      case "sign": {
        const signs = (["<", "=", ">"] as const).map((is) => compare(proof.of, is, Polynomial.constant(0)));
        const [choice] = factsFor(this.notation, or(...signs), true, { kind: "notation" });
        return this.#split(facts, choice as Choice, proof.cases);
      }
      case "lemma":
        return this.#claim(facts, proof);
      case "resolution":
        return argumentOf([], this.#search(facts, proof));
    }
  }

  #sum(known: readonly Fact[], { products, multiples }: Step<"sum">): Sum {
    const signs = known as readonly Sign[];
    const numberIn = (fact: Sign): Rational | undefined =>
      isAbsurd(fact) ? undefined : constantOf((fact as Sign).polynomial);
    return {
      kind: "sum",
      products: products
        .map(({ weight, square, facts: numbers }) => {
          const facts = numbers.map((number) => signs[number]!);
          return {
            weight: facts.reduce((product, fact) => product.mul(numberIn(fact) ?? ONE), weight),
            square,
            facts: facts.filter((fact) => !numberIn(fact)),
          };
        })
        .filter(({ weight, square }) => weight.sign > 0 && !square.isZero),
      multiples: multiples
        .map(({ times, fact }) => ({ times, fact: signs[fact]! }))
        .filter(({ times, fact }) => !times.isZero && !fact.polynomial.isZero),
    };
  }

  /** The same for facts that say the same in the same words. */
  #keyOf(fact: Fact): string {
    return fact.kind === "or"
      ? printCondition(this.notation.condition(fact.formula, fact.truth))
      : fact.key + fact.sides;
  }

  #split(known: readonly Fact[], choice: Choice, proofs: readonly Proof[]): Argument {
    const shared: Claim[] = [];
    const cases = new Map<string, Split["cases"][number]>();
    for (const [number, added] of choice.cases.entries()) {
      const { facts, argument } = this.within(known, added, proofs[number]!);
      if (facts.length === 0) return argument;
      // A claim that needs nothing of its case goes before the cases, so that they can share it.
      const local = new Set(facts);
      const own = argument.claims.filter((claim) => {
        const stays = needsOf(claim).some((fact) => local.has(fact) || fact.source.kind === "denial");
        if (stays) for (const fact of claim.gives) local.add(fact);
        else shared.push(claim);
        return stays;
      });
      const one = { number, facts, argument: argumentOf(own, argument.ending) };
      cached(cases, facts.map((fact) => this.#keyOf(fact)).join(), () => one);
    }
    // A case such as x > 0 is covered by the case x >= 0.
    const needed = [...cases].filter(
      ([key]) => !cases.has(key.replace(/^>\[/, ">=[")) || !key.startsWith(">["),
    );
    return argumentOf(shared, { kind: "split", choice, cases: needed.map(([, one]) => one) });
  }

  #claim(known: readonly Fact[], { claim, proof, rest }: Step<"lemma">): Argument {
    const stated = factsFor(this.notation, claim, true, { kind: "step" });
    const gives = cached(this.#claimed, stated.map(({ key }) => key).join(), () => stated);
    const after = this.within(known, gives, rest);
    if (after.facts.length === 0) return after.argument;
    const before = this.within(known, factsFor(this.notation, claim, false, { kind: "denial" }), proof);
    if (before.facts.length === 0) return before.argument;
    return argumentOf([{ ...before, gives }, ...after.argument.claims], after.argument.ending);
  }

  #search(known: readonly Fact[], { propositions, clauses }: Step<"resolution">): Search {
    const formulas = formulasOf(propositions);
    const needed = new Set([clauses.length - 1]);
    for (const number of needed) {
      const clause = clauses[number]!;
      if (clause.by === "propagation") for (const hint of clause.hints) if (clauses[hint]) needed.add(hint);
    }
    const facts: Fact[] = [];
    const kept: Search["clauses"][number][] = [];
    const places = new Map<number, number>();
    for (const [number, clause] of clauses.entries()) {
      if (!needed.has(number) || clause.by === "definition") continue;
      if (clause.by === "fact") {
        facts.push(known[clause.fact]!);
        continue;
      }
      const formula = or(...clause.literals.map((k) => (k > 0 ? formulas[k - 1]! : not(formulas[-k - 1]!))));
      if (clause.by === "proof") {
        const denial = factsFor(this.notation, formula, false, { kind: "denial" });
        kept.push({ formula, proof: this.within(known, denial, clause.proof), from: [] });
      } else kept.push({ formula, from: clause.hints.flatMap((hint) => places.get(hint) ?? []) });
      places.set(number, kept.length - 1);
    }
    return { kind: "search", clauses: kept, facts };
  }
}

/** The argument in a proof that the kernel has accepted, for a goal with this denial. */
export function simplified(
  notation: Notation,
  known: readonly Fact[],
  denial: readonly Fact[],
  proof: Proof,
): Case {
  return new Simplifier(notation).within(known, denial, proof);
}

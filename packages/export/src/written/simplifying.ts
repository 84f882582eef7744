// A proof of the kernel's, without what a reader can do without: constant facts, steps and cases that nothing uses,
// and claims that are proved twice. What is left is still a refutation of the facts that it uses.
import { compare, type Formula, formulasOf, not, or, Polynomial, type Proof, Rational } from "@gpta/kernel";
import { cached } from "@gpta/support";
import { printCondition } from "@gpta/syntax";
import {
  type Argument,
  argumentOf,
  type Case,
  type Claim,
  needsOf,
  type Search,
  type Solve,
  type Split,
  type Sum,
} from "./argument.js";
import { constantOf } from "./factoring.js";
import { type Choice, type Fact, factsFor, isAbsurd, type Sign } from "./facts.js";
import type { Notation } from "./notation.js";
import { byCases, type Conflict } from "./tableau.js";

type Step<Kind extends Proof["step"]> = Extract<Proof, { step: Kind }>;

const ONE: Rational = new Rational(1n);
/** A search with more steps of algebra than this is not rewritten as cases. */
const MOST_CONFLICTS: number = 60;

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
  within(known: readonly Fact[], added: readonly Fact[], proof: Proof | Solve): Case {
    const absurd = added.find(isAbsurd);
    if (absurd) return { facts: [absurd], argument: argumentOf([], absurdity(absurd)) };
    const all = [...known];
    for (const fact of added) {
      const earlier = all.find(({ key, source }) => key === fact.key && source.kind !== "denial");
      all.push(earlier ?? fact);
    }
    const argument = typeof proof === "function" ? proof(all) : this.#argue(all, proof);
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
        return this.#claim(facts, proof.claim, proof.proof, proof.rest);
      case "resolution":
        return this.#search(facts, proof);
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

  #split(known: readonly Fact[], choice: Choice, proofs: readonly (Proof | Solve)[]): Argument {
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

  #claim(known: readonly Fact[], claim: Formula, proof: Proof | Solve, rest: Proof | Solve): Argument {
    const stated = factsFor(this.notation, claim, true, { kind: "step" });
    const gives = cached(this.#claimed, stated.map(({ key }) => key).join(), () => stated);
    const after = this.within(known, gives, rest);
    if (after.facts.length === 0) return after.argument;
    const before = this.within(known, factsFor(this.notation, claim, false, { kind: "denial" }), proof);
    if (before.facts.length === 0) return before.argument;
    return argumentOf([{ ...before, gives }, ...after.argument.claims], after.argument.ending);
  }

  #search(known: readonly Fact[], { propositions, clauses }: Step<"resolution">): Argument {
    const formulas = formulasOf(propositions);
    const needed = new Set([clauses.length - 1]);
    for (const number of needed) {
      const clause = clauses[number]!;
      if (clause.by === "propagation") for (const hint of clause.hints) if (clauses[hint]) needed.add(hint);
    }
    const facts: Fact[] = [];
    const kept: Search["clauses"][number][] = [];
    const conflicts: Conflict[] = [];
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
        const proof = this.within(known, denial, clause.proof);
        const refute: Solve = (branch) => {
          const own = denial.map((fact) => branch.find(({ key }) => key === fact.key) ?? fact);
          return this.#argue([...known, ...own], clause.proof);
        };
        kept.push({ formula, proof, from: [] });
        conflicts.push({ needs: proof.facts, refute });
      } else kept.push({ formula, from: clause.hints.flatMap((hint) => places.get(hint) ?? []) });
      places.set(number, kept.length - 1);
    }
    const cases = conflicts.length <= MOST_CONFLICTS ? this.#byCases(known, facts, conflicts) : undefined;
    return cases ?? argumentOf([], { kind: "search", clauses: kept, facts });
  }

  #byCases(
    known: readonly Fact[],
    used: readonly Fact[],
    conflicts: readonly Conflict[],
  ): Argument | undefined {
    const denialOf = ({ formula, truth }: Fact): Formula => (truth ? not(formula) : formula);
    return byCases(known, used, conflicts, {
      sum: (sum) => argumentOf([], sum),
      opposites: (fact) => factsFor(this.notation, denialOf(fact), true, { kind: "step" }),
      split: (facts, choice, solve) =>
        this.#split(
          facts,
          choice,
          choice.cases.map(() => solve),
        ),
      exclude: (facts, fact, refute, rest) => this.#claim(facts, denialOf(fact), refute, rest),
    });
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

// Writes derivations out as the kernel's proofs, and has the prover find those that need no insight.
import {
  compare,
  type Fact,
  type Formula,
  factsOf,
  type Polynomial,
  type Proof,
  type Rational,
} from "@gpta/kernel";
import { searchWithProver } from "../../statements/checkers.js";
import type { Deadline } from "../../time.js";
import { type Derivation, formulaOf, type Known, keyOf, keysFor } from "./known.js";
import { directionOf, rational, renamed, scaled } from "./polynomials.js";

/** What the prover may spend on one polynomial goal. It is counted in steps, so that the clock steers nothing. */
const PROVER_STEPS: number = 20_000;

type Rename = (name: string) => string;

export function renamedFormula(formula: Formula, rename: Rename): Formula {
  if (formula.kind === "compare")
    return compare(renamed(formula.left, rename), formula.is, renamed(formula.right, rename));
  if (formula.kind === "not") return { kind: "not", of: renamedFormula(formula.of, rename) };
  return { kind: formula.kind, of: formula.of.map((part) => renamedFormula(part, rename)) };
}

/** Where a fact now stands, and what its polynomial was, as a multiple of the one there. */
type Move = (fact: number) => { readonly to: number; readonly times: Rational };

function moved(proof: Proof, move: Move, rename: Rename = (name) => name): Proof {
  const inner = (part: Proof): Proof => moved(part, move, rename);
  const own = (polynomial: Polynomial): Polynomial => renamed(polynomial, rename);
  switch (proof.step) {
    case "sum":
      return {
        step: "sum",
        products: proof.products.map(({ weight, square, facts }) => ({
          weight: facts.reduce((product, fact) => product.mul(move(fact).times), weight),
          square: own(square),
          facts: facts.map((fact) => move(fact).to),
        })),
        multiples: proof.multiples.map(({ times, fact }) => ({
          times: scaled(own(times), move(fact).times),
          fact: move(fact).to,
        })),
      };
    case "cases":
      return { step: "cases", fact: move(proof.fact).to, cases: proof.cases.map(inner) };
    case "sign":
      return { step: "sign", of: own(proof.of), cases: proof.cases.map(inner) };
    case "lemma": {
      const claim = renamedFormula(proof.claim, rename);
      return { step: "lemma", claim, proof: inner(proof.proof), rest: inner(proof.rest) };
    }
    case "resolution":
      throw new RangeError("a proof by resolution cannot be moved");
  }
}

/** The prover's proof from these facts and the formula's denial. */
export async function proverProof(
  assume: readonly Formula[],
  show: Formula,
  deadline: Deadline,
  mostSteps: number = PROVER_STEPS,
): Promise<Proof | undefined> {
  const statement = { rules: [], goals: [{ name: "step", given: [], assume, show }] };
  const options = { timeoutSeconds: deadline.secondsLeft, mostSteps };
  const result = await searchWithProver(statement, options);
  return result.found ? result.certificate.proofs[0] : undefined;
}

/** The prover's derivation, with only the premises that it cites. */
export async function byProver(
  offered: readonly Known[],
  claim: Formula,
  deadline: Deadline,
  mostSteps?: number,
): Promise<Derivation | undefined> {
  const assume = offered.map(({ fact }) => formulaOf(fact));
  const proof = await proverProof(assume, claim, deadline, mostSteps);
  if (!proof || proof.step === "resolution") return undefined;
  const cited = new Set<number>();
  moved(proof, (to) => {
    cited.add(to);
    return { to, times: rational(1) };
  });
  const kept = [...offered.keys()].filter((i) => cited.has(i));
  const move: Move = (fact) => ({
    to: fact < offered.length ? kept.indexOf(fact) : fact - offered.length + kept.length,
    times: rational(1),
  });
  return { claim, premises: kept.map((i) => offered[i]!), proof: moved(proof, move) };
}

/** A sign that was derived in each case of a choice, where that case's one fact is `given`. */
export function inEachCase(choice: Known, cases: readonly { given: Known; shown: Known }[]): Derivation {
  const { claim } = cases[0]!.shown.derivation!;
  const needed = cases.flatMap(({ given, shown }) =>
    shown.derivation!.premises.filter((one) => one !== given),
  );
  const premises = [choice, ...new Set(needed)];
  const proofs = cases.map(({ given, shown }) => {
    const own = shown.derivation!.premises;
    const placeOf = (known: Known | undefined): number =>
      known && known !== given ? premises.indexOf(known) : premises.length + (known ? 1 : 0);
    return moved(shown.derivation!.proof, (fact) => ({ to: placeOf(own[fact]), times: rational(1) }));
  });
  return { claim, premises, proof: { step: "cases", fact: 0, cases: proofs } };
}

/** The facts at one place of a proof. */
export class Scope {
  readonly facts: Fact[] = [];
  readonly #places: Map<string, number> = new Map();

  constructor(facts: readonly Fact[]) {
    for (const fact of facts) this.add(fact);
  }

  add(fact: Fact): void {
    if (!this.#places.has(keyOf(fact))) this.#places.set(keyOf(fact), this.facts.length);
    this.facts.push(fact);
  }

  placeOf(fact: Fact): number | undefined {
    return keysFor(fact).flatMap((key) => this.#places.get(key) ?? [])[0];
  }
}

const scaleOf = (fact: Fact): Rational =>
  fact.kind === "or" ? rational(1) : directionOf(fact.polynomial).scale;

/** One of the kernel's goals, in the search's names. */
export interface Debt {
  readonly scope: Scope;
  readonly denial: readonly Fact[];
  readonly derivation: Derivation;
  /** What the derivation takes as given, but here has to be derived first. */
  readonly first: readonly Known[];
  /** How many of the plan's lemmas come before it. */
  readonly after: number;
}

/**
 * The kernel's proof, in which each premise that is derived becomes a lemma. `rename` gives the translation's names.
 * Undefined if the scope lacks a fact.
 */
export function writtenOut(
  { scope, denial, first, derivation: goal }: Debt,
  rename: Rename,
): Proof | undefined {
  const denialAt = scope.facts.length;
  const lemmas: { claim: Formula; proof: Proof }[] = [];
  // The denial is hidden from the lemmas, so that each is true by itself.
  scope.facts.push(...denial);

  function placed({ claim, premises, proof }: Derivation, isGoal: boolean): Proof {
    const denied = factsOf(claim, false);
    const end = scope.facts.length + (isGoal ? 0 : denied.length);
    const move: Move = (fact) => {
      const beyond = fact - premises.length;
      if (beyond >= denied.length) return { to: end + beyond - denied.length, times: rational(1) };
      if (beyond >= 0 && !isGoal) return { to: scope.facts.length + beyond, times: rational(1) };
      const own = premises[fact]?.fact ?? denied[beyond]!;
      const to = beyond >= 0 ? denialAt + beyond : scope.placeOf(own)!;
      return { to, times: scaleOf(own).div(scaleOf(scope.facts[to]!)) };
    };
    return moved(proof, move, rename);
  }

  function provide({ fact, derivation }: Known): boolean {
    if (scope.placeOf(fact) !== undefined) return true;
    if (!derivation?.premises.every(provide)) return false;
    lemmas.push({ claim: renamedFormula(derivation.claim, rename), proof: placed(derivation, false) });
    for (const gained of factsOf(derivation.claim)) scope.add(gained);
    return true;
  }

  if (![...first, ...goal.premises].every(provide)) return undefined;
  return lemmas.reduceRight((rest, lemma): Proof => ({ step: "lemma", ...lemma, rest }), placed(goal, true));
}

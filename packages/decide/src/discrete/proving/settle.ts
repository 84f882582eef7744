// Finds out which instances one polynomial obligation needs. The prover's models call in spare laws and splits, and its
// proof says which of all those it has cited.

import {
  evaluate,
  type Fact,
  type Formula,
  factsOf,
  holds,
  type Obligation,
  type Proof,
  type Rational,
  variablesOf,
} from "@gpta/kernel";
import type { SearchOptions, SearchResult } from "@gpta/prover";
import { searchWithProver } from "../../statements/checkers.js";
import type { Deadline } from "../../time.js";
import { citedBy } from "./reuse.js";
import type { Offer, Splits } from "./splits.js";
import type { Use } from "./uses.js";

/** What the prover may spend on one question. It is counted in steps, so that the clock steers nothing. */
const PROVER_STEPS: number = 6000;
/** With more disjunctions, their cases are not taken in turn. */
const MOST_CHOICES: number = 6;
const MOST_ROUNDS: number = 24;

/** `false` if a model is left that no law and no split excludes. */
export type Failure = "false" | "open";

/** A proof that the facts cannot all hold, and the instances that it cites. */
export interface Settled {
  readonly facts: readonly Fact[];
  readonly proof: Proof;
  readonly uses: readonly Use[];
}

/** Whether an equation has a new variable in a product, as the laws of binomials do. */
const needsCancelling = (fact: Fact): boolean =>
  fact.kind === "=" &&
  fact.polynomial.terms.some(({ variables }) => variables.length > 1 && variables.some(isNew));

const isNew = (name: string): boolean => name.startsWith("#");

export async function ask(
  assume: readonly Formula[],
  show: Formula,
  deadline: Deadline,
): Promise<SearchResult> {
  const statement = { rules: [], goals: [{ name: "step", given: [], assume, show }] };
  const by = (route: SearchOptions["route"]): Promise<SearchResult> =>
    searchWithProver(statement, { timeoutSeconds: deadline.secondsLeft, mostSteps: PROVER_STEPS, route });
  const facts = assume.flatMap((one) => factsOf(one));
  if (facts.some(needsCancelling) && facts.filter(({ kind }) => kind === "or").length <= MOST_CHOICES) {
    const result = await by({ cancel: variablesOf([...assume, show]).filter(isNew) });
    if (result.found || result.reason === "false") return result;
  }
  return by("clauses");
}

export const factsFor = ({ assume, show }: Pick<Obligation, "assume" | "show">): Fact[] => [
  ...assume.flatMap((one) => factsOf(one)),
  ...factsOf(show, false),
];

const isKnownAt = ({ formula }: Offer, model: Readonly<Record<string, Rational>>): boolean =>
  variablesOf([formula]).every((name) => Object.hasOwn(model, name));

export async function settle(
  offers: readonly Offer[],
  show: Formula,
  splits: Splits,
  deadline: Deadline,
): Promise<Settled | Failure> {
  const taken = offers.filter(({ use }) => use?.role !== "spare");
  let isLastTry = false;
  for (let round = 0; round < MOST_ROUNDS && !deadline.hasPassed; round++) {
    const result = await ask(
      taken.map(({ formula }) => formula),
      show,
      deadline,
    );
    if (result.found) {
      const sources = taken.flatMap(({ formula, use }) => factsOf(formula).map(() => use));
      const proof = result.certificate.proofs[0]!;
      const facts = factsFor({ assume: taken.map(({ formula }) => formula), show });
      return { facts, proof, uses: citedBy(proof).flatMap((fact) => sources[fact] ?? []) };
    }
    const left = offers.filter((offer) => !taken.includes(offer));
    if (result.reason !== "false") {
      const more = [...left.filter(({ formula }) => formula.kind !== "or"), ...splits.besideGoal()];
      if (isLastTry || more.length === 0) break;
      taken.push(...more);
      isLastTry = true;
      continue;
    }
    const model = result.counterexample;
    const fails = (offer: Offer): boolean =>
      isKnownAt(offer, model) && !holds(offer.formula, (one) => evaluate(one, (name) => model[name]!).sign);
    const choices = [
      left.filter(fails),
      splits.against(model),
      left.filter((offer) => !isKnownAt(offer, model)),
    ];
    const more = choices.find(({ length }) => length > 0);
    if (!more) return "false";
    taken.push(...more);
  }
  return "open";
}

// Deals with disjunctions: a few by taking their cases in turn, and many by learning clauses.
import type { Fact } from "@gpta/kernel";
import { variablesIn } from "../arithmetic/algebra.js";
import { refuteByClauses } from "../clauses/refute.js";
import type { Resolution } from "../clauses/resolution.js";
import type { Clock } from "../clock.js";
import { refuteByCancelling } from "../systems/cancel.js";
import { refuteConjunction, refuteLinear } from "./conjunction.js";
import { type Atom, type Derivation, refuteBranches } from "./derivation.js";
import { polynomialsOf } from "./sample.js";

/** Another way than the usual one: by learning clauses however few the cases, or by cancelling these variables first. */
export type Route = "clauses" | { readonly cancel: readonly string[] };

/** Up to this many combinations of cases are taken one by one. Such a proof is easier to read. */
const MOST_CASES: number = 32;

/** With more variables than this, one sum of a degree above 2 is out of reach. */
const MOST_VARIABLES: number = 24;

/** Many variables, and an equation that multiplies two of them: work for projection, even with few cases. */
function suitsProjection(facts: readonly Fact[]): boolean {
  const isMixedEquation = (fact: Fact): boolean =>
    fact.kind === "=" && fact.polynomial.terms.some(({ variables }) => variables[0] !== variables.at(-1));
  return facts.some(isMixedEquation) && variablesIn(facts.flatMap(polynomialsOf)).length > MOST_VARIABLES;
}

function countCases(facts: readonly Fact[]): number {
  const count = (fact: Fact): number =>
    fact.kind === "or"
      ? Math.max(
          1,
          fact.cases.reduce((sum, parts) => sum + countCases(parts), 0),
        )
      : 1;
  return facts.reduce((product, fact) => product * count(fact), 1);
}

export async function refuteFacts(
  facts: readonly Fact[],
  clock: Clock,
  route?: Route,
): Promise<Derivation | Resolution | undefined> {
  if (typeof route === "object")
    return refuteEachCase(facts, (atoms) => refuteByCancelling(atoms, route.cancel, clock), clock);
  if (route !== "clauses" && countCases(facts) <= MOST_CASES && !suitsProjection(facts))
    return refuteEachCase(facts, refuteConjunction, clock);
  const resolution = await refuteByClauses(facts, clock);
  if (resolution === undefined) return undefined;
  const needed = resolution.clauses.flatMap(({ origin }) =>
    origin.by === "fact" ? facts[origin.fact]! : [],
  );
  const plain = countCases(needed) <= MOST_CASES && (await refuteEachCase(needed, refuteLinear, clock));
  return plain || resolution;
}

async function refuteEachCase(
  facts: readonly Fact[],
  refuteAtoms: (atoms: readonly Atom[], clock: Clock) => Promise<Derivation | undefined>,
  clock: Clock,
): Promise<Derivation | undefined> {
  const atoms = facts.filter((fact) => fact.kind !== "or");
  const choices = facts.filter((fact) => fact.kind === "or");
  // The last is the denied goal or a part of it, which a proof is the most likely to need.
  const fact = choices.find(({ cases }) => cases.length < 2) ?? choices.at(-1);
  if (fact === undefined) return refuteAtoms(atoms, clock);
  return (
    (await refuteLinear(atoms, clock)) ??
    refuteBranches({ step: "cases", fact, gains: fact.cases }, (gained) =>
      refuteEachCase(facts.toSpliced(facts.indexOf(fact), 1, ...gained), refuteAtoms, clock),
    )
  );
}

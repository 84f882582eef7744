// Splits on disjunctions until each branch is a plain list of comparisons.
import type { Fact } from "@gpta/kernel";
import type { Clock } from "../clock.js";
import { refuteConjunction, refuteLinear } from "./conjunction.js";
import { type Derivation, refuteBranches } from "./derivation.js";

export async function refuteFacts(facts: readonly Fact[], clock: Clock): Promise<Derivation | undefined> {
  const atoms = facts.filter((fact) => fact.kind !== "or");
  const choices = facts.filter((fact) => fact.kind === "or");
  // The last is the denied goal or a part of it, which a proof is the most likely to need.
  const fact = choices.find(({ cases }) => cases.length < 2) ?? choices.at(-1);
  if (fact === undefined) return refuteConjunction(atoms, clock);
  return (
    (await refuteLinear(atoms, clock)) ??
    refuteBranches({ step: "cases", fact, gains: fact.cases }, (gained) =>
      refuteFacts(facts.toSpliced(facts.indexOf(fact), 1, ...gained), clock),
    )
  );
}

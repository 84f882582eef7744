import type { Field, Fraction } from "@gpta/core";
import { wholeNumbers } from "@gpta/enumerate";
import type { Sizes } from "@gpta/verify/checks";
import type { Check } from "./check.js";
import { show } from "./examples.js";
import { tested } from "./tested.js";
import type { Domain } from "./vectors.js";

/** A procedure, or the best of a class, with its cost on sorted probabilities. */
export interface Contender {
  readonly label: string;
  cost<T>(field: Field<T>, p: readonly T[]): T;
}

/** The claim that, on the whole domain, the rival never costs less than the champion. */
export interface Contest {
  readonly champion: Contender;
  readonly rival: Contender;
  readonly domain: Domain;
  readonly sizes: Sizes;
}

export function exactCost(contender: Contender, p: readonly Fraction[]): Fraction {
  const exact = wholeNumbers(p);
  return exact.fraction(contender.cost(exact.field, exact.p));
}

/** The working, if the rival's exact cost is below the champion's. */
export function beaten(
  champion: string,
  ours: Fraction,
  rival: string,
  theirs: Fraction,
): string[] | undefined {
  if (ours.lte(theirs)) return undefined;
  return [
    `${champion} costs ${show(ours)}.`,
    `${rival} costs ${show(theirs)}, which is less by ${show(ours.sub(theirs))}.`,
  ];
}

/** The exact costs, if the rival wins at p. */
export function rivalWins({ champion, rival }: Contest, p: readonly Fraction[]): string[] | undefined {
  return beaten(champion.label, exactCost(champion, p), rival.label, exactCost(rival, p));
}

/** Tests a contest exactly, on seeded vectors. */
export function compared(contest: Contest, random: (n: number) => number): Check {
  const { champion, rival, domain, sizes } = contest;
  const what = `${champion.label}, beside ${rival.label[0]!.toLowerCase()}${rival.label.slice(1)}`;
  return tested({ what, domain, sizes, random, objection: (p) => rivalWins(contest, p) });
}

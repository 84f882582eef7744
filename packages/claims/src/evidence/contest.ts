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

/** The exact costs, if the rival wins at p. */
export function rivalWins({ champion, rival }: Contest, p: readonly Fraction[]): string[] | undefined {
  const exact = wholeNumbers(p);
  const costOf = (contender: Contender): Fraction => exact.fraction(contender.cost(exact.field, exact.p));
  const [ours, theirs] = [costOf(champion), costOf(rival)];
  if (ours.lte(theirs)) return undefined;
  return [
    `${champion.label} costs ${show(ours)}.`,
    `${rival.label} costs ${show(theirs)}, which is less by ${show(ours.sub(theirs))}.`,
  ];
}

/** Tests a contest exactly, on seeded vectors. */
export function compared(contest: Contest, random: (n: number) => number): Check {
  const { champion, rival, domain, sizes } = contest;
  const what = `${champion.label}, beside ${rival.label[0]!.toLowerCase()}${rival.label.slice(1)}`;
  return tested({ what, domain, sizes, random, objection: (p) => rivalWins(contest, p) });
}

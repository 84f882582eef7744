// Pairs beside the best of all procedures, with equal p. Two claims rest on it.
import type { Fraction } from "@gpta/core";
import { remembered } from "@gpta/support";
import { GPTA, UNRESTRICTED } from "../contenders.js";
import type { Check } from "./check.js";
import { type Contest, rivalWins } from "./contest.js";
import { tested } from "./tested.js";
import { IN_RANGE, inRangeFrom } from "./vectors.js";

export const EQUAL_RISKS: Contest = {
  champion: GPTA,
  rival: UNRESTRICTED,
  domain: { ...IN_RANGE, equal: true },
  sizes: { from: 2, usual: 15, most: 15 },
};

const objection = remembered((p: readonly Fraction[]) => rivalWins(EQUAL_RISKS, p), String);

/** On the range, or with its lower end moved to `lowest`, where the search takes fewer units. */
export function pairsBesideAll(lowest?: string): Check {
  const { domain, sizes } =
    lowest === undefined
      ? EQUAL_RISKS
      : { domain: { ...inRangeFrom(lowest), equal: true as const }, sizes: { from: 2, usual: 8, most: 8 } };
  const what = "With equal p, the GPTA beside the best of all procedures";
  return tested({ what, domain, sizes, random: () => 2, thoroughUpTo: 10, objection });
}

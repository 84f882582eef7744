import { Fraction } from "@gpta/core";
import type { Claim } from "../claim.js";
import { TWO_ENDED, UNRESTRICTED } from "../contenders.js";
import { beaten, exactCost } from "../evidence/contest.js";
import { show } from "../evidence/examples.js";
import { tested } from "../evidence/tested.js";
import { IN_RANGE, inRangeFrom } from "../evidence/vectors.js";
import { downTo } from "../region.js";

const TWENTIETH: Fraction = new Fraction(1, 20);

/** The smaller of the claim's two bounds. */
function mostSaved(leastRisk: Fraction): Fraction {
  const bound = new Fraction("0.31").sub(leastRisk).mul("2.9");
  if (bound.lt(0)) return new Fraction(0);
  return bound.lt(TWENTIETH) ? bound : TWENTIETH;
}

function savesTooMuch(p: readonly Fraction[]): string[] | undefined {
  const [ours, least, allowed] = [exactCost(TWO_ENDED, p), exactCost(UNRESTRICTED, p), mostSaved(p[0]!)];
  if (ours.sub(least).lte(allowed)) return undefined;
  return [...beaten(TWO_ENDED.label, ours, UNRESTRICTED.label, least)!, `The claim allows ${show(allowed)}.`];
}

export const comment1bNear: Claim = {
  id: "comment-1b-near",
  title: "On the whole range, no procedure beats pairs by more than 1/20 of a test",
  where: "Comment 1(b)",
  statement: String.raw`On the closed range, no procedure at all saves more than $2.9 \max(0,\; 0.31 - p_1)$ tests against the two-ended one, where $p_1$ is the least $p$. So none saves more than $1/20$ of a test, however many units there are.`,
  expected: "tested",
  evidence: ({ lowest }) =>
    tested({
      what: "What the best of all procedures saves against the two-ended one",
      domain: lowest === undefined ? IN_RANGE : inRangeFrom(lowest),
      sizes: { from: 2, usual: 6, most: 7 },
      random: () => 2,
      objection: savesTooMuch,
    }),
  controls: [downTo("0.25")],
};

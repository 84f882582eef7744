import type { Claim } from "../claim.js";
import { bestOpenings } from "../contenders.js";
import { tested } from "../evidence/tested.js";
import { IN_RANGE } from "../evidence/vectors.js";

export const smallerFirst: Claim = {
  id: "smaller-first",
  title: "In range, a best nested procedure retests the smaller p of a positive pair",
  where: "Definition 2, Step 2",
  statement: "In range, every cheapest nested procedure tests the smaller $p$ of a positive pair first.",
  expected: "tested",
  // What is left after a round is again a set in range, so the openings cover every later pair too.
  evidence: () =>
    tested({
      what: "Every opening of a cheapest nested procedure",
      domain: IN_RANGE,
      sizes: { from: 2, usual: 6, most: 8 },
      random: () => 6,
      objection(p) {
        const wrong = bestOpenings(p).find(
          ({ pool, retests }) =>
            pool.length === 2 &&
            retests.some(([retested]) => pool.some((unit) => p[unit]!.lt(p[retested!]!))),
        );
        return (
          wrong && [
            `A cheapest procedure tests units ${wrong.pool.map((unit) => unit + 1).join(" and ")}, and then the riskier of them.`,
          ]
        );
      },
    }),
};

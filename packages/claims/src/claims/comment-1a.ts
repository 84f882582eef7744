import { goal, is, letters } from "../algebra.js";
import { NESTED_SEARCHES_REORDER } from "../assumptions.js";
import type { Claim } from "../claim.js";
import { bestOpenings } from "../contenders.js";
import { proof } from "../evidence/proof.js";
import { tested } from "../evidence/tested.js";
import { IN_RANGE } from "../evidence/vectors.js";
import { procedureInvariants, suffixInvariant } from "../invariants/ordered.js";
import { OPEN } from "../region.js";
import { nestedRules } from "../rules/nested.js";
import { Procedure } from "../rules/ordered.js";

const { d, t, E } = letters;

export const comment1a: Claim = {
  id: "comment-1a",
  title: "In range, every cheapest nested procedure starts with a pair",
  where: "Comment 1(a)",
  statement: String.raw`In range, for $n \ge 2$, every cheapest nested procedure starts with exactly two units. The paper argues for at most two.`,
  expected: "proved",
  assumes: [NESTED_SEARCHES_REORDER],
  evidence: () =>
    proof(
      "comment-1a",
      [goal("any other round costs more than W", [Procedure(d, E, t)], [is(d, ">", 0)], is(E, ">", t))],
      {
        rules: nestedRules(OPEN),
        invariants: [suffixInvariant(OPEN, "strict"), ...procedureInvariants(OPEN, "strict")],
      },
    ),
  crossChecks: () => [
    tested({
      what: "Every opening of a cheapest nested procedure",
      domain: IN_RANGE,
      sizes: { from: 2, usual: 6, most: 8 },
      random: () => 3,
      objection(p) {
        const other = bestOpenings(p).find(({ pool }) => pool.length !== 2);
        return (
          other && [
            `A cheapest procedure starts with the pool ${other.pool.map((unit) => unit + 1).join(", ")}.`,
          ]
        );
      },
    }),
  ],
};

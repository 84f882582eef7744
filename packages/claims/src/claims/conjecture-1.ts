import { goal, is, letters } from "../algebra.js";
import { RECURRENCE_IS_THE_GPTA, RULES_ARE_THE_ORDERED_PROCEDURES } from "../assumptions.js";
import type { Claim } from "../claim.js";
import { BEST_ORDERED, GPTA } from "../contenders.js";
import { proof } from "../evidence/proof.js";
import { IN_RANGE } from "../evidence/vectors.js";
import { procedureInvariants, sortedSuffixInvariant } from "../invariants/ordered.js";
import { CLOSED } from "../region.js";
import { orderedRules, Procedure } from "../rules/ordered.js";

const { d, t, E } = letters;

export const conjecture1: Claim = {
  id: "conjecture-1",
  title: "At the ends of the range, the GPTA is still a cheapest",
  where: "Conjecture 1",
  statement: String.raw`For sorted units with $1 - 1/\sqrt2 \le p_i \le (3 - \sqrt5)/2$, the GPTA is a cheapest ordered nested procedure.`,
  expected: "proved",
  assumes: [RECURRENCE_IS_THE_GPTA, RULES_ARE_THE_ORDERED_PROCEDURES],
  evidence: () =>
    proof("conjecture-1", [goal("none is cheaper", [Procedure(d, E, t)], [], is(E, ">=", t))], {
      rules: orderedRules(CLOSED),
      invariants: [sortedSuffixInvariant(CLOSED, "weak"), ...procedureInvariants(CLOSED, "weak")],
    }),
  comparison: {
    champion: GPTA,
    rival: BEST_ORDERED,
    domain: IN_RANGE,
    sizes: { from: 2, usual: 12, most: 100 },
  },
};

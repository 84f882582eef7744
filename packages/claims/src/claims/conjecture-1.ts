import { goal, is, letters } from "../algebra.js";
import { RECURRENCE_IS_THE_GPTA, RULES_ARE_THE_ORDERED_PROCEDURES } from "../assumptions.js";
import type { Claim } from "../claim.js";
import { proof } from "../evidence/proof.js";
import { procedureInvariants, sortedSuffixInvariant } from "../invariants/ordered.js";
import { CLOSED } from "../region.js";
import { orderedRules, Procedure } from "../rules/ordered.js";
import { theorem2 } from "./theorem-2.js";

const { d, t, E } = letters;

export const conjecture1: Claim = {
  id: "conjecture-1",
  title: "Sorted and on the closed range, the GPTA is a cheapest ordered nested procedure",
  where: "Conjecture 1",
  statement: String.raw`For sorted units with $1 - 1/\sqrt2 \le p_i \le (3 - \sqrt5)/2$, the GPTA is a cheapest ordered nested procedure.`,
  expected: "proved",
  assumes: [RECURRENCE_IS_THE_GPTA, RULES_ARE_THE_ORDERED_PROCEDURES],
  evidence: () =>
    proof("conjecture-1", [goal("none is cheaper", [Procedure(d, E, t)], [], is(E, ">=", t))], {
      rules: orderedRules(CLOSED),
      invariants: [sortedSuffixInvariant(CLOSED, "weak"), ...procedureInvariants(CLOSED, "weak")],
    }),
  // No sample can lie on an irrational end, so there is nothing more to search than for the theorem.
  contest: theorem2.contest,
};

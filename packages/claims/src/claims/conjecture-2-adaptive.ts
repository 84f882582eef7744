import { goal, is, letters } from "../algebra.js";
import { NESTED_SEARCHES_REORDER } from "../assumptions.js";
import type { Claim } from "../claim.js";
import { BEST_NESTED, BEST_PAIRS } from "../contenders.js";
import { type Contest, compared } from "../evidence/contest.js";
import { proof } from "../evidence/proof.js";
import { IN_RANGE } from "../evidence/vectors.js";
import { procedureInvariants, suffixInvariant } from "../invariants/ordered.js";
import { CLOSED } from "../region.js";
import { nestedRules } from "../rules/nested.js";
import { Procedure } from "../rules/ordered.js";

const { d, t, E } = letters;

const contest: Contest = {
  champion: BEST_PAIRS,
  rival: BEST_NESTED,
  domain: IN_RANGE,
  sizes: { from: 2, usual: 6, most: 9 },
};

export const conjecture2Adaptive: Claim = {
  id: "conjecture-2-adaptive",
  title: "In range, pairs, each chosen anew, are a cheapest nested procedure",
  where: "Conjecture 2 amended",
  statement: String.raw`For $1 - 1/\sqrt2 \le p_i \le (3 - \sqrt5)/2$, testing in pairs, each pair chosen anew, is a cheapest nested procedure.`,
  expected: "proved",
  assumes: [NESTED_SEARCHES_REORDER],
  evidence: () =>
    proof(
      "conjecture-2-adaptive",
      [goal("none costs less than W", [Procedure(d, E, t)], [], is(E, ">=", t))],
      {
        rules: nestedRules(CLOSED),
        invariants: [suffixInvariant(CLOSED, "weak"), ...procedureInvariants(CLOSED, "weak")],
      },
    ),
  crossChecks: () => [compared(contest, () => 3)],
  contest,
};

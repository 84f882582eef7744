import { allProcedures } from "@gpta/enumerate";
import { or, type Polynomial } from "@gpta/kernel";
import { is, minus, times, unitVariables } from "../algebra.js";
import type { Claim } from "../claim.js";
import { BEST_OF_ALL, BEST_ORDERED } from "../contenders.js";
import { type Contest, compared } from "../evidence/contest.js";
import type { Inequality } from "../evidence/inequality.js";
import { proof } from "../evidence/proof.js";
import { ANY_RISK } from "../evidence/vectors.js";
import { anyRisk } from "../region.js";
import { costPolynomial } from "../trees.js";

const contest: Contest = {
  champion: BEST_ORDERED,
  rival: BEST_OF_ALL,
  domain: ANY_RISK,
  sizes: { from: 2, usual: 2, most: 2 },
};

export const twoUnits: Claim = {
  id: "two-units",
  title: "For two units, the pair or one by one is best of all",
  where: "Section 1.3",
  statement: String.raw`Sobel, by Huffman's code: for $n = 2$ and $q_1 \ge q_2$, no procedure at all costs less than $\min(2,\; 3 - q_1 - q_1 q_2)$.`,
  expected: "proved",
  evidence() {
    const [q1, q2] = unitVariables(2) as [Polynomial, Polynomial];
    const pair = minus(3, q1, times(q1, q2));
    const assume = [...anyRisk(q1, q2), is(q1, ">=", q2)];
    return proof(
      "two-units",
      [...allProcedures(2)].map((tree, i): Inequality => {
        const tests = costPolynomial(2, tree);
        return {
          name: `procedure ${i + 1}`,
          q: [q1, q2],
          assume,
          show: or(is(tests, ">=", 2), is(tests, ">=", pair)),
          quantities: { "The procedure": tests, "The pair": pair },
        };
      }),
    );
  },
  crossChecks: () => [compared(contest, () => 20)],
  contest,
};

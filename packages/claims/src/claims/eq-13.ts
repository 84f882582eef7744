import { goal, is, letters, minus, plus, times } from "../algebra.js";
import type { Claim } from "../claim.js";
import { proof } from "../evidence/proof.js";
import { ranged } from "../region.js";
import { PRODUCT_INVARIANT, Product, productRules } from "../rules/product.js";

const { a, b, c, P } = letters;

export const eq13: Claim = {
  id: "eq-13",
  title: "In range, the last weight is below the third last",
  where: "(13)",
  statement: String.raw`In range, for $n \ge 3$: $q_{n-2} (1 + q_{n-1} (1 - q_n)) < 1$, that is $w_n < w_{n-2}$.`,
  expected: "proved",
  evidence(region) {
    const assume = ranged(region, a, b, c);
    const left = times(a, plus(1, times(b, minus(1, c))));
    // P is the product of the q's before these three. The weights' common denominator is left out.
    const weights = is(times(P, a, b, minus(1, c)), "<", times(P, minus(1, a)));
    return proof(
      "eq-13",
      [
        {
          name: "rearranged",
          q: [a, b, c],
          assume,
          show: is(left, "<", 1),
          quantities: { "The left side": left },
        },
        goal("as weights", [Product(P)], assume, weights),
      ],
      { rules: productRules((q) => ranged(region, q)), invariants: [PRODUCT_INVARIANT] },
    );
  },
};

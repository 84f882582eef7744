import { closedFormDelta, closedFormStep, delta, pairCost } from "@gpta/core";
import type { Polynomial, Rule } from "@gpta/kernel";
import { upTo } from "@gpta/verify/checks";
import {
  goal,
  invariant,
  is,
  letters,
  minus,
  plus,
  polynomials,
  type Relation,
  relation,
  rule,
  times,
  unitVariables,
} from "../algebra.js";
import { RECURRENCE_IS_THE_GPTA } from "../assumptions.js";
import type { Claim } from "../claim.js";
import { identities } from "../evidence/identities.js";
import { proof } from "../evidence/proof.js";

const { a, b, q, s, t, u, v, D, P } = letters;

const Terms: Relation = relation(
  "Terms(D, s, P, q, t, u)",
  "on a list with Δ = D, some first terms of (6) have the sum s and the signed product P. The units that they have not used up start with q; the GPTA costs t on them, and u on their tail.",
);
const Total: Relation = relation("Total(s, t)", "the Δ's of a list, on which the GPTA costs t, sum to s.");

function rules(): Rule[] {
  const next = closedFormStep(polynomials, { sum: s, product: P }, a, b);
  return [
    rule("no term", [], [], Terms(minus(t, u), 0, 1, q, t, u)),
    rule(
      "next term",
      [Terms(D, s, P, a, pairCost(polynomials, a, b, u, v), u)],
      [],
      Terms(D, next.sum, next.product, b, u, v),
    ),
    rule("no unit", [], [], Total(0, 0)),
    rule("one more unit", [Total(s, u)], [], Total(plus(s, minus(t, u)), t)),
  ];
}

function asPrinted(units: readonly Polynomial[]): Polynomial {
  const signed = (j: number): Polynomial => times((-1) ** j, ...units.slice(0, j));
  const terms = upTo(0, units.length - 2).map((j) =>
    times(signed(j), minus(2, times(units[j]!, units[j + 1]!))),
  );
  return plus(...terms, signed(units.length - 1));
}

export const lemma1I: Claim = {
  id: "lemma-1-i",
  title: "The closed form of what each unit adds",
  where: "Lemma 1(i), (6)",
  statement: String.raw`On sorted units, $\Delta_i = 2 - q_i q_{i+1} + \sum_{j=1}^{n-i-1} (-1)^j q_i \cdots q_{i+j-1} (2 - q_{i+j} q_{i+j+1}) + (-1)^{n-i} q_i \cdots q_{n-1}$ for $i \le n - 1$; $\Delta_n = 1$; and $t_1 = \sum_i \Delta_i$.`,
  expected: "proved",
  assumes: [RECURRENCE_IS_THE_GPTA],
  evidence: () =>
    proof(
      "lemma-1-i",
      [
        goal("closed form", [Terms(D, s, P, q, 1, 0)], [], is(D, "=", plus(s, P))),
        goal("sum of the differences", [Total(s, t)], [], is(s, "=", t)),
      ],
      {
        rules: rules(),
        invariants: [
          invariant(Terms(D, s, P, q, t, u), is(D, "=", plus(s, times(P, minus(t, u))))),
          invariant(Total(s, t), is(s, "=", t)),
        ],
      },
    ),
  crossChecks: () => [
    identities(
      "(6) as printed, and as core computes it, beside (2)",
      { from: 2, usual: 8, most: 11 },
      (n) => {
        const units = unitVariables(n);
        const byRecurrence = ["Δ₁ by (2)", delta(polynomials, units)] as const;
        return [
          [byRecurrence, ["(6) as printed", asPrinted(units)]],
          [byRecurrence, ["(6) as computed", closedFormDelta(polynomials, units)]],
        ];
      },
    ),
  ],
};

import { Fraction } from "@gpta/core";
import { evaluate, type Polynomial } from "@gpta/kernel";
import { fault, type Sizes, span } from "@gpta/verify/checks";
import { toRational } from "../algebra.js";
import { BY_ENUMERATION, type Check, type Evidence } from "./check.js";
import { example, show } from "./examples.js";
import { IN_RANGE, samples } from "./vectors.js";

/** Two polynomials in q1, …, qn that should be the same, each with what it stands for. */
export type Identity = readonly [readonly [string, Polynomial], readonly [string, Polynomial]];

/** The value of a polynomial in q1, …, qn. */
export function valueAt(polynomial: Polynomial, p: readonly Fraction[]): Fraction {
  const value = evaluate(polynomial, (name) => toRational(p[Number(name.slice(1)) - 1]!.neg().add(1)));
  return new Fraction(value.numerator, value.denominator);
}

function differing(n: number, sides: Identity): Evidence {
  const p = samples(IN_RANGE, n, 20).findLast(
    (at) => !valueAt(sides[0][1], at).equals(valueAt(sides[1][1], at)),
  );
  if (!p) return fault(`two polynomials differ at n = ${n}`);
  const worked = sides.map(([label, value]) => `${label}: ${show(valueAt(value, p))}.`);
  return { status: "refuted", checkedBy: BY_ENUMERATION, counterexample: example(p, ...worked) };
}

/** Compares polynomials term by term, so it covers all probabilities for each n. */
export function identities(what: string, sizes: Sizes, forSize: (n: number) => Iterable<Identity>): Check {
  return {
    what,
    sizes,
    async run(context) {
      const due = context.sizes(sizes);
      let count = 0;
      for (const n of due) {
        const all = await context.work(() => [...forSize(n)]);
        const wrong = all.find(([[, left], [, right]]) => !left.sub(right).isZero);
        if (wrong) return differing(n, wrong);
        count += all.length;
      }
      const extent = `${count} identities, ${span(due)}`;
      return { status: "bounded", maxN: due.at(-1)!, checkedBy: BY_ENUMERATION, extent };
    },
  };
}

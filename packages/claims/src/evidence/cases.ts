// Checks that go through cases in exact arithmetic, with no solver.
import { Fraction, fractions } from "@gpta/core";
import { evaluate, type Polynomial } from "@gpta/kernel";
import { toRational } from "../algebra.js";
import type { Checker, Example } from "../report.js";
import { type Check, type Finding, fault, type Sizes, span } from "./check.js";
import { atRandom, atTheEnds, type Domain, exactly, IN_RANGE, onAGrid } from "./vectors.js";

const BY_ENUMERATION: readonly Checker[] = ["enumeration", "exact"];
const SEED: number = 1;

/** "369/200 = 1.845", or with ≈ where the decimal is rounded. */
export function show(x: Fraction): string {
  const rounded = x.round(12);
  if (x.d === 1n) return x.toFraction();
  return `${x.toFraction()} ${rounded.equals(x) ? "=" : "≈"} ${rounded.toString()}`;
}

export function example(p: readonly Fraction[], ...worked: string[]): Example {
  return { p: p.map((x) => x.toFraction()), worked };
}

/** Seeded vectors for n units: at the ends, with equal p, and `random` more. */
export function samples(domain: Domain, n: number, random: number): Fraction[][] {
  const inside = (p: number[]): boolean => domain.contains(fractions, exactly(p));
  const vectors = [...atTheEnds(domain, n), ...onAGrid(domain, n, 1)].filter(inside);
  const due = vectors.length + random;
  for (const p of atRandom(domain, n, SEED)) {
    if (vectors.length === due) break;
    if (inside(p)) vectors.push(p);
  }
  return vectors.map((p) => exactly(p));
}

/** One seeded vector of n sorted units. */
export function sample(n: number, domain: Domain = IN_RANGE): Fraction[] {
  return samples(domain, n, 1).at(-1)!;
}

/** A test at finitely many vectors. `objection` says why a vector is a counterexample, if it is. */
export function tested(options: {
  what: string;
  domain: Domain;
  sizes: Sizes;
  /** How many random vectors to add for n units. */
  random(n: number): number;
  objection(p: readonly Fraction[]): readonly string[] | undefined;
}): Check {
  const { what, domain, random, objection } = options;
  return {
    what,
    async run(bench) {
      const sizes = bench.sizes(options.sizes);
      const vectors = sizes.flatMap((n) => samples(domain, n, random(n)));
      for (const p of vectors) {
        const worked = await bench.work(() => objection(p));
        if (worked)
          return { status: "refuted", checkedBy: BY_ENUMERATION, counterexample: example(p, ...worked) };
      }
      return {
        status: "tested",
        checkedBy: BY_ENUMERATION,
        extent: `${vectors.length} vectors, ${span(sizes)}`,
      };
    },
  };
}

/** Two polynomials in q1, …, qn that should be the same, each with what it stands for. */
export type Identity = readonly [readonly [string, Polynomial], readonly [string, Polynomial]];

/** The value of a polynomial in q1, …, qn. */
export function valueAt(polynomial: Polynomial, p: readonly Fraction[]): Fraction {
  const value = evaluate(polynomial, (name) => toRational(p[Number(name.slice(1)) - 1]!.neg().add(1)));
  return new Fraction(value.numerator, value.denominator);
}

function differing(n: number, sides: Identity): Finding {
  const p = samples(IN_RANGE, n, 20).findLast(
    (at) => !valueAt(sides[0][1], at).equals(valueAt(sides[1][1], at)),
  );
  if (!p) return fault(`two polynomials differ at n = ${n}`);
  const worked = sides.map(([label, value]) => `${label}: ${show(valueAt(value, p))}.`);
  return { status: "refuted", checkedBy: BY_ENUMERATION, counterexample: example(p, ...worked) };
}

/** Compares polynomials term by term, so it covers all probabilities for each n. */
export function identities(what: string, due: Sizes, forSize: (n: number) => Iterable<Identity>): Check {
  return {
    what,
    async run(bench) {
      const sizes = bench.sizes(due);
      let count = 0;
      for (const n of sizes) {
        const all = await bench.work(() => [...forSize(n)]);
        const wrong = all.find(([[, left], [, right]]) => !left.sub(right).isZero);
        if (wrong) return differing(n, wrong);
        count += all.length;
      }
      const extent = `${count} identities, ${span(sizes)}`;
      return { status: "bounded", maxN: sizes.at(-1)!, checkedBy: BY_ENUMERATION, extent };
    },
  };
}

/** A claim that says "there is". `attempt` works the witness through, and says whether it is one. */
export function witnessed(
  what: string,
  witness: readonly string[],
  attempt: (p: readonly Fraction[]) => { holds: boolean; worked: string[] },
): Check {
  return {
    what,
    async run(bench) {
      const p = witness.map((x) => new Fraction(x));
      const { holds, worked } = await bench.work(() => attempt(p));
      if (holds) return { status: "proved", checkedBy: BY_ENUMERATION, witness: example(p, ...worked) };
      return fault(`the witness fails. ${worked.join(" ")}`);
    },
  };
}

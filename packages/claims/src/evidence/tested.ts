import type { Fraction } from "@gpta/core";
import { type Sizes, span } from "@gpta/verify/checks";
import { BY_ENUMERATION, type Check } from "./check.js";
import { example, probabilitiesOf } from "./examples.js";
import { covers, type Domain, samples } from "./vectors.js";

/** A test at finitely many vectors, in exact arithmetic. `objection` says why a vector is a counterexample, if it is. */
export function tested(options: {
  what: string;
  domain: Domain;
  sizes: Sizes;
  /** How many random vectors to add for n units. */
  random(n: number): number;
  /** Past this many units, where a vector takes long, only the one at the lower end is tried. */
  thoroughUpTo?: number;
  objection(p: readonly Fraction[]): readonly string[] | undefined;
}): Check {
  const { what, domain, sizes, random, objection, thoroughUpTo = sizes.most } = options;
  return {
    what,
    sizes,
    async run(context) {
      const due = context.sizes(sizes);
      const vectors = due.flatMap((n) =>
        samples(domain, n, random(n)).slice(0, n > thoroughUpTo ? 1 : undefined),
      );
      for (const p of vectors) {
        const worked = await context.work(() => objection(p));
        if (worked)
          return { status: "refuted", checkedBy: BY_ENUMERATION, counterexample: example(p, ...worked) };
      }
      return {
        status: "tested",
        checkedBy: BY_ENUMERATION,
        extent: `${vectors.length} vectors, ${span(due)}`,
      };
    },
    rework(stored) {
      const p = probabilitiesOf(stored, sizes.most);
      return p && p.length >= sizes.from && covers(domain, p) ? objection(p) : undefined;
    },
  };
}

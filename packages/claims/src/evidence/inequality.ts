import { Fraction } from "@gpta/core";
import type { Formula, Polynomial } from "@gpta/kernel";
import type { Point, Verdict } from "@gpta/smt";
import { minus } from "../algebra.js";
import { show } from "./cases.js";
import { type Check, type Finding, fault, type Sizes, span } from "./check.js";

/** A goal about particular units, so that a point where it fails is a counterexample to its claim. */
export interface Inequality {
  readonly name: string;
  /** The units' q's, in order. */
  readonly q: readonly Polynomial[];
  readonly assume: readonly Formula[];
  readonly show: Formula;
  /** The quantities that make a counterexample plain, by what they stand for. */
  readonly quantities: Readonly<Record<string, Polynomial>>;
}

function counterexample({ q, quantities }: Inequality, point: Point): Finding {
  const p = q.map((x) => point.evaluate(minus(1, x)) ?? "irrational");
  const worked = Object.entries(quantities).flatMap(([label, quantity]) => {
    const value = point.evaluate(quantity);
    return value === undefined
      ? []
      : [`${label}: ${/^[-\d/]+$/.test(value) ? show(new Fraction(value)) : value}.`];
  });
  if (point.rechecked)
    return { status: "refuted", checkedBy: ["z3", "exact"], counterexample: { p, worked } };
  const found = Object.entries(point.values).map(([name, value]) => `${name} = ${value}`);
  return {
    status: "refuted",
    checkedBy: ["z3"],
    counterexample: { p, worked: [`Found by z3 alone, at ${found.join(", ")}.`] },
  };
}

/** What z3's verdict means for a claim, unless it is "proved". A step of an induction has no `inequality`. */
export function objection(name: string, verdict: Verdict, inequality?: Inequality): Finding | undefined {
  switch (verdict.status) {
    case "proved":
      return undefined;
    case "unknown":
      return { status: "unknown", checkedBy: [], reason: `${name}: ${verdict.reason}` };
    case "vacuous":
      return fault(`${name}: the hypotheses contradict each other`);
    case "refuted":
      return inequality
        ? counterexample(inequality, verdict.counterexample)
        : fault(`${name}: z3 finds this step false`);
  }
}

/** Has z3 decide inequalities for each n directly, with no induction. */
export function unrolled(what: string, due: Sizes, forSize: (n: number) => readonly Inequality[]): Check {
  return {
    what,
    async run(bench) {
      const sizes = bench.sizes(due);
      let queries = 0;
      for (const n of sizes) {
        for (const inequality of await bench.work(() => forSize(n))) {
          const name = `n = ${n}, ${inequality.name}`;
          const against = objection(name, await bench.decide({ ...inequality, name }), inequality);
          if (against) return against;
          queries++;
        }
      }
      return {
        status: "bounded",
        maxN: sizes.at(-1)!,
        checkedBy: ["z3"],
        extent: `${queries} queries, ${span(sizes)}`,
      };
    },
  };
}

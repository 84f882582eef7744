import { Fraction } from "@gpta/core";
import { type Formula, holds, type Polynomial, Rational, withinLimits } from "@gpta/kernel";
import type { Point } from "@gpta/smt";
import { Surd, valueAt } from "@gpta/smt/exact";
import { fault, noAnswer, type Sizes, span, upTo } from "@gpta/verify/checks";
import { minus } from "../algebra.js";
import type { Example } from "../report.js";
import type { Check, Evidence } from "./check.js";
import { show } from "./examples.js";

/** A goal about particular units, so that a point where it fails is a counterexample to its claim. */
export interface Inequality {
  readonly name: string;
  /** The units' q's, in order. Each is a variable. */
  readonly q: readonly Polynomial[];
  readonly assume: readonly Formula[];
  readonly show: Formula;
  /** The quantities that make a counterexample plain, by what they stand for. */
  readonly quantities: Readonly<Record<string, Polynomial>>;
}

function working({ quantities }: Inequality, evaluate: Point["evaluate"]): string[] {
  return Object.entries(quantities).flatMap(([label, quantity]) => {
    const value = evaluate(quantity);
    if (value === undefined) return [];
    return [`${label}: ${/^[-\d/]+$/.test(value) ? show(new Fraction(value)) : value}.`];
  });
}

/** The counterexample that z3's point makes. */
export function counterexampleAt(inequality: Inequality, point: Point): Example {
  const p = inequality.q.map((x) => point.evaluate(minus(1, x)) ?? "irrational");
  if (point.rechecked) return { p, worked: working(inequality, point.evaluate) };
  const found = Object.entries(point.values).map(([name, value]) => `${name} = ${value}`);
  return { p, worked: [`Found by z3 alone, at ${found.join(", ")}.`] };
}

function workingIfFalse(inequality: Inequality, p: readonly Surd[]): string[] {
  const q = p.map(({ a, b, d }) => new Surd(new Rational(1n).sub(a), new Rational(0n).sub(b), d));
  const values = new Map(inequality.q.map((x, unit) => [x.terms[0]!.variables[0]!, q[unit]]));
  const isTrue = (formula: Formula): boolean => holds(formula, (x) => valueAt(x, values)!.sign);
  if (!inequality.assume.every(isTrue) || isTrue(inequality.show)) return [];
  return working(inequality, (x) => valueAt(x, values)?.toString());
}

/** The working of each inequality that is false at a stored point, or undefined if none is. */
export function reworked(inequalities: readonly Inequality[], stored: Example): string[] | undefined {
  const p = [stored.p].flat().map((x) => (typeof x === "string" ? Surd.parse(x) : undefined));
  if (!p.every((x) => x !== undefined)) return undefined;
  if (new Set(p.filter((x) => !x.isRational).map(({ d }) => d)).size > 1) return undefined;
  const fitting = inequalities.filter(({ q }) => q.length === p.length);
  const worked = withinLimits(() => fitting.flatMap((inequality) => workingIfFalse(inequality, p)));
  return worked?.length ? worked : undefined;
}

/** Has z3 decide inequalities for each n directly, with no induction. Those for n are about n units. */
export function unrolled(what: string, sizes: Sizes, forSize: (n: number) => readonly Inequality[]): Check {
  return {
    what,
    sizes,
    async run(context): Promise<Evidence> {
      const due = context.sizes(sizes);
      let queries = 0;
      for (const n of due) {
        for (const inequality of await context.work(() => forSize(n))) {
          const name = `n = ${n}, ${inequality.name}`;
          const verdict = await context.decide({ ...inequality, name });
          if (verdict.status === "unknown") return noAnswer(name, verdict);
          if (verdict.status === "vacuous") return fault(`${name}: the hypotheses contradict each other`);
          if (verdict.status === "refuted") {
            const point = verdict.counterexample;
            const counterexample = counterexampleAt(inequality, point);
            return {
              status: "refuted",
              checkedBy: point.rechecked ? ["z3", "exact"] : ["z3"],
              counterexample,
            };
          }
          queries++;
        }
      }
      return {
        status: "bounded",
        maxN: due.at(-1)!,
        checkedBy: ["z3"],
        extent: `${queries} queries, ${span(due)}`,
      };
    },
    rework(stored) {
      const n = upTo(sizes.from, sizes.most).find((size) => size === stored.p?.length);
      return n === undefined ? undefined : reworked(forSize(n), stored);
    },
  };
}

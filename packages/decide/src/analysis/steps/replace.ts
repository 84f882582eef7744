// Takes a name out of a goal by an equation. Most steps end in this.
import type { Polynomial } from "@gpta/kernel";
import { type Expression, variable } from "@gpta/syntax";
import { derived, isSign, type Known, type Sign } from "../core/known.js";
import {
  coefficientsOf,
  divided,
  linearIn,
  namesIn,
  productOf,
  quotientOf,
  repeated,
} from "../core/polynomials.js";
import type { Goal, Reach, Search, Shown } from "../search.js";

/** An equation that says what a term is. It is asked for only if the term is there. */
export interface Law {
  readonly of: Expression;
  equation(): Shown;
}

/** The law that an instance of a lemma gives for a term. */
export const lawOf = (
  search: Search,
  of: Expression,
  lemma: string,
  letters: Record<string, Expression>,
): Law => ({
  of,
  async equation() {
    const name = search.terms.nameOf(of)!;
    const parts = (await search.offer(lemma, letters).accept())?.filter(isSign);
    return parts?.find(({ fact }) => namesIn(fact.polynomial).includes(name)) ?? parts?.[0];
  },
});

export const factOf = ({ kind, polynomial }: Goal): Sign => ({ kind, polynomial });

/** Applies the laws in turn, and shows the sign of what is left. */
export async function byLaws(search: Search, goal: Goal, laws: readonly Law[]): Shown {
  let rest = goal.polynomial;
  let multiples: { of: Known<Sign>; times: Polynomial }[] = [];
  const positives: Known<Sign>[] = [];
  for (const law of laws) {
    const name = search.terms.nameOf(law.of);
    if (name === undefined || !namesIn(rest).includes(name)) continue;
    const equation = await law.equation();
    if (!equation) return undefined;
    const { polynomial } = equation.fact;
    if (!namesIn(polynomial).includes(name)) continue;
    const lead = await search.showSign(">", coefficientsOf(polynomial, name).at(-1)!);
    if (!lead) return undefined;
    const division = divided(rest, polynomial, name, lead.fact.polynomial);
    const factor = productOf(repeated(lead.fact.polynomial, division.count));
    multiples = multiples.map(({ of, times }) => ({ of, times: times.mul(factor) }));
    multiples.push({ of: equation, times: division.quotient });
    positives.push(...repeated(lead, division.count));
    rest = division.rest;
  }
  const shown = await search.show(goal.kind, rest, goal.reach);
  return shown && derived(factOf(goal), { positives, products: [{ of: [shown] }], multiples });
}

/** The same for one law, also where its term is inside others. `value` is what it equals. */
export async function byValue(search: Search, goal: Goal, law: Law, value: Expression): Shown {
  const { terms } = search;
  const name = terms.nameOf(law.of)!;
  if (!terms.isNested(name, goal.polynomial)) return byLaws(search, goal, [law]);
  if (!(await law.equation())) return undefined;
  const index = search.freshName("t");
  const f = terms.termOf(goal.polynomial, { name, by: variable(index) });
  const offer = search.offer("equal-values", { f, a: law.of, b: value }, { index });
  if (offer.conclusion.kind !== "compare") return undefined;
  const { left, right } = offer.conclusion;
  const multiplier = quotientOf(left, goal.polynomial);
  const positive = multiplier && (await search.showSign(">", multiplier));
  if (!positive) return undefined;
  const times = quotientOf(positive.fact.polynomial, multiplier)!;
  const equation = (await offer.accept())?.find(isSign);
  const shown = equation && (await search.show(goal.kind, right.mul(times), goal.reach));
  const identity = shown && {
    positives: [positive],
    products: [{ of: [shown] }],
    multiples: [{ of: equation, times }],
  };
  return identity && derived(factOf(goal), identity);
}

/** The goal as a multiple of a bound's fact, which is linear in the name, and a rest without the name. */
export async function apartFrom(
  search: Search,
  { polynomial }: Goal,
  name: string,
  bound: Known<Sign> | undefined,
) {
  const [slope] = (bound && linearIn(bound.fact.polynomial, name)) ?? [];
  const lead = slope && (await search.showSign(">", slope));
  if (!bound || !lead) return undefined;
  const { count, quotient, rest } = divided(polynomial, bound.fact.polynomial, name, lead.fact.polynomial);
  return { bound, positives: repeated(lead, count), quotient, rest };
}

/** Shows the signs of both parts. A strict goal needs a strict bound, or else a strict rest. */
export async function byParts(
  search: Search,
  goal: Goal,
  parts: Awaited<ReturnType<typeof apartFrom>>,
  reach: Reach,
): Shown {
  if (!parts) return undefined;
  const { bound, positives, quotient, rest } = parts;
  if (!search.seemsTrue({ kind: ">=", polynomial: quotient })) return undefined;
  const isGapStrict =
    goal.kind === ">" && bound.fact.kind === ">" && search.seemsTrue({ kind: ">", polynomial: quotient });
  const left = await search.show(isGapStrict ? ">=" : goal.kind, rest, reach);
  const rising =
    left && (await search.show(isGapStrict ? ">" : ">=", quotient, goal.reach === "all" ? "all" : "long"));
  return rising && derived(factOf(goal), { positives, products: [{ of: [left] }, { of: [rising, bound] }] });
}

/** A bound on one term, as a bound on another that an equation ties to it. */
export async function carriedOver(search: Search, bound: Known<Sign> | undefined, law: Law): Shown {
  const name = search.terms.nameOf(law.of)!;
  const equation = bound && (await law.equation());
  const lead =
    equation && (await search.showSign(">", coefficientsOf(equation.fact.polynomial, name).at(-1)!));
  if (!lead) return undefined;
  const { count, quotient, rest } = divided(
    bound.fact.polynomial,
    equation.fact.polynomial,
    name,
    lead.fact.polynomial,
  );
  return derived(
    { kind: bound.fact.kind, polynomial: rest },
    {
      products: [{ of: [bound, ...repeated(lead, count)] }],
      multiples: [{ of: equation, times: quotient.neg() }],
    },
  );
}

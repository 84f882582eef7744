// Puts for a name what it is: by an assumed equation, or by the meaning of a maximum, a power or a root.
import { factsOf, Polynomial } from "@gpta/kernel";
import { apply, comparison, type Expression, fraction, multiply, whole } from "@gpta/syntax";
import { inEachCase } from "../core/certificate.js";
import { Point, shortestBetween } from "../core/floats.js";
import { isSign, type Known, type Sign } from "../core/known.js";
import { degreeOf, divided, linearIn, namesIn } from "../core/polynomials.js";
import { type Atom, bottomOf } from "../core/terms.js";
import type { Goal, Rewrite, Search, Shown } from "../search.js";
import { ratioOf } from "./algebra.js";
import { byTwoCases } from "./cases.js";
import { atMost, crossingPoint } from "./points.js";
import { byLaws, byValue, factOf, type Law, lawOf } from "./replace.js";

const given = (of: Expression, equation: Known<Sign>): Law => ({ of, equation: async () => equation });

/** An assumed equation defines the last of its variables in which it is linear, or else such an atom. */
export const withoutDefinedNames: Rewrite = (search, goal) => {
  const { terms } = search;
  const own = terms.namesUnder([goal.polynomial]);
  for (const equation of search.facts.filter(isSign).filter(({ fact }) => fact.kind === "=")) {
    const { polynomial } = equation.fact;
    const rank = (name: string): number =>
      (terms.atom(name) ? 0 : 2) + (linearIn(polynomial, name)![0].isConstant ? 1 : 0);
    const name = namesIn(polynomial)
      .filter(
        (one) =>
          linearIn(polynomial, one) && !terms.isNested(one, polynomial) && !terms.atom(one)?.isConstant,
      )
      .sort((a, b) => rank(a) - rank(b))
      .at(-1);
    if (name === undefined || !own.includes(name)) continue;
    const [a, b] = linearIn(polynomial, name)!;
    const hasAtoms = (one: Polynomial): boolean => terms.atomsIn(one).length > 0;
    const isWider = terms.variablesUnder(a, b).some((one) => !own.includes(one));
    if (!search.signOf(a) || !(hasAtoms(polynomial) || (hasAtoms(goal.polynomial) && !isWider))) continue;
    return () => byValue(search, goal, given(terms.termOfName(name), equation), ratioOf(search, b.neg(), a));
  }
  return undefined;
};

/** A goal that holds for each of the terms of a maximum holds for the maximum. */
function forEachTerm(search: Search, goal: Goal, { name, term }: Atom): (() => Shown) | undefined {
  const choice = search.terms.meaningOf(name).find((known) => !isSign(known));
  if (choice?.fact.kind !== "or" || search.terms.isNested(name, goal.polynomial)) return undefined;
  const equations = choice.fact.cases.map(([fact]) => ({ fact: fact as Sign }));
  const holdsFor = ({ fact: { polynomial } }: Known<Sign>): boolean => {
    const [lead] = linearIn(polynomial, name)!;
    const { rest } = divided(
      goal.polynomial,
      polynomial,
      name,
      search.signOf(lead) === -1 ? lead.neg() : lead,
    );
    return search.seemsTrue({ kind: goal.kind, polynomial: rest });
  };
  if (!equations.every(holdsFor)) return undefined;
  return async () => {
    const cases = [];
    for (const equation of equations) {
      const shown = await byLaws(search, goal, [given(term, equation)]);
      if (!shown) return undefined;
      cases.push({ given: equation, shown });
    }
    return { fact: factOf(goal), derivation: inEachCase(choice, cases) };
  };
}

/** Takes the term that is the maximum throughout, or else makes cases. */
function byLargestTerm(search: Search, goal: Goal, atom: Atom): Shown {
  const { draft } = search.terms;
  const factFor = (a: Expression, is: ">=" | "<=" | "=", b: Expression): Sign =>
    factsOf(draft.formulaOf(comparison(a, is, b)).formula)[0] as Sign;
  const beats = (a: Expression): Sign[] =>
    atom.args.map((b) => factFor(a, atom.function === "max" ? ">=" : "<=", b));
  const winner = atom.args.find((arg) => beats(arg).every((fact) => search.seemsTrue(fact)));
  if (!winner) {
    const open = atom.args.flatMap(beats).find(({ polynomial }) => search.signOf(polynomial) === undefined);
    if (!open) return Promise.resolve(undefined);
    const crossing = crossingPoint(search, open.polynomial);
    const [v] = search.regionOf(open.polynomial).variables;
    return byTwoCases(search, factOf(goal), crossing ? atMost(search, v!, crossing) : open);
  }
  async function equation(): Shown {
    const divisors = atom.fractions.flatMap(({ bottom }) => [...bottom.values()]);
    const known = await search.showAll(beats(winner!));
    for (const { polynomial } of divisors)
      known?.push(...[(await search.showSign(">", polynomial)) ?? []].flat());
    return (
      known &&
      search.conclude(factFor(atom.term, "=", winner!), [...known, ...search.terms.meaningOf(atom.name)])
    );
  }
  return byValue(search, goal, { of: atom.term, equation }, winner);
}

export const withoutExtremes: Rewrite = (search, goal) => {
  const atoms = search.terms.atomsUnder(goal.polynomial);
  const extremes = atoms.filter((atom) => atom.function === "max" || atom.function === "min");
  if (extremes.length === 0 || !atoms.some(({ isTranscendental }) => isTranscendental)) return undefined;
  const [innermost] = extremes.toSorted((a, b) => a.inside.size - b.inside.size);
  for (const atom of extremes) {
    const job = forEachTerm(search, goal, atom);
    if (job) return job;
  }
  return () => byLargestTerm(search, goal, innermost!);
};

/** a^b is exp(b ln a), unless a is 0. */
export const withoutPowers: Rewrite = (search, goal) => {
  const powers = search.terms.atomsUnder(goal.polynomial).filter((atom) => atom.function === "power");
  const [atom] = powers.sort((a, b) => a.inside.size - b.inside.size);
  if (!atom) return undefined;
  const [a, b] = atom.args as [Expression, Expression];
  const [base, exponent] = atom.fractions.map((one) => one.top.mul(bottomOf(one))) as [
    Polynomial,
    Polynomial,
  ];
  const by = (lemma: string, value: Expression): Shown =>
    byValue(search, goal, lawOf(search, atom.term, lemma, { a, b }), value);
  return async () => {
    if (await search.show(">", base)) return by("power-exp", apply("exp", multiply([b, apply("ln", a)])));
    if (search.signOf(base) === 1) return byTwoCases(search, factOf(goal), { kind: ">", polynomial: base });
    if (search.signOf(base) !== 0) return undefined;
    if (await search.show(">", exponent)) return by("power-of-zero", whole(0));
    if (search.signOf(exponent) === 0) return by("power-zeroth", whole(1));
    return byTwoCases(search, factOf(goal), { kind: ">", polynomial: exponent });
  };
};

/** The n-th power of a root is its argument. A root of a number may be a number. */
export const withoutRootPowers: Rewrite = (search, goal) => {
  const { terms } = search;
  for (const { name, term, isConstant } of terms
    .atomsIn(goal.polynomial)
    .filter((atom) => atom.function === "root")) {
    const meaning = terms.meaningOf(name).filter(isSign);
    const equation = meaning.find(({ fact }) => fact.kind === "=")!;
    const degreeIn = (polynomial: Polynomial): number => degreeOf(polynomial, (one) => one === name);
    if (degreeIn(goal.polynomial) >= degreeIn(equation.fact.polynomial))
      return () => byLaws(search, goal, [given(term, equation)]);
    if (!isConstant) continue;
    const { value } = new Point(terms).ofName(name);
    const number = Number.isFinite(value) && shortestBetween(value - 1e-9, value + 1e-9);
    const polynomial = number && Polynomial.variable(name).sub(terms.fractionOf(fraction(number)).top);
    if (polynomial && divided(equation.fact.polynomial, polynomial, name, polynomial).rest.isZero)
      return () =>
        byLaws(search, goal, [
          { of: term, equation: () => search.conclude({ kind: "=", polynomial }, meaning) },
        ]);
  }
  return undefined;
};

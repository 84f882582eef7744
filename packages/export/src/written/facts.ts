// The kernel's facts, each with the formula that it comes from and the reason that it holds.
import { type Comparison, compare, type Formula, type Polynomial } from "@gpta/kernel";
import { type Expression, keyOfTerm, type LemmaUse, multiply } from "@gpta/syntax";
import { constantOf, type Factor, keyOf } from "./factoring.js";
import type { Comparing, Notation } from "./notation.js";
import { difference, OPPOSITE, raised, ZERO } from "./terms.js";

export type Source =
  /** It is the opposite of what is being shown. */
  | { readonly kind: "denial" }
  /** The reader knows it. If it is long, it is cited by this name. That sqrt(x)^2 = x `isOfRoot`. */
  | { readonly kind: "known"; readonly name?: string; readonly isOfRoot?: boolean }
  /** No whole number lies between two neighbours. It is cited by saying that these terms are whole. */
  | { readonly kind: "whole"; readonly terms: readonly Expression[] }
  /** It is a part of what has this name, or all of it. */
  | { readonly kind: "given"; readonly name: string; readonly isWhole: boolean }
  /** It only says that a term equals itself, or that 1/x times x is 1. */
  | { readonly kind: "notation" }
  | { readonly kind: "lemma"; readonly use: LemmaUse }
  /** The proof states it, as a case or as a step. */
  | { readonly kind: "step" };

export const ASSUMED: Source = { kind: "known", name: "assumption" };

interface Common {
  /** The fact says that the formula has this truth value. */
  readonly formula: Formula;
  readonly truth: boolean;
  readonly source: Source;
  /** Facts with one key say the same. */
  readonly key: string;
}

/** The polynomial is the `gap` between the author's two sides, times the factors. In an inequality, they are positive. */
export interface Sign extends Common {
  readonly kind: ">" | ">=" | "=";
  readonly polynomial: Polynomial;
  readonly gap: Expression;
  /** The same for all facts that compare the same two terms. */
  readonly sides: string;
  readonly factors: readonly Factor[];
}

export interface Choice extends Common {
  readonly kind: "or";
  readonly cases: readonly (readonly Fact[])[];
}

export type Fact = Sign | Choice;

export function signOf(notation: Notation, formula: Comparing, truth: boolean, source: Source): Sign {
  const is = truth ? formula.is : OPPOSITE[formula.is];
  const { left, right, factors } = notation.sidesOf(formula);
  const isTurned = is[0] === "<";
  const kind = is.replace("<", ">") as Sign["kind"];
  const polynomial = isTurned ? formula.right.sub(formula.left) : formula.left.sub(formula.right);
  const name = factors.length === 0 ? notation.nameOf(polynomial) : undefined;
  const gap = name ?? (isTurned ? difference(right, left) : difference(left, right));
  const sides = [left, right]
    .map((side) => keyOfTerm(side))
    .sort()
    .join();
  return { kind, polynomial, gap, sides, factors, formula, truth, source, key: kind + keyOf(polynomial) };
}

/** One of the two ways in which the sides of an equation can differ. */
function unequal(notation: Notation, equation: Comparing, is: Comparison): Formula {
  const formula = compare(equation.left, is, equation.right);
  const sides = notation.sidesOf(equation);
  const { left, right, factors } = sides;
  if (notation.hasPositiveDivisors || factors.every(({ exponent }) => exponent % 2 === 0)) {
    notation.write(formula, sides);
  } else {
    const powers = factors.map(({ polynomial, exponent }) => raised(notation.term(polynomial), exponent));
    notation.write(formula, {
      left: multiply([...powers, difference(left, right)]),
      right: ZERO,
      factors: [],
    });
  }
  return formula;
}

/** The facts of the kernel's `factsOf`, in its order. */
export function factsFor(notation: Notation, formula: Formula, truth: boolean, source: Source): Fact[] {
  if (formula.kind === "not") return factsFor(notation, formula.of, !truth, source);
  const choice = (parts: readonly Formula[], value: boolean): Fact[] => {
    const inner: Source = source.kind === "denial" ? source : { kind: "step" };
    const cases = parts.map((part) => factsFor(notation, part, value, inner));
    const key = `(${cases.map((facts) => facts.map((fact) => fact.key).join("&")).join("|")})`;
    return [{ kind: "or", cases, formula, truth, source, key }];
  };
  if (formula.kind === "compare") {
    if (formula.is !== (truth ? "!=" : "=")) return [signOf(notation, formula, truth, source)];
    return choice([unequal(notation, formula, "<"), unequal(notation, formula, ">")], true);
  }
  if ((formula.kind === "and") !== truth) return choice(formula.of, truth);
  return formula.of.flatMap((part) => factsFor(notation, part, truth, source));
}

/** Whether a lemma is a claim of the plan, or one that was proved before. */
export const isOfClaim = ({ instance, used }: LemmaUse): boolean =>
  !!used || instance.lemma.startsWith("claim ");

/** Whether a lemma is a claim of the plan without letters, which the text has stated just so. */
export const isClaim = ({ instance, letters }: LemmaUse): boolean =>
  instance.lemma.startsWith("claim ") && letters.size === 0;

/** Whether no variable is left in a fact. */
export const isConstant = (fact: Fact): boolean =>
  fact.kind === "or"
    ? fact.cases.flat().every(isConstant)
    : fact.polynomial.isConstant && fact.factors.length === 0;

/** Whether a fact is false by its numbers alone. */
export function isAbsurd(fact: Fact): fact is Sign {
  const sign = fact.kind === "or" ? undefined : constantOf(fact.polynomial)?.sign;
  return sign !== undefined && { ">": sign <= 0, ">=": sign < 0, "=": sign !== 0, or: false }[fact.kind];
}

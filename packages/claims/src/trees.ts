// Procedures as decision trees, so that their costs come from running them and not from a recurrence.
import { type Fraction, type ProcedureName, plan } from "@gpta/core";
import { type DecisionTree, follow, treeCost, treeOf, wholeNumbers } from "@gpta/enumerate";
import type { Polynomial } from "@gpta/kernel";
import { polynomials, unitVariables } from "./algebra.js";

export const DONE: DecisionTree = { kind: "done" };

/** Units 0, …, n − 1. */
export function firstUnits(n: number): number[] {
  return [...new Array(n).keys()];
}

/**
 * A pair procedure of core, written out for these units in this order. Its choices depend only on
 * which of two units has the smaller p, and here that is the one with the smaller number.
 */
function pairTree(name: ProcedureName, units: readonly number[]): DecisionTree {
  if (units.length === 0) return DONE;
  const p = units.map((unit) => (unit + 1) / 100);
  return treeOf(plan(name, p, { keepOrder: true }), units);
}

export const gptaTree = (units: readonly number[]): DecisionTree => pairTree("pairwise", units);
export const twoEndedTree = (units: readonly number[]): DecisionTree => pairTree("two-ended", units);

/** A tree's cost on n units, as a polynomial in q1, …, qn. */
export function costPolynomial(n: number, tree: DecisionTree): Polynomial {
  return treeCost(polynomials, unitVariables(n), tree);
}

/** A tree's exact cost at these p's. */
export function costAt(p: readonly Fraction[], tree: DecisionTree): Fraction {
  const exact = wholeNumbers(p);
  return exact.fraction(treeCost(exact.field, exact.q, tree));
}

/** The depth of each leaf of a search, by unit. */
export function leafDepths(search: DecisionTree): Map<number, number> {
  if (search.kind !== "test") return new Map(search.kind === "defective" ? [[search.unit, 0]] : []);
  const below = [...leafDepths(search.positive), ...leafDepths(search.negative)];
  return new Map(below.map(([unit, depth]) => [unit, depth + 1]));
}

/** A search as brackets, such as "((1 2) 3)". Each bracket tests its first part. */
export function brackets(search: DecisionTree): string {
  if (search.kind === "test") return `(${brackets(search.positive)} ${brackets(search.negative)})`;
  return search.kind === "defective" ? `${search.unit + 1}` : "";
}

/** One text for each tree, whatever the order inside its pools. */
export function shapeOf(tree: DecisionTree): string {
  if (tree.kind === "test")
    return `[${tree.pool.toSorted()}?${shapeOf(tree.positive)}:${shapeOf(tree.negative)}]`;
  return tree.kind === "defective" ? `!${tree.unit}${shapeOf(tree.rest)}` : "";
}

/** The GPTA's exact cost in the given order, from running it on every outcome. */
export function gptaCostAt(p: readonly Fraction[]): Fraction {
  return costAt(p, treeOf(plan("pairwise", p, { keepOrder: true }), firstUnits(p.length)));
}

/** Whether the tree classifies each of n units rightly, on every outcome. */
export function classifies(tree: DecisionTree, n: number): boolean {
  return firstUnits(2 ** n).every((outcome) => {
    const { good, defective } = follow(tree, outcome);
    return defective === outcome && good === 2 ** n - 1 - outcome;
  });
}

/** Whether each test that follows a positive group is on a proper subset of it, until a defective is found. */
export function isNested(tree: DecisionTree, group: readonly number[] = []): boolean {
  if (tree.kind === "done") return group.length === 0;
  if (tree.kind === "defective") return group.length === 1 && group[0] === tree.unit && isNested(tree.rest);
  const left = group.filter((unit) => !tree.pool.includes(unit));
  const fits = group.length === 0 || (left.length > 0 && left.length + tree.pool.length === group.length);
  return fits && isNested(tree.positive, tree.pool) && isNested(tree.negative, left);
}

// A formula that shares its parts is small in memory, but whatever uses it walks it as a tree.
import { type Formula, LimitError, type Polynomial, variablesOf } from "@gpta/kernel";
import { problemLimits } from "./limits.js";

interface Extent {
  readonly size: number;
  readonly depth: number;
}

const extents: WeakMap<Formula, Extent> = new WeakMap();

const sizes: WeakMap<Polynomial, number> = new WeakMap();

export function sizeOf(polynomial: Polynomial): number {
  const size =
    sizes.get(polynomial) ?? polynomial.terms.reduce((sum, term) => sum + 1 + term.variables.length, 0);
  if (size > 100) sizes.set(polynomial, size);
  return size;
}

function extentOf(formula: Formula): Extent {
  const known = extents.get(formula);
  if (known) return known;
  let [size, depth] = [1, 0];
  if (formula.kind === "compare") size += sizeOf(formula.left) + sizeOf(formula.right);
  else {
    for (const part of formula.kind === "not" ? [formula.of] : formula.of) {
      const extent = extentOf(part);
      size += extent.size;
      depth = Math.max(depth, extent.depth + 1);
    }
  }
  extents.set(formula, { size, depth });
  return { size, depth };
}

/** The formula itself, if it is within the limits. Readers pass each formula through as they build it. */
export function bounded(formula: Formula): Formula {
  checkExtent(extentOf(formula));
  return formula;
}

/** Stops a formula or a condition with so many parts, or levels of connectives. */
export function checkExtent({ size, depth }: Extent): void {
  const { formulaSize, logicDepth } = problemLimits;
  if (size > formulaSize) throw new LimitError(`written out, a formula has over ${formulaSize} parts`);
  if (depth > logicDepth) throw new LimitError(`"and", "or" and "not" nest deeper than ${logicDepth}`);
}

/** Stops a reader that has gone so many levels down. */
export function checkNesting(depth: number): void {
  if (depth > problemLimits.nesting)
    throw new LimitError(`the nesting is deeper than ${problemLimits.nesting}`);
}

export function checkVariables(count: number): void {
  if (count > problemLimits.variables)
    throw new LimitError(`a goal has more than ${problemLimits.variables} variables`);
}

/** Stops a walk through terms and their definitions that has gone so many levels down. */
export function checkUnfolding(depth: number): void {
  if (depth > problemLimits.unfolding)
    throw new LimitError(
      `with its definitions written out, a term is over ${problemLimits.unfolding} levels deep`,
    );
}

/** Counts steps of expansion against their limit. */
export class StepBudget {
  #steps = 0;

  /** A long polynomial takes time and memory each time that it is used. */
  spendOn({ terms }: Polynomial): void {
    if (terms.length > 50) this.spend(2 * terms.length);
  }

  spend(steps: number): void {
    this.#steps += steps;
    if (this.#steps <= problemLimits.expansionSteps) return;
    throw new LimitError(`expanding the terms takes more than ${problemLimits.expansionSteps} steps`);
  }
}

/** Counts a file's goals and their sizes against the limits. */
export class GoalBudget {
  #goals = 0;
  #size = 0;

  /** A script may declare names that its goal never uses. They add to its size, but are not its variables. */
  add(formulas: readonly Formula[], names: number): void {
    const { goals, problemSize, variables } = problemLimits;
    if (names > variables) checkVariables(variablesOf(formulas).length);
    this.#size += formulas.reduce((size, formula) => size + extentOf(formula).size, names);
    if (++this.#goals > goals) throw new LimitError(`there are more than ${goals} goals`);
    if (this.#size > problemSize)
      throw new LimitError(`written out, the goals have over ${problemSize} parts`);
  }
}

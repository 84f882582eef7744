// Guesses linear relations with small whole coefficients, from floats.
import type { Estimate } from "./floats.js";

/** How much more a unit of the sum weighs than a unit of a coefficient. */
const WEIGHT: number = 1e11;
const MOST_SWAPS: number = 2000;

const dot = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, one, i) => sum + one * b[i]!, 0);
const less = (a: readonly number[], times: number, b: readonly number[]): number[] =>
  a.map((one, i) => one - times * b[i]!);

/** The reduction of Lenstra, Lenstra and Lovász. */
function reduce(rows: number[][]): void {
  const orthogonal: number[][] = [];
  for (let [k, swaps] = [0, 0]; k < rows.length && swaps < MOST_SWAPS; ) {
    const along = (j: number): number => dot(rows[k]!, orthogonal[j]!) / dot(orthogonal[j]!, orthogonal[j]!);
    for (let j = k - 1; j >= 0; j--) rows[k] = less(rows[k]!, Math.round(along(j)), rows[j]!);
    orthogonal[k] = orthogonal
      .slice(0, k)
      .reduce((row, one) => less(row, dot(row, one) / dot(one, one), one), rows[k]!);
    const [own, before] = [orthogonal[k]!, orthogonal[k - 1]];
    if (before && dot(own, own) < (0.75 - along(k - 1) ** 2) * dot(before, before)) {
      [rows[k - 1], rows[k]] = [rows[k]!, rows[k - 1]!];
      [k, swaps] = [k - 1, swaps + 1];
    } else k++;
  }
}

/** Each of the `trials` has a value for each member. In a relation, the coefficients make every trial's sum zero. */
export function relationsIn(trials: readonly (readonly Estimate[])[], largest: number): number[][] {
  const [first] = trials;
  if (!first) return [];
  const columns = trials.slice(0, 3).map((trial) => {
    const size = Math.max(...trial.map(({ value, error }) => Math.abs(value) + 10 * WEIGHT * error), 1e-200);
    return trial.map(({ value }) => (WEIGHT * value) / size);
  });
  const rows = first.map((_, i) => [
    ...first.map((_, j) => (i === j ? 1 : 0)),
    ...columns.map((column) => column[i]!),
  ]);
  reduce(rows);
  const holdsIn = (relation: readonly number[], trial: readonly Estimate[]): boolean =>
    Math.abs(
      dot(
        relation,
        trial.map(({ value }) => value),
      ),
    ) <=
    4 *
      dot(
        relation.map(Math.abs),
        trial.map(({ error }) => error),
      );
  return rows
    .map((row) => row.slice(0, first.length))
    .filter(
      (relation) =>
        relation.every((one) => Math.abs(one) <= largest) &&
        trials.every((trial) => holdsIn(relation, trial)),
    );
}

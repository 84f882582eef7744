// A small dense linear program in floats, which is solved thousands of times: too often to call HiGHS.

const TOLERANCE: number = 1e-12;
const MOST_PIVOTS: number = 200;

/**
 * Weights ≥ 0 for the rows, such that every column's weighted sum is negative; undefined if none are found.
 * The entries must lie between −1 and 1. This is the value of a matrix game, by the simplex method.
 */
export function negativeMixture(rows: readonly (readonly number[])[]): number[] | undefined {
  const width = rows[0]!.length;
  const last = width + rows.length;
  // With the positive entries 2 − a, maximise Σy subject to (2 − a)·y ≤ 1. The weights are the dual solution.
  const tableau = rows.map((row, i) => {
    const line = new Float64Array(last + 1);
    for (const [k, entry] of row.entries()) line[k] = 2 - entry;
    line[width + i] = 1;
    line[last] = 1;
    return line;
  });
  const costs = new Float64Array(last + 1).fill(-1, 0, width);
  for (let pivots = 0; pivots < MOST_PIVOTS; pivots++) {
    // The game's value is 1/Σy − 2, and only falls from here.
    if (costs[last]! >= 0.5 - TOLERANCE) return undefined;
    let column = 0;
    for (let k = 1; k < last; k++) if (costs[k]! < costs[column]!) column = k;
    if (costs[column]! > -TOLERANCE)
      return Array.from(costs.subarray(width, last), (cost) => Math.max(0, cost));
    const ratio = (line: Float64Array): number =>
      line[column]! > TOLERANCE ? line[last]! / line[column]! : Number.POSITIVE_INFINITY;
    const pivot = tableau.reduce((a, b) => (ratio(b) < ratio(a) ? b : a));
    const size = pivot[column]!;
    for (let k = 0; k <= last; k++) pivot[k]! /= size;
    for (const line of [...tableau, costs]) {
      const factor = line === pivot ? 0 : line[column]!;
      for (let k = 0; k <= last; k++) line[k]! -= factor * pivot[k]!;
    }
  }
  return undefined;
}

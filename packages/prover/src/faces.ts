// Where an inequality is tight, every square must vanish, so its Gram matrix is singular and no rounding
// of it stays semidefinite. This finds the exact subspace that the squares lie in.
import type { Rational } from "@gpta/kernel";
import type { Matrix } from "ml-matrix";
import { nearbyFraction, ONE, toFloat, ZERO } from "./numbers.js";
import { spectrum } from "./semidefinite.js";

/** An eigenvalue may be a zero if it is below this, and this many times below the next. */
const [SMALL, GAP]: [number, number] = [1e-5, 30];

/**
 * Rational vectors that span the range of a semidefinite matrix, or a space between that and the whole;
 * `"regular"` if the matrix is not singular; undefined if its null space does not look rational.
 */
export function exactRange(gram: Matrix): Rational[][] | "regular" | undefined {
  const { values, vectors } = spectrum(gram);
  if (values[0]! > 1e-8) return "regular";
  for (const [i, value] of values.entries()) {
    if (value > SMALL) break;
    if ((values[i + 1] ?? 1) < GAP * Math.max(value, 1e-15)) continue;
    const range = complement(values.slice(0, i + 1).map((_, column) => vectors.getColumn(column)));
    if (range) return range;
  }
  return undefined;
}

/** Gauss–Jordan elimination with full pivoting, in place. Returns each row's pivot column. */
function reduce(rows: number[][]): number[] {
  return rows.map((_, done) => {
    let [row, column] = [done, 0];
    for (let i = done; i < rows.length; i++) {
      for (const [j, value] of rows[i]!.entries()) {
        if (Math.abs(value) > 1.001 * Math.abs(rows[row]![column]!)) [row, column] = [i, j];
      }
    }
    const pivot = rows[row]!.map((value) => value / rows[row]![column]!);
    rows[row] = rows[done]!;
    for (const [i, other] of rows.entries()) {
      rows[i] = i === done ? pivot : other.map((value, j) => value - other[column]! * pivot[j]!);
    }
    return column;
  });
}

/** A basis of what is orthogonal to the vectors, if their echelon form is close to simple fractions. */
function complement(vectors: number[][]): Rational[][] | undefined {
  const pivots = reduce(vectors);
  for (const tolerance of [1e-10, 1e-8, 1e-6, 1e-5, 1e-4, 1e-3]) {
    const exact = vectors.map((vector) => vector.map((value) => nearbyFraction(value, tolerance)));
    // Any number is within 1/q² of some fraction with denominator q, so only a much better fit is evidence.
    const convincing = exact.every((row, i) =>
      row.every((fraction, j) => {
        const error = Math.max(Math.abs(toFloat(fraction) - vectors[i]![j]!), 1e-13);
        return error * Number(fraction.denominator) ** 2 < 0.01;
      }),
    );
    if (!convincing) continue;
    const columns = [...vectors[0]!.keys()];
    return columns
      .filter((free) => !pivots.includes(free))
      .map((free) =>
        columns.map((j) => (j === free ? ONE : (exact[pivots.indexOf(j)]?.[free]!.neg() ?? ZERO))),
      );
  }
  return undefined;
}

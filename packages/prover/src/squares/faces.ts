// Where an inequality is tight, every square must vanish, so its Gram matrix is singular and no rounding
// of it stays semidefinite. This finds the exact subspace that the squares lie in.
import { Rational } from "@gpta/kernel";
import type { Matrix } from "ml-matrix";
import { nearbyFraction, ONE, toFloat, ZERO } from "../arithmetic/numbers.js";
import { wholeRelations } from "./lattice.js";
import { spectrum } from "./semidefinite.js";

/** An eigenvalue may be a zero if it is below this, and this many times below the next. */
const [SMALL, GAP]: [number, number] = [1e-5, 30];

/** The largest matrix, and the assumed errors, for which a lattice is searched. */
const LATTICE_SIZE: number = 16;
const LATTICE_ERRORS: readonly number[] = [1e-8, 1e-6, 1e-4, 1e-3];

/** What may be the null space of a semidefinite matrix, the surest guess first. None if it is regular. */
function nullSpaces(gram: Matrix): number[][][] {
  const { values, vectors } = spectrum(gram);
  if (values[0]! > 1e-8) return [];
  return values.flatMap((value, i) =>
    value < SMALL && (values[i + 1] ?? 1) >= GAP * Math.max(value, 1e-15)
      ? [values.slice(0, i + 1).map((_, column) => vectors.getColumn(column))]
      : [],
  );
}

/**
 * Rational vectors that span the range of a singular matrix, or a space between that and the whole.
 * Undefined if the matrix is regular, or if its null space does not look rational.
 */
export function exactRange(gram: Matrix): Rational[][] | undefined {
  for (const vectors of nullSpaces(gram)) {
    const range = complement(vectors);
    if (range) return range;
  }
  return undefined;
}

/**
 * The rational part of the range of a singular matrix. A rational square that vanishes at an irrational
 * point vanishes at its conjugates too, and so lies in a smaller space than a real one would.
 */
export function rationalPartOfRange(gram: Matrix): Rational[][] | undefined {
  const [vectors] = nullSpaces(gram);
  if (vectors === undefined || gram.rows > LATTICE_SIZE) return undefined;
  const relations = LATTICE_ERRORS.map((error) => wholeRelations(vectors, error)).find(
    ({ length }) => length > 0,
  );
  return (relations ?? []).map((row) => row.map((value) => new Rational(BigInt(value))));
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

/**
 * Simple fractions for all the values, if each has one. The entries of a null vector tend to share their
 * denominators (0.7, 0.49, 0.343), so each that is recognized helps with the rest.
 */
function recognize(values: readonly number[], tolerance: number): Rational[] | undefined {
  const exact: Rational[] = [];
  let open = [...values.keys()];
  for (let shared = 1; open.length > 0; ) {
    const guesses = open.map((i) => ({
      i,
      fraction: nearbyFraction(values[i]! * shared, tolerance * shared),
    }));
    const least = Math.min(...guesses.map(({ fraction }) => Number(fraction.denominator)));
    const simplest = guesses.filter(({ fraction }) => Number(fraction.denominator) === least);
    for (const { i, fraction } of simplest) {
      // Any number is within 1/q² of some fraction with denominator q, so only a much better fit is evidence.
      const error = Math.max(Math.abs(toFloat(fraction) - values[i]! * shared), 1e-13 * shared);
      if (error * least ** 2 > 0.01 || tolerance * shared > 0.01) return undefined;
      exact[i] = fraction.div(new Rational(BigInt(shared)));
    }
    open = open.filter((i) => exact[i] === undefined);
    shared *= least;
  }
  return exact;
}

/** A basis of what is orthogonal to the vectors, if their echelon form is close to simple fractions. */
function complement(vectors: number[][]): Rational[][] | undefined {
  const pivots = reduce(vectors);
  const columns = [...vectors[0]!.keys()];
  for (const tolerance of [1e-12, 1e-10, 1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3]) {
    const exact = vectors.map((vector) => recognize(vector, tolerance));
    if (exact.includes(undefined)) continue;
    const entry = (free: number, j: number): Rational =>
      pivots.includes(j) ? exact[pivots.indexOf(j)]![free]!.neg() : j === free ? ONE : ZERO;
    return columns.filter((free) => !pivots.includes(free)).map((free) => columns.map((j) => entry(free, j)));
  }
  return undefined;
}

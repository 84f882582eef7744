// The inner loops of the semidefinite solver, on typed arrays. A symmetric matrix is packed as its lower
// triangle, row by row, with √2 times each entry off the diagonal, so that inner products carry over.
import { Matrix } from "ml-matrix";
import type { Clock } from "../clock.js";

export function packedLength(size: number): number {
  return (size * (size + 1)) / 2;
}

export function pack(matrix: Matrix, vector: Float64Array, offset: number): void {
  for (let i = 0, at = offset; i < matrix.rows; i++) {
    for (let j = 0; j <= i; j++) vector[at++] = matrix.get(i, j) * (i === j ? 1 : Math.SQRT2);
  }
}

export function unpack(vector: Float64Array, offset: number, size: number): Matrix {
  const matrix = new Matrix(size, size);
  for (let i = 0, at = offset; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      const value = vector[at++]! * (i === j ? 1 : Math.SQRT1_2);
      matrix.set(i, j, value).set(j, i, value);
    }
  }
  return matrix;
}

function dot(left: Float64Array, right: Float64Array): number {
  let [even, odd, i] = [0, 0, 0];
  for (; i + 1 < left.length; i += 2) {
    even += left[i]! * right[i]!;
    odd += left[i + 1]! * right[i + 1]!;
  }
  return even + odd + (i < left.length ? left[i]! * right[i]! : 0);
}

/** Subtracts from the vector, in place, its component along each of some orthonormal vectors. */
export function removeComponents(vector: Float64Array, units: readonly Float64Array[]): Float64Array {
  for (const unit of units) {
    const component = dot(vector, unit);
    if (component !== 0) for (let i = 0; i < vector.length; i++) vector[i]! -= component * unit[i]!;
  }
  return vector;
}

/** Gram–Schmidt, in place. A vector of which no more than `negligible` is left counts as dependent. */
export async function orthonormalize(
  vectors: readonly Float64Array[],
  negligible: number,
  clock: Clock,
): Promise<Float64Array[]> {
  const units: Float64Array[] = [];
  for (const vector of vectors) {
    await clock.tick();
    const before = dot(vector, vector);
    // A second pass repairs what heavy cancellation has spoilt.
    if (dot(removeComponents(vector, units), vector) < 1e-4 * before) removeComponents(vector, units);
    const norm = Math.sqrt(dot(vector, vector));
    if (!(norm > negligible)) continue;
    for (let i = 0; i < vector.length; i++) vector[i]! /= norm;
    units.push(vector);
  }
  return units;
}

/** Replaces the packed matrix A at `offset` of each vector by turnᵀ · A · turn. */
export async function congruence(
  vectors: readonly Float64Array[],
  offset: number,
  turn: Matrix,
  clock: Clock,
): Promise<void> {
  const size = turn.rows;
  const columns = Float64Array.from(turn.transpose().to1DArray());
  const [full, half] = [new Float64Array(size * size), new Float64Array(size * size)];
  function rowProduct(left: Float64Array, i: number, right: Float64Array, j: number): number {
    let sum = 0;
    for (let k = 0; k < size; k++) sum += left[i * size + k]! * right[j * size + k]!;
    return sum;
  }
  function transform(vector: Float64Array): void {
    for (let i = 0, at = offset; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        full[i * size + j] = full[j * size + i] = vector[at++]! * (i === j ? 1 : Math.SQRT1_2);
      }
    }
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) half[i * size + j] = rowProduct(columns, i, full, j);
    }
    for (let i = 0, at = offset; i < size; i++) {
      for (let j = 0; j <= i; j++)
        vector[at++] = rowProduct(half, i, columns, j) * (i === j ? 1 : Math.SQRT2);
    }
  }
  for (const vector of vectors) {
    if (size > 10) await clock.tick();
    transform(vector);
  }
}

// A primal-dual interior-point method (Nesterov–Todd scaling, Mehrotra's corrector) for one question:
// which block-diagonal positive semidefinite matrices lie in a given subspace?
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import type { Clock } from "../clock.js";
import { congruence, orthonormalize, pack, packedLength, removeComponents, unpack } from "./vectors.js";

/** The duality gap, for each dimension, at which double precision has no more to give. */
const FINAL_GAP: number = 1e-13;
/** On the central path the eigenvectors are off by about the gap, and beside it by the root of the gap. */
const CENTRING_STEPS: number = 3;
const MOST_ITERATIONS: number = 60;

/** One block of the iterate: the primal matrix is frame · diag(values) · frameᵀ, and in that frame the dual equals it. */
interface Cone {
  readonly offset: number;
  frame: Matrix;
  values: number[];
}

/** Eigenvalues in rising order, and an eigenvector for each. */
export function spectrum(matrix: Matrix): { values: number[]; vectors: Matrix } {
  if (matrix.rows === 1) return { values: [matrix.get(0, 0)], vectors: Matrix.eye(1) };
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, {
    assumeSymmetric: true,
  });
  return { values: realEigenvalues, vectors: eigenvectorMatrix };
}

/**
 * Blocks of the given sizes, of the highest possible rank and with a mean eigenvalue of 1, whose packed
 * form is orthogonal to every row; undefined if only zero is.
 *
 * It minimizes λ ≥ 0 such that X − λI is in the subspace and X has a fixed trace. The identity is then
 * feasible and central for both this program and its dual, so that every step is a projection.
 */
export async function widestSolution(
  sizes: readonly number[],
  equations: readonly Float64Array[],
  clock: Clock,
): Promise<Matrix[] | undefined> {
  let length = 0;
  const cones = [...sizes, 1].map((size): Cone => {
    length += packedLength(size);
    return { offset: length - packedLength(size), frame: Matrix.eye(size), values: new Array(size).fill(1) };
  });
  const dimension = sizes.reduce((a, b) => a + b, 1);
  const packed = (block: (cone: Cone) => Matrix): Float64Array => {
    const vector = new Float64Array(length);
    for (const cone of cones) pack(block(cone), vector, cone.offset);
    return vector;
  };
  const part = (vector: Float64Array, { offset, values }: Cone): Matrix =>
    unpack(vector, offset, values.length);
  const primal = ({ frame, values }: Cone): Matrix =>
    frame.clone().mulRowVector(values).mmul(frame.transpose());

  const trace = packed(primal).fill(0, -1);
  let rows: Float64Array[] = equations.map((equation) => {
    const row = new Float64Array(length);
    row.set(equation);
    row[length - 1] = -equation.reduce((sum, value, i) => sum + value * trace[i]!, 0);
    return row;
  });
  rows.push(trace);

  /** Splits a change into its primal part, which keeps the equations, and its dual part. */
  function divide(change: Float64Array): [Float64Array, Float64Array] {
    const kept = removeComponents(removeComponents(change.slice(), rows), rows);
    return [kept, change.map((value, i) => value - kept[i]!)];
  }

  /** How far one can go along a change before some block stops being semidefinite. */
  async function reach(change: Float64Array): Promise<number> {
    let lowest = -1e-3;
    for (const cone of cones) {
      await clock.tick();
      const roots = cone.values.map(Math.sqrt);
      lowest = Math.min(
        lowest,
        spectrum(part(change, cone).divRowVector(roots).divColumnVector(roots)).values[0]!,
      );
    }
    return -1 / lowest;
  }

  for (let iteration = 0, centrings = 0; iteration < MOST_ITERATIONS; iteration++) {
    const point = packed(({ values }) => Matrix.diag(values));
    const gap = point.reduce((sum, value) => sum + value * value, 0);
    if (primal(cones.at(-1)!).get(0, 0) > 1.01 * gap + 1e-9) return undefined;
    const finishing = gap < FINAL_GAP * dimension || centrings > 0;
    if (finishing && centrings++ === CENTRING_STEPS) break;
    rows = await orthonormalize(rows, 0, clock);

    const [dx, ds] = divide(point.map((value) => -value));
    const predicted = finishing ? 0 : Math.min(1, await reach(dx), await reach(ds));
    const target = (Math.max(0.02, (1 - predicted) ** 2) * gap) / dimension;
    const changes = divide(
      packed((cone) => {
        const { values } = cone;
        const cross = part(dx, cone).mmul(part(ds, cone));
        const change = Matrix.diag(values.map((value) => target / value - value));
        for (const [i, a] of values.entries()) {
          for (const [j, b] of values.entries()) {
            change.set(i, j, change.get(i, j) - (predicted * (cross.get(i, j) + cross.get(j, i))) / (a + b));
          }
        }
        return change;
      }),
    );
    if (!changes[0].every(Number.isFinite)) return undefined;
    const step = Math.min(1, 0.9 * (await reach(changes[0])), 0.9 * (await reach(changes[1])));
    if (step < 1e-3) break;

    for (const cone of cones) {
      await clock.tick();
      const [x, s] = changes.map((change) => part(change, cone).mul(step).add(Matrix.diag(cone.values)));
      const own = spectrum(x!);
      const root = own.vectors.mulRowVector(own.values.map(Math.sqrt));
      const joint = spectrum(root.transpose().mmul(s!).mmul(root));
      if (!joint.values.every((value) => value > 0)) return undefined;
      cone.values = joint.values.map(Math.sqrt);
      const turn = root.mmul(joint.vectors).divRowVector(cone.values.map(Math.sqrt));
      cone.frame = cone.frame.mmul(turn);
      await congruence(rows, cone.offset, turn, clock);
    }
  }
  return cones.slice(0, -1).map(primal);
}

// The search for squares. A semidefinite program only suggests them; the linear program then picks and weighs.
import { type Polynomial, Rational } from "@gpta/kernel";
import { Matrix } from "ml-matrix";
import { combination, normalized, UNIT } from "../arithmetic/algebra.js";
import type { Sum } from "../cases/derivation.js";
import type { Clock } from "../clock.js";
import { type Ansatz, type Block, hasRepeats, type Multiple } from "../sums/ansatz.js";
import { type Candidate, combine, pairs, singles } from "../sums/combine.js";
import { multiplySketches, Rows, type Sketch, sketch } from "../sums/sketch.js";
import { exactRange, rationalPartOfRange } from "./faces.js";
import { spectrum, widestSolution } from "./semidefinite.js";
import { orthonormalize, packedLength, removeComponents } from "./vectors.js";

/** Squares are rounded to multiples of 1 over these, the coarsest first, since it gives the shortest proof. */
const DENOMINATORS: readonly number[] = [2, 12, 120, 5040, 720720];

/** How many times one attempt may solve a program, each on a smaller face than one before it. */
const MOST_SOLVES: number = 16;

/** Roughly the arithmetic in one step of the semidefinite solver. */
function stepCost(blocks: readonly Block[], equations: number): number {
  const sizes = blocks.map(({ basis }) => basis.length);
  return sizes.reduce((sum, n) => sum + equations * (equations * packedLength(n) + 1.5 * n ** 3) + 3e4, 0);
}

/** `"too large"` if a step of the solver would cost more than `most`. */
export async function sumOfSquares(
  whole: Ansatz,
  most: number,
  clock: Clock,
): Promise<Sum | "too large" | undefined> {
  const first = whole.blocks.filter((block) => !hasRepeats(block));
  if (first.every(({ basis }) => basis.length === 1)) return undefined;
  const affordable = (equations: number): boolean => stepCost(first, equations) <= most;
  let solves = MOST_SOLVES;

  async function search(blocks: readonly Block[]): Promise<Sum | "too large" | undefined> {
    if (blocks.length === 0 || solves-- <= 0) return undefined;
    const equations = await gramEquations(blocks, whole.multiples, affordable, clock);
    if (equations === undefined) return "too large";
    const sizes = blocks.map(({ basis }) => basis.length);
    const grams = await widestSolution(sizes, equations, clock);
    if (grams === undefined) return undefined;

    const exact = grams.map(exactRange);
    const sum = await (exact.some(Boolean)
      ? search(narrowed(blocks, exact))
      : round(whole, blocks, grams, clock));
    if (sum) return sum;
    // Either no null space looked rational, or one only looked so.
    const partial = grams.map((gram, i) => rationalPartOfRange(gram) ?? exact[i]);
    const differs = partial.some((range, i) => range && range.length < (exact[i]?.length ?? sizes[i]!));
    return differs ? search(narrowed(blocks, partial)) : undefined;
  }
  return search(first);
}

/** Each block that has a range gets the combinations of its basis that span it. */
function narrowed(blocks: readonly Block[], ranges: readonly (Rational[][] | undefined)[]): Block[] {
  return blocks.flatMap((block, i) => {
    const basis = ranges[i]?.map((weights) => normalized(combination(weights, block.basis))) ?? block.basis;
    return basis.length > 0 ? [{ ...block, basis }] : [];
  });
}

async function round(
  whole: Ansatz,
  blocks: readonly Block[],
  grams: readonly Matrix[],
  clock: Clock,
): Promise<Sum | undefined> {
  const plain = [
    ...whole.blocks.map((block) => ({ block, square: UNIT })),
    ...singles(blocks),
    ...pairs(blocks),
  ];
  const roots = grams.map(squareRoots);
  for (const denominator of DENOMINATORS) {
    const rounded = blocks.flatMap((block, i) =>
      roots[i]!.map(
        (root): Candidate => ({ block, square: roundedCombination(root, block.basis, denominator) }),
      ),
    );
    const sum = await combine([...plain, ...rounded], whole.multiples, clock);
    if (sum) return sum;
  }
  return undefined;
}

function roundedCombination(
  weights: number[],
  basis: readonly Polynomial[],
  denominator: number,
): Polynomial {
  return combination(
    weights.map((weight) => new Rational(BigInt(Math.round(weight * denominator)))),
    basis,
  );
}

/**
 * The columns of a pivoted Cholesky factor, each with 1 as its largest entry. A margin is taken off the
 * diagonal first, so that the squares of single basis elements and of pairs can make up for rounding.
 */
function squareRoots(gram: Matrix): number[][] {
  const margin = Math.max(0, spectrum(gram).values[0]! / 2);
  const rest = Matrix.eye(gram.rows).mul(-margin).add(gram);
  const roots: number[][] = [];
  while (roots.length < gram.rows - 1) {
    const diagonal = rest.diag();
    const pivot = Math.max(...diagonal);
    if (pivot < 1e-10) break;
    const root = rest.getColumn(diagonal.indexOf(pivot)).map((value) => value / pivot);
    rest.sub(Matrix.columnVector(root).mmul(Matrix.rowVector(root)).mul(pivot));
    roots.push(root);
  }
  return roots;
}

/** Independent equations in the packed Gram matrices which say that multiples can cancel the blocks' sum. */
async function gramEquations(
  blocks: readonly Block[],
  multiples: readonly Multiple[],
  affordable: (equations: number) => boolean,
  clock: Clock,
): Promise<Float64Array[] | undefined> {
  const rows = new Rows();
  const entries: { product: Sketch; factor: number }[] = [];
  for (const { product, basis } of blocks) {
    const sketches = basis.map(sketch);
    const factor = 1 / Math.sqrt([...product.values()].reduce((sum, value) => sum + value * value, 0));
    for (const [i, first] of sketches.entries()) {
      await clock.tick();
      const partial = multiplySketches(product, first);
      for (const [j, second] of sketches.slice(0, i + 1).entries()) {
        entries.push({
          product: multiplySketches(partial, second),
          factor: i === j ? factor : factor * Math.SQRT2,
        });
      }
    }
  }
  for (const { product } of [...entries, ...multiples])
    for (const monomial of product.keys()) rows.of(monomial);
  if (!affordable(Math.max(rows.count - multiples.length, rows.count / 2))) return undefined;

  function dense(product: Sketch, factor: number): Float64Array {
    const column = new Float64Array(rows.count);
    for (const [monomial, value] of product) column[rows.of(monomial)] = factor * value;
    return column;
  }
  const free = await orthonormalize(
    multiples.map(({ product }) => dense(product, 1)),
    1e-9,
    clock,
  );
  const equations = Array.from({ length: rows.count }, () => new Float64Array(entries.length));
  for (const [j, { product, factor }] of entries.entries()) {
    await clock.tick();
    for (const [i, value] of removeComponents(dense(product, factor), free).entries())
      equations[i]![j] = value;
  }
  return orthonormalize(equations, 1e-9, clock);
}

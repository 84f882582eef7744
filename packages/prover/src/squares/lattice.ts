/**
 * Short whole-number vectors that are orthogonal to the given ones, which are known to about `error`.
 * They come from a Lenstra–Lenstra–Lovász reduction of a lattice in which any other vector is long.
 */
export function wholeRelations(vectors: readonly (readonly number[])[], error: number): number[][] {
  const size = vectors[0]!.length;
  const basis = Array.from({ length: size }, (_, i) => [
    ...Array.from({ length: size }, (_, j) => (i === j ? 1 : 0)),
    ...vectors.map((vector) => vector[i]! / error),
  ]);
  const dot = (a: number[], b: number[]): number => a.reduce((sum, value, i) => sum + value * b[i]!, 0);
  const minus = (a: number[], times: number, b: number[]): number[] =>
    a.map((value, i) => value - times * b[i]!);
  const orthogonal: number[][] = [];
  const along = (vector: number[], j: number): number =>
    dot(vector, orthogonal[j]!) / dot(orthogonal[j]!, orthogonal[j]!);

  // Rounding can make the reduction cycle, so its steps are counted.
  for (let k = 0, steps = 0; k < size && steps < 200 * size * size; steps++) {
    for (let j = k - 1; j >= 0; j--) basis[k] = minus(basis[k]!, Math.round(along(basis[k]!, j)), basis[j]!);
    const own = orthogonal
      .slice(0, k)
      .reduce((rest, other, j) => minus(rest, along(rest, j), other), basis[k]!);
    orthogonal[k] = own;
    const previous = orthogonal[k - 1];
    if (!previous || dot(own, own) >= (0.99 - along(basis[k]!, k - 1) ** 2) * dot(previous, previous)) k++;
    else basis.splice(--k, 2, basis[k + 1]!, basis[k]!);
  }

  // A true relation misses by far less than the near misses that any vectors have.
  return basis
    .filter((row) => Math.hypot(...row.slice(size)) < 1e-3 * Math.hypot(...row.slice(0, size)))
    .map((row) => row.slice(0, size));
}

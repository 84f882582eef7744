// A procedure's results spell a prefix code for the outcomes, so no procedure beats the best such code.
// Weights are in rising order, and a cost is Σ weight · length.

export class CodeBounds {
  private readonly merged: Float64Array;
  private packages: Float64Array;
  private nextPackages: Float64Array;

  constructor(mostOutcomes: number) {
    this.merged = new Float64Array(3 * mostOutcomes + 1);
    this.packages = new Float64Array(2 * mostOutcomes + 1);
    this.nextPackages = new Float64Array(2 * mostOutcomes + 1);
  }

  /** The cost of Huffman's code for the first `count` weights. It overwrites the entry after them. */
  huffman(weights: Float64Array, count: number): number {
    const { merged } = this;
    let leaf = 0;
    let node = 0;
    let cost = 0;
    weights[count] = Number.POSITIVE_INFINITY;
    for (let made = 0; made < count - 1; made++) {
      merged[made] = Number.POSITIVE_INFINITY;
      const first = weights[leaf]! <= merged[node]! ? weights[leaf++]! : merged[node++]!;
      const second = weights[leaf]! <= merged[node]! ? weights[leaf++]! : merged[node++]!;
      merged[made] = first + second;
      cost += first + second;
    }
    return cost;
  }

  /**
   * A lower bound for codes in which each outcome has a least length, by Larmore and Hirschberg's package-merge.
   * At their least lengths the words overfill Kraft's sum. Lengthening a word to l costs its weight and frees 2^−l,
   * and the cheapest such coins must add up to the excess. A word that passes `deepest` frees all its room,
   * but for the lightest, which stands for the room that such words must share.
   */
  withLeastLengths(weights: Float64Array, lengths: Uint8Array, count: number, deepest: number): number {
    const { merged } = this;
    let cost = 0;
    let excess = -(1 << deepest);
    let packed = 0;
    for (let i = 0; i < count; i++) {
      cost += weights[i]! * lengths[i]!;
      excess += 1 << (deepest - lengths[i]!);
      if (i > 0) this.packages[packed++] = weights[i]!;
    }
    for (let length = deepest; length > 0 && excess > 0; length--) {
      const { packages, nextPackages } = this;
      let coins = 0;
      let taken = 0;
      for (let i = 0; i < count; i++) {
        if (lengths[i]! >= length) continue;
        while (taken < packed && packages[taken]! < weights[i]!) merged[coins++] = packages[taken++]!;
        merged[coins++] = weights[i]!;
      }
      while (taken < packed) merged[coins++] = packages[taken++]!;
      const spent = excess % 2;
      if (spent) cost += merged[0]!;
      excess = (excess - spent) / 2;
      packed = 0;
      for (let i = spent; i + 1 < coins; i += 2) nextPackages[packed++] = merged[i]! + merged[i + 1]!;
      this.packages = nextPackages;
      this.nextPackages = packages;
    }
    for (let i = 0; i < excess; i++) cost += this.packages[i]!;
    return cost;
  }
}

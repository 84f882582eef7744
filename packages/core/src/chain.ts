// The number of tests as a path through a Markov chain without cycles.
import { Total } from "./rounding.js";

export interface Spread {
  readonly mean: number;
  readonly variance: number;
  readonly worstCase: number;
}

/** One way in which a stage can end. It counts for the worst case even if its chance rounds to 0. */
export type Branch = (chance: number, tests: number, next: number) => void;

/** It starts in state 0, only moves up, and ends on reaching `states`. */
export interface Chain {
  readonly states: number;
  stage(state: number, branch: Branch): void;
}

/** The mean and variance of a mixture. It adds no negative terms, so tiny chances keep their digits. */
export class Mixture {
  weight: number = 0;
  mean: number = 0;
  private squares: number = 0;

  add(weight: number, mean: number, variance: number): this {
    if (weight === 0) return this;
    const share = weight / (this.weight + weight);
    const gap = mean - this.mean;
    this.squares += weight * variance + gap * gap * this.weight * share;
    this.mean += gap * share;
    this.weight += weight;
    return this;
  }

  get variance(): number {
    return this.weight === 0 ? 0 : this.squares / this.weight;
  }
}

/** The spread of the tests of independent chains together. */
export function spreadOf(chains: Iterable<Chain>): Spread {
  const [mean, variance] = [new Total(), new Total()];
  let worstCase = 0;
  // Three entries for each state: the mean, the variance and the worst case from there on.
  let from = new Float64Array(0);
  let mixture = new Mixture();
  let most = 0;
  const branch: Branch = (chance, tests, next) => {
    mixture.add(chance, tests + from[3 * next]!, from[3 * next + 1]!);
    const longest = tests + (from[3 * next + 2]! | 0);
    if (longest > most) most = longest;
  };
  for (const { states, stage } of chains) {
    if (from.length < 3 * (states + 1)) from = new Float64Array(3 * (states + 1));
    from[3 * states] = from[3 * states + 1] = from[3 * states + 2] = 0;
    for (let state = states - 1; state >= 0; state--) {
      mixture = new Mixture();
      most = 0;
      stage(state, branch);
      from[3 * state] = mixture.mean;
      from[3 * state + 1] = mixture.variance;
      from[3 * state + 2] = most;
    }
    mean.add(from[0]!);
    variance.add(from[1]!);
    worstCase += from[2]!;
  }
  return { mean: mean.value, variance: variance.value, worstCase };
}

/** Smaller chances are dropped: arithmetic near underflow is slow. */
const NEGLIGIBLE: number = 1e-280;

/** The chances of `fewest` tests, of one more, and so on. */
interface Band {
  fewest: number;
  chances: Float64Array;
}

/** The distribution of the tests of independent chains together. */
export function distributionOf(chains: Iterable<Chain>): Float64Array {
  let total: Band = { fewest: 0, chances: Float64Array.of(1) };
  for (const chain of chains) total = passThrough(chain, total);
  const distribution = new Float64Array(total.fewest + total.chances.length);
  distribution.set(total.chances, total.fewest);
  return distribution;
}

interface Arrival {
  readonly from: Band;
  readonly chance: number;
  readonly tests: number;
}

function passThrough({ states, stage }: Chain, start: Band): Band {
  const arrivals = new Map<number, Arrival[]>([[0, [{ from: start, chance: 1, tests: 0 }]]]);
  for (let state = 0; state < states; state++) {
    const here = arrivals.get(state);
    if (!here) continue;
    arrivals.delete(state);
    const from = merged(here);
    if (from.chances.length === 0) continue;
    stage(state, (chance, tests, next) => {
      if (!arrivals.has(next)) arrivals.set(next, []);
      arrivals.get(next)!.push({ from, chance, tests });
    });
  }
  return merged(arrivals.get(states)!);
}

function merged(arrivals: readonly Arrival[]): Band {
  let [fewest, beyond] = [Number.POSITIVE_INFINITY, 0];
  for (const { from, tests } of arrivals) {
    fewest = Math.min(fewest, from.fewest + tests);
    beyond = Math.max(beyond, from.fewest + tests + from.chances.length);
  }
  const chances = new Float64Array(beyond - fewest);
  for (const { from, chance, tests } of arrivals) {
    const [source, offset] = [from.chances, from.fewest + tests - fewest];
    for (let i = 0; i < source.length; i++) chances[offset + i]! += chance * source[i]!;
  }
  let [start, end] = [0, chances.length];
  while (start < end && chances[start]! < NEGLIGIBLE) start++;
  while (start < end && chances[end - 1]! < NEGLIGIBLE) end--;
  return { fewest: fewest + start, chances: chances.subarray(start, end) };
}

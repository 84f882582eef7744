// The GPTA's mean and variance on any order, in linear time.
//
// A front unit stays while it meets units that have a smaller p and are defective. What happens to
// it along such a stretch depends on it in one way only: if it is defective, the round that ends
// its stay takes one more test. So a stretch is summed up once, for all the units that may enter it.
import { Mixture, type Spread } from "../../chain.js";
import type { Units } from "../../units.js";
import { worstCaseOfPairs } from "../pair-round.js";

/** The units from one up to the next whose p is no smaller. */
interface Stretch {
  readonly start: number;
  /** The chance that all are defective, so that a front unit passes through. */
  readonly passed: number;
  /** The tests from here to the end of the run, when a good front unit does not pass through. */
  readonly stopped: Mixture;
}

export function pairwiseSpread({ p, compare }: Units, keepOrder: boolean): Spread {
  const n = p.length;
  const mean = new Float64Array(n + 1);
  const variance = new Float64Array(n + 1);
  const ahead: Stretch[] = [];
  for (let front = n - 1; front >= 0; front--) {
    const risk = p[front]!;
    const stopped = new Mixture();
    let passed = 1;
    while (ahead.length > 0 && compare(ahead.at(-1)!.start, front) < 0) {
      const stretch = ahead.pop()!;
      addLater(stopped, stretch.stopped, passed, 2 * (stretch.start - front - 1));
      passed *= stretch.passed;
    }
    const next = keepOrder ? (ahead.at(-1)?.start ?? n) : front + 1;
    const spent = 2 * (next - front - 1);
    const all = new Mixture();
    addLater(all, stopped, 1 - risk, 0);
    addLater(all, stopped, risk, 1);
    if (next === n) all.add(passed, spent + 1, 0);
    else {
      all.add(passed * (1 - risk) * (1 - p[next]!), spent + 1 + mean[next + 1]!, variance[next + 1]!);
      all.add(passed * (1 - risk) * p[next]!, spent + 2 + mean[next + 1]!, variance[next + 1]!);
      all.add(passed * risk, spent + 2 + mean[next]!, variance[next]!);
    }
    mean[front] = all.mean;
    variance[front] = all.variance;
    if (!keepOrder) continue;
    const entered = new Mixture().add(1 - risk, 1 + mean[front + 1]!, variance[front + 1]!);
    addLater(entered, stopped, risk, 2);
    ahead.push({ start: front, passed: risk * passed, stopped: entered });
  }
  return { mean: mean[0]!, variance: variance[0]!, worstCase: worstCaseOfPairs(n) };
}

/** Adds a part that is reached with some chance, after some tests. */
function addLater(mixture: Mixture, part: Mixture, chance: number, tests: number): void {
  mixture.add(chance * part.weight, tests + part.mean, part.variance);
}

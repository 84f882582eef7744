// What Dorfman's procedure and the modified one share: members are retested side by side.
import type { PoolTest } from "./scheme.js";

/**
 * `Scheme.costs` for both. A pool of k beats k single tests only if (k + 1)·q_1⋯q_{k−1} > 1, and
 * joining earlier units lowers the product while k stays at most `end`.
 */
export function memberwiseCosts(
  p: Float64Array,
  start: number,
  end: number,
  costs: Float64Array,
  infersLast: boolean,
): number {
  const hopeless = 1 - 1 / (end + 1);
  const saved = infersLast ? 1 : 0;
  let positive = p[start]!;
  let size = 1;
  while (start + size < end && positive <= hopeless) {
    const onlyLast = (1 - positive) * p[start + size]!;
    positive += onlyLast;
    size++;
    costs[size] = 1 + size * positive - saved * onlyLast;
  }
  return size;
}

/** Queues a test for each of the pool's first `count` members. */
export function queueMembers({ start, end }: PoolTest, count: number, queue: PoolTest[]): void {
  for (let member = start; member < start + count; member++) queue.push({ start, end, member });
}

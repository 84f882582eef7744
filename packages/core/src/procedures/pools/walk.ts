import { span } from "../../cheapest.js";
import type { Ledger, Walk } from "../../run.js";
import type { PoolTest, Scheme } from "./scheme.js";

/** Works on all pools side by side: a round's results make up the queue for the next round. */
export function inRounds(scheme: Scheme, pools: readonly PoolTest[], ledger: Ledger): Walk {
  let round = pools;
  let done = 0;
  let queue: PoolTest[] = [];
  return {
    pending: () => round.length - done,
    pool: (index) => {
      const { start, end, member } = round[done + index]!;
      return member === undefined ? span(start, end) : [member];
    },
    record: (positive) => {
      const { start, end, member } = round[done]!;
      if (member !== undefined) {
        scheme.afterMember({ start, end, member }, positive, ledger, queue);
        ledger.classify(member, positive);
      } else if (!positive) ledger.clear(start, end);
      else if (end - start === 1) ledger.classify(start, true);
      else scheme.retest({ start, end }, queue);
      if (++done === round.length) [round, done, queue] = [queue, 0, []];
    },
  };
}

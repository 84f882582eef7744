import { span } from "../cheapest.js";
import type { Ledger, Walk } from "../run.js";
import { partsOf, type Window } from "./window.js";

interface Test {
  readonly pool: Window;
  /** The positive pool that it is a part of; none in the first round. */
  readonly whole?: Window;
}

/**
 * Tests a tree of pools round by round. A positive pool whose parts are all negative is discordant if tests
 * can err, and impossible if they cannot.
 */
export function walkTree(pools: readonly Window[], testsErr: boolean, ledger: Ledger): Walk {
  let round: readonly Test[] = pools.map((pool) => ({ pool }));
  let done = 0;
  let queue: Test[] = [];
  // The parts of a pool are tested one after another, so only the last pool with a positive part matters.
  let confirmed: Window | undefined;
  return {
    pending: () => round.length - done,
    pool: (index) => span(round[done + index]!.pool.start, round[done + index]!.pool.end),
    record: (positive) => {
      const { pool, whole } = round[done]!;
      if (positive) confirmed = whole;
      if (whole && pool.end === whole.end && confirmed !== whole) {
        if (!testsErr) throw ledger.contradiction(whole.start, whole.end);
        ledger.markDiscordant(whole.start, whole.end);
      }
      if (!positive) ledger.clear(pool.start, pool.end);
      else if (pool.end - pool.start === 1) ledger.classify(pool.start, true);
      else for (const part of partsOf(pool)) queue.push({ pool: part, whole: pool });
      if (++done === round.length) [round, done, queue] = [queue, 0, []];
    },
  };
}

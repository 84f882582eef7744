import { complement, product } from "../arithmetic.js";
import { chanceOfPositive } from "../pool-tree/window.js";
import { dorfman } from "./dorfman.js";
import { memberwiseCosts, queueMembers } from "./pools/members.js";
import { type PoolProcedure, poolProcedure } from "./pools/procedure.js";

export const modifiedDorfman: PoolProcedure<"modified-dorfman"> = poolProcedure(
  "modified-dorfman",
  "Dorfman, but a last member that must be the defective is not tested",
  {
    cost: (ring, q) => {
      const onlyLast = ring.mul(product(ring, q.slice(0, -1)), complement(ring, q.at(-1)!));
      return ring.sub(dorfman.scheme.cost(ring, q), onlyLast);
    },
    costs: (p, start, end, costs) => memberwiseCosts(p, start, end, costs, true),
    scale: 1,
    chain: (p, start, end) => ({
      states: 1,
      stage: (_, branch) => {
        const earlier = chanceOfPositive(p, start, end - 1);
        branch((1 - earlier) * (1 - p[end - 1]!), 1, 1);
        branch((1 - earlier) * p[end - 1]!, end - start, 1);
        branch(earlier, 1 + end - start, 1);
      },
    }),
    // The last member waits for the results of the others.
    mostRounds: () => 3,
    retest: (pool, queue) => queueMembers(pool, pool.end - pool.start - 1, queue),
    afterMember: ({ start, end, member }, positive, ledger, queue) => {
      if (member !== end - 2) return;
      if (positive || ledger.holdsDefective(start, member)) queue.push({ start: end - 1, end });
      else ledger.classify(end - 1, true);
    },
  },
);

import { complement, product } from "../arithmetic.js";
import { errs } from "../assay.js";
import { chanceOfPositive } from "../pool-tree/window.js";
import { hierarchical } from "./hierarchical/index.js";
import { memberwiseCosts, queueMembers } from "./pools/members.js";
import { type PoolProcedure, poolProcedure } from "./pools/procedure.js";

const withoutErrors: PoolProcedure<"dorfman"> = poolProcedure(
  "dorfman",
  "The best cut into pools; every member of a positive pool is tested",
  {
    cost: (ring, q) => ring.add(ring.of(1), ring.mul(ring.of(q.length), complement(ring, product(ring, q)))),
    costs: (p, start, end, costs) => memberwiseCosts(p, start, end, costs, false),
    scale: 1,
    chain: (p, start, end) => ({
      states: 1,
      stage: (_, branch) => {
        const positive = chanceOfPositive(p, start, end);
        branch(1 - positive, 1, 1);
        branch(positive, 1 + end - start, 1);
      },
    }),
    mostRounds: () => 2,
    testsEveryMember: true,
    retest: (pool, queue) => queueMembers(pool, pool.end - pool.start, queue),
    afterMember: ({ start, end, member }, positive, ledger) => {
      if (member === end - 1 && !positive && !ledger.holdsDefective(start, member)) {
        throw ledger.contradiction(start, end);
      }
    },
  },
);

/** With tests that err, it is the hierarchical procedure in two rounds. */
export const dorfman: PoolProcedure<"dorfman"> = {
  ...withoutErrors,
  takesErrors: true,
  cost: (field, q, settings) =>
    (errs(settings.assay) ? hierarchical : withoutErrors).cost(field, q, { ...settings, rounds: 2 }),
  solve: (units, settings) =>
    (errs(settings.assay) ? hierarchical : withoutErrors).solve(units, { ...settings, rounds: 2 }),
};

import { singles } from "../pool-tree/window.js";
import type { Procedure } from "../procedure.js";

export const individual: Procedure<"individual"> = {
  name: "individual",
  description: "One test for each unit",
  takesErrors: true,
  cost: (field, q) => field.of(q.length),
  solve: ({ p: { length: n } }) => ({
    tree: () => singles(0, n),
    rounds: () => ({ worstCase: 1 }),
    spread: () => ({ mean: n, variance: 0, worstCase: n }),
    distribution: () => new Float64Array(n + 1).fill(1, n),
    walk: (ledger) => ({
      pending: () => n - ledger.testsDone,
      pool: (index) => [ledger.testsDone + index],
      record: (positive) => ledger.classify(ledger.testsDone, positive),
    }),
  }),
};

import type { Procedure } from "../procedure.js";

export const individual: Procedure<"individual"> = {
  name: "individual",
  description: "One test for each unit",
  cost: (field, q) => field.of(q.length),
  solve: ({ p: { length: n } }) => ({
    mostRounds: 1,
    spread: () => ({ mean: n, variance: 0, worstCase: n }),
    distribution: () => new Float64Array(n + 1).fill(1, n),
    walk: (ledger) => ({
      pending: () => n - ledger.testsDone,
      pool: (index) => [ledger.testsDone + index],
      record: (positive) => ledger.classify(ledger.testsDone, positive),
    }),
  }),
};

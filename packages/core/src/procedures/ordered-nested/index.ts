import { distributionOf } from "../../chain.js";
import { span } from "../../cheapest.js";
import { lazy } from "../../lazy.js";
import type { Procedure } from "../../procedure.js";
import { type Ledger, oneAtATime, type Steps } from "../../run.js";
import { chainOf, type Decisions, decideInFloats, decisionsOf } from "./decisions.js";
import { kurtzSidi } from "./kurtz-sidi.js";

function* steps({ groups, searches }: Decisions, ledger: Ledger): Steps {
  const search = searches();
  for (let start = 0; start < groups.length; ) {
    let end = start + groups[start]!;
    if (yield span(start, end)) {
      const splits = search(start);
      while (end - start > 1) {
        const middle = start + splits.split(start, end - start);
        if (yield span(start, middle)) end = middle;
        else {
          ledger.clear(start, middle);
          start = middle;
        }
      }
      ledger.classify(start, true);
    } else ledger.clear(start, end);
    start = end;
  }
}

export const orderedNested: Procedure<"ordered-nested"> = {
  name: "ordered-nested",
  description: "The best nested procedure that takes the units in order",
  cost: (field, q, { maxPool }) => kurtzSidi(field, q, maxPool, false).cost,
  solve: ({ p, exactQ }, { maxPool }) => {
    const exact = exactQ && kurtzSidi(lazy, exactQ, maxPool, true);
    const decisions = exact ? decisionsOf(p, exact) : decideInFloats(p, maxPool);
    return {
      exactCost: exact?.cost,
      spread: decisions.spread,
      distribution: () => distributionOf([chainOf(p, decisions.groups, decisions.searches())]),
      walk: (ledger) => oneAtATime(steps(decisions, ledger)),
    };
  },
};

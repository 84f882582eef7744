import { distributionOf } from "../../chain.js";
import { span } from "../../cheapest.js";
import { lazy } from "../../lazy.js";
import type { Procedure } from "../../procedure.js";
import { type Ledger, oneAtATime, type Steps, type Walk } from "../../run.js";
import { chainOf, type Decisions, decideInFloats, decisionsOf } from "./decisions.js";
import { kurtzSidi } from "./kurtz-sidi.js";

function* steps({ groups, searches }: Decisions, ledger: Ledger, beginGroup: (start: number) => void): Steps {
  const search = searches();
  for (let start = 0; start < groups.length; ) {
    beginGroup(start);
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

/**
 * After a group of one, the next group is due whatever the result. So a run of single units shares
 * a round with the group that follows it.
 */
function inRounds(decisions: Decisions, ledger: Ledger): Walk {
  const { groups } = decisions;
  let [first, last] = [0, -1];
  const beginGroup = (start: number): void => {
    first = start;
    last = Math.max(last, start);
    while (groups[last] === 1 && last + 1 < groups.length) last++;
  };
  const walk = oneAtATime(steps(decisions, ledger, beginGroup));
  return {
    pending: () => walk.pending() + last - first,
    pool: (index) =>
      index === 0 ? walk.pool(0) : span(first + index, first + index + groups[first + index]!),
    record: walk.record,
  };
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
      rounds: decisions.rounds,
      distribution: () => distributionOf([chainOf(p, decisions.groups, decisions.searches())]),
      walk: (ledger) => inRounds(decisions, ledger),
    };
  },
};

// Definition 2, on any order. A unit that returns keeps the front, so a state is the front unit
// and the position where the rest of the list starts.
import type { Field } from "../../arithmetic.js";
import { type Chain, distributionOf } from "../../chain.js";
import type { Procedure } from "../../procedure.js";
import { pairCost } from "../../recurrences.js";
import { type Ledger, oneAtATime, type Steps } from "../../run.js";
import type { Units } from "../../units.js";
import { pairBranches, pairRound } from "../pair-round.js";
import { pairwiseSpread } from "./spread.js";

/** On sorted units no front unit stays, and this is (2) as it stands. */
function cost<T>(field: Field<T>, q: readonly T[]): T {
  const n = q.length;
  const t = new Array<T>(n + 1).fill(field.of(0));
  for (let front = n - 1; front >= 0; front--) {
    let next = front + 1;
    while (next < n && field.compare(q[next]!, q[front]!) > 0) next++;
    let rest = next === n ? field.of(1) : pairCost(field, q[front]!, q[next]!, t[next]!, t[next + 1]!);
    while (--next > front) rest = pairCost(field, q[next]!, q[front]!, rest, t[next + 1]!);
    t[front] = rest;
  }
  return t[0]!;
}

function chain({ p, compare }: Units): Chain {
  const n = p.length;
  const states = n * n;
  const state = (front: number, next: number): number => (front === n ? states : (next - 1) * n + front);
  return {
    states,
    stage: (at, branch) => {
      const [front, next] = [at % n, Math.floor(at / n) + 1];
      if (next === n) return branch(1, 1, states);
      const [first, other] = compare(next, front) < 0 ? [next, front] : [front, next];
      pairBranches(p[first]!, p[other]!, state(other, next + 1), state(next + 1, next + 2), branch);
    },
  };
}

function* steps({ p: { length: n }, compare }: Units, ledger: Ledger): Steps {
  let front = 0;
  for (let next = 1; next < n; next++) {
    const [first, other] = compare(next, front) < 0 ? [next, front] : [front, next];
    front = (yield* pairRound(ledger, [front, next], first)) ? other : ++next;
  }
  if (front < n) ledger.classify(front, yield [front]);
}

export const pairwise: Procedure<"pairwise"> = {
  name: "pairwise",
  description: "The GPTA: test the first two units, and the less risky one if they are positive",
  needsPairs: true,
  cost,
  solve: (units, { keepOrder }) => ({
    spread: () => pairwiseSpread(units, keepOrder),
    distribution: () => distributionOf([chain(units)]),
    walk: (ledger) => oneAtATime(steps(units, ledger)),
  }),
};

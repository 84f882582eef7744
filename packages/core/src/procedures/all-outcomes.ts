// Procedures on so few units that their whole decision tree can be gone through.

import { remembered } from "@gpta/support";
import { complement, floats, type Ring } from "../arithmetic.js";
import { type Chain, distributionOf, spreadOf } from "../chain.js";
import type { Rounds, Strategy } from "../procedure.js";
import { Total } from "../rounding.js";
import { Ledger, oneAtATime, type Steps, type Walk } from "../run.js";
import type { Units } from "../units.js";

/** The chance of each outcome. Bit i of an outcome says that the unit at position i is defective. */
export function outcomeChances<T>(ring: Ring<T>, p: readonly T[]): T[] {
  const scaled = (chances: readonly T[], factor: T): T[] => chances.map((chance) => ring.mul(chance, factor));
  return p.reduce(
    (chances, x) => [...scaled(chances, complement(ring, x)), ...scaled(chances, x)],
    [ring.of(1)],
  );
}

/** A point of the decision tree. What follows it is worked out when it is first asked for. */
interface Decision {
  /** Null at the end of a run. */
  readonly pool: readonly number[] | null;
  /** After a negative and after a positive result. */
  branches(): readonly Decision[];
  /** The tests of a round that starts here: this one, and those after it that are due whatever the results. */
  round(): readonly (readonly number[])[];
}

function decisionAfter(begin: () => Steps, results: readonly boolean[]): Decision {
  const walk = oneAtATime(begin());
  for (const positive of results) walk.record(positive);
  const decision: Decision = {
    pool: walk.pending() > 0 ? walk.pool(0) : null,
    branches: remembered(() => [false, true].map((positive) => decisionAfter(begin, [...results, positive]))),
    round: remembered(() => {
      const pools: (readonly number[])[] = [];
      for (let level = [decision]; ; level = level.flatMap((each) => each.branches())) {
        const { pool } = level[0]!;
        if (!pool || level.some((other) => String(other.pool) !== String(pool))) return pools;
        pools.push(pool);
      }
    }),
  };
  return decision;
}

function inRounds(first: Decision, steps: Steps): Walk {
  const walk = oneAtATime(steps);
  let [now, roundStart, done] = [first, first, 0];
  return {
    pending: () => roundStart.round().length - done,
    pool: (index) => roundStart.round()[done + index]!,
    record: (positive) => {
      walk.record(positive);
      now = now.branches()[Number(positive)]!;
      if (++done === roundStart.round().length) [roundStart, done] = [now, 0];
    },
  };
}

function runOn(first: Decision, outcome: number): { tests: number; rounds: number } {
  let [tests, rounds] = [0, 0];
  for (let now = first; now.pool; rounds++) {
    for (const pool of now.round()) {
      now = now.branches()[Number(pool.some((position) => (outcome >> position) & 1))]!;
      tests++;
    }
  }
  return { tests, rounds };
}

/** The strategy of a procedure, found by running it on every outcome. Both results of each test must be possible. */
export function byAllOutcomes({ p, order }: Units, steps: (ledger: Ledger) => Steps): Strategy {
  const first = decisionAfter(() => steps(new Ledger(order)), []);
  const runs = remembered(() =>
    outcomeChances(floats, [...p]).map((chance, outcome) => ({ chance, ...runOn(first, outcome) })),
  );
  const chain: Chain = {
    states: 1,
    stage: (_, branch) => {
      for (const { chance, tests } of runs()) branch(chance, tests, 1);
    },
  };
  const rounds = (): Rounds | undefined => {
    if (runs().every((run) => run.rounds === run.tests)) return undefined;
    // Counted from the first round, so that a plan of one round has exactly one.
    const later = new Total();
    for (const run of runs()) later.add(run.chance * (run.rounds - 1));
    return { expected: 1 + later.value, worstCase: Math.max(...runs().map((run) => run.rounds)) };
  };
  return {
    rounds,
    spread: () => spreadOf([chain]),
    distribution: () => distributionOf([chain]),
    walk: (ledger) => inRounds(first, steps(ledger)),
  };
}

import { complement, floats, type Ring } from "../arithmetic.js";
import { type Chain, distributionOf, spreadOf } from "../chain.js";
import { once } from "../once.js";
import type { Strategy } from "../procedure.js";
import { Ledger, oneAtATime, type Steps } from "../run.js";
import type { Units } from "../units.js";

/** The chance of each outcome. Bit i of an outcome says that the unit at position i is defective. */
export function outcomeChances<T>(ring: Ring<T>, p: readonly T[]): T[] {
  const scaled = (chances: readonly T[], factor: T): T[] => chances.map((chance) => ring.mul(chance, factor));
  return p.reduce(
    (chances, x) => [...scaled(chances, complement(ring, x)), ...scaled(chances, x)],
    [ring.of(1)],
  );
}

/** The strategy of a procedure on so few units that it can be run on every outcome. */
export function byAllOutcomes({ p, order }: Units, steps: (ledger: Ledger) => Steps): Strategy {
  const testsOn = (outcome: number): number => {
    const walk = oneAtATime(steps(new Ledger(order)));
    let tests = 0;
    for (; walk.pending() > 0; tests++)
      walk.record(walk.pool(0).some((position) => (outcome >> position) & 1));
    return tests;
  };
  const ends = once(() =>
    outcomeChances(floats, [...p]).map((chance, outcome) => ({ chance, tests: testsOn(outcome) })),
  );
  const chain: Chain = {
    states: 1,
    stage: (_, branch) => {
      for (const { chance, tests } of ends()) branch(chance, tests, 1);
    },
  };
  return {
    spread: () => spreadOf([chain]),
    distribution: () => distributionOf([chain]),
    walk: (ledger) => oneAtATime(steps(ledger)),
  };
}

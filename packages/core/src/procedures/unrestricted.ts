// A state is the set of outcomes that the results so far leave possible. Bit i of an outcome says
// that unit i is defective, and five units have 32 outcomes, so a state fits in one 32-bit word.
import { complement, type Field, floats } from "../arithmetic.js";
import { type Choice, cheapest, span } from "../cheapest.js";
import { lazy } from "../lazy.js";
import type { Procedure } from "../procedure.js";
import type { Ledger, Steps } from "../run.js";
import { byAllOutcomes, outcomeChances } from "./all-outcomes.js";

/** A test whose result is not known beforehand, and the indices of the states that it leads to. */
interface Move {
  readonly pool: readonly number[];
  readonly negative: number;
  readonly positive: number;
}

interface State {
  readonly outcomes: number;
  readonly moves: readonly Move[];
}

/** The states do not depend on the probabilities, so they are listed once for each size and cap. */
const STATES: Map<string, readonly State[]> = new Map();

/** The outcomes in which the pool is negative. */
function negativeOn(n: number, pool: readonly number[]): number {
  const clean = span(0, 2 ** n).filter((outcome) => pool.every((unit) => !((outcome >> unit) & 1)));
  return clean.reduce((set, outcome) => set | (1 << outcome), 0);
}

/** Every state that tests can reach, each after those that it leads to. The first state of a run is last. */
function listStates(n: number, maxPool: number): State[] {
  const tests = span(1, 2 ** n)
    .map((bits) => span(0, n).filter((unit) => (bits >> unit) & 1))
    .filter((pool) => pool.length <= maxPool)
    .map((pool) => ({ pool, clean: negativeOn(n, pool) }));
  const states: State[] = [];
  const indices = new Map<number, number>();
  const indexOf = (outcomes: number): number => {
    const known = indices.get(outcomes);
    if (known !== undefined) return known;
    const moves: Move[] = [];
    for (const { pool, clean } of tests) {
      if ((outcomes & clean) === 0 || (outcomes & ~clean) === 0) continue;
      const negative = indexOf(outcomes & clean);
      // A pool with a unit that is known to be good repeats an earlier one without it.
      if (moves.some((move) => move.negative === negative)) continue;
      moves.push({ pool, negative, positive: indexOf(outcomes & ~clean) });
    }
    indices.set(outcomes, states.length);
    return states.push({ outcomes, moves }) - 1;
  };
  indexOf(negativeOn(n, []));
  return states;
}

function statesFor(n: number, maxPool: number): readonly State[] {
  const key = `${n} ${Math.min(n, maxPool)}`;
  if (!STATES.has(key)) STATES.set(key, listStates(n, maxPool));
  return STATES.get(key)!;
}

/** For each state, the best move and the tests from there on, counted only on its own outcomes. */
function bestMoves<T>(field: Field<T>, q: readonly T[], states: readonly State[]): Choice<T, Move | null>[] {
  const { add, of } = field;
  const ofOutcome = outcomeChances(
    field,
    q.map((x) => complement(field, x)),
  );
  const chances: T[] = [];
  const best: Choice<T, Move | null>[] = [];
  const after = (move: Move): T => add(best[move.negative]!.cost, best[move.positive]!.cost);
  for (const { outcomes, moves } of states) {
    if (moves.length === 0) {
      chances.push(ofOutcome[31 - Math.clz32(outcomes)]!);
      best.push({ option: null, cost: of(0) });
      continue;
    }
    const { option, cost } = cheapest(field, moves, after);
    const chance = add(chances[option.negative]!, chances[option.positive]!);
    chances.push(chance);
    best.push({ option, cost: add(chance, cost) });
  }
  return best;
}

export const unrestricted: Procedure<"unrestricted"> = {
  name: "unrestricted",
  description: "The best of all procedures",
  largestSize: 5,
  choosesOrder: true,
  cost: (field, q, { maxPool }) => bestMoves(field, q, statesFor(q.length, maxPool)).at(-1)!.cost,
  solve: (units, { maxPool }) => {
    const { p, exactQ } = units;
    const states = statesFor(p.length, maxPool);
    const exact = exactQ && bestMoves(lazy, exactQ, states);
    const best =
      exact ??
      bestMoves(
        floats,
        Array.from(p, (x) => 1 - x),
        states,
      );
    const goodOn = span(0, p.length).map((unit) => negativeOn(p.length, [unit]));
    function* steps(ledger: Ledger): Steps {
      for (let move = best.at(-1)!.option; move; ) {
        const state: number = (yield move.pool) ? move.positive : move.negative;
        const { outcomes } = states[state]!;
        goodOn.forEach((good, unit) => {
          if ((outcomes & good) === 0) ledger.classify(unit, true);
          if ((outcomes & ~good) === 0) ledger.classify(unit, false);
        });
        move = best[state]!.option;
      }
    }
    return { ...byAllOutcomes(units, steps), exactCost: exact?.at(-1)?.cost };
  },
};

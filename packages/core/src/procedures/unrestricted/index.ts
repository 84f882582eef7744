import { withCommas } from "@gpta/support";
import { type Field, floats } from "../../arithmetic.js";
import { PlanError } from "../../errors.js";
import { lazy } from "../../lazy.js";
import type { Procedure, Settings } from "../../procedure.js";
import { inRange } from "../../range.js";
import { approximate } from "../../rounding.js";
import type { Ledger, Steps } from "../../run.js";
import { byAllOutcomes } from "../all-outcomes.js";
import { nested } from "../nested/index.js";
import { type Best, bestPools } from "./best-pools.js";
import { after, type Knowledge, membersOf } from "./knowledge.js";

/** The most units. In range the bounds are tight, and equal risks share their states. */
const LARGEST = { anyRisks: 7, equalOrInRange: 8, equalAndInRange: 15 } as const;
/** The most work, in looks at one outcome: about eight seconds, or two. It is counted, so every machine refuses the same lists. */
const MOST_WORK = { alone: 500_000_000, hurried: 120_000_000 } as const;
/** This many units have so few states that their search is never given up. */
const ALWAYS_FITS: number = 5;

function tooManyUnits(n: number): PlanError {
  const { anyRisks, equalOrInRange, equalAndInRange } = LARGEST;
  return new PlanError(
    `unrestricted takes at most ${anyRisks} units; ${equalOrInRange} if their risks are equal or all in the range from 0.293 to 0.381; and ${equalAndInRange} if both. There are ${withCommas(n)}.`,
    {
      kind: "too-many-units",
      alternatives: n <= nested.largestSize! ? ["ordered-nested", "nested"] : ["ordered-nested"],
    },
  );
}

function longSearch(n: number, hurried: boolean): PlanError {
  const message = hurried
    ? "The search for the best of all procedures takes too long for a comparison."
    : `The search for the best of all procedures takes too long for these ${n} units. Any ${ALWAYS_FITS} units fit. More can be too slow if their risks are tiny, or low with a limit on the pools.`;
  const fallback = n <= nested.largestSize! ? "nested" : "ordered-nested";
  return new PlanError(message, { kind: "long-search", alternatives: [hurried ? "unrestricted" : fallback] });
}

function largestSizeFor<T>(field: Field<T>, q: readonly T[]): number {
  const equal = field.compare(q[0]!, q.at(-1)!) === 0;
  const ranged = [q[0]!, q.at(-1)!].every((x) => inRange(floats, 1 - approximate(field, x)));
  if (equal && ranged) return LARGEST.equalAndInRange;
  return equal || ranged ? LARGEST.equalOrInRange : LARGEST.anyRisks;
}

function firstState(n: number): Knowledge {
  return { open: 2 ** n - 1, positives: [] };
}

/** Solves the first state, within the limits. Later states are never refused, so a run always ends. */
function solved<T>(
  field: Field<T>,
  q: readonly T[],
  { maxPool, hurried }: Settings,
): (state: Knowledge) => Best<T> {
  if (q.length > largestSizeFor(field, q)) throw tooManyUnits(q.length);
  const most = hurried ? MOST_WORK.hurried : MOST_WORK.alone;
  let workLeft = q.length > ALWAYS_FITS ? most : Number.POSITIVE_INFINITY;
  const best = bestPools(field, q, maxPool, (work) => {
    workLeft -= work;
    if (workLeft < 0) throw longSearch(q.length, Boolean(hurried));
  });
  best(firstState(q.length));
  workLeft = Number.POSITIVE_INFINITY;
  return best;
}

function* steps(n: number, best: (state: Knowledge) => Best<unknown>, ledger: Ledger): Steps {
  for (let state = firstState(n); state.open > 0; ) {
    const { pool } = best(state);
    const { next, good, defective } = after(state, pool, yield membersOf(pool));
    for (const position of membersOf(good)) ledger.classify(position, false);
    for (const position of membersOf(defective)) ledger.classify(position, true);
    state = next;
  }
}

export const unrestricted: Procedure<"unrestricted"> = {
  name: "unrestricted",
  description: "The best of all procedures",
  largestSize: LARGEST.anyRisks,
  checksOwnSize: true,
  choosesOrder: true,
  cost: (field, q, settings) => solved(field, q, settings)(firstState(q.length)).cost,
  solve: (units, settings) => {
    const { p, exactQ } = units;
    const n = p.length;
    if (n > LARGEST.equalAndInRange) throw tooManyUnits(n);
    const exact = exactQ && solved(lazy, exactQ, settings);
    const best =
      exact ??
      solved(
        floats,
        Array.from(p, (x) => 1 - x),
        settings,
      );
    return {
      ...byAllOutcomes(units, (ledger) => steps(n, best, ledger)),
      exactCost: exact?.(firstState(n)).cost,
    };
  },
};

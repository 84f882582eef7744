// The planner's work. The units and their plans stay in the worker; the page gets only what it shows.
import {
  compareProcedures,
  InputError,
  type Plan,
  type PlanOptions,
  type ProcedureName,
  plan,
  procedures,
  type Run,
} from "@gpta/core";
import { readUnits, recordOutcomes, type Units, worksheetPieces } from "@gpta/units";
import type { Input, Result, RunSoFar } from "../session.js";

/** One procedure in the comparison. */
export interface Offer {
  readonly procedure: ProcedureName;
  readonly description: string;
  readonly expectedTests: number;
  readonly deviation: number;
  readonly worstCase: number;
  readonly rounds: ReturnType<Plan["rounds"]>;
}

export interface Offers {
  readonly n: number;
  readonly notes: readonly string[];
  readonly offers: readonly Offer[];
  readonly leftOut: readonly { readonly procedure: ProcedureName; readonly reason: string }[];
  readonly entropyBound: number;
  readonly inRange: boolean;
}

/** The start of a list that may be long. */
export interface Some<T> {
  readonly first: readonly T[];
  readonly count: number;
}

export interface Progress {
  readonly n: number;
  readonly expectedTests: number;
  /** The ids in each pool of this round that has no result yet. There is none when the run is over. */
  readonly batch: Some<readonly string[]>;
  readonly good: Some<string>;
  readonly defective: Some<string>;
}

const MOST_POOLS_SHOWN: number = 25;
const MOST_IDS_SHOWN: number = 200;

let loaded: { units: Units; options: PlanOptions; plans: Map<ProcedureName, Plan> };

/** Reads the units that the other jobs work on. */
export async function load({
  name,
  content,
  column,
  idColumn,
  sheet,
  maxPool,
  keepOrder,
}: Input): Promise<void> {
  const given = (field: string): string | undefined => field.trim() || undefined;
  if (!/^(0*[1-9]\d*)?$/.test(maxPool.trim())) {
    throw new InputError(
      `The largest pool (--max-pool) is "${maxPool}". Give a whole number from 1, or leave it empty.`,
    );
  }
  const units = await readUnits(content, {
    name,
    column: given(column),
    idColumn: given(idColumn),
    sheet: given(sheet),
  });
  loaded = {
    units,
    options: { keepOrder, maxPool: given(maxPool) ? Number(maxPool) : undefined },
    plans: new Map(),
  };
}

export function compare(): Offers {
  const { units, options } = loaded;
  const { plans, ...rest } = compareProcedures(units.p, options);
  loaded.plans = new Map(plans.map((each) => [each.procedure, each]));
  const offers = plans.map((each) => ({
    procedure: each.procedure,
    description: procedures.find(({ name }) => name === each.procedure)!.description,
    expectedTests: each.expectedTests,
    deviation: Math.sqrt(each.spread().variance),
    worstCase: each.spread().worstCase,
    rounds: each.rounds(),
  }));
  return { n: units.ids.length, notes: units.notes, offers, ...rest };
}

/** Refuses a result that was given for another pool, as after an update that plans differently. */
function checkPool(run: Run, { pool }: Result): void {
  const due = run.next()?.map((unit) => loaded.units.ids[unit]);
  if (JSON.stringify(due) === JSON.stringify(pool)) return;
  throw new InputError(
    `Test ${run.testsDone + 1} was made on another pool than the one that this page plans. ` +
      "Finish the run in the version of the page that began it, or note the results below and end the run.",
  );
}

function replayed({ procedure, results }: RunSoFar): { planned: Plan; run: Run } {
  const { units, options, plans } = loaded;
  const planned = plans.get(procedure) ?? plan(procedure, units.p, options);
  plans.set(procedure, planned);
  const run = planned.start();
  for (const result of results) {
    checkPool(run, result);
    recordOutcomes(run, [result.positive], units, "Not recorded");
  }
  return { planned, run };
}

export function progress(soFar: RunSoFar): Progress {
  const { ids } = loaded.units;
  const { planned, run } = replayed(soFar);
  const batch = run.batch();
  const known = (state: string): Some<string> => {
    const found = ids.filter((_, unit) => run.state(unit) === state);
    return { first: found.slice(0, MOST_IDS_SHOWN), count: found.length };
  };
  return {
    n: ids.length,
    expectedTests: planned.expectedTests,
    batch: {
      first: batch.slice(0, MOST_POOLS_SHOWN).map((pool) => pool.map((unit) => ids[unit]!)),
      count: batch.length,
    },
    good: known("good"),
    defective: known("defective"),
  };
}

/** The worksheet, as the command writes it. */
export function sheet(soFar: RunSoFar): Blob {
  const { planned, run } = replayed(soFar);
  return new Blob([...worksheetPieces(loaded.units, planned, run)], { type: "text/csv" });
}

import { type Chain, distributionOf, spreadOf } from "../../chain.js";
import { span } from "../../cheapest.js";
import { lazy } from "../../lazy.js";
import { checkPoolSize } from "../../limits.js";
import type { ProcedureName } from "../../model.js";
import type { Procedure, Settings, Strategy } from "../../procedure.js";
import type { Units } from "../../units.js";
import { bestCut } from "./cut.js";
import { cutInFloats } from "./cut-in-floats.js";
import type { PoolTest, Scheme } from "./scheme.js";
import { inRounds } from "./walk.js";

export interface PoolProcedure<Name extends ProcedureName> extends Procedure<Name> {
  readonly scheme: Scheme;
}

/** The procedure that cuts the list into the best consecutive pools for a scheme. */
export function poolProcedure<Name extends ProcedureName>(
  name: Name,
  description: string,
  scheme: Scheme,
): PoolProcedure<Name> {
  return {
    name,
    description,
    scheme,
    takesPoolSize: true,
    cost: (field, q, settings) => bestCut(field, scheme, q, settings).cost,
    solve: (units, settings) => solve(scheme, units, settings),
  };
}

const ONE_TEST: Chain = { states: 1, stage: (_, branch) => branch(1, 1, 1) };

function solve(scheme: Scheme, units: Units, settings: Settings): Strategy {
  const n = units.p.length;
  const rounded = settings.fixed ? null : cutInFloats(scheme, units.p, settings);
  const exact = units.exactQ && bestCut(lazy, scheme, units.exactQ, settings, rounded?.shortlist);
  const sizeAt = (start: number): number => (exact ?? rounded)?.sizes[start] ?? settings.fixed!.sizeAt(start);
  const pools: PoolTest[] = [];
  let largest = 1;
  for (let start = 0; start < n; start += sizeAt(start)) {
    pools.push({ start, end: start + sizeAt(start) });
    largest = Math.max(largest, sizeAt(start));
  }
  checkPoolSize(largest);
  const { order, p } = settings.keepOrder ? units : arranged(scheme, units, pools);
  function* chains(): Generator<Chain> {
    for (const { start, end } of pools) yield end - start > 1 ? scheme.chain(p, start, end) : ONE_TEST;
  }
  return {
    order,
    exactCost: exact?.cost,
    tree: scheme.testsEveryMember ? () => pools : undefined,
    rounds: () => ({ worstCase: largest > 1 ? scheme.mostRounds(largest) : 1 }),
    spread: () => spreadOf(chains()),
    distribution: () => distributionOf(chains()),
    walk: (ledger) => inRounds(scheme, pools, ledger),
  };
}

function arranged({ arrange }: Scheme, units: Units, pools: readonly PoolTest[]): Pick<Units, "order" | "p"> {
  if (!arrange) return units;
  const [order, p] = [units.order.slice(), units.p.slice()];
  for (const { start, end } of pools) {
    arrange(span(start, end)).forEach((position, i) => {
      order[start + i] = units.order[position]!;
      p[start + i] = units.p[position]!;
    });
  }
  return { order, p };
}

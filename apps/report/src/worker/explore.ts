// The GPTA beside a rival, on a few units.
import {
  cost,
  floats,
  fractions,
  InputError,
  inRange,
  nothingBeatsPairs,
  type Plan,
  plan,
  ungarCutoff,
} from "@gpta/core";
import { bestFixedOrder, type DecisionTree, treeOf } from "@gpta/enumerate";
import { readRiskList } from "@gpta/units";
import { MOST_EXPLORED } from "../limits.js";
import { exactly } from "../words.js";

export interface Question {
  /** The probabilities, as typed. */
  readonly list: string;
  /** The order in which the GPTA takes the units. */
  readonly order: "sorted" | "best";
  readonly rival: "ordered-nested" | "nested" | "two-ended";
}

/** A procedure, written out. */
export interface Contender {
  readonly cost: number;
  readonly exact: string;
  readonly distribution: readonly number[];
  readonly tree: DecisionTree;
}

/** The costs on `n` units that share one p. */
export interface Curves {
  readonly n: number;
  readonly range: readonly [number, number];
  readonly points: readonly { readonly p: number; readonly gpta: number; readonly best: number }[];
}

export interface Exploration {
  readonly question: Question;
  /** Each probability as exact text, and as a float. */
  readonly risks: readonly string[];
  readonly p: readonly number[];
  readonly inRange: readonly boolean[];
  readonly nothingBeatsPairs: boolean;
  readonly order: readonly number[];
  readonly gpta: Contender;
  readonly rival: Contender;
  /** The GPTA's cost less the rival's. It is zero only if they are exactly equal. */
  readonly gap: { readonly exact: string; readonly value: number };
  readonly curves: Curves;
}

const RANGE: readonly [number, number] = [1 - Math.SQRT1_2, ungarCutoff];

function curves(units: number): Curves {
  // Below the range it takes three units to beat pairs.
  const n = Math.max(units, 3);
  const grid = Array.from({ length: 141 }, (_, i) => 0.15 + i / 400);
  const points = [...grid, ...RANGE]
    .sort((a, b) => a - b)
    .map((p) => {
      const equal = new Array<number>(n).fill(p);
      return { p, gpta: cost(floats, "pairwise", equal), best: cost(floats, "ordered-nested", equal) };
    });
  return { n, range: RANGE, points };
}

/** `units[i]` is the reader's number, less one, for the plan's unit i. */
function contender(planned: Plan, units: readonly number[]): Contender {
  return {
    cost: planned.expectedTests,
    exact: planned.exact().toFraction(),
    distribution: [...planned.distribution()!],
    tree: treeOf(planned, units),
  };
}

export function explore(question: Question): Exploration {
  const read = readRiskList(question.list, "Probabilities").p;
  const units = [...read.floats.keys()];
  if (units.length > MOST_EXPLORED) {
    throw new InputError(
      `The explorer draws up to ${MOST_EXPLORED} units, and there are ${units.length}. For more, use the planner below.`,
    );
  }
  const p = units.map((unit) => read.exact(unit));
  const order =
    question.order === "best"
      ? bestFixedOrder(fractions, p).order
      : units.toSorted((a, b) => p[a]!.compare(p[b]!));
  const gpta = plan(
    "pairwise",
    order.map((unit) => p[unit]!),
    { keepOrder: true },
  );
  const rival = plan(question.rival, p);
  const gap = gpta.exact().sub(rival.exact());
  return {
    question,
    risks: p.map((each) => exactly(each.toFraction())),
    p: [...read.floats],
    inRange: p.map((each) => inRange(fractions, each)),
    nothingBeatsPairs: nothingBeatsPairs(p),
    order,
    gpta: contender(gpta, order),
    rival: contender(rival, units),
    gap: { exact: gap.toFraction(), value: gap.valueOf() },
    curves: curves(units.length),
  };
}

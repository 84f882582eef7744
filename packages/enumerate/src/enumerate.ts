import { type Fraction, InputError, type Probabilities, plan, probabilities } from "@gpta/core";
import { MAX_ALL, orderedProcedures } from "./all.js";
import { type Census, firstRoundCensus, MAX_FIRST_ROUND } from "./first-round.js";
import { refuseAbove } from "./search-tools.js";
import { treeCost, treeOf } from "./tree.js";
import { type WholeNumbers, wholeNumbers } from "./whole-numbers.js";

/** What `enumerate` may be told besides the risks. */
export interface EnumerateOptions {
  /** Take the units as given, not by rising p. */
  readonly keepOrder?: boolean;
  /** By default `all` for up to 5 units, and `first-round` for up to 14. */
  readonly method?: "all" | "first-round";
}

/** The ordered nested procedures for some units, beside the GPTA. Every figure is exact. */
export interface Enumeration {
  readonly n: number;
  readonly method: "all" | "first-round";
  /** How many whole procedures there are, under either method. */
  readonly procedures: bigint;
  /** How many of them cost `best`. */
  readonly optimalCount: bigint;
  readonly best: Fraction;
  /** The next higher cost; null if there is none, or the method is not `all`. */
  readonly runnerUp: Fraction | null;
  /** The GPTA's cost, from running it on every outcome. On unsorted units it can be below `best`. */
  readonly gpta: Fraction;
  /** No ordered nested procedure is cheaper than the GPTA. */
  readonly gptaIsOptimal: boolean;
}

/** Goes through the ordered nested procedures for these probabilities of being defective. */
export function enumerate(
  p: Probabilities | readonly (number | string | Fraction)[],
  { keepOrder = false, method: chosen }: EnumerateOptions = {},
): Enumeration {
  const units = "floats" in p ? p : probabilities(p);
  const n = units.floats.length;
  if (n === 0) throw new InputError("There are no units. Give at least one probability.");
  refuseAbove(MAX_FIRST_ROUND, n, "Enumeration");
  const method = chosen ?? (n <= MAX_ALL ? "all" : "first-round");
  const ordered = Array.from({ length: n }, (_, unit) => units.exact(unit));
  if (!keepOrder) ordered.sort((a, b) => a.compare(b));

  const numbers = wholeNumbers(ordered);
  const { best, runnerUp, procedures, optimalCount } =
    method === "all" ? fullCensus(numbers) : { ...firstRoundCensus(numbers), runnerUp: null };
  const gpta = treeCost(
    numbers.field,
    numbers.q,
    treeOf(plan("pairwise", ordered, { keepOrder: true }), [...ordered.keys()]),
  );
  return {
    n,
    method,
    procedures,
    optimalCount,
    best: numbers.fraction(best),
    runnerUp: runnerUp === null ? null : numbers.fraction(runnerUp),
    gpta: numbers.fraction(gpta),
    gptaIsOptimal: gpta <= best,
  };
}

function fullCensus({ field, q }: WholeNumbers): Census & { runnerUp: bigint | null } {
  let best: bigint | null = null;
  let runnerUp: bigint | null = null;
  let [optimalCount, procedures] = [0n, 0n];
  for (const { cost } of orderedProcedures(field, q)) {
    procedures++;
    if (best === null || cost < best) [best, runnerUp, optimalCount] = [cost, best, 0n];
    if (cost === best) optimalCount++;
    else if (runnerUp === null || cost < runnerUp) runnerUp = cost;
  }
  return { best: best!, runnerUp, optimalCount, procedures };
}

// Procedures with no restriction. What is known is the set of outcomes that are still possible, as bits.
import { complement, type Field, product, sum } from "@gpta/core";
import { remembered } from "@gpta/support";
import { least, refuseAbove, setOf, subsetsOf, unitsOf } from "./search-tools.js";
import type { DecisionTree } from "./tree.js";

const MAX_UNRESTRICTED: number = 5;
const MAX_LISTED: number = 2;

interface Test {
  readonly pool: number;
  readonly positive: number;
  readonly negative: number;
}

/** The set of all outcomes, and the tests whose result cannot be inferred from what is known. */
function knowledge(n: number): { everything: number; tests(possible: number): Test[] } {
  const outcomes = [...new Array(2 ** n).keys()];
  const pools = subsetsOf(2 ** n - 1).map((pool) => ({ pool, hit: setOf(outcomes.filter((x) => x & pool)) }));
  return {
    everything: setOf(outcomes),
    tests: (possible) =>
      pools
        .map(({ pool, hit }) => ({ pool, positive: possible & hit, negative: possible & ~hit }))
        .filter(({ positive, negative }) => positive !== 0 && negative !== 0),
  };
}

/** The least expected tests from what is known at the start, counting only its outcomes, until `done`. */
function leastTests<T>(
  field: Field<T>,
  p: readonly T[],
  ruledOut: number,
  done: (outcomes: number[]) => boolean,
): T {
  refuseAbove(MAX_UNRESTRICTED, p.length, "The search over all procedures", "nested");
  const { everything, tests } = knowledge(p.length);
  const chance = remembered((outcome: number) =>
    product(
      field,
      p.map((x, unit) => (outcome & (1 << unit) ? x : complement(field, x))),
    ),
  );
  const best: (possible: number) => T = remembered((possible) => {
    const outcomes = unitsOf(possible);
    if (done(outcomes)) return field.of(0);
    const choices = tests(possible).map(({ positive, negative }) =>
      field.add(best(positive), best(negative)),
    );
    return field.add(
      sum(
        field,
        outcomes.map((outcome) => chance(outcome)),
      ),
      least(field, choices),
    );
  });
  return best(everything & ~ruledOut);
}

/** The least cost of any procedure at all. */
export function bestOfAll<T>(field: Field<T>, p: readonly T[]): T {
  return leastTests(field, p, 0, (outcomes) => outcomes.length === 1);
}

/**
 * The least cost of isolating one defective in a positive group, with any subsets allowed. It counts
 * only the outcomes that hold a defective: divide by their chance for the conditional cost.
 */
export function bestIsolation<T>(field: Field<T>, p: readonly T[]): T {
  return leastTests(field, p, 1, (outcomes) => outcomes.reduce((a, b) => a & b) !== 0);
}

/** Every procedure at all for one or two units, lazily, as its tests alone. */
export function allProcedures(n: number): Iterable<DecisionTree> {
  refuseAbove(MAX_LISTED, n, "Listing every procedure", "unrestricted");
  const { everything, tests } = knowledge(n);
  function* trees(possible: number): Iterable<DecisionTree> {
    if (unitsOf(possible).length === 1) yield { kind: "done" };
    for (const test of tests(possible)) {
      const pool = unitsOf(test.pool);
      for (const positive of trees(test.positive)) {
        for (const negative of trees(test.negative)) yield { kind: "test", pool, positive, negative };
      }
    }
  }
  return trees(everything);
}

import { pairCost } from "@gpta/core";
import { bestPairs, nestedProcedures } from "@gpta/enumerate";
import type { Rational } from "@gpta/kernel";
import { remembered } from "@gpta/support";
import { rationals } from "../algebra.js";
import { sample } from "../evidence/vectors.js";
import { firstUnits, twoEndedTree } from "../trees.js";
import { insist } from "./check.js";
import { type Derivation, Mismatch, same } from "./derivation.js";
import { procedureDeriver, type SuffixOf, without } from "./procedures.js";
import { exactUnits } from "./units.js";

/** Past this, only the first round varies: four units have 161,280 nested procedures. */
const ALL_UP_TO: number = 3;

/** Derives nested procedures that test any subsets. Its E must be its cost, and its t the value of W by exhaustive search. */
export function* deriveNested(derivation: Derivation, n: number): Iterator<void> {
  const { p, q, costOf } = exactUnits(sample(n));
  const units = firstUnits(n);
  const W = remembered(
    (set: readonly number[]): Rational =>
      bestPairs(
        rationals,
        set.map((unit) => p[unit]!),
      ),
    String,
  );

  function bestPair(set: readonly number[]): [number, number] {
    for (const a of set) {
      for (const b of without(set, [a])) {
        if (same(W(set), pairCost(rationals, q[a]!, q[b]!, W(without(set, [a])), W(without(set, [a, b])))))
          return [a, b];
      }
    }
    throw new Mismatch("no pair attains W");
  }

  const suffixOf: SuffixOf = remembered((unit, others) => {
    const t = W([unit, ...others]);
    if (others.length === 0) return derivation.apply("add to none", [], { a: q[unit]! });
    if (others.length === 1) return derivation.apply("add to one", [], { a: q[unit]!, b: q[others[0]!]!, t });
    const [a, b] = bestPair(others);
    const premises = [suffixOf(unit, without(others, [a])), suffixOf(unit, without(others, [a, b]))];
    return derivation.apply("add to many", premises, { a: q[a]!, b: q[b]!, t });
  });

  const derive = procedureDeriver(derivation, suffixOf);
  for (const tree of nestedProcedures(units, n > ALL_UP_TO ? remembered(twoEndedTree, String) : undefined)) {
    const [d, E, t] = derive(tree, units).args;
    insist(same(E!, costOf(tree)), "a derived cost is not the procedure's");
    insist(same(t!, W(units)), "a derived t is not W");
    const startsWithPair = tree.kind === "test" && tree.pool.length === Math.min(n, 2);
    insist(startsWithPair || d!.sign > 0, "d is not positive for a procedure that starts without a pair");
    yield;
  }
}

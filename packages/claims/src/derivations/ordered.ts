import { floats } from "@gpta/core";
import { orderedProcedures } from "@gpta/enumerate";
import { remembered } from "@gpta/support";
import { sample } from "../evidence/vectors.js";
import { firstUnits, gptaTree, shapeOf } from "../trees.js";
import { insist } from "./check.js";
import { type Derivation, same } from "./derivation.js";
import { procedureDeriver, type SuffixOf } from "./procedures.js";
import { exactUnits } from "./units.js";

/** Derives every enumerated ONP on n units. Its E must be its cost, its t the GPTA's, and d zero for the GPTA alone. */
export function* deriveOrdered(derivation: Derivation, n: number): Iterator<void> {
  const { q, costOf } = exactUnits(sample(n));
  const units = firstUnits(n);
  const suffixOf: SuffixOf = remembered((unit, [next, ...rest]) =>
    derivation.apply(next === undefined ? "last" : "cons", next === undefined ? [] : [suffixOf(next, rest)], {
      a: q[unit]!,
    }),
  );
  const derive = procedureDeriver(derivation, suffixOf);
  const gpta = gptaTree(units);
  const gptaCost = costOf(gpta);

  let undeparted = 0;
  for (const { tree } of orderedProcedures(
    floats,
    units.map(() => 0.5),
  )) {
    const [d, E, t] = derive(tree, units).args;
    insist(same(E!, costOf(tree)), "a derived cost is not the procedure's");
    insist(same(t!, gptaCost), "a derived t is not the GPTA's cost");
    if (d!.sign <= 0) {
      insist(shapeOf(tree) === shapeOf(gpta), "d is not positive for a procedure other than the GPTA");
      undeparted++;
    }
    yield;
  }
  insist(undeparted === 1, "d is positive for the GPTA");
}

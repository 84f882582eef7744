import { complement, cost, floats } from "@gpta/core";
import { bestOfAll, enumerate, orderedProcedures, treeCost } from "@gpta/enumerate";
import { measureCommand } from "./command.js";
import { type Figure, medianSeconds } from "./measure.js";

const FIVE: readonly number[] = [0.3, 0.32, 0.34, 0.36, 0.38];
const FOURTEEN: readonly string[] = Array.from({ length: 14 }, (_, i) => (0.3 + 0.006 * i).toFixed(3));

export async function* measure(): AsyncIterable<Figure> {
  const all = await measureCommand(["enumerate", "--p", FIVE.join()]);
  yield { what: "`gpta enumerate`, method `all`, n = 5", value: all.seconds, unit: "s", atMost: 5 };
  yield { what: "its peak memory", value: all.megabytes, unit: "MB", atMost: 500 };
  const firstRound = await measureCommand(["enumerate", "--p", FOURTEEN.join()]);
  yield {
    what: "`gpta enumerate`, method `first-round`, n = 14",
    value: firstRound.seconds,
    unit: "s",
    atMost: 10,
  };

  const low = [0.05, 0.1, 0.15, 0.2, 0.25];
  const plain = await medianSeconds(() => bestOfAll(floats, low));
  const bounded = await medianSeconds(() => cost(floats, "unrestricted", low));
  yield { what: "the best of all procedures by plain search, n = 5", value: plain * 1000, unit: "ms" };
  yield { what: "the same by branch and bound", value: bounded * 1000, unit: "ms" };

  const count = Number(enumerate(FIVE).procedures);
  const shared = await medianSeconds(() => enumerate(FIVE));
  const q = FIVE.map((p) => complement(floats, p));
  const unshared = await medianSeconds(() => {
    for (const { tree } of orderedProcedures(floats, q)) treeCost(floats, q, tree);
  }, 1);
  yield { what: "procedures built and costed exactly, n = 5", value: count / shared, unit: "a second" };
  yield {
    what: "baseline: each run on all 32 outcomes, in floats",
    value: count / unshared,
    unit: "a second",
  };
}

// Statements with whole numbers, factorials, binomials, sums and products, each with a false twin.
import type { Figure } from "./measure.js";
import { readTwins } from "./statement-sets.js";
import { certified, decideAll, figuresOfVerdicts, share } from "./verdicts.js";

const TIMEOUT_SECONDS: number = 20;

export async function* measure(): AsyncIterable<Figure> {
  const all = await decideAll(readTwins("whole-numbers"), TIMEOUT_SECONDS);
  const truths = all.filter(({ isTrue }) => isTrue);
  const heldOut = truths.filter(({ set }) => set === "held-out");
  yield { ...share("true: certified", truths, certified), atLeast: 85 };
  yield share("of those, held out: certified", heldOut, certified);
  yield* figuresOfVerdicts(all);
}

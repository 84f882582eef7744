import type { Probabilities, Written } from "./model.js";
import { asProbabilities } from "./probabilities.js";
import { Total } from "./rounding.js";

/** The units' entropy in bits. A test gives at most one bit, so no procedure expects fewer tests. */
export function entropyBound(p: Probabilities | readonly Written[]): number {
  const nats = new Total();
  for (const x of asProbabilities(p).floats) {
    if (x > 0 && x < 1) nats.add(-x * Math.log(x) - (1 - x) * Math.log1p(-x));
  }
  return nats.value / Math.LN2;
}

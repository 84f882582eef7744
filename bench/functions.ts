// Statements with exp, ln, real powers and the circular functions, beside cvc5 and Coq's Interval.
import { CVC5, INTERVAL } from "./functions/peers.js";
import type { Figure } from "./measure.js";
import { PEER_SECONDS, provedBy } from "./peers.js";
import { readTwins } from "./statement-sets.js";
import { certified, decideAll, figuresOfVerdicts, share } from "./verdicts.js";

const TIMEOUT_SECONDS: number = 10;

export async function* measure(): AsyncIterable<Figure> {
  const all = await decideAll(readTwins("functions"), TIMEOUT_SECONDS);
  const truths = all.filter(({ isTrue }) => isTrue);
  const tight = truths.filter(({ label }) => label === "tight");
  const heldOut = truths.filter(({ set }) => set === "held-out");
  yield { ...share("true: certified", truths, certified), atLeast: 85 };
  yield share("of those, tight somewhere: certified", tight, certified);
  yield share("of those, held out: certified", heldOut, certified);
  yield* figuresOfVerdicts(all, { median: 1, replay: 0.5 });

  const counts: number[] = [];
  for (const peer of [CVC5, INTERVAL]) {
    const proved = await provedBy(peer, truths);
    if (!proved) {
      yield { what: `${peer.name} is not installed, so statements left out`, value: truths.length, unit: "" };
      continue;
    }
    counts.push(proved.size);
    yield share(`true: proved by ${peer.name} in ${PEER_SECONDS} s of CPU`, truths, (one) => proved.has(one));
    yield share("of those, tight somewhere", tight, (one) => proved.has(one));
  }
  if (counts.length === 0) return;
  const asQuickly = truths.filter((one) => certified(one) && one.seconds <= PEER_SECONDS);
  yield {
    what: `certified in ${PEER_SECONDS} s (${asQuickly.length}), against the better peer`,
    value: asQuickly.length / Math.max(...counts),
    unit: "×",
    atLeast: 2,
  };
}

import { performance } from "node:perf_hooks";
import { setImmediate } from "node:timers/promises";

const MILLISECONDS_BETWEEN_PAUSES: number = 20;

/** Unwinds a search whose time is over. */
export class TimeUp extends Error {}

/** Ends a search on time and lets other work run meanwhile. No choice depends on it, so results repeat. */
export class Clock {
  readonly #end: number;
  readonly #signal: AbortSignal | undefined;
  #nextPause: number = 0;

  constructor(seconds: number, signal?: AbortSignal) {
    this.#signal = signal;
    this.#end = performance.now() + 1000 * seconds;
  }

  /** Every long loop awaits this. */
  async tick(): Promise<void> {
    const now = performance.now();
    if (now >= this.#end || this.#signal?.aborted) throw new TimeUp();
    if (now < this.#nextPause) return;
    await setImmediate();
    this.#nextPause = performance.now() + MILLISECONDS_BETWEEN_PAUSES;
  }
}

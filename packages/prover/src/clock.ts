const MILLISECONDS_BETWEEN_PAUSES: number = 40;

/** For all clocks, so that many short searches pause no more often than one long one. */
let nextPause: number = 0;

/** Unwinds a search whose time is over. */
export class TimeUp extends Error {}

/** Ends a search on time and lets other work run meanwhile. No choice depends on it, so results repeat. */
export class Clock {
  readonly #end: number;
  readonly #signal: AbortSignal | undefined;

  #stepsLeft: number;

  constructor(seconds: number, signal?: AbortSignal, mostSteps: number = Infinity) {
    this.#stepsLeft = mostSteps;
    this.#signal = signal;
    this.#end = performance.now() + 1000 * seconds;
  }

  get secondsLeft(): number {
    return Math.max(0, (this.#end - performance.now()) / 1000);
  }

  /** Every long loop awaits this. */
  async tick(): Promise<void> {
    const now = performance.now();
    if (now >= this.#end || --this.#stepsLeft < 0 || this.#signal?.aborted) throw new TimeUp();
    if (now < nextPause) return;
    await new Promise((resume) => setTimeout(resume));
    nextPause = performance.now() + MILLISECONDS_BETWEEN_PAUSES;
  }
}

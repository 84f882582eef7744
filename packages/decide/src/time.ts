/** The time that is left for a piece of work. */
export class Deadline {
  readonly #end: number;

  constructor(seconds: number) {
    this.#end = performance.now() + 1000 * seconds;
  }

  /** Never zero, so that it can be passed on as a time limit. */
  get secondsLeft(): number {
    return Math.max((this.#end - performance.now()) / 1000, 0.001);
  }

  get hasPassed(): boolean {
    return performance.now() >= this.#end;
  }

  /** An earlier deadline, after this fraction of the time that is left, or after `atMost` seconds. */
  share(fraction: number, atMost: number = Number.POSITIVE_INFINITY): Deadline {
    return new Deadline(this.hasPassed ? 0 : Math.min(fraction * this.secondsLeft, atMost));
  }
}

/** Waits for the promise, but no longer than this. Says whether it was fulfilled in time. */
export async function comesWithin(seconds: number, promise: Promise<unknown>): Promise<boolean> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise<boolean>((resolve) => {
    timer = setTimeout(() => resolve(false), seconds * 1000);
  });
  return Promise.race([promise.then(() => true), late]).finally(() => clearTimeout(timer));
}

import type { CoqProgress } from "@gpta/coq";

/** How far a run has come. */
export interface Progress {
  readonly done: number;
  readonly total: number;
  /** The names of the claims and controls that are not done, and of the files that Coq is at. */
  readonly waiting: readonly string[];
}

/** Tells a listener whenever a piece of work is done. */
export class ProgressTracker {
  readonly #listener: ((progress: Progress) => void) | undefined;
  readonly #waiting: Set<string> = new Set();
  #done: number = 0;
  #coq: CoqProgress = { done: 0, total: 0, working: [] };

  constructor(listener?: (progress: Progress) => void) {
    this.#listener = listener;
  }

  async watch<T>(name: string, work: Promise<T>): Promise<T> {
    this.#waiting.add(name);
    const result = await work;
    this.#waiting.delete(name);
    this.#done++;
    this.tell();
    return result;
  }

  /** Counts Coq's files in with the rest. */
  follow(coq: CoqProgress): void {
    this.#coq = coq;
    this.tell();
  }

  tell(): void {
    this.#listener?.({
      done: this.#done + this.#coq.done,
      total: this.#done + this.#waiting.size + this.#coq.total,
      waiting: [...this.#coq.working, ...this.#waiting],
    });
  }
}

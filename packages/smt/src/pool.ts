import { Child } from "./child.js";
import type { Answer, Query } from "./messages.js";

const CLOSED: string = "the solver was closed";
const DROPPED: string = "the query was dropped";

interface Job {
  readonly query: Query;
  readonly resolve: (answer: Answer) => void;
}

export interface AskOptions {
  /** Goes ahead of the queries that wait. */
  readonly urgent?: boolean;
  readonly signal?: AbortSignal | undefined;
}

/** Shares queries out, in order, over processes that start when they are first needed. */
export class Pool {
  version: string | null = null;
  readonly #busy: Map<Job, Child> = new Map();
  #idle: Child[] = [];
  #queue: Job[] = [];
  #isClosed = false;

  constructor(readonly size: number) {}

  ask(query: Query, { urgent = false, signal }: AskOptions = {}): Promise<Answer> {
    if (signal?.aborted) return Promise.resolve({ kind: "stopped", reason: DROPPED, seconds: 0 });
    return new Promise((resolve) => {
      const drop = (): void => this.#drop(job, DROPPED);
      const job: Job = {
        query,
        resolve: (answer) => {
          signal?.removeEventListener("abort", drop);
          resolve(answer);
        },
      };
      signal?.addEventListener("abort", drop);
      if (urgent) this.#queue.unshift(job);
      else this.#queue.push(job);
      this.#dispatch();
    });
  }

  close(): void {
    this.#isClosed = true;
    for (const child of [...this.#idle, ...this.#busy.values()]) child.stop(CLOSED);
    this.#dispatch();
  }

  #drop(job: Job, reason: string): void {
    this.#busy.get(job)?.interrupt();
    this.#queue = this.#queue.filter((other) => other !== job);
    job.resolve({ kind: "stopped", reason, seconds: 0 });
  }

  #dispatch(): void {
    if (this.#isClosed) for (const job of this.#queue) this.#drop(job, CLOSED);
    this.#idle = this.#idle.filter((child) => child.isAlive);
    while (this.#queue.length > 0 && this.#busy.size < this.size) {
      const job = this.#queue.shift()!;
      const child = this.#idle.pop() ?? this.#start();
      this.#busy.set(job, child);
      child.ask(job.query).then((answer) => {
        this.#busy.delete(job);
        this.#idle.push(child);
        job.resolve(answer);
        this.#dispatch();
      });
    }
  }

  #start(): Child {
    return new Child((version) => {
      this.version = version;
    });
  }
}

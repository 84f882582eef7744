import { Child } from "./child.js";
import type { Answer, Query } from "./messages.js";

const CLOSED: string = "the solver was closed";

/** Shares queries out, in order, over processes that start when they are first needed. */
export class Pool {
  version: string | null = null;
  readonly #busy: Set<Child> = new Set();
  #idle: Child[] = [];
  readonly #queue: { readonly query: Query; readonly resolve: (answer: Answer) => void }[] = [];
  #isClosed = false;

  constructor(readonly size: number) {}

  /** An `urgent` query goes ahead of those that wait. */
  ask(query: Query, urgent: boolean = false): Promise<Answer> {
    return new Promise((resolve) => {
      this.#queue[urgent ? "unshift" : "push"]({ query, resolve });
      this.#dispatch();
    });
  }

  close(): void {
    this.#isClosed = true;
    for (const child of [...this.#idle, ...this.#busy]) child.stop(CLOSED);
    this.#dispatch();
  }

  #dispatch(): void {
    if (this.#isClosed) {
      for (const { resolve } of this.#queue.splice(0))
        resolve({ kind: "failure", reason: CLOSED, seconds: 0 });
    }
    this.#idle = this.#idle.filter((child) => child.isAlive);
    while (this.#queue.length > 0 && this.#busy.size < this.size) {
      const { query, resolve } = this.#queue.shift()!;
      const child = this.#idle.pop() ?? this.#start();
      this.#busy.add(child);
      child.ask(query).then((answer) => {
        this.#busy.delete(child);
        this.#idle.push(child);
        resolve(answer);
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

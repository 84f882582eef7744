// Runs the jobs of worker/jobs.ts off the page's thread, so that long work never freezes it.
import { embedded } from "../embedded.js";
import type { Jobs, Reply } from "../worker/serve.js";
import { unpack } from "./unpack.js";

let source: Promise<string> | undefined;

/** The rejection of a job that {@link Background.stop} ended. */
export class Stopped extends Error {}

interface Waiting {
  resolve(value: never): void;
  reject(error: Error): void;
}

/** One worker, started when it is first needed. It takes its jobs in order. */
export class Background {
  #worker: Promise<Worker> | undefined;
  readonly #waiting: Map<number, Waiting> = new Map();
  #lastId: number = 0;

  /** Whether a worker is there, with whatever earlier jobs left in it. */
  get started(): boolean {
    return this.#worker !== undefined;
  }

  get busy(): boolean {
    return this.#waiting.size > 0;
  }

  run<Name extends keyof Jobs>(
    name: Name,
    ...given: Parameters<Jobs[Name]>
  ): Promise<Awaited<ReturnType<Jobs[Name]>>> {
    return new Promise((resolve, reject) => {
      const id = ++this.#lastId;
      this.#waiting.set(id, { resolve, reject });
      this.#worker ??= this.#start();
      this.#worker
        .then((worker) => worker.postMessage({ id, name, given }))
        .catch((error) => this.#end(error));
    });
  }

  /** Ends the work at once. The next job gets a new worker. */
  stop(): void {
    this.#end(new Stopped("Stopped."));
  }

  #end(reason: Error): void {
    this.#worker?.then((worker) => worker.terminate()).catch(() => undefined);
    this.#worker = undefined;
    for (const { reject } of this.#waiting.values()) reject(reason);
    this.#waiting.clear();
  }

  async #start(): Promise<Worker> {
    source ??= unpack(embedded.worker).then((script) =>
      URL.createObjectURL(new Blob([script], { type: "text/javascript" })),
    );
    const worker = new Worker(await source);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      const waiting = this.#waiting.get(data.id);
      this.#waiting.delete(data.id);
      if ("error" in data) waiting?.reject(new Error(data.error));
      else waiting?.resolve(data.value as never);
    };
    worker.onerror = ({ message }) =>
      this.#end(new Error(`The browser could not do this work in the background. ${message ?? ""}`));
    return worker;
  }
}

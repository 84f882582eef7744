// Runs jobs off the page's thread, so that long work never freezes it.
import { remembered } from "@gpta/support";
import { embedded } from "../embedded.js";
import type * as reportJobs from "../worker/jobs.js";
import type { Jobs, Reply, Request } from "../worker/serve.js";
import { unpack } from "./unpack.js";

/** The address of the script that the element with this id holds. */
const scriptIn = remembered(
  async (id: string): Promise<string> =>
    URL.createObjectURL(new Blob([await unpack(id)], { type: "text/javascript" })),
);

/** The rejection of a job that {@link Background.stop} ended. */
export class Stopped extends Error {}

interface Waiting {
  resolve(value: never): void;
  reject(error: Error): void;
  readonly listen: ((news: unknown) => void) | undefined;
}

/** One worker, started when it is first needed. It takes its jobs in order. */
export class Background<J extends Jobs = typeof reportJobs> {
  #worker: Promise<Worker> | undefined;
  readonly #waiting: Map<number, Waiting> = new Map();
  #lastId: number = 0;

  /** `script` is the id of the element that holds the worker's script. */
  constructor(private readonly script: string = embedded.worker) {}

  /** Whether a worker is there, with whatever earlier jobs left in it. */
  get started(): boolean {
    return this.#worker !== undefined;
  }

  get busy(): boolean {
    return this.#waiting.size > 0;
  }

  run<Name extends keyof J & string>(
    name: Name,
    ...all: Parameters<J[Name]>
  ): Promise<Awaited<ReturnType<J[Name]>>> {
    const given: unknown[] = all;
    const listen = typeof given.at(-1) === "function" ? (given.pop() as Waiting["listen"]) : undefined;
    return new Promise((resolve, reject) => {
      const id = ++this.#lastId;
      this.#waiting.set(id, { resolve, reject, listen });
      this.#worker ??= this.#start();
      this.#worker
        .then((worker) => worker.postMessage({ id, name, given, wantsNews: !!listen } satisfies Request))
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
    const worker = new Worker(await scriptIn(this.script));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      const waiting = this.#waiting.get(data.id);
      if ("news" in data) return waiting?.listen?.(data.news);
      this.#waiting.delete(data.id);
      if ("error" in data) waiting?.reject(new Error(data.error));
      else waiting?.resolve(data.value as never);
    };
    worker.onerror = ({ message }) =>
      this.#end(new Error(`The browser could not do this work in the background. ${message ?? ""}`));
    return worker;
  }
}

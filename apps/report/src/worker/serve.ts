// All the mathematics of the page runs in a worker; browser/background.ts is the other end.
import { messageOf } from "../words.js";
import type * as allJobs from "./jobs.js";

export type Jobs = typeof allJobs;

export type Reply = { readonly id: number } & ({ readonly value: unknown } | { readonly error: string });

interface Request {
  readonly id: number;
  readonly name: keyof Jobs;
  readonly given: unknown[];
}

/** Answers the page's requests for these jobs. */
export function serve(jobs: Partial<Jobs>): void {
  addEventListener("message", async ({ data: { id, name, given } }: MessageEvent<Request>) => {
    try {
      postMessage({ id, value: await Reflect.apply(jobs[name]!, undefined, given) } satisfies Reply);
    } catch (error) {
      postMessage({ id, error: messageOf(error) } satisfies Reply);
    }
  });
}

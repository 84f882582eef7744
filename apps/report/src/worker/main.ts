// The worker's entry. All the mathematics of the page runs here; browser/background.ts is the other end.
import { messageOf } from "../words.js";
import * as jobs from "./jobs.js";

export type Jobs = typeof jobs;

const JOBS: Jobs = jobs;

export type Reply = { readonly id: number } & ({ readonly value: unknown } | { readonly error: string });

interface Request {
  readonly id: number;
  readonly name: keyof Jobs;
  readonly given: unknown[];
}

addEventListener("message", async ({ data: { id, name, given } }: MessageEvent<Request>) => {
  try {
    postMessage({ id, value: await Reflect.apply(JOBS[name], undefined, given) } satisfies Reply);
  } catch (error) {
    postMessage({ id, error: messageOf(error) } satisfies Reply);
  }
});

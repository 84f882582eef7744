// The worker's entry. All the mathematics of the page runs here; browser/background.ts is the other end.
import { explore } from "./explore.js";
import { compare, load, progress, sheet } from "./planning.js";
import { recheck } from "./recheck.js";

const jobs = { recheck, explore, load, compare, progress, sheet } as const;

export type Jobs = typeof jobs;

export type Reply = { readonly id: number } & ({ readonly value: unknown } | { readonly error: string });

interface Request {
  readonly id: number;
  readonly name: keyof Jobs;
  readonly given: unknown[];
}

addEventListener("message", async ({ data: { id, name, given } }: MessageEvent<Request>) => {
  try {
    postMessage({ id, value: await Reflect.apply(jobs[name], undefined, given) } satisfies Reply);
  } catch (error) {
    postMessage({ id, error: (error as Error).message } satisfies Reply);
  }
});

import { performance } from "node:perf_hooks";

/** One figure of a benchmark, with the target that it should meet, if it has one. */
export interface Figure {
  readonly what: string;
  readonly value: number;
  readonly unit: string;
  readonly atMost?: number;
  readonly atLeast?: number;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

/** The median time of a job, in seconds. */
export async function medianSeconds(job: () => unknown, runs: number = 3): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    await job();
    times.push((performance.now() - start) / 1000);
  }
  return median(times);
}

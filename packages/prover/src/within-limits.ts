import { LimitError, withWorkLimit } from "@gpta/kernel";

/** Undefined if the job's numbers, polynomials or work grow past the kernel's limits. */
export function withinLimits<T>(job: () => T): T | undefined {
  try {
    return withWorkLimit(job);
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

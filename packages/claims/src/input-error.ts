import { InputError } from "@gpta/core";
import { PaperError } from "@gpta/verify/replay";

/** This package refuses bad input with core's `InputError`, whoever found it. */
export function asInputError(error: unknown): unknown {
  return error instanceof PaperError ? new InputError(error.message) : error;
}

export function throwingInputErrors<T>(job: () => T): T {
  try {
    return job();
  } catch (error) {
    throw asInputError(error);
  }
}

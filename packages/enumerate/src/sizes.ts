import { InputError } from "@gpta/core";

/** Refuses a search that would not end in reasonable time. `instead` is the procedure to suggest. */
export function refuseAbove(
  limit: number,
  n: number,
  search: string,
  instead: string = "ordered-nested",
): void {
  if (n <= limit) return;
  throw new InputError(
    `${search} stops at ${limit} units, and there are ${n}. The procedure that fits is ${instead}: use gpta plan --procedure ${instead}.`,
  );
}

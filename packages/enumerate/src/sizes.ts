import { PlanError, type ProcedureName } from "@gpta/core";

/** Refuses a search that would not end in reasonable time. `instead` is the procedure to suggest. */
export function refuseAbove(
  limit: number,
  n: number,
  search: string,
  instead: ProcedureName = "ordered-nested",
): void {
  if (n <= limit) return;
  throw new PlanError(
    `${search} stops at ${limit} units, and there are ${n}. The procedure that fits is ${instead}.`,
    { kind: "too-many-units", alternatives: [instead] },
  );
}

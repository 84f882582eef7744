import { withCommas } from "@gpta/support";
import { PlanError } from "./errors.js";

/** Where planning stops. Each procedure's own largest size is in `procedures`. */
export const limits: {
  /** The most units in a list. */
  readonly units: number;
  /** The most units in one test. */
  readonly pool: number;
  /** The most candidate pools that one plan may weigh. */
  readonly candidatePools: number;
  /** The most rounds that can be asked for. */
  readonly rounds: number;
  /** The most units for `Plan.exact`. */
  readonly exactUnits: number;
  /** The most digits, in all the denominators together, for `Plan.exact`. */
  readonly exactDigits: number;
  /** The most units for `Plan.distribution`. */
  readonly distributionUnits: number;
} = Object.freeze({
  units: 10_000_000,
  pool: 4096,
  candidatePools: 2_000_000_000,
  rounds: 4,
  exactUnits: 200,
  exactDigits: 4000,
  distributionUnits: 1000,
});

/** The refusal of a plan that a smaller cap on the pools would allow. */
export function needsCap(message: string): PlanError {
  return new PlanError(message, { kind: "needs-cap", option: "maxPool" });
}

/** Refuses a plan whose pools could be too large. */
export function checkPoolSize(size: number): void {
  if (size <= limits.pool) return;
  throw needsCap(
    `A pool could hold more than ${withCommas(limits.pool)} units, the most that can be planned.`,
  );
}

/** Refuses a plan that would take minutes to find. */
export function checkCandidatePools(count: number): void {
  if (count <= limits.candidatePools) return;
  throw needsCap(
    `So many units in such large pools make more than ${withCommas(limits.candidatePools)} pools to choose from.`,
  );
}

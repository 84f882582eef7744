import { InputError } from "./errors.js";

/** Where planning stops. Each procedure's own largest size is in `procedures`. */
export const limits: {
  /** The most units in a list. */
  readonly units: number;
  /** The most units in one test. */
  readonly pool: number;
  /** The most candidate pools that one plan may weigh. */
  readonly candidatePools: number;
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
  exactUnits: 200,
  exactDigits: 4000,
  distributionUnits: 1000,
});

/** A count as messages print it: 20,000. */
export function counted(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

const CAP_THE_POOLS: string =
  "Give the largest pool that you can test with --max-pool, such as --max-pool 64.";

/** Refuses a plan whose pools could be too large. */
export function checkPoolSize(size: number): void {
  if (size <= limits.pool) return;
  throw new InputError(
    `The risks are so low that a pool could hold more than ${counted(limits.pool)} units, the most that can be planned. ${CAP_THE_POOLS}`,
  );
}

/** Refuses a plan that would take minutes to find. */
export function checkCandidatePools(count: number): void {
  if (count <= limits.candidatePools) return;
  throw new InputError(
    `So many units with such low risks make more than ${counted(limits.candidatePools)} pools to choose from. ${CAP_THE_POOLS}`,
  );
}

import type { Ring } from "../../arithmetic.js";
import { InputError } from "../../errors.js";
import { PROCEDURES } from "../list.js";
import { onePoolCost } from "./cut.js";
import type { Scheme } from "./scheme.js";

/** The procedures that cut the list into pools: Dorfman, modified Dorfman and Sterrett. */
export type PoolProcedureName = Extract<(typeof PROCEDURES)[number], { scheme: Scheme }>["name"];

export function schemeNamed(name: PoolProcedureName): Scheme {
  const pooling = PROCEDURES.filter((procedure) => "scheme" in procedure);
  const scheme = pooling.find((procedure) => procedure.name === name)?.scheme;
  if (scheme) return scheme;
  const names = pooling.map((procedure) => procedure.name).join(", ");
  throw new InputError(`${JSON.stringify(name)} is not a pool procedure. Choose one of ${names}.`);
}

/** The expected tests of one pool, whose members are taken in the given order. Arguments are q's. */
export function poolCost<T>(ring: Ring<T>, name: PoolProcedureName, q: readonly T[]): T {
  return onePoolCost(ring, schemeNamed(name), q, false);
}

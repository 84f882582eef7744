import { InputError } from "./errors.js";
import { counted, limits } from "./limits.js";
import type { PlanOptions } from "./model.js";
import type { Procedure, Settings } from "./procedure.js";
import { PROCEDURES } from "./procedures/list.js";

export function largestSize(procedure: Procedure): number {
  return procedure.largestSize ?? limits.units;
}

function namesWhere(test: (procedure: Procedure) => boolean | undefined): string {
  const names = PROCEDURES.filter(test).map(({ name }) => name);
  return [names.slice(0, -1).join(", "), names.at(-1)].filter(Boolean).join(" or ");
}

export function procedureNamed(name: string): Procedure {
  const procedure = PROCEDURES.find((candidate) => candidate.name === name);
  if (procedure) return procedure;
  throw new InputError(`There is no procedure ${JSON.stringify(name)}. Choose ${namesWhere(() => true)}.`);
}

/** Checks what does not depend on the procedure. */
export function settingsFor(n: number, options: PlanOptions): Settings {
  const { keepOrder = false, maxPool = Number.POSITIVE_INFINITY, onePool = false } = options;
  if (n === 0) throw new InputError("There are no units. Give at least one probability.");
  if (n > limits.units) {
    throw new InputError(
      `There are ${counted(n)} units, and a plan takes at most ${counted(limits.units)}. Split the list.`,
    );
  }
  if (!(maxPool >= 1 && Math.floor(maxPool) === maxPool)) {
    throw new InputError(`--max-pool must be a whole number of at least 1, not ${maxPool}.`);
  }
  if (onePool && n > Math.min(maxPool, limits.pool)) {
    const cap = maxPool <= limits.pool ? `--max-pool is ${maxPool}` : `the limit is ${counted(limits.pool)}`;
    throw new InputError(`--one-pool would pool ${counted(n)} units, but ${cap}. Leave out --one-pool.`);
  }
  return { keepOrder, maxPool, onePool };
}

/** The settings as one procedure takes them. Refuses a size or an option that it cannot honour. */
export function fitted(procedure: Procedure, n: number, settings: Settings): Settings {
  const { name } = procedure;
  if (n > largestSize(procedure)) {
    const alsoFree = namesWhere((other) => other.choosesOrder && n <= largestSize(other));
    throw new InputError(
      `${name} takes at most ${counted(largestSize(procedure))} units, and there are ${counted(n)}. Use --procedure ordered-nested, which takes any number${alsoFree && `, or ${alsoFree}`}.`,
    );
  }
  if (settings.onePool && !procedure.takesOnePool) {
    throw new InputError(
      `--one-pool does not apply to ${name}. Leave it out, or use --procedure ${namesWhere((other) => other.takesOnePool)}.`,
    );
  }
  if (settings.maxPool < 2 && n > 1 && procedure.needsPairs) {
    throw new InputError(`${name} tests pairs, which --max-pool 1 forbids. Use --procedure individual.`);
  }
  return procedure.choosesOrder ? { ...settings, keepOrder: false } : settings;
}

// The library says what is wrong. This adds the field of the page that mends it.
import { InputError, PlanError } from "@gpta/core";
import { NeedsOptionError, type Remedy } from "@gpta/units";

type Fields = Readonly<Partial<Record<Remedy["option"] | "maxPool", string>>>;

const TICKS: readonly Remedy["option"][] = ["allRows", "chanceOfGood", "correct", "sameRun", "skipUnknown"];

function sentence({ purpose, option, value }: Remedy, fields: Fields): string[] {
  const field = fields[option];
  if (!field) return [];
  if (TICKS.includes(option)) return [`${purpose}, tick “${field}”.`];
  return [
    value === undefined ? `${purpose}, fill in “${field}”.` : `${purpose}, write ${value} under “${field}”.`,
  ];
}

/** The error's message, with what to do about it in the page's words. */
export function explained(error: InputError, fields: Fields): string {
  if (error instanceof PlanError && error.refusal.kind === "needs-cap" && fields.maxPool)
    return `${error.message} Give the largest that you have validated under “${fields.maxPool}”.`;
  const remedies =
    error instanceof NeedsOptionError ? error.remedies.flatMap((remedy) => sentence(remedy, fields)) : [];
  return [error.message, ...remedies].join(" ");
}

/** Does the work, and explains its refusal. */
export async function withRemedies<T>(fields: Fields, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(explained(error, fields)) : error;
  }
}

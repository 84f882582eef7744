// The library says what is wrong. This adds the field of the page that mends it.
import type { InputError } from "@gpta/core";
import { NeedsOptionError, type Remedy } from "@gpta/units";

type Fields = Readonly<Partial<Record<Remedy["option"], string>>>;

const TICKS: readonly Remedy["option"][] = ["chanceOfGood", "correct", "skipUnknown"];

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
  const remedies =
    error instanceof NeedsOptionError ? error.remedies.flatMap((remedy) => sentence(remedy, fields)) : [];
  return [error.message, ...remedies].join(" ");
}

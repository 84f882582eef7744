import { NeedsOptionError, type Remedy } from "@gpta/units";
import { UsageError } from "./exit.js";

const FLAGS: Readonly<Record<Remedy["option"], string>> = {
  column: "--column",
  idColumn: "--id-column",
  sheet: "--sheet",
  prevalence: "--prevalence",
  chanceOfGood: "--chance-of-good",
  correct: "--correct",
  skipUnknown: "--skip-unknown",
  sameRun: "--same-run",
  ctCutoff: "--ct-cutoff",
  target: "--target",
  control: "--control",
  plate: "--plate",
  ignoreColumns: "--ignore-columns",
  keepColumns: "--keep-columns",
  allRows: "--all-rows",
  poolColumn: "--pool-column",
  sizeColumn: "--size-column",
  countColumn: "--count-column",
  by: "--by",
};

function sentence({ purpose, option, value }: Remedy): string {
  const argument = value === undefined ? "" : /^(\d+|none)$/.test(value) ? ` ${value}` : ` "${value}"`;
  return `${purpose}, use ${FLAGS[option]}${argument}.`;
}

/** Does the work. Where an option would settle what it refuses, the message gains that option's flag. */
export async function withRemedies<T>(work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof NeedsOptionError)) throw error;
    throw new UsageError([error.message, ...error.remedies.map(sentence)].join(" "));
  }
}

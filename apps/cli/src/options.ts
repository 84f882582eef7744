import { InvalidArgumentError, Option } from "commander";

/** Reads a flag's value as a whole number of at least `least`. */
export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Give a whole number of at least ${least}.`);
  };
}

const DAY: number = 86_400;

/** Reads a time-out. */
export function seconds(text: string): number {
  const value = Number(text);
  if (value > 0 && value <= DAY) return value;
  throw new InvalidArgumentError(`Give a number of seconds above 0 and at most ${DAY}, such as 30 or 0.5.`);
}

/** The flag of every command that writes a file. */
export function forceOption(): Option {
  return new Option("--force", "replace a file even if it is not an unchanged output of this command");
}

/** The end of a command's help. */
export function examples(...commands: string[]): string {
  return `\nExample${commands.length > 1 ? "s" : ""}:\n${commands.map((command) => `  gpta ${command}`).join("\n")}`;
}

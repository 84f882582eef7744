// Everything that the command prints goes through here, so that a user's text cannot steer the terminal.
import { visible } from "@gpta/support";
import { showColors } from "./colors.js";
import { Exit } from "./exit.js";
import { fileError } from "./file-error.js";

function harmless(text: string): string {
  return text.replace(/[^\n\t]+/g, visible);
}

/** Prints lines for a person on standard output. */
export function print(lines: readonly string[]): void {
  process.stdout.write(`${showColors(harmless(lines.join("\n")))}\n`);
}

/** Prints a warning, an error or progress on standard error. */
export function warn(message: string): void {
  process.stderr.write(`${showColors(harmless(message))}\n`);
}

/** The stored form of a command's JSON document. The escapes of `visible` are JSON's too, so no value changes. */
export function jsonDocument(fields: object): string {
  return `${harmless(JSON.stringify({ schema: 1, ...fields }, null, 2))}\n`;
}

/** Prints the one document of `--json`. */
export function printJson(fields: object): void {
  process.stdout.write(jsonDocument(fields));
}

/** Ends the command with one message when its answer cannot be written. That must not look like a verdict. */
export function watchOutput(): void {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    // A reader such as `head` may stop early, which is no fault.
    if (error.code === "EPIPE") return;
    warn((fileError("write", "standard output", error) as Error).message);
    process.exit(Exit.badInput);
  });
  // Messages that cannot be shown do not change the answer or its exit code.
  process.stderr.on("error", () => undefined);
}

/** Prints lines for a person on standard output. */
export function print(lines: readonly string[]): void {
  process.stdout.write(`${lines.join("\n")}\n`);
}

/** The stored form of a command's JSON document. */
export function jsonDocument(fields: object): string {
  return `${JSON.stringify({ schema: 1, ...fields }, null, 2)}\n`;
}

/** Prints the one document of `--json`. */
export function printJson(fields: object): void {
  process.stdout.write(jsonDocument(fields));
}

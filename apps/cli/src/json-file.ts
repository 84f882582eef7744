import { ensureString } from "ensure-string";
import { UsageError } from "./exit.js";
import { inputName, readInput } from "./files.js";

export const MAX_JSON_BYTES: number = 50_000_000;

/** Counts without splitting, which would take gigabytes for a file of line breaks. */
function lineAt(text: string, position: number): number {
  let line = 1;
  for (let i = 0; i < position; i++) if (text[i] === "\n") line++;
  return line;
}

/** The JSON in a file, which an editor or a shell may have saved again in its own way. */
export async function readJson(
  path: string,
  remedy: string,
  parse: (text: string) => unknown = JSON.parse,
): Promise<unknown> {
  const text = ensureString(await readInput(path, MAX_JSON_BYTES));
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const position = /at position (\d+)/.exec(`${error}`)?.[1];
    const place = position === undefined ? "" : `, line ${lineAt(text, Number(position))}`;
    throw new UsageError(`${inputName(path)}${place}: this is not JSON. ${remedy}`);
  }
}

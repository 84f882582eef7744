import { InputError } from "@gpta/core";
import { visible, withCommas } from "@gpta/support";

/** A JSON value. Numbers stay as they were written, and an object keeps its order and its repeated keys. */
export type Value = string | Container;

export interface Container {
  /** Undefined for an array. */
  readonly keys: readonly string[] | undefined;
  readonly values: readonly Value[];
}

const MAX_LENGTH: number = 100_000_000;
const MAX_CONTAINERS: number = 2_000_000;
const MAX_DEPTH: number = 32;

/** A string with the colon that makes it a key, a bracket, or any other word. */
const TOKEN: RegExp = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[[\]{}]|[^\s,[\]{}"]+/g;

function tooLarge(name: string, what: string): InputError {
  return new InputError(`${name}: it has more than ${what}, the limit for JSON. Save it as CSV.`);
}

/** `JSON.parse` would lose digits of long numbers, drop a repeated key, and put keys such as "2" first. */
function walk(text: string, name: string): Value[] {
  const top: Value[] = [];
  const open: { keys: string[] | undefined; values: Value[] }[] = [{ keys: undefined, values: top }];
  let containers = 0;
  for (const [token, string, colon] of text.matchAll(TOKEN)) {
    const { keys, values } = open.at(-1)!;
    if (token === "[" || token === "{") {
      if (++containers > MAX_CONTAINERS)
        throw tooLarge(name, `${withCommas(MAX_CONTAINERS)} objects and arrays`);
      if (open.push({ keys: token === "{" ? [] : undefined, values: [] }) > MAX_DEPTH) {
        throw tooLarge(name, `${MAX_DEPTH} levels`);
      }
    } else if (token === "]" || token === "}") {
      if (open.length === 1) break;
      open.pop();
      // A copy has no spare room, which counts when there are a million of them.
      const sibling = open.at(-1)!.values.at(-1);
      const known = typeof sibling === "object" ? sibling.keys : undefined;
      const same = known?.length === keys?.length && keys?.every((key, at) => key === known![at]);
      open.at(-1)!.values.push({ keys: same ? known : keys, values: values.slice() });
    } else if (string) {
      (colon ? keys : values)?.push(string.includes("\\") ? JSON.parse(string) : string.slice(1, -1));
    } else {
      values.push(token === "null" ? "" : token);
    }
  }
  return top;
}

function syntaxFault(text: string, name: string, firstLine: number, error: unknown): unknown {
  if (!(error instanceof SyntaxError)) return error;
  const position = /position (\d+)/.exec(error.message)?.[1];
  const line = firstLine + text.slice(0, Number(position ?? 0)).split("\n").length - 1;
  const place = position !== undefined || firstLine > 1 ? `${name}, line ${line}` : name;
  const cause = visible(
    error.message.replace(/( in JSON)? at position.*| is not valid JSON$/s, "").replace(/\s+/g, " "),
  );
  return new InputError(`${place}: it is not valid JSON (${cause}). Mend it, or save the samples as CSV.`);
}

/** One JSON document, or an array of the documents of JSON Lines. */
export function parseJson(text: string, name: string): Value {
  if (text.length > MAX_LENGTH) throw tooLarge(name, `${MAX_LENGTH / 1e6} million characters`);
  let [document, line] = [text, 1];
  try {
    const values = walk(text, name);
    if (values.length === 1 || !/^\s*[{[].*[}\]]\s*\n\s*[{[]/.test(text)) {
      JSON.parse(text);
      return values[0]!;
    }
    for (document of text.split("\n")) {
      if (document.trim()) JSON.parse(document);
      line++;
    }
    return { keys: undefined, values };
  } catch (error) {
    throw syntaxFault(document, name, line, error);
  }
}

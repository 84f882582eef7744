// JSON.parse needs fifty times the size of some texts, so a certificate's text is measured first.
import { limits } from "./limits.js";
import { Rejection } from "./rejection.js";

/** The kernel's own limit is exact. This one leaves room for a format that is wrapped around a certificate. */
const DEEPEST: number = 2 * limits.nesting;
/** The format has a few dozen keys. Keys are told apart by so many characters, which bounds the work on each. */
const [MOST_KEYS, KEY_PREFIX]: [number, number] = [1000, 100];

function refuse(cause: string): never {
  throw new Rejection("limit", "reading", cause);
}

/** Where the string that opens at `start` closes. */
function endOfString(text: string, start: number): number {
  let i = start + 1;
  while (i < text.length && text[i] !== '"') i += text[i] === "\\" ? 2 : 1;
  return i;
}

/**
 * `JSON.parse` for a stored certificate. If the text is too deep or has too many parts for the kernel to
 * check, this throws a {@link Rejection} before it builds anything. The result is still to be checked.
 */
export function parseCertificate(text: string): unknown {
  let [depth, structures, commas] = [0, 0, 0];
  let [stringStart, stringEnd] = [0, 0];
  const keys = new Set<string>();
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (character === '"') {
      stringStart = i;
      stringEnd = endOfString(text, i);
      i = stringEnd;
    } else if (character === ",") {
      commas++;
    } else if (character === ":") {
      structures++;
      keys.add(text.slice(stringStart, Math.min(stringEnd, stringStart + KEY_PREFIX)));
    } else if (character === "[" || character === "{") {
      structures++;
      depth++;
    } else if (character === "]" || character === "}") {
      depth--;
    }
    if (depth > DEEPEST) refuse(`the nesting is deeper than ${limits.nesting}`);
    if (structures > limits.structures)
      refuse(`it has more than ${limits.structures} lists, objects and keys`);
    if (commas > limits.values) refuse(`it has more than ${limits.values} values`);
    if (keys.size > MOST_KEYS) refuse(`it has more than ${MOST_KEYS} different keys`);
  }
  return JSON.parse(text);
}

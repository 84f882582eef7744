// JSON.parse needs fifty times the size of some texts, so a certificate's text is measured first.
import { limits } from "./limits.js";
import { Rejection } from "./rejection.js";

/** The kernel's own limit is exact. This one leaves room for a format that is wrapped around a certificate. */
const DEEPEST: number = 2 * limits.nesting;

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
  let depth = 0;
  let structures = 0;
  let commas = 0;
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (character === '"') i = endOfString(text, i);
    else if (character === ",") commas++;
    else if (character === ":") structures++;
    else if (character === "]" || character === "}") depth--;
    else if (character === "[" || character === "{") {
      structures++;
      depth++;
    }
    if (depth > DEEPEST) refuse(`the nesting is deeper than ${limits.nesting}`);
    if (structures > limits.structures)
      refuse(`it has more than ${limits.structures} lists, objects and keys`);
    // Reading a value is one step of work.
    if (commas > limits.work) refuse(`it has more than ${limits.work} values`);
  }
  return JSON.parse(text);
}

// Browsers and Node both have it, but the language's own library does not.
declare const TextDecoder: new (
  encoding: string,
  options?: { fatal: boolean },
) => { decode(bytes: Uint8Array, options?: { stream: boolean }): string };

type Unicode = "utf-8" | "utf-16le" | "utf-16be";

export interface Decoded {
  /** The text without its byte-order mark. A damaged character has become U+FFFD. */
  readonly text: string;
  readonly encoding: Unicode | "windows-1252";
  /** Whether some bytes are not text in that encoding. */
  readonly damaged: boolean;
}

/** How many bytes are looked at to tell UTF-16 from the rest. */
const HEAD_LENGTH: number = 4096;

/** UTF-16 shows itself by its byte-order mark, or by a zero in every other byte. */
function unicodeOf(head: Uint8Array): Unicode {
  if (head[0] === 0xff && head[1] === 0xfe) return "utf-16le";
  if (head[0] === 0xfe && head[1] === 0xff) return "utf-16be";
  const zeros = (side: number): number => head.filter((byte, at) => byte === 0 && at % 2 === side).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.abs(even - odd) <= head.length / 5) return "utf-8";
  return odd > even ? "utf-16le" : "utf-16be";
}

/**
 * Whether a file that is not sound UTF-8 is Windows-1252. A byte-order mark or one sound UTF-8 character rules that
 * out, for "x²" would turn into the square of "xÂ". So does a zero byte, which no text has.
 */
function isWindows1252(head: Uint8Array, asUtf8: string): boolean {
  const marked = head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf;
  return !marked && !head.includes(0) && !/[^\p{ASCII}\uFFFD]/u.test(asUtf8);
}

/** The text of a file in UTF-8, UTF-16 or Windows-1252, and how it was read. */
export function decodeBytes(bytes: Uint8Array): Decoded {
  const head = bytes.subarray(0, HEAD_LENGTH);
  const encoding = unicodeOf(head);
  try {
    return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes), encoding, damaged: false };
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    if (encoding !== "utf-8" || !isWindows1252(head, text)) return { text, encoding, damaged: true };
    // Without `stream`, Node 20 decodes Latin-1 here, and loses the dashes, € and š.
    const legacy = new TextDecoder("windows-1252").decode(bytes, { stream: true });
    return { text: legacy, encoding: "windows-1252", damaged: false };
  }
}

/** The text of a file in UTF-8, UTF-16 or Windows-1252. A damaged character becomes U+FFFD. */
export function decodeText(bytes: Uint8Array): string {
  return decodeBytes(bytes).text;
}

// Browsers and Node both have it, but the language's own library does not.
declare const TextDecoder: new (
  encoding: string,
) => { decode(bytes: Uint8Array, options?: { stream: boolean }): string };

/** The text of a file in UTF-8, UTF-16 or Windows-1252. A damaged character becomes U+FFFD. */
export function decodeText(bytes: Uint8Array): string {
  const as = (encoding: string): string => new TextDecoder(encoding).decode(bytes);
  const [first, second] = bytes;
  // Without a byte-order mark, the zero half of the first character gives UTF-16 away.
  if ((first === 0xff && second === 0xfe) || second === 0) return as("utf-16le");
  if ((first === 0xfe && second === 0xff) || first === 0) return as("utf-16be");
  const text = as("utf-8");
  // One sound UTF-8 character rules Windows-1252 out, where "x²" would turn into the square of "xÂ".
  const isLegacy = text.includes("\uFFFD") && first !== 0xef && !/[^\p{ASCII}\uFFFD]/u.test(text);
  // Without `stream`, Node 20 decodes Latin-1 here: the dash for a minus is lost, and "…" ends a comment.
  return isLegacy ? new TextDecoder("windows-1252").decode(bytes, { stream: true }) : text;
}

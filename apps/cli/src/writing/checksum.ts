// A checksum tells a text that is as we wrote it from one that the user has edited since.
import { createHash } from "node:crypto";
import type { OutputKind } from "./output.js";

const DIGITS: number = 16;

/** It stays the same when git or an editor changes the line ends, or adds a byte-order mark. */
export function checksumOf(content: string | Uint8Array): string {
  const text = typeof content === "string" ? content : Buffer.from(content).toString();
  const plain = text.replace(/^\ufeff/, "").replaceAll("\r\n", "\n");
  return createHash("sha256").update(plain.trimEnd()).digest("hex").slice(0, DIGITS);
}

/** A kind of text that carries its own checksum, in a sentence that names the command. */
export interface SignedKind extends OutputKind {
  /** The text that `compose` makes around that sentence, which it puts into a comment. */
  sign(compose: (sentence: string) => string): string;
}

export function signedBy(command: string): SignedKind {
  const lead = `Written by gpta ${command}, checksum `;
  const sentence = new RegExp(`${lead}([\\da-f]{${DIGITS}})`);
  return {
    sign: (compose) => compose(lead + checksumOf(compose(lead))),
    reasonToKeep(bytes) {
      const text = Buffer.from(bytes).toString();
      const found = sentence.exec(text);
      if (!found) return `it does not have the checksum of a file from gpta ${command}`;
      const isUnchanged = checksumOf(text.replace(sentence, lead)) === found[1];
      return isUnchanged ? undefined : `it has been edited since gpta ${command} wrote it`;
    },
  };
}

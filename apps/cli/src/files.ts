import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { UsageError } from "./exit.js";
import { fileError } from "./file-error.js";

/** What messages call an input. */
export function inputName(path: string): string {
  return path === "-" ? "standard input" : path;
}

/** Reads a file, or standard input for `-`, and stops as soon as it passes the limit. */
export async function readInput(path: string, maxBytes: number): Promise<Uint8Array> {
  const tooLarge = new UsageError(`${inputName(path)}: it is larger than the limit of ${maxBytes / 1e6} MB.`);
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    if (path !== "-" && (await stat(path)).size > maxBytes) throw tooLarge;
    for await (const chunk of path === "-"
      ? process.stdin
      : createReadStream(path, { highWaterMark: 1 << 22 })) {
      size += chunk.length;
      if (size > maxBytes) throw tooLarge;
      chunks.push(chunk);
    }
  } catch (error) {
    throw fileError("read", inputName(path), error);
  }
  return Buffer.concat(chunks);
}

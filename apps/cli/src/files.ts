import { createReadStream } from "node:fs";
import { rename, rm, stat, writeFile } from "node:fs/promises";
import { UsageError } from "./exit.js";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder, not a file",
  ENOTDIR: "a part of the path is a file, not a folder",
  EEXIST: "a file of that name is in the way",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EBUSY: "another program has it open",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
};

/** Turns a failure of the file system into a message for the user; any other error stays as it is. */
export function fileError(action: "read" | "write", path: string, error: unknown): unknown {
  if (!(error instanceof Error && "syscall" in error && "code" in error)) return error;
  return new UsageError(`${path}: cannot ${action} it: ${CAUSES[String(error.code)] ?? error.message}.`);
}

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

/** Writes a whole file or none of it, and never over one of the `inputs`, by whatever name. */
export async function writeOutput(
  path: string,
  content: string | Iterable<string>,
  inputs: readonly string[] = [],
): Promise<void> {
  const [target, ...sources] = await Promise.all(
    [path, ...inputs].map((file) => stat(file).catch(() => null)),
  );
  if (target && sources.some((source) => source?.ino === target.ino && source.dev === target.dev)) {
    throw new UsageError(`${path}: it is the input, and would be overwritten. Choose another name.`);
  }
  const draft = `${path}.${process.pid}.tmp`;
  try {
    // A device or a pipe must be written to, not replaced.
    if (target && !target.isFile()) return await writeFile(path, content);
    await writeFile(draft, content, { flag: "wx" });
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw fileError("write", path, error);
  }
}

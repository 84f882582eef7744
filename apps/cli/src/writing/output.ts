// We replace only what we wrote. Every command that writes a file asks here, once before its work and once as it writes.
import { type BigIntStats, fstatSync } from "node:fs";
import { access, constants, open, readFile, realpath, stat } from "node:fs/promises";
import { dirname } from "node:path";
import { UsageError } from "../exit.js";
import { fileError } from "../file-error.js";
import { type Content, linkTarget, writeWhole } from "./file.js";

/** A kind of file that gpta writes. */
export interface OutputKind {
  /**
   * Why a file with these bytes must stay, as a clause such as "it is not a certificate". There is no reason only if
   * the file is an earlier output of this kind that holds nothing of the user's.
   */
  reasonToKeep(bytes: Uint8Array): string | undefined | Promise<string | undefined>;
}

/** A file that a command is to write. */
export interface Output {
  readonly path: string;
  readonly kind: OutputKind;
  /** The files that the command reads, with `-` for standard input. */
  readonly inputs?: readonly (string | undefined)[] | undefined;
  /** The flag `--force`: replace the file whatever it holds. */
  readonly force?: boolean | undefined;
}

/** A larger file is not read to see whose it is. */
const MOST_BYTES: number = 500_000_000;

/** The numbers of files on Windows have 64 bits, of which a float would drop some. */
async function statOf(path: string): Promise<BigIntStats | undefined> {
  try {
    return path === "-" ? fstatSync(0, { bigint: true }) : await stat(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** Whether two names lead to one file that exists, be it through a link or through standard input, which is `-`. */
export async function isSameFile(first: string, second: string): Promise<boolean> {
  const [a, b] = await Promise.all([statOf(first), statOf(second)]);
  if (!a || !b || a.dev !== b.dev || a.ino !== b.ino) return false;
  // Some network drives give every file the number 0.
  if (a.ino !== 0n) return true;
  return first !== "-" && second !== "-" && (await realpath(first)) === (await realpath(second));
}

async function reasonToKeep({ path, kind, inputs = [] }: Output, size: number): Promise<string | undefined> {
  for (const input of inputs) {
    if (input !== undefined && (await isSameFile(path, input))) return "it is the input";
  }
  if (size === 0) return undefined;
  return size > MOST_BYTES ? "it is not a file that gpta wrote" : kind.reasonToKeep(await readFile(path));
}

/** Throws a `UsageError` if the file cannot be written, or if something of the user's would be lost with it. */
export async function checkOutput(output: Output): Promise<void> {
  const { path, force } = output;
  try {
    const existing = await stat(path).catch(() => undefined);
    if (!existing) return await access(dirname(await linkTarget(path)), constants.W_OK);
    // A device or a pipe is written to, and holds nothing.
    if (!existing.isFile() && !existing.isDirectory()) return;
    // This fails for a folder, for a protected file, and for one that a spreadsheet holds open on Windows.
    await (await open(path, "r+")).close();
    const reason = force ? undefined : await reasonToKeep(output, existing.size);
    if (reason === undefined) return;
    throw new UsageError(
      `${path}: ${reason}, and would be overwritten. Move it, choose another name, or add --force to replace it.`,
    );
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** Writes the whole file or none of it, unless {@link checkOutput} now refuses. */
export async function writeOutput(output: Output, content: Content): Promise<void> {
  await checkOutput(output);
  await writeWhole(output.path, content);
}

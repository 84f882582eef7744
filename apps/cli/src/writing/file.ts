import type { Stats } from "node:fs";
import { access, constants, open, readlink, realpath, rename, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { fileError } from "../file-error.js";
import { withDraft } from "./draft.js";

export type Content = string | Uint8Array | Iterable<string>;

/** The file that a path leads to through any links, even if it does not exist yet. */
export async function linkTarget(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
    const folder = await realpath(dirname(path));
    const link = await readlink(path).catch(() => undefined);
    return link === undefined ? join(folder, basename(path)) : linkTarget(resolve(folder, link));
  }
}

/** Writes a new file to the disk itself, with the mode and the owner of the one that it will replace. */
export async function writeNewFile(path: string, content: Content, replaced?: Stats): Promise<void> {
  const file = await open(path, "wx", replaced?.mode);
  try {
    if (replaced) {
      // Only an administrator may give a file away, and some disks know no modes.
      await file.chown(replaced.uid, replaced.gid).catch(() => undefined);
      await file.chmod(replaced.mode).catch(() => undefined);
    }
    await writeFile(file, content);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** Writes a whole file or none of it, whatever was there: `writeOutput` asks first. Links and modes stay. */
export async function writeWhole(path: string, content: Content): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  try {
    // A device or a pipe must be written to, not replaced.
    if (existing && !existing.isFile()) return await writeFile(path, content);
    if (existing) await access(path, constants.W_OK);
    const target = await linkTarget(path);
    await withDraft(dirname(target), async (draft) => {
      await writeNewFile(draft, content, existing);
      await rename(draft, target);
    });
  } catch (error) {
    throw fileError("write", path, error);
  }
}

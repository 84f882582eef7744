// Replaces a set of files in a folder that may also hold a user's own. The folder itself stays, since it may be the
// current one, a link or a mounted disk.
import { existsSync, mkdirSync, renameSync } from "node:fs";
import { mkdir, rmdir, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { fileError } from "../file-error.js";
import { withDraft } from "./draft.js";
import { type Content, writeNewFile } from "./file.js";
import { withLock } from "./lock.js";

type Move = readonly [from: string, to: string];

/** Makes all the moves, or takes back those that were made. */
function moveAll(moves: readonly Move[]): void {
  const made: Move[] = [];
  try {
    for (const [from, to] of moves) {
      mkdirSync(dirname(to), { recursive: true });
      renameSync(from, to);
      made.push([from, to]);
    }
  } catch (error) {
    for (const [from, to] of made.reverse()) renameSync(to, from);
    throw error;
  }
}

/** Removes the folders that held these files, if nothing is left in them. */
async function removeEmptyFolders(folder: string, paths: readonly string[]): Promise<void> {
  for (const start of new Set(paths.map(dirname))) {
    for (let inner = start; inner !== "."; inner = dirname(inner)) {
      await rmdir(join(folder, inner)).catch(() => undefined);
    }
  }
}

/**
 * Leaves the folder with its earlier files or with the new ones, whole, whatever fails or runs at the same time.
 * `earlierFiles` runs while other commands are locked out. It gives the paths to remove, or throws to refuse.
 * The first of `files` is the index of the others: it is the last old file to go, and the first new one to come.
 */
export async function replaceFolder(
  folder: string,
  files: ReadonlyMap<string, Content>,
  earlierFiles: () => Promise<Iterable<string>>,
): Promise<void> {
  const paths = [...files.keys()];
  const index = paths.slice(0, 1);
  try {
    await mkdir(folder, { recursive: true });
    await withDraft(folder, async (draft) => {
      for (const [path, content] of files) {
        await mkdir(dirname(join(draft, "new", path)), { recursive: true });
        const replaced = await stat(join(folder, path)).catch(() => undefined);
        await writeNewFile(join(draft, "new", path), content, replaced?.isFile() ? replaced : undefined);
      }
      await withLock(join(folder, ".gpta"), async () => {
        const listed = [...new Set(await earlierFiles())].filter((path) => !index.includes(path));
        const earlier = [...listed, ...index].filter((path) => existsSync(join(folder, path)));
        moveAll([
          ...earlier.map((path): Move => [join(folder, path), join(draft, "old", path)]),
          ...paths.map((path): Move => [join(draft, "new", path), join(folder, path)]),
        ]);
        await removeEmptyFolders(folder, earlier);
      });
    });
  } catch (error) {
    throw fileError("write", folder, error);
  }
}

// The run file on disk. It is replaced whole, and only if no other command has changed it since it was read.
import {
  type LabRun,
  looksLikeRunFile,
  MAX_RUN_BYTES,
  type RunChange,
  readRunFile,
  runFileText,
} from "@gpta/units";
import { UsageError } from "../exit.js";
import { readInput } from "../files.js";
import { writeWhole } from "../writing/file.js";
import { withLock } from "../writing/lock.js";
import { checkOutput, type Output, writeOutput } from "../writing/output.js";

function readBytes(path: string): Promise<Uint8Array> {
  return readInput(path, MAX_RUN_BYTES);
}

function checkPath(path: string): void {
  if (path === "" || path === "-") throw new UsageError("The run needs a file's name, such as monday.json.");
}

/** A file that could not be read again would lose the run. */
function storedForm(path: string, run: LabRun): Uint8Array {
  const bytes = Buffer.from(runFileText(run));
  if (bytes.length <= MAX_RUN_BYTES) return bytes;
  throw new UsageError(
    `${path}: it would be larger than the limit of ${MAX_RUN_BYTES / 1e6} MB. Use fewer samples or columns.`,
  );
}

export async function loadRun(path: string): Promise<LabRun> {
  return readRunFile(await readBytes(path), path);
}

/** Any run holds the lab's work, so no file gives way to a new one. */
function newRunFile(path: string, force: boolean | undefined): Output {
  checkPath(path);
  const reasonToKeep = (bytes: Uint8Array): string =>
    looksLikeRunFile(bytes)
      ? "it exists as another run"
      : "it exists, is not a run (name the new run file before the samples)";
  return { path, kind: { reasonToKeep }, force };
}

export function checkIsNew(path: string, force?: boolean): Promise<void> {
  return checkOutput(newRunFile(path, force));
}

export async function createRun(path: string, run: LabRun, force?: boolean): Promise<void> {
  const bytes = storedForm(path, run);
  await withLock(path, () => writeOutput(newRunFile(path, force), bytes));
}

/**
 * Changes the run in a file, and starts again if another command was quicker. The lock is not held while the change
 * is worked out: long work would keep it from being renewed, and it would pass for that of a killed command.
 * `approve` may throw, to leave the file as it is.
 */
export async function changeRun(
  path: string,
  change: (run: LabRun) => RunChange | Promise<RunChange>,
  approve: (changed: LabRun) => Promise<void>,
): Promise<RunChange> {
  checkPath(path);
  for (;;) {
    const before = await readBytes(path);
    const run = await readRunFile(before, path);
    const changed = await change(run);
    await approve(changed.run);
    if (changed.run === run) return changed;
    const after = storedForm(path, changed.run);
    const written = await withLock(path, async () => {
      if (Buffer.compare(before, await readBytes(path)) !== 0) return false;
      await writeWhole(path, after);
      return true;
    });
    if (written) return changed;
  }
}

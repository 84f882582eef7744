// A draft is written beside its target and takes its place when it is whole. None outlives the command.
import { rmSync } from "node:fs";
import { readdir, rm } from "node:fs/promises";
import { join } from "node:path";

const DRAFT_NAME: RegExp = /^\.gpta-(\d+)-\d+\.tmp$/;
let drafts = 0;

// Node turns a file that passes `ulimit -f` into an error. Without a listener of ours, signal-exit would end the process.
if (process.platform !== "win32") process.on("SIGXFSZ", () => undefined);

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH";
  }
}

/** Removes the drafts of commands that were killed outright. */
async function removeAbandonedDrafts(folder: string): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    const pid = DRAFT_NAME.exec(name)?.[1];
    if (pid === undefined || isRunning(Number(pid))) continue;
    await rm(join(folder, name), { recursive: true, force: true }).catch(() => undefined);
  }
}

/**
 * Gives the job a free path in the folder, and removes whatever is there when the job ends, fails or is interrupted.
 * An interruption waits for synchronous code, so a run of synchronous renames is never cut short by one.
 */
export async function withDraft(folder: string, job: (draft: string) => Promise<void>): Promise<void> {
  const { onExit } = await import("signal-exit");
  await removeAbandonedDrafts(folder);
  drafts += 1;
  const draft = join(folder, `.gpta-${process.pid}-${drafts}.tmp`);
  const remove = (): void => {
    try {
      rmSync(draft, { recursive: true, force: true });
    } catch {
      // The job's own error says more, and the next command removes the draft.
    }
  };
  const stopWatching = onExit(remove);
  try {
    await job(draft);
  } finally {
    stopWatching();
    remove();
  }
}

import { lock } from "proper-lockfile";
import { UsageError } from "../exit.js";
import { fileError } from "../file-error.js";
import { linkTarget } from "./file.js";

/** A lock that has not been renewed for this long belongs to a command that was killed, and is taken over. */
const ABANDONED_MS: number = 10_000;
const RETRY_MS: number = 50;
const PATIENCE_MS: number = 60_000;

async function acquire(path: string): Promise<() => Promise<void>> {
  const target = await linkTarget(path);
  for (const start = Date.now(); Date.now() - start < PATIENCE_MS; ) {
    try {
      return await lock(target, { realpath: false, stale: ABANDONED_MS, update: 1000 });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ELOCKED") throw error;
      await new Promise((retry) => setTimeout(retry, RETRY_MS));
    }
  }
  throw new UsageError(
    `${path}: another command has been writing it for a minute. Try again when that ends.`,
  );
}

/** Does the job while no other command of ours does one on the same file, which need not exist yet. */
export async function withLock<T>(path: string, job: () => Promise<T>): Promise<T> {
  const release = await acquire(path).catch((error: unknown) => {
    throw fileError("write", path, error);
  });
  try {
    return await job();
  } finally {
    await release();
  }
}

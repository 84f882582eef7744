import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const BIN = fileURLToPath(new URL("../../bin/gpta.js", import.meta.url));
export const ROOT = fileURLToPath(new URL("../../../..", import.meta.url));

/** Runs the built command to its end, from the repository's root unless `cwd` says otherwise. */
export function gpta(
  args: string[],
  options: { input?: string | Uint8Array; cwd?: string; timeout?: number } = {},
) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], {
    cwd: ROOT,
    encoding: "utf8",
    // As in CI, where a pipe must still get no colour.
    env: { ...process.env, CI: "true", NO_COLOR: undefined, FORCE_COLOR: undefined },
    maxBuffer: 1 << 28,
    timeout: 170_000,
    ...options,
  });
  return { status, stdout, stderr, json: () => JSON.parse(stdout) };
}

/** A folder with a space and an accent in its name, removed after the file's tests. Call it outside a test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "gpta é "));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

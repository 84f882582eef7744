// Runs another prover on statements, each in a process with a limit on its CPU time.
import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import type { Proposition } from "@gpta/syntax";
import type { BookStatement } from "./statement-sets.js";
import { propositionOf } from "./verdicts.js";

/** What a peer gets for each statement. */
export const PEER_SECONDS: number = 2;

export interface Peer {
  readonly name: string;
  /** It is given the name of one file, with this ending. */
  readonly command: string;
  readonly ending: string;
  /** The whole seconds that it gets on top, to load. */
  readonly startSeconds: number;
  /** A problem that it proves if it is installed. */
  readonly easy: string;
  input(proposition: Proposition): string;
  /** Whether its output says so. It throws if the input could not be read, since that would be our fault. */
  hasProved(output: string): boolean;
}

/** Those that it proves, or undefined if it is not installed. */
export async function provedBy<S extends BookStatement>(
  peer: Peer,
  statements: readonly S[],
): Promise<Set<S> | undefined> {
  const folder = mkdtempSync(join(tmpdir(), "gpta-bench-"));
  let count = 0;
  function outputFor(statement: { readonly text: string }): Promise<string> {
    const file = `goal${count++}${peer.ending}`;
    writeFileSync(join(folder, file), peer.input(propositionOf(statement)));
    const script = `ulimit -c 0; ulimit -t ${PEER_SECONDS + peer.startSeconds}; exec ${peer.command} ${file}`;
    return new Promise((resolve) => {
      execFile("sh", ["-c", script], { cwd: folder }, (_, stdout, stderr) => resolve(stdout + stderr));
    });
  }
  const [waiting, proved] = [statements.values(), new Set<S>()];
  async function work(): Promise<void> {
    for (const statement of waiting) if (peer.hasProved(await outputFor(statement))) proved.add(statement);
  }
  try {
    if (!peer.hasProved(await outputFor({ text: peer.easy }))) return undefined;
    await Promise.all(Array.from({ length: Math.min(availableParallelism(), 4) }, work));
    return proved;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

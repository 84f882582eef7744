// A temporary folder in which sources of a project are compiled side by side, each once.
import { existsSync, rmSync } from "node:fs";
import { mkdir, mkdtemp, readFile, writeFile } from "node:fs/promises";
import { availableParallelism, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { remembered } from "@gpta/support";
import pLimit from "p-limit";
import { onExit } from "signal-exit";
import { type Coq, lastError, runCompiler } from "./compiler.js";
import { findCoq } from "./find.js";
import { type CoqProject, type CoqSource, requiredBy, withRequirements } from "./project.js";

/** How far the compilation has come. */
export interface CoqProgress {
  /** How many files have been compiled, of how many. */
  readonly done: number;
  readonly total: number;
  /** The files that Coq is at. */
  readonly working: readonly string[];
}

/** How Coq is run. */
export interface CoqOptions {
  /** By default, the one that `findCoq` finds. */
  readonly coq?: Coq | undefined;
  /** For each file. The default is five minutes. */
  readonly timeoutMs?: number | undefined;
  /** How many files are compiled at once. The default is the number of cores. */
  readonly jobs?: number | undefined;
  readonly signal?: AbortSignal | undefined;
  readonly onProgress?: ((progress: CoqProgress) => void) | undefined;
}

/** Why Coq accepted nothing. */
export type CoqFailure =
  | {
      readonly kind: "rejected";
      /**
       * A file does not compile; the theorem is not of the statement; it rests on another axiom than those of the
       * reals; or a file was changed while it ran.
       */
      readonly cause: "compile" | "statement" | "axiom" | "changed";
      readonly message: string;
    }
  | {
      /** Coq gave no answer, which says nothing of the proof. In a breakdown it crashed, or did not do the work. */
      readonly kind: "timeout" | "breakdown";
      readonly message: string;
    };

export type Compiled = { readonly kind: "compiled"; readonly printed: string } | CoqFailure;

export interface Session {
  readonly folder: string;
  /** Compiles a source after all that it requires. It may be a file of the project or a new one. */
  compile(source: CoqSource): Promise<Compiled>;
}

const DEFAULT_TIMEOUT_MS: number = 300_000;

async function compileFile(
  { path, text }: CoqSource,
  run: { coq: Coq; library: string; folder: string; timeoutMs: number; signal?: AbortSignal | undefined },
): Promise<Compiled> {
  const file = join(run.folder, path);
  await mkdir(dirname(file), { recursive: true });
  await writeFile(file, text);
  const args = ["-q", "-noglob", "-Q", ".", run.library, path];
  const { ending, stdout, stderr } = await runCompiler(run.coq, args, run);
  if (ending === "timeout") {
    return { kind: "timeout", message: `Coq did not finish ${path} in ${run.timeoutMs / 1000} s.` };
  }
  if (ending === "breakdown") {
    return { kind: "breakdown", message: `Coq broke down on ${path}: ${lastError(stderr)}` };
  }
  if (ending === "rejection") {
    return { kind: "rejected", cause: "compile", message: `Coq rejects ${path}: ${lastError(stderr)}` };
  }
  if (!existsSync(`${file}o`)) {
    return { kind: "breakdown", message: `${run.coq.program} ended without compiling ${path}.` };
  }
  if ((await readFile(file, "utf8").catch(() => undefined)) !== text) {
    return { kind: "rejected", cause: "changed", message: `${path} was changed while Coq ran.` };
  }
  return { kind: "compiled", printed: stdout };
}

/** Does the job in a new session, which will compile `wanted` and then one file of the job's own. */
export async function inSession<T>(
  project: CoqProject,
  wanted: readonly CoqSource[],
  options: CoqOptions,
  job: (session: Session) => Promise<T>,
): Promise<T> {
  const { coq = findCoq(), timeoutMs = DEFAULT_TIMEOUT_MS, signal, onProgress } = options;
  const total = withRequirements(project, wanted).length + 1;
  const whenFree = pLimit(options.jobs ?? availableParallelism());
  const folder = await mkdtemp(join(tmpdir(), "gpta-coq-"));
  const working = new Set<string>();
  let done = 0;

  const compile: Session["compile"] = remembered(async (source: CoqSource): Promise<Compiled> => {
    const required = await Promise.all(requiredBy(project, source.text).map((other) => compile(other)));
    const failure = required.find(({ kind }) => kind !== "compiled");
    if (failure) return failure;
    return whenFree(async () => {
      signal?.throwIfAborted();
      working.add(source.path);
      onProgress?.({ done, total: Math.max(total, done + working.size), working: [...working] });
      const result = await compileFile(source, { coq, library: project.library, folder, timeoutMs, signal });
      working.delete(source.path);
      done += 1;
      return result;
    });
  });

  const remove = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  const stopWatching = onExit(remove, { alwaysLast: true });
  try {
    return await job({ folder, compile });
  } finally {
    stopWatching();
    remove();
  }
}

/** Compiles a script after the sources that it requires, and gives what it printed. Throws if Coq does not accept it. */
export function runScript(project: CoqProject, script: string, options: CoqOptions = {}): Promise<string> {
  return inSession(project, requiredBy(project, script), options, async ({ compile }) => {
    const result = await compile({ path: "GptaScript.v", text: script });
    if (result.kind !== "compiled") throw new Error(result.message);
    return result.printed;
  });
}

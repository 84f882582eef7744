// Finds Coq's compiler, and runs it in a process that can be killed.
import { spawn, spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { onExit } from "signal-exit";

export interface Coq {
  readonly program: string;
  /** As the program gives it, or "unknown". */
  readonly version: string;
}

export class CoqMissingError extends Error {
  override readonly name: string = "CoqMissingError";
}

const INSTALL: string =
  'Install it with "sudo apt-get install coq" on Debian or Ubuntu, or set GPTA_COQC to the path of coqc.';
const VERSION_TIMEOUT_MS: number = 10_000;
/** Coq starts with a young heap of 256 MB. Short files compile faster with a small one, in half the memory. */
const SMALL_HEAP: string = "s=4M,o=400,a=2,i=4M";
/** Of a longer output only the end is kept, where the error is. */
const MAX_OUTPUT_LENGTH: number = 4_000_000;

/** The program that `GPTA_COQC` names, or else the `coqc` on PATH. Throws a {@link CoqMissingError} if it cannot be started. */
export function findCoq(settings: Readonly<Record<string, string | undefined>> = process.env): Coq {
  const named = settings.GPTA_COQC || undefined;
  // Coq runs in another folder, where a relative path would lead elsewhere.
  const program = named !== undefined && /[\\/]/.test(named) ? resolve(named) : (named ?? "coqc");
  const { pid, stdout } = spawnSync(program, ["--version"], {
    env: settings,
    encoding: "utf8",
    timeout: VERSION_TIMEOUT_MS,
    killSignal: "SIGKILL",
  });
  if (!pid) {
    const cause = named ? `GPTA_COQC is ${named}, which cannot be run` : "there is no coqc on PATH";
    throw new CoqMissingError(`Coq was not found: ${cause}. ${INSTALL}`);
  }
  return { program, version: /version (\d[\w.+~-]*)/.exec(stdout)?.[1] ?? "unknown" };
}

export interface CoqcRun {
  readonly ending: "success" | "failure" | "timeout";
  readonly stdout: string;
  readonly stderr: string;
}

export function runCoqc(
  program: string,
  args: readonly string[],
  options: { readonly folder: string; readonly timeoutMs: number; readonly signal?: AbortSignal | undefined },
): Promise<CoqcRun> {
  const { folder, timeoutMs, signal } = options;
  signal?.throwIfAborted();
  // In a group of its own, a wrapper script is killed together with what it started.
  const detached = process.platform !== "win32";
  const env = { OCAMLRUNPARAM: SMALL_HEAP, ...process.env };
  const child = spawn(program, args, { cwd: folder, env, detached, stdio: ["ignore", "pipe", "pipe"] });
  const kill = (): void => {
    try {
      if (detached && child.pid) process.kill(-child.pid, "SIGKILL");
      else child.kill("SIGKILL");
    } catch {
      // It has ended already.
    }
  };
  const printed = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].setEncoding("utf8").on("data", (text: string) => {
      printed[stream] = (printed[stream] + text).slice(-MAX_OUTPUT_LENGTH);
    });
  }
  let timedOut = false;
  const timer = setTimeout(() => {
    timedOut = true;
    kill();
  }, timeoutMs);
  const stopWatching = onExit(kill);
  signal?.addEventListener("abort", kill);
  child.on("error", (error) => {
    printed.stderr += error.message;
  });
  return new Promise((done, fail) => {
    child.on("close", (code) => {
      clearTimeout(timer);
      stopWatching();
      signal?.removeEventListener("abort", kill);
      if (signal?.aborted) fail(signal.reason);
      else done({ ending: timedOut ? "timeout" : code === 0 ? "success" : "failure", ...printed });
    });
  });
}

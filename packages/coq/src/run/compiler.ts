// Runs Coq's compiler in a process that can be killed.
import { spawn } from "node:child_process";
import { onExit } from "signal-exit";

/** A compiler of Coq or Rocq, and how to call it. */
export interface Coq {
  readonly program: string;
  /** What comes before the compiler's own arguments: `compile` for `rocq`, and nothing for `coqc`. */
  readonly args: readonly string[];
  /** As the program gives it, or "unknown". */
  readonly version: string;
}

/** Coq starts with a young heap of 256 MB. Short files compile faster with a small one, in half the memory. */
export const SMALL_HEAP: string = "s=4M,o=400,a=2,i=4M";
/** Of a longer output only the end is kept, where the error is. */
const MAX_OUTPUT_LENGTH: number = 4_000_000;
const MAX_MESSAGE_LENGTH: number = 1500;
/** Errors that speak of the machine or of Coq itself, whatever the file holds. */
const BREAKDOWN: RegExp = /Error: (Out of memory|Stack overflow|System error|Anomaly|Dynlink error)/;

/** Coq's last error with its place, without the warnings before it. */
export function lastError(stderr: string): string {
  const error = stderr.slice(Math.max(0, stderr.lastIndexOf('File "'))).replace(/\s+/g, " ");
  return error.trim().slice(0, MAX_MESSAGE_LENGTH) || "it gave no reason.";
}

export interface CompilerRun {
  /** It is a rejection only if Coq itself has named an error in the file. */
  readonly ending: "success" | "rejection" | "breakdown" | "timeout";
  readonly stdout: string;
  readonly stderr: string;
}

function endingOf(code: number | null, stderr: string): CompilerRun["ending"] {
  if (code === 0) return "success";
  const error = lastError(stderr);
  return code === 1 && stderr.includes("Error:") && !BREAKDOWN.test(error) ? "rejection" : "breakdown";
}

export function runCompiler(
  coq: Coq,
  args: readonly string[],
  options: { readonly folder: string; readonly timeoutMs: number; readonly signal?: AbortSignal | undefined },
): Promise<CompilerRun> {
  const { folder, timeoutMs, signal } = options;
  signal?.throwIfAborted();
  // In a group of its own, a wrapper script is killed together with what it started.
  const detached = process.platform !== "win32";
  const env = { OCAMLRUNPARAM: SMALL_HEAP, ...process.env };
  const child = spawn(coq.program, [...coq.args, ...args], {
    cwd: folder,
    env,
    detached,
    stdio: ["ignore", "pipe", "pipe"],
  });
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
    child.on("close", (code, killedBy) => {
      if (killedBy) printed.stderr += `It was ended by ${killedBy}.`;
      clearTimeout(timer);
      stopWatching();
      signal?.removeEventListener("abort", kill);
      if (signal?.aborted) fail(signal.reason);
      else done({ ending: timedOut ? "timeout" : endingOf(code, printed.stderr), ...printed });
    });
  });
}

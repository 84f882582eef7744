// Finds a Coq that works, so that a broken installation is never taken for a broken proof.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { type Coq, lastError, SMALL_HEAP } from "./compiler.js";

/** There is no Coq that can check a proof: none was found, or it is too old, or it cannot compile one line. */
export class CoqMissingError extends Error {
  override readonly name: string = "CoqMissingError";
}

type Settings = Readonly<Record<string, string | undefined>>;

const INSTALL: string =
  'Install Coq 8.16 or later, or Rocq 9, with its standard library: "sudo apt-get install coq" on Debian or Ubuntu ' +
  '(for Rocq, add libcoq-stdlib), or "brew install rocq". Or set GPTA_COQC to the path of coqc or rocq.';
const OLDEST = { major: 8, minor: 16 } as const;
const TIMEOUT_MS: number = 60_000;
/** It needs what every proof needs: the standard library, and the plugin for arithmetic. */
const ONE_LINE: string =
  'Set Warnings "-deprecated". From Coq Require Import Reals Lra. Goal (0 < 1)%R. Proof. lra. Qed.\n';

function run(program: string, args: readonly string[], settings: Settings, cwd?: string) {
  const env = { OCAMLRUNPARAM: SMALL_HEAP, ...settings };
  return spawnSync(program, args, { cwd, env, encoding: "utf8", timeout: TIMEOUT_MS, killSignal: "SIGKILL" });
}

/** Why this Coq does not compile one line, or undefined if it does. */
function troubleCompiling({ program, args }: Coq, settings: Settings): string | undefined {
  const folder = mkdtempSync(join(tmpdir(), "gpta-coq-"));
  try {
    writeFileSync(join(folder, "Trial.v"), ONE_LINE);
    const { status, signal, stderr } = run(program, [...args, "-q", "Trial.v"], settings, folder);
    if (signal) return `it hung or crashed (${signal}).`;
    if (status !== 0) return lastError(stderr ?? "");
    return statSync(join(folder, "Trial.vo"), { throwIfNoEntry: false })?.size
      ? undefined
      : "it wrote nothing.";
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** The Coq that this program is, or a sentence on why it is of no use. Undefined if there is no such program. */
function examine(program: string, settings: Settings): Coq | string | undefined {
  const { pid, stdout } = run(program, ["--version"], settings);
  if (!pid) return undefined;
  const version = /version (\d[\w.+~-]*)/.exec(stdout)?.[1] ?? "unknown";
  const [major = Number.NaN, minor = 0] = version.split(".").map((part) => Number.parseInt(part, 10));
  if (major < OLDEST.major || (major === OLDEST.major && minor < OLDEST.minor))
    return `${program} is version ${version}, which is too old.`;

  // A link or a wrapper may have any name, so the name only decides which way of calling is tried first.
  const ways = /^rocq/i.test(basename(program)) ? [["compile"], []] : [[], ["compile"]];
  const troubles: string[] = [];
  for (const args of ways) {
    const trouble = troubleCompiling({ program, args, version }, settings);
    if (trouble === undefined) return { program, args, version };
    troubles.push(trouble);
  }
  return `${program} cannot compile a trial of one line: ${troubles[0]}`;
}

/**
 * The program that `GPTA_COQC` names, or else the first of `coqc` and `rocq` on PATH that works. It has compiled one
 * line about the real numbers. Throws a {@link CoqMissingError} that says what is wrong and how to install Coq.
 */
export function findCoq(settings: Settings = process.env): Coq {
  const named = settings.GPTA_COQC?.replace(/(?<=rocq) +(compile|c)$/, "") || undefined;
  // Coq runs in another folder, where a relative path would lead elsewhere.
  const programs = named === undefined ? ["coqc", "rocq"] : [/[\\/]/.test(named) ? resolve(named) : named];
  const troubles: string[] = [];
  for (const program of programs) {
    const found = examine(program, settings);
    if (typeof found === "object") return found;
    if (found) troubles.push(found);
  }
  if (troubles.length > 0) throw new CoqMissingError(`Coq cannot be used: ${troubles.join(" ")}\n${INSTALL}`);
  const cause = named ? `GPTA_COQC is ${named}, which cannot be run` : "there is no coqc or rocq on PATH";
  throw new CoqMissingError(`Coq was not found: ${cause}.\n${INSTALL}`);
}

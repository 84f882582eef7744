// Acts as a user would, in folders outside the checkout.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const SCRATCH: string = mkdtempSync(join(tmpdir(), "gpta-"));
process.on("exit", () => rmSync(SCRATCH, { recursive: true, force: true }));

/** Runs a program, which must succeed, and gives its output. */
export function run(cwd: string, program: string, ...args: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    encoding: "utf8",
    maxBuffer: 1e8,
  });
  if (status !== 0)
    throw new Error(`In ${cwd}, ${[program, ...args].join(" ")} failed:\n${error ?? stdout + stderr}`);
  return stdout;
}

/** The script of the npm that started this one. Running it with Node needs no shell. */
function npmScript(): string {
  const script = process.env.npm_execpath;
  if (script === undefined) throw new Error("Start this through npm run.");
  return script;
}

export function npm(cwd: string, ...args: string[]): string {
  return run(cwd, process.execPath, npmScript(), ...args);
}

/** A new, empty folder with a space and an accent in its name. It is removed at the end. */
export function emptyFolder(name: string): string {
  const folder = join(SCRATCH, `${name} é`);
  mkdirSync(folder);
  return folder;
}

/** A new project, with these arguments given to `npm install`. */
export function projectWith(name: string, ...installed: string[]): string {
  const folder = emptyFolder(name);
  writeFileSync(
    join(folder, "package.json"),
    JSON.stringify({ name: "user", private: true, type: "module" }),
  );
  npm(folder, "install", "--prefer-offline", ...installed);
  return folder;
}

import { spawnSync } from "node:child_process";
import { BIN } from "./gpta.js";

const moduleOf = (source: string) => `data:text/javascript,${encodeURIComponent(source)}`;

/** Runs the built command in a process where importing any of these packages is an error. */
export function gptaWithout(packages: string[], args: string[]) {
  const hook = `export function resolve(specifier, context, next) {
    if (${JSON.stringify(packages)}.includes(specifier)) throw new Error(specifier + " may not be loaded");
    return next(specifier, context);
  }`;
  const register = `import { register } from "node:module"; register(${JSON.stringify(moduleOf(hook))});`;
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--import", moduleOf(register), BIN, ...args],
    { encoding: "utf8" },
  );
  return { status, stdout, stderr, json: () => JSON.parse(stdout) };
}

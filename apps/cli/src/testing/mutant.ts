import { spawnSync } from "node:child_process";
import { BIN } from "./gpta.js";

const moduleOf = (source: string) => `data:text/javascript,${encodeURIComponent(source)}`;

/** Runs the built command with one piece of one module's text replaced as it loads. */
export function mutant(file: string, from: string, to: string, args: string[]) {
  const hook = `export async function load(url, context, next) {
    const loaded = await next(url, context);
    if (!url.endsWith(${JSON.stringify(file)})) return loaded;
    const source = String(loaded.source);
    if (!source.includes(${JSON.stringify(from)})) throw new Error("the text to mutate is gone");
    return { ...loaded, source: source.replace(${JSON.stringify(from)}, ${JSON.stringify(to)}) };
  }`;
  const register = `import { register } from "node:module"; register(${JSON.stringify(moduleOf(hook))});`;
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--import", moduleOf(register), BIN, ...args],
    { encoding: "utf8" },
  );
  return { status, stdout, stderr, json: () => JSON.parse(stdout) };
}

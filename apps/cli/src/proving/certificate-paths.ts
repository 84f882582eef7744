import { stat } from "node:fs/promises";
import { join, parse } from "node:path";
import { UsageError } from "../exit.js";

/** Where `--certificate OUT` puts each file's certificate: in OUT for one file, and in the folder OUT for several. */
export async function certificatePaths(files: readonly string[], out: string): Promise<string[]> {
  if (out === "-" || out === "") {
    throw new UsageError(
      "--certificate: standard output holds the verdicts. Name a file, such as proof.json.",
    );
  }
  if (files.length === 1) return [out];
  const isFolder = await stat(out).then(
    (entry) => entry.isDirectory(),
    () => false,
  );
  if (!isFolder) {
    throw new UsageError(
      `--certificate: a certificate belongs to one problem. With several files, name a folder that exists, not ${out}.`,
    );
  }
  // Some file systems do not tell capitals from small letters.
  const owners = new Map<string, string>();
  return files.map((file) => {
    const path = join(out, `${file === "-" ? "standard-input" : parse(file).name}.json`);
    const owner = owners.get(path.toLowerCase());
    if (owner !== undefined) {
      throw new UsageError(
        `--certificate: ${owner} and ${file} would both be written to ${path}. Rename one.`,
      );
    }
    owners.set(path.toLowerCase(), file);
    return path;
  });
}

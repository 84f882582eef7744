// The folder of `verify --out`. Its report.json says which files are ours; no other is ever replaced or removed.
import { access, constants, lstat, mkdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { decodeText } from "@gpta/support";
import { UsageError } from "../exit.js";
import { fileError } from "../file-error.js";
import { replaceFolder } from "../writing/folder.js";
import { withLock } from "../writing/lock.js";

export const REPORT: string = "report.json";
export const PAGE: string = "index.html";
export const BADGE: string = "badge.svg";
const SOURCE: string = "paper.txt";

/** A path that a report names. It cannot lead out of the folder. */
const LISTED_PATH: RegExp = /"((?:certificates|smt|coq)(?:\/[\w-][\w.-]*)+)"|"source":\s*"(paper\.txt)"/g;
/** A title may look like a path, and is none. */
const USERS_TEXT: RegExp = /"(?:title|where|paper)":\s*"(?:[^"\\]|\\.)*"/g;

/** The files that an earlier run wrote here. Its report is searched and not parsed, so that a cut one still counts. */
async function earlierFiles(folder: string): Promise<Set<string>> {
  const text = await readFile(join(folder, REPORT)).then(decodeText, () => "");
  if (!/"versions":\s*\{\s*"gpta":/.test(text)) return new Set();
  const listed = Array.from(
    text.replace(USERS_TEXT, "").matchAll(LISTED_PATH),
    ([, path, source]) => path ?? source!,
  );
  return new Set([PAGE, BADGE, REPORT, ...listed]);
}

/** The earlier run's files. It throws if one of `paths` is there and is not among them. */
async function replaceable(folder: string, paths: Iterable<string>): Promise<Set<string>> {
  const ours = await earlierFiles(folder);
  for (const path of paths) {
    if (ours.has(path) || !(await lstat(join(folder, path)).catch(() => undefined))) continue;
    throw new UsageError(
      `${join(folder, path)}: no report of gpta lists this file, and it would be overwritten. Move it, or choose another folder with --out.`,
    );
  }
  return ours;
}

/** Makes the folder, and refuses one that cannot take a report, before the long run and not after it. */
export async function prepareFolder(folder: string, keepsSource: boolean): Promise<void> {
  try {
    await mkdir(folder, { recursive: true });
    await access(folder, constants.W_OK);
    await withLock(join(folder, ".gpta"), () =>
      replaceable(folder, [REPORT, PAGE, BADGE, ...(keepsSource ? [SOURCE] : [])]),
    );
  } catch (error) {
    throw fileError("write", folder, error);
  }
}

/** Replaces an earlier run's files by these. The folder holds the old ones or the new ones, whole. */
export function writeFolder(
  folder: string,
  report: string,
  others: ReadonlyMap<string, string>,
): Promise<void> {
  const files = new Map([[REPORT, report], ...others]);
  return replaceFolder(folder, files, () => replaceable(folder, files.keys()));
}

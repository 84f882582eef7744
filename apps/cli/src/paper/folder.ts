// The folder of `verify --out`. Its report.json says which files are ours; no other is ever replaced or removed.
import { access, constants, mkdir, readdir, readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { UsageError } from "../exit.js";
import { fileError, writeOutput } from "../files.js";

export const REPORT: string = "report.json";
export const PAGE: string = "index.html";
export const BADGE: string = "badge.svg";

const SUBFOLDERS: readonly string[] = ["certificates", "smt"];
const LISTED_PATH: RegExp = /"((?:certificates|smt)\/[\w-][\w.-]*)"/g;

/** The files that an earlier run wrote here. */
async function earlierFiles(folder: string): Promise<Set<string>> {
  const text = await readFile(join(folder, REPORT), "utf8").catch(() => "");
  const ours = /"versions":\s*\{\s*"gpta":/.test(text);
  return new Set(
    ours ? [PAGE, BADGE, REPORT, ...Array.from(text.matchAll(LISTED_PATH), ([, path]) => path!)] : [],
  );
}

async function refuseToReplace(
  folder: string,
  paths: readonly string[],
  ours: ReadonlySet<string>,
): Promise<void> {
  const inside = async (sub: string): Promise<string[]> =>
    (await readdir(join(folder, sub)).catch(() => [])).map((name) => `${sub}/${name}`);
  const present = new Set([await readdir(folder), ...(await Promise.all(SUBFOLDERS.map(inside)))].flat());
  const foreign = paths.find((path) => present.has(path) && !ours.has(path));
  if (foreign !== undefined) {
    throw new UsageError(
      `${join(folder, foreign)}: no report of gpta lists this file, and it would be overwritten. Move it, or choose another folder with --out.`,
    );
  }
}

async function inFolder(folder: string, job: () => Promise<void>): Promise<void> {
  try {
    await job();
  } catch (error) {
    throw fileError("write", folder, error);
  }
}

/** Makes the folder, and refuses one that cannot take a report, before the long run and not after it. */
export function prepareFolder(folder: string): Promise<void> {
  return inFolder(folder, async () => {
    await mkdir(folder, { recursive: true });
    await access(folder, constants.W_OK);
    await refuseToReplace(folder, [REPORT, PAGE, BADGE], await earlierFiles(folder));
  });
}

/** Replaces an earlier run's files by these. The report goes first, so that an interrupted run leaves no unlisted file. */
export function writeFolder(
  folder: string,
  report: string,
  others: ReadonlyMap<string, string>,
): Promise<void> {
  return inFolder(folder, async () => {
    const earlier = await earlierFiles(folder);
    await refuseToReplace(folder, [REPORT, ...others.keys()], earlier);
    for (const sub of SUBFOLDERS) await mkdir(join(folder, sub), { recursive: true });
    for (const path of earlier) if (path !== REPORT) await rm(join(folder, path), { force: true });
    await writeOutput(join(folder, REPORT), report);
    for (const [path, text] of others) await writeOutput(join(folder, path), text);
  });
}

// The folder of `verify --out`. Its report.json says which files are ours, and has the checksum of each.
import { existsSync } from "node:fs";
import { access, constants, mkdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Report } from "@gpta/verify/replay";
import { ensureString } from "ensure-string";
import { fileError } from "../file-error.js";
import { jsonDocument } from "../output.js";
import { PLAYGROUND_KIND } from "../proving/playground.js";
import { checksumOf } from "../writing/checksum.js";
import { replaceFolder } from "../writing/folder.js";
import { withLock } from "../writing/lock.js";
import { checkOutput, isSameFile, type OutputKind } from "../writing/output.js";

export const REPORT: string = "report.json";
export const PAGE: string = "index.html";
export const BADGE: string = "badge.svg";
export const PLAYGROUND: string = "playground.html";
const SOURCE: string = "paper.txt";

/** Where a report goes. */
export interface Destination {
  readonly folder: string;
  readonly force?: boolean | undefined;
  /** The user's paper, of which the folder keeps a copy. */
  readonly source?: { readonly path: string; readonly text: string } | undefined;
}

/** A path that a report names. It cannot lead out of the folder. */
const LISTED_PATH: RegExp =
  /"((?:certificates|smt|coq|coq-not-run)(?:\/[\w-][\w.-]*)+|playground\.html)"|"source":\s*"(paper\.txt)"/g;
/** A title may look like a path, and is none. */
const USERS_TEXT: RegExp = /"(?:title|where|paper)":\s*"(?:[^"\\]|\\.)*"/g;
const CHECKSUM: RegExp = /"([\w./-]+)":\s*"([\da-f]+)"/g;

/**
 * The files that an earlier run wrote here, each with its checksum if the report has one.
 * The report is searched and not parsed, so that a cut one still counts.
 */
async function earlierFiles(folder: string): Promise<Map<string, string | undefined>> {
  const whole = await readFile(join(folder, REPORT)).then(ensureString, () => "");
  if (!/"versions":\s*\{\s*"gpta":/.test(whole)) return new Map();
  const text = whole.replace(USERS_TEXT, "");
  const checksums = new Map(Array.from(text.matchAll(CHECKSUM), ([, path, checksum]) => [path, checksum]));
  const listed = Array.from(text.matchAll(LISTED_PATH), ([, path, source]) => path ?? source!);
  return new Map([PAGE, BADGE, REPORT, ...listed].map((path) => [path, checksums.get(path)]));
}

/** The earlier run's files. It throws if one of them, or another file at one of `paths`, has something of the user's. */
async function replaceable(
  { folder, force, source }: Destination,
  paths: Iterable<string>,
): Promise<string[]> {
  const earlier = await earlierFiles(folder);
  const reasonToKeep = (path: string, bytes: Uint8Array): ReturnType<OutputKind["reasonToKeep"]> => {
    if (path === SOURCE && source && checksumOf(ensureString(bytes)) === checksumOf(source.text))
      return undefined;
    if (path === PLAYGROUND) return PLAYGROUND_KIND.reasonToKeep(bytes);
    if (!earlier.has(path)) return "no report of gpta lists this file";
    const checksum = earlier.get(path);
    if (checksum === undefined) return path === SOURCE ? "it may be the only copy of that paper" : undefined;
    return checksum === checksumOf(bytes) ? undefined : "it has been edited since gpta verify wrote it";
  };
  const present: string[] = [];
  for (const path of new Set([...paths, ...earlier.keys()])) {
    const kind = { reasonToKeep: (bytes: Uint8Array) => reasonToKeep(path, bytes) };
    const place = join(folder, path);
    if (!existsSync(place)) continue;
    await checkOutput({ path: place, kind, force, inputs: path === SOURCE ? [] : [source?.path] });
    present.push(path);
  }
  return present;
}

/** Makes the folder, and refuses one that cannot take a report on these claims, before the long run and not after it. */
export async function prepareFolder(destination: Destination, claims: readonly string[]): Promise<void> {
  const { folder, source } = destination;
  const certificates = claims.flatMap((id) => [`certificates/${id}.txt`, `certificates/${id}.json`]);
  try {
    await mkdir(folder, { recursive: true });
    await access(folder, constants.W_OK);
    await withLock(join(folder, ".gpta"), () =>
      replaceable(destination, [REPORT, PAGE, BADGE, source ? SOURCE : PLAYGROUND, ...certificates]),
    );
  } catch (error) {
    throw fileError("write", folder, error);
  }
}

/** Whether the folder's paper.txt is the user's own file, and no mere copy of one. It then stays theirs. */
async function holdsOriginal({ folder, source }: Destination): Promise<boolean> {
  const path = join(folder, SOURCE);
  if (!source || !existsSync(path)) return false;
  const checksum = checksumOf(ensureString(await readFile(path)));
  if (checksum !== checksumOf(source.text)) return false;
  const earlier = await earlierFiles(folder);
  return !earlier.has(SOURCE) || (earlier.get(SOURCE) !== checksum && (await isSameFile(path, source.path)));
}

/**
 * Replaces an earlier run's files by these, and gives the report as it is stored.
 * The folder holds the old files or the new ones, whole.
 */
export async function writeFolder(
  destination: Destination,
  report: Report,
  files: ReadonlyMap<string, string>,
): Promise<object> {
  const isOriginal = await holdsOriginal(destination);
  const isWritten = (path: string): boolean => !(isOriginal && path === SOURCE);
  const written = [...files].filter(([path]) => isWritten(path));
  // Nobody writes into a certificate's JSON. A changed one is damaged, and the next run mends it.
  const editable = written.filter(([path]) => !path.endsWith(".json"));
  const stored = {
    ...report,
    checksums: Object.fromEntries(editable.map(([path, text]) => [path, checksumOf(text)])),
  };
  const all = new Map([[REPORT, jsonDocument(stored)], ...written]);
  await replaceFolder(destination.folder, all, async () =>
    (await replaceable(destination, all.keys())).filter(isWritten),
  );
  return stored;
}

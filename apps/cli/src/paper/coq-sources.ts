// What `check` can say of a report's Coq sources without running Coq.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Paper, Report } from "@gpta/verify/replay";
import { ensureString } from "ensure-string";

export interface CoqSources {
  /** Files that the report needs, and the folder lacks. */
  readonly missing: readonly string[];
  /** Files that are not as this release has them. An earlier release may have written them. */
  readonly differing: readonly string[];
}

const sameLines = (a: string, b: string): boolean =>
  a.replaceAll("\r\n", "\n") === b.replaceAll("\r\n", "\n");

export async function compareCoqSources(folder: string, report: Report, paper: Paper): Promise<CoqSources> {
  const missing: string[] = [];
  const differing: string[] = [];
  if (!report.claims.some(({ coq }) => coq)) return { missing, differing };
  // Without certificates, a plan has just the sources that are written in advance.
  const written = (await paper.coq?.plan([], async () => []))?.project.sources ?? [];
  for (const path of report.coqSources?.length ? report.coqSources : ["coq/_CoqProject"]) {
    const stored = await readFile(join(folder, path)).then(ensureString, () => undefined);
    const ours = written.find((source) => `coq/${source.path}` === path);
    if (stored === undefined) missing.push(path);
    else if (ours && !sameLines(ours.text, stored)) differing.push(path);
  }
  return { missing, differing };
}

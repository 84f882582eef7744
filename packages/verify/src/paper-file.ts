// A paper of one's own, from a file. Loading this starts no solver.
import { readPaperFile } from "@gpta/syntax";
import { checkOf, type EarlierEvidence } from "./own-paper/check.js";
import { coqRouteOf } from "./own-paper/in-coq.js";
import { statementOf } from "./own-paper/typeset.js";
import type { Paper } from "./paper.js";

export type { EarlierEvidence };

/** What `paperFromFile` may be told besides the text. */
export interface PaperFileOptions {
  /** The file's name, for messages and for the report. */
  readonly name?: string;
  /** What an earlier run stored, by claim. Whatever still fits is checked again, and saves a search. */
  readonly earlier?: ReadonlyMap<string, EarlierEvidence>;
  /** Reads the file as earlier releases did, for a report that one of them wrote. */
  readonly stored?: boolean;
}

/** Reads a paper's file from text or bytes, or throws a `ProblemError`. A claim that cannot be read will be `unknown`. */
export function paperFromFile(
  content: string | Uint8Array,
  { name = "paper", earlier, stored }: PaperFileOptions = {},
): Paper {
  const { text, title, claims, ...front } = readPaperFile(content, { name, stored });
  const readable = claims.filter((claim) => "problem" in claim);
  // A report names the file, and not the folders of the machine that it was on.
  const version = name.split(/[\\/]/).at(-1)!;
  return {
    ...front,
    title: title ?? version,
    version,
    source: text,
    coq: coqRouteOf(readable),
    notes: [...new Set(readable.flatMap(({ problem }) => problem.notes))],
    claims: claims.map((claim) => ({
      id: claim.id,
      title: claim.title,
      where: claim.where,
      statement: "problem" in claim ? statementOf(claim.problem.propositions) : "This claim cannot be read.",
      expected: claim.expected,
      dependsOn: claim.uses,
      checks: () => [checkOf(claim, readable, earlier?.get(claim.id))],
    })),
  };
}

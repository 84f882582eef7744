// How the claims of a paper's file get to Coq: each certificate becomes a file that states its claim as written.
import { type CoqExport, definitionsUsedBy, ExportError, exportToCoq } from "@gpta/coq";
import type { WrittenClaim } from "@gpta/syntax";
import type { CoqRoute } from "../paper.js";

/** Coq's file names hold no hyphen. The number keeps `a-b` and `a_b` apart. */
const pathOf = (id: string, index: number): string => `Claim${index + 1}_${id.replaceAll("-", "_")}.v`;

/** Undefined for the rare claim that Coq cannot be given. Its result then does not name Coq. */
function exported({ id, problem }: WrittenClaim, index: number, proof: unknown): CoqExport | undefined {
  try {
    return exportToCoq(problem, proof, { path: pathOf(id, index) });
  } catch (error) {
    if (error instanceof ExportError) return undefined;
    throw error;
  }
}

export function coqRouteOf(claims: readonly WrittenClaim[]): CoqRoute {
  /** The files of the latest plan, by claim. */
  const files = new Map<string, CoqExport>();
  return {
    async plan(ids, certificatesOf) {
      files.clear();
      for (const [index, claim] of claims.entries()) {
        const [certificate] = ids.includes(claim.id) ? await certificatesOf(claim.id) : [];
        const file = certificate && exported(claim, index, certificate.proof);
        if (file) files.set(claim.id, file);
      }
      return {
        project: {
          library: "Paper",
          sources: Array.from(files.values(), ({ source }) => source),
          isClassical: true,
        },
        goals: new Map(Array.from(files, ([id, { goals }]) => [id, { stating: goals }])),
      };
    },
    fileOf: (id) => files.get(id)?.source.path,
    definitionsFor(statement, id) {
      const file = files.get(id ?? "");
      return file ? definitionsUsedBy(statement, file.source.text).map(({ text }) => text) : [];
    },
  };
}

// What the rendered page hands to its script.
import type { ClaimHistory } from "@gpta/verify/replay";

/** A certificate of the run, with the text of its two files; null where the run has no such file. */
export interface EmbeddedCertificate {
  readonly claim: string;
  readonly name: string;
  readonly statement: string | null;
  readonly proof: string | null;
  /** The claims that the report says it applies. */
  readonly uses?: readonly string[];
}

export interface EmbeddedProofs {
  /** Which statements the paper makes for each claim. */
  readonly history: ClaimHistory;
  readonly certificates: readonly EmbeddedCertificate[];
}

/** The ids of the script elements that hold data. */
export const embedded: Readonly<Record<"certificates" | "worker" | "typesetter" | "highs", string>> = {
  /** The {@link EmbeddedProofs}, as JSON, gzipped, in base 64. */
  certificates: "certificates-data",
  /** The workers' script, gzipped, in base 64. */
  worker: "worker-data",
  /** Likewise, that of the worker that typesets. */
  typesetter: "typesetter-data",
  /** In the playground: the linear solver's WebAssembly. */
  highs: "highs-data",
};

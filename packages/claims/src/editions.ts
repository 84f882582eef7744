import type { Status } from "./report.js";
import released from "./stored/released.json" with { type: "json" };

/** What one release states for a claim. Editions are only ever added, so that stored reports stay checkable. */
export interface Edition {
  readonly expected: Status;
  /** The digest of its statement in words, and of its assumptions. */
  readonly words: string;
  readonly dependsOn: readonly string[];
  /** By name. A statement with `n` covers that many units only. */
  readonly statements: Readonly<Record<string, { readonly fingerprint: string; readonly n?: number }>>;
}

/** Every edition of every claim, by id. */
export const EDITIONS: ReadonlyMap<string, readonly Edition[]> = new Map(
  Object.entries(released as Record<string, Edition[]>),
);

// What a stored report may say. A paper's editions are only ever added to, so that its old reports stay checkable.
import type { Sizes } from "../checks/check.js";
import type { Claim, Paper } from "../paper.js";
import type { Status } from "../report.js";
import { digest, fingerprint } from "./fingerprint.js";

/** One claim, as one release of its paper states it. */
export interface Edition {
  /** In a run without Coq. */
  readonly expected: Status;
  /** The digest of its title and place. */
  readonly heading: string;
  /** The digest of its statement in words. */
  readonly text: string;
  /** Its own modelling steps. */
  readonly assumes: readonly string[];
  readonly dependsOn: readonly string[];
  /** For each of its checks, the sizes that it goes through, if any. */
  readonly checks: readonly (Sizes | null)[];
  /** The change that each control makes. */
  readonly controls: readonly string[];
  /** What it gives to the kernel, by name. A statement with `n` covers that n only. */
  readonly statements: Readonly<Record<string, { readonly fingerprint: string; readonly n?: number }>>;
  /** The digest of its theorem's name and statement in Coq, if that is written in advance. */
  readonly coq?: string;
}

/** Plain JSON. */
export interface Editions {
  /** Every edition of every claim, by id. */
  readonly claims: Readonly<Record<string, readonly Edition[]>>;
  /** The ids of all the claims, for each release. */
  readonly lists: readonly (readonly string[])[];
}

export const headingDigest = ({ title, where }: Pick<Claim, "title" | "where">): string =>
  digest([title, where]);

export const theoremDigest = ({ theorem, statement }: { theorem: string; statement: string }): string =>
  digest([theorem, statement]);

/** The claim as it is stated now. */
export function editionOf(claim: Claim, paper: Pick<Paper, "coq">): Edition {
  const checks = claim.checks();
  const statements = checks
    .flatMap((check) => check.provables?.() ?? [])
    .map(({ name, statement, n }) => [name, { fingerprint: fingerprint(statement), ...(n && { n }) }]);
  const theorem = paper.coq?.writtenProof?.(claim.id);
  return {
    expected: claim.expected,
    heading: headingDigest(claim),
    text: digest(claim.statement),
    assumes: (claim.assumes ?? []).map(({ text }) => text),
    dependsOn: claim.dependsOn ?? [],
    checks: checks.map(({ sizes }) => sizes ?? null),
    controls: (claim.controls ?? []).map(({ change }) => change),
    statements: Object.fromEntries(statements),
    ...(theorem && { coq: theoremDigest(theorem) }),
  };
}

/** The editions that a paper keeps, or else its claims as they are stated now. */
export function editionsOf(paper: Paper): Editions {
  return (
    paper.editions?.() ?? {
      claims: Object.fromEntries(paper.claims.map((claim) => [claim.id, [editionOf(claim, paper)]])),
      lists: [paper.claims.map(({ id }) => id)],
    }
  );
}

/** The editions of one claim, oldest first; none if the paper never made it. */
export function editionsOfClaim({ claims }: Editions, id: string): readonly Edition[] {
  return Object.hasOwn(claims, id) ? claims[id]! : [];
}

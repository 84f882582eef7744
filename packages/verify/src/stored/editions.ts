// Works out a paper's editions.
import type { Edition, Editions } from "../edition.js";
import type { Claim, Paper } from "../paper.js";
import { digest, fingerprint } from "./fingerprint.js";
import { fingerprintOfProblem } from "./statement.js";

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
  const problems = checks
    .flatMap((check) => check.problems?.() ?? [])
    .map(({ name, problem }) => [name, { fingerprint: fingerprintOfProblem(problem), isSearched: true }]);
  const theorem = paper.coq?.writtenProof?.(claim.id);
  return {
    expected: claim.expected,
    heading: headingDigest(claim),
    text: digest(claim.statement),
    assumes: (claim.assumes ?? []).map(({ text }) => text),
    dependsOn: claim.dependsOn ?? [],
    checks: checks.map(({ sizes }) => sizes ?? null),
    controls: (claim.controls ?? []).map(({ change }) => change),
    statements: Object.fromEntries([...statements, ...problems]),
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

// Works out a paper's history.
import type { ClaimHistory, ClaimRecord } from "../history.js";
import type { Claim, Paper } from "../paper.js";
import { digest, fingerprint, fingerprintOfProblem } from "./fingerprint.js";

export const headingDigest = ({ title, where }: Pick<Claim, "title" | "where">): string =>
  digest([title, where]);

export const theoremDigest = ({ theorem, statement }: { theorem: string; statement: string }): string =>
  digest([theorem, statement]);

/** The claim as it is stated now. */
export function recordOf(claim: Claim, paper: Pick<Paper, "coq">): ClaimRecord {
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

/** The history that a paper keeps, or else its claims as they are stated now. */
export function historyOf(paper: Paper): ClaimHistory {
  return (
    paper.history?.() ?? {
      claims: Object.fromEntries(paper.claims.map((claim) => [claim.id, [recordOf(claim, paper)]])),
      lists: [paper.claims.map(({ id }) => id)],
    }
  );
}

/** The records of one claim, oldest first; none if the paper never made it. */
export function recordsOfClaim({ claims }: ClaimHistory, id: string): readonly ClaimRecord[] {
  return Object.hasOwn(claims, id) ? claims[id]! : [];
}

// What `npm run certificates` and its test work from.
import { type Claim, checksOf } from "../claim.js";
import type { Edition } from "../editions.js";
import type { Provable } from "../evidence/check.js";
import { digest, fingerprint } from "../fingerprint.js";
import { OPEN } from "../region.js";
import { assumptionsOf } from "../select.js";

/** Every statement that the claim gives to the kernel. */
export function provablesOf(claim: Claim): Provable[] {
  return checksOf(claim, OPEN).flatMap((check) => check.provables?.() ?? []);
}

/** The claim as the code states it now. */
export function editionOf(claim: Claim): Edition {
  const statements = provablesOf(claim).map(({ name, statement, n }) => [
    name,
    { fingerprint: fingerprint(statement), ...(n && { n }) },
  ]);
  return {
    expected: claim.expected,
    words: digest([claim.statement, assumptionsOf(claim)]),
    dependsOn: claim.dependsOn ?? [],
    statements: Object.fromEntries(statements),
  };
}

// Has the prover find the certificates of all claims, or of the named ones, and stores them.
// It also records each claim's statements as an edition, which is how `gpta check` knows them for ours.
import { writeFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { findCertificate } from "@gpta/prover";
import { EDITIONS } from "../packages/claims/src/editions.js";
import { CLAIMS } from "../packages/claims/src/list.js";
import { findClaim } from "../packages/claims/src/select.js";
import stored from "../packages/claims/src/stored/certificates.json" with { type: "json" };
import { editionOf, provablesOf } from "../packages/claims/src/stored/current.js";

const TIMEOUT_SECONDS: number = 120;

/** One line for each entry, so that a change shows as one. */
function store(file: string, entries: Iterable<readonly [string, unknown]>): void {
  const lines = [...entries].map(([key, value]) => `${JSON.stringify(key)}: ${JSON.stringify(value)}`);
  writeFileSync(
    new URL(`../packages/claims/src/stored/${file}`, import.meta.url),
    `{\n${lines.join(",\n")}\n}\n`,
  );
}

const named: string[] = process.argv.slice(2);
const certificates: Map<string, unknown> = new Map(named.length > 0 ? Object.entries(stored) : []);
const editions: Map<string, readonly unknown[]> = new Map(EDITIONS);

for (const claim of named.length > 0 ? named.map(findClaim) : CLAIMS) {
  for (const { name, statement, invariants } of provablesOf(claim)) {
    const start = performance.now();
    const certificate = await findCertificate(statement, { invariants, timeoutSeconds: TIMEOUT_SECONDS });
    console.log(
      `${name}: ${certificate ? "found" : "NOT FOUND"} in ${((performance.now() - start) / 1000).toFixed(1)} s`,
    );
    if (certificate) certificates.set(name, certificate);
    else process.exitCode = 1;
  }
  const [known, current] = [editions.get(claim.id) ?? [], editionOf(claim)];
  if (!known.some((edition) => isDeepStrictEqual(edition, current)))
    editions.set(claim.id, [...known, current]);
}
store("certificates.json", certificates);
store("released.json", editions);

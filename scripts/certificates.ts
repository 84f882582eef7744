// Has the prover find a certificate for each statement that has none, and anew for those of the named claims.
// It also adds each claim to the paper's history, which is how `gpta check` knows a stored report for ours.
import { writeFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { Rejection, type Statement, Theorem } from "@gpta/kernel";
import { findCertificate } from "@gpta/prover";
import { findClaim } from "@gpta/verify/checks";
import { historyOf } from "@gpta/verify/replay";
import { paper } from "../packages/claims/src/paper.js";
import { HISTORY } from "../packages/claims/src/stored/history.js";
import lists from "../packages/claims/src/stored/lists.json" with { type: "json" };
import released from "../packages/claims/src/stored/released.json" with { type: "json" };

const TIMEOUT_SECONDS: number = 120;

/** One line for each entry, so that a change shows as one. */
function store(file: string, entries: Iterable<readonly [string, unknown]>): void {
  const lines = [...entries].map(([key, value]) => `${JSON.stringify(key)}: ${JSON.stringify(value)}`);
  writeFileSync(
    new URL(`../packages/claims/src/stored/${file}`, import.meta.url),
    `{\n${lines.join(",\n")}\n}\n`,
  );
}

function proves(certificate: unknown, statement: Statement): boolean {
  try {
    return new Theorem(statement, certificate) instanceof Theorem;
  } catch (error) {
    if (error instanceof Rejection) return false;
    throw error;
  }
}

async function storeCertificates(ids: readonly string[]): Promise<void> {
  const named = ids.map((id) => findClaim(paper.claims, id));
  const certificates = new Map<string, unknown>();
  for (const claim of paper.claims) {
    for (const { name, statement, invariants } of claim
      .checks()
      .flatMap((check) => check.provables?.() ?? [])) {
      let certificate = paper.certificateFor?.(name);
      if (named.includes(claim) || !proves(certificate, statement)) {
        certificate = await findCertificate(statement, { invariants, timeoutSeconds: TIMEOUT_SECONDS });
        console.log(`${name}: ${certificate ? "found" : "NOT FOUND"}`);
      }
      if (certificate) certificates.set(name, certificate);
      else process.exitCode = 1;
    }
  }
  store("certificates.json", certificates);
}

function storeHistory(): void {
  const current = historyOf({ ...paper, history: undefined });
  const history = new Map<string, readonly unknown[]>(Object.entries(released));
  for (const [id, [record]] of Object.entries(current.claims)) {
    // The oldest records have one more field, which nothing reads.
    const isKnown = HISTORY.claims[id]?.some((known) =>
      isDeepStrictEqual({ ...known, words: 0 }, { ...record, words: 0 }),
    );
    if (!isKnown) history.set(id, [...(history.get(id) ?? []), record]);
  }
  store("released.json", history);
  const all = Object.values(lists);
  if (!all.some((list) => isDeepStrictEqual(list, current.lists[0]))) all.push([...current.lists[0]!]);
  store(
    "lists.json",
    all.map((list, i) => [`${i + 1}`, list]),
  );
}

await storeCertificates(process.argv.slice(2));
storeHistory();

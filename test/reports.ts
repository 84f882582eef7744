// The slow runs of `verify` that several test files read. Each is made once for all of them.
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { paper } from "@gpta/claims/paper";
import { lock } from "proper-lockfile";
import { inject } from "vitest";
import { gpta, ROOT } from "../apps/cli/src/testing/gpta.js";
import { assumptionsWith, capped, conclusionOf } from "../packages/verify/src/status.js";

const reportIn = (folder) => JSON.parse(readFileSync(join(folder, "report.json"), "utf8"));

/** The folder that `verify` writes with these arguments. The first test to ask makes it, and the others wait. */
async function verifiedOnce(name, args) {
  const folder = join(inject("sharedFolder"), name);
  // The command blocks this process, which cannot renew the lock meanwhile.
  const retries = { retries: 3000, factor: 1, minTimeout: 200 };
  const release = await lock(folder, { realpath: false, stale: 900_000, retries });
  try {
    if (!existsSync(join(folder, "report.json"))) {
      const { status, stderr } = gpta(["verify", ...args, "--out", folder], { timeout: 600_000 });
      if (status !== 0) throw new Error(`gpta verify ${args.join(" ")} ended with ${status}:\n${stderr}`);
    }
    return folder;
  } finally {
    await release();
  }
}

/** The report's folder for examples/pooling-paper.txt. Copy it before you change it. */
export const examplePaperFolder = () =>
  verifiedOnce("example", ["--file", join(ROOT, "examples/pooling-paper.txt")]);

/** The statuses and assumptions that a run with Coq would have had without it, from the same run's other checks. */
export function withoutCoq(report) {
  const claims = [];
  for (const { coq, ...claim } of report.claims) {
    const uses = claims.filter(({ id }) => claim.dependsOn.includes(id));
    const { assumes = [] } = paper.claims.find(({ id }) => id === claim.id);
    const { status, maxN } = capped(conclusionOf(claim.checks.slice(coq ? 1 : 0)), uses);
    const assumed = assumptionsWith(
      assumes.map(({ text }) => text),
      uses,
    );
    claims.push({ ...claim, status, maxN, assumes: assumed, coqWouldProve: coq ?? claim.coqWouldProve });
  }
  return { ...report, claims };
}

/** A full report on our paper, as without Coq. CI has just made one, and names its folder in GPTA_REPORT. */
export async function paperReport() {
  const given = process.env.GPTA_REPORT;
  return withoutCoq(reportIn(given ? resolve(ROOT, given) : await verifiedOnce("paper", [])));
}

import { availableParallelism } from "node:os";
import { InputError } from "@gpta/core";
import { Solver } from "@gpta/smt";
import type { Claim } from "../claim.js";
import { type Check, fault } from "../evidence/check.js";
import { CLAIMS } from "../list.js";
import { type Control, OPEN, type Region } from "../region.js";
import type { Checker, ClaimResult, ControlResult, Outcome, Verification } from "../report.js";
import { selectClaims } from "../select.js";
import { VERSION } from "../version.js";
import { capped, standingOf } from "./status.js";
import { type Done, type Owner, Workshop } from "./workshop.js";

const PAPER: string = "arXiv:2506.15797v1";
const DEFAULT_TIMEOUT_SECONDS: number = 60;
const MAX_SOLVERS: number = 4;
const CHECKERS: readonly Checker[] = ["z3", "kernel", "enumeration", "exact"];

export interface VerifyOptions {
  /** The ids of the claims to check, with what they depend on. By default, all. */
  readonly claims?: readonly string[];
  /** Takes every bounded and tested check to this many units, or to its own ceiling if that is lower. */
  readonly maxN?: number;
  /** For each query to z3. */
  readonly timeoutSeconds?: number;
  /** Called at the start and whenever a claim or control is done, with those that are not. */
  readonly onProgress?: (progress: { done: number; total: number; waiting: readonly string[] }) => void;
}

/** Checks the paper's claims and their controls. Every status in the report comes from this run. */
export async function verify(options: VerifyOptions = {}): Promise<Verification> {
  const start = performance.now();
  const { maxN = null, timeoutSeconds = DEFAULT_TIMEOUT_SECONDS, onProgress } = options;
  if (maxN !== null && !(Number.isInteger(maxN) && maxN >= 1))
    throw new InputError("maxN must be a whole number of at least 1.");
  const due = selectClaims(options.claims ?? []);
  const solver = new Solver({ processes: Math.min(MAX_SOLVERS, availableParallelism()), timeoutSeconds });
  try {
    const workshop = new Workshop(solver);
    const backings = new Map<Check, Promise<Done>>();
    const results = new Map<string, Promise<ClaimResult>>();
    for (const claim of due) {
      const owner: Owner = { name: claim.id, maxN, isControl: false };
      const run = (check: Check): Promise<Done> =>
        backings.get(check) ?? backings.set(check, workshop.run(check, owner)).get(check)!;
      results.set(
        claim.id,
        checkClaim(
          claim,
          run,
          (claim.dependsOn ?? []).map((id) => results.get(id)!),
        ),
      );
    }
    const controlled = due.flatMap((claim) =>
      (claim.controls ?? []).map((control, i) => {
        // A control keeps its usual sizes: with fewer units it could not show that the checks can fail.
        const owner: Owner = { name: `control-${claim.id}-${i + 1}`, maxN: null, isControl: true };
        return [owner.name, checkControl(claim, control, (check) => workshop.run(check, owner))] as const;
      }),
    );

    const waiting = new Set([...results.keys(), ...controlled.map(([name]) => name)]);
    const total = waiting.size;
    const tell = (): void => onProgress?.({ done: total - waiting.size, total, waiting: [...waiting] });
    const watched = async <T>([name, pending]: readonly [string, Promise<T>]): Promise<T> => {
      const result = await pending;
      waiting.delete(name);
      tell();
      return result;
    };
    tell();
    const [claims, controls] = await Promise.all([
      Promise.all([...results].map(watched)),
      Promise.all(controlled.map(watched)),
    ]);

    const report = {
      ok: [...claims, ...controls].every(({ ok }) => ok),
      notRun: CLAIMS.filter((claim) => !due.includes(claim)).map(({ id }) => id),
      versions: { gpta: VERSION, z3: solver.version, paper: PAPER },
      options: { maxN, timeoutSeconds },
      seconds: Number(((performance.now() - start) / 1000).toFixed(3)),
      claims,
      controls,
    };
    return { report, files: workshop.files };
  } finally {
    solver.close();
  }
}

type RunCheck = (check: Check) => Promise<Done>;

function checksOf(claim: Claim, region: Region): Check[] {
  return [claim.evidence(region), ...(claim.crossChecks?.(region) ?? [])];
}

function summary(
  done: readonly Done[],
  deciding: readonly Done[],
): Pick<Outcome, "checkedBy" | "seconds" | "checks"> {
  const checks = done.map(({ result }) => result);
  return {
    checkedBy: CHECKERS.filter((checker) =>
      deciding.some(({ result }) => result.checkedBy.includes(checker)),
    ),
    seconds: Number(checks.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(3)),
    checks,
  };
}

/** An exact counterexample to what was just proved means that a checker is wrong. */
function contradiction([evidence, ...others]: readonly Done[]): boolean {
  return evidence!.finding.status === "proved" && others.some(({ finding }) => finding.status === "refuted");
}

async function checkClaim(
  claim: Claim,
  run: RunCheck,
  uses: readonly Promise<ClaimResult>[],
): Promise<ClaimResult> {
  const { id, title, where, statement, expected, assumes = [], dependsOn = [] } = claim;
  const [own, backing, used] = await Promise.all([
    Promise.all(checksOf(claim, OPEN).map(run)),
    Promise.all(assumes.map((assumption) => run(assumption.backing))),
    Promise.all(uses),
  ]);
  // A modelling step that fails leaves the claim without a proof. It does not refute it.
  const support = backing.map(({ finding }, i) =>
    finding.status === "refuted" ? fault(`this assumption is false: ${assumes[i]!.text}`) : finding,
  );
  const standing = capped(standingOf([...own.map(({ finding }) => finding), ...support]), used);
  const done = [...own, ...backing];
  return {
    id,
    title,
    where,
    statement,
    ...standing,
    expected,
    ok: standing.status === expected && !done.some(({ finding }) => finding.fault),
    assumes: [...new Set([...used.flatMap((result) => result.assumes), ...assumes.map(({ text }) => text)])],
    dependsOn,
    witness: own[0]!.finding.witness,
    ...summary(
      done,
      own.filter(({ finding }) => standing.status !== "refuted" || finding.status === "refuted"),
    ),
    certificates: own.flatMap(({ certificates }) => certificates),
  };
}

async function checkControl(
  claim: Claim,
  { change, region }: Control,
  run: RunCheck,
): Promise<ControlResult> {
  const done: Done[] = [];
  for (const check of checksOf(claim, region)) {
    done.push(await run(check));
    if (done.at(-1)!.finding.status === "refuted") break;
  }
  // The proof of a false claim must break, so here that is no fault: the other checks give the status.
  const excused = done.map((one): Done => ({ ...one, result: { ...one.result, fault: undefined } }));
  const standing = standingOf(done.map(({ finding }) => finding).filter(({ fault }) => !fault));
  const ok = standing.status === "refuted" && !contradiction(done);
  return {
    claim: claim.id,
    change,
    ...standing,
    ok,
    ...summary(
      excused,
      done.filter(({ finding }) => finding.status === standing.status),
    ),
  };
}

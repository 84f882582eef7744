import { InputError } from "@gpta/core";
import { Solver } from "@gpta/smt";
import { cached } from "../cache.js";
import type { Check } from "../evidence/check.js";
import { CLAIMS } from "../list.js";
import type { ClaimResult, Verification } from "../report.js";
import { selectClaims } from "../select.js";
import { VERSION } from "../version.js";
import { checkClaim, checkControl } from "./outcomes.js";
import { type Done, type Owner, Workshop } from "./workshop.js";

const PAPER: string = "arXiv:2506.15797v1";
const DEFAULT_TIMEOUT_SECONDS: number = 60;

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
  const solver = new Solver({ timeoutSeconds });
  try {
    const workshop = new Workshop(solver);
    const backings = new Map<Check, Promise<Done>>();
    const backing = (check: Check): Promise<Done> =>
      cached(backings, check, () => workshop.run(check, { name: "assumption", maxN, role: "backing" }));
    const results = new Map<string, Promise<ClaimResult>>();
    for (const claim of due) {
      const own = (check: Check): Promise<Done> =>
        workshop.run(check, { name: claim.id, maxN, role: "claim" });
      const uses = (claim.dependsOn ?? []).map((id) => results.get(id)!);
      results.set(claim.id, checkClaim(claim, { own, backing }, uses));
    }
    const controlled = due.flatMap((claim) =>
      (claim.controls ?? []).map((control, i) => {
        const owner: Owner = { name: `control-${claim.id}-${i + 1}`, maxN: null, role: "control" };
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

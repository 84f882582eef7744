// The quick questions of a search. No `proved` rests on their answers.
import type { Obligation } from "@gpta/kernel";
import type { Point } from "@gpta/smt";
import { type Decider, searchAndCheck, searchWithProver, taskOf, withoutHypotheses } from "./checkers.js";
import { comesWithin } from "./time.js";

export type Probed =
  | { readonly kind: "holds" }
  | { readonly kind: "fails"; readonly point: Point; readonly isFromZ3: boolean }
  | { readonly kind: "open" };

/** Most questions take z3 a few hundredths of a second. */
const HEAD_START_SECONDS: number = 0.25;

const OPEN: Probed = { kind: "open" };

export async function askZ3(
  obligation: Obligation,
  solver: Decider,
  timeoutSeconds: number,
  signal?: AbortSignal,
): Promise<Probed> {
  const verdict = await solver.decide(withoutHypotheses(obligation), { timeoutSeconds, signal });
  if (verdict.status === "refuted") return { kind: "fails", point: verdict.counterexample, isFromZ3: true };
  return verdict.status === "unknown" ? OPEN : { kind: "holds" };
}

async function askProver(obligation: Obligation, seconds: number, signal: AbortSignal): Promise<Probed> {
  const task = taskOf({ rules: [], goals: [{ ...obligation, given: [] }] });
  const finding = await searchAndCheck(task, searchWithProver, seconds, signal);
  if (finding.kind === "false") return { kind: "fails", point: finding.point, isFromZ3: false };
  return finding.kind === "accepted" ? { kind: "holds" } : OPEN;
}

/** Whether an obligation holds, on the word of z3 or the prover, whichever answers first. */
export async function probe(obligation: Obligation, solver: Decider, seconds: number): Promise<Probed> {
  const stop = new AbortController();
  try {
    const z3 = askZ3(obligation, solver, seconds, stop.signal);
    const headStart = Math.min(HEAD_START_SECONDS, seconds / 2);
    if ((await comesWithin(headStart, z3)) && (await z3).kind !== "open") return await z3;
    const both = [z3, askProver(obligation, seconds - headStart, stop.signal)];
    const first = await Promise.race(both);
    if (first.kind !== "open") return first;
    return (await Promise.all(both)).find(({ kind }) => kind !== "open") ?? OPEN;
  } finally {
    stop.abort();
  }
}

// A small made-up run, for the states that a real one does not reach on demand.

import type { ClaimResult, ControlResult, Report, Verification } from "@gpta/claims";
import type { CheckResult } from "@gpta/verify/replay";

export function check(changes: Partial<CheckResult> = {}): CheckResult {
  return { what: "An induction", status: "proved", checkedBy: ["z3"], seconds: 0.25, smt: [], ...changes };
}

export function claim(id: string, changes: Partial<ClaimResult> = {}): ClaimResult {
  const status = changes.status ?? "proved";
  return {
    id,
    status,
    expected: status,
    ok: true,
    title: "Pairs are best",
    where: "Theorem 2",
    statement: "In range, $t_1 < 1 + t_2$.",
    checkedBy: ["z3", "kernel"],
    seconds: 0.25,
    checks: [check({ status })],
    assumes: [],
    dependsOn: [],
    certificates: [],
    ...changes,
  };
}

export function control(id: string, changes: Partial<ControlResult> = {}): ControlResult {
  return {
    claim: id,
    change: "p may go up to 0.39",
    status: "refuted",
    ok: true,
    checkedBy: ["z3", "exact"],
    counterexample: { p: ["39/100", "39/100"], worked: ["The pair costs 2.0179, and one by one 2."] },
    seconds: 0.1,
    checks: [],
    ...changes,
  };
}

export function run(claims: ClaimResult[], changes: Partial<Report> = {}, files = {}): Verification {
  const controls = changes.controls ?? [];
  return {
    report: {
      ok: [...claims, ...controls].every(({ ok }) => ok),
      notRun: [],
      versions: { gpta: "1.2.3", z3: "5.2.0", paper: "arXiv:2506.15797v1" },
      options: { maxN: null, timeoutSeconds: 20 },
      seconds: 12.3,
      claims,
      controls,
      ...changes,
    },
    files: new Map(Object.entries<string>(files)),
  };
}

const SEVEN_UNITS: string[] = ["3/10", "31/100", "8/25", "33/100", "17/50", "7/20", "9/25"];

/** The claims behind the headline findings, each as expected unless `changes` has its id. */
export function headlineClaims(changes: Record<string, Partial<ClaimResult>> = {}): ClaimResult[] {
  const expected: Record<string, Partial<ClaimResult>> = {
    "lemma-1-ii": { where: "Lemma 1(ii)", statement: "Sorted and in range, $\\Delta_1 < 1$." },
    "theorem-2": { dependsOn: ["lemma-1-ii"], assumes: ["The rules describe every ONP."] },
    "conjecture-2": {
      where: "Conjecture 2",
      status: "refuted",
      counterexample: { p: SEVEN_UNITS, worked: ["The best order costs more."] },
    },
    "conjecture-2-adaptive": { where: "new", dependsOn: ["theorem-2"] },
    "two-ended": { where: "new", status: "bounded", maxN: 6 },
    "conjecture-2-small": { where: "new", status: "bounded", maxN: 6, dependsOn: ["two-ended"] },
    "erratum-odd-step": { where: "Proof of Lemma 1(ii)", status: "refuted" },
  };
  return Object.entries(expected).map(([id, given]) => claim(id, { ...given, ...changes[id] }));
}

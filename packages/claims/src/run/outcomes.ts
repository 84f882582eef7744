// The result of one claim or control, from its checks.
import { type Claim, checksOf } from "../claim.js";
import { type Check, fault } from "../evidence/check.js";
import { type Control, OPEN } from "../region.js";
import type { Checker, ClaimResult, ControlResult, Outcome } from "../report.js";
import { assumptionsOf } from "../select.js";
import { capped, standingOf } from "./status.js";
import type { Done } from "./workshop.js";

const CHECKERS: readonly Checker[] = ["z3", "kernel", "enumeration", "exact"];
const BELIEVED: string = "the kernel accepts a proof of this claim, which has an exact counterexample";

type RunCheck = (check: Check) => Promise<Done>;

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

export async function checkClaim(
  claim: Claim,
  run: { own: RunCheck; backing: RunCheck },
  uses: readonly Promise<ClaimResult>[],
): Promise<ClaimResult> {
  const { id, title, where, statement, expected, assumes = [], dependsOn = [] } = claim;
  const [own, backing, used] = await Promise.all([
    Promise.all(checksOf(claim, OPEN).map(run.own)),
    Promise.all(assumes.map((assumption) => run.backing(assumption.backing))),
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
    assumes: assumptionsOf(claim),
    dependsOn,
    witness: own[0]!.finding.witness,
    ...summary(
      done,
      own.filter(({ finding }) => standing.status !== "refuted" || finding.status === "refuted"),
    ),
    certificates: own.flatMap(({ certificates }) => certificates),
  };
}

export async function checkControl(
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
  // The fault would be for the kernel to accept it.
  const standing = standingOf(done.map(({ finding }) => finding).filter(({ fault }) => !fault));
  const believed = standing.status === "refuted" && done[0]!.certified;
  const excused = done.map((one, i): Done => {
    const verdict = believed && i === 0 ? { fault: true as const, reason: BELIEVED } : { fault: undefined };
    return { ...one, result: { ...one.result, ...verdict } };
  });
  const ok = standing.status === "refuted" && !believed;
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

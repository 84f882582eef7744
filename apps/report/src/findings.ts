// The headline findings. Each is worded from the statuses of this run, and left out if they do not bear it.
import type { ClaimResult, Report, Status } from "@gpta/claims";
import { doubt } from "./doubt.js";
import { count } from "./words.js";

export interface Finding {
  readonly status: Status;
  readonly headline: string;
  /** With TeX between dollar signs. */
  readonly detail: string;
  /** The ids of the claims that it rests on. */
  readonly claims: readonly string[];
}

/** Looks up a claim that this run has established one way or the other. */
type Established = (id: string) => ClaimResult | undefined;

/** How far a claim is known to hold; undefined if it is not known to hold. */
function reach(claim: ClaimResult | undefined): string | undefined {
  if (claim?.status === "proved") return "for any number of units";
  if (claim?.status === "bounded") return `for up to ${count(claim.maxN ?? 0, "unit")}`;
  return claim?.status === "tested" ? "in every case tested" : undefined;
}

function about(claim: ClaimResult, headline: string, detail: string, also?: ClaimResult): Finding {
  const claims = also ? [claim, also] : [claim];
  const steps = new Set(claims.flatMap(({ assumes }) => assumes)).size;
  const proviso =
    steps > 0 && claim.status !== "refuted"
      ? ` This rests on ${count(steps, "modelling step")} argued in prose.`
      : "";
  return { status: claim.status, headline, detail: detail + proviso, claims: claims.map(({ id }) => id) };
}

function mainTheorem(established: Established): Finding | undefined {
  const theorem = established("theorem-2");
  if (!theorem) return undefined;
  if (theorem.status === "refuted") {
    return about(theorem, "The main theorem fails.", "This run found an exact counterexample to Theorem 2.");
  }
  return about(
    theorem,
    `The main theorem holds ${reach(theorem)}.`,
    "On sorted units in the range, testing in pairs is the only cheapest ordered nested procedure.",
  );
}

function conjecture(established: Established): Finding | undefined {
  const claim = established("conjecture-2");
  if (!claim) return undefined;
  if (claim.status !== "refuted") {
    return about(claim, `Conjecture 2 holds ${reach(claim)}.`, "This run found no counterexample to it.");
  }
  const size = claim.counterexample?.p.length;
  const small = established("conjecture-2-small");
  const smallest = size !== undefined && small?.status === "bounded" && (small.maxN ?? 0) >= size - 1;
  return about(
    claim,
    "Conjecture 2, which the paper leaves open, is false.",
    `${size === undefined ? "A" : `On ${count(size, "unit")}, a`} nested procedure beats pairs taken in every fixed order.` +
      (smallest ? " No smaller counterexample exists, if a returned unit keeps the front." : ""),
    smallest ? small : undefined,
  );
}

function repair(established: Established): Finding | undefined {
  const adaptive = established("conjecture-2-adaptive");
  if (!adaptive || !reach(adaptive)) return undefined;
  const twoEnded = established("two-ended");
  const pairKnown = reach(twoEnded);
  const limited = twoEnded?.status === "proved" ? "" : `, ${pairKnown}`;
  return about(
    adaptive,
    `In the range, pairs chosen anew are best ${reach(adaptive)}.`,
    "No nested procedure is cheaper." +
      (pairKnown ? ` A best pair is the smallest $p$ with the second largest${limited}.` : ""),
    pairKnown ? twoEnded : undefined,
  );
}

function errata(established: Established, report: Report): Finding | undefined {
  const claims = report.claims
    .map(({ id }) => id)
    .filter((id) => id.startsWith("erratum-") && established(id)?.status === "refuted");
  if (claims.length === 0) return undefined;
  const harmless = established("theorem-2")?.status === "proved";
  return {
    status: "refuted",
    headline: `${count(claims.length, "formula")} in the paper’s proofs ${claims.length === 1 ? "is" : "are"} wrong as printed.`,
    detail: harmless ? "The main theorem is not harmed." : "Exact arithmetic shows it.",
    claims,
  };
}

export function findings(report: Report): Finding[] {
  const established: Established = (id) =>
    report.claims.find((claim) => claim.id === id && claim.status !== "unknown" && !doubt(claim, report));
  return [mainTheorem, conjecture, repair, errata].flatMap((find) => find(established, report) ?? []);
}

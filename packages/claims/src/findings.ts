// The headline findings. Each is worded from the statuses of this run, and left out if they do not bear it.
import { plural } from "@gpta/support";
import type { Finding } from "@gpta/verify/replay";
import type { ClaimResult } from "./report.js";

/** Looks up a claim that this run has established one way or the other. */
type Established = (id: string) => ClaimResult | undefined;

/** How far a claim is known to hold; undefined if it is not known to hold. */
function reach(claim: ClaimResult | undefined): string | undefined {
  if (claim?.status === "proved") return "for any number of units";
  if (claim?.status === "bounded") return `for up to ${plural(claim.maxN ?? 0, "unit")}`;
  return claim?.status === "tested" ? "in every case tested" : undefined;
}

function about(claim: ClaimResult, headline: string, detail: string, also?: ClaimResult): Finding {
  const claims = also ? [claim, also] : [claim];
  const steps = new Set(claims.flatMap(({ assumes }) => assumes)).size;
  const proviso =
    steps > 0 && claim.status !== "refuted"
      ? ` This rests on ${plural(steps, "modelling step")} argued in prose.`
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
    `${size === undefined ? "A" : `On ${plural(size, "unit")}, a`} nested procedure beats pairs taken in every fixed order.` +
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

function allProcedures(established: Established): Finding | undefined {
  const [narrow, equal] = [established("comment-1b-narrow"), established("yao-hwang-conjecture")];
  const [first, second] = [narrow, equal].filter((claim) => claim !== undefined).filter(reach);
  if (!first) return undefined;
  // Two claims share one sentence only if they have one status.
  const also = second?.status === first.status ? second : undefined;
  const ranges = [first, also].flatMap((claim) => {
    if (!claim) return [];
    return claim === narrow
      ? String.raw`for any $p$ from 0.31 to $(3-\sqrt5)/2$, as the paper conjectures`
      : "for equal $p$ on the whole range, which settles Yao and Hwang’s conjecture";
  });
  const where = ranges.join(", and ");
  return first.status === "proved"
    ? about(
        first,
        first === narrow
          ? "For risks from 0.31 to 0.38, no procedure at all beats pairs."
          : "With equal risks in the range, no procedure at all beats pairs.",
        `Coq checked it in this run, ${reach(first)}: ${where}.`,
        also,
      )
    : about(
        first,
        "In the cases tested, no procedure at all beats pairs.",
        `This run only tested it. A run with Coq proves it ${where}.`,
        also,
      );
}

function stillOpen(established: Established): Finding | undefined {
  const [open, near] = [established("comment-1b"), established("comment-1b-near")];
  if (!open || !reach(open)) return undefined;
  const bound = near?.status === "proved" ? near : undefined;
  const finding = about(
    open,
    "Can any procedure beat pairs on unequal risks in the range, if one is below 0.31?",
    `There nothing beats pairs ${reach(open)}.` +
      (bound ? " For any number, nothing saves more than 1/20 of a test." : ""),
    bound,
  );
  return { ...finding, isOpen: true };
}

function errata(established: Established, all: readonly ClaimResult[]): Finding | undefined {
  const claims = all
    .map(({ id }) => id)
    .filter((id) => id.startsWith("erratum-") && established(id)?.status === "refuted");
  if (claims.length === 0) return undefined;
  const harmless = established("theorem-2")?.status === "proved";
  return {
    status: "refuted",
    headline: `${plural(claims.length, "step")} in the paper’s proofs ${claims.length === 1 ? "is" : "are"} wrong as printed.`,
    detail: harmless ? "The main theorem is not harmed." : "Exact arithmetic shows it.",
    claims,
  };
}

/** `claims` are those that the run has established, one way or the other. */
export function findings(claims: readonly ClaimResult[]): Finding[] {
  const established: Established = (id) => claims.find((claim) => claim.id === id);
  return [mainTheorem, allProcedures, conjecture, repair, errata, stillOpen].flatMap(
    (find) => find(established, claims) ?? [],
  );
}

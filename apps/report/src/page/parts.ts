// The small pieces that several sections share.
import type { Checker, ClaimResult, Outcome, Status, Verification } from "@gpta/verify/replay";
import { claimAnchor } from "../anchors.js";
import { list } from "../words.js";
import { type Content, html, type Markup } from "./html.js";

/** The text of each of the run's files, by path. */
export type Files = Verification["files"];

/** What each status means, with TeX between dollar signs. */
export const meanings: Readonly<Record<Status, string>> = {
  proved:
    "for all values that it covers, and every $n$ if it has one; or, if it says “there is”, by an exact witness",
  bounded: "for all values that it covers, but only for each $n$ up to a bound",
  tested: "at finitely many points, in exact arithmetic",
  refuted: "by an exact counterexample, evaluated again without the solver",
  unknown: "because a check timed out, failed or gave no answer",
};

const checkerNames: Readonly<Record<Checker, string>> = {
  z3: "z3",
  kernel: "the kernel",
  enumeration: "exhaustive search",
  exact: "exact arithmetic",
  coq: "Coq",
};

/** Each status has a shape of its own, so that none is told by colour alone. */
export const shapes: Markup = html`<svg class="shapes" aria-hidden="true">
  <symbol id="shape-proved" viewBox="0 0 12 12"><path d="M1 1h10v10H1z" fill="currentColor"/></symbol>
  <symbol id="shape-bounded" viewBox="0 0 12 12">
    <path d="M1 1h10v10H1zm5 1.3v7.4h3.7V2.3z" fill="currentColor" fill-rule="evenodd"/>
  </symbol>
  <symbol id="shape-tested" viewBox="0 0 12 12">
    <circle cx="6" cy="6" r="4.5" fill="none" stroke="currentColor" stroke-width="1.5"/>
  </symbol>
  <symbol id="shape-refuted" viewBox="0 0 12 12">
    <path d="M1.7 1.7l8.6 8.6m0-8.6l-8.6 8.6" stroke="currentColor" stroke-width="2.1"/>
  </symbol>
  <symbol id="shape-unknown" viewBox="0 0 12 12">
    <path d="M6 1.8l4.8 8.6H1.2z" fill="none" stroke="currentColor" stroke-width="1.4"/>
  </symbol>
</svg>`;

export function shape(status: Status): Markup {
  return html`<svg class="shape ${status}" aria-hidden="true"><use href="#shape-${status}"/></svg>`;
}

export function statusText({ status, maxN }: Pick<Outcome, "status" | "maxN">): string {
  return status === "bounded" && maxN !== undefined ? `bounded, n ≤ ${maxN}` : status;
}

export function statusLabel(outcome: Pick<Outcome, "status" | "maxN">): Markup {
  return html`<span class="status ${outcome.status}">${shape(outcome.status)}${statusText(outcome)}</span>`;
}

/** Whether a claim is proved on z3's word, with no certificate and no other checker. */
export function isByZ3Alone({ status, witness, checkedBy }: ClaimResult): boolean {
  return status === "proved" && !witness && checkedBy.every((checker) => checker === "z3");
}

export function checkers(checkedBy: readonly Checker[]): string {
  return list(checkedBy.map((checker) => checkerNames[checker]));
}

export function claimLink(id: string): Markup {
  return html`<a class="id" href="${claimAnchor(id)}">${id}</a>`;
}

/** A link to one of the run's files. Each segment is encoded, so that no path can pass for a URL. */
export function fileLink(path: string, label?: Content): Markup {
  const segments = path.split("/").filter(Boolean);
  return html`<a class="id" href="${segments.map(encodeURIComponent).join("/")}">${label ?? segments.at(-1)}</a>`;
}

export function row(term: Content, description: Content): Markup {
  return html`<dt>${term}</dt><dd>${description}</dd>`;
}

export function section(id: string, title: string, body: Content, anchors?: Content): Markup {
  return html`<section id="${id}" class="numbered" aria-labelledby="${id}-title">${anchors}
    <h2 id="${id}-title">${title}</h2>
    ${body}
  </section>`;
}

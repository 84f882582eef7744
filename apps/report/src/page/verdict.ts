// The first screen: what the paper claims, and what this run made of it.
import { plural } from "@gpta/support";
import { coqWouldStrengthen, type Finding, type Report } from "@gpta/verify/replay";
import { writeAddress } from "../address.js";
import { controlId } from "../anchors.js";
import { doubt } from "../doubt.js";
import { type Setback, type Summary, statuses, warnings } from "../summary.js";
import { duration, list } from "../words.js";
import { type Content, html, joined, type Markup, typeset } from "./html.js";
import { claimLink, isByZ3Alone, shape } from "./parts.js";
import type { Run } from "./run.js";

/** More setbacks than this are folded away, to keep the verdict in sight. */
const MOST_SETBACKS_SHOWN: number = 4;

function setbacks(lead: string, items: readonly Setback[]): Content {
  if (items.length === 0) return false;
  const lines = items.map(
    ({ claim, control, cause }) =>
      html`<li>${control !== undefined && html`<a href="#${controlId(control)}">A control</a> of `}${claimLink(claim)}: ${cause}</li>`,
  );
  return html`<details ${items.length <= MOST_SETBACKS_SHOWN && "open"}>
    <summary>${lead} (${items.length})</summary><ul>${lines}</ul>
  </details>`;
}

function notice(report: Report, summary: Summary): Content {
  const amiss = warnings(summary).map((word) =>
    ["partial", "undecided"].includes(word) ? `is ${word}` : word,
  );
  if (amiss.length === 0) return false;
  const { claims, notRun } = report;
  return html`<aside class="run-notice notice ${summary.failed ? "refuted" : "unknown"}" aria-label="Warning">
    <p><strong>This run ${list(amiss)}.</strong> It is not a full check of the paper.</p>
    ${setbacks("Against what is expected", summary.failures)}
    ${setbacks("Without an answer", summary.unanswered)}
    ${
      summary.partial &&
      html`<details>
        <summary>Left out (${notRun.length} of ${plural(claims.length + notRun.length, "claim")})</summary>
        <p class="id">${notRun.join(", ")}</p>
      </details>`
    }
  </aside>`;
}

function tally({ counts }: Summary, { claims }: Report): Markup {
  const byZ3Alone = claims.filter(isByZ3Alone).length;
  const shown = statuses.filter((status) => status !== "unknown" || counts.unknown > 0);
  return html`<ul class="tally" aria-label="The claims, by status">
    ${shown.map(
      (status) =>
        html`<li><a ${counts[status] > 0 && html`href="${writeAddress({ place: "claims", status })}" data-show="${status}"`}><b>${counts[status]}</b> <span class="status ${status}">${shape(status)}${status}</span>${status === "proved" && byZ3Alone > 0 && html` <span class="aside">${byZ3Alone} by z3 alone</span>`}</a></li>`,
    )}
  </ul>`;
}

const HEADINGS = { upheld: "What holds up", false: "What is false", open: "Still open" } as const;

function kindOf({ status, isOpen }: Finding): keyof typeof HEADINGS {
  if (isOpen) return "open";
  return status === "refuted" ? "false" : "upheld";
}

function findingItem({ status, headline, detail, claims }: Finding): Markup {
  return html`<li>
    ${shape(status)}<strong>${headline}</strong> ${typeset(detail)}
    <span class="sources">${joined(claims.map(claimLink), ", ")}</span>
  </li>`;
}

function headlines({ paper, report }: Run): Content {
  if (!paper.findings) return false;
  const found = paper.findings(
    report.claims.filter((claim) => claim.status !== "unknown" && !doubt(claim, report)),
  );
  if (found.length === 0)
    return html`<p class="aside centred">This run establishes none of the headline findings.</p>`;
  const groups = Object.entries(HEADINGS)
    .map(([kind, heading]) => ({ kind, heading, own: found.filter((finding) => kindOf(finding) === kind) }))
    .filter(({ own }) => own.length > 0);
  return html`<div class="findings">
    <p class="kinds">${groups.map(({ kind, heading }) => html`<a href="#findings:${kind}">${heading}</a>`)}</p>
    ${groups.map(
      ({ kind, heading, own }) =>
        html`<div id="findings:${kind}" class="${kind}"><h2>${heading}</h2><ul>${own.map(findingItem)}</ul></div>`,
    )}
  </div>`;
}

function byline({ paper: { authors, link }, report: { versions } }: Run): Markup {
  const version = link?.startsWith("https://")
    ? html`<a href="${link}" rel="noreferrer">${versions.paper}</a>`
    : versions.paper;
  return html`<p class="byline">${authors.length > 0 && `The paper of ${list(authors)}, `}${version}</p>`;
}

function coqNote({ claims }: Report): Content {
  const checked = claims.filter(({ coq }) => coq).length;
  if (checked > 0) return `Coq checked ${checked} of them.`;
  const waiting = claims.filter(coqWouldStrengthen).length;
  return waiting > 0 && html`Coq did not run: <code>--coq</code> would strengthen ${waiting} of them.`;
}

export function verdict(run: Run, summary: Summary): Markup {
  const { paper, report } = run;
  const { claims, controls, options, seconds } = report;
  const refuted = controls.filter(({ status, ok }) => ok && status === "refuted").length;
  return html`<header id="verdict">
    ${notice(report, summary)}
    <h1><span class="kicker">A machine check of</span> ${typeset(paper.title)}</h1>
    ${byline(run)}
    ${paper.abstract && html`<p class="abstract">${typeset(paper.abstract)}</p>`}
    ${tally(summary, report)}
    ${headlines(run)}
    <p class="run-facts aside centred">
      ${plural(claims.length, "claim")} checked in ${duration(seconds)}${options.maxN !== null && `, with bounded checks set to n ≤ ${options.maxN}`}.
      ${coqNote(report)}
      ${controls.length > 0 && html`Deliberately false <a href="#controls">controls</a> refuted: ${refuted} of ${controls.length}.`}
    </p>
  </header>`;
}

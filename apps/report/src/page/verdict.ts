// The first screen: what the paper claims, and what this run made of it.
import type { Report } from "@gpta/claims";
import { controlId } from "../anchors.js";
import { findings } from "../findings.js";
import { type Setback, type Summary, statuses, warnings } from "../summary.js";
import { count, duration, list } from "../words.js";
import { type Content, html, joined, type Markup, typeset } from "./html.js";
import { claimLink, shape } from "./parts.js";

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
        <summary>Left out (${notRun.length} of ${count(claims.length + notRun.length, "claim")})</summary>
        <p class="id">${notRun.join(", ")}</p>
      </details>`
    }
  </aside>`;
}

const ABSTRACT: string =
  "To find the defective units in a batch, one can test several at once: the test is positive if any of them is defective. " +
  "The paper claims that when every unit’s risk lies between $\\mathord{1-1/\\sqrt2}\\approx 29\\%$ and $\\mathord{(3-\\sqrt5)/2}\\approx 38\\%$, " +
  "testing in pairs, lowest risks first, takes the fewest tests on average of all ordered nested procedures.";

function tally({ counts }: Summary): Markup {
  const shown = statuses.filter((status) => status !== "unknown" || counts.unknown > 0);
  return html`<ul class="tally" aria-label="The claims, by status">
    ${shown.map(
      (status) =>
        html`<li><a ${counts[status] > 0 && html`href="#claims" data-show="${status}"`}><b>${counts[status]}</b> <span class="status ${status}">${shape(status)}${status}</span></a></li>`,
    )}
  </ul>`;
}

function headlines(report: Report): Markup {
  const found = findings(report);
  if (found.length === 0)
    return html`<p class="aside centred">This run establishes none of the headline findings.</p>`;
  return html`<ul class="findings" aria-label="Findings">
    ${found.map(
      ({ status, headline, detail, claims }) => html`<li>
        ${shape(status)}<strong>${headline}</strong> ${typeset(detail)}
        <span class="sources">${joined(claims.map(claimLink), ", ")}</span>
      </li>`,
    )}
  </ul>`;
}

export function verdict(report: Report, summary: Summary): Markup {
  const { claims, controls, options, seconds, versions } = report;
  const refuted = controls.filter(({ status, ok }) => ok && status === "refuted").length;
  return html`<header id="verdict">
    ${notice(report, summary)}
    <h1><span class="kicker">A machine check of</span> The Optimality of a Nested Generalized Pairwise Group Testing Procedure</h1>
    <p class="byline">The paper of Yaakov Malinovsky and Viktor Skorniakov, ${versions.paper}</p>
    <p class="abstract">${typeset(ABSTRACT)}</p>
    ${tally(summary)}
    ${headlines(report)}
    <p class="aside centred">
      ${count(claims.length, "claim")} checked in ${duration(seconds)}${options.maxN !== null && `, with bounded checks set to n ≤ ${options.maxN}`}.
      ${controls.length > 0 && html`Deliberately false <a href="#controls">controls</a> refuted: ${refuted} of ${controls.length}.`}
    </p>
  </header>`;
}

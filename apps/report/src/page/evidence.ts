// What stands behind the status of a claim or a control.
import { plural } from "@gpta/support";
import {
  type CheckResult,
  coordinatesOf,
  type Example,
  type Outcome,
  type Status,
} from "@gpta/verify/replay";
import { failure } from "../summary.js";
import { duration, exactly } from "../words.js";
import { type Content, html, joined, type Markup, typeset } from "./html.js";
import { checkers, type Files, row, statusLabel } from "./parts.js";
import { queries } from "./queries.js";
import type { Run } from "./run.js";

export function example(title: string, found: Example, { paper }: Run): Markup {
  const point = coordinatesOf(paper, found)
    .filter(({ values }) => values.length > 0)
    .map(({ name, values }) => html`<i>${name}</i> = ${values.map(exactly).join(", ")}`);
  return html`<div class="example">
    <p><em>${title}.</em> ${point.length > 0 && html`${joined(point, "; ")}.`}</p>
    <ol>${found.worked.map((step) => html`<li>${step}</li>`)}</ol>
  </div>`;
}

/** What a reader must see without unfolding anything: a failure, why there is no answer, the counterexample. */
export function upshot(outcome: Outcome, expected: Status, run: Run): Content {
  const { counterexample, reason } = outcome;
  const failed = failure(outcome, expected);
  return [
    failed && html`<p class="notice refuted">Failed: ${failed}</p>`,
    reason !== failed && reason && html`<p class="notice unknown">No verdict: ${reason}</p>`,
    counterexample && example("Counterexample", counterexample, run),
  ];
}

/** Who checked, and for how long. */
function effort({ checkedBy, seconds }: Pick<Outcome, "checkedBy" | "seconds">): string {
  return [checkers(checkedBy), duration(seconds)].filter(Boolean).join(", ");
}

function notes({ notes = [] }: CheckResult): Content {
  return (
    notes.length > 0 &&
    html`<details class="notes aside">
      <summary>${plural(notes.length, "note")}</summary>
      <ul>${notes.map((note) => html`<li>${note}</li>`)}</ul>
    </details>`
  );
}

function check(result: CheckResult, files: Files): Markup {
  return html`<li>
    ${typeset(result.what)}
    <div class="aside">${statusLabel(result)} · ${effort(result)}</div>
    ${result.reason !== undefined && html`<div class="${result.fault ? "refuted" : "unknown"}">${result.fault && "Fault: "}${result.reason}</div>`}
    ${notes(result)}
    ${queries(result.smt, files)}
  </li>`;
}

export function checks(outcome: Outcome, files: Files): Content {
  return (
    outcome.checks.length > 0 &&
    row("Checks", html`<ul class="checks">${outcome.checks.map((result) => check(result, files))}</ul>`)
  );
}

export function evidence(outcome: Outcome, rows: Content): Markup {
  return html`<details class="evidence">
    <summary>Evidence: ${effort(outcome)}</summary>
    <dl class="rows">${rows}</dl>
  </details>`;
}

// What stands behind the status of a claim or a control.
import type { CheckResult, ClaimResult, Example, Outcome } from "@gpta/claims";
import { count, duration, exactly } from "../words.js";
import { type Content, html, joined, type Markup, typeset } from "./html.js";
import { checkers, fileLink, statusLabel } from "./parts.js";

/** Longer listings are cut, and more files are folded away: the page has to stay small and readable. */
const MOST_CHARACTERS: number = 6000;
const MOST_LISTINGS: number = 8;
const MOST_LINKS: number = 3;

export function row(term: string, description: Content): Markup {
  return html`<dt>${term}</dt><dd>${description}</dd>`;
}

export function example(title: string, { p, worked }: Example): Markup {
  return html`<div class="example">
    <p><em>${title}.</em> ${p.length > 0 && html`<i>p</i> = ${p.map(exactly).join(", ")}.`}</p>
    <ol>${worked.map((step) => html`<li>${typeset(step)}</li>`)}</ol>
  </div>`;
}

/** The counterexample, or why there is no answer: what a reader must see without unfolding anything. */
export function upshot({ counterexample, reason }: Outcome): Content {
  return [
    counterexample && example("Counterexample", counterexample),
    reason !== undefined && html`<p class="notice unknown">No verdict: ${reason}</p>`,
  ];
}

function queries(paths: readonly string[]): Content {
  if (paths.length === 0) return false;
  const links = joined(paths.map(fileLink), ", ");
  return paths.length <= MOST_LINKS
    ? html`<div class="files">SMT-LIB: ${links}</div>`
    : html`<details class="files"><summary>${count(paths.length, "SMT-LIB file")}</summary>${links}</details>`;
}

function check(result: CheckResult): Markup {
  const by = result.checkedBy.length > 0 && `${checkers(result.checkedBy)}, `;
  return html`<li>
    ${typeset(result.what)}
    <div class="aside">${statusLabel(result)} · ${by}${duration(result.seconds)}</div>
    ${result.reason !== undefined && html`<div class="${result.fault ? "refuted" : "unknown"}">${result.fault && "Fault: "}${result.reason}</div>`}
    ${queries(result.smt)}
  </li>`;
}

export function checks(outcome: Outcome): Content {
  return (
    outcome.checks.length > 0 && row("Checks", html`<ul class="checks">${outcome.checks.map(check)}</ul>`)
  );
}

function listing(path: string, text: string | undefined): Markup {
  if (text === undefined) return html`<p class="refuted">The run has no file ${path}.</p>`;
  return html`<div class="listing"><pre tabindex="0">${text.slice(0, MOST_CHARACTERS).trimEnd()}</pre>
    ${text.length > MOST_CHARACTERS && html`<p class="aside">This is only the start. The whole is in ${fileLink(path)}.</p>`}</div>`;
}

/** What the machine was really asked: each certificate's statement, or else the first query to z3. */
export function formalStatements(claim: ClaimResult, files: ReadonlyMap<string, string>): Content {
  if (claim.certificates.length > 0) {
    return row(
      "Formally",
      claim.certificates.map(
        ({ name, statement, proof }, i) => html`<div class="formal">
          <div class="files">${name}: statement ${fileLink(statement)}, certificate ${fileLink(proof)}</div>
          ${i < MOST_LISTINGS && listing(statement, files.get(statement))}
        </div>`,
      ),
    );
  }
  const [first, ...others] = claim.checks.flatMap(({ smt }) => smt);
  if (first === undefined) return false;
  return row(
    "Formally",
    html`<div class="files">${others.length > 0 ? "The first query" : "The query"} to z3: ${fileLink(first)}</div>
    ${listing(first, files.get(first))}`,
  );
}

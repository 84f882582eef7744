// The list of claims, and that of the controls.
import type { ClaimResult, ControlResult, Outcome, Report, Status, Verification } from "@gpta/claims";
import { statuses } from "../summary.js";
import { count, duration } from "../words.js";
import { checks, example, formalStatements, row, upshot } from "./evidence.js";
import { type Content, html, joined, type Markup, typeset } from "./html.js";
import { checkers, claimLink, meanings, section, shape, statusLabel } from "./parts.js";

const TERMS: readonly (readonly [string, string])[] = [
  [
    "The model",
    "Unit $i$ of $n$ is defective with probability $p_i = 1 - q_i$, independently of the others. A procedure classifies every unit, and its cost is the expected number of tests.",
  ],
  [
    "In range",
    "Every $p_i$ has $1-1/\\sqrt2 < p_i < (3-\\sqrt5)/2$. The closed range includes the ends. Sorted means $p_1\\le\\dots\\le p_n$.",
  ],
  [
    "Nested",
    "After a positive group, the next test is a part of that group. An ordered nested procedure (ONP) always tests a run of units from the front.",
  ],
  [
    "GPTA",
    "Test the first two units together. If they are positive, test the one with the smaller $p$; if that one is defective, the other goes back to the front. Its cost on the sorted units $i,\\dots,n$ is $t_i$; $\\Delta_i = t_i - t_{i+1}$; and $\\Delta_{1:m}$ is $\\Delta_1$ when $n = m$.",
  ],
  ["Two-ended", "The same round, but the pair is always the smallest $p$ with the second largest."],
];

function command(id: string, { options }: Report): Markup {
  const bound = options.maxN === null ? "" : ` --max-n ${options.maxN}`;
  return row("Reproduce", html`<code class="command">npx gpta verify ${id}${bound}</code>`);
}

function evidence(outcome: Outcome, assumptions: number, rows: Content): Markup {
  const by = outcome.checkedBy.length > 0 && `${checkers(outcome.checkedBy)}, `;
  return html`<details class="evidence">
    <summary>Evidence: ${by}${duration(outcome.seconds)}${assumptions > 0 && `; assumes ${count(assumptions, "modelling step")}`}</summary>
    <dl class="rows">${rows}</dl>
  </details>`;
}

function meaning({ status, maxN, witness }: ClaimResult): Content {
  const particular: Partial<Record<Status, string>> = {
    proved: witness
      ? "is proved by an exact witness"
      : "is proved for every $n$ and all probabilities that it covers",
    bounded: `holds for all probabilities that it covers, for each $n \\le ${maxN ?? "N"}$. Larger $n$ are not checked`,
    tested: `held ${meanings.tested}. That is evidence, not a proof`,
  };
  return row("Status", typeset(`The claim ${particular[status] ?? `is ${status} ${meanings[status]}`}.`));
}

function source({ where }: ClaimResult): string {
  if (where === "new") return "Not in the paper";
  return where.startsWith("(") ? `Equation ${where}` : where;
}

function claimEntry(claim: ClaimResult, { report, files }: Verification): Markup {
  const ran = (id: string): boolean => report.claims.some((other) => other.id === id);
  const links = (term: string, ids: readonly string[]): Content =>
    ids.length > 0 &&
    row(
      term,
      joined(
        ids.map((id) => (ran(id) ? claimLink(id) : `${id} (not run)`)),
        ", ",
      ),
    );
  const users = report.claims.filter(({ dependsOn }) => dependsOn.includes(claim.id));
  const assumes = claim.assumes.map((step) => html`<li>${typeset(step)}</li>`);
  const where = source(claim);
  const searched = [
    claim.id,
    where,
    claim.title,
    claim.statement,
    ...claim.assumes,
    ...claim.checks.map(({ what }) => what),
  ];
  return html`<article class="claim" id="${claim.id}" data-status="${claim.status}" data-text="${searched.join(" ")}">
    <header><h3>${typeset(claim.title)}</h3> ${statusLabel(claim)}</header>
    <p class="source"><em>${where}</em> ${claimLink(claim.id)}</p>
    <p class="statement">${typeset(claim.statement)}</p>
    ${!claim.ok && claim.status !== "unknown" && html`<p class="notice refuted">This claim is expected to come out ${claim.expected}.</p>`}
    ${upshot(claim)}
    ${claim.witness && example("Witness", claim.witness)}
    ${evidence(claim, assumes.length, [
      meaning(claim),
      row("Assumes", assumes.length > 0 ? html`<ul>${assumes}</ul>` : "No modelling step."),
      links("Rests on", claim.dependsOn),
      links(
        "Used by",
        users.map(({ id }) => id),
      ),
      checks(claim),
      formalStatements(claim, files),
      command(claim.id, report),
    ])}
  </article>`;
}

function filters({ claims }: Report): Markup {
  const present = statuses.filter((status) => claims.some((claim) => claim.status === status));
  return html`<form id="filters" class="controls needs-script" role="search" autocomplete="off">
    <fieldset class="choices">
      <legend class="unseen">Status</legend>
      <label><input type="radio" name="status" value="" checked> all</label>
      ${present.map((status) => html`<label><input type="radio" name="status" value="${status}"> ${shape(status)}${status}</label>`)}
    </fieldset>
    <input type="search" name="text" placeholder="Search the claims" aria-label="Search the claims">
    <output class="aside"></output>
  </form>`;
}

export function claims(verification: Verification): Markup {
  return section(
    "claims",
    "The claims",
    html`<dl class="rows terms">${TERMS.map(([term, text]) => row(term, typeset(text)))}</dl>
    <p>Each status below was computed from the evidence of this run. A claim is</p>
    <dl class="rows terms">
      ${statuses.map((status) => html`<dt>${statusLabel({ status })}</dt><dd>${typeset(`${meanings[status]}.`)}</dd>`)}
    </dl>
    ${filters(verification.report)}
    ${verification.report.claims.map((claim) => claimEntry(claim, verification))}`,
  );
}

function controlEntry(control: ControlResult, number: number, report: Report): Markup {
  return html`<article class="claim" id="control-${number}">
    <header><h3>With one change: ${typeset(control.change)}</h3> ${statusLabel(control)}</header>
    <p class="source"><a href="#control-${number}"><em>Control ${number}</em></a> <span>of ${claimLink(control.claim)}</span></p>
    ${!control.ok && control.status !== "unknown" && html`<p class="notice refuted">This control is false, and not all of its checks saw that.</p>`}
    ${upshot(control)}
    ${evidence(control, 0, [checks(control), command(control.claim, report)])}
  </article>`;
}

export function controls(report: Report): Markup {
  return section(
    "controls",
    "The controls",
    html`<p>
      A checker that cannot fail is worth nothing. Each control is a claim changed so that it is false, and
      put through the same code as the true one. The proof has to break, and a counterexample has to turn
      up: here <em>refuted</em> is the right answer.
    </p>
    ${report.controls.length === 0 && html`<p class="aside">The claims of this run have no controls.</p>`}
    ${report.controls.map((control, i) => controlEntry(control, i + 1, report))}`,
  );
}

// The list of claims.
import type { ClaimResult, Report, Status, Verification } from "@gpta/claims";
import { controlId } from "../anchors.js";
import { doubt } from "../doubt.js";
import { statuses } from "../summary.js";
import { checks, command, evidence, example, upshot } from "./evidence.js";
import { formalStatements } from "./formal.js";
import { glossary } from "./glossary.js";
import { type Content, html, joined, type Markup, typeset } from "./html.js";
import { claimLink, meanings, row, section, shape, statusLabel } from "./parts.js";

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

function caution(claim: ClaimResult, report: Report): Content {
  const cause = claim.status !== "unknown" && doubt(claim, report);
  return cause && html`<p class="notice refuted">Do not rely on this status: ${cause}.</p>`;
}

function controlLinks({ id }: ClaimResult, { controls }: Report): Content {
  const items = controls.flatMap((control, i) =>
    control.claim === id
      ? html`<li><a href="#${controlId(i)}">${typeset(control.change)}</a>: ${control.ok ? "refuted, as it must be" : "not as expected"}</li>`
      : [],
  );
  return items.length > 0 && row("Controls", html`<ul>${items}</ul>`);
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
    ${upshot(claim, claim.expected)}
    ${caution(claim, report)}
    ${claim.witness && example("Witness", claim.witness)}
    ${evidence(claim, assumes.length, [
      meaning(claim),
      row("Assumes", assumes.length > 0 ? html`<ul>${assumes}</ul>` : "No modelling step."),
      links("Rests on", claim.dependsOn),
      links(
        "Used by",
        users.map(({ id }) => id),
      ),
      controlLinks(claim, report),
      checks(claim, files),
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
    html`${glossary()}
    ${filters(verification.report)}
    ${verification.report.claims.map((claim) => claimEntry(claim, verification))}`,
  );
}

// The list of claims.
import { plural } from "@gpta/support";
import type { ClaimResult, Report, Status } from "@gpta/verify/replay";
import { writeAddress } from "../address.js";
import { claimElementId, controlId } from "../anchors.js";
import { doubt } from "../doubt.js";
import { statuses } from "../summary.js";
import { coqLink, coqStatement } from "./coq.js";
import { checks, evidence, example, upshot } from "./evidence.js";
import { formalStatements, wholeProof } from "./formal.js";
import { GUIDES, guideTo } from "./guide.js";
import { type Content, html, joined, type Markup, typeset } from "./html.js";
import { claimLink, isByZ3Alone, meanings, row, section, shape, statusLabel } from "./parts.js";
import { command } from "./reproduce.js";
import { isOurs, type Run } from "./run.js";
import { writtenProofLink } from "./written-proofs.js";

function meaning({ status, maxN, witness }: ClaimResult): Content {
  const particular: Partial<Record<Status, string>> = {
    proved: witness ? "is proved by an exact witness" : "is proved for all that it covers",
    bounded: `holds for all values that it covers, for each $n \\le ${maxN ?? "N"}$. Larger $n$ are not checked`,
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

/** What limits a status that reads as proved, and what would make it stronger. */
function proviso(claim: ClaimResult): Content {
  const { status, assumes, coqWouldProve } = claim;
  const sentences = [
    isByZ3Alone(claim) && "z3 alone proved it: there is no certificate to recheck.",
    assumes.length > 0 && status !== "refuted" && `It assumes ${plural(assumes.length, "modelling step")}.`,
    coqWouldProve && html`With <code>--coq</code>, Coq proves it with nothing assumed.`,
  ].filter(Boolean);
  return sentences.length > 0 && html`<p class="proviso aside">${joined(sentences, " ")}</p>`;
}

function assumptions({ assumes }: ClaimResult, { paper }: Run): Content {
  const items = assumes.map((step) => {
    const argument = paper.argumentFor?.(step);
    return html`<li>${typeset(step)}${argument && html`<div class="aside">${typeset(argument)}</div>`}</li>`;
  });
  return items.length > 0 && row("Assumes", html`<ul>${items}</ul>`);
}

function explorerLink({ id, counterexample }: ClaimResult, run: Run): Content {
  if (!isOurs(run) || id !== "conjecture-2" || !counterexample) return false;
  return html`<p class="needs-script screen-only">
    <a href="${writeAddress({ place: "explorer", example: id })}">See the two-ended procedure win, in the explorer.</a>
  </p>`;
}

/** Where a reader goes next: to the proof, and to the claims that mend this one or that it leaves open. */
function leads({ id, coq, coqWouldProve }: ClaimResult, run: Run): Content {
  if (!isOurs(run)) return false;
  const { proof, mendedBy = [], leavesOpen } = guideTo(id, run);
  const others = (lead: string, isMeant: (other: string) => boolean | undefined): Content => {
    const links = run.report.claims.filter((other) => isMeant(other.id)).map((other) => claimLink(other.id));
    return links.length > 0 && html`${lead} ${joined(links, ", ")}`;
  };
  const theorem = coqLink((coq ?? coqWouldProve)?.theorem ?? "", run);
  const isOpen = [...GUIDES.values()].some((guide) => guide.leavesOpen === id);
  const items = [
    proof && writtenProofLink(proof, isOpen ? "Read what is known" : "Read the proof"),
    theorem && html`In Coq: ${theorem}`,
    others("Mended in", (other) => mendedBy.includes(other)),
    others("Mends", (other) => GUIDES.get(other)?.mendedBy?.includes(id)),
    others("Still open:", (other) => other === leavesOpen),
    others("Settled in part by", (other) => GUIDES.get(other)?.leavesOpen === id),
  ].filter(Boolean);
  return items.length > 0 && html`<ul class="leads">${items.map((item) => html`<li>${item}</li>`)}</ul>`;
}

/** What the search looks through. A claim is also found by the headline that it bears. */
function searchedText(claim: ClaimResult, { paper, report }: Run): string {
  const findings = paper.findings?.(report.claims).filter(({ claims }) => claims.includes(claim.id)) ?? [];
  return [
    claim.title,
    claim.statement,
    ...claim.assumes,
    ...claim.checks.map(({ what }) => what),
    ...findings.map(({ headline, isOpen }) => (isOpen ? `Still open: ${headline}` : headline)),
  ].join(" ");
}

function claimEntry(claim: ClaimResult, run: Run): Markup {
  const { report, files } = run;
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
  const where = source(claim);
  return html`<article class="claim" id="${claimElementId(claim.id)}" data-id="${claim.id}" data-status="${claim.status}"
    data-where="${where}" data-text="${searchedText(claim, run)}">
    <header><h3>${typeset(claim.title)}</h3> ${statusLabel(claim)}</header>
    <p class="source">${where && html`<em>${where}</em>`} ${claimLink(claim.id)}</p>
    <p class="statement">${typeset(claim.statement)}</p>
    ${upshot(claim, claim.expected, run)}
    ${explorerLink(claim, run)}
    ${proviso(claim)}
    ${caution(claim, report)}
    ${claim.witness && example("Witness", claim.witness, run)}
    ${leads(claim, run)}
    ${wholeProof(claim, run)}
    ${evidence(claim, [
      meaning(claim),
      assumptions(claim, run),
      links("Rests on", claim.dependsOn),
      links(
        "Applies",
        claim.certificates.flatMap(({ uses = [] }) => uses),
      ),
      links(
        "Used by",
        users.map(({ id }) => id),
      ),
      controlLinks(claim, report),
      checks(claim, files),
      coqStatement(claim, run),
      formalStatements(claim, run),
      command(claim.id, run),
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

export function claims(run: Run): Markup {
  // Without a script, a link to a filter still leads here.
  const targets = statuses.map(
    (status) => html`<span id="${writeAddress({ place: "claims", status }).slice(1)}"></span>`,
  );
  return section(
    "claims",
    "The claims",
    html`${filters(run.report)}${run.report.claims.map((claim) => claimEntry(claim, run))}`,
    targets,
  );
}

// The claims that were made false on purpose.
import type { ControlResult, Verification } from "@gpta/claims";
import { controlId } from "../anchors.js";
import { checks, command, evidence, upshot } from "./evidence.js";
import { html, type Markup, typeset } from "./html.js";
import { claimLink, section, statusLabel } from "./parts.js";

function controlEntry(control: ControlResult, index: number, { report, files }: Verification): Markup {
  const id = controlId(index);
  return html`<article class="claim" id="${id}">
    <header><h3>With one change: ${typeset(control.change)}</h3> ${statusLabel(control)}</header>
    <p class="source"><a href="#${id}"><em>Control ${index + 1}</em></a> <span>of ${claimLink(control.claim)}</span></p>
    ${upshot(control, "refuted")}
    ${evidence(control, 0, [checks(control, files), command(control.claim, report)])}
  </article>`;
}

export function controls(verification: Verification): Markup {
  const { report } = verification;
  return section(
    "controls",
    "The controls",
    html`<p>
      A checker that cannot fail is worth nothing. Each control is a claim changed so that it is false, and
      put through the same code as the true one. The proof has to break, which leaves that check
      <em>unknown</em>, and a counterexample has to turn up: here <em>refuted</em> is the right answer.
    </p>
    ${report.controls.length === 0 && html`<p class="aside">The claims of this run have no controls.</p>`}
    ${report.controls.map((control, i) => controlEntry(control, i, verification))}`,
  );
}

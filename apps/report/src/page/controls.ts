// The claims that were made false on purpose.
import type { ControlResult } from "@gpta/verify/replay";
import { controlId } from "../anchors.js";
import { coqStatement } from "./coq.js";
import { checks, evidence, upshot } from "./evidence.js";
import { html, type Markup, typeset } from "./html.js";
import { claimLink, section, statusLabel } from "./parts.js";
import { command } from "./reproduce.js";
import type { Run } from "./run.js";

function controlEntry(control: ControlResult, index: number, run: Run): Markup {
  const id = controlId(index);
  return html`<article class="claim" id="${id}">
    <header><h3>With one change: ${typeset(control.change)}</h3> ${statusLabel(control)}</header>
    <p class="source"><a href="#${id}"><em>Control ${index + 1}</em></a> <span>of ${claimLink(control.claim)}</span></p>
    ${upshot(control, "refuted", run)}
    ${evidence(control, [checks(control, run.files), coqStatement(control, run), command(control.claim, run)])}
  </article>`;
}

export function controls(run: Run): Markup {
  const { report } = run;
  return section(
    "controls",
    "The controls",
    html`<p>
      A checker that cannot fail is worth nothing. Each control is a claim changed so that it is false, and
      put through the same code as the true one. The proof has to break, which leaves that check
      <em>unknown</em>, and a counterexample has to turn up: here <em>refuted</em> is the right answer.
    </p>
    ${report.controls.length === 0 && html`<p class="aside">The claims of this run have no controls.</p>`}
    ${report.controls.map((control, i) => controlEntry(control, i, run))}`,
  );
}

// The three sections that the page's script fills in.
import { coordinatesOf } from "@gpta/verify/replay";
import { exactly } from "../words.js";
import { html, type Markup } from "./html.js";
import { section } from "./parts.js";
import type { Run } from "./run.js";

export function withoutScript(command: string): Markup {
  return html`<noscript><p class="aside">This needs JavaScript. On the command line, use <code>${command}</code>.</p></noscript>`;
}

export function recheck(): Markup {
  return section(
    "recheck",
    "Recheck in this browser",
    html`<p>
      You need not take the solver’s word. This page holds the run’s certificates and the kernel: a small
      checker that uses exact arithmetic and never searches. A certificate passes only if it proves its
      statement, and that statement is the one that gpta makes for the claim. Exhaustive searches, exact
      counterexamples and proofs in Coq have no certificate: to repeat those, run the claim’s command.
    </p>
    ${withoutScript("gpta check DIR")}
    <div id="recheck-tool"></div>`,
  );
}

export function explorer({ paper, report }: Run): Markup {
  const conjecture = report.claims.find(({ id, status }) => id === "conjecture-2" && status === "refuted");
  const risks = conjecture?.counterexample && coordinatesOf(paper, conjecture.counterexample)[0]?.values;
  return section(
    "explorer",
    "Explore the procedures",
    html`<p>
      Choose each unit’s probability of being defective, and see what testing in pairs (the GPTA) does beside the
      best procedure. The paper’s range, from 0.29289… to 0.38196…, is marked on each slider.
    </p>
    ${withoutScript("gpta compare --p 0.3,0.33,0.36")}
    <div id="explorer-tool" data-counterexample="${JSON.stringify(risks?.map(exactly) ?? null)}"></div>`,
  );
}

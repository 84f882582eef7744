// The three sections that the page's script fills in.
import type { Report } from "@gpta/claims";
import { exactly } from "../words.js";
import { type Content, html, type Markup } from "./html.js";
import { section } from "./parts.js";

function withoutScript(command: string): Markup {
  return html`<noscript><p class="aside">This needs JavaScript. On the command line, use <code>${command}</code>.</p></noscript>`;
}

export function tools(report: Report): Content {
  const conjecture = report.claims.find(({ id, status }) => id === "conjecture-2" && status === "refuted");
  return [
    section(
      "recheck",
      "Recheck in this browser",
      html`<p>
        You need not take the solver’s word. This page holds the run’s certificates and the kernel: a small
        checker that uses exact arithmetic and never searches. A certificate passes only if it proves its
        statement, and that statement is the one that gpta makes for the claim. Exhaustive searches and exact
        counterexamples have no certificate: to repeat those, run the claim’s command.
      </p>
      ${withoutScript("gpta check DIR")}
      <div id="recheck-tool"></div>`,
    ),
    section(
      "explorer",
      "Explore the procedures",
      html`<p>Choose the units’ probabilities, and see what testing in pairs does beside the best procedure. The paper’s range is marked on each slider.</p>
      ${withoutScript("gpta compare --p 0.3,0.33,0.36")}
      <div id="explorer-tool" data-counterexample="${JSON.stringify(conjecture?.counterexample?.p.map(exactly) ?? null)}"></div>`,
    ),
    section(
      "planner",
      "Plan your own tests",
      html`<p>
        Give each sample’s risk, choose a procedure, and enter the results as they come. The plans assume
        independent samples and tests without error. Your data stays in this browser, which keeps the run
        until you end it.
      </p>
      ${withoutScript("gpta plan FILE")}
      <div id="planner-tool"></div>`,
    ),
  ];
}

import { html, type Markup } from "./html.js";
import { section } from "./parts.js";

/** The planner's section. The page's script fills it in: see browser/planner. */
export function planner(): Markup {
  return section(
    "planner",
    "Plan your own tests",
    html`<p>
      Give your samples and their risks, choose a procedure, and enter each round’s results as they come. Your
      data stays in this browser, which keeps the run until you end it. The command <code>gpta run</code> opens
      and saves the same run file.
    </p>
    <noscript><p class="aside">This needs JavaScript. On the command line, use <code>gpta run</code>.</p></noscript>
    <div id="planner-tool"></div>`,
  );
}

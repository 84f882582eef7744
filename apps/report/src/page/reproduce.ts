// How a reader repeats the run on her own machine.
import { type Content, html, type Markup } from "./html.js";
import { fileLink, row, section } from "./parts.js";
import type { Run } from "./run.js";

function verifyCommand({ report }: Run, ...more: string[]): string {
  const { source, options } = report;
  return [
    "npx gpta verify",
    ...(source === undefined ? [] : ["--file", source]),
    ...more,
    ...(options.maxN === null ? [] : ["--max-n", options.maxN]),
    ...(options.coq ? ["--coq"] : []),
  ].join(" ");
}

/** The row that repeats one claim. */
export function command(id: string, run: Run): Markup {
  return row(
    "Reproduce",
    html`<code class="command">${verifyCommand(run, id)}</code> · <a class="aside" href="#reproduce">How to install gpta</a>`,
  );
}

export function reproduce(run: Run): Content {
  const { source } = run.report;
  return section(
    "reproduce",
    "Repeat this run",
    html`<p>
      The command <code>gpta</code> made this page. It is free software under the MIT licence, and needs Node 20.19 or
      later. To install it, run <code>npm ci</code> in a copy of its source code, and then use it there:
    </p>
    <dl class="rows">
      ${row("Verify", html`<code class="command">${verifyCommand(run, "--out", "out")}</code> checks everything again, and writes a page like this one.${source !== undefined && html` The claims are in ${fileLink(source)}.`}`)}
      ${row("Check", html`<code class="command">npx gpta check DIR</code>, where DIR is the folder of this page, replays its certificates and counterexamples without a solver.`)}
      ${row("Coq", html`The flag <code>--coq</code> needs Coq 8.16 or later, or Rocq 9, which <code class="command">sudo apt-get install coq</code> installs on Debian.`)}
    </dl>`,
  );
}

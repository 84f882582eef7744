// The playground, as one file. Its script fills it in: see browser/playground.ts.
import { highs, scripts, styles } from "#playground";
import { embedded } from "../embedded.js";
import { document, licences, packed, themeButton } from "../page/frame.js";
import { html, type Markup } from "../page/html.js";
import { row } from "../page/parts.js";
import { TOPICS } from "./examples.js";
import { linkTo } from "./link.js";

const LINES: readonly (readonly [line: string, meaning: string])[] = [
  [
    "assume 0 < p < 1",
    "What is given. A variable is real, unless a line such as “integer k” says otherwise.",
  ],
  ["let f(x) = x^2 + 1", "A definition. A recurrence takes a line for each start, and one for the step."],
  ["show f(p) < 2", "A goal. It may use and, or, not, implies and iff."],
  ["show for all n >= 1: …", "A goal about whole numbers, which may hold sum(k = 1..n, …) and product(…)."],
  ["hint for all n: …", "A stronger fact for an induction to carry. It is proved too."],
];

const help: Markup = html`<details class="help" open>
  <summary>What can be written</summary>
  <dl class="rows">${LINES.map(([line, meaning]) => row(html`<code>${line}</code>`, meaning))}</dl>
  <p>
    Terms may use sqrt, abs, min, max, exp, ln, sin, cos, floor, binom and more, in plain text or in LaTeX.
    A whole SMT-LIB script can be pasted too.
  </p>
  <p>
    A goal is proved only when the kernel, a small checker in exact arithmetic, accepts a certificate for it. It is
    refuted only by an exact counterexample. Plots are in floating point, and decide nothing. The command
    <code>gpta prove</code> also asks z3, which may settle a goal that stays unknown here.
  </p>
</details>`;

const examples: Markup[] = Object.entries(TOPICS).map(
  ([topic, problems]) => html`<div role="group" aria-label="${topic}">
    <span class="aside" aria-hidden="true">${topic}</span>
    ${Object.entries(problems).map(([name, text]) => html`<a href="${linkTo(text)}">${name}</a>`)}
  </div>`,
);

export const playground: string = document({
  title: "The gpta playground",
  styles,
  body: html`<header>
        <h1>The gpta playground</h1>
        <p class="aside">Prove an inequality, or find where it fails. Nothing leaves this browser.</p>
        ${themeButton}
      </header>
      <noscript><p class="notice unknown">This needs JavaScript. On the command line, use <code>gpta prove</code>.</p></noscript>
      <main class="needs-script">
        <nav class="examples" aria-label="Examples"><h2>Examples</h2>${examples}</nav>
        <section class="asking" aria-label="The problem">
          <header><h2>The problem</h2><div id="origin"></div></header>
          <div id="editor"></div>
          <div id="controls"></div>
          <div id="reading"></div>
        </section>
        <div>
          <section id="verdicts" aria-label="The verdicts"></section>
          ${help}
        </div>
      </main>
      <footer>${licences(scripts.notices)}</footer>
      ${packed(embedded.worker, scripts.worker)}
      ${packed(embedded.highs, highs)}`,
  script: scripts.script,
  hasWebAssembly: true,
});

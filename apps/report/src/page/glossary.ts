// The words that the claims use, and what each status means.
import { statuses } from "../summary.js";
import { html, type Markup, typeset } from "./html.js";
import { meanings, row, statusLabel } from "./parts.js";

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
  [
    "Formally",
    "In a certificate’s statement, a relation holds of just what its rules derive. The goals come last, and are what is proved: for all real values that meet the lines “given” and “assume”, the line “show” holds.",
  ],
];

export function glossary(): Markup {
  return html`<dl class="rows">${TERMS.map(([term, text]) => row(term, typeset(text)))}</dl>
    <p>Each status below was computed from the evidence of this run. A claim is</p>
    <dl class="rows">
      ${statuses.map((status) => html`<dt>${statusLabel({ status })}</dt><dd>${typeset(`${meanings[status]}.`)}</dd>`)}
    </dl>`;
}

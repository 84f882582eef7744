// The words that the page uses: the paper's own, the checkers, and the statuses.
import { statuses } from "../summary.js";
import { html, type Markup, typeset } from "./html.js";
import { meanings, row, section, statusLabel } from "./parts.js";
import type { Run } from "./run.js";

const CHECKERS: readonly (readonly [term: string, text: string])[] = [
  ["z3", "A solver that decides statements about real numbers. It gives an answer, but no proof."],
  [
    "The kernel",
    "A small program that checks a certificate, which is a proof written out as sums of polynomials. It uses exact arithmetic, never searches, and does not trust z3.",
  ],
  [
    "Coq",
    "A proof assistant, independent of gpta, that checks a proof down to the axioms of the real numbers.",
  ],
];

export function glossary({ paper }: Run): Markup {
  const terms = paper.glossary.map(({ term, text }) => row(typeset(term), typeset(text)));
  return section(
    "terms",
    "The terms",
    html`${terms.length > 0 && html`<dl class="rows">${terms}</dl>`}
    <p>Each status on this page was computed from the evidence of this run. A claim is</p>
    <dl class="rows">
      ${statuses.map((status) => html`<dt>${statusLabel({ status })}</dt><dd>${typeset(`${meanings[status]}.`)}</dd>`)}
    </dl>
    <p>The evidence under each claim says which of these checked it.</p>
    <dl class="rows">${CHECKERS.map(([term, text]) => row(term, text))}</dl>`,
  );
}

// A proof that was written up from a certificate, as the report and the playground show it.

import { type Block, latexOfPhrase, opened, type Phrase, type WrittenProof } from "@gpta/export";
import { type Content, deferredFormula, html, type Markup } from "./html.js";

/** This many blocks show at a time. The rest is folded behind them. */
const BLOCKS_SHOWN: number = 60;
/** Deeper parts are indented no further. */
const DEEPEST: number = 3;
/** About how many characters of a formula fit on a phone's line. */
const ROOM: number = 24;

/** How a page holds a stretch of the proof. It is given no folds: the page keeps track of those. */
type Stow = (content: Markup) => Markup;

const markIn = (phrase: Phrase | undefined): string =>
  typeof phrase === "string" ? /^[.,:;]?/.exec(phrase)![0] : "";

/** A mark after a formula is typeset with it, so that no line starts with one. */
function sentence(phrases: readonly Phrase[]): Content {
  return phrases.map((phrase, i) => {
    if (typeof phrase !== "string")
      return deferredFormula(latexOfPhrase(phrase, ROOM), markIn(phrases[i + 1]));
    return i > 0 && typeof phrases[i - 1] !== "string" ? phrase.slice(markIn(phrase).length) : phrase;
  });
}

const led = (lead: string | undefined, text: readonly Phrase[]): Content => [
  lead && html`<strong>${lead}</strong> `,
  sentence(text),
];

/** A line of the page, or the content of a fold. */
type Row = Markup | { readonly fold: WrittenProof; readonly depth: number };

const indent = (depth: number): Content => depth > 0 && html` style="--depth:${Math.min(depth, DEEPEST)}"`;

function rowsOf(block: Block, depth: number): Row[] {
  switch (block.kind) {
    case "heading":
      return [html`<h4>${sentence(block.text)}</h4>`];
    case "paragraph":
      return [html`<p${indent(depth)}>${led(block.lead, block.text)}</p>`];
    case "display": {
      const label = block.label && html`<span class="number">${block.label}</span>`;
      return [html`<blockquote${indent(depth)}>${label}${sentence(block.text)}</blockquote>`];
    }
    case "part":
      if (!block.isFolded) return opened(block).flatMap((one) => rowsOf(one, depth + 1));
      return [
        ...rowsOf({ ...block, kind: "paragraph" }, depth + 1),
        { fold: block.blocks, depth: depth + 1 },
      ];
  }
}

/** Each further fold holds three times as much as the one before, so that a very long proof takes few of them. */
function paged(rows: readonly Row[], most: number, stow: Stow): Content {
  const shown = rows.length <= 1.5 * most ? rows : rows.slice(0, most);
  const rest = rows.slice(shown.length);
  const content: Content[] = [];
  let stretch: Markup[] = [];
  for (const row of shown) {
    if ("fold" in row) {
      const details = paged(
        row.fold.flatMap((one) => rowsOf(one, 0)),
        BLOCKS_SHOWN,
        stow,
      );
      content.push(
        stow(html`${stretch}`),
        html`<details${indent(row.depth)}><summary>The details</summary>${details}</details>`,
      );
      stretch = [];
    } else stretch.push(row);
  }
  return [
    content,
    stow(html`${stretch}`),
    rest.length > 0 &&
      html`<details><summary>The proof goes on, for ${rest.length} more lines</summary>${paged(rest, 3 * most, stow)}</details>`,
  ];
}

/** The whole proof. The page's script typesets the formulas of each fold as it opens. */
export function generatedProof(proof: WrittenProof, stow: Stow = (content) => content): Markup {
  return html`<div class="proof">${paged(
    proof.flatMap((block) => rowsOf(block, 0)),
    BLOCKS_SHOWN,
    stow,
  )}</div>`;
}

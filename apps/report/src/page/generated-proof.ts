// A proof that was written up from a certificate, as the report and the playground show it.

import type { WrittenProof } from "@gpta/export";
import { latexOfAssertion, latexOfDefinition, latexOfExpression } from "@gpta/syntax";
import { breakable, type Content, deferredFormula, html, type Markup } from "./html.js";

type Block = WrittenProof[number];
type Phrase = Extract<Block, { kind: "display" }>["text"][number];

/** This many blocks show at a time. The rest is folded behind them. */
const BLOCKS_SHOWN: number = 30;
/** Deeper cases are indented no further. */
const DEEPEST: number = 4;

const formula = (tex: string): Markup => deferredFormula(breakable(tex));

function sentence(phrases: readonly Phrase[]): Content {
  return phrases.map((phrase) => {
    if (typeof phrase === "string") return phrase;
    return formula("condition" in phrase ? latexOfAssertion(phrase) : latexOfExpression(phrase));
  });
}

function block(one: Block): Content {
  const indent = "depth" in one && !!one.depth && html` style="--depth:${Math.min(one.depth, DEEPEST)}"`;
  switch (one.kind) {
    case "section":
      return html`<h4>${sentence(one.title)}</h4>`;
    case "subsection":
      return html`<h5>${sentence(one.title)}</h5>`;
    case "paragraph":
      return html`<p${indent}>${one.lead && html`<strong>${one.lead}</strong> `}${sentence(one.text)}</p>`;
    case "display":
      return html`<blockquote${indent}>${sentence(one.text)}</blockquote>`;
    case "definition":
      return latexOfDefinition(one.definition).map((tex) => html`<blockquote>${formula(tex)}</blockquote>`);
  }
}

/** How a page holds a stretch of the proof. It is given no folds: the page keeps track of those. */
type Stow = (content: Markup) => Markup;

/** Each fold holds three times as much as the one before, so that a very long proof takes few of them. */
function folded(blocks: WrittenProof, most: number, stow: Stow): Markup {
  const shown = blocks.length <= 1.5 * most ? blocks : blocks.slice(0, most);
  const rest = blocks.slice(shown.length);
  return html`${stow(html`${shown.map(block)}`)}${
    rest.length > 0 &&
    html`<details><summary>The proof goes on, for ${rest.length} more lines</summary>${folded(rest, 3 * most, stow)}</details>`
  }`;
}

/** The whole proof. The page's script typesets the formulas of each fold as it opens. */
export function generatedProof(proof: WrittenProof, stow: Stow = (content) => content): Markup {
  return html`<div class="proof">${folded(proof, BLOCKS_SHOWN, stow)}</div>`;
}

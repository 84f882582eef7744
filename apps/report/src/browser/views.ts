// Small pieces that the three tools share.
import { html, nothing, svg, type TemplateResult } from "lit-html";

export type View = TemplateResult | typeof nothing;

/** A word with the shape and colour of a status. */
export function marked(status: "proved" | "refuted", word: string): View {
  return html`<span class="status ${status}"><svg class="shape" aria-hidden="true">${svg`<use href="#shape-${status}"/>`}</svg>${word}</span>`;
}

export function problem(message: string | undefined): View {
  return message ? html`<p class="notice refuted problem" role="alert">${message}</p>` : nothing;
}

/** A box that scrolls sideways on a narrow screen, by keyboard too. */
export function scrolling(label: string, content: View): View {
  return html`<div class="scrolls" tabindex="0" role="group" aria-label=${label}>${content}</div>`;
}

import katex from "katex";

/** Markup that is safe to write as it is. Any other value in a template is text. */
export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

function write(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (content === false || content === undefined) return "";
  if (typeof content === "object") return content.map(write).join("");
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template whose values are escaped. Attribute values must be quoted. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.map((part, i) => part.replace(/\n\s+/g, "\n") + write(values[i])).join(""));
}

export function joined(items: readonly Content[], separator: string): Content {
  return items.map((item, i) => [i > 0 && separator, item]);
}

/** TeX that KaTeX cannot read is shown as it is written. */
export function formula(tex: string): Markup {
  return new Markup(katex.renderToString(tex, { throwOnError: false, strict: "ignore", maxSize: 10 }));
}

/** KaTeX breaks no line between parentheses that grow, so a long formula with nothing tall in it gets plain ones. */
export function breakable(tex: string): string {
  const isFlat = !/\\(frac|binom|left[^(])/.test(tex);
  return tex.length > (isFlat ? 60 : 200) ? tex.replace(/\\(?:left|right)(?=[()])/g, "") : tex;
}

/** Punctuation is typeset with the formula before it, so that no line starts with it. */
const punctuated = (tex: string, mark: string): string => (mark ? `${tex}\\text{${mark}}` : tex);

/** A formula that the page's script typesets when it is shown: see browser/proofs.ts. */
export function deferredFormula(tex: string, mark: string = ""): Markup {
  return html`<span class="tex">${punctuated(tex, mark)}</span>`;
}

/**
 * A formula between dollar signs, and the punctuation after it; or a dollar sign that a backslash makes plain.
 * A dollar sign before a digit closes none, as in "from $5 to $6".
 */
const FORMULA: RegExp = /(\\\$|\$(?:[^$\\]|\\[\s\S])+\$(?!\d)[.,;:]?)/;

/** Text with TeX between dollar signs, typeset. */
export function typeset(text: string): Content {
  return text.split(FORMULA).map((piece, i) => {
    if (i % 2 === 0) return piece;
    if (piece === "\\$") return "$";
    const end = piece.lastIndexOf("$");
    return formula(punctuated(piece.slice(1, end), piece.slice(end + 1)));
  });
}

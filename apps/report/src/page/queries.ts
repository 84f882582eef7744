// The links to a check's SMT-LIB files.
import { plural } from "@gpta/support";
import { type Content, html, joined } from "./html.js";
import { type Files, fileLink } from "./parts.js";

/** More files than this are folded away. */
const MOST_LINKS: number = 2;

/** A query that starts `; n = 3, search ((1 2) 3)` is "search ((1 2) 3)" under "n = 3". */
function shelve(text: string = ""): { heading: string; label?: string } {
  const [, size, kind, label] = /^; (?:(n = \d+),|(rule|goal)) (.+)/.exec(text) ?? [];
  return { heading: size ?? `${kind ?? "file"}s`, label };
}

export function queries(paths: readonly string[], files: Files): Content {
  if (paths.length === 0) return false;
  if (paths.length <= MOST_LINKS) {
    return html`<div class="files">SMT-LIB: ${joined(
      paths.map((path) => fileLink(path)),
      ", ",
    )}</div>`;
  }
  const shelved = paths.map((path) => ({ path, ...shelve(files.get(path)) }));
  const shelves = [...new Set(shelved.map(({ heading }) => heading))].map((heading) => {
    const links = shelved
      .filter((file) => file.heading === heading)
      .map(({ path, label }) => html`<li>${fileLink(path, label)}</li>`);
    return html`<dt>${heading}</dt><dd><ul>${links}</ul></dd>`;
  });
  return html`<details class="files">
    <summary>${plural(paths.length, "SMT-LIB file")}</summary>
    <dl class="rows queries">${shelves}</dl>
  </details>`;
}

// What the report and the playground share: each is one file, with its styles, its script and its data inside.
import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
import type { Scripts } from "#assets";
import { html, Markup } from "./html.js";
import { shapes } from "./parts.js";

interface Frame {
  readonly title: string;
  readonly styles: string;
  readonly body: Markup;
  readonly script: string;
  readonly hasWebAssembly?: boolean;
}

/** Nothing may be fetched or sent, and only our script may run. KaTeX sets style attributes. */
function policy({ script, hasWebAssembly }: Frame): string {
  const digest = createHash("sha256").update(script).digest("base64");
  return [
    "default-src 'none'",
    `script-src 'sha256-${digest}'${hasWebAssembly ? " 'wasm-unsafe-eval'" : ""}`,
    "worker-src blob:",
    "style-src 'unsafe-inline'",
    "font-src data:",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

export const themeButton: Markup = html`<button id="theme" class="needs-script" type="button" aria-label="Switch between light and dark"></button>`;

/** What browser/unpack.ts undoes. */
export function pack(content: string | Uint8Array): string {
  return gzipSync(content).toString("base64");
}

/** Longer markup is stowed. */
const MOST_CHARACTERS: number = 3000;

/** If it is long, markup that the page's script unpacks when it is shown: see browser/proofs.ts. */
export function stowed(content: Markup): Markup {
  if (content.source.length <= MOST_CHARACTERS) return content;
  return html`<div data-stowed="${pack(content.source)}"><noscript>This part needs JavaScript, or the command below.</noscript></div>`;
}

/** An element that holds packed data. */
export function packed(id: string, data: string): Markup {
  return html`<script type="application/gzip" id="${id}">${new Markup(data)}</script>`;
}

export function licences(notices: Scripts["notices"]): Markup {
  return html`<details class="licences">
    <summary>Licences of the code and fonts in this page</summary>
    ${notices.map(({ name, text }) => html`<h3>${name}</h3><pre>${text}</pre>`)}
  </details>`;
}

export function document(frame: Frame): string {
  return html`<!doctype html>
  <html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy(frame)}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${frame.title}</title>
    <link rel="icon" href="data:,">
    <style>${new Markup(frame.styles)}</style>
  </head>
  <body>
    ${shapes}
    ${frame.body}
    <script>${new Markup(frame.script)}</script>
  </body>
  </html>
`.source;
}

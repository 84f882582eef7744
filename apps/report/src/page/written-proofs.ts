// The proofs that are written for people, from the Markdown of docs/proofs.
import { slug } from "github-slugger";
import { Marked, Renderer, type TokenizerAndRendererExtension, type Tokens } from "marked";
import { writtenProofs as pages } from "#assets";
import { coqLink } from "./coq.js";
import { GUIDES } from "./guide.js";
import { deferredFormula, html, joined, Markup } from "./html.js";
import { claimLink, fileLink, section } from "./parts.js";
import type { Run } from "./run.js";

/** The id of what a link such as `two-ended.md#the-idea` leads to. No claim's id has a colon. */
function placeOf(link: string): string {
  return `proof:${link.replace(".md", "").replace("#", ":")}`;
}

export function writtenProofLink(link: string, label: string): Markup {
  return html`<a href="#${placeOf(link)}">${label}</a>`;
}

const formulas: TokenizerAndRendererExtension = {
  name: "formula",
  level: "inline",
  start: (text) => text.indexOf("$"),
  tokenizer(text) {
    const [raw, tex, mark] = /^\$([^$\n]+)\$([.,;:]?)/.exec(text) ?? [];
    return raw ? { type: "formula", raw, tex, mark } : undefined;
  },
  renderer: ({ tex, mark }) => deferredFormula(tex, mark).source,
};

/** Only the written proofs and the Coq sources are in the report. A link to anything else is left as its words. */
function link(page: string, href: string, words: Markup, { coqSources }: Run): Markup {
  const target = href.startsWith("#") ? page + href : href;
  if (Object.hasOwn(pages, target.split("#")[0]!)) return html`<a href="#${placeOf(target)}">${words}</a>`;
  const [, file] = href.split("packages/claims/coq/");
  const source = [...coqSources.keys()].find((path) => path.replace(/.*?\//, "") === file);
  return source ? fileLink(source, words) : words;
}

function readerOf(page: string, run: Run): Marked {
  return new Marked({
    extensions: [formulas],
    renderer: {
      html: () => "",
      heading({ depth, text, tokens }) {
        const [id, words] = [placeOf(`${page}#${slug(text)}`), this.parser.parseInline(tokens)];
        return html`<h${depth + 2} id="${id}">${new Markup(words)}</h${depth + 2}>`.source;
      },
      link({ href, tokens }) {
        const words = tokens.map((token) => (token.type === "codespan" ? { ...token, type: "text" } : token));
        return link(page, href, new Markup(this.parser.parseInline(words)), run).source;
      },
      codespan({ text }) {
        const isClaim = run.report.claims.some(({ id }) => id === text);
        return (coqLink(text, run) ?? (isClaim ? claimLink(text) : html`<code>${text}</code>`)).source;
      },
      table(table: Tokens.Table) {
        return `<div class="scrolls">${Renderer.prototype.table.call(this, table)}</div>`;
      },
    },
  });
}

function writtenProof(page: string, text: string, run: Run): Markup {
  const [, title = page, body = text] = /^# (.*)([\s\S]*)/.exec(text) ?? [];
  const proved = run.report.claims.filter(({ id }) => GUIDES.get(id)?.proof?.startsWith(page));
  const links = proved.map(({ id }) => claimLink(id));
  return html`<details class="written" id="${placeOf(page)}">
    <summary><h3>${title.replaceAll("$", "")}</h3></summary>
    ${links.length > 0 && html`<p class="aside">For what this run checked of it, see ${joined(links, ", ")}.</p>`}
    <div class="proof">${new Markup(readerOf(page, run).parse(body, { async: false }))}</div>
  </details>`;
}

export function writtenProofs(run: Run): Markup {
  // In the order of the claims, and then the pages that those refer to.
  const order = [...GUIDES.values()].flatMap(({ proof }) => proof?.split("#")[0] ?? []);
  return section(
    "proofs",
    "The written proofs",
    html`<p>
      These are the arguments for people. No status rests on them: they name the lemmas that Coq checks, and each
      name leads to its file.
    </p>
    <noscript><p class="aside">Without JavaScript, their formulas are shown as TeX.</p></noscript>
    ${[...new Set([...order, ...Object.keys(pages)])].map((page) => writtenProof(page, pages[page]!, run))}`,
  );
}

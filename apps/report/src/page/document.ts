// The whole page, as one file.
import { createHash } from "node:crypto";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { historyOf, type Report } from "@gpta/verify/replay";
import { anyPaper, groupTesting, type Scripts, styles } from "#assets";
import { type EmbeddedCertificate, type EmbeddedProofs, embedded } from "../embedded.js";
import { type Summary, summarise, warnings } from "../summary.js";
import { claims } from "./claims.js";
import { controls } from "./controls.js";
import { glossary } from "./glossary.js";
import { type Content, html, Markup } from "./html.js";
import { map } from "./map.js";
import { fileLink, row, shapes } from "./parts.js";
import { planner } from "./planner.js";
import { reproduce } from "./reproduce.js";
import { isOurs, type Run } from "./run.js";
import { explorer, recheck } from "./tools.js";
import { verdict } from "./verdict.js";

/** The page's parts in order, each under its name in the menu. */
function sections(run: Run, summary: Summary): [name: string, content: Content][] {
  const { report } = run;
  const ours = isOurs(run);
  const all: [string, Content][] = [
    ["Verdict", verdict(run, summary)],
    ["Terms", glossary(run)],
    ["Map", map(report.claims)],
    ["Claims", claims(run)],
    ["Controls", (ours || report.controls.length > 0) && controls(run)],
    ["Recheck", [recheck(), reproduce(run)]],
    ["Explorer", ours && explorer(run)],
    ["Planner", ours && planner()],
  ];
  return all.filter(([, content]) => content !== false);
}

/** Nothing may be fetched or sent, and only our script may run. KaTeX sets style attributes. */
function policy(script: string): string {
  return [
    "default-src 'none'",
    `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}'`,
    "worker-src blob:",
    "style-src 'unsafe-inline'",
    "font-src data:",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

async function packed(id: string, text: string): Promise<Markup> {
  const bytes = await promisify(gzip)(text);
  return html`<script type="application/gzip" id="${id}">${bytes.toString("base64")}</script>`;
}

function certificates({ report, files }: Run): EmbeddedCertificate[] {
  return report.claims.flatMap(({ id, certificates }) =>
    certificates.map(({ name, statement, proof }) => ({
      claim: id,
      name,
      statement: files.get(statement) ?? null,
      proof: files.get(proof) ?? null,
    })),
  );
}

function colophon({ versions, options, source }: Report, notices: Scripts["notices"]): Markup {
  return html`<footer id="versions">
    <dl class="rows">
      ${row("Paper", source === undefined ? `${versions.paper}. A later version may differ.` : fileLink(source))}
      ${row("gpta", versions.gpta)}
      ${row("z3", versions.z3 ?? "not needed in this run")}
      ${versions.coq !== undefined && row("Coq", versions.coq)}
      ${row("Time-out", `${options.timeoutSeconds} s`)}
      ${row("Data", fileLink("report.json"))}
    </dl>
    <details class="licences">
      <summary>Licences of the code and fonts in this page</summary>
      ${notices.map(({ name, text }) => html`<h3>${name}</h3><pre>${text}</pre>`)}
    </details>
  </footer>`;
}

export async function page(run: Run): Promise<string> {
  const { paper, report } = run;
  const { script, worker, notices } = isOurs(run) ? groupTesting : anyPaper;
  const summary = summarise(report);
  const amiss = warnings(summary).join(", ");
  const parts = sections(run, summary);
  const proofs: EmbeddedProofs = { history: historyOf(paper), certificates: certificates(run) };
  const data = await Promise.all([
    packed(embedded.certificates, JSON.stringify(proofs)),
    packed(embedded.worker, worker),
  ]);
  return html`<!doctype html>
  <html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy(script)}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${amiss && `[${amiss}] `}A machine check of ${paper.title}</title>
    <link rel="icon" href="data:,">
    <style>${new Markup(styles)}</style>
  </head>
  <body>
    ${shapes}
    <nav aria-label="Sections">
      ${parts.map(([name]) => html`<a href="#${name.toLowerCase()}">${name}</a>`)}
      <button id="theme" class="needs-script" type="button" aria-label="Switch between light and dark"></button>
    </nav>
    <main>
      ${parts.map(([, content]) => content)}
    </main>
    ${colophon(report, notices)}
    ${data}
    <script>${new Markup(script)}</script>
  </body>
  </html>
`.source;
}

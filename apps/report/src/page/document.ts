// The whole page, as one file.
import { historyOf, type Report } from "@gpta/verify/replay";
import { anyPaper, groupTesting, rareFonts, type Scripts, styles, typesetter } from "#assets";
import { type EmbeddedCertificate, type EmbeddedProofs, embedded } from "../embedded.js";
import { type Summary, summarise, warnings } from "../summary.js";
import { claims } from "./claims.js";
import { controls } from "./controls.js";
import { document, licences, pack, packed, themeButton } from "./frame.js";
import { glossary } from "./glossary.js";
import { guideTo } from "./guide.js";
import { type Content, html, type Markup } from "./html.js";
import { map } from "./map.js";
import { fileLink, row } from "./parts.js";
import { planner } from "./planner.js";
import { reproduce } from "./reproduce.js";
import { isOurs, type Run } from "./run.js";
import { explorer, recheck } from "./tools.js";
import { verdict } from "./verdict.js";
import { writtenProofs } from "./written-proofs.js";

/** The playground's file, beside the page of our paper. */
export const PLAYGROUND: string = "playground.html";

/** KaTeX's classes for the faces that few papers use. */
const RARE_FACES: RegExp = /\b(?:(?:math|text)(?:bold|it)?(?:scr|frak|sf|tt)|boldsymbol)\b/;

/** The page's parts in order, each under its name in the menu. */
function sections(run: Run, summary: Summary): [name: string, content: Content][] {
  const { report } = run;
  const ours = isOurs(run);
  const all: [string, Content][] = [
    ["Verdict", verdict(run, summary)],
    ["Terms", glossary(run)],
    ["Map", map(run)],
    ["Claims", claims(run)],
    ["Proofs", report.claims.some(({ id }) => guideTo(id, run).proof) && writtenProofs(run)],
    ["Controls", (ours || report.controls.length > 0) && controls(run)],
    ["Recheck", [recheck(), reproduce(run)]],
    ["Explorer", ours && explorer(run)],
    ["Planner", ours && planner()],
  ];
  return all.filter(([, content]) => content !== false);
}

function certificates({ report, files }: Run): EmbeddedCertificate[] {
  return report.claims.flatMap(({ id, certificates }) =>
    certificates.map(({ name, statement, proof, uses = [] }) => ({
      claim: id,
      name,
      uses,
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
    ${licences(notices)}
  </footer>`;
}

export function page(run: Run): string {
  const { paper, report } = run;
  const { script, worker, notices } = isOurs(run) ? groupTesting : anyPaper;
  const summary = summarise(report);
  const amiss = warnings(summary).join(", ");
  const parts = sections(run, summary);
  const proofs: EmbeddedProofs = { history: historyOf(paper), certificates: certificates(run) };
  const main = html`<main>${parts.map(([, content]) => content)}</main>`;
  return document({
    title: `${amiss && `[${amiss}] `}A machine check of ${paper.title}`,
    styles: styles + (RARE_FACES.test(main.source) ? rareFonts : ""),
    body: html`<nav aria-label="Sections">
        <button type="button" class="quiet" popovertarget="menu:sections">Sections</button>
        <div id="menu:sections" popover>${parts.map(([name]) => html`<a href="#${name.toLowerCase()}">${name}</a>`)}</div>
        ${isOurs(run) && html`<a href="${PLAYGROUND}">Playground</a>`}
        ${themeButton}
      </nav>
      ${main}
      ${colophon(report, notices)}
      ${packed(embedded.certificates, pack(JSON.stringify(proofs)))}
      ${packed(embedded.worker, worker)}
      ${packed(embedded.typesetter, typesetter)}`,
    script,
  });
}

// Draws the playground. Markup from a worker is ours: there the user's text was escaped, or went through KaTeX.
import { html, nothing, render, svg } from "lit-html";
import { unsafeHTML } from "lit-html/directives/unsafe-html.js";
import { download, element, elements, typed } from "../../browser/dom.js";
import { problem, type View } from "../../browser/views.js";
import { duration, list } from "../../words.js";
import { problemIn } from "../link.js";
import type { Attempt, Files, Goal, Playground } from "./playground.js";
import { plotView } from "./plot.js";

const TIME_LIMITS: Readonly<Record<number, string>> = { 20: "20 s", 120: "2 min", 600: "10 min" };

function origin({ draft }: Playground): View {
  return draft.isLinked
    ? html`<p class="aside">Opened from a link. <a href="#">Back to your own</a></p>`
    : nothing;
}

function controls(playground: Playground): View {
  const { attempt, shared } = playground;
  const prove = (): void => {
    void playground.prove();
    // On a phone, the verdicts may be below the screen.
    element("#summary").scrollIntoView({ block: "nearest" });
  };
  return html`<div class="controls">
    <button class="primary" aria-keyshortcuts="Control+Enter Meta+Enter" @click=${prove}>Prove</button>
    <button aria-keyshortcuts="Escape" aria-disabled=${attempt?.state !== "working"} @click=${() => playground.stop()}>Stop</button>
    <button @click=${() => playground.share()}>Copy link</button>
    <label class="aside" title="The time limit for each goal">Limit
      <select autocomplete="off" @change=${(event: Event) => (playground.timeoutSeconds = Number(typed(event)))}>
        ${Object.entries(TIME_LIMITS).map(([seconds, label]) => html`<option value=${seconds}>${label}</option>`)}
      </select>
    </label>
  </div>
  ${
    shared
      ? html`<label class="shared aside" role="status">${shared.isCopied ? "Copied:" : "Copy this:"}
          <input type="text" readonly .value=${shared.link} @focus=${({ target }: Event) => (target as HTMLInputElement).select()}></label>`
      : nothing
  }`;
}

function reading({ reading, refusal, editor }: Playground): View {
  return html`<div id="refusal" aria-live="polite">${
    refusal
      ? html`<p class="notice refuted problem"><button class="quiet" @click=${() => editor.goTo(refusal)}>Line ${refusal.line}, column ${refusal.column}</button>: ${refusal.cause}</p>`
      : nothing
  }</div>
  ${reading?.markup ? html`<div class=${refusal ? "stale" : ""}><h2>${refusal ? "Last read as" : "Read as"}</h2>${unsafeHTML(reading.markup)}</div>` : nothing}`;
}

function proofView(markup: string | undefined, isOpen: boolean): View {
  return markup
    ? html`<details class="generated" ?open=${isOpen}><summary>The proof</summary>${unsafeHTML(markup)}</details>`
    : nothing;
}

function downloads(playground: Playground, attempt: Attempt, files: Files): View {
  return html`<div class="downloads">
    <div class="controls" role="group" aria-label="Download"><span class="aside">Download</span>
      <button @click=${() => download("problem.txt", files.problem)}>Problem</button>
      <button @click=${() => download("proof.json", files.certificate)}>Certificate</button>
      <button @click=${() => playground.export(attempt, files, "coq")}>Coq</button>
      <button @click=${() => playground.export(attempt, files, "latex")}>LaTeX</button>
    </div>
    <p class="aside">Check: <code>gpta check problem.txt proof.json</code> or <code>coqc Proof.v</code></p>
  </div>`;
}

function goalView(goal: Goal, attempt: Attempt, playground: Playground): View {
  const { index, name, status, lines = [], plot, proof, files } = goal;
  const { text, state, goals } = attempt;
  const { reading } = playground;
  // A verdict must never stand beside the formula of an earlier text.
  const formula = reading?.text === text ? reading.goals[index] : undefined;
  // A vacuous goal says nothing, so it looks like one without an answer.
  const look = status === "proved" || status === "refuted" ? status : "unknown";
  const label = status
    ? html`<span class="status ${look}"><svg class="shape" aria-hidden="true">${svg`<use href="#shape-${look}"/>`}</svg>${status}</span>`
    : html`<span class="aside ${state}">${state === "working" ? "working…" : "no verdict"}</span>`;
  return html`<article class="goal" data-status=${status ?? nothing}>
    <header><h3>${formula ? unsafeHTML(formula) : html`<code>${name}</code>`}</h3>${label}</header>
    <ul class="lines">${lines.map((line) => html`<li>${line}</li>`)}</ul>
    ${plot ? plotView(plot) : nothing}
    ${proofView(proof, goals.length === 1)}
    ${files ? downloads(playground, attempt, files) : nothing}
  </article>`;
}

function wholeDownloads(playground: Playground, attempt: Attempt): View {
  const { text, certificate, goals } = attempt;
  if (!certificate) return nothing;
  if ("text" in certificate)
    return downloads(playground, attempt, { problem: text, certificate: certificate.text });
  return goals.some((goal) => goal.status === "proved" && !goal.certificate)
    ? html`<p class="aside">There is nothing to download, since ${certificate.reason}.</p>`
    : nothing;
}

function summary({ attempt }: Playground): string {
  if (!attempt) return "Press Prove, or Ctrl+Enter.";
  if (attempt.state === "working") return "Working. Stop, or Esc, ends it.";
  if (attempt.state === "stopped") return "Stopped.";
  if (attempt.refusal) return `See the error on line ${attempt.refusal.line}.`;
  if (!attempt.certificate) return "The work broke off.";
  const statuses = attempt.goals.map(({ status }) => status);
  const counts = [...new Set(statuses)].map(
    (status) => `${statuses.filter((other) => other === status).length} ${status}`,
  );
  return `${list(counts)}, in ${duration(attempt.seconds!)}.`;
}

function verdicts(playground: Playground): View {
  const { attempt } = playground;
  return html`<header>
      <h2>The verdict</h2>
      <p id="summary" class="aside" role="status" data-state=${attempt?.state ?? nothing}>${summary(playground)}</p>
    </header>
    ${attempt ? nothing : html`<p class="vacant aside">A proof or a counterexample will be here.</p>`}
    ${attempt?.goals.map((goal) => goalView(goal, attempt, playground))}
    ${attempt ? [proofView(attempt.proof, true), wholeDownloads(playground, attempt)] : nothing}
    ${problem(attempt?.trouble && `This could not be done: ${attempt.trouble}`)}`;
}

function markExample({ editor }: Playground): void {
  for (const link of elements<HTMLAnchorElement>(".examples a"))
    link.setAttribute("aria-current", `${problemIn(link.hash) === editor.text}`);
}

export function draw(playground: Playground): void {
  for (const [id, view] of Object.entries({ origin, controls, reading, verdicts })) {
    render(view(playground), element(`#${id}`));
  }
  markExample(playground);
}

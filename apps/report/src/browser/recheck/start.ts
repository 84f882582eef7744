// Replays the run's certificates with the kernel, and lets the reader tamper with one.
import { plural } from "@gpta/support";
import { html, nothing, render } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { claimAnchor } from "../../anchors.js";
import { type EmbeddedCertificate, type EmbeddedProofs, embedded } from "../../embedded.js";
import { duration, messageOf } from "../../words.js";
import type { Replayed } from "../../worker/recheck.js";
import { Background } from "../background.js";
import { element, typed } from "../dom.js";
import { unpack } from "../unpack.js";
import { marked, problem, scrolling, type View } from "../views.js";
import { tamper } from "./tamper.js";

/** A certificate as the reader has it now. Its result always belongs to its present text. */
interface Entry {
  readonly original: EmbeddedCertificate;
  current: EmbeddedCertificate;
  result?: Replayed;
}

function isEdited({ original, current }: Entry): boolean {
  return original.statement !== current.statement || original.proof !== current.proof;
}

function outcome({ result }: Entry): View {
  if (!result) return html`<span class="aside">not checked</span>`;
  if (result.rejection === undefined) return marked("proved", "accepted");
  return html`${marked("refuted", "rejected:")} <span class="cause">${result.rejection}</span>`;
}

class Recheck {
  readonly #background: Background = new Background();
  #chosen: Entry;
  #state: "ready" | "running" | "done" = "ready";
  #change: string = "";
  #problem: string | undefined;

  constructor(
    readonly root: HTMLElement,
    readonly history: EmbeddedProofs["history"],
    readonly entries: readonly Entry[],
  ) {
    this.#chosen = entries[0]!;
  }

  async #check(entries: readonly Entry[]): Promise<void> {
    this.#problem = undefined;
    try {
      for (const entry of entries) {
        const checked = entry.current;
        const result = await this.#background.run("recheck", this.history, checked);
        if (entry.current === checked) entry.result = result;
        this.draw();
      }
    } catch (error) {
      this.#problem = messageOf(error);
    }
    this.draw();
  }

  async #checkAll(): Promise<void> {
    if (this.#state === "running") return;
    this.#state = "running";
    for (const entry of this.entries) entry.result = undefined;
    this.draw();
    await this.#check(this.entries);
    this.#state = "done";
    this.draw();
  }

  #edit(changes: Partial<EmbeddedCertificate>, change: string = ""): void {
    this.#chosen.current = { ...this.#chosen.current, ...changes };
    this.#chosen.result = undefined;
    this.#change = change;
    this.draw();
  }

  #tamper(): void {
    const tampered = tamper(this.#chosen.current.proof ?? "");
    if (tampered) {
      this.#edit({ proof: tampered.text }, tampered.change);
      const field = element<HTMLTextAreaElement>("#tamper-proof");
      field.setSelectionRange(tampered.start, tampered.end);
      field.scrollTop = (field.scrollHeight * tampered.start) / tampered.text.length - field.clientHeight / 2;
    }
    this.#check([this.#chosen]);
  }

  #restore(): void {
    this.#edit(this.#chosen.original);
    this.#check([this.#chosen]);
  }

  #summary(): View {
    if (this.#state === "ready") return nothing;
    const results = this.entries.flatMap(({ result }) => result ?? []);
    const rejected = results.filter(({ rejection }) => rejection !== undefined).length;
    const all = plural(this.entries.length, "certificate");
    if (rejected > 0) return marked("refuted", `${rejected} of ${all} rejected.`);
    if (results.length < this.entries.length) return html`${results.length} of ${all} checked.`;
    const seconds = results.reduce((sum, result) => sum + result.seconds, 0);
    return marked("proved", `${results.length} of ${all} accepted, in ${duration(seconds)}.`);
  }

  #table(): View {
    return scrolling(
      "The result for each certificate",
      html`<table>
        <thead><tr><th>Certificate</th><th>The kernel says</th><th class="number">Time</th></tr></thead>
        <tbody>${this.entries.map((entry) => {
          const { claim, name } = entry.original;
          return html`<tr>
            <th scope="row"><a class="id" href=${claimAnchor(claim)}>${name}</a>${isEdited(entry) ? html` <em>edited</em>` : nothing}</th>
            <td>${outcome(entry)}</td>
            <td class="number aside">${entry.result ? duration(entry.result.seconds) : ""}</td>
          </tr>`;
        })}</tbody>
      </table>`,
    );
  }

  #choose(event: Event): void {
    this.#chosen = this.entries[Number(typed(event))]!;
    this.#change = "";
    this.draw();
  }

  #workbench(): View {
    const { result } = this.#chosen;
    const harmless = isEdited(this.#chosen) && result !== undefined && result.rejection === undefined;
    const field = (part: "statement" | "proof", label: string): View =>
      html`<label>${label}<textarea id="tamper-${part}" rows="8" spellcheck="false"
        .value=${live(this.#chosen.current[part] ?? "")}
        @input=${(event: Event) => this.#edit({ [part]: typed(event) })}></textarea></label>`;
    return html`<div class="screen-only">
      <h3>Try to fool it</h3>
      <p>Change a certificate or its statement, and ask the kernel again. Your edits last until you reload the page.</p>
      <div class="controls">
        <select aria-label="The certificate to tamper with" @change=${(event: Event) => this.#choose(event)}>
          ${this.entries.map((entry, i) => html`<option value=${i} ?selected=${entry === this.#chosen}>${entry.original.name}</option>`)}
        </select>
        <button @click=${() => this.#tamper()}>Change one number</button>
        <button @click=${() => this.#check([this.#chosen])}>Check this one</button>
        <button @click=${() => this.#restore()}>Restore</button>
      </div>
      <p id="tamper-result" role="status">${this.#change} ${outcome(this.#chosen)} ${harmless ? "The edited text is still a proof." : ""}</p>
      <div class="pair">${field("statement", "Statement")}${field("proof", "Certificate")}</div>
    </div>`;
  }

  draw(): void {
    render(
      html`<div class="controls">
          <button class="primary" aria-disabled=${this.#state === "running"} @click=${() => this.#checkAll()}>
            Recheck ${plural(this.entries.length, "certificate")}
          </button>
          <span id="recheck-summary" role="status" aria-busy=${this.#state === "running"}>${this.#summary()}</span>
        </div>
        ${problem(this.#problem)}
        ${this.#state === "ready" ? nothing : this.#table()}
        ${this.#workbench()}`,
      this.root,
    );
  }
}

export async function startRecheck(root: HTMLElement): Promise<void> {
  const { history, certificates }: EmbeddedProofs = JSON.parse(await unpack(embedded.certificates));
  const entries = certificates.map((original) => ({ original, current: original }));
  if (entries.length > 0) new Recheck(root, history, entries).draw();
  else
    render(html`<p class="aside">This run made no certificates, so there is nothing to recheck.</p>`, root);
}

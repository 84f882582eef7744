// The explorer's controls.
import { html, nothing, render } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { readAddress } from "../../address.js";
import { MOST_EXPLORED } from "../../limits.js";
import { messageOf } from "../../words.js";
import type { Exploration, Question } from "../../worker/explore.js";
import { Background, Stopped } from "../background.js";
import { typed } from "../dom.js";
import { problem, type View } from "../views.js";
import { answer, type Folds, RIVALS } from "./answer.js";
import { showRoots } from "./tree.js";

const ORDERS: Readonly<Record<Question["order"], string>> = {
  sorted: "the sorted order",
  best: "its best fixed order",
};

const PRESETS: readonly (readonly [string, string])[] = [
  ["In the range", "0.3, 0.33, 0.36"],
  ["Below it", "0.2, 0.22, 0.24"],
  ["Above it", "0.4, 0.42, 0.44"],
];

/** A question that has taken longer than this, in milliseconds, is dropped for the next one. */
const PATIENCE: number = 400;

/** Typing is taken as finished after this long, in milliseconds. */
const TYPING_PAUSE: number = 500;

/** A text that ends before its number does, as "0" and "0." do on the way to "0.38". */
const UNFINISHED: RegExp = /(^|[,;/])\s*$|(^|[\s,;])(0\.?|\.)0*$/;

/** The sliders stop here, to leave room for the range. A larger p can be typed. */
const SLIDER_END: number = 0.6;

function preset(list: string): Question {
  return { list, order: "sorted", rival: "ordered-nested" };
}

class Explorer {
  readonly #background: Background = new Background();
  #question: Question = preset(PRESETS[0]![1]);
  /** The sliders' values, as exact text. */
  #risks: readonly string[] = [];
  #found: Exploration | undefined;
  #problem: string | undefined;
  #folds: Folds = { paths: new Map() };
  #askedAt: number | undefined;
  /** What is in the field and has not been asked yet. */
  #typing: { readonly text: string; readonly timer: number | undefined } | undefined;

  constructor(
    readonly root: HTMLElement,
    readonly counterexample: readonly string[] | null,
  ) {}

  /** Answers the newest question. Those that come and go while the worker is busy are never asked. */
  async ask(changes: Partial<Question>): Promise<void> {
    const pending = this.#typing && { list: this.#typing.text };
    clearTimeout(this.#typing?.timer);
    this.#typing = undefined;
    this.#question = { ...this.#question, ...pending, ...changes };
    if (this.#askedAt !== undefined) {
      if (performance.now() - this.#askedAt > PATIENCE) this.#background.stop();
      return this.#draw();
    }
    for (let asked: Question | undefined; asked !== this.#question; ) {
      asked = this.#question;
      this.#askedAt = performance.now();
      this.#draw();
      try {
        this.#found = await this.#background.run("explore", asked);
        this.#problem = undefined;
        if (asked === this.#question) this.#risks = this.#found.risks;
      } catch (error) {
        if (!(error instanceof Stopped)) this.#problem = messageOf(error);
      }
    }
    this.#askedAt = undefined;
    this.#draw();
  }

  /** Nothing moves while the reader types. An unfinished number waits for Enter, or until she leaves the field. */
  #type(text: string): void {
    clearTimeout(this.#typing?.timer);
    const timer = UNFINISHED.test(text) ? undefined : window.setTimeout(() => this.ask({}), TYPING_PAUSE);
    this.#typing = { text, timer };
  }

  showCounterexample(): void {
    if (this.counterexample)
      this.#load({ list: this.counterexample.join(", "), order: "best", rival: "two-ended" });
  }

  #set(risks: readonly string[]): void {
    this.#risks = risks;
    this.ask({ list: risks.join(", ") });
  }

  #load(question: Question): void {
    this.#folds = { paths: new Map() };
    this.ask(question);
  }

  #presets(): View {
    const { counterexample } = this;
    return html`<div class="controls screen-only">
      ${PRESETS.map(([label, list]) => html`<button @click=${() => this.#load(preset(list))}>${label}</button>`)}
      ${
        counterexample
          ? html`<button @click=${() => this.showCounterexample()}>The counterexample to Conjecture 2</button>`
          : html`<span class="aside">This run has no counterexample to Conjecture 2.</span>`
      }
    </div>`;
  }

  #sliders(): View {
    const risks = this.#risks;
    const [low, high] = this.#found?.curves.range ?? [0, 0];
    const slider = (risk: string, unit: number): View => {
      const [top, bottom = 1] = risk.split("/").map(Number);
      return html`<label><span><i>p</i><sub>${unit + 1}</sub></span>
        <input type="range" min="0.005" max="${SLIDER_END}" step="0.005" aria-label="The probability of unit ${unit + 1}"
          .value=${live(`${top! / bottom}`)} @input=${(event: Event) => this.#set(risks.with(unit, typed(event)))}>
        <span class="risk">${risk}</span></label>`;
    };
    return html`<div class="sliders" style="--low:${low / SLIDER_END};--high:${high / SLIDER_END}">${risks.map(slider)}</div>`;
  }

  #menu(field: "order" | "rival", label: string, choices: Readonly<Record<string, string>>): View {
    return html`<label>${label} <select @change=${(event: Event) => this.ask({ [field]: typed(event) })}>
      ${Object.entries(choices).map(([value, name]) => html`<option value=${value} .selected=${live(value === this.#question[field])}>${name}</option>`)}
    </select></label>`;
  }

  #draw(): void {
    const risks = this.#risks;
    const resize = (label: string, resized: readonly string[]): View => {
      const allowed = resized.length >= 1 && resized.length <= MOST_EXPLORED;
      return html`<button aria-disabled=${!allowed} @click=${() => allowed && this.#set(resized)}>${label}</button>`;
    };
    const refold = (folds: Folds): void => {
      const isWholesale = folds.all !== this.#folds.all;
      this.#folds = folds;
      this.#draw();
      if (isWholesale) showRoots(this.root);
    };
    render(
      html`${this.#presets()}
        <div class="controls screen-only">
          <label class="grows">Probabilities
            <input type="text" autocomplete="off" spellcheck="false" aria-invalid=${this.#problem !== undefined}
              .value=${live(this.#typing?.text ?? this.#question.list)}
              @input=${(event: Event) => this.#type(typed(event))} @change=${() => this.#typing && this.ask({})}>
          </label>
          ${resize("Add a unit", [...risks, risks.at(-1) ?? "0.3"])}${resize("Remove one", risks.slice(0, -1))}
        </div>
        ${problem(this.#problem)}
        ${this.#sliders()}
        <div class="controls screen-only">${this.#menu("order", "The GPTA on", ORDERS)}${this.#menu("rival", "against", RIVALS)}</div>
        <div class="answer ${this.#problem ? "stale" : ""}" aria-busy=${this.#askedAt !== undefined} ?inert=${this.#problem !== undefined}>
          ${this.#found ? answer(this.#found, this.#folds, refold) : nothing}
        </div>`,
      this.root,
    );
  }
}

export function startExplorer(root: HTMLElement): Promise<void> {
  const explorer = new Explorer(root, JSON.parse(root.dataset.counterexample!));
  const showExample = (): void => {
    if (readAddress(location.hash).example === "conjecture-2") explorer.showCounterexample();
  };
  addEventListener("popstate", showExample);
  showExample();
  return explorer.ask({});
}

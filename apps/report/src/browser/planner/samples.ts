// The planner's first step: the samples and the options.
import { plural } from "@gpta/support";
import { html, nothing } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { LABELS, NO_COLUMNS, type Options, type TextKey } from "../../session.js";
import { typed } from "../dom.js";
import type { View } from "../views.js";
import { field, filePicker, tick } from "./controls.js";
import type { Planner } from "./planner.js";

/** Laying out more text than this would stall the page, so a longer paste is not shown. */
const LONGEST_SHOWN: number = 100_000;

const EXAMPLE: string = `sample,risk\n${[2, 11, 4, 3, 25, 6, 2, 8, 15, 5, 3, 9].map((risk, i) => `S-${101 + i},${risk}%\n`).join("")}`;

function chip(name: string, size: string, remove: () => void): View {
  return html`<p class="file"><span><bdi>${name}</bdi>, ${size}</span>
    <button type="button" class="quiet" @click=${remove}>Remove</button></p>`;
}

function list(planner: Planner): View {
  const { draft, file } = planner;
  if (file && draft.list === "") return nothing;
  if (draft.list.length > LONGEST_SHOWN)
    return chip("Pasted text", plural(draft.list.length, "character"), () => planner.type(""));
  const paste = (event: ClipboardEvent): void => {
    const { value, selectionStart, selectionEnd } = event.target as HTMLTextAreaElement;
    const pasted = event.clipboardData?.getData("text") ?? "";
    if (pasted.length <= LONGEST_SHOWN) return;
    event.preventDefault();
    planner.type(value.slice(0, selectionStart) + pasted + value.slice(selectionEnd));
    planner.compare();
  };
  return html`<label>Paste ids, risks or both. Or drop a file here: CSV, text, JSON, xlsx or a saved run.
    <textarea id="samples" rows="7" spellcheck="false" autocomplete="off" placeholder=${"sample,risk\nS-101,0.02\nS-102,5%"}
      .value=${live(draft.list)} @input=${(event: Event) => planner.type(typed(event))} @paste=${paste}></textarea>
  </label>`;
}

function options(planner: Planner): View {
  const { draft, file } = planner;
  const text = (key: TextKey<Options>, placeholder: string): View =>
    field(LABELS[key], placeholder, draft.options[key], (value) => planner.set({ [key]: value }));
  const box = (key: Exclude<keyof Options, TextKey<Options>>): View =>
    tick(LABELS[key], draft.options[key], (checked) => planner.set({ [key]: checked }));
  return html`<div class="options">
    ${text("maxPool", "that you validated")}${text("rounds", "no limit")}
    ${text("sensitivity", "100%")}${text("poolSensitivity", "the same")}${text("specificity", "100%")}
    ${text("prevalence", "for missing risks")}${text("poolSize", "the best sizes")}
    ${text("label", "five random letters")}${text("plate", "96 or 384")}
    ${draft.options.plate || draft.options.controlWells ? text("controlWells", "2") : nothing}
    ${text("column", "automatic")}${text("idColumn", "automatic")}
    ${text("poolColumn", "if you chose the pools")}${text("keepColumns", "a tube’s place")}
    ${file || draft.options.sheet ? text("sheet", "automatic") : nothing}
    <div class="ticks">${box("keepOrder")}${box("chanceOfGood")}${box("allRows")}</div>
  </div>`;
}

export function samples(planner: Planner): View {
  const { draft, file, working } = planner;
  const compare = (event: Event): void => {
    event.preventDefault();
    planner.compare();
  };
  const example = (): void => {
    planner.type(EXAMPLE);
    planner.set(NO_COLUMNS);
    planner.compare();
  };
  const size =
    file &&
    `${plural(file.content.length, "byte")}${draft.list === "" ? "" : ", is used in place of the list above"}`;
  return html`<form @submit=${compare}>
    ${list(planner)}
    ${file ? chip(file.name, size!, () => planner.type(draft.list)) : nothing}
    ${options(planner)}
    <div class="controls">
      <button class="primary" aria-disabled=${Boolean(working)}>Compare the procedures</button>
      ${filePicker("Open a file", (files) => planner.open(files))}
      ${draft.list === "" && !file ? html`<button type="button" class="quiet" @click=${example}>Use made-up samples</button>` : nothing}
    </div>
  </form>`;
}

// What a day seldom needs: corrections, retests, withdrawals, late samples, and the options for a file of results.
import { plural } from "@gpta/support";
import type { TestStatus } from "@gpta/units";
import { html, nothing } from "lit-html";
import { RESULT_LABELS, type ResultFileOptions, type TextKey } from "../../session.js";
import type { Progress } from "../../worker/running.js";
import type { View } from "../views.js";
import { field, filePicker, paged, tick } from "./controls.js";
import { hasResult, type Mark } from "./marks.js";
import type { Planner } from "./planner.js";

function results(planner: Planner, { tests }: Progress): View {
  const made = tests.filter(hasResult);
  if (made.length === 0) return nothing;
  const { shown, pages } = paged(planner, "results", made, 500);
  const correct = ({ test, result }: TestStatus): void => {
    planner.pages.delete("tests");
    planner.mark([test], planner.marks.get(test) ?? (result as Mark));
    document.querySelector<HTMLElement>(`[name="result-${test}"]:checked`)?.focus();
  };
  const row = (test: TestStatus): View => {
    const cts = (test.ct ?? []).map(({ target = "Ct", ct }) => `, ${target} ${ct ?? "none"}`);
    return html`<li><strong>${test.label}</strong> ${test.result}${cts.join("")}: <span class="id">${test.ids.join(", ")}</span>
      <button class="quiet" aria-label="Correct ${test.test}" @click=${() => correct(test)}>Correct</button></li>`;
  };
  return html`<details id="results" class="screen-only">
    <summary>See or correct the ${plural(made.length, "result")} so far</summary>
    <ul class="pools">${shown.map(row)}</ul>
    ${pages}
  </details>`;
}

/** Hands the text of a form's one field to `act`, and empties the field if that succeeds. */
function submitTo(act: (text: string) => Promise<boolean>): (event: Event) => Promise<void> {
  return async (event) => {
    event.preventDefault();
    const form = event.target as HTMLFormElement;
    if (await act(String(new FormData(form).get("text")).trim())) form.reset();
  };
}

function samples(planner: Planner, { samples: all, retests }: Progress): View {
  const withdrawn = [...all].filter(([, { result }]) => result === "withdrawn");
  return html`<details class="screen-only">
    <summary>Withdraw a sample, retest one, or add late ones</summary>
    <form class="controls" @submit=${submitTo((id) => planner.withdraw(id))}>
      <label>Id to withdraw <input type="text" name="text" autocomplete="off" required></label>
      <button>Withdraw</button>
      ${withdrawn.map(([id]) => html`<button type="button" class="quiet" @click=${() => planner.restore(id)}>Bring back <bdi>${id}</bdi></button>`)}
    </form>
    <form class="controls" @submit=${submitTo((id) => planner.retest(id))}>
      <label>Id to retest alone <input type="text" name="text" autocomplete="off" required></label>
      <button>Retest</button>
      ${retests.map((id) => html`<button type="button" class="quiet" @click=${() => planner.retest(id, true)}>Do not retest <bdi>${id}</bdi></button>`)}
    </form>
    <form @submit=${submitTo((list) => planner.addLate(list))}>
      <label>Late samples, which are pooled among themselves
        <textarea name="text" rows="3" spellcheck="false" placeholder=${"sample,risk\nS-201,2%"} required></textarea>
      </label>
      <div class="controls"><button>Add the samples</button>${filePicker("Add from a file", (files) => planner.addLate(files))}</div>
    </form>
  </details>`;
}

function fileOptions(planner: Planner, { options, plates }: Progress): View {
  const set = (change: Partial<ResultFileOptions>): void => {
    planner.resultOptions = { ...planner.resultOptions, ...change };
    planner.changed();
  };
  const text = (key: TextKey<ResultFileOptions>, placeholder: string): View =>
    field(RESULT_LABELS[key], placeholder, planner.resultOptions[key], (value) => set({ [key]: value }));
  const box = (key: Exclude<keyof ResultFileOptions, TextKey<ResultFileOptions>>): View =>
    tick(RESULT_LABELS[key], planner.resultOptions[key], (checked) => set({ [key]: checked }));
  return html`<details class="screen-only settles">
    <summary>Options for a file of results</summary>
    <p class="aside">Give the filled-in worksheet, or your instrument’s export. After changing an option, give the file again. The run keeps the cut-off, the target and the control.</p>
    <div class="options">
      ${text("ctCutoff", String(options.ctCutoff ?? "such as 38"))}${text("target", options.target ?? "such as N1")}
      ${text("control", options.control ?? "such as RNase P")}
      ${options.plate ? text("plate", `such as ${plates[0]?.plate ?? "P1"}`) : nothing}
      ${text("column", "automatic")}${text("idColumn", "automatic")}${text("sheet", "automatic")}
      ${text("ignoreColumns", "none")}
      <div class="ticks">${box("sameRun")}${box("skipUnknown")}${box("correct")}</div>
    </div>
  </details>`;
}

export function changes(planner: Planner, progress: Progress): View {
  return html`${fileOptions(planner, progress)}${results(planner, progress)}${samples(planner, progress)}`;
}

// What a day seldom needs: corrections, withdrawals, late samples, and the options for a file of results.
import type { TestStatus } from "@gpta/units";
import { html, nothing } from "lit-html";
import { RESULT_LABELS, type ResultFileOptions } from "../../session.js";
import { count } from "../../words.js";
import type { Progress } from "../../worker/running.js";
import type { View } from "../views.js";
import { field, folded, tick } from "./controls.js";
import type { Planner } from "./planner.js";

function results(planner: Planner, { tests }: Progress): View {
  const made = tests.filter(({ result }) => result !== "pending" && result !== "cancelled");
  if (made.length === 0) return nothing;
  const { shown, rest } = folded(planner, "results", made);
  const correct = (test: string): void => {
    planner.correcting.add(test);
    planner.changed();
    document.querySelector<HTMLElement>(`[name="result-${test}"]:checked`)?.focus();
  };
  const row = ({ test, result, ids }: TestStatus): View =>
    html`<li><strong>${test}</strong> ${result}: <span class="id">${ids.join(", ")}</span>
      <button class="quiet" aria-label="Correct ${test}" @click=${() => correct(test)}>Correct</button></li>`;
  return html`<details id="results">
    <summary>See or correct the ${count(made.length, "result")} so far</summary>
    <ul class="pools">${shown.map(row)}</ul>
    ${rest}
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

function samples(planner: Planner, { samples: all }: Progress): View {
  const withdrawn = [...all].filter(([, { result }]) => result === "withdrawn");
  return html`<details class="screen-only">
    <summary>Withdraw a sample, or add late ones</summary>
    <form class="controls" @submit=${submitTo((id) => planner.withdraw(id))}>
      <label>Id to withdraw <input type="text" name="text" autocomplete="off" required></label>
      <button>Withdraw</button>
      ${withdrawn.map(([id]) => html`<button type="button" class="quiet" @click=${() => planner.restore(id)}>Bring back <bdi>${id}</bdi></button>`)}
    </form>
    <form @submit=${submitTo((list) => planner.addLate(list))}>
      <label>Late samples, which are pooled among themselves
        <textarea name="text" rows="3" spellcheck="false" placeholder=${"sample,risk\nS-201,2%"} required></textarea>
      </label>
      <div class="controls"><button>Add the samples</button></div>
    </form>
  </details>`;
}

function fileOptions(planner: Planner): View {
  const set = (options: Partial<ResultFileOptions>): void => {
    planner.resultOptions = { ...planner.resultOptions, ...options };
    planner.changed();
  };
  const text = (key: "column" | "idColumn" | "sheet"): View =>
    field(RESULT_LABELS[key], "automatic", planner.resultOptions[key], (value) => set({ [key]: value }));
  const box = (key: "skipUnknown" | "correct"): View =>
    tick(RESULT_LABELS[key], planner.resultOptions[key], (checked) => set({ [key]: checked }));
  return html`<details class="screen-only">
    <summary>Options for a file of results</summary>
    <p class="aside">Give the filled-in worksheet, or an export with a test’s id or a sample’s id beside each result. After changing an option, give the file again.</p>
    <div class="options">
      ${text("column")}${text("idColumn")}${text("sheet")}
      <div class="ticks">${box("skipUnknown")}${box("correct")}</div>
    </div>
  </details>`;
}

export function changes(planner: Planner, progress: Progress): View {
  return html`${results(planner, progress)}${samples(planner, progress)}${fileOptions(planner)}`;
}

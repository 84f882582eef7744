// The planner's first step: the samples, the options, and the procedures side by side.
import { html, nothing } from "lit-html";
import { live } from "lit-html/directives/live.js";
import type { Input } from "../../session.js";
import { count, decimal, whole } from "../../words.js";
import type { Offer, Offers } from "../../worker/planning.js";
import { typed } from "../dom.js";
import { scrolling, type View } from "../views.js";
import { NO_SAMPLES, type Planner } from "./planner.js";

/** Laying out more text than this would stall the page, so a longer paste is taken as a file. */
const LONGEST_PASTE: number = 100_000;

const EXAMPLE: string = `sample,risk\n${[2, 11, 4, 3, 25, 6, 2, 8, 15, 5, 3, 9].map((risk, i) => `S-${101 + i},${risk}%\n`).join("")}`;

function source(planner: Planner): View {
  const { name, content } = planner.input;
  const type = (text: string): void => planner.edit({ name: NO_SAMPLES.name, content: text, sheet: "" });
  const paste = (event: ClipboardEvent): void => {
    const field = event.target as HTMLTextAreaElement;
    const pasted = event.clipboardData?.getData("text") ?? "";
    if (pasted.length <= LONGEST_PASTE) return;
    event.preventDefault();
    const parts = [field.value.slice(0, field.selectionStart), pasted, field.value.slice(field.selectionEnd)];
    planner.open([new File(parts, "Pasted text")]);
  };
  const choose = async ({ target }: Event): Promise<void> => {
    const field = target as HTMLInputElement;
    if (field.files?.length) await planner.open([...field.files]);
    field.value = "";
  };
  const example = (): void => {
    planner.edit({ ...NO_SAMPLES, content: EXAMPLE });
    planner.compare();
  };
  return html`${
    typeof content === "string"
      ? html`<label>Paste a column of risks, or a table with ids. Or drop a file here: CSV, TSV, text, JSON or xlsx.
          <textarea id="samples" rows="7" spellcheck="false" autocomplete="off" placeholder=${"sample,risk\nS-101,0.02\nS-102,5%"}
            .value=${live(content)} @input=${(event: Event) => type(typed(event))} @paste=${paste}></textarea>
        </label>`
      : html`<p class="file"><span><bdi>${name}</bdi>, ${count(content.length, "byte")}</span>
          <button class="quiet" @click=${() => type("")}>Remove</button></p>`
  }
  <div class="controls">
    <button class="primary" aria-disabled=${Boolean(planner.working)} @click=${() => planner.compare()}>Compare the procedures</button>
    <label class="picker">Open a file<input type="file" class="unseen" @change=${choose}></label>
    ${content === "" ? html`<button class="quiet" @click=${example}>Use made-up samples</button>` : nothing}
  </div>`;
}

/** Messages name options by the command's flags, so each field shows its flag. */
function options(planner: Planner): View {
  const { input, problem } = planner;
  const field = (
    key: keyof Input & ("column" | "idColumn" | "sheet" | "maxPool"),
    label: string,
    flag: string,
  ): View =>
    html`<label>${label} <code>${flag}</code>
      <input type="text" autocomplete="off" placeholder=${key === "maxPool" ? "no limit" : "automatic"} .value=${live(input[key])} @input=${(event: Event) => planner.edit({ [key]: typed(event) })}>
    </label>`;
  return html`<div class="options">
    ${field("maxPool", "Largest pool", "--max-pool")}
    ${field("column", "Risk column", "--column")}
    ${field("idColumn", "Id column", "--id-column")}
    ${typeof input.content !== "string" || problem?.includes("--sheet") ? field("sheet", "Sheet", "--sheet") : nothing}
    <label class="tick">
      <input type="checkbox" .checked=${live(input.keepOrder)} @change=${() => planner.edit({ keepOrder: !input.keepOrder })}>
      Keep the given order <code>--keep-order</code>
    </label>
  </div>`;
}

export function samples(planner: Planner): View {
  return html`${source(planner)}${options(planner)}`;
}

export function comparison(
  planner: Planner,
  { n, notes, offers, leftOut, entropyBound, inRange }: Offers,
): View {
  const longest = Math.max(n, ...offers.map(({ expectedTests }) => expectedTests));
  const tests = (value: number): View =>
    html`<td class="number">${decimal(value, 2)}</td>
      <td class="bar"><span style="width:${(100 * value) / longest}%"></span></td>`;
  const row = ({ procedure, description, expectedTests, deviation, worstCase, rounds }: Offer): View =>
    html`<tr>
      <th scope="row" title=${description}>${procedure}</th>
      ${tests(expectedTests)}
      <td class="number">${whole(Math.round(100 * (1 - expectedTests / n)) || 0).replace("-", "−")}%</td>
      <td class="number roomy">${decimal(deviation, 2)}</td>
      <td class="number roomy">${whole(worstCase)}</td>
      <td class="number">${rounds.kind === "most" ? `≤ ${whole(rounds.count)}` : `≈ ${decimal(rounds.count, 1)}`}</td>
      <td class="number"><button class="quiet" aria-label="Start ${procedure}" @click=${() => planner.start(procedure)}>Start</button></td>
    </tr>`;
  return html`<div id="comparison">
    <h3>${count(n, "sample")}, best procedure first</h3>
    <p class="aside">${notes.join(" ")}</p>
    ${scrolling(
      "The procedures side by side",
      html`<table>
        <thead><tr>
          <th>Procedure</th><th class="number">Tests</th><td class="bar"></td><th class="number">Saved</th>
          <th class="number roomy">Std. dev.</th><th class="number roomy">At worst</th><th class="number">Rounds</th><td></td>
        </tr></thead>
        <tbody>${offers.map(row)}</tbody>
        <tfoot><tr class="aside"><th scope="row"><em>entropy bound</em></th>${tests(entropyBound)}</tr></tfoot>
      </table>`,
    )}
    <p class="aside">
      “Tests” is the expected number, and the saving is against testing one by one. Nothing can beat the entropy bound.
      Nested procedures save tests but need more rounds, which costs time: each test waits for the one before.
      ${inRange ? "All these risks are in the paper’s range." : ""}
    </p>
    <details class="aside">
      <summary>What each procedure does${leftOut.length > 0 ? `, and why ${leftOut.length} did not fit` : ""}</summary>
      <dl class="rows glossary">
        ${offers.map(({ procedure, description }) => html`<dt>${procedure}</dt><dd>${description}</dd>`)}
        ${leftOut.map(({ procedure, reason }) => html`<dt>${procedure}</dt><dd>Left out: ${reason}</dd>`)}
      </dl>
    </details>
  </div>`;
}

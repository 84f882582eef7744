// The planner's second step: one test after another.
import { html, nothing } from "lit-html";
import type { RunSoFar } from "../../session.js";
import { count, decimal, whole } from "../../words.js";
import type { Progress, Some } from "../../worker/planning.js";
import { problem, type View } from "../views.js";
import type { Planner } from "./planner.js";

function ids(shown: readonly string[], total: number = shown.length): View {
  return html`<ul class="ids">
    ${shown.map((id) => html`<li>${id}</li>`)}
    ${total > shown.length ? html`<li class="more">and ${whole(total - shown.length)} more in the worksheet</li>` : nothing}
  </ul>`;
}

function due({ batch, defective, n }: Progress, testsDone: number): View {
  const [pool] = batch.first;
  if (!pool) {
    return html`<p><strong>Done after ${count(testsDone, "test")}.</strong> Defective: ${whole(defective.count)} of ${count(n, "sample")}.</p>`;
  }
  const task = pool.length === 1 ? "Test this sample alone." : `Pool these ${count(pool.length, "sample")}.`;
  return html`<p><strong>Test ${whole(testsDone + 1)}.</strong> ${task}</p>${ids(pool)}`;
}

function restOfRound({ first, count: pools }: Progress["batch"], testsDone: number): View {
  if (pools < 2) return nothing;
  return html`<details>
    <summary>${count(pools - 1, "more pool")} can be tested in the same round</summary>
    <ol class="pools" start=${testsDone + 2}>${first.slice(1).map((pool) => html`<li>${ids(pool)}</li>`)}</ol>
    ${pools > first.length ? html`<p class="aside">The worksheet has all the pools.</p>` : nothing}
  </details>`;
}

function classified({ good, defective, n }: Progress): View {
  const row = (title: string, { first, count: total }: Some<string>): View =>
    html`<dt>${title}: ${whole(total)}</dt><dd id="${title.toLowerCase()}-samples">${ids(first, total)}</dd>`;
  return html`<dl class="rows glossary">
    ${row("Defective", defective)}${row("Good", good)}
    <dt>Not known: ${whole(n - good.count - defective.count)}</dt><dd></dd>
  </dl>`;
}

function log({ results }: RunSoFar): View {
  if (results.length === 0) return nothing;
  return html`<details id="results">
    <summary>${count(results.length, "result")} so far; the last was ${results.at(-1)!.positive ? "positive" : "negative"}</summary>
    <ol class="pools">
      ${results.map(({ pool, positive }) => html`<li>${positive ? "Positive" : "Negative"}: <span class="id">${pool.join(", ")}</span></li>`)}
    </ol>
  </details>`;
}

function download(sheet: Blob): void {
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(sheet),
    download: "worksheet.csv",
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function running(planner: Planner, run: RunSoFar, waiting: View): View {
  const { progress, working, input, saved } = planner;
  const testsDone = run.results.length;
  const button = (label: string, enabled: unknown, act: () => void): View =>
    html`<button aria-disabled=${!enabled || Boolean(working)} @click=${() => enabled && act()}>${label}</button>`;
  const end = (): void => {
    if (testsDone === 0 || confirm(`End this run, and forget its ${count(testsDone, "result")}?`))
      planner.end();
  };
  return html`<div class="run">
    <h3 tabindex="-1"><bdi>${input.name}</bdi>: ${run.procedure}
      ${progress ? html`<span class="aside">${decimal(progress.expectedTests, 2)} tests expected</span>` : nothing}
    </h3>
    <div class="bench">
      <div class="controls">
        ${button("Positive", progress?.batch.count, () => planner.record(true))}
        ${button("Negative", progress?.batch.count, () => planner.record(false))}
        ${button("Undo", testsDone, () => planner.undo())}
      </div>
      <div id="due" role="status">${progress ? due(progress, testsDone) : nothing}</div>
    </div>
    ${problem(planner.problem)}
    ${saved ? nothing : html`<p class="notice unknown">This browser does not let the page store the run, so a reload would lose it.</p>`}
    ${progress ? [restOfRound(progress.batch, testsDone), classified(progress)] : nothing}
    ${log(run)}
    <div class="controls">
      ${button("Download the worksheet", progress, () => planner.worksheet(download))}
      ${progress || working ? nothing : button("Try again", true, () => planner.resume())}
      ${button("End this run", true, end)}
      ${waiting}
    </div>
  </div>`;
}

// The planner's second step: the run, round by round.
import { withCommas } from "@gpta/support";
import type { SampleStatus, SheetOptions } from "@gpta/units";
import { html, nothing } from "lit-html";
import type { FirstSession, Session } from "../../session.js";
import { count, decimal } from "../../words.js";
import type { Progress } from "../../worker/running.js";
import { problem, type View } from "../views.js";
import { changes } from "./changes.js";
import { button, download, folded, ids, percent } from "./controls.js";
import type { Planner } from "./planner.js";
import { round } from "./round.js";

function forecastOf({ options, forecast: { expectedTests, worstCaseRounds, accuracy } }: Progress): string {
  const cost = `By ${options.procedure}: ${decimal(expectedTests, 2)} tests expected, in at most ${count(worstCaseRounds, "round")}.`;
  if (!accuracy) return cost;
  return `${cost} As a whole, it has sensitivity ${percent(accuracy.sensitivity)} and specificity ${percent(accuracy.specificity)}.`;
}

function withResult({ samples }: Progress, wanted: SampleStatus["result"]): string[] {
  return [...samples]
    .filter(([, { result }]) => result === wanted)
    .map(([id, { flags }]) => (flags.length > 0 ? `${id} (${flags.join(", ")})` : id));
}

function standing(progress: Progress): View {
  const { done, pending, tests, samples, notes } = progress;
  const made = tests.filter(({ result }) => result !== "pending" && result !== "cancelled").length;
  const verdict = done
    ? html`<strong>Done after ${count(made, "test")}.</strong> Positive: ${withCommas(withResult(progress, "positive").length)} of ${count(samples.size, "sample")}.`
    : html`<strong>${count(pending.length, "test")} to make now.</strong>`;
  const lines = notes.map((note) => html` <span class="step-note screen-only">${note}</span>`);
  return html`<p id="due" role="status" tabindex="-1">${verdict}${lines}</p>`;
}

function warnings(planner: Planner, progress: Progress): View {
  const { shown, rest } = folded(planner, "warnings", progress.warnings);
  return html`${shown.map((warning) => html`<p class="notice unknown warning">${warning}</p>`)}${rest}`;
}

function classified(planner: Planner, progress: Progress): View {
  const row = (title: string, result: SampleStatus["result"]): View => {
    const found = withResult(progress, result);
    const { shown, rest } = folded(planner, `${result} samples`, found);
    return found.length === 0
      ? nothing
      : html`<dt>${title}: ${withCommas(found.length)}</dt><dd id="${result}-samples">${ids(shown)}${rest}</dd>`;
  };
  const anyInferred = [...progress.samples.values()].some(({ flags }) => flags.includes("inferred"));
  return html`<dl class="rows glossary">${row("Positive", "positive")}${row("Negative", "negative")}${row("Withdrawn", "withdrawn")}</dl>
    ${anyInferred ? html`<p class="aside">An inferred sample was not tested alone: the rest of its positive pool was negative.</p>` : nothing}`;
}

function downloads(planner: Planner, { done }: Progress): View {
  const link = (kind: "worksheet" | "record", format: SheetOptions["format"]): View => {
    const save = (): unknown =>
      planner.sheet({ kind, format }, (bytes) => download(`${kind}.${format}`, bytes));
    return html`<button class="quiet" aria-label="Download the ${kind} as ${format}" @click=${save}>${format}</button>`;
  };
  return html`<p class="screen-only">
    ${done ? nothing : html`<span class="download">Worksheet for the bench: ${link("worksheet", "xlsx")}${link("worksheet", "csv")}</span>`}
    <span class="download">Record of each sample: ${link("record", "xlsx")}${link("record", "csv")}</span>
  </p>`;
}

function endButton(planner: Planner, holdsResults: boolean): View {
  return button(
    planner,
    "End this run",
    () =>
      (!holdsResults ||
        confirm("End this run, and forget its results? To keep them, save the run file first.")) &&
      planner.end(),
  );
}

export function running(planner: Planner, progress: Progress, waiting: View): View {
  const { source, samples, tests, text } = progress;
  return html`<div class="run">
    <h3><bdi>${source}</bdi>: ${count(samples.size, "sample")}</h3>
    <p class="aside" id="forecast">${forecastOf(progress)}</p>
    ${planner.saved ? nothing : html`<p class="notice unknown">This browser does not let the page store the run, so a reload would lose it. Save the run file after each round.</p>`}
    ${standing(progress)}
    ${warnings(planner, progress)}
    ${round(planner, progress)}
    ${problem(planner.problem)}
    ${classified(planner, progress)}
    ${downloads(planner, progress)}
    ${changes(planner, progress)}
    <div class="controls">
      ${button(planner, "Save the run file", () => download("run.json", text))}
      ${endButton(
        planner,
        tests.some(({ result }) => result !== "pending"),
      )}
      ${waiting}
    </div>
  </div>`;
}

/** A stored run that did not open still gives up all that it holds. */
export function unopened(planner: Planner, session: Session | FirstSession, waiting: View): View {
  const results = session.version === 1 ? session.run!.results : [];
  if (planner.working) return waiting;
  return html`<div class="run">
    <h3>A stored run</h3>
    ${problem(planner.problem)}
    <ol class="pools" id="results">
      ${results.map(({ pool, positive }) => html`<li>${positive ? "Positive" : "Negative"}: <span class="id">${pool.join(", ")}</span></li>`)}
    </ol>
    <div class="controls">
      ${button(planner, "Try again", () => planner.resume())}
      ${session.version === 1 ? button(planner, "Save its samples", () => download(session.input.name, session.input.content)) : button(planner, "Save the run file", () => download("run.json", session.run!))}
      ${endButton(planner, true)}
    </div>
  </div>`;
}

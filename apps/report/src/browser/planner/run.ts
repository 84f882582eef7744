// The planner's second step: the run, round by round.
import { plural, withCommas } from "@gpta/support";
import type { SampleStatus, SheetOptions } from "@gpta/units";
import { html, nothing } from "lit-html";
import type { FirstSession, Session } from "../../session.js";
import { decimal } from "../../words.js";
import type { Progress } from "../../worker/running.js";
import { download } from "../dom.js";
import { problem, type View } from "../views.js";
import { changes } from "./changes.js";
import { button, ids, paged, percent } from "./controls.js";
import { hasResult } from "./marks.js";
import type { Planner } from "./planner.js";
import { round } from "./round.js";

function forecastOf({ options, forecast }: Progress): string {
  const { expectedTests, expectedRetests, worstCaseRounds, accuracy } = forecast;
  const retests =
    expectedRetests < 0.005 ? "" : ` Unexplained positive pools add ${decimal(expectedRetests, 2)} tests.`;
  const cost = `By ${options.procedure}: ${decimal(expectedTests, 2)} tests expected, in at most ${plural(worstCaseRounds, "round")}.`;
  if (!accuracy) return cost;
  return `${cost} As a whole, it has sensitivity ${percent(accuracy.sensitivity)} and specificity ${percent(accuracy.specificity)}.${retests}`;
}

function withResult({ samples }: Progress, wanted: SampleStatus["result"]): string[] {
  return [...samples]
    .filter(([, { result }]) => result === wanted)
    .map(([id, { flags }]) => (flags.length > 0 ? `${id} (${flags.join(", ")})` : id));
}

function standing(planner: Planner, progress: Progress): View {
  const { done, pending, tests, samples, notes } = progress;
  const made = tests.filter(hasResult).length;
  const verdict = done
    ? html`<strong>Done after ${plural(made, "test")}.</strong> Positive: ${withCommas(withResult(progress, "positive").length)} of ${plural(samples.size, "sample")}.`
    : html`<strong>${plural(pending.length, "test")} to make now.</strong>`;
  // Beside a refusal, what the step before it did would read as if it had just been done.
  const lines = (planner.problem ? [] : notes).map(
    (note) => html` <span class="step-note screen-only">${note}</span>`,
  );
  return html`<p id="due" role="status" tabindex="-1">${verdict}${lines}</p>`;
}

function warnings(planner: Planner, progress: Progress): View {
  const { shown, pages } = paged(planner, "warnings", progress.warnings, 100);
  return html`${shown.map((warning) => html`<p class="notice unknown warning">${warning}</p>`)}${pages}`;
}

function classified(planner: Planner, progress: Progress): View {
  const row = (title: string, result: SampleStatus["result"]): View => {
    const found = withResult(progress, result);
    const { shown, pages } = paged(planner, `${result} samples`, found);
    return found.length === 0
      ? nothing
      : html`<dt>${title}: ${withCommas(found.length)}</dt><dd id="${result}-samples">${ids(shown)}${pages}</dd>`;
  };
  const anyInferred = [...progress.samples.values()].some(({ flags }) => flags.includes("inferred"));
  return html`<dl class="rows glossary ${progress.done ? "" : "screen-only"}">${row("Positive", "positive")}${row("Negative", "negative")}${row("Withdrawn", "withdrawn")}</dl>
    ${anyInferred ? html`<p class="aside">An inferred sample was not tested alone: the rest of its positive pool was negative.</p>` : nothing}`;
}

function estimate({ prevalence }: Progress): View {
  if (!prevalence) return nothing;
  const { estimate: value, low, high, pools, poolSize, warning } = prevalence;
  // Three significant digits, since a prevalence may be a few in a million.
  const share = (part: number): string =>
    `${(100 * part).toLocaleString("en", { maximumSignificantDigits: 3 })}%`;
  return html`<p id="prevalence">By the ${plural(pools, "first test")}, the prevalence is about ${share(value)}, with a 95% interval
    from ${share(low)} to ${share(high)}. ${warning} For two rounds, the pool size that suits it is ${poolSize}.</p>`;
}

function downloads(planner: Planner, { done }: Progress): View {
  const link = (kind: "worksheet" | "record", format: SheetOptions["format"]): View => {
    const save = (): unknown => planner.save({ kind, format });
    return html`<button class="quiet" aria-label="Download the ${kind} as ${format}" @click=${save}>${format}</button>`;
  };
  return html`<p class="screen-only">
    ${done ? nothing : html`<span class="download">Worksheet for the bench: ${link("worksheet", "xlsx")}${link("worksheet", "csv")}</span>`}
    <span class="download">Record of each sample: ${link("record", "xlsx")}${link("record", "csv")}</span>
  </p>`;
}

export function running(planner: Planner, progress: Progress, waiting: View): View {
  const { label, source, samples } = progress;
  return html`<div class="run">
    <h3>${label === undefined ? "" : `Run ${label} of `}<bdi>${source}</bdi>: ${plural(samples.size, "sample")}</h3>
    <p class="aside" id="forecast">${forecastOf(progress)}</p>
    ${planner.saved ? nothing : html`<p class="notice unknown">This browser does not let the page store the run, so a reload would lose it. Save the run file after each round.</p>`}
    ${standing(planner, progress)}
    ${warnings(planner, progress)}
    ${round(planner, progress)}
    ${problem(planner.problem)}
    ${classified(planner, progress)}
    ${estimate(progress)}
    ${downloads(planner, progress)}
    ${changes(planner, progress)}
    <div class="controls">
      ${button(planner, "Save the run file", () => planner.save())}
      ${button(planner, "End this run", () => planner.end())}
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
      ${button(planner, "End this run", () => planner.end())}
    </div>
  </div>`;
}

// The procedures side by side.
import { plural, withCommas } from "@gpta/support";
import { html, nothing } from "lit-html";
import { decimal } from "../../words.js";
import type { Offer, Offers } from "../../worker/planning.js";
import { scrolling, type View } from "../views.js";
import { percent } from "./controls.js";
import type { Planner } from "./planner.js";

function roundsOf({ rounds, worstCaseRounds }: Offer): string {
  if (worstCaseRounds === 1) return "1";
  return rounds.kind === "most"
    ? `≤ ${withCommas(worstCaseRounds)}`
    : `≈ ${decimal(rounds.count, 1)}, ≤ ${withCommas(worstCaseRounds)}`;
}

function costs(planner: Planner, { n, offers, entropyBound }: Offers, errs: boolean): View {
  const longest = Math.max(n, ...offers.map(({ expectedTests }) => expectedTests));
  const tests = (value: number): View =>
    html`<td class="number">${decimal(value, 2)}</td>
      <td class="bar"><span style="width:${(100 * value) / longest}%"></span></td>`;
  const row = (offer: Offer): View =>
    html`<tr>
      <th scope="row" title=${offer.description}>${offer.procedure}</th>
      ${tests(offer.expectedTests)}
      <td class="number roomy">${withCommas(Math.round(100 * offer.saving) || 0).replace("-", "−")}%</td>
      <td class="number roomy">${decimal(offer.standardDeviation, 2)}</td>
      <td class="number roomy">${withCommas(offer.worstCase)}</td>
      <td class="number">${roundsOf(offer)}</td>
      <td class="number"><button class="quiet" aria-label="Start ${offer.procedure}" @click=${() => planner.start(offer.procedure)}>Start</button></td>
    </tr>`;
  return html`<table>
    <thead><tr>
      <th>Procedure</th><th class="number">Tests</th><td class="bar"></td><th class="number roomy">Saved</th>
      <th class="number roomy">Std. dev.</th><th class="number roomy">At worst</th><th class="number">Rounds</th><td></td>
    </tr></thead>
    <tbody>${offers.map(row)}</tbody>
    ${errs ? nothing : html`<tfoot><tr class="aside"><th scope="row"><em>entropy bound</em></th>${tests(entropyBound)}</tr></tfoot>`}
  </table>`;
}

/** The measures go down the page, so that the few procedures that take errors fit a phone. */
function accuracies(offers: readonly Offer[]): View {
  const row = (title: string, write: (accuracy: NonNullable<Offer["accuracy"]>) => string): View =>
    html`<tr><th scope="row">${title}</th>${offers.map(({ accuracy }) => html`<td class="number">${write(accuracy!)}</td>`)}</tr>`;
  return html`${scrolling(
    "The accuracy of each procedure",
    html`<table id="accuracy">
      <thead><tr><th>Accuracy</th>${offers.map(({ procedure }) => html`<th class="number">${procedure}</th>`)}</tr></thead>
      <tbody>
        ${row("Sensitivity", ({ sensitivity }) => percent(sensitivity))}
        ${row("Specificity", ({ specificity }) => percent(specificity))}
        ${row("Positive predictive value", ({ ppv }) => percent(ppv))}
        ${row("Negative predictive value", ({ npv }) => percent(npv))}
        ${row("Positives missed", ({ expectedMissed }) => decimal(expectedMissed, 3))}
        ${row("False positives", ({ expectedFalsePositives }) => decimal(expectedFalsePositives, 3))}
      </tbody>
    </table>`,
  )}
  <p class="aside">Pooling misses more than testing one by one, because each of a sample’s tests can miss it. The figures take errors to be independent, and leave out dilution unless you give the sensitivity on a pool.</p>`;
}

export function comparison(planner: Planner, all: Offers): View {
  const { n, notes, offers, leftOut, inRange } = all;
  const errs = offers.some(({ accuracy }) => accuracy);
  return html`<div id="comparison">
    <h3>${plural(n, "sample")}, fewest tests first</h3>
    <p class="aside">${notes.join(" ")}</p>
    ${scrolling("The procedures side by side", costs(planner, all, errs))}
    <p class="aside">
      “Tests” is the expected number, if samples are positive independently${errs ? "" : " and no test errs"}.
      Fewer tests often take more rounds (≈ expected, ≤ at most), and each round waits for the one before.
      ${errs ? "" : "Nothing can beat the entropy bound."}
      ${inRange ? "All these risks are in the paper’s range." : ""}
    </p>
    ${errs ? accuracies(offers) : nothing}
    <details class="aside">
      <summary>What each procedure does${leftOut.length > 0 ? `, and why ${leftOut.length} did not fit` : ""}</summary>
      <dl class="rows glossary">
        ${offers.map(({ procedure, description }) => html`<dt>${procedure}</dt><dd>${description}</dd>`)}
        ${leftOut.map(({ procedure, reason }) => html`<dt>${procedure}</dt><dd>Left out: ${reason}</dd>`)}
      </dl>
    </details>
  </div>`;
}

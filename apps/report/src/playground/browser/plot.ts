// Draws the sides of a goal.
import { line } from "d3-shape";
import { html, nothing, svg } from "lit-html";
import { unsafeHTML } from "lit-html/directives/unsafe-html.js";
import { across, chart, FRAME, upwards } from "../../browser/chart.js";
import type { View } from "../../browser/views.js";
import type { Plot } from "../worker/plot.js";

/** Past a counterexample in n, sides that grow leave the picture at this many times their range up to it. */
const ROOM_TO_GROW: number = 10;

/** The heights to show. Near a pole a curve leaves the picture, or it would flatten all the rest. */
export function heights({ sides, places, counterexample, isWhole }: Plot): number[] {
  const upTo = (last: number): number[] =>
    sides
      .flatMap(({ values }) => values.filter((value, i) => Number.isFinite(value) && places[i]! <= last))
      .sort((a, b) => a - b);
  const all = upTo(Infinity);
  const early = isWhole ? upTo(counterexample ?? Infinity) : [];
  const tail = Math.floor(all.length / 10);
  const [low, high] = early.length > 0 ? [early[0]!, early.at(-1)!] : [all[tail]!, all.at(-1 - tail)!];
  const room = (high - low || Math.abs(high) || 1) * (isWhole ? ROOM_TO_GROW : 1);
  const marked = sides.map(({ values }) => values[places.indexOf(counterexample!)]!).filter(Number.isFinite);
  const shown = [...all.filter((value) => value >= low - room && value <= high + room), ...marked];
  // The sides of an identity differ by rounding alone.
  const isFlat = Math.max(...shown) - Math.min(...shown) <= Math.max(1e-14, 1e-9 * Math.abs(high));
  const margin = Math.max(1, Math.abs(high) / 2);
  return isFlat ? [high - margin, high + margin] : shown;
}

export function tickLabel(tick: number): string {
  const rounded = Number(tick.toPrecision(12));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e5);
  return isPlain ? `${rounded}` : rounded.toExponential().replace("+", "");
}

export function plotView(plot: Plot): View {
  const { variable, isWhole, places, sides, held, counterexample, failures } = plot;

  const [x, y] = [across(places[0]!, places.at(-1)!), upwards(heights(plot))];
  const isInside = (value: number): boolean => y(value) >= FRAME.top - 0.5 && y(value) <= FRAME.bottom + 0.5;
  const curve = line<number>((_, i) => x(places[i]!), y).defined(isInside);
  const curves = sides.map(
    ({ values }, side) => svg`<g class="side-${side}"><path class="curve" d=${curve(values) ?? ""}/>
      ${values.map((value, i) =>
        isInside(value) && (isWhole || places[i] === counterexample)
          ? svg`<circle cx=${x(places[i]!)} cy=${y(value)} r=${3.5 - side}/>`
          : nothing,
      )}</g>`,
  );
  const mark =
    counterexample === undefined
      ? nothing
      : svg`<path class="counterexample" d="M${x(counterexample)} ${FRAME.top}V${FRAME.bottom}"/>`;
  const bands = failures.map(
    ([from, to]) =>
      svg`<rect class="failure" x=${x(from)} width=${x(to) - x(from)} y=${FRAME.top} height=${FRAME.bottom - FRAME.top}/>`,
  );
  const ticks = x.ticks(5).filter((tick) => !isWhole || Number.isInteger(tick));
  const description = `The sides of the goal, for ${variable} from ${ticks[0]} to ${ticks.at(-1)}`;
  return html`<figure class="plot">
    ${chart({ scale: x, title: variable, ticks }, { scale: y, title: "", format: tickLabel }, description, [bands, mark, curves])}
    <figcaption>
      ${sides.map(({ markup }, side) => html`<span class="legend"><i class="side-${side}"></i>${unsafeHTML(markup)}</span>`)}
      ${counterexample === undefined ? nothing : html`<span class="legend"><i class="counterexample"></i>counterexample</span>`}
      ${failures.length > 0 ? html`<span class="legend"><i class="failure"></i>where it fails</span>` : nothing}
      ${held.length > 0 ? html`<span class="legend">at ${held.join(", ")}</span>` : nothing}
    </figcaption>
  </figure>`;
}

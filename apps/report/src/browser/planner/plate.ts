import type { PlateMap } from "@gpta/units";
import { html, nothing } from "lit-html";
import { scrolling, type View } from "../views.js";
import type { Marks } from "./marks.js";

/** A plate as it lies on the bench, with each well's test. */
export function plateGrid({ plate, rows }: PlateMap, marks: Marks): View {
  const well = (test: string): View =>
    test === "control"
      ? html`<td class="control"><abbr title="control">ctl</abbr></td>`
      : html`<td data-marked=${marks.get(test) ?? nothing}>${test}</td>`;
  const row = (wells: readonly string[], at: number): View =>
    html`<tr><th scope="row">${String.fromCharCode(65 + at)}</th>${wells.map(well)}</tr>`;
  return scrolling(
    `Plate ${plate}`,
    html`<table class="plate">
      <caption>Plate ${plate}</caption>
      <thead><tr><td></td>${rows[0]!.map((_, at) => html`<th scope="col">${at + 1}</th>`)}</tr></thead>
      <tbody>${rows.map(row)}</tbody>
    </table>`,
  );
}

// The pieces that the planner's views share.
import { withCommas } from "@gpta/support";
import { html, nothing } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { decimal } from "../../words.js";
import { typed } from "../dom.js";
import type { View } from "../views.js";
import type { Planner } from "./planner.js";

/** A button that keeps its focus while it is off. */
export function button(
  planner: Planner,
  label: string,
  act: () => unknown,
  { enabled = true, kind = "" } = {},
): View {
  const isOn = enabled && !planner.working;
  return html`<button type="button" class=${kind} aria-disabled=${!isOn} @click=${() => isOn && act()}>${label}</button>`;
}

export function field(
  label: string,
  placeholder: string,
  value: string,
  change: (text: string) => void,
): View {
  return html`<label>${label}
    <input type="text" autocomplete="off" placeholder=${placeholder} .value=${live(value)} @input=${(event: Event) => change(typed(event))}>
  </label>`;
}

export function tick(label: string, checked: boolean, change: (checked: boolean) => void): View {
  return html`<label class="tick"><input type="checkbox" .checked=${live(checked)} @change=${() => change(!checked)}> ${label}</label>`;
}

export function filePicker(label: string, take: (files: readonly File[]) => Promise<unknown>): View {
  const choose = async ({ target }: Event): Promise<void> => {
    const input = target as HTMLInputElement;
    if (input.files?.length) await take([...input.files]);
    input.value = "";
  };
  return html`<label class="picker">${label}<input type="file" class="unseen" @change=${choose}></label>`;
}

/** One page of a long list, and the line that turns the pages. On paper there is the whole list. */
export function paged<T>(
  planner: Planner,
  name: string,
  items: readonly T[],
  size: number = 1000,
): { shown: readonly T[]; pages: View } {
  if (items.length <= size || planner.printing) return { shown: items, pages: nothing };
  const last = Math.ceil(items.length / size) - 1;
  const page = Math.min(planner.pages.get(name) ?? 0, last);
  const [from, to] = [page * size, Math.min((page + 1) * size, items.length)];
  const turn = (label: string, other: number): View => {
    const act = (): void => {
      planner.pages.set(name, other);
      planner.changed();
    };
    return button(planner, `${label} ${name}`, act, { enabled: other >= 0 && other <= last, kind: "quiet" });
  };
  return {
    shown: items.slice(from, to),
    pages: html`<p class="aside more">These are ${name} ${withCommas(from + 1)} to ${withCommas(to)} of ${withCommas(items.length)}.
      ${turn("Previous", page - 1)} ${turn("Next", page + 1)}</p>`,
  };
}

export function ids(shown: readonly string[]): View {
  return html`<ul class="ids">${shown.map((id) => html`<li>${id}</li>`)}</ul>`;
}

/** A share in percent, never rounded up to all. */
export function percent(share: number): string {
  return `${decimal(share < 1 ? Math.min(100 * share, 99.99) : 100, 2)}%`;
}

// The pieces that the planner's views share.
import { withCommas } from "@gpta/support";
import { html, nothing } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { decimal } from "../../words.js";
import { typed } from "../dom.js";
import type { View } from "../views.js";
import type { Planner } from "./planner.js";

/** A long list shows this many items until the user asks for all. */
const FIRST_SHOWN: number = 100;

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

export function filePicker(planner: Planner, label: string): View {
  const choose = async ({ target }: Event): Promise<void> => {
    const input = target as HTMLInputElement;
    if (input.files?.length) await planner.open([...input.files]);
    input.value = "";
  };
  return html`<label class="picker">${label}<input type="file" class="unseen" @change=${choose}></label>`;
}

/** The items of a list that are on show, and a line that counts the rest, on paper too. */
export function folded<T>(
  planner: Planner,
  name: string,
  items: readonly T[],
): { shown: readonly T[]; rest: View } {
  if (items.length <= FIRST_SHOWN || planner.unfolded.has(name)) return { shown: items, rest: nothing };
  const unfold = (): void => {
    planner.unfolded.add(name);
    planner.changed();
  };
  return {
    shown: items.slice(0, FIRST_SHOWN),
    rest: html`<p class="aside more">And ${withCommas(items.length - FIRST_SHOWN)} more ${name}.
      <button type="button" class="quiet" @click=${unfold}>Show all ${name}</button></p>`,
  };
}

export function ids(shown: readonly string[]): View {
  return html`<ul class="ids">${shown.map((id) => html`<li>${id}</li>`)}</ul>`;
}

/** A share in percent, never rounded up to all. */
export function percent(share: number): string {
  return `${decimal(share < 1 ? Math.min(100 * share, 99.99) : 100, 2)}%`;
}

export function download(name: string, content: string | Uint8Array): void {
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(new Blob([content as BlobPart])),
    download: name,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

import { visible, withCommas } from "@gpta/support";

/** A user's text as a message shows it. */
export function quoted(text: string): string {
  return `"${visible(text.length > 60 ? `${text.slice(0, 59)}…` : text)}"`;
}

/** The first few items, for a message. */
export function listed(items: readonly string[]): string {
  if (items.length > 8) return `${items.slice(0, 7).join(", ")} and ${withCommas(items.length - 7)} more`;
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");
}

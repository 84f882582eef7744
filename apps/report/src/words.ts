// Numbers, lists and errors in running text, for the rendered page and its script alike.
import { withCommas } from "@gpta/support";

/** `a, b and c`. */
export function list(items: readonly string[]): string {
  return new Intl.ListFormat("en-GB").format(items);
}

/** A duration, in the unit that suits it. */
export function duration(seconds: number): string {
  if (seconds < 0.001) return "under 1 ms";
  return seconds < 0.9995 ? `${Math.round(seconds * 1000)} ms` : `${seconds.toFixed(1)} s`;
}

/** A number with a fixed count of decimals. */
export function decimal(value: number, digits: number): string {
  return withCommas(value.toFixed(digits));
}

/** An exact number such as `"8/25"`, as a decimal if it has a short one. Any other text is left as it is. */
export function exactly(value: string): string {
  const [, top, bottom] = /^(\d{1,7})\/([1-9]\d{0,8})$/.exec(value) ?? [];
  if (!top || 1e8 % Number(bottom) !== 0) return value;
  return (Number(top) / Number(bottom)).toLocaleString("en-US", {
    maximumFractionDigits: 8,
    useGrouping: false,
  });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

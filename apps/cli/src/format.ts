// Numbers and paragraphs for a terminal.
import { withCommas } from "@gpta/support";

const WIDTH: number = 100;

/** An expected number with `places` decimals. */
export function fixed(value: number, places: number): string {
  return withCommas(value.toFixed(places));
}

/** An expected number: as it is if it is whole, and with fewer decimals as it grows. */
export function amount(value: number): string {
  return fixed(value, Number.isInteger(value) || value >= 10_000 ? 0 : value >= 10 ? 2 : 3);
}

/** A share, never rounded up to all or down to a signed zero. */
export function percent(share: number): string {
  const tenths = Math.min(Math.round(share * 1000), 999);
  return `${(tenths / 10).toFixed(1)}%`;
}

/** Lays out pieces after a label, in lines that hang under the first piece. */
export function hanging(label: string, pieces: readonly string[]): string[] {
  const lines: string[] = [];
  let line = label;
  pieces.forEach((piece, at) => {
    if (at > 0 && line.length + 1 + piece.length > WIDTH) {
      lines.push(line);
      line = " ".repeat(label.length) + piece;
    } else {
      line += at > 0 ? ` ${piece}` : piece;
    }
  });
  return [...lines, line];
}

export function paragraph(text: string, label: string = ""): string[] {
  return hanging(label, text.split(" "));
}

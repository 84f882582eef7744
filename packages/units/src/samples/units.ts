import type { Probabilities } from "@gpta/core";

/** A column of the lab's own, such as the plate or the well. */
export interface OwnColumn {
  readonly name: string;
  /** One cell for each unit. */
  readonly cells: readonly string[];
}

/** The units of a file, in the file's order. */
export interface Units {
  /** Each unit's id, as text. Without a column of ids they are "1", "2", …. */
  readonly ids: readonly string[];
  readonly p: Probabilities;
  /** Each unit's probability as exact text: a decimal such as `0.05`, or a fraction such as `1/3`. */
  readonly risks: readonly string[];
  /** Sentences for the user on how the file was read: which columns were taken, and what was passed over. */
  readonly notes: readonly string[];
  /** Whether the file came from a spreadsheet that separates cells by `;` and writes decimal commas. */
  readonly semicolons: boolean;
  /** The name of each unit's first pool, if `poolColumn` asked for them. */
  readonly pools?: readonly string[] | undefined;
  /** The file's other columns, if `keepColumns` asked for them. */
  readonly columns?: readonly OwnColumn[] | undefined;
}

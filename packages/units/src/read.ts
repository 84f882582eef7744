import { InputError } from "@gpta/core";
import { collectUnits } from "./collect.js";
import type { ColumnChoice } from "./columns.js";
import { decode, startsWith } from "./decode.js";
import { jsonTable, looksLikeJson } from "./json.js";
import { textTable } from "./separator.js";
import { listTable } from "./table.js";
import { printable } from "./text.js";
import type { Units } from "./units.js";

/** How to read a file of units. */
export interface ReadOptions extends ColumnChoice {
  /** What messages call the file. Its format is told by its contents, never by its name. */
  readonly name?: string | undefined;
  /** The sheet of a workbook: its name, or its number from 1. */
  readonly sheet?: string | undefined;
}

/** The most bytes that one file may have. */
export const MAX_BYTES: number = 500_000_000;

/**
 * Reads units from CSV, TSV, plain text, JSON or xlsx. Where the file could be read in two ways,
 * it throws an `InputError` that names the place, the cause and the remedy.
 */
export async function readUnits(source: Uint8Array | string, options: ReadOptions = {}): Promise<Units> {
  const name = printable(options.name ?? "The input");
  if (source.length > MAX_BYTES)
    throw new InputError(`${name}: it is larger than the limit of ${MAX_BYTES / 1e6} MB. Split it.`);
  if (typeof source !== "string" && startsWith(source, "PK\x03\x04")) {
    const { readWorkbook } = await import("./xlsx/read.js");
    return readWorkbook(source, name, options, options.sheet);
  }
  if (options.sheet !== undefined)
    throw new InputError(`${name}: it is not a workbook, and has no sheets. Leave out --sheet.`);
  const notes: string[] = [];
  const text = decode(source, name, notes);
  return collectUnits(
    looksLikeJson(text) ? jsonTable(text, name, options) : await textTable(text, name),
    options,
    notes,
  );
}

/**
 * Reads a typed list of risks such as `0.3,0.35`, `5% 1/20` or `0,3; 0,35`. The units get the ids
 * "1", "2", …. Messages call the list `name`.
 */
export function readRiskList(list: string, name: string = "The list"): Units {
  const text = list.trim().replace(/[,;]$/, "");
  const items = text.includes(";") ? text.split(";") : text.split(/\s*,\s*|(?<![\s/]|in)\s+(?![\s%‰/]|in)/);
  const cut = items.findIndex((item, at) => item === "0" && /^\d+%?$/.test(items[at + 1] ?? ""));
  if (cut >= 0 && !text.includes(";")) {
    throw new InputError(
      `${name}, item ${cut + 1}: a comma separates risks here. Write decimals with a point, like 0.3,0.35.`,
    );
  }
  return collectUnits(listTable(name, text === "" ? [] : items), {});
}

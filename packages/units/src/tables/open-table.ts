// From the bytes of a file to its table, whatever its format. Files of samples and of results both come this way.
import { InputError } from "@gpta/core";
import type { ColumnChoice } from "./columns.js";
import { decode, startsWith } from "./decode.js";
import { jsonTable, looksLikeJson } from "./json.js";
import type { OpenedTable, Table, Wanted } from "./table.js";

/** The most bytes that one file may have. */
export const MAX_BYTES: number = 500_000_000;

export async function openTable(
  source: Uint8Array | string,
  name: string,
  choice: ColumnChoice & { readonly sheet?: string | undefined },
  wanted: Wanted,
): Promise<OpenedTable> {
  if (source.length > MAX_BYTES)
    throw new InputError(`${name}: it is larger than the limit of ${MAX_BYTES / 1e6} MB. Split it.`);
  if (typeof source !== "string" && startsWith(source, "PK\x03\x04")) {
    const { openSheet } = await import("./xlsx/read.js");
    return openSheet(source, name, choice.sheet, wanted);
  }
  if (choice.sheet !== undefined)
    throw new InputError(`${name}: it is not a workbook, and has no sheets. Do not choose one.`);
  const text = decode(source, name);
  const table: Table = looksLikeJson(text) ? jsonTable(text, name, choice) : wanted.inText(text);
  return { table, notes: [], laterNotes: () => [] };
}

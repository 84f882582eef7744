// The sentences that tell the user how a table was read. Every row that is no sample is named here.
import { withCommas } from "@gpta/support";
import { labelOf } from "../tables/columns.js";
import { idRank, riskRank, words } from "../tables/header-words.js";
import type { Table } from "../tables/table.js";
import { listed, quoted } from "../text.js";
import type { Layout } from "./layout.js";

function columnsNote({ header, risk, id, shift, width }: Layout, chanceOfGood: boolean): string[] {
  const scale = shift === 0 ? "" : shift === 2 ? ", in percent" : `, per ${withCommas(10 ** shift)}`;
  const ids = id ? `ids from column ${labelOf(id)}` : "the samples are numbered from 1";
  if (!risk) return header || width > 1 ? [`No column is read as risks; ${ids}.`] : [];
  if (chanceOfGood) return [`Risks are 1 minus column ${labelOf(risk)}${scale}; ${ids}.`];
  return header || width > 1 ? [`Risks are from column ${labelOf(risk)}${scale}; ${ids}.`] : [];
}

function poolsNote({ header, pool, versionIndex }: Layout): string[] {
  if (pool) return [`The first pools are those of column ${labelOf(pool)}.`];
  const unused = header?.cells.find((cell) => /^pool ?(id|no|nr|number|name)?$/.test(words(cell)));
  return unused && versionIndex === undefined
    ? [`The pools in column ${quoted(unused)} are not used, since it is not given as the pool column.`]
    : [];
}

function titlesNote({ titles }: Layout, { rowWord }: Table): string[] {
  const [first, last] = [titles[0]?.number, titles.at(-1)?.number];
  if (first === undefined) return [];
  const which = first === last ? `${rowWord} ${first}` : `${rowWord}s ${first} to ${last}`;
  return [`The title in ${which} is passed over.`];
}

/** A header of words that we do not know may be a sample after all. */
function headerNote({ header }: Layout, table: Table): string[] {
  if (!header || table.headed || header.cells.some((cell) => idRank(cell) > 1 || riskRank(cell) === 2))
    return [];
  return [
    `${quoted(header.cells.join(", "))}, in ${table.rowWord} ${header.number}, is taken for the header.`,
  ];
}

export function layoutNotes(layout: Layout, table: Table, chanceOfGood: boolean): string[] {
  return [
    ...columnsNote(layout, chanceOfGood),
    ...poolsNote(layout),
    ...titlesNote(layout, table),
    ...headerNote(layout, table),
    ...(table.notes ?? []),
    ...(layout.versionIndex === undefined
      ? []
      : ["The pools and states in a worksheet are not read: the results so far are given apart."]),
  ];
}

export function leftOutNote(names: readonly string[]): string[] {
  if (names.length === 0) return [];
  return [`Controls, empty wells and titles are left out: ${names.map(quoted).join(", ")}.`];
}

export function remarksNote(rows: readonly number[], { rowWord }: Table): string[] {
  if (rows.length === 0) return [];
  return [
    `Comments and ruled lines are passed over: ${rowWord}${rows.length > 1 ? "s" : ""} ${listed(rows.map(String))}.`,
  ];
}

export function prevalenceNote(prevalence: string, taken: number, all: number): string {
  if (taken === 0) return "Every sample has its own risk, so the prevalence is not used.";
  if (taken === all) return `Every sample has the risk ${prevalence}, the prevalence.`;
  return `Samples without a risk have ${prevalence}, the prevalence: ${withCommas(taken)} of ${withCommas(all)}.`;
}

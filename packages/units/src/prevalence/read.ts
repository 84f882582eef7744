// Reads a table of pools, as a surveillance programme keeps it.
import { cached, visible } from "@gpta/support";
import { type Fault, Faults } from "../errors.js";
import {
  isDash,
  isResultWord,
  resultIn,
  saysFailed,
  saysNoCt,
  truthIn,
  WRITE_A_RESULT,
} from "../results/words.js";
import { repeats } from "../samples/repeats.js";
import { repeatsHeader, SUMMARY } from "../samples/rows.js";
import { type Column, chosenBy, labelOf } from "../tables/columns.js";
import { BLANKS, WIDE_BLANKS } from "../tables/delimited.js";
import { unguard, unwrapped } from "../tables/guard.js";
import { openTable } from "../tables/open-table.js";
import { controlKind } from "../tables/plates.js";
import { bestTable, SURE } from "../tables/separator.js";
import { cellOf, filledCount, type Row, sampleOf, type Table } from "../tables/table.js";
import { listed, quoted } from "../text.js";
import type { PoolCount } from "./estimate.js";
import { countsPositives, findPoolLayout, headsPools, type PoolColumns, type PoolLayout } from "./layout.js";
import { groupName, type Pools, Tally } from "./tally.js";

/** How to read a table of pools. */
export interface PoolOptions extends PoolColumns {
  /** What messages call the file. */
  readonly name?: string | undefined;
  /** The sheet of a workbook: its name, or its number from 1. */
  readonly sheet?: string | undefined;
}

const LEFT_OUT = {
  text: "Titles, totals and remarks are passed over",
  control: "Controls are passed over, and are yours to judge",
  unanswered: "Pools that are neither positive nor negative are left out",
  invalid: "Negative pools whose internal control failed are left out",
} as const;

function textIn(row: Row, { index }: Column): string {
  return unguard(unwrapped(cellOf(row, index)));
}

/** 1,200 can only be twelve hundred here. But 1,000 is a thousand in one country and one in another, and is left unread. */
function wholeIn(cell: string): number | undefined {
  if (/^\d{1,7}([.,](0|00|0{4,}))?$/.test(cell)) return Number.parseInt(cell, 10);
  return /^[1-9]\d{0,2}(\s|[.,'](?!000))\d{3}$/.test(cell) ? Number(cell.replace(/\D/, "")) : undefined;
}

/** Only plain words count, since a column "Control" may also mark the sites that were not treated. */
function controlFailed(cell: string): boolean {
  return saysFailed(cell) || saysNoCt(cell) || (isResultWord(cell) && resultIn(cell) === "negative");
}

/** Gives the function that reads a row below the header. */
function rowReader(
  layout: PoolLayout,
  table: Table,
): (row: Row) => PoolCount | Fault | keyof typeof LEFT_OUT {
  const { header, size, result, count, id, status, internalControls } = layout;
  const [isCounted, inWords] = [countsPositives(result), result.cells.some(isResultWord)];
  const said = new Map<string, ReturnType<typeof resultIn>>();
  // "No" under "Positive" is a result. Under "Result" it may mean that there is none.
  const wordIn = (cell: string): ReturnType<typeof resultIn> => {
    const truth = isCounted && /^(yes|y|no)$/i.test(cell) ? truthIn(cell) : undefined;
    return truth === undefined
      ? /^n\/?a$/i.test(cell)
        ? "pending"
        : resultIn(cell)
      : truth
        ? "positive"
        : "negative";
  };
  const notWhole = (column: Column, row: Row, least: number): Fault => ({
    cause: `${quoted(textIn(row, column))} under ${labelOf(column)} is not a whole number of at least ${least}. Write it in plain digits, or delete the row.`,
  });
  return (row) => {
    const { cells } = row;
    const [members, cell] = [wholeIn(textIn(row, size)), textIn(row, result)];
    if (
      (SUMMARY.test(cells.find(Boolean)!) && !isResultWord(cell)) ||
      (!members && repeatsHeader(row, header))
    )
      return "text";
    if (!members && filledCount(row) === 1 && !isResultWord(cell)) return "text";
    if (
      members
        ? id && /^\D+\d?$/.test(textIn(row, id)) && controlKind(textIn(row, id))
        : cells.some((other) => other !== cell && controlKind(other))
    )
      return "control";
    if (
      table.separator !== undefined &&
      cells.length > header.cells.length &&
      cells.slice(header.cells.length).some(Boolean)
    )
      return {
        cause: `it has ${cells.length} cells, but the header has ${header.cells.length}. Put quotation marks round a cell that holds the separator.`,
      };
    if (table.separator === BLANKS && cells.length < header.cells.length)
      return { cause: "it has fewer cells than the header. Separate the columns by commas or tabs." };
    const word = cached(said, cell, () => wordIn(cell));
    if (
      word === "pending" ||
      status.some((column) => saysFailed(textIn(row, column)) || /^pending$/i.test(textIn(row, column)))
    )
      return "unanswered";
    if (word === "negative" && internalControls.some((column) => controlFailed(textIn(row, column))))
      return "invalid";
    if (!members) return notWhole(size, row, 1);
    const tested = count ? wholeIn(textIn(row, count)) : 1;
    if (tested === undefined) return notWhole(count!, row, 0);
    const positive = wholeIn(cell);
    if (positive !== undefined && positive > tested) {
      const remedy = { purpose: "To name the column that counts the pools", option: "countColumn" } as const;
      return {
        cause: `${positive} under ${labelOf(result)} is more than the row's number of pools, ${tested}.`,
        remedy,
      };
    }
    if (positive === 1 && tested > 1 && !isCounted)
      return {
        cause: `1 under ${labelOf(result)} may mean one positive pool, or all. Call the column "positive pools", or write the result in words.`,
      };
    if (positive !== undefined) return { size: members, tested, positive };
    if (!word) return { cause: `${quoted(cell)} is not a result. ${WRITE_A_RESULT}` };
    if (inWords && cell.length === 1 && isDash(cell))
      return { cause: `among results in words, a dash may mean negative or no result. ${WRITE_A_RESULT}` };
    if (word !== "positive" && word !== "negative") return "unanswered";
    return { size: members, tested, positive: word === "positive" ? tested : 0 };
  };
}

function collectPools(table: Table, layout: PoolLayout): Pools {
  const { header, size, result, count, id, by, scope, target } = layout;
  const [tally, faults, read] = [new Tally(), new Faults(), rowReader(layout, table)];
  const leftOut = new Map<keyof typeof LEFT_OUT, string[]>();
  const listedPools = { keys: [] as string[], rows: [] as number[] };
  const targets = new Set<string>();
  const answers = new Set<boolean>();
  let blanks = 0;
  table.each((row) => {
    if (row.number === header.number) return true;
    const isAbove = row.number < header.number;
    const pool = read(row);
    if (isAbove && typeof pool === "object" && "size" in pool)
      return faults.addRow(table, row.number, {
        cause: "it looks like a pool, but stands above the header. Move the header to the top.",
      });
    if (isAbove || typeof pool === "string") {
      if (!isAbove && pool === "unanswered" && cellOf(row, result.index) === "") blanks++;
      return cached(leftOut, isAbove ? "text" : pool, () => []).push(String(row.number)) > 0;
    }
    if ("cause" in pool) return faults.addRow(table, row.number, pool);
    if (pool.tested > 0) tally.add(groupName(by.map((column) => textIn(row, column))), pool);
    answers.add(pool.positive < pool.tested);
    if (target && textIn(row, target) !== "") targets.add(textIn(row, target).toLowerCase());
    if (id && textIn(row, id) !== "") {
      listedPools.keys.push([id, ...scope].map((column) => textIn(row, column)).join(" | "));
      listedPools.rows.push(row.number);
    }
    return true;
  });
  if (targets.size > 1) {
    faults.add(table.name, {
      cause: `column ${labelOf(target!)} names several targets: ${listed([...targets].map(quoted))}.`,
      remedy: { purpose: "To estimate each apart", option: "by", value: chosenBy(target!) },
    });
  }
  if (blanks > 0 && answers.size > 0 && !answers.has(true))
    faults.add(table.name, {
      cause: `column ${labelOf(result)} has only positives and empty cells. If those are negative, write so. If not, write pending.`,
    });
  faults.throwIfAny();
  for (const [first, second] of repeats(listedPools.keys)) {
    const goOn = faults.addRow(table, listedPools.rows[second]!, {
      cause: `the pool ${quoted(listedPools.keys[second]!.split(" | ")[0]!)} is already in ${table.rowWord} ${listedPools.rows[first]}, and would count twice. Give each pool one row.`,
      remedy: { purpose: "If each row is a pool of its own", option: "idColumn", value: "none" },
    });
    if (!goOn) break;
  }
  faults.throwIfAny();
  const how = `Sizes are from column ${labelOf(size)}, ${count ? `numbers of pools from ${labelOf(count)}, ` : ""}and results from ${labelOf(result)}.`;
  const passed = Array.from(
    leftOut,
    ([kind, rows]) => `${LEFT_OUT[kind]}: ${table.rowWord}${rows.length > 1 ? "s" : ""} ${listed(rows)}.`,
  );
  return { groups: tally.groups(), notes: [how, ...passed] };
}

/**
 * Reads CSV, TSV, text, JSON or xlsx in which a row is a pool with its size and its result, or a size with its numbers
 * of pools and of positive ones. Doubtful input throws an `InputError`.
 */
export async function readPools(source: Uint8Array | string, options: PoolOptions = {}): Promise<Pools> {
  const name = visible(options.name ?? "The pools");
  const isHeaded = (rows: readonly Row[]): boolean => rows.some((row) => headsPools(row, options));
  // Blanks cut any text somewhere, so they count only where nothing else cuts a row with a number in it.
  const score = (rows: readonly Row[], separator: string): number => {
    const cut = rows.filter(
      ({ cells }) => cells.length > 1 && cells.some((cell) => wholeIn(cell) !== undefined),
    );
    const weight = separator.trim() !== "" || separator === "\t" ? 4 : separator.length;
    return cut.length * weight * (isHeaded(rows) ? 3 : 1);
  };
  const { table, notes, laterNotes } = await openTable(source, name, options, {
    content: "pools",
    inText: (text) => bestTable(text, name, score, [...SURE, ",", WIDE_BLANKS, BLANKS]),
    inSheet: (sheet) => isHeaded(sampleOf(sheet)),
  });
  const pools = collectPools(table, findPoolLayout(table, options));
  return { ...pools, notes: [...pools.notes, ...notes, ...laterNotes()] };
}

// Which columns of a table of pools hold the sizes, the results and the groups.
import { InputError } from "@gpta/core";
import { NeedsOptionError, type Remedy } from "../errors.js";
import { namesInternalControl, plateControlOf, resultRank, roleOf } from "../results/columns.js";
import { isResultWord, resultIn } from "../results/words.js";
import {
  type Column,
  chosenBy,
  chosenColumn,
  columnsOf,
  isNamed,
  labelOf,
  share,
} from "../tables/columns.js";
import { words } from "../tables/header-words.js";
import { filledCount, type Row, sampleOf, type Table } from "../tables/table.js";
import { listed } from "../text.js";

/** Each column goes by its header, its number from 1, or its letter. */
export interface PoolColumns {
  /** The results, or the numbers of positive pools. */
  readonly column?: string | undefined;
  readonly sizeColumn?: string | undefined;
  /** How many pools a row stands for, or "none". */
  readonly countColumn?: string | undefined;
  /** The pools' ids, by which a pool that is listed twice is noticed, or "none". */
  readonly idColumn?: string | undefined;
  /** The columns by which the pools are grouped. */
  readonly by?: readonly string[] | undefined;
}

export interface PoolLayout {
  readonly header: Row;
  readonly size: Column;
  readonly result: Column;
  readonly count: Column | undefined;
  readonly id: Column | undefined;
  readonly by: readonly Column[];
  /** The columns within which an id names one pool. A lab may begin again at 1 for each trap or week. */
  readonly scope: readonly Column[];
  /** What was tested for, unless the pools are grouped by it. */
  readonly target: Column | undefined;
  readonly status: readonly Column[];
  readonly internalControls: readonly Column[];
}

const MEMBERS: string =
  "mosquito(e?s)?|mosq|females|ticks|flies|midges|insects|vectors|specimens|samples|individuals|animals|birds|swabs|seeds|plants|sera|units|members|people|proben";
const HOW_MANY: string = "n|no|nr|num|number|count|total|anzahl";
const PLAIN_SIZE: RegExp = new RegExp(
  `^((pool|group|batch) ?)?(size|gro(ß|ss)e|taille|tamano)( of (the )?pool| n| m)?$|^m$|^((${HOW_MANY}) ?(of )?)?(${MEMBERS}|${HOW_MANY}) (in|per) (the |each )?pool$`,
);
const LOOSE_SIZE: RegExp = new RegExp(
  `^((${HOW_MANY}) ?(of )?)?(${MEMBERS})( (tested|pooled|count))?$|^(sample|specimen|tick) (size|count)$|^(${HOW_MANY}) ?(tested|pooled|count)$|^(n|num|number|count|total|anzahl|tested|quantity|qty)$`,
);
const POOLS: RegExp = new RegExp(
  `^((${HOW_MANY}) ?(of )?)?(pools|groups)( tested)?$|^(freq|frequency|(n|num|number of) ?pool)$`,
);
const POSITIVES: RegExp = new RegExp(`^((${HOW_MANY}) ?(of )?)?(pools )?(pos|positives?)( pools)?$|^x$`);
const POOL_ID: RegExp = /^pool$|^(pool|test) ?(id|no|nr|num|number|name|code)$/;
const SCOPE: RegExp =
  /\b(date|datum|day|week|month|year|season|site|trap|location|county|region|district|village|farm|species|agency|lab|plate|batch|run)\b/;
const TARGET: RegExp = /^(target|virus|pathogen|disease|analyte|agent)( name)?$/;

const headed = (pattern: RegExp) => (column: Pick<Column, "header">) =>
  pattern.test(words(column.header ?? ""));

/** Whether a row names a size, as the header of a table of pools does. */
export function headsPools({ cells }: Row, { sizeColumn }: PoolColumns): boolean {
  const namesSize = (header: string): boolean =>
    [PLAIN_SIZE, LOOSE_SIZE].some((pattern) => headed(pattern)({ header })) ||
    isNamed(header, sizeColumn ?? "\0");
  const namesResults = (header: string): boolean => headed(POSITIVES)({ header });
  return (
    cells.filter(Boolean).length > 1 &&
    cells.some(namesSize) &&
    !cells.some((cell) => /^\d+$|:$/.test(cell) || (isResultWord(cell) && !namesResults(cell)))
  );
}

/** Whether the column counts a row's positive pools, and does not give one result for them all. */
export function countsPositives(column: Column): boolean {
  return headed(POSITIVES)(column) || column.cells.some((cell) => /^([2-9]|\d\d+)$/.test(cell));
}

function resultCandidates(columns: readonly Column[]): Column[] {
  const inWords = (column: Column): boolean => share(column, isResultWord) > 0.5;
  const named = columns.filter((column) => resultRank(column.header) > 0 || headed(POSITIVES)(column));
  const readable = named.filter((column) => share(column, resultIn) > 0.5 || headed(POSITIVES)(column));
  const sure = columns.filter((column) => readable.includes(column) || inWords(column));
  const terse = columns.filter(
    (column) => share(column, (cell) => /^([01+−-]|true|false)$/i.test(cell)) === 1,
  );
  const isOnlyOther = columns.length === 1;
  const found = [
    sure,
    named,
    terse.filter((column) => isOnlyOther || headed(/\b(wnv|pcr|infected|virus|status)\b/)(column)),
  ];
  return (found.find((each) => each.length > 0) ?? []).filter(
    ({ header = "" }) => !namesInternalControl(header),
  );
}

export function findPoolLayout(table: Table, choice: PoolColumns): PoolLayout {
  const { name } = table;
  const rows = sampleOf(table);
  const firstPool = rows.findIndex(
    ({ cells }) => cells.some((cell) => /^\d+$/.test(cell)) && cells.length > 1,
  );
  const header = rows.find((row) => headsPools(row, choice)) ?? rows[firstPool - 1];
  if (!header || filledCount(header) < 2)
    throw new InputError(
      `${name}: it is no table of pools. Give each pool a row, under a header such as "size,result".`,
    );
  const data = rows.filter((row) => row.number > header.number && row.cells.join() !== header.cells.join());
  const all = columnsOf(header, data);
  const by = choice.by?.map((each) => chosenColumn(all, each, "by", name)) ?? [];
  const chosen = (option: Exclude<keyof PoolColumns, "by">): Column | undefined =>
    (choice[option] ?? "none") === "none" ? undefined : chosenColumn(all, choice[option]!, option, name);
  const given = [chosen("sizeColumn"), chosen("column"), chosen("countColumn")];
  const free = all.filter((column) => !given.includes(column));
  const theOnly = (candidates: readonly Column[], what: string, option: Remedy["option"]): Column => {
    if (candidates.length === 1) return candidates[0]!;
    const doubt =
      candidates.length > 1
        ? `columns ${listed(candidates.map(labelOf))} could each hold ${what}.`
        : `no column is known to hold ${what}. The columns are ${listed(all.map(labelOf))}.`;
    throw new NeedsOptionError(`${name}: ${doubt}`, { purpose: "To choose one", option });
  };

  const [plain, loose] = [free.filter(headed(PLAIN_SIZE)), free.filter(headed(LOOSE_SIZE))];
  const size = given[0] ?? theOnly(plain.length > 0 ? plain : loose, "the pools' sizes", "sizeColumn");
  const rest = free.filter((column) => column !== size && !headed(POOLS)(column));
  const result = given[1] ?? theOnly(resultCandidates(rest), "the results", "column");
  if (result === size)
    throw new InputError(`${name}: column ${labelOf(size)} cannot hold both sizes and results.`);
  const counts = choice.countColumn === undefined ? free.filter(headed(POOLS)) : [];
  // Beside "size", a column "n" may count the pools, or anything else.
  const vague = choice.countColumn === undefined && rest.find(headed(/^(n|count|total|tested|anzahl)$/));
  if (vague && counts.length === 0 && !countsPositives(result)) {
    throw new NeedsOptionError(
      `${name}: column ${labelOf(vague)} may say how many pools a row stands for.`,
      { purpose: "If it does", option: "countColumn", value: chosenBy(vague) },
      { purpose: "If each row is one pool", option: "countColumn", value: "none" },
    );
  }
  const count =
    given[2] ??
    (counts.length > 0 ? theOnly(counts, "the numbers of pools", "countColumn") : vague || undefined);
  // "10 pools, 500 mosquitoes" gives no pool's size, and "50 tested, 1 positive" may be of single samples.
  const isSummary =
    count !== undefined || (headed(POSITIVES)(result) && headed(new RegExp(`^(${HOW_MANY})`))(result));
  if (isSummary && loose.includes(size)) {
    throw new NeedsOptionError(
      `${name}: column ${labelOf(size)} may be a total, and not the size of each pool. The estimate needs each pool's size.`,
      { purpose: "If it is that", option: "sizeColumn", value: chosenBy(size) },
    );
  }
  return {
    header,
    size,
    result,
    count,
    id: choice.idColumn === undefined ? rest.find(headed(POOL_ID)) : chosen("idColumn"),
    by,
    scope: all.filter((column) => by.includes(column) || headed(SCOPE)(column)),
    target: rest.find((column) => headed(TARGET)(column) && column !== result && !by.includes(column)),
    status: rest.filter((column) => column !== result && roleOf(column) === "status"),
    internalControls: rest.filter(
      (column) =>
        column !== result && namesInternalControl(column.header ?? "") && !plateControlOf(column.header),
    ),
  };
}

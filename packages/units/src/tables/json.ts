import { InputError } from "@gpta/core";
import { isRisk, readNumber } from "../samples/risk.js";
import { listed, quoted } from "../text.js";
import type { ColumnChoice } from "./columns.js";
import { isNamed } from "./columns.js";
import { idRank, riskRank } from "./header-words.js";
import { type Container, parseJson, type Value } from "./json-tree.js";
import { listTable, type Table } from "./table.js";

const MAX_FIELDS: number = 1000;

function isText(value: Value): value is string {
  return typeof value === "string";
}

function isFlatArray(value: Value): value is Container {
  return !isText(value) && !value.keys && value.values.every(isText);
}

function cell(value: Value | undefined): string {
  return value === undefined ? "" : isText(value) ? value.trim() : value.keys ? "{…}" : "[…]";
}

/** A table whose header, if it has one, is no item. */
function itemTable(
  name: string,
  header: readonly string[],
  count: number,
  item: (at: number) => string[],
): Table {
  return {
    name,
    rowWord: "item",
    headed: true,
    each(visit) {
      if (!visit({ cells: header, number: 0 })) return;
      for (let at = 0; at < count; at++) if (!visit({ cells: item(at), number: at + 1 })) return;
    },
  };
}

/** `[{"id": "A", "risk": 0.1}, …]`, or with `ids`, `{"A": {"risk": 0.1}, …}`. */
function recordTable(name: string, records: readonly Value[], ids?: readonly string[]): Table {
  const fields = new Set<string>();
  records.forEach((record, at) => {
    const keys = isText(record) ? undefined : record.keys;
    if (!keys)
      throw new InputError(
        `${name}, item ${at + 1}: it is not an object, as the others are. Write it like them.`,
      );
    const twice =
      keys.length <= MAX_FIELDS ? keys.find((key, index) => keys.indexOf(key) !== index) : undefined;
    if (twice !== undefined)
      throw new InputError(`${name}, item ${at + 1}: it has ${quoted(twice)} twice. Delete one.`);
    for (const key of keys) fields.add(key);
    if (fields.size > MAX_FIELDS) {
      throw new InputError(
        `${name}: it has more than ${MAX_FIELDS} fields. Write each sample as {"id": "A", "risk": 0.05}.`,
      );
    }
  });
  const header = [...fields];
  return itemTable(name, ids ? ["id", ...header] : header, records.length, (at) => {
    const { keys, values } = records[at] as Container;
    const cells = header.map((field) => cell(values[keys!.indexOf(field)]));
    return ids ? [cell(ids[at]), ...cells] : cells;
  });
}

function arrayTable(name: string, items: readonly Value[]): Table {
  if (items.every(isText)) return listTable(name, items);
  if (!items.every(isFlatArray)) return recordTable(name, items);
  return {
    name,
    rowWord: "item",
    each: (visit) =>
      void items.every(
        ({ values }, at) => !values.some(Boolean) || visit({ cells: values.map(cell), number: at + 1 }),
      ),
  };
}

/** `{"id": ["A", …], "risk": [0.1, …]}`. */
function columnTable(name: string, columns: readonly (readonly [string, Container])[]): Table {
  const [first, { values }] = columns[0]!;
  const uneven = columns.find(([, column]) => column.values.length !== values.length);
  if (uneven) {
    throw new InputError(
      `${name}: ${quoted(first)} has ${values.length} items, but ${quoted(uneven[0])} has ` +
        `${uneven[1].values.length}. Give each list one item for each sample.`,
    );
  }
  const header = columns.map(([key]) => key);
  return itemTable(name, header, values.length, (at) => columns.map(([, column]) => cell(column.values[at])));
}

/** Whether objects are columns with the same row names: `{"id": {"0": "A"}, "risk": {"0": 0.1}}`. */
function sameKeys(columns: readonly (readonly [string, Container])[]): boolean {
  const keys = columns[0]![1].keys!;
  return columns.every(([, column]) => column.keys!.every((key, at) => key === keys[at]));
}

/** Adds to `passedOver` the keys of the fields that the table leaves out. */
function tableOf(value: Container, name: string, choice: ColumnChoice, passedOver: string[]): Table {
  const { keys, values } = value;
  if (!keys) return arrayTable(name, values);
  const namesRisk = (key: string): boolean => riskRank(key) > 0 || isNamed(key, choice.column ?? "\0");
  if (values.every(isText)) {
    const isRecord = keys.some(namesRisk) && keys.some((key) => idRank(key) > 1);
    if (isRecord && !values.every((text) => isRisk(readNumber(text)))) return recordTable(name, [value]);
    return itemTable(name, ["id", "risk"], keys.length, (at) => [cell(keys[at]), cell(values[at])]);
  }
  const fields = keys.flatMap((key, at) =>
    isText(values[at]!) ? [] : [[key, values[at] as Container] as const],
  );
  const keep = (kept: typeof fields): void => {
    const keptKeys = new Set(kept.map(([key]) => key));
    for (const key of keys) if (!keptKeys.has(key)) passedOver.push(key);
  };
  const arrays = fields.filter(([, field]) => !field.keys);
  const lists = arrays.filter(([, field]) => !isFlatArray(field));
  if (lists.length > 1) {
    const which = listed(lists.map(([key]) => quoted(key)));
    throw new InputError(`${name}: ${which} could each hold the samples. Keep one list in the file.`);
  }
  if (lists.length === 1 && !arrays.some(([key, field]) => isFlatArray(field) && namesRisk(key))) {
    keep(lists);
    return arrayTable(name, lists[0]![1].values);
  }
  const flat = arrays.filter(([, field]) => isFlatArray(field));
  if (flat.length > 0) keep(flat);
  if (flat.length === 1 && !namesRisk(flat[0]![0]) && fields.length === 1)
    return arrayTable(name, flat[0]![1].values);
  if (flat.length > 0) return columnTable(name, flat);
  if (fields.length > 1 && fields.some(([key]) => namesRisk(key)) && sameKeys(fields)) {
    keep(fields);
    return columnTable(name, fields);
  }
  const only = fields.length === 1 ? fields[0]![1] : undefined;
  const isUnit = only?.values.every(isText) && only.keys!.some(namesRisk);
  if (!only || isUnit) return recordTable(name, values, keys);
  keep(fields);
  return tableOf(only, name, choice, passedOver);
}

/** Whether a text starts as JSON does, and not as a title such as `[Samples]` or an id such as `{A1}`. */
export function looksLikeJson(text: string): boolean {
  return /^\s*(\{\s*["'}/]|\[\s*([[{"'\]/]|-?[\d.]+(e-?\d+)?%?\s*(,|\]\s*$)))/i.test(
    text.slice(0, 1000).replace(/^(\s*(\/\/.*\n|\/\*[^*]*\*\/))+/, ""),
  );
}

/** JSON as a table: a list of risks, of records or of rows; an object of columns; or a map from ids to risks. */
export function jsonTable(text: string, name: string, choice: ColumnChoice): Table {
  const passedOver: string[] = [];
  const table = tableOf(parseJson(text, name) as Container, name, choice, passedOver);
  if (passedOver.length === 0) return table;
  return { ...table, notes: [`Other fields are passed over: ${listed(passedOver.map(quoted))}.`] };
}

// A plate drawn as a grid, with a sample's id in each well, as a list of samples.
import { InputError } from "@gpta/core";
import { cellOf, filledCount, placeOf, type Row, sampleOf, type Table } from "../tables/table.js";
import { listed } from "../text.js";
import { isRisk, looksLikeId, readNumber } from "./risk.js";

const isLetter = (cell: string): boolean => /^[A-P]$/i.test(cell);
const isNumber = (cell: string): boolean => /^(0?[1-9]|1\d|2[0-4])$/.test(cell);
const rank = (cell: string): number => (isLetter(cell) ? Number.parseInt(cell, 36) - 9 : Number(cell));

/** The top edge of a plate. Its numbers, or its letters if the plate is turned, begin right of the corner. */
interface Edge {
  readonly row: Row;
  readonly corner: number;
  readonly isSide: (cell: string) => boolean;
}

function edgeAt(rows: readonly Row[], at: number): Edge | undefined {
  const [row, next] = [rows[at]!, rows[at + 1]];
  const corner = next?.cells.findIndex((cell) => isLetter(cell) || isNumber(cell)) ?? -1;
  if (!next || corner < 0) return undefined;
  const [isTop, isSide] = isLetter(next.cells[corner]!) ? [isNumber, isLetter] : [isLetter, isNumber];
  const top = row.cells.slice(corner + 1, row.cells.findLastIndex(Boolean) + 1);
  const countsUp = top.every((cell, step) => isTop(cell) && rank(cell) === rank(top[0]!) + step);
  const isEdge = countsUp && !isSide(cellOf(row, corner)) && (top.length > 1 || top[0] === "1");
  return isEdge ? { row, corner, isSide } : undefined;
}

/** The wells of each plate, column by column, or undefined if the table is no plate map. */
export function plateMapAsList(table: Table): Table | undefined {
  const head = sampleOf(table, 40);
  const givesRisk = (cell: string): boolean => isRisk(readNumber(cell)) && !looksLikeId(cell);
  const first = head.findIndex((_, at) => edgeAt(head, at));
  if (first < 0 || head[first + 1]!.cells.some(givesRisk)) return undefined;

  const rows = sampleOf(table, Infinity);
  const plates: { name: string; edge: Edge; rows: Row[] }[] = [];
  const titles: Row[] = [];
  for (const [at, row] of rows.entries()) {
    const [edge, plate] = [edgeAt(rows, at), plates.at(-1)];
    if (plate?.edge.isSide(cellOf(row, plate.edge.corner))) plate.rows.push(row);
    else if (edge) {
      const title = titles.at(-1) === rows[at - 1] ? (titles.at(-1)?.cells ?? []) : [];
      const name = [row.cells[edge.corner], title.join(" ").trim()].find((text) => /\d/.test(text ?? ""));
      plates.push({ name: name ?? String(plates.length + 1), edge, rows: [] });
    } else if (
      filledCount(row) <= 2 &&
      (!plate || cellOf(row, plate.edge.corner) !== "" || edgeAt(rows, at + 1))
    )
      titles.push(row);
    else throw outsidePlate(table, row);
  }

  const list: Row[] = [{ cells: ["id", "well", "plate"], number: 0 }];
  for (const { name, edge, rows } of plates) {
    const stray = rows.find(({ cells }) =>
      cells.some((cell, at) => cell && at > edge.corner && !edge.row.cells[at]),
    );
    if (stray) throw outsidePlate(table, stray);
    for (let column = edge.corner + 1; edge.row.cells[column]; column++) {
      for (const row of rows.filter((each) => !/^[-–—]?$/.test(cellOf(each, column)))) {
        const sides = [cellOf(row, edge.corner), cellOf(edge.row, column)];
        const well = sides.find(isLetter)!.toUpperCase() + Number(sides.find(isNumber));
        const isNamed = plates.length > 1 || name !== "1";
        list.push({ cells: [cellOf(row, column), well, isNamed ? name : ""], number: row.number });
      }
    }
  }
  const passed = listed(titles.map(({ number }) => String(number)));
  return {
    name: table.name,
    rowWord: "row",
    headed: true,
    notes: [
      "The file is a plate map, and is read column by column.",
      ...(passed ? [`Rows outside the plate are passed over: ${passed}.`] : []),
    ],
    each: (visit) => void list.every(visit),
  };
}

function outsidePlate(table: Table, row: Row): InputError {
  return new InputError(
    `${placeOf(table, row.number)}: the file is a plate map, but this row has cells in no well. Give them a letter and a number, or delete them.`,
  );
}

import type { Plan, Run } from "@gpta/core";
import type { Units } from "../samples/units.js";
import { csvCell, guard, VERSION_HEADER, WORKSHEET_VERSION } from "../tables/guard.js";
import { idRank, riskRank, words } from "../tables/header-words.js";

export const WORKSHEET_HEADER: readonly string[] = ["id", "risk", "order", "pool", "state", VERSION_HEADER];
const PIECE_LENGTH: number = 1 << 16;

function riskCell(risk: string, decimalComma: boolean): string {
  // A spreadsheet would make a date of 1/20.
  if (risk.includes("/")) return guard(risk);
  return decimalComma ? risk.replace(".", ",") : risk;
}

function ownCell(text: string): string {
  return text === "" ? "" : csvCell(guard(text));
}

/** A program that finds our columns by their headers must not find one of the lab's. */
function ownHeader(name: string): string {
  const clashes =
    WORKSHEET_HEADER.map(words).includes(words(name)) || idRank(name) === 3 || riskRank(name) === 2;
  return ownCell(clashes ? `${name} (lab)` : name);
}

/**
 * The CSV text of a plan, in pieces, since a long list's would not fit one string: each unit with its risk, its place
 * in the plan's order, the pool that it goes into now, and its state, then the lab's own columns if the units have
 * them. `readUnits` reads it back as the same units.
 */
export function* worksheetPieces(units: Units, plan: Plan, run: Run): Generator<string, void> {
  const { ids, risks, semicolons, columns = [] } = units;
  const places = new Uint32Array(ids.length);
  const pools = new Uint32Array(ids.length);
  for (let place = 0; place < ids.length; place++) places[plan.order[place]!] = place + 1;
  run.batch().forEach((pool, at) => {
    for (const unit of pool) pools[unit] = run.testsDone + at + 1;
  });
  const mark = semicolons ? ";" : ",";
  // The byte-order mark tells Excel that the text is UTF-8.
  let piece = `\ufeff${[...WORKSHEET_HEADER, ...columns.map(({ name }) => ownHeader(name))].join(mark)}\r\n`;
  for (let unit = 0; unit < ids.length; unit++) {
    const state = run.state(unit) ?? (pools[unit] ? "test now" : "waiting");
    const [id, risk] = [csvCell(guard(ids[unit]!)), riskCell(risks[unit]!, semicolons)];
    piece += [id, risk, places[unit], pools[unit] || "", state, WORKSHEET_VERSION].join(mark);
    for (const { cells } of columns) piece += mark + ownCell(cells[unit]!);
    piece += "\r\n";
    if (piece.length >= PIECE_LENGTH) {
      yield piece;
      piece = "";
    }
  }
  yield piece;
}

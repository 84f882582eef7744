import { isAscii } from "node:buffer";
import { totalmem } from "node:os";
import { getHeapStatistics } from "node:v8";
import { limits } from "@gpta/core";
import { withCommas } from "@gpta/support";
import { UsageError } from "../exit.js";

/** The heap that a unit takes, from its row to its pool, in the costliest procedure and with room to collect. */
const BYTES_PER_UNIT: number = 240;
/** How much larger than its file a workbook is when unpacked, and the bytes that one of its rows takes packed. */
const WORKBOOK: { swell: number; row: number } = { swell: 10, row: 15 };
/** The heap that a cell of the lab's own columns takes, where these are kept. */
const BYTES_PER_CELL: number = 40;
/** A large file with fewer lines than this holds many risks on each. */
const FEW_LINES: number = 1000;

function count(bytes: Buffer, character: string): number {
  const byte = character.charCodeAt(0);
  let found = 0;
  for (let at = bytes.indexOf(byte); at >= 0 && found <= 2 * limits.units; at = bytes.indexOf(byte, at + 1))
    found++;
  return found;
}

/** The columns beside the id and the risk, as the first lines suggest. */
function ownColumnCount(bytes: Buffer): number {
  const head = bytes.subarray(0, 1 << 16);
  const separators = Math.max(...[",", ";", "\t", "|"].map((separator) => count(head, separator)));
  const lines = count(head, "\n") || count(head, "\r");
  return lines === 0 ? 0 : Math.max(0, Math.round(separators / lines) - 1);
}

/** Refuses, before reading it, a file of too many rows, or one that would end Node for want of memory. */
export function checkMemory(
  source: Uint8Array,
  name: string,
  available: number = availableBytes(),
  keepColumns: boolean = false,
): void {
  const bytes = Buffer.from(source.buffer, source.byteOffset, source.length);
  const packed = bytes.toString("latin1", 0, 4) === "PK\x03\x04";
  const lines = packed ? bytes.length / WORKBOOK.row : count(bytes, "\n") || count(bytes, "\r");
  if (!packed && lines > limits.units + 1) {
    throw new UsageError(
      `${name}: it has more than ${withCommas(limits.units)} rows below its header, the limit. Split the file.`,
    );
  }
  // A list on one line holds at most one risk in five bytes.
  const units = Math.min(lines < FEW_LINES ? bytes.length / 5 : lines, limits.units);
  const ownCells = keepColumns && !packed ? units * ownColumnCount(bytes) : 0;
  // The text may be copied once, and takes two bytes a character unless it is ASCII.
  const needed =
    units * BYTES_PER_UNIT +
    ownCells * BYTES_PER_CELL +
    bytes.length * (packed ? WORKBOOK.swell : isAscii(bytes) ? 2 : 4);
  if (needed <= available) return;
  const megabytes = Math.ceil(needed / 5e8) * 500;
  throw new UsageError(
    `${name}: it may need ${withCommas(megabytes)} MB of memory, and Node has ${withCommas(Math.round(available / 1e6))} MB here. ` +
      `Split the file, or, if the computer has that much, set NODE_OPTIONS=--max-old-space-size=${megabytes}.`,
  );
}

function availableBytes(): number {
  return Math.min(getHeapStatistics().heap_size_limit, process.constrainedMemory() || totalmem(), totalmem());
}

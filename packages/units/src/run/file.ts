import { InputError } from "@gpta/core";
import { visible } from "@gpta/support";
import { ensureString } from "ensure-string";
import { type LabRun, RUN_FORMAT, RUN_VERSION } from "./model.js";

/** The most bytes that a run file may have. */
export const MAX_RUN_BYTES: number = 200_000_000;

/** The text of a run file: JSON, with a line for each sample, group, test and event. */
export function runFileText(run: LabRun): string {
  const field = ([key, value]: [string, unknown]): string => {
    const isList = Array.isArray(value) && typeof value[0] === "object";
    const text = isList
      ? `[\n    ${value.map((item) => JSON.stringify(item)).join(",\n    ")}\n  ]`
      : JSON.stringify(value);
    return `  "${key}": ${text}`;
  };
  return `{\n${Object.entries(run).map(field).join(",\n")}\n}\n`;
}

/** Whether a file starts as a run file does. It may still be damaged. */
export function looksLikeRunFile(source: Uint8Array | string): boolean {
  const head = source.slice(0, 200);
  const text = typeof head === "string" ? head : String.fromCharCode(...head.filter(Boolean));
  return new RegExp(`"format":\\s*"${RUN_FORMAT}"`).test(text);
}

/** Parsing tens of millions of empty lists would take gigabytes. The largest run has far fewer than this. */
const MOST_CONTAINERS: number = 4_000_000;

function hasTooManyContainers(text: string): boolean {
  const opening = /[[{]/g;
  let count = 0;
  while (count <= MOST_CONTAINERS && opening.test(text)) count++;
  return count > MOST_CONTAINERS;
}

function parsed(text: string, name: string): { format?: unknown; version?: unknown } {
  if (hasTooManyContainers(text)) throw new InputError(`${name}: it holds more than any run can.`);
  try {
    return JSON.parse(text) ?? {};
  } catch {
    throw new InputError(`${name}: the run file is damaged or cut short. Go back to a copy of it.`);
  }
}

/** Reads a run file, or throws an `InputError` that says what is wrong with it. Messages call it `name`. */
export async function readRunFile(source: Uint8Array | string, name: string = "The run"): Promise<LabRun> {
  const label = visible(name);
  if (source.length > MAX_RUN_BYTES)
    throw new InputError(`${label}: it is larger than the limit of ${MAX_RUN_BYTES / 1e6} MB.`);
  const text = ensureString(source).replace(/^\ufeff/, "");
  const value = text.includes(`"${RUN_FORMAT}"`) ? parsed(text, label) : {};
  if (value.format !== RUN_FORMAT)
    throw new InputError(`${label}: it is not a run file. Starting a run makes one.`);
  if (typeof value.version === "number" && value.version > RUN_VERSION) {
    throw new InputError(`${label}: this run file has version ${value.version}. Open it with a newer gpta.`);
  }
  return (await import("./checks.js")).checkedRun(value, label);
}

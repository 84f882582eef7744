// The file of `--out`.
import { resolve } from "node:path";
import { type LabRun, lossToRunSheet, runSheet } from "@gpta/units";
import { UsageError } from "../exit.js";
import { checkOutput, isSameFile, type Output, writeOutput } from "../writing/output.js";

export interface SheetFlags {
  readonly out?: string;
  readonly soFar?: boolean;
  readonly force?: boolean;
}

function sheetOutput(path: string, { force }: SheetFlags, inputs: readonly string[], run?: LabRun): Output {
  return { path, kind: { reasonToKeep: (bytes) => lossToRunSheet(bytes, run) }, inputs, force };
}

/**
 * Finds what is wrong with `--out` before the run file, which is the first of `inputs`, is changed.
 * Given the run as it is going to be, it also finds what an earlier sheet holds and the run does not.
 */
export async function checkSheet(flags: SheetFlags, inputs: readonly string[], run?: LabRun): Promise<void> {
  const { out, soFar } = flags;
  if (out === undefined) {
    if (soFar) throw new UsageError("--so-far chooses what --out writes. Add --out and a file's name.");
    return;
  }
  if (!/\.(csv|xlsx)$/i.test(out))
    throw new UsageError(`--out "${out}": end the sheet's name in .csv or .xlsx.`);
  if (resolve(inputs[0]!) === resolve(out) || (await isSameFile(inputs[0]!, out))) {
    throw new UsageError(`${out}: it is the run file, and would be overwritten. Choose another name.`);
  }
  await checkOutput(sheetOutput(out, flags, inputs, run));
}

export async function writeSheet(
  run: LabRun,
  out: string,
  flags: SheetFlags,
  inputs: readonly string[],
): Promise<void> {
  const sheet = await runSheet(run, {
    format: /\.xlsx$/i.test(out) ? "xlsx" : "csv",
    kind: flags.soFar ? "record" : undefined,
  });
  await writeOutput(sheetOutput(out, flags, inputs, run), sheet);
}

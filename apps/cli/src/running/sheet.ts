// The file of `--out`.
import { access, constants, stat } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { InputError } from "@gpta/core";
import {
  isFilledWorksheet,
  type LabRun,
  looksLikeRunFile,
  MAX_BYTES,
  readResults,
  recordResults,
  runSheet,
} from "@gpta/units";
import { UsageError } from "../exit.js";
import { fileError } from "../file-error.js";
import { readInput } from "../files.js";
import { writeOutput } from "../writing/file.js";

export interface SheetFlags {
  readonly out?: string;
  readonly soFar?: boolean;
}

/** Finds what is wrong with `--out` before the run is changed. */
export async function checkSheet({ out, soFar }: SheetFlags, inputs: readonly string[]): Promise<void> {
  if (out === undefined) {
    if (soFar) throw new UsageError("--so-far chooses what --out writes. Add --out and a file's name.");
    return;
  }
  if (!/\.(csv|xlsx)$/i.test(out))
    throw new UsageError(`--out "${out}": end the sheet's name in .csv or .xlsx.`);
  if (inputs.some((input) => resolve(input) === resolve(out))) {
    throw new UsageError(`${out}: it is an input, and would be overwritten. Choose another name.`);
  }
  await access(dirname(out), constants.W_OK).catch((error: unknown) => {
    throw fileError("write", out, error);
  });
}

function unlessRefused<T>(answer: Promise<T>): Promise<T | undefined> {
  return answer.catch((error: unknown) => {
    if (error instanceof InputError) return undefined;
    throw error;
  });
}

/** Whether the file is a run, or holds results that this run has not recorded. */
async function holdsWork(path: string, run: LabRun): Promise<boolean> {
  if (!(await stat(path).catch(() => undefined))?.isFile()) return false;
  const bytes = await readInput(path, MAX_BYTES);
  if (looksLikeRunFile(bytes)) return true;
  const isNew = async (): Promise<boolean> =>
    recordResults(run, (await readResults(bytes, run)).entries).run !== run;
  // A worksheet that is refused for one typo still holds the rest of its round.
  return (await unlessRefused(isNew())) ?? (await unlessRefused(isFilledWorksheet(bytes, run))) ?? false;
}

export async function writeSheet(
  run: LabRun,
  out: string,
  { soFar }: SheetFlags,
  inputs: readonly string[],
): Promise<void> {
  if (await holdsWork(out, run)) {
    throw new UsageError(
      `${out}: it holds results that are not recorded here, and they would be lost. Record them, or choose another name.`,
    );
  }
  const sheet = await runSheet(run, {
    format: /\.xlsx$/i.test(out) ? "xlsx" : "csv",
    kind: soFar ? "record" : undefined,
  });
  await writeOutput(out, sheet, inputs);
}

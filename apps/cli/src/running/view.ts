// What every subcommand of `run` ends with: the sheet, and where the run stands.
import { type LabRun, type RunStatus, runStatus } from "@gpta/units";
import { UsageError } from "../exit.js";
import { paragraph } from "../format.js";
import { print, printJson, warn } from "../output.js";
import { type SheetFlags, writeSheet } from "./sheet.js";
import { nextStep, statusParts, type TextOptions } from "./text.js";

export interface ViewOptions extends SheetFlags, TextOptions {
  readonly json?: boolean;
}

export interface Shown {
  readonly path: string;
  readonly run: LabRun;
  /** What the command read and did. With `--json` they go to standard error, so that all subcommands print the same. */
  readonly notes: readonly string[];
  /** Lines that stand first in the text, in place of the notes. */
  readonly head?: readonly string[];
  /** The files that were read, beside the run. */
  readonly inputs?: readonly string[];
}

function document(
  { label, options, forecast }: LabRun,
  { done, pending, samples, tests, warnings }: RunStatus,
): object {
  return {
    label: label ?? null,
    procedure: options.procedure,
    ...forecast,
    done,
    pending: pending.map(({ round: _round, result: _result, ...test }) => test),
    samples: Object.fromEntries(samples),
    tests,
    warnings,
  };
}

export async function view(
  { path, run, notes, head, inputs = [] }: Shown,
  options: ViewOptions,
): Promise<void> {
  const { out } = options;
  if (out !== undefined) {
    await writeSheet(run, out, options, [path, ...inputs]).catch((error: unknown) => {
      throw error instanceof UsageError
        ? new UsageError(
            `${error.message}\nThe run in ${path} is up to date. Only the sheet is missing, which gpta run show --out writes.`,
          )
        : error;
    });
  }
  const status = runStatus(run);
  if (options.json) {
    for (const sentence of [...notes, ...status.warnings]) warn(sentence);
    return printJson(document(run, status));
  }
  const written =
    out === undefined
      ? []
      : [`Wrote the ${status.done || options.soFar ? "record" : "worksheet"} to ${out}.`];
  const parts = [
    head ?? notes.flatMap((note) => paragraph(note)),
    ...statusParts(status, options),
    [...written, ...nextStep(status, path)],
  ];
  print(parts.filter((part) => part.length > 0).flatMap((part, at) => (at > 0 ? ["", ...part] : part)));
}

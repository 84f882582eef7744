// The planner's first step: it reads the samples and the options, and compares the procedures.
import {
  compareProcedures,
  type Figures,
  figuresOf,
  InputError,
  type ProcedureName,
  procedures,
} from "@gpta/core";
import {
  looksLikeRunFile,
  NeedsOptionError,
  type ReadOptions,
  readRiskList,
  readUnits,
  type StartOptions,
  type Units,
} from "@gpta/units";
import { LABELS, type Options, type Source, type TextKey } from "../session.js";
import { explained } from "./remedies.js";

/** One procedure in the comparison. */
export interface Offer extends Figures {
  readonly procedure: ProcedureName;
  readonly description: string;
}

export interface Offers {
  readonly n: number;
  readonly notes: readonly string[];
  readonly offers: readonly Offer[];
  readonly leftOut: readonly { readonly procedure: ProcedureName; readonly reason: string }[];
  readonly entropyBound: number;
  readonly inRange: boolean;
}

/** Input that is refused as it stands, but that a field of the page may settle. */
export interface Doubt {
  readonly doubt: string;
}

export function given(field: string): string | undefined {
  return field.trim() || undefined;
}

/** Names with commas between them. */
export function names(field: string): string[] | undefined {
  return given(field)
    ?.split(",")
    .flatMap((name) => name.trim() || []);
}

function wholeNumber(options: Options, key: TextKey<Options>, least: number = 1): number | undefined {
  const text = given(options[key]);
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
  throw new InputError(`${LABELS[key]} is “${text}”. Give a whole number from ${least}, or leave it empty.`);
}

/** A rate is written as a risk is, but may be 1. */
function rate(options: Options, key: TextKey<Options>): string | undefined {
  const text = given(options[key])?.replace(",", ".");
  if (text === undefined) return undefined;
  if (/^(1(\.0*)?|100(\.0*)? ?%)$/.test(text)) return "1";
  try {
    const [only, another] = readRiskList(text).risks;
    if (another === undefined) return only;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  throw new InputError(`${LABELS[key]} is “${options[key]}”. Write it like 0.95 or 95%, or leave it empty.`);
}

export function planOptions(options: Options): Omit<StartOptions, "procedure"> {
  return {
    keepOrder: options.keepOrder || undefined,
    maxPool: wholeNumber(options, "maxPool"),
    rounds: wholeNumber(options, "rounds"),
    poolSize: wholeNumber(options, "poolSize"),
    sensitivity: rate(options, "sensitivity"),
    specificity: rate(options, "specificity"),
    poolSensitivity: rate(options, "poolSensitivity"),
    prevalence: given(options.prevalence),
    chanceOfGood: options.chanceOfGood || undefined,
    poolColumn: given(options.poolColumn),
    label: given(options.label),
    plate: wholeNumber(options, "plate") as StartOptions["plate"],
    controlWells: wholeNumber(options, "controlWells", 0),
  };
}

export function readSamples(
  { name, content }: Source,
  options: Options,
  keepColumns: ReadOptions["keepColumns"],
): Promise<Units> {
  return readUnits(content, {
    name,
    column: given(options.column),
    idColumn: given(options.idColumn),
    sheet: given(options.sheet),
    prevalence: given(options.prevalence),
    chanceOfGood: options.chanceOfGood,
    allRows: options.allRows,
    poolColumn: given(options.poolColumn),
    keepColumns: names(options.keepColumns) ?? keepColumns,
  });
}

export function isRunFile(head: Uint8Array): boolean {
  return looksLikeRunFile(head);
}

function offersFor(units: Units, options: Options): Offers {
  const { plans, leftOut, entropyBound, inRange } = compareProcedures(units.p, {
    ...planOptions(options),
    pools: units.pools,
  });
  return {
    n: units.ids.length,
    notes: units.notes,
    offers: plans.map((plan) => ({
      ...figuresOf(plan),
      procedure: plan.procedure,
      description: procedures.find(({ name }) => name === plan.procedure)!.description,
    })),
    leftOut: leftOut.map(({ procedure, reason, refusal }) => ({
      procedure,
      reason: refusal.kind === "needs-cap" ? `${reason} Fill in “${LABELS.maxPool}”.` : reason,
    })),
    entropyBound,
    inRange,
  };
}

/** It throws only if the samples themselves must be mended. */
export async function compare(source: Source, options: Options): Promise<Offers | Doubt> {
  let units: Units | undefined;
  try {
    units = await readSamples(source, options, false);
    return offersFor(units, options);
  } catch (error) {
    const isDoubt = error instanceof NeedsOptionError || (units !== undefined && error instanceof InputError);
    if (isDoubt) return { doubt: explained(error, LABELS) };
    throw error;
  }
}

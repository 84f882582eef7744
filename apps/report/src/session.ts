// What the planner keeps in the browser. fixtures/planner-v1.json and planner-v2.json are examples.
import type { ProcedureName } from "@gpta/core";

/** A file, or text that was typed or pasted. */
export interface Source {
  /** What messages call it. */
  readonly name: string;
  readonly content: string | Uint8Array;
}

/** The options that say how one file of samples is read. */
export const NO_COLUMNS = {
  column: "",
  idColumn: "",
  poolColumn: "",
  keepColumns: "",
  sheet: "",
  chanceOfGood: false,
  allRows: false,
};

/** The planner's options as the user gave them. An empty field is an option that is not set. */
export const NO_OPTIONS = {
  maxPool: "",
  rounds: "",
  sensitivity: "",
  poolSensitivity: "",
  specificity: "",
  prevalence: "",
  poolSize: "",
  label: "",
  plate: "",
  controlWells: "",
  keepOrder: false,
  ...NO_COLUMNS,
};
export type Options = Readonly<typeof NO_OPTIONS>;

/** Likewise, for a file of results. */
export const NO_RESULT_OPTIONS = {
  ctCutoff: "",
  target: "",
  control: "",
  plate: "",
  column: "",
  idColumn: "",
  sheet: "",
  ignoreColumns: "",
  sameRun: false,
  skipUnknown: false,
  correct: false,
};
export type ResultFileOptions = Readonly<typeof NO_RESULT_OPTIONS>;

/** The options that are typed, and not ticked. */
export type TextKey<T> = { [Key in keyof T]: T[Key] extends string ? Key : never }[keyof T];

export interface Session {
  readonly version: 2;
  /** Goes up with each save, so that one tab can tell that another has saved. */
  readonly revision: number;
  /** The text of a run file. */
  readonly run: string | null;
}

/** Version 1 of the stored run: the samples as they were given, and the results in the order of the tests. */
export interface FirstSession {
  readonly version: 1;
  readonly revision: number;
  readonly input: Source & Pick<Options, "column" | "idColumn" | "sheet" | "maxPool" | "keepOrder">;
  readonly run: {
    readonly procedure: ProcedureName;
    readonly results: readonly { readonly pool: readonly string[]; readonly positive: boolean }[];
  } | null;
}

/** What the page calls each option. Messages name them in the same words. */
export const LABELS: Readonly<Record<keyof Options, string>> = {
  maxPool: "Largest pool",
  rounds: "Most rounds",
  sensitivity: "Sensitivity",
  poolSensitivity: "Sensitivity on a pool",
  specificity: "Specificity",
  label: "Label of the run",
  plate: "Wells of a plate",
  controlWells: "Wells for controls",
  poolColumn: "Pool column",
  keepColumns: "Columns to keep",
  prevalence: "Prevalence",
  poolSize: "Fixed pool size",
  column: "Risk column",
  idColumn: "Id column",
  sheet: "Sheet",
  allRows: "Every row is a sample",
  keepOrder: "Keep the given order",
  chanceOfGood: "The numbers are chances of being good",
};

export const RESULT_LABELS: Readonly<Record<keyof ResultFileOptions, string>> = {
  ctCutoff: "Ct cut-off",
  target: "Target",
  control: "Internal control",
  plate: "Plate of the file",
  ignoreColumns: "Columns to ignore",
  sameRun: "The file is of this run",
  column: "Result column",
  idColumn: "Id column",
  sheet: "Sheet",
  skipUnknown: "Pass over unknown ids",
  correct: "Replace earlier results",
};

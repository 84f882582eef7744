// What the planner keeps in the browser. fixtures/planner-v1.json is an example.
import type { ProcedureName } from "@gpta/core";

/** The samples and the options, as the user gave them. An empty field is an option that is not set. */
export interface Input {
  /** What messages call the samples. */
  readonly name: string;
  /** Typed text, or a file's bytes. */
  readonly content: string | Uint8Array;
  readonly column: string;
  readonly idColumn: string;
  readonly sheet: string;
  readonly maxPool: string;
  readonly keepOrder: boolean;
}

export interface Result {
  /** The ids that were tested. They are kept so that a result can never be applied to another pool. */
  readonly pool: readonly string[];
  readonly positive: boolean;
}

export interface RunSoFar {
  readonly procedure: ProcedureName;
  readonly results: readonly Result[];
}

export interface Session {
  readonly version: 1;
  /** Goes up with each save, so that one tab can tell that another has saved. */
  readonly revision: number;
  readonly input: Input;
  readonly run: RunSoFar | null;
}

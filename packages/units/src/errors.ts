import { InputError } from "@gpta/core";
import { withCommas } from "@gpta/support";
import { placeOf, type Table } from "./tables/table.js";

/** An option that would settle a doubt. The command names it by a flag, and the page by a field. */
export interface Remedy {
  /** The start of a sentence, such as "To choose one". */
  readonly purpose: string;
  readonly option:
    | "column"
    | "idColumn"
    | "sheet"
    | "prevalence"
    | "chanceOfGood"
    | "correct"
    | "skipUnknown"
    | "sameRun"
    | "ctCutoff"
    | "target"
    | "control"
    | "plate"
    | "ignoreColumns"
    | "keepColumns"
    | "allRows"
    | "poolColumn"
    | "sizeColumn"
    | "countColumn"
    | "by";
  /** What to set the option to, if that is known. */
  readonly value?: string;
}

/** Input that is refused as it stands, but that an option may settle. Its name is `InputError`. */
export class NeedsOptionError extends InputError {
  readonly remedies: readonly Remedy[];

  constructor(message: string, ...remedies: Remedy[]) {
    super(message);
    this.remedies = remedies;
  }
}

/** What is wrong in one place. */
export interface Fault {
  readonly cause: string;
  readonly remedy?: Remedy;
}

const MOST_NAMED: number = 5;
const MOST_COUNTED: number = 1000;

/** Gathers the faults of one input, so that they can all be mended at once. */
export class Faults {
  readonly #lines: string[] = [];
  readonly #remedies: Map<Remedy["option"], Remedy> = new Map();
  #count: number = 0;

  /** Returns false once there are so many that reading on is pointless. */
  add(place: string, { cause, remedy }: Fault): boolean {
    if (this.#count++ < MOST_NAMED) this.#lines.push(`${place}: ${cause}`);
    if (remedy) this.#remedies.set(remedy.option, remedy);
    return this.#count <= MOST_COUNTED;
  }

  addRow(table: Table, row: number, fault: Fault): boolean {
    return this.add(placeOf(table, row), fault);
  }

  /** Throws an `InputError` that names the first few faults and counts them all, if there are any. */
  throwIfAny(): void {
    if (this.#count === 0) return;
    const total =
      this.#count > MOST_COUNTED ? `more than ${withCommas(MOST_COUNTED)}` : withCommas(this.#count);
    const summary = this.#count > 1 ? [`There are ${total} faults in all.`] : [];
    const message = [...this.#lines, ...summary].join("\n");
    throw this.#remedies.size > 0
      ? new NeedsOptionError(message, ...this.#remedies.values())
      : new InputError(message);
  }
}

import { type LabRun, type Test, testIdIn } from "../run/model.js";
import { comparable, loosely } from "../samples/repeats.js";
import { isKeptAsItIs, unguard, unwrapped } from "../tables/guard.js";

/** Finds a run's tests and samples by what a cell calls them. */
export class RunIds {
  readonly #run: LabRun;
  readonly #exact: Map<string, string> = new Map();
  /** Null where two samples would be meant. */
  readonly #loose: Map<string, string | null> = new Map();

  constructor(run: LabRun) {
    this.#run = run;
    for (const { id } of run.samples) {
      this.#exact.set(comparable(id), id);
      this.#loose.set(loosely(id), this.#loose.has(loosely(id)) ? null : id);
    }
  }

  test(cell: string): Test | undefined {
    const { testPrefix, tests } = this.#run;
    const text = unguard(unwrapped(cell));
    const label = /^pool[ _-]?(.+)/i.exec(text)?.[1];
    const id = testIdIn(label !== undefined && this.sample(cell) === undefined ? label : text, testPrefix);
    return id === undefined ? undefined : tests[Number(id.slice(testPrefix.length)) - 1];
  }

  /** The sample whose id is written just so. */
  exactSample(cell: string): string | undefined {
    const find = (text: string): string | undefined => this.#exact.get(comparable(text));
    return find(cell) ?? find(unwrapped(cell)) ?? find(unguard(cell));
  }

  /** That sample, or else the only one whose id differs by leading zeros or by case. */
  sample(cell: string): string | undefined {
    return this.exactSample(cell) ?? this.#loose.get(loosely(unguard(unwrapped(cell)))) ?? undefined;
  }

  knows(cell: string): boolean {
    return this.test(cell) !== undefined || this.sample(cell) !== undefined;
  }
}

/** Whether a spreadsheet that opens a CSV file may rewrite the id of one of the test's samples. */
export function holdsFragileId({ samples }: Test): boolean {
  return samples.some((id) => !isKeptAsItIs(id) || /\P{ASCII}/u.test(id));
}

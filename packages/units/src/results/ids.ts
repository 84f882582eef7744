import { LABEL, type LabRun, type Test, testIdIn } from "../run/model.js";
import { comparable, loosely } from "../samples/repeats.js";
import { isKeptAsItIs, unguard, unwrapped } from "../tables/guard.js";
import { words } from "../tables/header-words.js";

/** A test's id, and the run's label if one stands before it. */
export interface TestName {
  readonly label: string | undefined;
  readonly id: string;
}

function textIn(cell: string): string {
  return unguard(unwrapped(cell)).replace(/[‐‑–−]/g, "-");
}

/** Finds a run's tests, samples and plates by what a cell calls them. */
export class RunIds {
  readonly #run: LabRun;
  readonly #exact: Map<string, string> = new Map();
  /** Null where two samples would be meant. */
  readonly #loose: Map<string, string | null> = new Map();
  /** By the lab's own name for a pool. Null where two would be meant. */
  readonly #pools: Map<string, Test | null> = new Map();
  /** By plate, and then by well. */
  readonly plates: Map<string, Map<string, Test>> = new Map();

  constructor(run: LabRun) {
    this.#run = run;
    for (const { id } of run.samples) {
      this.#exact.set(comparable(id), id);
      this.#loose.set(loosely(id), this.#loose.has(loosely(id)) ? null : id);
    }
    for (const test of run.tests) {
      const { pool, plate, well } = test;
      if (pool !== undefined) this.#pools.set(loosely(pool), this.#pools.has(loosely(pool)) ? null : test);
      if (plate && well) this.plates.set(plate, (this.plates.get(plate) ?? new Map()).set(well, test));
    }
  }

  /** What the cell says if it is spelled as a test is, of this run or another: T3, Pool T3 or MON-T3. */
  testName(cell: string): TestName | undefined {
    const { testPrefix } = this.#run;
    const text = textIn(cell);
    const bare = testIdIn(text, testPrefix);
    if (bare) return { label: undefined, id: bare };
    if (this.sample(cell) !== undefined) return undefined;
    const [, before, last = ""] = /^(.+)[ _-]([a-z]+[ _-]?\d+)$/i.exec(text) ?? [];
    const id = testIdIn(last, testPrefix);
    if (!id || !before) return undefined;
    const label = this.#isOurs(before) ? before : before.replace(/^pool([ _-]|$)/i, "");
    return label === "" ? { label: undefined, id } : LABEL.test(label) ? { label, id } : undefined;
  }

  #isOurs(label: string): boolean {
    return label.toLowerCase() === this.#run.label?.toLowerCase();
  }

  /** The label, if the cell names a test of another run. */
  otherLabel(cell: string): string | undefined {
    const label = this.testName(cell)?.label;
    return label !== undefined && !this.#isOurs(label) && !this.#ownPool(cell) ? label : undefined;
  }

  /** Whether the cell names a test with this run's label. */
  isLabelled(cell: string): boolean {
    const label = this.testName(cell)?.label;
    return label !== undefined && this.#isOurs(label);
  }

  /** The test whose full name stands in a longer one, as in "MON-T1 rerun" and "MON-T1_2". */
  testWithin(cell: string): Test | undefined {
    const { label, testPrefix, tests } = this.#run;
    if (label === undefined) return undefined;
    const spaced = (text: string): string => words(text.toLowerCase());
    const number = new RegExp(`(?:^| )${spaced(label)} ${spaced(testPrefix)} ?(\\d+)`).exec(
      spaced(cell),
    )?.[1];
    return tests[Number(number) - 1];
  }

  #ownPool(cell: string): Test | undefined {
    return this.#pools.get(loosely(textIn(cell))) ?? undefined;
  }

  #numbered(cell: string): Test | undefined {
    const { testPrefix, tests } = this.#run;
    const name = this.testName(cell);
    const isOurs = name && (name.label === undefined || this.#isOurs(name.label));
    return isOurs ? tests[Number(name.id.slice(testPrefix.length)) - 1] : undefined;
  }

  test(cell: string): Test | undefined {
    return this.#numbered(cell) ?? this.#ownPool(cell);
  }

  /** Whether the lab's name for a pool is also that of another test, or of a sample that is not the whole pool. */
  isAmbiguous(cell: string): boolean {
    const pool = this.#ownPool(cell);
    if (!pool) return false;
    const sample = this.sample(cell);
    return (
      (this.#numbered(cell) ?? pool) !== pool || (sample !== undefined && pool.samples.join() !== sample)
    );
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

  /** The plates whose full names, such as MON-P1, stand anywhere in a text. */
  platesIn(text: string): string[] {
    if (this.plates.size === 0) return [];
    const spaced = ` ${words(text.slice(-200).toLowerCase())} `;
    return [...this.plates.keys()].filter((plate) => spaced.includes(` ${words(plate.toLowerCase())} `));
  }

  /** The plate that a cell gives by its number alone, as "P2", "Plate 2" and "2" do. */
  numberedPlate(cell: string): string | undefined {
    const number = /^(?:p|plate)?[ _-]?0*(\d+)$/i.exec(textIn(cell))?.[1];
    return number && [...this.plates.keys()].find((plate) => plate.endsWith(`P${number}`));
  }
}

/** Whether a spreadsheet that opens a CSV file may rewrite the id of one of the test's samples. */
export function holdsFragileId({ samples }: Test): boolean {
  return samples.some((id) => !isKeptAsItIs(id) || /\P{ASCII}/u.test(id));
}

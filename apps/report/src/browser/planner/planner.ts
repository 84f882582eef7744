// The planner's state, and what each of its buttons does.
import type { ProcedureName } from "@gpta/core";
import { MOST_PLANNER_BYTES } from "../../limits.js";
import type { Input, RunSoFar } from "../../session.js";
import { messageOf } from "../../words.js";
import type { Offers, Progress } from "../../worker/planning.js";
import { Background, Stopped } from "../background.js";
import { recall, remember } from "./store.js";

export const NO_SAMPLES: Input = {
  name: "Your list",
  content: "",
  column: "",
  idColumn: "",
  sheet: "",
  maxPool: "",
  keepOrder: false,
};

export class Planner {
  input: Input = NO_SAMPLES;
  /** The comparison for the present input, once it is made. */
  offers: Offers | undefined;
  run: RunSoFar | null = null;
  progress: Progress | undefined;
  problem: string | undefined;
  /** What is being waited for. Buttons do nothing meanwhile, so that a result always goes to the pool on show. */
  working: string | undefined;
  saved: boolean = true;
  readonly #background: Background = new Background();
  /** The input that the worker has read. */
  #loaded: Input | undefined;
  #revision: number = 0;

  constructor(readonly changed: () => void) {}

  async #work(what: string, steps: () => Promise<void>): Promise<void> {
    if (this.working) return;
    this.working = what;
    this.problem = undefined;
    this.changed();
    try {
      await steps();
    } catch (error) {
      this.#loaded = this.#background.started ? this.#loaded : undefined;
      if (!(error instanceof Stopped)) this.problem = messageOf(error);
    }
    this.working = undefined;
    this.changed();
  }

  async #load(): Promise<void> {
    const { input } = this;
    if (this.#loaded === input) return;
    this.#loaded = undefined;
    await this.#background.run("load", input);
    this.#loaded = input;
  }

  async #recall(): Promise<void> {
    const session = await recall();
    if (!session) return;
    ({ run: this.run, revision: this.#revision } = session);
    this.offers = this.progress = undefined;
    if (!session.run) return;
    this.input = session.input;
    await this.#load();
    this.progress = await this.#background.run("progress", session.run);
  }

  async #save(input: Input, run: RunSoFar | null): Promise<void> {
    const outcome = await remember({ version: 1, revision: this.#revision + 1, input, run });
    if (outcome === "overtaken") {
      await this.#recall();
      throw new Error(
        "Another tab has changed the planner, so your last step was not taken. This is how it stands now.",
      );
    }
    this.saved = outcome === "saved";
    if (this.saved) this.#revision++;
  }

  async #compare(): Promise<void> {
    await this.#load();
    this.offers = await this.#background.run("compare");
  }

  /** Goes to this state of the run, if it can happen. It is stored before it is shown. */
  #advance(run: RunSoFar): Promise<void> {
    return this.#work("Working out the next pool…", async () => {
      await this.#load();
      const progress = await this.#background.run("progress", run);
      await this.#save(this.input, run);
      [this.run, this.progress] = [run, progress];
    });
  }

  resume(): Promise<void> {
    return this.#work("Looking for a stored run…", () => this.#recall());
  }

  /** A comparison is only ever shown beside the input that it was made from. */
  edit(changes: Partial<Input>): void {
    if (this.#background.busy) this.stop();
    this.input = { ...this.input, ...changes };
    this.offers = undefined;
    this.changed();
  }

  compare(): Promise<void> {
    return this.#work("Comparing the procedures…", () => this.#compare());
  }

  async open(files: readonly File[]): Promise<void> {
    // A file can be dropped while the buttons are off. It must not seem to have been read.
    if (this.working) {
      this.problem =
        "The new samples were not opened: the planner was busy. Wait or press Stop, then give them again.";
      return this.changed();
    }
    await this.#work("Reading and comparing…", async () => {
      const [file, another] = files;
      if (this.run) throw new Error("A run is under way. End it before you open other samples.");
      if (!file || another) throw new Error("Give one file, with all the samples in it.");
      if (file.size > MOST_PLANNER_BYTES) {
        throw new Error(
          `${file.name} is larger than the ${MOST_PLANNER_BYTES / 1e6} MB that this page takes. Use the command gpta plan.`,
        );
      }
      const content = new Uint8Array(await file.arrayBuffer());
      this.edit({ name: file.name, content, column: "", idColumn: "", sheet: "" });
      await this.#compare();
    });
  }

  stop(): void {
    this.#loaded = undefined;
    this.#background.stop();
  }

  start(procedure: ProcedureName): Promise<void> {
    return this.#advance({ procedure, results: [] });
  }

  async record(positive: boolean): Promise<void> {
    const pool = this.progress?.batch.first[0];
    if (this.run && pool)
      await this.#advance({ ...this.run, results: [...this.run.results, { pool, positive }] });
  }

  async undo(): Promise<void> {
    if (this.run?.results.length)
      await this.#advance({ ...this.run, results: this.run.results.slice(0, -1) });
  }

  worksheet(deliver: (sheet: Blob) => void): Promise<void> {
    return this.#work("Writing the worksheet…", async () => {
      await this.#load();
      deliver(await this.#background.run("sheet", this.run!));
    });
  }

  /** Forgets the run, and takes the samples out of the browser's store. They stay on the page. */
  end(): Promise<void> {
    return this.#work("Ending the run…", async () => {
      await this.#save(NO_SAMPLES, null);
      [this.run, this.progress] = [null, undefined];
    });
  }
}

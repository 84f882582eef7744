// The planner's state, and what each of its buttons does.
import type { ProcedureName } from "@gpta/core";
import type { ResultEntry, SheetOptions } from "@gpta/units";
import { MOST_PLANNER_BYTES } from "../../limits.js";
import {
  type FirstSession,
  NO_RESULT_OPTIONS,
  type Options,
  type ResultFileOptions,
  type Session,
  type Source,
} from "../../session.js";
import { messageOf } from "../../words.js";
import type { Offers } from "../../worker/planning.js";
import type { Progress } from "../../worker/running.js";
import { Background, Stopped } from "../background.js";
import { type Draft, recallDraft, rememberDraft } from "./draft.js";
import { recall, remember } from "./store.js";

/** The bytes by which a run file is told from a file of samples. */
const HEAD_BYTES: number = 1000;

async function sourceOf([file, another]: readonly File[]): Promise<{ name: string; content: Uint8Array }> {
  if (!file || another) throw new Error("Give one file at a time.");
  if (file.size > MOST_PLANNER_BYTES) {
    throw new Error(
      `${file.name} is larger than the ${MOST_PLANNER_BYTES / 1e6} MB that this page takes. Use the command gpta.`,
    );
  }
  return { name: file.name, content: new Uint8Array(await file.arrayBuffer()) };
}

export class Planner {
  draft: Draft = recallDraft();
  /** A file of samples. While there is one, it is used in place of the typed list. */
  file: Source | undefined;
  /** The comparison for the present samples and options, once it is made. */
  offers: Offers | undefined;

  progress: Progress | undefined;
  /** A stored run that could not be opened. It stays in the store until the user ends it. */
  unopened: Session | FirstSession | undefined;
  /** The results that are marked but not yet recorded, by test. */
  readonly marks: Map<string, ResultEntry["result"]> = new Map();
  /** The tests whose results the user has asked to correct. */
  readonly correcting: Set<string> = new Set();
  /** The long lists that the user has asked to see in full. */
  readonly unfolded: Set<string> = new Set();
  resultOptions: ResultFileOptions = NO_RESULT_OPTIONS;

  problem: string | undefined;
  /** What is being waited for. Buttons do nothing meanwhile. */
  working: string | undefined;
  /** How many pieces of work were begun. */
  steps: number = 0;
  saved: boolean = true;
  readonly #background: Background = new Background();
  #revision: number = 0;

  constructor(readonly changed: () => void) {}

  /** Gives whether the work was done. */
  async #work(what: string, steps: () => Promise<void>): Promise<boolean> {
    if (this.working) return false;
    this.working = what;
    this.problem = undefined;
    this.steps++;
    this.changed();
    try {
      await steps();
      return true;
    } catch (error) {
      if (!(error instanceof Stopped)) this.problem = messageOf(error);
      return false;
    } finally {
      this.working = undefined;
      this.changed();
    }
  }

  /** Shows a run. Marks stay only on tests that are still pending. */
  #show(progress: Progress | undefined): void {
    const pending = new Set(progress?.pending.map(({ test }) => test));
    for (const test of this.marks.keys()) if (!pending.has(test)) this.marks.delete(test);
    this.correcting.clear();
    [this.progress, this.unopened] = [progress, undefined];
  }

  async #recall(): Promise<void> {
    const session = await recall();
    if (!session) return;
    this.#revision = session.revision;
    this.#show(undefined);
    if (!session.run) return;
    this.unopened = session;
    if (session.version === 1) await this.#keep(await this.#background.run("openFirstSession", session));
    else this.#show(await this.#background.run("openRun", { name: "The stored run", content: session.run }));
  }

  /** Stores the run, or that there is none, and only then shows it. */
  async #keep(progress: Progress | undefined): Promise<void> {
    const outcome = await remember({ version: 2, revision: this.#revision + 1, run: progress?.text ?? null });
    if (outcome === "overtaken") {
      await this.#recall();
      throw new Error(
        "Another tab has changed the planner, so your last step was not taken. This is how it stands now.",
      );
    }
    this.saved = outcome === "saved";
    if (this.saved) this.#revision++;
    if (this.saved) rememberDraft(undefined);
    this.#show(progress);
  }

  #change(step: (text: string) => Promise<Progress>): Promise<boolean> {
    return this.#work("Working out the next pools…", async () => this.#keep(await step(this.progress!.text)));
  }

  get #source(): Source {
    return this.file ?? { name: "Your list", content: this.draft.list };
  }

  /** A file takes the place of the samples only if it can be read, perhaps with another option. */
  async #compare(file: Source | undefined): Promise<void> {
    const answer = await this.#background.run("compare", file ?? this.#source, this.draft.options);
    this.file = file;
    this.offers = "doubt" in answer ? undefined : answer;
    if ("doubt" in answer) throw new Error(answer.doubt);
  }

  resume(): Promise<boolean> {
    return this.#work("Looking for a stored run…", () => this.#recall());
  }

  /** A comparison or an error is only ever shown beside the input that it came from. */
  #edit(draft: Draft): void {
    if (this.#background.busy) this.stop();
    this.draft = draft;
    rememberDraft(draft);
    this.offers = this.problem = undefined;
    this.changed();
  }

  type(list: string): void {
    const sheet = this.file ? "" : this.draft.options.sheet;
    this.file = undefined;
    this.#edit({ list, options: { ...this.draft.options, sheet } });
  }

  set(options: Partial<Options>): void {
    this.#edit({ ...this.draft, options: { ...this.draft.options, ...options } });
  }

  compare(): Promise<boolean> {
    return this.#work("Comparing the procedures…", () => this.#compare(this.file));
  }

  /** Takes a file of samples or a run file, or, while a run is under way, a file of results. */
  async open(files: readonly File[]): Promise<void> {
    // A file can be dropped while the buttons are off. It must not seem to have been read.
    if (this.working) {
      this.problem = "The file was not opened: the planner was busy. Wait or press Stop, then give it again.";
      return this.changed();
    }
    await this.#work("Reading the file…", async () => {
      const source = await sourceOf(files);
      const isRun = await this.#background.run("isRunFile", source.content.slice(0, HEAD_BYTES));
      if (this.unopened || (this.progress && isRun))
        throw new Error("A run is under way. End it before you open another.");
      if (isRun) return this.#keep(await this.#background.run("openRun", source));
      if (this.progress) {
        await this.#keep(
          await this.#background.run("recordFile", this.progress.text, source, this.resultOptions),
        );
        this.resultOptions = { ...this.resultOptions, correct: false };
        return;
      }
      // What was said of one file's columns is not true of the next.
      if (this.file) this.set({ column: "", idColumn: "", sheet: "", chanceOfGood: false });
      await this.#compare(source);
    });
  }

  stop(): void {
    this.#background.stop();
  }

  start(procedure: ProcedureName): Promise<boolean> {
    return this.#work("Working out the first pools…", async () =>
      this.#keep(await this.#background.run("start", this.#source, this.draft.options, procedure)),
    );
  }

  /** Records every marked result at once. */
  async record(): Promise<void> {
    const entries = Array.from(this.marks, ([test, result]) => ({ test, result }));
    if (entries.length === 0) return;
    await this.#change(async (text) => {
      const progress = await this.#background.run("record", text, entries);
      // A result that was taken back leaves its test pending, and must not stay marked there.
      for (const { test, result } of entries) if (result === "retracted") this.marks.delete(test);
      return progress;
    });
  }

  withdraw(sample: string): Promise<boolean> {
    return this.#change((text) =>
      this.#background.run("record", text, [{ sample, result: "withdrawn", place: "Not withdrawn" }]),
    );
  }

  restore(sample: string): Promise<boolean> {
    return this.#change((text) => this.#background.run("restore", text, sample));
  }

  addLate(list: string): Promise<boolean> {
    return this.#change((text) => this.#background.run("addLate", text, list));
  }

  sheet(options: SheetOptions, deliver: (bytes: Uint8Array) => void): Promise<boolean> {
    return this.#work("Writing the sheet…", async () =>
      deliver(await this.#background.run("sheet", this.progress!.text, options)),
    );
  }

  /** Forgets the run, and takes it out of the browser's store. */
  end(): Promise<boolean> {
    return this.#work("Ending the run…", async () => {
      await this.#keep(undefined);
      this.unfolded.clear();
      this.resultOptions = NO_RESULT_OPTIONS;
    });
  }
}

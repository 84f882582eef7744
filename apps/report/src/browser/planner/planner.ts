// The planner's state, and what each of its buttons does.

import type { ProcedureName } from "@gpta/core";
import { plural } from "@gpta/support";
import type { SheetOptions } from "@gpta/units";
import { MOST_PLANNER_BYTES } from "../../limits.js";
import {
  type FirstSession,
  NO_COLUMNS,
  NO_RESULT_OPTIONS,
  type Options,
  type ResultFileOptions,
  type Session,
  type Source,
} from "../../session.js";
import { list, messageOf } from "../../words.js";
import type { Offers } from "../../worker/planning.js";
import type { Progress } from "../../worker/running.js";
import { Background, Stopped } from "../background.js";
import { download } from "../dom.js";
import { type Draft, recallDraft, rememberDraft } from "./draft.js";
import { type Mark, type Marks, recallMarks, rememberMarks, unrecorded } from "./marks.js";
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

/** Such as MON-record-2026-03-02-081500.csv, by the browser's own clock. */
function fileName({ label }: Progress, kind: string, extension: string): string {
  const time = new Date().toLocaleString("sv").replace(" ", "-").replaceAll(":", "");
  return `${label === undefined ? "" : `${label}-`}${kind}-${time}.${extension}`;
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
  marks: Marks = new Map();
  /** The page that each long list is turned to. */
  readonly pages: Map<string, number> = new Map();
  printing: boolean = false;
  resultOptions: ResultFileOptions = NO_RESULT_OPTIONS;

  problem: string | undefined;
  /** What is being waited for. Buttons do nothing meanwhile. */
  working: string | undefined;
  /** How many pieces of work were begun. */
  steps: number = 0;
  saved: boolean = true;
  readonly #background: Background = new Background();
  #revision: number = 0;
  /** Whether another tab did something while this one was working. */
  #mustFollow: boolean = false;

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
      if (this.#mustFollow) void this.follow();
    }
  }

  /** The marks that recording would turn into results. */
  get unrecorded(): Marks {
    return unrecorded(this.marks, this.progress?.tests ?? []);
  }

  #show(progress: Progress | undefined): void {
    if (progress?.started !== this.progress?.started) {
      this.marks = new Map();
      this.resultOptions = NO_RESULT_OPTIONS;
    }
    this.pages.clear();
    [this.progress, this.unopened] = [progress, undefined];
    this.#recallMarks();
  }

  #recallMarks(): void {
    if (this.progress) this.marks = recallMarks(this.progress.started) ?? this.marks;
  }

  #rememberMarks(marks: Marks): void {
    this.marks = marks;
    rememberMarks(this.progress?.started, this.#revision, marks);
  }

  async #recall(): Promise<void> {
    const session = await recall();
    if (!session) return;
    try {
      const content = session.version === 2 && session.run;
      this.#show(
        content ? await this.#background.run("openRun", { name: "The stored run", content }) : undefined,
      );
      this.#revision = session.revision;
      if (session.version === 1 && session.run)
        await this.#keep(await this.#background.run("openFirstSession", session));
    } catch (error) {
      if (this.#revision > session.revision) throw error;
      [this.progress, this.unopened, this.#revision] = [undefined, session, session.revision];
      throw error;
    }
  }

  /** A run that could not be stored is in this tab alone, and no other takes its place. */
  async #isBehind(): Promise<boolean> {
    const stored = await recall().catch(() => ({ revision: Number.POSITIVE_INFINITY }));
    return this.saved && stored !== undefined && stored.revision !== this.#revision;
  }

  async #refuseAsOvertaken(): Promise<never> {
    await this.#recall();
    throw new Error(
      "Another tab has changed the planner, so your last step was not taken. This is how it stands now.",
    );
  }

  /** Takes up what other tabs have recorded and marked. */
  async follow(): Promise<void> {
    const isBehind = await this.#isBehind();
    this.#mustFollow = Boolean(this.working);
    if (this.working) return;
    if (isBehind) await this.#work("Following another tab…", () => this.#recall());
    this.#recallMarks();
    this.changed();
  }

  /** Stores the run, or that there is none, and only then shows it. Marks stay until they are recorded or `dropped`. */
  async #keep(progress: Progress | undefined, dropped: readonly string[] = []): Promise<void> {
    const outcome = await remember({ version: 2, revision: this.#revision + 1, run: progress?.text ?? null });
    if (outcome === "overtaken") await this.#refuseAsOvertaken();
    this.saved = outcome === "saved";
    if (this.saved) this.#revision++;
    if (this.saved) rememberDraft(undefined);
    const before = this.progress?.tests ?? [];
    this.#show(progress);
    const left = new Map(unrecorded(unrecorded(this.marks, before), progress?.tests ?? []));
    for (const test of dropped) left.delete(test);
    this.#rememberMarks(left);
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

  async #withFile(
    files: readonly File[],
    use: (source: { name: string; content: Uint8Array }) => Promise<void>,
  ): Promise<boolean> {
    if (!this.working) return this.#work("Reading the file…", async () => use(await sourceOf(files)));
    // A file can be dropped while the buttons are off. It must not seem to have been read.
    this.problem = "The file was not opened: the planner was busy. Wait or press Stop, then give it again.";
    this.changed();
    return false;
  }

  /** Takes a file of samples or a run file, or, while a run is under way, a file of results. */
  open(files: readonly File[]): Promise<boolean> {
    return this.#withFile(files, async (source) => {
      const isRun = await this.#background.run("isRunFile", source.content.slice(0, HEAD_BYTES));
      if (this.unopened || (this.progress && isRun))
        throw new Error("A run is under way. End it before you open another.");
      if (isRun) return this.#keep(await this.#background.run("openRun", source));
      if (this.progress) return this.#recordFile(this.progress, source);
      // What was said of one file's columns is not true of the next.
      if (this.file) this.set(NO_COLUMNS);
      await this.#compare(source);
    });
  }

  async #recordFile(before: Progress, source: Source): Promise<void> {
    const after = await this.#background.run("recordFile", before.text, source, this.resultOptions);
    const marks = unrecorded(this.unrecorded, after.tests);
    const overruled = after.tests.filter(
      ({ test, result }, at) =>
        marks.has(test) && result !== "cancelled" && result !== before.tests[at]!.result,
    );
    if (overruled.length > 0) {
      const each = overruled.map(({ test, result }) => `${test} is ${result}, but marked ${marks.get(test)}`);
      const clash = `In the file, ${each.slice(0, 10).join("; ")}${each.length > 10 ? "; and more" : ""}.`;
      if (!confirm(`${clash} Record the file, and drop ${plural(each.length, "mark")}?`))
        throw new Error(`${clash} Nothing was recorded.`);
    }
    await this.#keep(
      after,
      overruled.map(({ test }) => test),
    );
    // What the user vouched for, or allowed, was for this file alone.
    const { column, idColumn, sheet, ignoreColumns, skipUnknown } = this.resultOptions;
    this.resultOptions = { ...NO_RESULT_OPTIONS, column, idColumn, sheet, ignoreColumns, skipUnknown };
  }

  stop(): void {
    this.#background.stop();
  }

  start(procedure: ProcedureName): Promise<boolean> {
    return this.#work("Working out the first pools…", async () => {
      await this.#keep(await this.#background.run("start", this.#source, this.draft.options, procedure));
      // With the same label, the next run would take this one's files for its own.
      this.draft = { ...this.draft, options: { ...this.draft.options, label: "" } };
    });
  }

  /** Without a result, it takes the marks off. */
  mark(tests: readonly string[], result: Mark | undefined): void {
    this.#recallMarks();
    const marks = new Map(this.marks);
    for (const test of tests) {
      if (result) marks.set(test, result);
      else marks.delete(test);
    }
    this.#rememberMarks(marks);
    this.changed();
  }

  /** Records every marked result at once. */
  record(): Promise<boolean> {
    const entries = Array.from(this.unrecorded, ([test, result]) => ({ test, result }));
    return this.#change((text) => this.#background.run("record", text, entries));
  }

  withdraw(sample: string): Promise<boolean> {
    return this.#change((text) =>
      this.#background.run("record", text, [{ sample, result: "withdrawn", place: "Not withdrawn" }]),
    );
  }

  restore(sample: string): Promise<boolean> {
    return this.#change((text) => this.#background.run("restore", text, sample));
  }

  retest(sample: string, undo: boolean = false): Promise<boolean> {
    return this.#change((text) => this.#background.run("retest", text, sample, undo));
  }

  addLate(late: string | readonly File[]): Promise<boolean> {
    const add = (source: Source): Promise<Progress> =>
      this.#background.run("addLate", this.progress!.text, source);
    return typeof late === "string"
      ? this.#change(() => add({ name: "The late samples", content: late }))
      : this.#withFile(late, async (source) => this.#keep(await add(source)));
  }

  /** A sentence on the marks that are not yet recorded, if there are any. */
  get #aboutMarks(): string {
    const tests = [...this.unrecorded.keys()];
    const named = tests.length > 8 ? plural(tests.length, "test") : list(tests);
    return tests.length === 0 ? "" : `What you marked for ${named} is not yet recorded. `;
  }

  /** Downloads a sheet, or else the run file. */
  async save(sheet?: Required<SheetOptions>): Promise<boolean> {
    if (sheet?.kind !== "worksheet" && this.#aboutMarks && !confirm(`${this.#aboutMarks}Save without it?`))
      return false;
    return this.#work("Writing the file…", async () => {
      const progress = this.progress!;
      const content = sheet ? await this.#background.run("sheet", progress.text, sheet) : progress.text;
      if (await this.#isBehind()) await this.#refuseAsOvertaken();
      download(fileName(progress, sheet?.kind ?? "run", sheet?.format ?? "json"), content);
    });
  }

  /** Forgets the run, and takes it out of the browser's store. */
  async end(): Promise<boolean> {
    this.#recallMarks();
    const question = "End this run, and forget its pools and results? To keep them, save the run file first.";
    return confirm(this.#aboutMarks + question) && this.#work("Ending the run…", () => this.#keep(undefined));
  }
}

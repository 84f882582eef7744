// What the playground knows, and what the user can do. Each verdict belongs to the text that it was asked for, and goes
// when that text changes.
import { Background, Stopped } from "../../browser/background.js";
import { download, element } from "../../browser/dom.js";
import { Proofs } from "../../browser/proofs.js";
import { unpacked } from "../../browser/unpack.js";
import { embedded } from "../../embedded.js";
import { messageOf } from "../../words.js";
import { linkTo } from "../link.js";
import type * as jobs from "../worker/jobs.js";
import type { Plot } from "../worker/plot.js";
import type { GoalNews, Outcome } from "../worker/prove.js";
import type { Refusal, Typeset } from "../worker/read.js";
import { Draft } from "./draft.js";
import { Editor } from "./editor.js";

/** The texts that `gpta check` takes. */
export interface Files {
  readonly problem: string;
  readonly certificate: string;
}

export interface Goal extends GoalNews {
  readonly plot?: Plot | undefined;
  readonly proof?: string;
  /** For this goal alone, where the whole problem has no certificate. */
  readonly files?: Files;
}

/** One press of Prove. */
export interface Attempt {
  readonly text: string;
  readonly goals: Goal[];
  state: "working" | "stopped" | "done";
  seconds?: number;
  certificate?: Extract<Outcome, { certificate: unknown }>["certificate"];
  /** For a problem whose goals are proved together. */
  proof?: string;
  /** Some errors in a text show only in proving. */
  refusal?: Refusal;
  /** What went wrong that is no fault of the text. */
  trouble?: string;
}

export class Playground {
  /** The last text that could be read, typeset. */
  reading: (Typeset & { readonly text: string }) | undefined;
  refusal: Refusal | undefined;
  attempt: Attempt | undefined;
  shared: { readonly link: string; readonly isCopied: boolean } | undefined;
  timeoutSeconds: number = 20;

  readonly draft: Draft = new Draft(() => this.open());
  readonly editor: Editor = new Editor(element("#editor"), () => this.#edited());

  // Three workers, so that neither typing nor a verdict waits for other work.
  readonly #reader: Background<typeof jobs> = new Background();
  readonly #prover: Background<typeof jobs> = new Background();
  readonly #writer: Background<typeof jobs> = new Background();
  readonly #proofs: Proofs = new Proofs(this.#reader);
  readonly #highs: Promise<ArrayBuffer> = unpacked(element(`#${embedded.highs}`).textContent).arrayBuffer();
  #isReading: boolean = false;

  constructor(private readonly draw: (playground: Playground) => void) {}

  /** Shows the text that the address or the storage has. One from a link is decided at once. */
  open(): void {
    this.editor.open(this.draft.text);
    this.reading = undefined;
    this.refusal = undefined;
    this.#changed();
    if (this.draft.isLinked) void this.prove();
    else void this.#prepare();
  }

  async prove(): Promise<void> {
    this.stop();
    const attempt: Attempt = { text: this.editor.text, goals: [], state: "working" };
    this.attempt = attempt;
    this.#show();
    await this.#prepare();
    if (attempt.state !== "working") return;
    const start = performance.now();
    await this.#inAttempt(attempt, async () => {
      const outcome = await this.#prover
        .run("prove", attempt.text, this.timeoutSeconds, (news) => this.#hear(attempt, news))
        .finally(() => {
          if (attempt.state === "working") attempt.state = "done";
        });
      attempt.seconds = (performance.now() - start) / 1000;
      if ("refusal" in outcome) {
        attempt.refusal = outcome.refusal;
        return this.#refuse(outcome.refusal);
      }
      attempt.certificate = outcome.certificate;
      this.#show();
      if (!("text" in outcome.certificate)) this.#offerEachGoal(attempt);
      else if (!outcome.isPlain)
        attempt.proof = await this.#writer.run("proof", attempt.text, outcome.certificate.text);
    });
  }

  /** The verdicts so far stay. */
  stop(): void {
    if (this.attempt?.state !== "working") return;
    this.attempt.state = "stopped";
    this.#prover.stop();
    this.#offerEachGoal(this.attempt);
    this.#show();
    void this.#prepare();
  }

  async export(attempt: Attempt, { problem, certificate }: Files, to: "coq" | "latex"): Promise<void> {
    await this.#inAttempt(attempt, async () => {
      const text = await this.#writer.run("exported", problem, certificate, to);
      download(to === "coq" ? "Proof.v" : "proof.tex", text);
    });
  }

  async share(): Promise<void> {
    const link = new URL(linkTo(this.editor.text), location.href).href;
    // A page that is served without https has no clipboard.
    const isCopied = await navigator.clipboard?.writeText(link).then(
      () => true,
      () => false,
    );
    this.shared = { link, isCopied };
    this.#show();
  }

  #show(): void {
    this.draw(this);
    void this.#proofs.show();
  }

  /** Starts the prover's worker before it is needed. If that fails, so will the first problem, which then says why. */
  async #prepare(): Promise<void> {
    const highs = new Uint8Array(await this.#highs);
    if (!this.#prover.started) this.#prover.run("prepare", highs).catch(() => undefined);
  }

  #edited(): void {
    this.draft.keep(this.editor.text);
    this.#changed();
  }

  #changed(): void {
    this.stop();
    if (this.#writer.busy) this.#writer.stop();
    this.attempt = undefined;
    this.shared = undefined;
    this.#show();
    void this.#read();
  }

  /** Reads the text, and again if it has changed meanwhile. */
  async #read(): Promise<void> {
    if (this.#isReading) return;
    this.#isReading = true;
    const text = this.editor.text;
    const reading = await (text.trim() === ""
      ? { markup: "", goals: [] }
      : this.#reader.run("read", text).catch(unreadable));
    this.#isReading = false;
    if (text !== this.editor.text) return this.#read();
    if ("markup" in reading) this.reading = { ...reading, text };
    this.#refuse("refusal" in reading ? reading.refusal : this.attempt?.refusal);
  }

  #refuse(refusal: Refusal | undefined): void {
    this.refusal = refusal;
    this.editor.underline(refusal);
    this.#show();
  }

  #hear(attempt: Attempt, news: GoalNews): void {
    const { index, status, counterexample, certificate } = news;
    const add = (more: Partial<Goal>): void => {
      attempt.goals[index] = { ...attempt.goals[index], ...more, index };
    };
    add(news);
    this.#show();
    if (status && status !== "vacuous")
      void this.#inAttempt(attempt, async () =>
        add({ plot: await this.#writer.run("plot", attempt.text, index, counterexample) }),
      );
    if (certificate)
      void this.#inAttempt(attempt, async () =>
        add({ proof: await this.#writer.run("proof", attempt.text, certificate, index) }),
      );
  }

  #offerEachGoal(attempt: Attempt): void {
    for (const { index, certificate } of attempt.goals) {
      if (!certificate) continue;
      void this.#inAttempt(attempt, async () => {
        const problem = await this.#writer.run("alone", attempt.text, certificate, index);
        attempt.goals[index] = { ...attempt.goals[index]!, files: { problem, certificate } };
      });
    }
  }

  async #inAttempt(attempt: Attempt, work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof Stopped)) attempt.trouble = messageOf(error);
    }
    this.#show();
  }
}

function unreadable(error: unknown): { refusal: Refusal } {
  return {
    refusal: { line: 1, column: 1, cause: `gpta failed through a fault of its own. ${messageOf(error)}` },
  };
}

import { type ChildProcess, fork } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Answer, Message, Query, Request } from "./messages.js";

/** The same file from `src/`, from `dist/`, and from a bundle in a folder named `dist/`. */
const SCRIPT: URL = new URL("../dist/z3-process.js", import.meta.url);

/** How long a process may take to start on a query, and how far it may overrun, before it counts as stuck. */
const START_SECONDS: number = 120;
const OVERRUN_SECONDS: number = 1;

/** One process that runs z3, on one query at a time. While it has none, it does not keep Node alive. */
export class Child {
  isAlive = true;
  readonly #process: ChildProcess;
  #isReady = false;
  #job: { readonly query: Query; readonly resolve: (answer: Answer) => void } | undefined;
  #watchdog: NodeJS.Timeout | undefined;

  constructor(onReady: (version: string) => void) {
    // The parent's own flags, such as a loader or a debugger's port, are not for the child.
    this.#process = fork(fileURLToPath(SCRIPT), {
      execArgv: [],
      stdio: ["ignore", "ignore", "ignore", "ipc"],
    });
    this.#process.on("error", (error) => this.#fail(`its process failed: ${error.message}`));
    this.#process.on("close", (code, signal) =>
      this.#fail(`its process ended with ${signal ?? `code ${code}`}`),
    );
    this.#process.on("message", (message: Message) => {
      if (message.kind === "ready") onReady(message.version);
      this.#receive(message);
    });
  }

  ask(query: Query): Promise<Answer> {
    return new Promise((resolve) => {
      this.#job = { query, resolve };
      this.#watch(START_SECONDS, { kind: "failure", reason: "its process did not start", seconds: 0 });
      if (this.#isReady) this.#process.send(query);
    });
  }

  /** Kills the process. A query in hand is stopped for this reason. */
  stop(reason: string): void {
    this.#finish({ kind: "stopped", reason, seconds: 0 });
  }

  /** Ends the query in hand as if its time were over, which the process usually survives. */
  interrupt(): void {
    if (!this.#job) return;
    if (this.#isReady) this.#process.send("interrupt" satisfies Request);
    else this.#finish({ kind: "interrupted", seconds: 0 });
  }

  #fail(reason: string): void {
    this.#finish({ kind: "failure", reason, seconds: 0 });
  }

  #receive(message: Message): void {
    if (message.kind === "ready") {
      this.#isReady = true;
      if (this.#job) this.#process.send(this.#job.query);
    } else if (message.kind !== "started") this.#finish(message);
    else if (this.#job) {
      const seconds = this.#job.query.timeoutSeconds + OVERRUN_SECONDS;
      this.#watch(seconds, { kind: "timeout", seconds });
    }
  }

  /** The process keeps its own time. This timer is for one that is stuck, and it keeps Node alive meanwhile. */
  #watch(seconds: number, answer: Answer): void {
    clearTimeout(this.#watchdog);
    this.#watchdog = setTimeout(() => {
      // If this thread was busy, timers run before the messages that waited: give those their turn.
      this.#watchdog = setTimeout(() => this.#finish(answer), 100);
    }, seconds * 1000);
  }

  #finish(answer: Answer): void {
    clearTimeout(this.#watchdog);
    if (answer.kind === "timeout" || answer.kind === "stopped" || answer.kind === "failure") {
      this.isAlive = false;
      this.#process.kill("SIGKILL");
    }
    this.#process.unref();
    this.#process.channel?.unref();
    this.#job?.resolve(answer);
    this.#job = undefined;
  }
}

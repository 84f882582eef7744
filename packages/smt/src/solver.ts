import { availableParallelism } from "node:os";
import { type Formula, not, or, variablesOf } from "@gpta/kernel";
import { type Implication, printSmtLib } from "@gpta/syntax";
import type { Answer } from "./messages.js";
import { type Point, pointFrom } from "./point.js";
import { Pool } from "./pool.js";
import { type Attempt, attemptsFor, USUAL_ATTEMPT, USUAL_TACTIC } from "./tactics.js";

/** What z3 says of an implication. */
export type Verdict = Answered & {
  /** z3's own time, without queueing or start-up. */
  readonly seconds: number;
};

type Answered =
  /** The goal follows from the assumptions, and they can all hold. */
  | { readonly status: "proved" }
  /** At this point the assumptions hold, and the goal does not. */
  | { readonly status: "refuted"; readonly counterexample: Point }
  /** The assumptions contradict each other. */
  | { readonly status: "vacuous" }
  | {
      readonly status: "unknown";
      /** For programs. The solver always gives it. */
      readonly cause?: UnknownCause;
      /** For people. */
      readonly reason: string;
    };

/**
 * Why z3 has no verdict: its time ran out, it `gave-up`, its process `failed`, the caller `stopped` the query, or it
 * gave a point that cannot be read or fails the recheck (`bad-model`).
 */
export type UnknownCause = "timeout" | "gave-up" | "failed" | "stopped" | "bad-model";

/** Settings for one query. */
export interface DecideOptions {
  /** z3's time for the goal and its assumptions together, at most a week. The default is 60. */
  readonly timeoutSeconds?: number | undefined;
  /** Drops this query, which then comes back `unknown`. The solver goes on with the others. */
  readonly signal?: AbortSignal | undefined;
  /** Shares the time among several of z3's methods. That decides more, but which point is found may vary with the load. */
  readonly severalTactics?: boolean | undefined;
}

/** Settings for all of a solver's queries. */
export interface SolverOptions extends Pick<DecideOptions, "timeoutSeconds"> {
  /** How many queries may run at once. The default is the number of cores, up to 4. */
  readonly processes?: number | undefined;
}

const WEEK: number = 604_800;

/** Whether a formula can hold. */
type Finding = { readonly seconds: number } & (
  | { readonly kind: "sat"; readonly point: Point }
  | { readonly kind: "unsat" }
  | { readonly kind: "unknown"; readonly cause: UnknownCause; readonly reason: string }
);

function findingOf(answer: Answer, formula: Formula, simplify: boolean, timeoutSeconds: number): Finding {
  const { seconds } = answer;
  const unknown = (cause: UnknownCause, reason: string): Finding => ({
    kind: "unknown",
    cause,
    reason,
    seconds,
  });
  if (answer.kind === "unsat") return answer;
  if (answer.kind === "timeout" || answer.kind === "interrupted")
    return unknown("timeout", `z3 timed out after ${Number(timeoutSeconds.toPrecision(3))} s`);
  if (answer.kind === "unknown") return unknown("gave-up", `z3 gave up: ${answer.reason}`);
  if (answer.kind === "failure") return unknown("failed", `z3 did not answer: ${answer.reason}`);
  if (answer.kind === "stopped") return unknown("stopped", `z3 did not answer: ${answer.reason}`);
  const point = pointFrom(formula, answer.model, simplify);
  return typeof point === "string" ? unknown("bad-model", point) : { kind: "sat", point, seconds };
}

/** What the answer about a stronger formula, with more variables, says of the implication's denial. */
function widened(answer: Answer, stronger: Formula, { assume, show }: Implication): Answer {
  if (answer.kind === "unsat")
    return { kind: "unknown", reason: "it guessed no point", seconds: answer.seconds };
  if (answer.kind !== "sat") return answer;
  const values = new Map(variablesOf([stronger]).map((name, i) => [name, answer.model[i]]));
  return { ...answer, model: variablesOf([...assume, show]).flatMap((name) => values.get(name) ?? []) };
}

/** A script that is `sat` when the assumptions can all hold. */
const scriptOf = (assume: readonly Formula[]): string => printSmtLib({ assume, show: or() });

function checkedTimeout(seconds: number): number {
  if (seconds > 0 && seconds <= WEEK) return seconds;
  throw new RangeError(`timeoutSeconds must be above 0 and at most ${WEEK}, not ${seconds}`);
}

/** Decides implications with z3, in child processes. An idle solver does not keep Node alive. */
export class Solver {
  readonly #pool: Pool;
  readonly #timeoutSeconds: number;
  /** Whether each list of assumptions can hold, by its script. */
  readonly #assumptions: Map<string, Promise<Finding>> = new Map();

  constructor({ processes = Math.min(availableParallelism(), 4), timeoutSeconds = 60 }: SolverOptions = {}) {
    if (!Number.isInteger(processes) || processes < 1) {
      throw new RangeError(`processes must be a whole number above 0, not ${processes}`);
    }
    this.#pool = new Pool(processes);
    this.#timeoutSeconds = checkedTimeout(timeoutSeconds);
  }

  /** z3's version; null until it has started. */
  get version(): string | null {
    return this.#pool.version;
  }

  /** Whether `show` holds wherever all of `assume` does. z3 reads the text that `printSmtLib` gives. */
  async decide(implication: Implication, options: DecideOptions = {}): Promise<Verdict> {
    const { assume, show } = implication;
    // Without its premises, a true goal of an induction would be refuted.
    if ("given" in implication && Array.isArray(implication.given) && implication.given.length > 0) {
      throw new TypeError(
        "z3 cannot use `given`. Decide each of the kernel's obligations(statement, invariants).",
      );
    }
    const timeoutSeconds = checkedTimeout(options.timeoutSeconds ?? this.#timeoutSeconds);
    const { signal } = options;
    const denial: Formula = { kind: "and", of: [...assume, not(show)] };
    const attempts = options.severalTactics ? attemptsFor(denial) : [USUAL_ATTEMPT];
    const answer = await this.#firstAnswer(implication, attempts, timeoutSeconds, signal);
    const goal = findingOf(answer, denial, true, timeoutSeconds);
    if (goal.kind === "sat") {
      this.#assumptions.set(scriptOf(assume), Promise.resolve(goal));
      return { status: "refuted", counterexample: goal.point, seconds: goal.seconds };
    }
    if (goal.kind === "unknown")
      return { status: "unknown", cause: goal.cause, reason: goal.reason, seconds: goal.seconds };
    if (assume.length === 0) return { status: "proved", seconds: goal.seconds };

    const witness = await this.#witness(assume, Math.max(timeoutSeconds - goal.seconds, 0.001), signal);
    const seconds = goal.seconds + witness.seconds;
    if (witness.kind !== "unknown") return { status: witness.kind === "sat" ? "proved" : "vacuous", seconds };
    const reason = `the goal follows, but the assumptions may contradict each other: ${witness.reason}`;
    return { status: "unknown", cause: witness.cause, reason, seconds };
  }

  /** Ends the processes. Queries in hand, and any later ones, come back `unknown`. */
  close(): void {
    this.#pool.close();
  }

  /** Makes one attempt after another. The answer's seconds are those of all. */
  async #firstAnswer(
    implication: Implication,
    attempts: readonly Attempt[],
    timeoutSeconds: number,
    signal: AbortSignal | undefined,
  ): Promise<Answer> {
    const script = printSmtLib(implication);
    let answer: Answer = { kind: "interrupted", seconds: 0 };
    for (const { tactic, share, narrowed } of attempts) {
      const spent: number = answer.seconds;
      const time = Math.min(share * timeoutSeconds, timeoutSeconds - spent);
      const stronger = narrowed?.();
      if (time <= 0 || (narrowed && !stronger)) continue;
      const query = { script: stronger ? scriptOf([stronger]) : script, tactic, timeoutSeconds: time };
      const next = await this.#pool.ask(query, { signal });
      answer = { ...(stronger ? widened(next, stronger, implication) : next), seconds: spent + next.seconds };
      if (answer.kind === "sat" || answer.kind === "unsat" || answer.kind === "stopped") break;
    }
    return answer;
  }

  async #witness(assume: readonly Formula[], timeoutSeconds: number, signal?: AbortSignal): Promise<Finding> {
    const script = scriptOf(assume);
    const earlier = this.#assumptions.get(script);
    if (earlier) {
      const known = await earlier;
      if (known.kind !== "unknown") return { ...known, seconds: 0 };
    }
    const finding = this.#pool
      .ask({ script, timeoutSeconds, tactic: USUAL_TACTIC }, { urgent: true, signal })
      .then((answer) => findingOf(answer, { kind: "and", of: assume }, false, timeoutSeconds));
    this.#assumptions.set(script, finding);
    return finding;
  }
}

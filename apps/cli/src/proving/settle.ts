// Shares one goal's time between z3 and the search for a certificate, and puts their answers together.
import { type Formula, type Goal, or, type Proof, Rejection, type Statement, Theorem } from "@gpta/kernel";
import type { SearchOptions, SearchResult } from "@gpta/prover";
import type { Point, Solver, Verdict } from "@gpta/smt";
import { checkedPoint } from "./counterexample.js";

type Checker = "z3" | "kernel" | "exact";

export type Outcome = { readonly checkedBy: readonly Checker[] } & (
  | {
      readonly status: "proved";
      /** Present exactly when the kernel has accepted it. */
      readonly proof?: Proof;
      /** Whether the assumptions are known to be able to hold together. */
      readonly satisfiable: boolean;
      /** Why one of the two checkers is missing. */
      readonly note?: string;
    }
  | { readonly status: "refuted"; readonly counterexample: Point }
  | { readonly status: "vacuous" }
  | { readonly status: "unknown"; readonly reason: string; readonly isDisagreement?: true }
);

/** The two searchers. Neither is trusted to say "kernel". */
export interface Searchers {
  newSolver(): Pick<Solver, "decide" | "close">;
  search(statement: Statement, options: SearchOptions): Promise<SearchResult>;
}

/** What a search has come to. A proof and a counterexample have both been checked. */
interface Search {
  readonly proof?: Proof;
  readonly counterexample?: Point;
  /** Why there is neither. */
  readonly failure?: string;
}

/** How long one searcher runs before the other gets a turn, or a last chance. */
const TURN_SECONDS: number = 1.5;

const FAILURES: Readonly<Record<"timeout" | "exhausted" | "limit", string>> = {
  timeout: "the search for a certificate ran out of time",
  exhausted: "no certificate was found",
  limit: "a certificate would be past the kernel's limits",
};

/** The promise's value if it comes in time. */
async function within<T>(seconds: number, promise: Promise<T>): Promise<T | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), seconds * 1000);
  });
  return Promise.race([promise, late]).finally(() => clearTimeout(timer));
}

function disagreement(claim: string, { values }: Point): Outcome {
  const reason = `THE CHECKERS DISAGREE: ${claim} ${JSON.stringify(values)}. One of them has a fault`;
  return { status: "unknown", checkedBy: [], reason, isDisagreement: true };
}

function refutedByZ3(counterexample: Point, search: Search): Outcome {
  if (search.proof) {
    return disagreement("the kernel accepts a proof, but z3 gives the counterexample", counterexample);
  }
  if (counterexample.rechecked) return { status: "refuted", checkedBy: ["z3", "exact"], counterexample };
  if (!search.counterexample) return { status: "refuted", checkedBy: ["z3"], counterexample };
  return { status: "refuted", checkedBy: ["exact"], counterexample: search.counterexample };
}

function refutedBySearch(counterexample: Point, verdict: Verdict): Outcome {
  if (verdict.status === "unknown") return { status: "refuted", checkedBy: ["exact"], counterexample };
  return disagreement("z3 finds no counterexample, but exact arithmetic confirms", counterexample);
}

/** Settles the goals of one problem, one after another. */
export class Settler {
  readonly #searchers: Searchers;
  readonly #timeoutSeconds: number;
  #solver: ReturnType<Searchers["newSolver"]>;
  #deadline = 0;
  /** z3's answer to whether `false` follows from some assumptions. The goals of a plain problem share theirs. */
  readonly #contradictions: Map<readonly Formula[], Verdict> = new Map();

  constructor(searchers: Searchers, timeoutSeconds: number) {
    this.#searchers = searchers;
    this.#timeoutSeconds = timeoutSeconds;
    this.#solver = searchers.newSolver();
  }

  close(): void {
    this.#solver.close();
  }

  async settle(goal: Goal): Promise<Outcome> {
    const contradiction = await this.#start(goal);
    if (contradiction.status === "vacuous") return { status: "vacuous", checkedBy: ["z3"] };
    const [verdict, search = {}] = await this.#race(goal);
    if (verdict.status === "refuted") return refutedByZ3(verdict.counterexample, search);
    if (search.counterexample) return refutedBySearch(search.counterexample, verdict);
    if (verdict.status === "vacuous") return { status: "vacuous", checkedBy: ["z3"] };
    const { proof, failure = FAILURES.timeout } = search;
    if (verdict.status === "proved") {
      if (proof) return { status: "proved", checkedBy: ["z3", "kernel"], proof, satisfiable: true };
      return { status: "proved", checkedBy: ["z3"], satisfiable: true, note: failure };
    }
    if (!proof) return { status: "unknown", checkedBy: [], reason: `${verdict.reason}, and ${failure}` };
    const satisfiable = goal.assume.length === 0 || contradiction.status === "refuted";
    if (!satisfiable && (await this.#search({ ...goal, show: or() }, TURN_SECONDS)).proof) {
      return { status: "vacuous", checkedBy: ["kernel"] };
    }
    return { status: "proved", checkedBy: ["kernel"], proof, satisfiable, note: verdict.reason };
  }

  /** Drops the query that z3 is still on. */
  #restart(): void {
    this.#solver.close();
    this.#solver = this.#searchers.newSolver();
  }

  get #secondsLeft(): number {
    return Math.max((this.#deadline - performance.now()) / 1000, 0.001);
  }

  /** Asks first whether the assumptions contradict each other, however hard the goal is, and starts the clock. */
  async #start({ assume }: Goal): Promise<Verdict> {
    const known = this.#contradictions.get(assume);
    const timeoutSeconds = this.#timeoutSeconds / 2;
    const verdict = known ?? (await this.#solver.decide({ assume, show: or() }, { timeoutSeconds }));
    this.#contradictions.set(assume, verdict);
    this.#deadline = performance.now() + 1000 * (this.#timeoutSeconds - (known ? 0 : verdict.seconds));
    return verdict;
  }

  /** z3 goes first, as it answers most goals at once. If it does not, it goes on while the search has its turns. */
  async #race(goal: Goal): Promise<[Verdict, Search | undefined]> {
    const pending = this.#solver.decide(goal, { timeoutSeconds: this.#secondsLeft });
    let verdict = await within(Math.min(TURN_SECONDS, this.#secondsLeft / 4), pending);
    let search: Search | undefined;
    const isOver = (): boolean =>
      search !== undefined && (search.failure !== FAILURES.timeout || performance.now() >= this.#deadline);
    // A search cannot be stopped early, so its turns start short: a counterexample must not wait long for one.
    for (let turn = TURN_SECONDS; !verdict && !isOver(); turn *= 3) {
      search = await this.#search(goal, turn);
      verdict = await within(0, pending);
    }
    if (search?.proof) verdict ??= await within(Math.min(TURN_SECONDS, this.#secondsLeft), pending);
    else if (!search?.counterexample) verdict ??= await pending;
    if (!verdict) {
      this.#restart();
      return [{ status: "unknown", reason: "z3 had no answer yet", seconds: 0 }, search];
    }
    if (isOver() || verdict.status === "vacuous") return [verdict, search];
    if (verdict.status !== "refuted") return [verdict, await this.#search(goal, this.#secondsLeft)];
    // A point that rests on z3's word is worth a short try at contradicting it.
    return [verdict, verdict.counterexample.rechecked ? search : await this.#search(goal, TURN_SECONDS)];
  }

  async #search(goal: Goal, seconds: number): Promise<Search> {
    const statement: Statement = { rules: [], goals: [goal] };
    const result = await this.#searchers.search(statement, {
      timeoutSeconds: Math.min(seconds, this.#secondsLeft),
    });
    if (!result.found) {
      if (result.reason !== "false") return { failure: FAILURES[result.reason] };
      const counterexample = checkedPoint(goal, result.counterexample);
      return counterexample ? { counterexample } : { failure: FAILURES.exhausted };
    }
    try {
      new Theorem(statement, result.certificate);
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      return { failure: `the kernel rejected the certificate that was found (${error.message})` };
    }
    return { proof: result.certificate.proofs[0]! };
  }
}

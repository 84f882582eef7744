// Gathers the answers on a statement that has no certificate yet: z3 and the search share its time.
import { or } from "@gpta/kernel";
import { comesWithin, Deadline } from "../time.js";
import type { Contradiction, Witness } from "../verdict.js";
import {
  checkersOfZ3Model,
  firstObjection,
  GRACE_SECONDS,
  type KernelAnswer,
  type Objection,
  type Search,
  searchAndCheck,
  type Task,
  taskOf,
  type Z3,
} from "./checkers.js";

export interface Answers {
  /** Undefined if z3 proves every obligation. */
  readonly objection: Objection | undefined;
  readonly kernel: KernelAnswer;
  /** What is known of the goals' assumptions, if that was asked. */
  readonly assumptions?: Witness | Contradiction | { readonly kind: "unknown" } | undefined;
}

export interface RaceOptions {
  readonly solver: Z3;
  readonly search: Search;
  readonly timeoutSeconds: number;
  /** Whether z3 keeps all its time, even once the kernel has accepted a certificate. */
  readonly waitsForZ3: boolean;
}

/** z3 answers most goals at once, and the prover need not even load for a false one. */
const HEAD_START_SECONDS: number = 0.5;
/** What one checker still gets when the other has answered. */
const LAST_CHANCE_SECONDS: number = 1.5;

const NOT_SEARCHED: KernelAnswer = { kind: "timeout" };

/** Asks whether the assumptions can hold, however hard the goals are. Also gives z3's time for it. */
async function askOfAssumptions(
  { premises }: Task,
  { solver, timeoutSeconds }: RaceOptions,
): Promise<[Answers["assumptions"], number]> {
  let known: Answers["assumptions"];
  let seconds = 0;
  for (const { at, assume } of premises) {
    const share = timeoutSeconds / (2 * premises.length);
    const answer = await solver.decide({ name: at.name, assume, show: or() }, { timeoutSeconds: share });
    seconds += answer.seconds;
    if (answer.status === "vacuous") return [{ kind: "contradiction", at, checkedBy: ["z3"] }, seconds];
    if (assume.length === 0) known ??= { kind: "witness", checkedBy: [], values: {} };
    else if (answer.status === "unknown") known = { kind: "unknown" };
    else if (answer.status === "refuted") {
      const model = answer.counterexample;
      known ??= { kind: "witness", checkedBy: checkersOfZ3Model(model), values: model.values };
    }
  }
  return [known, seconds];
}

/** Where z3 could not tell whether the assumptions can hold, the search may. */
async function searchOfAssumptions(
  { premises }: Task,
  search: Search,
  deadline: Deadline,
): Promise<Answers["assumptions"]> {
  const found: KernelAnswer[] = [];
  for (const { at, assume } of premises) {
    const absurd = taskOf({ rules: [], goals: [{ name: at.name, given: [], assume, show: or() }] });
    found.push(await searchAndCheck(absurd, search, Math.min(LAST_CHANCE_SECONDS, deadline.secondsLeft)));
    if (found.at(-1)!.kind === "accepted") return { kind: "contradiction", at, checkedBy: ["kernel"] };
  }
  if (!found.every((answer) => answer.kind === "false")) return undefined;
  return { kind: "witness", checkedBy: ["exact"], values: found[0]?.model.values };
}

/** How long a search is still worth running after this answer of z3's. */
function searchTimeAfter(objection: Objection | undefined, deadline: Deadline): number {
  const answer = objection?.answer;
  if (answer === undefined || answer.status === "unknown") return deadline.secondsLeft;
  // A point that rests on z3's word is worth a short try at contradicting it.
  const isOnItsWord = answer.status === "refuted" && !answer.counterexample.rechecked;
  return isOnItsWord ? Math.min(LAST_CHANCE_SECONDS, deadline.secondsLeft) : 0;
}

/** How long z3 is still worth waiting for after this end of the search. */
function z3TimeAfter(kernel: KernelAnswer, { waitsForZ3 }: RaceOptions, deadline: Deadline): number {
  if (kernel.kind === "false") return 0;
  const all = deadline.secondsLeft + GRACE_SECONDS;
  return kernel.kind === "accepted" && !waitsForZ3 ? Math.min(LAST_CHANCE_SECONDS, all) : all;
}

/** z3 works in its own process, and the search in this one. Each is stopped once it has nothing to add, or no time. */
async function runBoth(task: Task, options: RaceOptions, deadline: Deadline): Promise<Answers> {
  const { solver, search } = options;
  const [stopZ3, stopSearch] = [new AbortController(), new AbortController()];
  const asking = firstObjection(task, async (obligation) => {
    const { signal } = stopZ3;
    const answer = await solver.decide(obligation, {
      timeoutSeconds: deadline.secondsLeft,
      signal,
      severalTactics: true,
    });
    if (answer.status !== "unknown") return answer;
    if (deadline.hasPassed || answer.cause === "timeout")
      return { ...answer, cause: "timeout", reason: "z3 timed out" };
    return signal.aborted ? { ...answer, reason: "z3 had no answer yet" } : answer;
  });
  const stopAfter = async (
    seconds: number,
    loser: Promise<unknown>,
    stop: AbortController,
  ): Promise<void> => {
    if (!(await comesWithin(seconds, loser))) stop.abort();
  };
  try {
    const isEarly = await comesWithin(Math.min(HEAD_START_SECONDS, deadline.secondsLeft / 4), asking);
    if (isEarly && searchTimeAfter(await asking, deadline) === 0)
      return { objection: await asking, kernel: NOT_SEARCHED };
    const searching = searchAndCheck(task, search, deadline.secondsLeft, stopSearch.signal);
    await Promise.all([
      asking.then((objection) => stopAfter(searchTimeAfter(objection, deadline), searching, stopSearch)),
      searching.then((kernel) => stopAfter(z3TimeAfter(kernel, options, deadline), asking, stopZ3)),
    ]);
    return { objection: await asking, kernel: await searching };
  } finally {
    stopZ3.abort();
    stopSearch.abort();
  }
}

export async function race(task: Task, options: RaceOptions): Promise<Answers> {
  const [assumptions, seconds] = await askOfAssumptions(task, options);
  if (assumptions?.kind === "contradiction")
    return { objection: undefined, kernel: NOT_SEARCHED, assumptions };
  // The clock starts only now, so that z3's start-up is not counted.
  const deadline = new Deadline(options.timeoutSeconds - seconds);
  const { objection, kernel } = await runBoth(task, options, deadline);
  if (assumptions?.kind !== "unknown") return { objection, kernel, assumptions };
  // z3's proof of a goal includes that its hypotheses can hold.
  if (!objection) return { objection, kernel, assumptions: { kind: "witness", checkedBy: ["z3"] } };
  const searched =
    kernel.kind === "accepted" ? await searchOfAssumptions(task, options.search, deadline) : undefined;
  return { objection, kernel, assumptions: searched ?? assumptions };
}

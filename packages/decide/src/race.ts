// Gathers the evidence on a statement that has no certificate yet: z3 and the search share its time.
import { type Obligation, or } from "@gpta/kernel";
import type { Verdict } from "@gpta/smt";
import { type Decider, firstObjection, type Search, searchAndCheck, type Task, taskOf } from "./checkers.js";
import type { Evidence, KernelFinding, Objection } from "./policy.js";
import { comesWithin, Deadline } from "./time.js";

export interface RaceOptions {
  readonly solver: Decider;
  readonly search: Search;
  readonly timeoutSeconds: number;
  /** Whether z3 keeps all its time, even once the kernel has accepted a certificate. */
  readonly waitsForZ3: boolean;
}

/** z3 answers most goals at once, and the prover need not even load for a false one. */
const HEAD_START_SECONDS: number = 0.5;
/** What one checker still gets when the other has answered. */
const LAST_CHANCE_SECONDS: number = 1.5;

const NOT_SEARCHED: KernelFinding = { kind: "timeout" };

/** Asks whether the assumptions can hold, however hard the goals are. Also gives z3's time for it. */
async function askOfAssumptions(
  { premises }: Task,
  { solver, timeoutSeconds }: RaceOptions,
): Promise<[Evidence["assumptions"], number]> {
  let known: Evidence["assumptions"] = { kind: "satisfiable" };
  let seconds = 0;
  for (const { at, assume } of premises) {
    const share = timeoutSeconds / (2 * premises.length);
    const verdict = await solver.decide({ name: at.name, assume, show: or() }, { timeoutSeconds: share });
    seconds += verdict.seconds;
    if (verdict.status === "vacuous") return [{ kind: "contradictory", at, checker: "z3" }, seconds];
    if (verdict.status === "unknown" && assume.length > 0) known = { kind: "unknown", at, z3: verdict };
  }
  return [known, seconds];
}

/** Where z3 could not tell whether the assumptions can hold, the kernel may find that they cannot. */
async function searchForContradiction(
  { premises }: Task,
  search: Search,
  deadline: Deadline,
): Promise<Evidence["assumptions"] | undefined> {
  for (const { at, assume } of premises) {
    const absurd = taskOf({ rules: [], goals: [{ name: at.name, given: [], assume, show: or() }] });
    const finding = await searchAndCheck(absurd, search, Math.min(LAST_CHANCE_SECONDS, deadline.secondsLeft));
    if (finding.kind === "accepted") return { kind: "contradictory", at, checker: "kernel" };
  }
  return undefined;
}

/** How long a search is still worth running after this answer of z3's. */
function searchTimeAfter(objection: Objection | undefined, deadline: Deadline): number {
  const verdict = objection?.verdict;
  if (verdict === undefined || verdict.status === "unknown") return deadline.secondsLeft;
  // A point that rests on z3's word is worth a short try at contradicting it.
  const isOnItsWord = verdict.status === "refuted" && !verdict.counterexample.rechecked;
  return isOnItsWord ? Math.min(LAST_CHANCE_SECONDS, deadline.secondsLeft) : 0;
}

/** How long z3 is still worth waiting for after this end of the search. Undefined means all of its time. */
function z3TimeAfter(kernel: KernelFinding, { waitsForZ3 }: RaceOptions): number | undefined {
  if (kernel.kind === "false") return 0;
  return kernel.kind === "accepted" && !waitsForZ3 ? LAST_CHANCE_SECONDS : undefined;
}

const inPlainWords = (verdict: Verdict, wasStopped: boolean): Verdict =>
  verdict.status === "unknown" && wasStopped ? { ...verdict, reason: "z3 had no answer yet" } : verdict;

/** z3 works in its own process, and the search in this one. Each is stopped once it has nothing to add. */
async function runBoth(
  task: Task,
  options: RaceOptions,
  deadline: Deadline,
): Promise<Pick<Evidence, "objection" | "kernel">> {
  const { solver, search } = options;
  const [stopZ3, stopSearch] = [new AbortController(), new AbortController()];
  const decide = async (obligation: Obligation): Promise<Verdict> => {
    const verdict = await solver.decide(obligation, {
      timeoutSeconds: deadline.secondsLeft,
      signal: stopZ3.signal,
      severalTactics: true,
    });
    return inPlainWords(verdict, stopZ3.signal.aborted);
  };
  const asking = firstObjection(task, decide);
  try {
    if (await comesWithin(Math.min(HEAD_START_SECONDS, deadline.secondsLeft / 4), asking)) {
      const objection = await asking;
      const seconds = searchTimeAfter(objection, deadline);
      return { objection, kernel: seconds > 0 ? await searchAndCheck(task, search, seconds) : NOT_SEARCHED };
    }
    const searching = searchAndCheck(task, search, deadline.secondsLeft, stopSearch.signal);
    const stopLoser = async (seconds: number | undefined, loser: Promise<unknown>, stop: AbortController) => {
      if (seconds !== undefined && !(await comesWithin(seconds, loser))) stop.abort();
    };
    await Promise.all([
      asking.then((objection) => stopLoser(searchTimeAfter(objection, deadline), searching, stopSearch)),
      searching.then((kernel) => stopLoser(z3TimeAfter(kernel, options), asking, stopZ3)),
    ]);
    return { objection: await asking, kernel: await searching };
  } finally {
    stopZ3.abort();
    stopSearch.abort();
  }
}

export async function race(task: Task, options: RaceOptions): Promise<Evidence> {
  const [assumptions, seconds] = await askOfAssumptions(task, options);
  if (assumptions.kind === "contradictory")
    return { objection: undefined, kernel: NOT_SEARCHED, assumptions };
  // The clock starts only now, so that z3's start-up is not counted.
  const deadline = new Deadline(options.timeoutSeconds - seconds);
  const { objection, kernel } = await runBoth(task, options, deadline);
  // z3's proof of a goal that may not be idle includes that its hypotheses can hold.
  const isVouchedFor = !objection && task.premises.every(({ at }) => !task.due[at.index]!.mayBeIdle);
  if (isVouchedFor) return { objection, kernel, assumptions: { kind: "satisfiable" } };
  const isInDoubt = assumptions.kind === "unknown" && kernel.kind === "accepted";
  const contradiction = isInDoubt ? await searchForContradiction(task, options.search, deadline) : undefined;
  return { objection, kernel, assumptions: contradiction ?? assumptions };
}

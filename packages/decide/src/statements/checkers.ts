// Asks z3, the search and the kernel about polynomial statements. The search's word is taken for nothing.
import {
  type Certificate,
  evaluate,
  type Formula,
  holds,
  type Invariant,
  not,
  type Obligation,
  obligations,
  type Polynomial,
  type Rational,
  Rejection,
  type Statement,
  Theorem,
  variablesOf,
  withinLimits,
} from "@gpta/kernel";
import type { SearchOptions, SearchResult } from "@gpta/prover";
import { comesWithin, type Deadline } from "../time.js";
import type {
  Certified,
  Checker,
  Model,
  NoAnswer,
  NoCertificate,
  ObligationPlace,
  ProofStandard,
} from "../verdict.js";
import { withRoundedRoots } from "./rounded-roots.js";

/** What z3 says of an obligation, and how long it took. `proved` includes that the hypotheses can hold. */
export type Z3Answer = { readonly seconds: number } & (
  | { readonly status: "proved" }
  | { readonly status: "vacuous" }
  | { readonly status: "refuted"; readonly counterexample: Model }
  | ({ readonly status: "unknown" } & NoAnswer)
);

/** z3: a `Solver` of `@gpta/smt`, or something that passes each query on to one. */
export interface Z3 {
  decide(
    obligation: Obligation,
    options?: {
      timeoutSeconds?: number | undefined;
      signal?: AbortSignal | undefined;
      severalTactics?: boolean | undefined;
    },
  ): Promise<Z3Answer>;
}

/** Stands in where there is none. */
export const NO_Z3: Z3 = {
  decide: async () => ({ status: "unknown", cause: "absent", reason: "there is no z3", seconds: 0 }),
};

/** z3's answer on the first obligation that it does not prove. */
export interface Objection {
  readonly at: ObligationPlace;
  readonly answer: Exclude<Z3Answer, { status: "proved" }>;
}

/** What came of a stored certificate, or of a search. A certificate and a model have both been checked. */
export type KernelAnswer =
  | ({ readonly kind: "accepted" } & Certified)
  | { readonly kind: "false"; readonly at: ObligationPlace; readonly model: Model }
  | NoCertificate;

/** A search for a certificate, such as the prover's `searchCertificate`. */
export type Search = (
  statement: Statement,
  options: SearchOptions & { readonly signal?: AbortSignal | undefined },
) => Promise<SearchResult>;

/** A statement with its invariants, and what they leave to prove. */
export interface Task {
  readonly statement: Statement;
  readonly invariants: readonly Invariant[];
  /** The hypotheses of one that `mayBeIdle` may contradict each other. It is then simply true. */
  readonly due: readonly (Obligation & { readonly mayBeIdle: boolean })[];
  /** What must be able to hold, or else the statement is vacuous. */
  readonly premises: readonly { readonly at: ObligationPlace; readonly assume: readonly Formula[] }[];
}

/** What is to be checked of a statement. */
export interface TaskOptions {
  /** One for each relation of the statement. */
  readonly invariants?: readonly Invariant[] | undefined;
  /** For a statement that is only a step in a proof: nobody asks whether the hypotheses of its goals can hold. */
  readonly isStep?: boolean | undefined;
  readonly standard?: ProofStandard | undefined;
}

export function taskOf(
  statement: Statement,
  { invariants = [], isStep = false, standard }: TaskOptions = {},
): Task {
  const firstGoal = statement.rules.length;
  const due = obligations(statement, invariants).map((obligation, index) => ({
    ...obligation,
    mayBeIdle: index < firstGoal ? !standard?.everyRuleApplies : isStep,
  }));
  const premises = statement.goals.map(({ assume }, i) => {
    const index = firstGoal + i;
    return { at: { index, name: due[index]!.name }, assume };
  });
  return { statement, invariants, due, premises: isStep ? [] : premises };
}

/** The same obligation as one formula, so that z3 does not go on to ask whether its hypotheses can hold. */
function withoutHypotheses({ name, assume, show }: Obligation): Obligation {
  return { name, assume: [], show: { kind: "or", of: [...assume.map(not), show] } };
}

/** Neither a stored certificate nor a goal that z3 refutes at once has to wait for the prover to load. */
export const searchWithProver: Search = async (statement, options) =>
  (await import("@gpta/prover")).searchCertificate(statement, options);

/** Takes the obligations in turn, up to the first that z3 does not prove. */
export async function firstObjection(
  { due }: Task,
  decide: (obligation: Obligation) => Promise<Z3Answer>,
): Promise<Objection | undefined> {
  for (const [index, { mayBeIdle, ...obligation }] of due.entries()) {
    const answer = await decide(mayBeIdle ? withoutHypotheses(obligation) : obligation);
    if (answer.status !== "proved") return { at: { index, name: obligation.name }, answer };
  }
  return undefined;
}

/** Has the kernel check a certificate, which is untrusted data. */
export function replay(statement: Statement, certificate: unknown): KernelAnswer {
  try {
    return { kind: "accepted", theorem: new Theorem(statement, certificate), certificate };
  } catch (error) {
    if (error instanceof Rejection) return { kind: "rejected", rejection: error };
    throw error;
  }
}

/** One certificate with the proofs of several that the kernel has accepted, in their order. */
export function joined(invariants: readonly Invariant[], parts: readonly Certified[]): Certificate {
  const certificates = parts.map(({ certificate }) => certificate as Certificate);
  return {
    format: "gpta-certificate",
    version: certificates.some(({ version }) => version === 2) ? 2 : 1,
    invariants,
    proofs: certificates.flatMap(({ proofs }) => proofs),
  };
}

/** The search's values as a model, if the obligation does fail there. */
function checkedModel(
  { assume, show }: Obligation,
  values: Readonly<Record<string, Rational>>,
): Model | undefined {
  const known = new Map(Object.entries(values));
  if (!variablesOf([...assume, show]).every((name) => known.has(name))) return undefined;
  const at = (polynomial: Polynomial): Rational => evaluate(polynomial, (name) => known.get(name)!);
  const sign = (polynomial: Polynomial): number => at(polynomial).sign;
  if (!withinLimits(() => assume.every((one) => holds(one, sign)) && !holds(show, sign))) return undefined;
  return {
    values: Object.fromEntries(Array.from(known, ([name, value]) => [name, `${value}`])),
    near: values,
    rechecked: true,
    evaluate: (polynomial) => withinLimits(() => `${at(polynomial)}`),
  };
}

/** Searches, and checks whatever is found. */
export async function searchAndCheck(
  { statement, invariants, due }: Task,
  search: Search,
  timeoutSeconds: number,
  signal?: AbortSignal,
): Promise<KernelAnswer> {
  const result = await search(statement, { invariants, timeoutSeconds, signal });
  if (result.found) return replay(statement, result.certificate);
  if (result.reason !== "false") return { kind: result.reason };
  // Two obligations may have one name.
  for (const [index, obligation] of due.entries()) {
    const model = obligation.name === result.obligation && checkedModel(obligation, result.counterexample);
    if (model) return { kind: "false", at: { index, name: obligation.name }, model };
  }
  return { kind: "exhausted" };
}

/** The answer to a quick question, and who vouches for it. Nobody does for a model that is only a suggestion. */
export type Probed =
  | { readonly kind: "holds"; readonly checkedBy: readonly Checker[] }
  | { readonly kind: "fails"; readonly checkedBy: readonly Checker[]; readonly model: Model }
  | { readonly kind: "open" };

/** Most questions take z3 a few hundredths of a second. */
const HEAD_START_SECONDS: number = 0.25;

/** z3 may be slow to heed its time limit. It is waited for only so long past a deadline. */
export const GRACE_SECONDS: number = 0.1;

const OPEN: Probed = { kind: "open" };

export const checkersOfZ3Model = ({ rechecked }: Model): Checker[] => (rechecked ? ["z3", "exact"] : ["z3"]);

async function askZ3(
  obligation: Obligation,
  z3: Z3,
  timeoutSeconds: number,
  signal: AbortSignal,
): Promise<Probed> {
  const answer = await z3.decide(withoutHypotheses(obligation), { timeoutSeconds, signal });
  if (answer.status === "unknown") return OPEN;
  if (answer.status !== "refuted") return { kind: "holds", checkedBy: ["z3"] };
  return { kind: "fails", checkedBy: checkersOfZ3Model(answer.counterexample), model: answer.counterexample };
}

async function askProver(obligation: Obligation, seconds: number, signal: AbortSignal): Promise<Probed> {
  const task = taskOf({ rules: [], goals: [{ ...obligation, given: [] }] });
  const answer = await searchAndCheck(task, searchWithProver, seconds, signal);
  if (answer.kind === "false") return { kind: "fails", checkedBy: ["exact"], model: answer.model };
  return answer.kind === "accepted" ? { kind: "holds", checkedBy: ["kernel"] } : OPEN;
}

/** A model with rounded roots, which nobody has checked. It must stay one when they are rounded far more finely. */
async function askWithRoundedRoots(
  obligation: Obligation,
  seconds: number,
  signal: AbortSignal,
): Promise<Probed> {
  const rough = withRoundedRoots(obligation, 6);
  const answer = rough && (await askProver(rough.obligation, seconds, signal));
  if (answer?.kind !== "fails") return OPEN;
  const fine = withRoundedRoots(obligation, 14)!;
  const model = checkedModel(fine.obligation, { ...answer.model.near, ...fine.roots });
  return model ? { kind: "fails", checkedBy: [], model: { ...model, rechecked: false } } : OPEN;
}

/** Whether an obligation holds, by z3 or by the prover and the kernel, whichever answers first. */
export async function probe(obligation: Obligation, z3: Z3, deadline: Deadline): Promise<Probed> {
  if (deadline.hasPassed) return OPEN;
  const stop = new AbortController();
  try {
    const asking = askZ3(obligation, z3, deadline.secondsLeft, stop.signal);
    const headStart = Math.min(HEAD_START_SECONDS, deadline.secondsLeft / 2);
    if ((await comesWithin(headStart, asking)) && (await asking).kind !== "open") return await asking;
    const rounded =
      z3 === NO_Z3 ? await askWithRoundedRoots(obligation, deadline.secondsLeft / 3, stop.signal) : OPEN;
    if (rounded.kind !== "open") return rounded;
    const both = [asking, askProver(obligation, deadline.secondsLeft, stop.signal)];
    const first = await Promise.race(both);
    if (first.kind !== "open") return first;
    const byProver = await both[1]!;
    if (byProver.kind !== "open") return byProver;
    return (await comesWithin(deadline.secondsLeft + GRACE_SECONDS, asking)) ? await asking : OPEN;
  } finally {
    stop.abort();
  }
}

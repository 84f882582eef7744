// What z3's answers and the kernel's, taken together, show of a polynomial statement.
import type { Statement } from "@gpta/kernel";
import { disagreement, judge, unchecked } from "../policy.js";
import {
  type Checker,
  type FailedObligation,
  type Finding,
  type Model,
  type ObligationPlace,
  type StatementVerdict,
  setback,
} from "../verdict.js";
import {
  checkersOfZ3Model,
  firstObjection,
  NO_Z3,
  replay,
  type Search,
  searchWithProver,
  type TaskOptions,
  taskOf,
  type Z3,
} from "./checkers.js";
import { type Answers, race } from "./race.js";

export const DEFAULT_SECONDS: number = 20;

/** Who checks a statement, and what `proved` must rest on. */
export interface StatementOptions extends TaskOptions {
  /** z3. Without it, the kernel is the only checker. */
  readonly solver?: Z3 | undefined;
  /** A stored certificate, or a search for one. The default is the prover's search, loaded when it is needed. */
  readonly certificates?: { readonly stored: unknown } | { readonly search: Search } | undefined;
  /** The time of the search and z3 together. With a stored certificate, each query has the solver's own time. */
  readonly timeoutSeconds?: number | undefined;
  /** Runs the replay of a stored certificate, for a caller that times its computation or takes it in turns. */
  readonly work?: (<T>(job: () => T) => Promise<T>) | undefined;
}

/** A model at which an obligation fails refutes the statement only if no invariant took part. */
function failsAt(
  { rules, goals }: Statement,
  at: ObligationPlace,
  model: Model,
  checkedBy: readonly Checker[],
): Finding<FailedObligation> {
  if (goals[at.index - rules.length]?.given.length === 0)
    return { kind: "counterexample", checkedBy, values: model.values, at, counterexample: model };
  return setback({ kind: "step-fails", at, state: model }, `the induction fails at ${at.name}`);
}

function weigh(statement: Statement, { objection, kernel }: Answers): Finding<FailedObligation> {
  const certified =
    kernel.kind === "accepted" ? { theorem: kernel.theorem, certificate: kernel.certificate } : undefined;
  const conflict = (what: string, at: ObligationPlace, { values }: Model): Finding<FailedObligation> => ({
    ...disagreement(`${what} ${JSON.stringify(values)}`, { kind: "disagreement", at }),
    certified,
  });
  if (objection?.answer.status === "refuted") {
    const model = objection.answer.counterexample;
    if (certified)
      return conflict("the kernel accepts a proof, but z3 gives the counterexample", objection.at, model);
    if (kernel.kind === "false" && !model.rechecked)
      return failsAt(statement, kernel.at, kernel.model, ["exact"]);
    return failsAt(statement, objection.at, model, checkersOfZ3Model(model));
  }
  if (kernel.kind === "false") {
    const { at, model } = kernel;
    const isUndecided = objection?.answer.status === "unknown" && objection.at.index <= at.index;
    if (isUndecided) return failsAt(statement, at, model, ["exact"]);
    return conflict("z3 finds no counterexample, but exact arithmetic confirms", at, model);
  }
  if (!objection) {
    if (kernel.kind === "accepted") return { kind: "proof", checkedBy: ["z3", "kernel"], certified };
    return { kind: "proof", checkedBy: ["z3"], missing: { kind: "uncertified", kernel } };
  }
  const { at, answer: z3 } = objection;
  if (z3.status !== "unknown") return { kind: "contradiction", checkedBy: ["z3"], at };
  if (kernel.kind !== "accepted") return unchecked({ kind: "no-answer", at, z3, kernel });
  return { kind: "proof", checkedBy: ["kernel"], certified, missing: { kind: "no-answer", at, z3 } };
}

/** The finding on the statement, and then any on its assumptions. */
export async function checkStatement(
  statement: Statement,
  options: StatementOptions,
): Promise<Finding<FailedObligation>[]> {
  const { solver = NO_Z3, certificates = { search: searchWithProver }, standard } = options;
  const { timeoutSeconds = DEFAULT_SECONDS, work = async (job) => job() } = options;
  const task = await work(() => taskOf(statement, options));
  if ("stored" in certificates) {
    const kernel = await work(() => replay(statement, certificates.stored));
    const objection = await firstObjection(task, (obligation) => solver.decide(obligation));
    const found = weigh(statement, { objection, kernel });
    return objection ? [found] : [found, { kind: "witness", checkedBy: ["z3"] }];
  }
  const answers = await race(task, {
    solver,
    ...certificates,
    timeoutSeconds,
    waitsForZ3: standard?.z3 ?? false,
  });
  const { assumptions } = answers;
  if (assumptions?.kind === "contradiction") return [assumptions];
  const found = weigh(statement, answers);
  return assumptions?.kind === "witness" && found.kind !== "contradiction" ? [found, assumptions] : [found];
}

/** Has z3 decide each obligation and the kernel check a certificate, and gives the verdict that follows. */
export async function decideStatement(
  statement: Statement,
  options: StatementOptions = {},
): Promise<StatementVerdict> {
  return judge(await checkStatement(statement, options), options.standard);
}

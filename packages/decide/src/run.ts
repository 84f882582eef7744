// Runs a list of methods on one goal, keeps the trace, and gives each method its context.
import type { Certificate } from "@gpta/kernel";
import { cached } from "@gpta/support";
import { ProblemError, type Proposition } from "@gpta/syntax";
import type { Context, Method } from "./method.js";
import { isWanted, judge } from "./policy.js";
import { ifListsGoOn } from "./propositions/lists.js";
import { checkProof, provePlan } from "./propositions/plan.js";
import { NO_Z3, probe, type Search, searchWithProver, type Z3 } from "./statements/checkers.js";
import { checkStatement } from "./statements/statement.js";
import type { Deadline } from "./time.js";
import {
  type Finding,
  type GoalResult,
  type ProofStandard,
  setback,
  type TraceEntry,
  type Verdict,
} from "./verdict.js";

/** Auxiliary goals may have their own, down to this depth. */
const DEEPEST: number = 8;

const Z3_SECONDS_BESIDE_PROOF: number = 0.5;

/** What all the goals of a problem share. */
export interface Settings {
  /** The methods for a proposition. */
  readonly methods: readonly Method[];
  readonly solver: Z3 | undefined;
  readonly standard: ProofStandard | undefined;
}

function outcomeOf(findings: readonly Finding[]): string {
  if (findings.length === 0) return "nothing found";
  if (findings.every(({ kind }) => kind === "witness")) return "the assumptions can hold";
  const verdict = judge(findings);
  return verdict.status === "unknown"
    ? verdict.reason
    : `${verdict.status} (${verdict.checkedBy.join(", ")})`;
}

/** The work on one `show` line, with all its auxiliary goals. */
export class Run {
  readonly #settings: Settings;
  readonly #trace: TraceEntry[] = [];
  readonly #remarks: Set<string> = new Set();
  readonly #tried: Set<string> = new Set();
  readonly #jobs: Map<Proposition, Map<unknown, unknown>> = new Map();

  /** Different plans often have the same auxiliary goal. */
  readonly #settled: Map<string, Verdict> = new Map();

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  /** The verdict on the line, with what the writer is told of it. */
  resultOf(findings: readonly Finding[]): Verdict & Pick<GoalResult, "remarks" | "trace"> {
    const verdict = judge(findings, this.#settings.standard);
    if (verdict.status === "unknown" && verdict.doubt.kind === "refused") throw verdict.doubt.error;
    const remarks = [...(verdict.status === "unknown" ? this.#tried : []), ...this.#remarks];
    return { ...verdict, remarks, trace: this.#trace };
  }

  /** Each method that suits the goal takes its turn, as long as the policy wants what it seeks. */
  async find<Goal>(
    goal: Goal,
    methods: readonly Method<Goal>[],
    deadline: Deadline,
    depth: number = 0,
    vet: (finding: Finding) => Finding = (finding) => finding,
  ): Promise<Finding[]> {
    const findings: Finding[] = [];
    for (const method of methods) {
      if (!isWanted(method.seeks, findings) || method.suits?.(goal, findings) === false) continue;
      if (method.seeks === "proof" && deadline.hasPassed) {
        findings.push(setback({ kind: "timeout" }, "the time ran out"));
        continue;
      }
      const context = this.#context(deadline.share(method.share ?? 1), findings, depth);
      const run = async (): Promise<Finding[]> => [(await method.run(goal, context)) ?? []].flat().map(vet);
      findings.push(...(await this.#traced(method.name, depth, run, outcomeOf)));
    }
    return findings;
  }

  findOfProposition(proposition: Proposition, deadline: Deadline, depth: number = 0): Promise<Finding[]> {
    const methods = this.#settings.methods.filter(
      ({ seeks, skipsAuxiliaryGoals }) => depth === 0 || !(skipsAuxiliaryGoals || seeks === "witness"),
    );
    return this.find(proposition, methods, deadline, depth, (finding) => ifListsGoOn(proposition, finding));
  }

  async #traced<T>(
    method: string,
    depth: number,
    job: () => Promise<T>,
    outcome: (result: T) => string,
  ): Promise<T> {
    const place = this.#trace.push({ method, depth, seconds: 0, outcome: "stopped" }) - 1;
    const start = performance.now();
    const result = await job();
    this.#trace[place] = {
      method,
      depth,
      seconds: (performance.now() - start) / 1000,
      outcome: outcome(result),
    };
    return result;
  }

  async #prove(proposition: Proposition, deadline: Deadline, depth: number): Promise<Verdict> {
    if (deadline.hasPassed) return judge([setback({ kind: "timeout" }, "the time ran out")]);
    if (depth > DEEPEST) return judge([setback({ kind: "gave-up" }, "its auxiliary goals go too deep")]);
    const key = JSON.stringify(proposition, (field, value) => (field === "at" ? undefined : value));
    try {
      const verdict =
        this.#settled.get(key) ?? judge(await this.findOfProposition(proposition, deadline, depth));
      if (verdict.status === "refuted" || verdict.certified) this.#settled.set(key, verdict);
      return verdict;
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      return judge([setback({ kind: "gave-up" }, error.message)]);
    }
  }

  /** With a `certificate`, `check` searches for none, and z3 gets only a moment unless the verdict has to rest on it. */
  #context(
    deadline: Deadline,
    findings: readonly Finding[],
    depth: number,
    certificate?: Certificate,
  ): Context {
    const { solver, standard } = this.#settings;
    const tracedZ3: Z3 | undefined = solver && {
      decide: (obligation, options) =>
        this.#traced(
          "z3",
          depth + 1,
          () => solver.decide(obligation, options),
          (answer) => {
            const isOnAssumptions = obligation.show.kind === "or" && obligation.show.of.length === 0;
            if (answer.status === "unknown") return answer.reason;
            if (answer.status === "vacuous") return "the assumptions cannot hold";
            if (isOnAssumptions && answer.status === "refuted") return "the assumptions can hold";
            return `${obligation.name} ${answer.status === "proved" ? "holds" : "fails"}`;
          },
        ),
    };
    const search: Search = (statement, options) =>
      this.#traced(
        "certificate search",
        depth + 1,
        () => searchWithProver(statement, options),
        (result) => (result.found ? "found" : `${result.reason}, at ${result.obligation}`),
      );
    const context: Context = {
      deadline,
      depth,
      findings,
      prove: (proposition, share = 1) => this.#prove(proposition, deadline.share(share), depth + 1),
      provePlan: (proposition, plan, { share = 1, invariants = [], certificate } = {}) =>
        provePlan(
          proposition,
          plan,
          invariants,
          this.#context(deadline.share(share), findings, depth, certificate),
        ),
      checkProof: (proposition, tree) => checkProof(proposition, tree, { solver, standard }, deadline),
      check: (statement, options, { secondsLeft: timeoutSeconds }) =>
        checkStatement(statement, {
          standard,
          ...options,
          solver: tracedZ3,
          certificates: { search: certificate ? async () => ({ found: true, certificate }) : search },
          timeoutSeconds:
            certificate && !standard?.z3 ? Math.min(timeoutSeconds, Z3_SECONDS_BESIDE_PROOF) : timeoutSeconds,
        }),
      probe: (obligation, time) => probe(obligation, solver ?? NO_Z3, time),
      once: <T>(job: (proposition: Proposition, context: Context) => T, proposition: Proposition) =>
        cached(
          cached(this.#jobs, proposition, () => new Map()),
          job,
          () => job(proposition, context),
        ) as T,
      tried: (what) => void (depth === 0 && this.#tried.add(what)),
      remark: (what) => void (depth === 0 && this.#remarks.add(what)),
    };
    return context;
  }
}

// What one check gets from the runner, and the record of what it did with it.

import type { Certified, StatementVerdict } from "@gpta/decide";
import { type Decision, decideProblem, decideStatement, replay, type Z3 } from "@gpta/decide";
import { type Obligation, Rejection } from "@gpta/kernel";
import type { Verdict } from "@gpta/smt";
import {
  checkCertificate,
  type ParsedProblem,
  printProblem,
  printStatement,
  printWrittenStatement,
  readStatement,
} from "@gpta/syntax";
import {
  type CheckContext,
  largestSize,
  type Provable,
  type Sizes,
  type StoredCertificate,
  upTo,
} from "../checks/check.js";
import { startUp } from "../deciding.js";
import { fingerprint } from "../stored/fingerprint.js";

/** A control is a claim that was changed to be false, and a backing supports an assumption. */
export type Role = "claim" | "control" | "backing";

/** What all the checks of a run share. */
export interface Resources {
  readonly maxN: number | null;
  readonly timeoutSeconds: number;
  readonly solver: Z3;
  certificateFor(name: string): unknown;
  /** What the kernel has accepted for an earlier claim of this run, once that is done. */
  acceptedFor(id: string): Promise<readonly StoredCertificate[]>;
  /** Asks z3, unless another check has asked the same. */
  decideOnce(obligation: Obligation): Promise<Verdict>;
  /** Runs computation when the main thread is free. */
  inTurn<T>(job: () => T): Promise<T>;
  /** Runs a search when no other is running, so that its time is its own. */
  alone<T>(search: () => Promise<T>): Promise<T>;
}

/** The text under which a theorem is stored. The author's notation must expand to just what the kernel accepted. */
function storedText({ name, written }: Provable, { theorem }: Certified): string {
  if (!written) return printStatement(theorem.statement);
  const text = printWrittenStatement(written());
  if (fingerprint(readStatement(text)) === fingerprint(theorem.statement)) return text;
  throw new Error(`The statement ${name}, as it is written, is not the one that was checked.`);
}

export class RecordingContext implements CheckContext {
  seconds: number = 0;
  /** What z3 was asked, of the queries that a report keeps. */
  readonly queries: Obligation[] = [];
  /** What the kernel accepted. */
  readonly accepted: StoredCertificate[] = [];
  readonly #shared: Resources;
  readonly #role: Role;

  constructor(shared: Resources, role: Role) {
    this.#shared = shared;
    this.#role = role;
  }

  sizes(sizes: Sizes): number[] {
    // A control keeps its usual size, and what backs an assumption is never cut short.
    const largest = largestSize(sizes, this.#role === "control" ? null : this.#shared.maxN);
    return upTo(sizes.from, this.#role === "backing" ? Math.max(largest, sizes.usual) : largest);
  }

  work<T>(job: () => T): Promise<T> {
    return this.#shared.inTurn(() => {
      const start = performance.now();
      const value = job();
      this.seconds += (performance.now() - start) / 1000;
      return value;
    });
  }

  async decide(obligation: Obligation): Promise<Verdict> {
    this.queries.push(obligation);
    const verdict = await this.#shared.decideOnce(obligation);
    this.seconds += verdict.seconds;
    return verdict;
  }

  async prove(provable: Provable): Promise<StatementVerdict> {
    const verdict = await decideStatement(provable.statement, {
      invariants: provable.invariants,
      solver: this,
      certificates: { stored: this.#shared.certificateFor(provable.name) },
      standard: { z3: true, kernel: true, everyRuleApplies: true },
      work: (job) => this.work(job),
    });
    if (verdict.certified) await this.#keep(provable, verdict.certified);
    return verdict;
  }

  async replay(provable: Provable): Promise<Rejection | null> {
    const finding = await this.work(() =>
      replay(provable.statement, this.#shared.certificateFor(provable.name)),
    );
    if (finding.kind === "accepted") await this.#keep(provable, finding);
    return finding.kind === "rejected" ? finding.rejection : null;
  }

  async decideProblem(name: string, problem: ParsedProblem, ids: readonly string[] = []): Promise<Decision> {
    const { solver, timeoutSeconds, acceptedFor } = this.#shared;
    const accepted = (await Promise.all(ids.map(acceptedFor))).flat();
    const uses = accepted.map(({ name: id, statement, proof: certificate }) => ({
      id,
      statement,
      certificate,
    }));
    return this.#shared.alone(async () => {
      await startUp(solver);
      const start = performance.now();
      const asked: Obligation[] = [];
      const decide: Z3["decide"] = (obligation, options) => {
        asked.push(obligation);
        return solver.decide(obligation, options);
      };
      const decision = await decideProblem(problem, { solver: { decide }, timeoutSeconds, uses });
      this.seconds += (performance.now() - start) / 1000;
      // A search asks z3 much that leads nowhere. That is worth keeping only where there is no certificate.
      if ("text" in decision.certificate)
        this.#keepProblem(name, problem, JSON.parse(decision.certificate.text));
      else this.queries.push(...asked);
      return decision;
    });
  }

  replayProblem(name: string, problem: ParsedProblem, proof: unknown): Promise<Rejection | null> {
    return this.work(() => {
      try {
        checkCertificate(problem, proof);
      } catch (error) {
        if (error instanceof Rejection) return error;
        throw error;
      }
      this.#keepProblem(name, problem, proof);
      return null;
    });
  }

  async #keep(provable: Provable, certified: Certified): Promise<void> {
    const statement = await this.work(() => storedText(provable, certified));
    this.accepted.push({ name: provable.name, statement, proof: certified.certificate });
  }

  #keepProblem(name: string, problem: ParsedProblem, proof: unknown): void {
    this.accepted.push({ name, statement: printProblem(problem), proof });
  }
}

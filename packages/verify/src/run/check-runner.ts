import { setImmediate as nextTurn } from "node:timers/promises";
import type { Obligation } from "@gpta/kernel";
import type { Solver, Verdict } from "@gpta/smt";
import { cached } from "@gpta/support";
import { printSmtLib, printStatement } from "@gpta/syntax";
import {
  type Check,
  type CheckContext,
  type Evidence,
  largestSize,
  type StoredCertificate,
  upTo,
} from "../checks/check.js";
import type { Paper } from "../paper.js";
import type { CertificateEntry, CheckResult, Example } from "../report.js";
import { replay } from "../verdict/checkers.js";
import type { Certified } from "../verdict/outcome.js";
import { decideStatement } from "../verdict/statement.js";

/** A check that has run. */
export interface FinishedCheck<E extends Example> {
  readonly evidence: Evidence<E>;
  readonly result: CheckResult;
  /** What the kernel accepted. */
  readonly accepted: readonly StoredCertificate[];
  /** Where those are in the report's files. A control's statements are false, and are never written out. */
  readonly certificates: readonly CertificateEntry[];
}

/** What a check is run for. */
export interface Purpose {
  /** The start of its files' names. */
  readonly name: string;
  readonly role: "claim" | "control" | "backing";
}

export interface CheckRunnerOptions {
  readonly solver: Solver;
  readonly paper: Pick<Paper, "certificateFor">;
  readonly maxN: number | null;
  readonly timeoutSeconds: number;
}

/** What one check has used and made so far. */
interface Log {
  seconds: number;
  readonly smt: string[];
  readonly accepted: StoredCertificate[];
}

export const roundedSeconds = (seconds: number): number => Number(seconds.toFixed(3));

/** Runs the checks of one verification: it shares the solver and the main thread, and collects the files. */
export class CheckRunner {
  readonly files: Map<string, string> = new Map();
  readonly #options: CheckRunnerOptions;
  /** Claims share rules, so the same query comes up again. */
  readonly #verdicts: Map<string, Promise<Verdict>> = new Map();
  #queue: Promise<unknown> = Promise.resolve();

  constructor(options: CheckRunnerOptions) {
    this.#options = options;
  }

  async run<E extends Example>(check: Check<E>, purpose: Purpose): Promise<FinishedCheck<E>> {
    const log: Log = { seconds: 0, smt: [], accepted: [] };
    const evidence = await check.run(this.#contextFor(purpose, log));
    const { extent, counterexample, witness, ...shown } = evidence;
    const what = extent ? `${check.what}: ${extent}` : check.what;
    return {
      evidence,
      accepted: log.accepted,
      certificates: purpose.role === "control" ? [] : log.accepted.map((one) => this.#writeCertificate(one)),
      result: { what, ...shown, seconds: roundedSeconds(log.seconds), smt: log.smt },
    };
  }

  #contextFor({ name, role }: Purpose, log: Log): CheckContext {
    const { maxN, paper } = this.#options;
    const work = <T>(job: () => T): Promise<T> =>
      this.#inTurn(() => {
        const start = performance.now();
        const value = job();
        log.seconds += (performance.now() - start) / 1000;
        return value;
      });
    const decide = async (obligation: Obligation): Promise<Verdict> => {
      log.smt.push(this.#write(`smt/${name}.${slug(obligation.name)}`, ".smt2", printSmtLib(obligation)));
      const verdict = await this.#decide(obligation);
      log.seconds += verdict.seconds;
      return verdict;
    };
    const keep = (name: string, { theorem, certificate }: Certified): void => {
      log.accepted.push({ name, statement: printStatement(theorem.statement), proof: certificate });
    };
    return {
      work,
      sizes(sizes) {
        // A control keeps its usual size, and what backs an assumption is never cut short.
        const largest = largestSize(sizes, role === "control" ? null : maxN);
        return upTo(sizes.from, role === "backing" ? Math.max(largest, sizes.usual) : largest);
      },
      decide,
      async prove({ name, statement, invariants }) {
        const verdict = await decideStatement(statement, {
          invariants,
          solver: { decide },
          certificates: { stored: paper.certificateFor?.(name) },
          demands: { z3: true, kernel: true, everyRuleApplies: true },
          work,
        });
        if (verdict.certified) keep(name, verdict.certified);
        return verdict;
      },
      async replay({ name, statement }) {
        const finding = await work(() => replay(statement, paper.certificateFor?.(name)));
        if (finding.kind === "accepted") keep(name, finding);
        return finding.kind === "rejected" ? finding.rejection : null;
      },
    };
  }

  /** One job a turn of the event loop, so that z3's answers are taken, and its next queries sent, in between. */
  #inTurn<T>(job: () => T): Promise<T> {
    const done = this.#queue.then(() => nextTurn()).then(job);
    this.#queue = done.catch(() => undefined);
    return done;
  }

  #decide({ assume, show }: Obligation): Promise<Verdict> {
    const { solver } = this.#options;
    return cached(this.#verdicts, printSmtLib({ assume, show }), () => solver.decide({ assume, show }));
  }

  #write(stem: string, ending: string, text: string): string {
    let path = `${stem}${ending}`;
    for (let copy = 2; this.files.has(path); copy++) path = `${stem}.${copy}${ending}`;
    this.files.set(path, text);
    return path;
  }

  #writeCertificate({ name, statement, proof }: StoredCertificate): CertificateEntry {
    return {
      name,
      statement: this.#write(`certificates/${name}`, ".txt", statement),
      proof: this.#write(`certificates/${name}`, ".json", `${JSON.stringify(proof)}\n`),
    };
  }
}

function slug(name: string): string {
  return name
    .toLowerCase()
    .replace(" = ", "")
    .replace(/[^a-z0-9]+/g, "-")
    .replace(/^-|-$/g, "")
    .slice(0, 90);
}

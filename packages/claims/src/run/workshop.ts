import { setImmediate as nextTurn } from "node:timers/promises";
import { type Obligation, Rejection, Theorem } from "@gpta/kernel";
import type { Solver, Verdict } from "@gpta/smt";
import { printSmtLib, printStatement } from "@gpta/syntax";
import { cached } from "../cache.js";
import { type Bench, type Check, type Finding, type Provable, upTo } from "../evidence/check.js";
import type { CertificateEntry, CheckResult } from "../report.js";
import stored from "../stored/certificates.json" with { type: "json" };

const CERTIFICATES: Readonly<Record<string, unknown>> = stored;

/** A check that has run. */
export interface Done {
  readonly finding: Finding;
  readonly result: CheckResult;
  readonly certificates: readonly CertificateEntry[];
  /** Whether the kernel accepted anything. */
  readonly certified: boolean;
}

/** Whom a check runs for. */
export interface Owner {
  /** The start of its files' names. */
  readonly name: string;
  readonly maxN: number | null;
  /** A control's statements are false, and are never written out. The backing of an assumption is never cut short. */
  readonly role: "claim" | "control" | "backing";
}

/** Runs the checks of one verification: it shares the solver and the main thread, and collects the files. */
export class Workshop {
  readonly files: Map<string, string> = new Map();
  readonly #solver: Solver;
  /** Claims share rules, so the same query comes up again. */
  readonly #verdicts: Map<string, Promise<Verdict>> = new Map();
  #queue: Promise<unknown> = Promise.resolve();

  constructor(solver: Solver) {
    this.#solver = solver;
  }

  async run(check: Check, owner: Owner): Promise<Done> {
    let seconds = 0;
    let certified = false;
    const smt: string[] = [];
    const certificates: CertificateEntry[] = [];
    const work = <T>(job: () => T): Promise<T> =>
      this.#inTurn(() => {
        const start = performance.now();
        const value = job();
        seconds += (performance.now() - start) / 1000;
        return value;
      });

    const bench: Bench = {
      work,
      sizes: ({ from, usual, most }) =>
        upTo(from, Math.max(owner.role === "claim" ? from : usual, Math.min(owner.maxN ?? usual, most))),
      decide: async (obligation) => {
        smt.push(this.#write(`smt/${owner.name}.${slug(obligation.name)}`, ".smt2", printSmtLib(obligation)));
        const verdict = await this.#decide(obligation);
        seconds += verdict.seconds;
        return verdict;
      },
      replay: (provable) =>
        work(() => {
          try {
            const theorem = new Theorem(provable.statement, CERTIFICATES[provable.name]);
            certified = true;
            if (owner.role !== "control") certificates.push(this.#writeCertificate(provable, theorem));
            return null;
          } catch (error) {
            if (error instanceof Rejection) return error;
            throw error;
          }
        }),
    };

    const finding = await check.run(bench);
    const { extent, counterexample, witness, ...shown } = finding;
    const what = extent ? `${check.what}: ${extent}` : check.what;
    return {
      finding,
      certificates,
      certified,
      result: { what, ...shown, seconds: Number(seconds.toFixed(3)), smt },
    };
  }

  /** One job a turn of the event loop, so that z3's answers are taken, and its next queries sent, in between. */
  #inTurn<T>(job: () => T): Promise<T> {
    const done = this.#queue.then(() => nextTurn()).then(job);
    this.#queue = done.catch(() => undefined);
    return done;
  }

  #decide({ assume, show }: Obligation): Promise<Verdict> {
    return cached(this.#verdicts, printSmtLib({ assume, show }), () => this.#solver.decide({ assume, show }));
  }

  #write(stem: string, ending: string, text: string): string {
    let path = `${stem}${ending}`;
    for (let copy = 2; this.files.has(path); copy++) path = `${stem}.${copy}${ending}`;
    this.files.set(path, text);
    return path;
  }

  #writeCertificate({ name }: Provable, theorem: Theorem): CertificateEntry {
    return {
      name,
      statement: this.#write(`certificates/${name}`, ".txt", printStatement(theorem.statement)),
      proof: this.#write(`certificates/${name}`, ".json", `${JSON.stringify(CERTIFICATES[name])}\n`),
    };
  }
}

function slug(name: string): string {
  return name
    .toLowerCase()
    .replace(" = ", "")
    .replace(/[^a-z0-9]+/g, "-")
    .replace(/^-|-$/g, "");
}

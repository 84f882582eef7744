import { setImmediate as nextTurn } from "node:timers/promises";
import type { Solver, Verdict } from "@gpta/smt";
import { cached } from "@gpta/support";
import { claimsAppliedBy, printSmtLib } from "@gpta/syntax";
import type { Check, Evidence, StoredCertificate } from "../checks/check.js";
import type { Paper } from "../paper.js";
import type { CertificateEntry, CheckResult, Example } from "../report.js";
import { RecordingContext, type Resources, type Role } from "./check-context.js";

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
  readonly role: Role;
}

export interface CheckRunnerOptions {
  readonly solver: Pick<Solver, "decide">;
  readonly paper: Pick<Paper, "certificateFor">;
  readonly maxN: number | null;
  readonly timeoutSeconds: number;
}

export const roundedSeconds = (seconds: number): number => Number(seconds.toFixed(3));

/** Makes a queue, in which each job starts when the one before it has ended. */
function queue(): <T>(job: () => Promise<T>) => Promise<T> {
  let last: Promise<unknown> = Promise.resolve();
  return (job) => {
    const done = last.then(job);
    last = done.catch(() => undefined);
    return done;
  };
}

function resourcesOf({
  solver,
  paper,
  maxN,
  timeoutSeconds,
}: CheckRunnerOptions): Omit<Resources, "acceptedFor"> {
  // Claims share rules, so the same query comes up again.
  const verdicts = new Map<string, Promise<Verdict>>();
  const computation = queue();
  return {
    maxN,
    timeoutSeconds,
    solver,
    certificateFor: (name) => paper.certificateFor?.(name),
    decideOnce: ({ name, assume, show }) =>
      cached(verdicts, printSmtLib({ assume, show }), () => solver.decide({ name, assume, show })),
    // One job a turn of the event loop, so that z3's answers are taken, and its next queries sent, in between.
    inTurn: (job) => computation(() => nextTurn().then(job)),
    alone: queue(),
  };
}

/** Runs the checks of one verification: it shares the solver and the main thread, and collects the files. */
export class CheckRunner {
  readonly files: Map<string, string> = new Map();
  readonly #resources: Resources;
  /** The first check of each claim, by the claim's id. */
  readonly #firsts: Map<string, Promise<FinishedCheck<Example>>> = new Map();

  constructor(options: CheckRunnerOptions) {
    const acceptedFor: Resources["acceptedFor"] = async (id) => (await this.#firsts.get(id))?.accepted ?? [];
    this.#resources = { ...resourcesOf(options), acceptedFor };
  }

  run<E extends Example>(check: Check<E>, purpose: Purpose): Promise<FinishedCheck<E>> {
    const finished = this.#run(check, purpose);
    if (purpose.role === "claim") cached(this.#firsts, purpose.name, () => finished);
    return finished;
  }

  async #run<E extends Example>(check: Check<E>, { name, role }: Purpose): Promise<FinishedCheck<E>> {
    const context = new RecordingContext(this.#resources, role);
    const evidence = await check.run(context);
    const { accepted, queries, seconds } = context;
    const { extent, counterexample, witness, ...shown } = evidence;
    const what = extent ? `${check.what}: ${extent}` : check.what;
    const smt = queries.map((query) =>
      this.#write(`smt/${name}.${slug(query.name)}`, ".smt2", printSmtLib(query)),
    );
    return {
      evidence,
      accepted,
      certificates: role === "control" ? [] : accepted.map((one) => this.#writeCertificate(one)),
      result: { what, ...shown, seconds: roundedSeconds(seconds), smt },
    };
  }

  #write(stem: string, ending: string, text: string): string {
    let path = `${stem}${ending}`;
    for (let copy = 2; this.files.has(path); copy++) path = `${stem}.${copy}${ending}`;
    this.files.set(path, text);
    return path;
  }

  #writeCertificate({ name, statement, proof }: StoredCertificate): CertificateEntry {
    const uses = claimsAppliedBy(proof);
    return {
      name,
      ...(uses.length > 0 && { uses }),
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

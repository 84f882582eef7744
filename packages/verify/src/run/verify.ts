import { type CoqOptions, findCoq, projectFiles } from "@gpta/coq";
import { Solver } from "@gpta/smt";
import { cached } from "@gpta/support";
import type { Check } from "../checks/check.js";
import { PaperError } from "../errors.js";
import type { Assumption, Claim, Control, CoqRoute, Paper } from "../paper.js";
import type { ClaimResult, ControlResult, Example, Report, Verification } from "../report.js";
import { selectClaims } from "../select.js";
import { VERSION } from "../version.js";
import { CheckRunner, type FinishedCheck, roundedSeconds } from "./check-runner.js";
import { type CoqChecks, checkInCoq } from "./coq.js";
import { claimResult, controlResult } from "./outcomes.js";
import { type Progress, ProgressTracker } from "./progress.js";

const DEFAULT_TIMEOUT_SECONDS: number = 60;
const SOURCE: string = "paper.txt";

/** Which claims a run checks, how far, and with what. */
export interface VerifyOptions {
  /** The ids of the claims to check, with what they depend on. By default, all. */
  readonly claims?: readonly string[];
  /** Takes every bounded and tested check to this n, or to its own ceiling if that is lower. */
  readonly maxN?: number;
  /** For each query to z3: 60 by default. If given, it is also Coq's time for each file. */
  readonly timeoutSeconds?: number;
  /** Has Coq check the paper's proofs too: the `coqc` or `rocq` on PATH, or that in `GPTA_COQC`. */
  readonly coq?: boolean;
  /** Called at the start and whenever a claim, a control or a file of Coq is done, with those that are not. */
  readonly onProgress?: (progress: Progress) => void;
}

/** A control's checks run one after another, until one refutes it. */
async function untilRefuted<E extends Example>(
  runner: CheckRunner,
  name: string,
  control: Control<E>,
): Promise<FinishedCheck<E>[]> {
  const finished: FinishedCheck<E>[] = [];
  for (const check of control.checks()) {
    finished.push(await runner.run(check, { name, role: "control" }));
    if (finished.at(-1)!.evidence.status === "refuted") break;
  }
  return finished;
}

/** The checks of one claim and its controls, under way. */
interface Started<E extends Example> {
  readonly claim: Claim<E>;
  readonly own: Promise<FinishedCheck<E>[]>;
  readonly backing: Promise<FinishedCheck<E>[]>;
  readonly controls: readonly Promise<FinishedCheck<E>[]>[];
}

/** Starts every check at once. Claims share their assumptions, and each is backed once. */
function startChecks<E extends Example>(
  due: readonly Claim<E>[],
  runner: CheckRunner,
  progress: ProgressTracker,
): Started<E>[] {
  const backings = new Map<Check<E>, Promise<FinishedCheck<E>>>();
  const back = ({ backing }: Assumption<E>): Promise<FinishedCheck<E>> =>
    cached(backings, backing, () => runner.run(backing, { name: "assumption", role: "backing" }));
  const started = due.map((claim) => {
    const own = Promise.all(
      claim.checks().map((check) => runner.run(check, { name: claim.id, role: "claim" })),
    );
    const backing = Promise.all((claim.assumes ?? []).map(back));
    return {
      claim,
      backing,
      own: progress.watch(claim.id, Promise.all([own, backing])).then(([checks]) => checks),
    };
  });
  return started.map((one) => ({
    ...one,
    controls: (one.claim.controls ?? []).map((control, i) => {
      const name = `control-${one.claim.id}-${i + 1}`;
      return progress.watch(name, untilRefuted(runner, name, control));
    }),
  }));
}

async function resultsOf<E extends Example>(
  paper: Paper<E>,
  started: readonly Started<E>[],
  coq: CoqChecks | undefined,
): Promise<Pick<Report<E>, "claims" | "controls">> {
  const claims: ClaimResult<E>[] = [];
  const controls: ControlResult<E>[] = [];
  for (const { claim, own, backing, controls: changed } of started) {
    const { id } = claim;
    const uses = claims.filter((earlier) => claim.dependsOn?.includes(earlier.id));
    const result = claimResult(claim, {
      own: await own,
      backing: await backing,
      uses,
      coq: coq?.ofClaim(id),
    });
    const written = coq ? undefined : paper.coq?.writtenProof?.(id);
    claims.push({
      ...result,
      ...(written && { coqWouldProve: { theorem: written.theorem, statement: written.statement } }),
    });
    for (const [i, checks] of changed.entries())
      controls.push(controlResult(id, claim.controls![i]!.change, await checks, coq?.ofControl(id, i)));
  }
  return { claims, controls };
}

async function runCoq<E extends Example>(
  route: CoqRoute,
  started: readonly Started<E>[],
  options: CoqOptions,
): Promise<CoqChecks> {
  const checksOf = new Map(started.map(({ claim, own }) => [claim.id, own]));
  const plan = await route.plan([...checksOf.keys()], async (id) =>
    (await checksOf.get(id)!).flatMap(({ accepted }) => accepted),
  );
  return checkInCoq(plan, options);
}

/**
 * Checks a paper's claims and their controls. Every status in the report comes from this run. It writes nothing.
 * It throws a {@link PaperError} for a request that does not fit, and a `CoqMissingError` if Coq is wanted and cannot work.
 */
export async function verifyPaper<E extends Example>(
  paper: Paper<E>,
  options: VerifyOptions = {},
): Promise<Verification<E>> {
  const start = performance.now();
  const { maxN = null, timeoutSeconds = DEFAULT_TIMEOUT_SECONDS } = options;
  if (maxN !== null && !(Number.isInteger(maxN) && maxN >= 1))
    throw new PaperError("maxN must be a whole number of at least 1.");
  if (options.coq && !paper.coq) throw new PaperError("This paper has no proofs for Coq.");
  const due = selectClaims(paper.claims, options.claims ?? []);
  const compiler = options.coq ? findCoq() : undefined;
  const solver = new Solver({ timeoutSeconds });
  const stop = new AbortController();
  try {
    const runner = new CheckRunner({ solver, paper, maxN, timeoutSeconds });
    const progress = new ProgressTracker(options.onProgress);
    const started = startChecks(due, runner, progress);
    progress.tell();
    const [coq] = await Promise.all([
      compiler &&
        runCoq(paper.coq!, started, {
          coq: compiler,
          timeoutMs: options.timeoutSeconds && options.timeoutSeconds * 1000,
          signal: stop.signal,
          onProgress: (files) => progress.follow(files),
        }),
      ...started.flatMap(({ own, backing, controls }) => [own, backing, ...controls]),
    ]);
    const { claims, controls } = await resultsOf(paper, started, coq);
    const coqSources = new Map(
      (coq ? projectFiles(coq.project) : []).map(({ path, text }) => [`coq/${path}`, text]),
    );
    const report: Report<E> = {
      ok: [...claims, ...controls].every(({ ok }) => ok),
      notRun: paper.claims.filter((claim) => !due.includes(claim)).map(({ id }) => id),
      versions: {
        gpta: VERSION,
        z3: solver.version,
        paper: paper.version,
        ...(compiler && { coq: compiler.version }),
      },
      options: { maxN, timeoutSeconds, ...(compiler && { coq: true }) },
      ...(paper.source !== undefined && { source: SOURCE, language: 3 }),
      ...(coq && { coqSources: [...coqSources.keys()] }),
      seconds: roundedSeconds((performance.now() - start) / 1000),
      claims,
      controls,
    };
    const files = new Map([...runner.files, ...coqSources]);
    if (paper.source !== undefined) files.set(SOURCE, paper.source);
    return { report, files };
  } finally {
    stop.abort();
    solver.close();
  }
}

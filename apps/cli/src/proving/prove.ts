import { type Decision, type GoalResult, resultJson, traceLines } from "@gpta/decide";
import { Solver } from "@gpta/smt";
import { type ParsedProblem, ProblemError } from "@gpta/syntax";
import { decideProblem } from "@gpta/verify";
import { Exit, UsageError } from "../exit.js";
import { inputName } from "../files.js";
import { MAX_JSON_BYTES } from "../json-file.js";
import { print, printJson, warn } from "../output.js";
import { checkOutput, type Output, writeOutput } from "../writing/output.js";
import { CERTIFICATE } from "./certificate-kind.js";
import { certificatePaths } from "./certificate-paths.js";
import { readProblemFile } from "./inputs.js";
import { type Summary, summarise, summaryLine, verdictLines } from "./report.js";

export interface ProveOptions {
  readonly certificate?: string;
  readonly force?: boolean;
  readonly requireCertificate?: boolean;
  readonly timeout: number;
  readonly json?: boolean;
  readonly trace?: boolean;
}

/** What came of one file. */
interface FileReport {
  readonly file: string;
  readonly results: readonly GoalResult[];
  readonly notes: readonly string[];
  /** The path that its certificate was written to. */
  readonly certificate?: string | undefined;
  /** Why it could not be read. */
  readonly error?: string;
}

/** What the files of one call share. */
interface Run {
  readonly files: readonly string[];
  readonly options: ProveOptions;
  readonly solver: Solver;
}

const SECONDS_BEFORE_PROGRESS: number = 2;

async function decideAloud(
  problem: ParsedProblem,
  { solver, options: { timeout, json, trace } }: Run,
): Promise<Decision> {
  let slow: NodeJS.Timeout | undefined;
  return decideProblem(problem, {
    solver,
    timeoutSeconds: timeout,
    onStart({ line }) {
      if (!process.stderr.isTTY) return;
      const progress = `Working on line ${line}, for up to ${timeout} s…`;
      slow = setTimeout(() => warn(progress), 1000 * SECONDS_BEFORE_PROGRESS);
    },
    onResult(result) {
      clearTimeout(slow);
      if (!json) print(verdictLines(result, problem.format));
      if (trace && !json) print(["  tried:", ...traceLines(result).map((line) => `    ${line}`)]);
      if (result.status === "unknown" && result.doubt.kind === "disagreement") {
        warn(`line ${result.goal.line}: ${result.reason}.`);
      }
    },
  }).finally(() => clearTimeout(slow));
}

/** Writes a certificate that `gpta check` will accept, and gives its path; or says why there is none. */
async function writeCertificate(
  output: Output,
  { certificate }: Decision,
  run: Run,
): Promise<string | undefined> {
  const { path } = output;
  if ("text" in certificate && Buffer.byteLength(certificate.text) <= MAX_JSON_BYTES) {
    await writeOutput(output, certificate.text);
    if (!run.options.json) print([`wrote ${path}`]);
    return path;
  }
  const reason =
    "reason" in certificate ? certificate.reason : "it is too large. Prove the goals in smaller files";
  warn(`${path} was not written: ${reason}.`);
  return undefined;
}

async function proveFile(file: string, out: Output | undefined, run: Run): Promise<FileReport> {
  const isOneOfMany = run.files.length > 1;
  const { json } = run.options;
  if (isOneOfMany && !json) print([`${inputName(file)}:`]);
  let notes: readonly string[] = [];
  let decision: Decision;
  try {
    const problem = await readProblemFile(file);
    notes = problem.notes;
    if (!json && notes.length > 0) print(notes.map((note) => `note: ${note}`));
    decision = await decideAloud(problem, run);
  } catch (error) {
    // One bad file does not cost the others their verdicts.
    if (!isOneOfMany || !(error instanceof ProblemError || error instanceof UsageError)) throw error;
    warn(error.message);
    return { file, results: [], notes, error: error.message };
  }
  const certificate = out === undefined ? undefined : await writeCertificate(out, decision, run);
  return { file, results: decision.results, notes, certificate };
}

function documentOf(reports: readonly FileReport[], summary: Summary, { trace }: ProveOptions): object {
  const results = reports.flatMap(({ file, results }) =>
    results.map((one) => ({ file, ...resultJson(one), ...(trace && { trace: one.trace }) })),
  );
  const [first] = reports;
  if (first && reports.length === 1) {
    return { results, notes: first.notes, certificate: first.certificate ?? null };
  }
  return {
    results,
    notes: reports.flatMap(({ file, notes }) => notes.map((note) => `${inputName(file)}: ${note}`)),
    certificate: null,
    files: reports.map(({ file, certificate = null, error }) => ({ file, certificate, error })),
    summary,
  };
}

function exitCodeOf(reports: readonly FileReport[], summary: Summary, options: ProveOptions): Exit {
  if (summary.unread > 0) return Exit.badInput;
  if (summary.refuted > 0) return Exit.against;
  if (summary.proved < summary.goals) return Exit.noVerdict;
  const isCertified =
    options.certificate === undefined
      ? summary.certified === summary.goals
      : reports.every(({ certificate }) => certificate !== undefined);
  if (isCertified || !options.requireCertificate) return Exit.done;
  warn("--require-certificate: not every goal has a certificate.");
  return Exit.noVerdict;
}

/** The work of `gpta prove`. */
export async function prove(files: readonly string[], options: ProveOptions): Promise<void> {
  if (files.indexOf("-") !== files.lastIndexOf("-")) {
    throw new UsageError("standard input can be read only once. Give - at most once.");
  }
  const paths = options.certificate === undefined ? [] : await certificatePaths(files, options.certificate);
  const outs = paths.map(
    (path): Output => ({ path, kind: CERTIFICATE, inputs: files, force: options.force }),
  );
  for (const out of outs) await checkOutput(out);
  const run: Run = { files, options, solver: new Solver({ processes: 1 }) };
  const reports: FileReport[] = [];
  try {
    for (const [i, file] of files.entries()) reports.push(await proveFile(file, outs[i], run));
  } finally {
    run.solver.close();
  }
  const unread = reports.filter(({ error }) => error !== undefined).length;
  const summary = summarise(
    reports.flatMap(({ results }) => results),
    files.length,
    unread,
  );
  if (options.json) printJson(documentOf(reports, summary, options));
  else if (files.length > 1) print(["", summaryLine(summary)]);
  process.exitCode = exitCodeOf(reports, summary, options);
}

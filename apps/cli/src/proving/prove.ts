import { type Certificate, Rejection, Theorem } from "@gpta/kernel";
import { Solver } from "@gpta/smt";
import type { Problem } from "@gpta/syntax";
import { Exit, UsageError } from "../exit.js";
import { inputName, writeOutput } from "../files.js";
import { MAX_JSON_BYTES } from "../json-file.js";
import { print, printJson } from "../output.js";
import { outcomeJson, outcomeLines } from "./describe.js";
import { readProblemFile } from "./inputs.js";
import { type Outcome, type Searchers, Settler } from "./settle.js";

export interface ProveOptions {
  readonly certificate?: string;
  readonly requireCertificate?: boolean;
  readonly timeout: number;
  readonly json?: boolean;
}

const SEARCHERS: Searchers = {
  newSolver: () => new Solver({ processes: 1 }),
  // A goal that z3 refutes at once need not wait for the prover to load.
  search: async (statement, options) => (await import("@gpta/prover")).searchCertificate(statement, options),
};

const proofOf = (outcome: Outcome): Certificate["proofs"] =>
  outcome.status === "proved" && outcome.proof ? [outcome.proof] : [];

/** The text of a certificate that `gpta check` will accept for the whole problem, or why there is none. */
function certify(problem: Problem, outcomes: readonly Outcome[]): { text: string } | { why: string } {
  const missing = problem.goals.find((_, i) => proofOf(outcomes[i]!).length === 0);
  if (missing) return { why: `the goal on line ${missing.line} has no certificate` };
  const proofs = outcomes.flatMap(proofOf);
  const certificate: Certificate = { format: "gpta-certificate", version: 1, invariants: [], proofs };
  const text = `${JSON.stringify(certificate)}\n`;
  const tooLarge = { why: "together the proofs are past a limit. Prove the goals in smaller files" };
  if (Buffer.byteLength(text) > MAX_JSON_BYTES) return tooLarge;
  try {
    new Theorem(problem, JSON.parse(text));
  } catch (error) {
    if (error instanceof Rejection && error.kind === "limit") return tooLarge;
    throw error;
  }
  return { text };
}

/** Whether the file was written. */
async function writeCertificate(
  path: string,
  file: string,
  problem: Problem,
  outcomes: readonly Outcome[],
): Promise<boolean> {
  const result = certify(problem, outcomes);
  if ("text" in result) await writeOutput(path, result.text, file === "-" ? [] : [file]);
  else console.error(`${path} was not written: ${result.why}.`);
  return "text" in result;
}

async function settleAll(problem: Problem, { timeout, json }: ProveOptions): Promise<Outcome[]> {
  const settler = new Settler(SEARCHERS, timeout);
  const outcomes: Outcome[] = [];
  try {
    for (const goal of problem.goals) {
      const progress = `Working on line ${goal.line}, for up to ${timeout} s…`;
      const slow = setTimeout(() => process.stderr.isTTY && console.error(progress), 2000);
      const outcome = await settler.settle(goal).finally(() => clearTimeout(slow));
      outcomes.push(outcome);
      if (!json) print(outcomeLines(goal, outcome, problem.format));
      if (outcome.status === "unknown" && outcome.isDisagreement)
        console.error(`line ${goal.line}: ${outcome.reason}.`);
    }
  } finally {
    settler.close();
  }
  return outcomes;
}

/** The work of `gpta prove`. */
export async function prove(file: string, options: ProveOptions): Promise<void> {
  const { certificate: out, requireCertificate, json } = options;
  if (out === "-" || out === "") {
    throw new UsageError(
      "--certificate: standard output holds the verdicts. Name a file, such as proof.json.",
    );
  }
  const problem = await readProblemFile(file);
  if (problem.rules.length > 0) {
    const remedy =
      "Find its certificate with @gpta/prover, as docs/proving.md shows, and replay it with gpta check.";
    throw new UsageError(`${inputName(file)}: a statement with rules needs invariants. ${remedy}`);
  }
  const { notes } = problem;
  if (!json && notes.length > 0) print(notes.map((note) => `note: ${note}`));
  const outcomes = await settleAll(problem, options);
  const isWritten = out !== undefined && (await writeCertificate(out, file, problem, outcomes));
  if (json) {
    const results = problem.goals.map((goal, i) => outcomeJson(goal, outcomes[i]!));
    printJson({ results, notes, certificate: isWritten ? out : null });
  } else if (isWritten) print([`wrote ${out}`]);

  if (outcomes.some(({ status }) => status === "refuted")) process.exitCode = Exit.against;
  else if (outcomes.some(({ status }) => status !== "proved")) process.exitCode = Exit.noVerdict;
  else if (
    requireCertificate &&
    !(out === undefined ? outcomes.every((one) => proofOf(one).length > 0) : isWritten)
  ) {
    console.error("--require-certificate: not every goal has a certificate.");
    process.exitCode = Exit.noVerdict;
  } else process.exitCode = Exit.done;
}

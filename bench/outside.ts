// SMT-LIB files that others wrote: how many are decided and certified, beside native z3 and cvc5.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { parseCertificate } from "@gpta/kernel";
import { Solver } from "@gpta/smt";
import { checkCertificate, ProblemError, parseProblem } from "@gpta/syntax";
import { decideProblem } from "@gpta/verify";
import type { Figure } from "./measure.js";

const TIMEOUT_SECONDS: number = 10;
const NATIVE_SOLVERS: readonly string[] = ["z3", "cvc5"];

interface Answer {
  readonly answer: "sat" | "unsat" | undefined;
  readonly seconds: number;
}

interface Measured extends Answer {
  readonly name: string;
  /** The name of the folder that holds the file. */
  readonly family: string;
  /** What the file's own `:status` says, or else a native solver, or else we. */
  readonly expected: Answer["answer"];
  /** Undefined without a certificate. */
  readonly replaySeconds: number | undefined;
  readonly native: ReadonlyMap<string, Answer>;
}

const secondsSince = (start: number): number => (performance.now() - start) / 1000;
const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);
const answerIn = (text: string, pattern: RegExp): Answer["answer"] =>
  pattern.exec(text)?.[1] as Answer["answer"];

function askNative(program: string, file: string): Answer {
  const start = performance.now();
  const { stdout } = spawnSync(program, [file], {
    encoding: "utf8",
    timeout: 1000 * TIMEOUT_SECONDS,
    killSignal: "SIGKILL",
  });
  return { answer: answerIn(stdout, /^(sat|unsat)$/m), seconds: secondsSince(start) };
}

/** A file that we refuse counts as undecided. The replay includes reading the problem again. */
async function askOurs(
  text: string,
  name: string,
  solver: Solver,
): Promise<Answer & Pick<Measured, "replaySeconds">> {
  const start = performance.now();
  const read = () => parseProblem(text, { name, format: "smt-lib" });
  try {
    const { results, certificate } = await decideProblem(read(), { solver, timeoutSeconds: TIMEOUT_SECONDS });
    const seconds = secondsSince(start);
    if (results.length !== 1) throw new Error(`${name} must have one check-sat.`);
    const answer = ({ proved: "unsat", vacuous: "unsat", refuted: "sat", unknown: undefined } as const)[
      results[0]!.status
    ];
    if (!("text" in certificate)) return { answer, seconds, replaySeconds: undefined };
    const replayStart = performance.now();
    checkCertificate(read(), parseCertificate(certificate.text));
    return { answer, seconds, replaySeconds: secondsSince(replayStart) };
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    return { answer: undefined, seconds: secondsSince(start), replaySeconds: undefined };
  }
}

async function measureFile(file: string, programs: readonly string[], solver: Solver): Promise<Measured> {
  const [name, text] = [basename(file), readFileSync(file, "utf8")];
  const ours = await askOurs(text, name, solver);
  const native = new Map(programs.map((program) => [program, askNative(program, file)]));
  const expected =
    answerIn(text, /\(\s*set-info\s+:status\s+(sat|unsat)\s*\)/) ??
    [...native.values(), ours].find(({ answer }) => answer)?.answer;
  return { ...ours, name, family: basename(dirname(file)), expected, native };
}

const isWrong = ({ answer, expected }: Measured): boolean => answer !== undefined && answer !== expected;
const isCertified = ({ replaySeconds }: Measured): boolean => replaySeconds !== undefined;

/** The targets are for all the files together. */
function* figuresOf(
  group: string,
  files: readonly Measured[],
  programs: readonly string[],
  hasTargets: boolean,
): Iterable<Figure> {
  const target = (limit: Pick<Figure, "atLeast" | "atMost">) => (hasTargets ? limit : {});
  const decided = (who: string, answers: readonly Answer[]): Figure => ({
    what: `${group}: ${who} decides ${answers.filter(({ answer }) => answer).length} of ${files.length}, in`,
    value: total(answers.map(({ seconds }) => seconds)),
    unit: "s",
  });
  yield decided("gpta", files);
  for (const program of programs)
    yield decided(
      program,
      files.map(({ native }) => native.get(program)!),
    );
  yield {
    what: `${group}: wrong verdicts`,
    value: files.filter(isWrong).length,
    unit: "",
    ...target({ atMost: 0 }),
  };

  const unsatisfiable = files.filter(({ expected }) => expected === "unsat");
  if (unsatisfiable.length === 0) return;
  const certified = unsatisfiable.filter(isCertified);
  yield {
    what: `${group}: unsatisfiable files with a certificate (${certified.length} of ${unsatisfiable.length})`,
    value: (100 * certified.length) / unsatisfiable.length,
    unit: "%",
    ...target({ atLeast: 90 }),
  };
  const longest = Math.max(0, ...certified.map(({ replaySeconds }) => replaySeconds!));
  yield { what: `${group}: longest replay`, value: longest, unit: "s", ...target({ atMost: 1 }) };
}

/** Measures every `.smt2` file under the folder. */
export async function* measure(folder: string): AsyncIterable<Figure> {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) =>
    path.endsWith(".smt2"),
  );
  if (paths.length === 0) throw new Error(`There is no .smt2 file under ${folder}.`);
  const programs = NATIVE_SOLVERS.filter((program) => spawnSync(program, ["--version"]).status === 0);
  const solver = new Solver({ processes: 1 });
  const all: Measured[] = [];
  try {
    for (const path of paths.sort())
      all.push(await measureFile(join(resolve(folder), path), programs, solver));
  } finally {
    solver.close();
  }

  for (const family of new Set(all.map((file) => file.family))) {
    yield* figuresOf(
      family,
      all.filter((file) => file.family === family),
      programs,
      false,
    );
  }
  yield* figuresOf("all", all, programs, true);
  const missed = all.filter(
    ({ answer, native }) => !answer && [...native.values()].some((one) => one.answer),
  );
  yield { what: "all: files that only a native solver decides", value: missed.length, unit: "", atMost: 0 };
  for (const file of all) {
    const { name, answer, expected, seconds } = file;
    if (isWrong(file)) yield { what: `a wrong verdict on ${name}, after`, value: seconds, unit: "s" };
    else if (answer === undefined) yield { what: `no verdict on ${name}, after`, value: seconds, unit: "s" };
    else if (expected === "unsat" && !isCertified(file))
      yield { what: `no certificate for ${name}, after`, value: seconds, unit: "s" };
  }
}

// Decides a set of statements, and gives the figures that every such benchmark has.
import type { GoalResult } from "@gpta/decide";
import { parseCertificate } from "@gpta/kernel";
import { Solver } from "@gpta/smt";
import { checkCertificate, ProblemError, type Proposition, parseProblem } from "@gpta/syntax";
import { decideProblem } from "@gpta/verify";
import { type Figure, median, medianSeconds } from "./measure.js";
import type { BookStatement } from "./statement-sets.js";

export interface Measured extends BookStatement {
  /** A statement that the reader refuses counts as a miss. */
  readonly status: GoalResult["status"] | "refused";
  readonly seconds: number;
  /** The time to read and check its certificate, if it got one in time. */
  readonly replaySeconds?: number;
  readonly certificate?: string;
}

export function propositionOf({ text }: Pick<BookStatement, "text">): Proposition {
  const problem = parseProblem(text);
  if (problem.format !== "plain") throw new Error(`This is no plain problem:\n${text}`);
  return problem.propositions[0]!;
}

async function decide(statement: BookStatement, solver: Solver, timeoutSeconds: number): Promise<Measured> {
  const start = performance.now();
  try {
    const problem = parseProblem(statement.text, { name: statement.name });
    const { results, certificate } = await decideProblem(problem, { solver, timeoutSeconds });
    const seconds = (performance.now() - start) / 1000;
    const measured = { ...statement, status: results[0]!.status, seconds };
    if (!("text" in certificate) || seconds > timeoutSeconds) return measured;
    const replay = () => checkCertificate(problem, parseCertificate(certificate.text));
    return { ...measured, certificate: certificate.text, replaySeconds: await medianSeconds(replay, 1) };
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    return { ...statement, status: "refused", seconds: 0 };
  }
}

export async function decideAll(statements: readonly BookStatement[], seconds: number): Promise<Measured[]> {
  const solver = new Solver({ processes: 1 });
  // Starting z3 and loading the prover are no part of any one statement's time.
  await decideProblem(parseProblem("show x^2 + y^2 >= x y"), { solver });
  const all: Measured[] = [];
  for (const statement of statements) all.push(await decide(statement, solver, seconds));
  solver.close();
  return all;
}

export const certified = ({ replaySeconds }: Measured): boolean => replaySeconds !== undefined;

export function share<T>(what: string, some: readonly T[], test: (one: T) => boolean): Figure {
  const count = some.filter(test).length;
  return { what: `${what} (${count} of ${some.length})`, value: (100 * count) / some.length, unit: "%" };
}

/** Refutations, wrong verdicts, times, and each miss. The targets are in seconds. */
export function* figuresOfVerdicts(
  all: readonly Measured[],
  targets: { readonly median?: number; readonly replay?: number } = {},
): Iterable<Figure> {
  yield share(
    "false: refuted",
    all.filter(({ isTrue }) => !isTrue),
    ({ status }) => status === "refuted",
  );
  const wrong = all.filter(
    ({ isTrue, status }) =>
      status !== "unknown" && status !== "refused" && status !== (isTrue ? "proved" : "refuted"),
  );
  const names = wrong.map(({ name }) => `; ${name}`).join("");
  yield { what: `wrong verdicts${names}`, value: wrong.length, unit: "", atMost: 0 };

  const time = (what: string, value: number, atMost?: number): Figure => ({
    what,
    value,
    unit: "s",
    ...(atMost !== undefined && { atMost }),
  });
  const times = all.filter(certified).map(({ seconds }) => seconds);
  const replays = all.flatMap(({ replaySeconds }) => replaySeconds ?? []);
  yield time("median time to a certificate", median(times), targets.median);
  yield time("longest time to a certificate", Math.max(...times));
  yield time("median replay", median(replays));
  yield time("longest replay", Math.max(...replays), targets.replay);
  const missed = all.filter((one) => (one.isTrue ? !certified(one) : one.status !== "refuted"));
  for (const { name, status, seconds } of missed) yield time(`missed: ${name} is ${status}, after`, seconds);
}

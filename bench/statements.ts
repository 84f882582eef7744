// Statements as books print them: how many get a certificate with no rewriting, and whether any verdict is wrong.

import type { GoalResult } from "@gpta/decide";
import { Solver } from "@gpta/smt";
import { formsOf, ProblemError, parseProblem, translateInduction } from "@gpta/syntax";
import { decideProblem } from "@gpta/verify";
import type { Figure } from "./measure.js";
import { hasSpacer, spacerProves } from "./spacer.js";
import { type BookStatement, readStatements } from "./statement-sets.js";

const TIMEOUT_SECONDS: number = 10;

interface Measured extends BookStatement {
  /** A statement that the reader refuses counts as a miss. */
  readonly status: GoalResult["status"] | "refused";
  readonly isCertified: boolean;
  readonly seconds: number;
}

async function decide(statement: BookStatement, solver: Solver): Promise<Measured> {
  const start = performance.now();
  try {
    const problem = parseProblem(statement.text, { name: statement.name });
    const { results, certificate } = await decideProblem(problem, {
      solver,
      timeoutSeconds: TIMEOUT_SECONDS,
    });
    const seconds = (performance.now() - start) / 1000;
    const isCertified = "text" in certificate && seconds <= TIMEOUT_SECONDS;
    return { ...statement, status: results[0]!.status, isCertified, seconds };
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    return { ...statement, status: "refused", isCertified: false, seconds: 0 };
  }
}

/** Spacer gets our translation, in each of its first two forms, and the full time for each. */
function isProvedBySpacer({ text }: BookStatement): boolean {
  const problem = parseProblem(text);
  const proposition = problem.format === "plain" ? problem.propositions[0]! : undefined;
  if (!proposition) throw new Error(`This is no plain problem:\n${text}`);
  return formsOf(proposition)
    .slice(0, 2)
    .some((form) =>
      spacerProves(translateInduction(proposition, { form, hints: [] }).statement, TIMEOUT_SECONDS),
    );
}

function share(what: string, some: readonly Measured[], test: (one: Measured) => boolean): Figure {
  const count = some.filter(test).length;
  return { what: `${what} (${count} of ${some.length})`, value: (100 * count) / some.length, unit: "%" };
}

export async function* measure(): AsyncIterable<Figure> {
  const solver = new Solver({ processes: 1 });
  // Starting z3 and loading the prover are no part of any one statement's time.
  await decideProblem(parseProblem("show x^2 + y^2 >= x y"), { solver });
  const all: Measured[] = [];
  for (const statement of readStatements()) all.push(await decide(statement, solver));
  solver.close();

  const certified = ({ isCertified }: Measured): boolean => isCertified;
  const unaided = all.filter(({ isTrue, hasHint }) => isTrue && !hasHint);
  const inductions = unaided.filter(({ isForAll }) => isForAll);
  yield { ...share("true, with no hint: certified", unaided, certified), atLeast: 90 };
  yield { ...share("of those, for all n: certified", inductions, certified), atLeast: 90 };
  yield share(
    "of those, held out: certified",
    unaided.filter(({ set }) => set === "held-out"),
    certified,
  );
  yield share(
    "true, with a hint: certified",
    all.filter(({ isTrue, hasHint }) => isTrue && hasHint),
    certified,
  );
  yield share(
    "false: refuted",
    all.filter(({ isTrue }) => !isTrue),
    ({ status }) => status === "refuted",
  );

  const wrong = all.filter(
    ({ isTrue, status }) =>
      status !== "unknown" && status !== "refused" && status !== (isTrue ? "proved" : "refuted"),
  );
  yield {
    what: `wrong verdicts${wrong.map(({ name }) => `; ${name}`).join("")}`,
    value: wrong.length,
    unit: "",
    atMost: 0,
  };
  const times = all
    .filter(certified)
    .map(({ seconds }) => seconds)
    .sort((a, b) => a - b);
  yield { what: "median time to a certificate", value: times[times.length >> 1]!, unit: "s" };
  yield { what: "longest time to a certificate", value: times.at(-1)!, unit: "s" };
  for (const { name, status, seconds } of all.filter((one) =>
    one.isTrue ? !one.isCertified : one.status !== "refuted",
  )) {
    yield { what: `missed: ${name} is ${status}, after`, value: seconds, unit: "s" };
  }
  if (hasSpacer())
    yield share(
      "for all n, with no hint: proved by Spacer, with no certificate",
      inductions,
      isProvedBySpacer,
    );
}

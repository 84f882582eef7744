// Textbook inequalities: how many of the true ones get a certificate, and whether any verdict is wrong.
import { readFileSync } from "node:fs";
import { performance } from "node:perf_hooks";
import { findCertificate } from "@gpta/prover";
import { Solver } from "@gpta/smt";
import { readProblem } from "@gpta/syntax";
import type { Figure } from "./measure.js";

const TIMEOUT_SECONDS: number = 10;

/** The prover was developed on the first set. The second was written afterwards, and has not shaped it. */
const SETS: readonly string[] = ["tuning", "held-out"];

interface Outcome {
  readonly name: string;
  readonly isTrue: boolean;
  readonly certified: boolean;
  readonly seconds: number;
  readonly z3: string;
}

/** In a set's file, each problem follows a line `## true: name` or `## false: name`, and has one goal. */
async function* outcomes(set: string, solver: Solver): AsyncIterable<Outcome> {
  const text = readFileSync(new URL(`problems/${set}.txt`, import.meta.url), "utf8");
  for (const section of text.split(/^(?=## )/m)) {
    const [, truth, name] = /^## (true|false): (.*)/.exec(section) ?? [];
    const problem = readProblem(section, { name: name ?? set });
    if (name === undefined || problem.goals.length !== 1)
      throw new Error(`In ${set}, cannot use:\n${section}`);
    const start = performance.now();
    const certified = (await findCertificate(problem, { timeoutSeconds: TIMEOUT_SECONDS })) !== undefined;
    const seconds = (performance.now() - start) / 1000;
    const { status } = await solver.decide(problem.goals[0]!);
    yield { name, isTrue: truth === "true", certified, seconds, z3: status };
  }
}

function isWrong({ isTrue, certified, z3 }: Outcome): boolean {
  return (certified && !isTrue) || (z3 !== "unknown" && z3 !== (isTrue ? "proved" : "refuted"));
}

export async function* measure(): AsyncIterable<Figure> {
  const solver = new Solver({ processes: 1, timeoutSeconds: TIMEOUT_SECONDS });
  try {
    for (const set of SETS) {
      const all: Outcome[] = [];
      for await (const outcome of outcomes(set, solver)) all.push(outcome);
      const [truths, falsehoods] = [all.filter((o) => o.isTrue), all.filter((o) => !o.isTrue)];
      const share = (some: Outcome[], test: (outcome: Outcome) => boolean, what: string): Figure => {
        const count = some.filter(test).length;
        return {
          what: `${set}: ${what} (${count} of ${some.length})`,
          value: (100 * count) / some.length,
          unit: "%",
        };
      };
      const times = truths.flatMap((o) => (o.certified ? [o.seconds] : [])).sort((a, b) => a - b);
      const wrong = all.filter(isWrong);

      yield { ...share(truths, (o) => o.certified, "true goals with a certificate"), atLeast: 90 };
      yield share(truths, (o) => o.z3 === "proved", "true goals that z3 proves");
      yield share(falsehoods, (o) => o.z3 === "refuted", "false goals that z3 refutes");
      yield { what: `${set}: median time to a certificate`, value: times[times.length >> 1]!, unit: "s" };
      yield { what: `${set}: longest time to a certificate`, value: times.at(-1)!, unit: "s" };
      yield {
        what: `${set}: wrong verdicts${wrong.map((o) => `; ${o.name}`).join("")}`,
        value: wrong.length,
        unit: "",
        atMost: 0,
      };
      for (const { name, seconds } of truths.filter((o) => !o.certified)) {
        yield { what: `${set}: no certificate for ${name}, after`, value: seconds, unit: "s" };
      }
    }
  } finally {
    solver.close();
  }
}

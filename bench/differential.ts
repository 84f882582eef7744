// The differential test at full size: drawn problems, decided without z3, against an evaluator of its own.
import { decideProblem, resultJson } from "@gpta/decide";
import { parseProblem } from "@gpta/syntax";
import { runCase, type Subject } from "../packages/decide/src/testing/differential.js";
import type { Figure } from "./measure.js";

const CASES: Readonly<Record<Subject, number>> = { roots: 20_000, functions: 1000 };

async function decide(problem: string): Promise<{ status: string }> {
  const { results } = await decideProblem(parseProblem(problem), { timeoutSeconds: 1 });
  return resultJson(results[0]!) as { status: string };
}

export async function* measure(): AsyncIterable<Figure> {
  for (const [subject, count] of Object.entries(CASES) as [Subject, number][]) {
    const counts = new Map<string, number>();
    const wrong: string[] = [];
    for (let seed = 0; seed < count; seed++) {
      const { text, outcome, isWrong } = await runCase(seed, decide, subject);
      counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
      if (isWrong) wrong.push(`; ${text.replaceAll("\n", ", ")}`);
    }
    for (const [what, value] of counts)
      yield { what: `${subject}: ${what} (${value} of ${count})`, value, unit: "" };
    yield { what: `${subject}: wrong verdicts${wrong.join("")}`, value: wrong.length, unit: "", atMost: 0 };
  }
}

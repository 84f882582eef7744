// The differential test at full size: drawn problems, decided without z3, against an evaluator of its own.
import { decideProblem, resultJson } from "@gpta/decide";
import { parseProblem } from "@gpta/syntax";
import { runCase } from "../packages/decide/src/testing/differential.js";
import type { Figure } from "./measure.js";

const CASES: number = 20_000;

export async function* measure(): AsyncIterable<Figure> {
  const counts = new Map<string, number>();
  const wrong: string[] = [];
  for (let seed = 0; seed < CASES; seed++) {
    const { text, outcome, isWrong } = await runCase(seed, async (problem) => {
      const { results } = await decideProblem(parseProblem(problem), { timeoutSeconds: 1 });
      return resultJson(results[0]!) as { status: string };
    });
    counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
    if (isWrong) wrong.push(`; ${text.replaceAll("\n", ", ")}`);
  }
  for (const [what, value] of counts) yield { what: `${what} (${value} of ${CASES})`, value, unit: "" };
  yield { what: `wrong verdicts${wrong.join("")}`, value: wrong.length, unit: "", atMost: 0 };
}

// Decides a problem as `gpta prove` does, but without z3.
import { certificateOf, type Decision, decideProblem, type GoalResult, resultLines } from "@gpta/decide";
import { loadHighsFrom } from "@gpta/prover";
import { parse, type Refusal, refusalOf, withOneGoal } from "./read.js";

/** What has become known of one goal. */
export interface GoalNews {
  readonly index: number;
  readonly name?: string;
  readonly status?: GoalResult["status"];
  readonly lines?: readonly string[];
  readonly counterexample?: Readonly<Record<string, string>>;
  /** For a goal of a plain problem: the certificate of that goal alone. */
  readonly certificate?: string;
}

export type Outcome =
  | { readonly certificate: Decision["certificate"]; readonly isPlain: boolean }
  | { readonly refusal: Refusal };

/** It needs the linear solver and an induction, so that both are compiled before the user asks. */
const WARM_UP: string = "assume x >= 0\nshow for all n: (1 + x)^n >= 1 + n x";

let prepared: Promise<unknown> | undefined;

export async function prepare(highs: Uint8Array): Promise<void> {
  loadHighsFrom(() => highs);
  prepared = decideProblem(parse(WARM_UP));
  await prepared;
}

export async function prove(
  text: string,
  timeoutSeconds: number,
  tell: (news: GoalNews) => void,
): Promise<Outcome> {
  await prepared;
  try {
    const problem = parse(text);
    let index = -1;
    const { certificate } = await decideProblem(problem, {
      timeoutSeconds,
      onStart: ({ name }) => tell({ index: ++index, name }),
      onResult(result) {
        const counterexample = result.status === "refuted" ? result.values : undefined;
        tell({ index, status: result.status, lines: resultLines(result), counterexample });
        const own = problem.format === "plain" && certificateOf(withOneGoal(problem, index), [result]);
        if (own && "text" in own) tell({ index, certificate: own.text });
      },
    });
    return { certificate, isPlain: problem.format === "plain" };
  } catch (error) {
    return { refusal: refusalOf(error) };
  }
}

// The proof for every n beside unrolling, the kernel beside z3, and the two commands as a whole.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { obligations, Theorem } from "@gpta/kernel";
import { Solver } from "@gpta/smt";
import { decideStatement } from "@gpta/verify";
import { type Check, type CheckContext, findClaim, type Provable } from "@gpta/verify/checks";
import { paper } from "../packages/claims/src/paper.js";
import { hasProgram } from "../test/programs.js";
import { measureCommand } from "./command.js";
import { type Figure, medianSeconds } from "./measure.js";

const PATIENCE_SECONDS: number = 60;

const replay = ({ name, statement }: Provable): Theorem =>
  new Theorem(statement, paper.certificateFor?.(name));

/** z3's own time for a check at one size, or undefined if it is not done within the patience. */
async function solverSeconds(solver: Solver, check: Check, n: number): Promise<number | undefined> {
  let seconds = 0;
  const context: Omit<CheckContext, "decideProblem" | "replayProblem"> = {
    sizes: () => [n],
    work: async (job) => job(),
    replay: async () => null,
    prove: ({ name, statement, invariants }) =>
      decideStatement(statement, {
        invariants,
        solver: context,
        certificates: { stored: paper.certificateFor?.(name) },
        standard: { z3: true },
      }),
    async decide(obligation) {
      const verdict = await solver.decide(obligation, {
        timeoutSeconds: Math.max(PATIENCE_SECONDS - seconds, 0.001),
      });
      seconds += verdict.seconds;
      return verdict;
    },
  };
  return (await check.run(context as CheckContext)).status === "unknown" ? undefined : seconds;
}

async function* inductionBesideUnrolling(solver: Solver, id: string): AsyncIterable<Figure> {
  const [induction, unrolled] = findClaim(paper.claims, id).checks();
  const proof = await solverSeconds(solver, induction!, 0);
  yield { what: `\`${id}\` for every n, in z3`, value: proof!, unit: "s" };
  for (const n of [5, 6, 7]) {
    const seconds = await solverSeconds(solver, unrolled!, n);
    const what = `baseline: unrolled at n = ${n}${seconds === undefined ? ", no answer in" : ""}`;
    yield { what, value: seconds ?? PATIENCE_SECONDS, unit: "s" };
  }
}

async function* kernelBesideSolver(solver: Solver): AsyncIterable<Figure> {
  const forEveryN = paper.claims
    .flatMap((claim) => claim.checks())
    .flatMap((check) => check.provables?.() ?? [])
    .filter(({ n }) => n === undefined);
  const due = forEveryN.flatMap(({ statement, invariants }) => obligations(statement, invariants));
  let z3 = 0;
  for (const obligation of due) z3 += (await solver.decide(obligation)).seconds;
  const kernel = await medianSeconds(() => forEveryN.map(replay));
  yield {
    what: `the kernel, on the ${due.length} obligations of all proofs for every n`,
    value: kernel,
    unit: "s",
  };
  yield { what: "baseline: z3 on the same, and on their hypotheses", value: z3, unit: "s" };
}

async function* secondPaper(out: string): AsyncIterable<Figure> {
  const file = fileURLToPath(new URL("../examples/pooling-paper.txt", import.meta.url));
  const verify = ["verify", "--file", file, "--out", out];
  const first = await measureCommand(verify, 1);
  yield {
    what: "`gpta verify --file examples/pooling-paper.txt --out DIR`, from nothing",
    value: first.seconds,
    unit: "s",
    atMost: 20,
  };
  const again = await measureCommand(verify, 5);
  yield { what: "the same when nothing has changed", value: again.seconds, unit: "s", atMost: 2 };
  const check = await measureCommand(["check", out, "--file", file], 5);
  yield { what: "`gpta check DIR --file examples/pooling-paper.txt`", value: check.seconds, unit: "s" };
}

async function* withCoq(): AsyncIterable<Figure> {
  if (!hasProgram("coq")) return;
  const newest = ["comment-1b-narrow", "comment-1b-near", "yao-hwang-conjecture"];
  const others = paper.claims.map(({ id }) => id).filter((id) => !newest.includes(id));
  const most = await measureCommand(["verify", "--coq", ...others], 1);
  yield {
    what: "`gpta verify --coq`, but for the theorems on all procedures",
    value: most.seconds,
    unit: "s",
    atMost: 60,
  };
  const all = await measureCommand(["verify", "--coq"], 1);
  yield { what: "`gpta verify --coq`", value: all.seconds, unit: "s", atMost: 100 };
}

export async function* measure(): AsyncIterable<Figure> {
  const folder = mkdtempSync(join(tmpdir(), "gpta-"));
  const solver = new Solver({ processes: 1 });
  try {
    const verify = await measureCommand(["verify", "--out", folder]);
    yield { what: "`gpta verify --out DIR`", value: verify.seconds, unit: "s", atMost: 20 };
    const check = await measureCommand(["check", folder], 5);
    yield { what: "`gpta check DIR`", value: check.seconds, unit: "s", atMost: 1 };
    yield* withCoq();
    yield* secondPaper(join(folder, "second"));
    // The first pass over the obligations also warms z3 up for those below.
    yield* kernelBesideSolver(solver);
    for (const id of ["lemma-1-ii", "theorem-2"]) yield* inductionBesideUnrolling(solver, id);
  } finally {
    solver.close();
    rmSync(folder, { recursive: true });
  }
}

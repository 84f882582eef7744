import { Solver } from "@gpta/smt";
import { printStatement, readProblem, readStatement } from "@gpta/syntax";
import { type Figure, medianSeconds } from "./measure.js";

const QUERIES: number = 200;

/** The overhead around the mathematics: reading statements, and asking z3 small questions. */
export async function* measure(): AsyncIterable<Figure> {
  const goals = Array.from(
    { length: 800 },
    (_, k) => `assume a > ${k} and 2b^2 < 1\nshow (a + b)^4 + a^5 >= ${k}a`,
  ).flatMap((text) => readProblem(text).goals);
  const text = printStatement({ rules: [], goals });
  const reading = await medianSeconds(() => readStatement(text));
  yield { what: "read 100 kB of statements", value: (reading * 1e5) / text.length, unit: "s", atMost: 0.2 };

  const asking = await medianSeconds(async () => {
    const solver = new Solver({ processes: 2 });
    const verdicts = await Promise.all(goals.slice(0, QUERIES).map((goal) => solver.decide(goal)));
    solver.close();
    if (verdicts.some(({ status }) => status === "unknown")) throw new Error("z3 left a small goal open");
  }, 1);
  yield {
    what: `${QUERIES} small goals, each with its own assumptions, in z3`,
    value: asking,
    unit: "s",
    atMost: 20,
  };
}

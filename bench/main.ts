// `npm run bench` runs every benchmark; `npm run bench -- planner` runs the named ones.
import type { Figure } from "./measure.js";

const BENCHMARKS: Readonly<Record<string, () => Promise<{ measure(): AsyncIterable<Figure> }>>> = {
  paper: () => import("./paper.js"),
  limits: () => import("./limits.js"),
  enumerator: () => import("./enumerator.js"),
  "plan-command": () => import("./plan-command.js"),
  planner: () => import("./planner.js"),
  run: () => import("./run.js"),
  proving: () => import("./proving.js"),
  statements: () => import("./statements.js"),
  prover: () => import("./prover.js"),
};

const names: string[] = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
for (const name of names) {
  const load = BENCHMARKS[name];
  if (!load)
    throw new Error(`There is no benchmark "${name}". Choose from ${Object.keys(BENCHMARKS).join(", ")}.`);
  console.log(`\n## ${name}\n\n| what | measured | target |\n| --- | --- | --- |`);
  for await (const { what, value, unit, atMost, atLeast } of (await load()).measure()) {
    const met = value <= (atMost ?? value) && value >= (atLeast ?? value);
    const target = atMost !== undefined ? `≤ ${atMost}` : atLeast !== undefined ? `≥ ${atLeast}` : "";
    const shown = value.toLocaleString("en", { maximumSignificantDigits: 3 });
    console.log(`| ${what} | ${shown} ${unit} | ${target}${met ? "" : " MISSED"} |`);
    if (!met) process.exitCode = 1;
  }
}

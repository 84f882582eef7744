// `npm run bench` runs every benchmark; `npm run bench -- planner` runs the named ones.
// `npm run bench -- FOLDER` runs the prover on the SMT-LIB files in a folder.
import { statSync } from "node:fs";
import { resolve } from "node:path";
import type { Figure } from "./measure.js";

const BENCHMARKS: Readonly<Record<string, () => Promise<{ measure(): AsyncIterable<Figure> }>>> = {
  paper: () => import("./paper.js"),
  limits: () => import("./limits.js"),
  enumerator: () => import("./enumerator.js"),
  "plan-command": () => import("./plan-command.js"),
  planner: () => import("./planner.js"),
  run: () => import("./run.js"),
  estimate: () => import("./estimate.js"),
  proving: () => import("./proving.js"),
  statements: () => import("./statements.js"),
  "whole-numbers": () => import("./whole-numbers.js"),
  functions: () => import("./functions.js"),
  exports: () => import("./exports.js"),
  playground: () => import("./playground.js"),
  prover: () => import("./prover.js"),
  differential: () => import("./differential.js"),
};

async function figuresOf(name: string): Promise<AsyncIterable<Figure>> {
  const load = BENCHMARKS[name];
  if (load) return (await load()).measure();
  const folder = resolve(process.env.INIT_CWD ?? ".", name);
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    return (await import("./outside.js")).measure(folder);
  throw new Error(
    `"${name}" is no folder and no benchmark. Choose from ${Object.keys(BENCHMARKS).join(", ")}.`,
  );
}

const names: string[] = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
for (const name of names) {
  const figures = await figuresOf(name);
  console.log(`\n## ${name}\n\n| what | measured | target |\n| --- | --- | --- |`);
  for await (const { what, value, unit, atMost, atLeast } of figures) {
    const met = value <= (atMost ?? value) && value >= (atLeast ?? value);
    const target = atMost !== undefined ? `≤ ${atMost}` : atLeast !== undefined ? `≥ ${atLeast}` : "";
    const shown = value.toLocaleString("en", { maximumSignificantDigits: 3 });
    console.log(`| ${what} | ${shown} ${unit} | ${target}${met ? "" : " MISSED"} |`);
    if (!met) process.exitCode = 1;
  }
}

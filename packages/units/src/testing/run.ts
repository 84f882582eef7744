import { readResults, readTypedResults, readUnits, recordResults, runStatus, startRun } from "../index.js";
import { withRemedies } from "./read.js";

export const NOW = new Date("2026-03-02T08:00:00Z");
export const SIX = "id,risk\nA,0.1\nB,0.1\nC,0.1\nD,0.1\nE,0.1\nF,0.1";

/** By default, a run with the pools T1 of A, B, C and T2 of D, E, F. */
export async function started(text = SIX, options = { procedure: "dorfman", maxPool: 3 }, now = NOW) {
  return startRun(
    await readUnits(text, { keepColumns: true, allRows: true }),
    { label: "MON", ...options },
    "samples.csv",
    now,
  ).run;
}

/** Records each step in turn. A step is typed results with blanks between them; a leading `!` corrects. */
export function after(run, ...steps: string[]) {
  return steps.reduce((before, step) => {
    const entries = readTypedResults(step.replace(/^!/, "").split(" "), before);
    return recordResults(before, entries, { correct: step.startsWith("!"), now: NOW }).run;
  }, run);
}

export async function afterFile(run, source, options = {}) {
  const { entries, notes } = await readResults(source, run, {
    name: "f",
    sameRun: true,
    now: NOW,
    ...options,
  });
  const change = recordResults(run, entries, options);
  return { run: change.run, notes: [...notes, ...change.notes].join(" ") };
}

/** A run in short: "A- B+inferred C? | T3:C". */
export function brief(run) {
  const { samples, pending } = runStatus(run);
  const marks = { positive: "+", negative: "-", pending: "?", withdrawn: "x" };
  const each = Array.from(samples, ([id, { result, flags }]) => id + marks[result] + flags.join());
  return [...each, "|", ...pending.map(({ test, ids }) => `${test}:${ids.join("")}`)].join(" ");
}

/** The run in short after a file of results, or the message that the file is refused with. */
export function outcomeOf(run, source, options = {}) {
  return afterFile(run, source, options).then(
    (change) => brief(change.run),
    (error) => (error.name === "InputError" ? withRemedies(error) : Promise.reject(error)),
  );
}

import type { Accuracy } from "@gpta/core";
import { jsonDocument } from "../output.js";
import type { Progress } from "./summary.js";

const SLICE: number = 2048;

/** The items of a long array or object. `slice` writes those of one range, each on a new line, with commas between. */
function* items(count: number, slice: (indices: number[]) => string): Generator<string, void> {
  let first = true;
  for (let from = 0; from < count; from += SLICE) {
    const indices: number[] = [];
    for (let at = from; at < Math.min(from + SLICE, count); at++) indices.push(at);
    const text = slice(indices);
    if (text === "") continue;
    yield first ? text : `,${text}`;
    first = false;
  }
  if (!first) yield "\n  ";
}

function elements(values: readonly unknown[]): string {
  return JSON.stringify(values, null, 4).slice(1, -2);
}

/** The document of `plan --json`, in pieces: for ten million units it is longer than a string can be. */
export function* planJson(
  { units, plan, figures, quantiles, warnings, run, batch }: Progress,
  oneByOne: Accuracy | null,
): Generator<string, void> {
  const n = units.ids.length;
  const id = (unit: number): string => units.ids[unit]!;
  const entry = (unit: number): string => `\n    ${JSON.stringify(id(unit))}: "${run.state(unit)}"`;
  const short = {
    procedure: plan.procedure,
    n,
    ...figures,
    ...(oneByOne && { accuracyOneByOne: oneByOne }),
    quantiles,
    notes: units.notes,
    warnings,
    testsDone: run.testsDone,
  };
  yield jsonDocument({ ...short, next: batch[0]?.map(id) ?? null }).replace(/\n}\n$/, ',\n  "batch": [');
  yield* items(batch.length, (pools) => elements(pools.map((at) => batch[at]!.map(id))));
  yield '],\n  "classified": {';
  yield* items(n, (some) =>
    some
      .filter((unit) => run.state(unit))
      .map(entry)
      .join(),
  );
  const listed = (isListed: (unit: number) => boolean): Generator<string, void> =>
    items(n, (some) => elements(some.filter(isListed).map(id)));
  yield '},\n  "inferred": [';
  yield* listed(run.inferred);
  yield '],\n  "discordant": [';
  yield* listed(run.discordant);
  yield '],\n  "order": [';
  yield* items(n, (places) => elements(places.map((place) => id(plan.order[place]!))));
  yield "]\n}\n";
}

import { jsonDocument } from "../output.js";
import type { Progress } from "./progress.js";

/** The items of an array or an object, one to a line. */
function* items(count: number, item: (at: number) => string | undefined): Generator<string, void> {
  let first = true;
  for (let at = 0; at < count; at++) {
    const text = item(at);
    if (text === undefined) continue;
    yield `${first ? "" : ","}\n    ${text}`;
    first = false;
  }
  if (!first) yield "\n  ";
}

/** The document of `plan --json`, in pieces: for ten million units it is longer than a string can be. */
export function* planJson({
  units,
  plan,
  figures,
  quantiles,
  run,
  batch,
}: Progress): Generator<string, void> {
  const n = units.ids.length;
  const id = (unit: number): string => JSON.stringify(units.ids[unit]);
  const pool = (at: number): string => `[${batch[at]!.map(id).join(", ")}]`;
  const short = {
    procedure: plan.procedure,
    n,
    ...figures,
    quantiles,
    notes: units.notes,
    testsDone: run.testsDone,
  };
  yield jsonDocument(short).replace(/\n}\n$/, ",\n");
  yield `  "next": ${batch.length > 0 ? pool(0) : "null"},\n  "batch": [`;
  yield* items(batch.length, pool);
  yield '],\n  "classified": {';
  yield* items(n, (unit) => run.state(unit) && `${id(unit)}: "${run.state(unit)}"`);
  yield '},\n  "order": [';
  yield* items(n, (place) => id(plan.order[place]!));
  yield "]\n}\n";
}

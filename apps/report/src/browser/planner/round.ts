// The tests that are due. Marking a result records nothing: one button records all the marks together.
import { withCommas } from "@gpta/support";
import type { ResultEntry, TestStatus } from "@gpta/units";
import { html, nothing } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { repeat } from "lit-html/directives/repeat.js";
import { count } from "../../words.js";
import type { Progress } from "../../worker/running.js";
import type { View } from "../views.js";
import { button, filePicker, folded, ids } from "./controls.js";
import type { Planner } from "./planner.js";

type Mark = ResultEntry["result"] | undefined;

const RESULTS: readonly (readonly [Mark, string])[] = [
  ["negative", "Negative"],
  ["positive", "Positive"],
  ["invalid", "Invalid"],
];

function mark(planner: Planner, test: string, result: Mark): void {
  if (result) planner.marks.set(test, result);
  else planner.marks.delete(test);
}

function card(planner: Planner, { test, round, ids: members, result }: TestStatus): View {
  const isDue = result === "pending";
  const marked = planner.marks.get(test) ?? (isDue ? undefined : result);
  const choose = (choice: Mark): void => {
    mark(planner, test, choice === result ? undefined : choice);
    planner.changed();
  };
  const choices = [...RESULTS, [isDue ? undefined : "retracted", "Not yet"] as const];
  const task = members.length === 1 ? "one sample alone" : `a pool of ${withCommas(members.length)}`;
  return html`<fieldset class="test-card" data-marked=${marked ?? nothing}>
    <legend><strong>${test}</strong> <span class="aside">${isDue ? `round ${round}, ${task}` : `recorded as ${result}`}</span></legend>
    ${ids(members)}
    <div class="choices">
      ${choices.map(
        ([choice, label]) =>
          html`<label><input type="radio" name="result-${test}" .checked=${live(marked === choice)} @change=${() => choose(choice)}>${label}</label>`,
      )}
    </div>
  </fieldset>`;
}

export function round(planner: Planner, { pending, tests }: Progress): View {
  const { marks, correcting } = planner;
  const corrections = tests.filter(({ test }) => correcting.has(test));
  const { shown, rest } = folded(planner, "tests", pending);
  // Only what is on show can be marked, so no test gets a result unseen.
  const unmarked = shown.filter(({ test }) => !marks.has(test));
  const markRest = (): void => {
    for (const { test } of unmarked) marks.set(test, "negative");
    planner.changed();
  };
  if (pending.length + corrections.length === 0) return nothing;
  return html`<div id="round">
    ${repeat(
      [...corrections, ...shown],
      ({ test }) => test,
      (test) => card(planner, test),
    )}
    ${rest}
    <div class="controls">
      ${button(planner, "Mark the rest negative", markRest, { enabled: unmarked.length > 0 })}
      ${button(planner, marks.size > 0 ? `Record ${count(marks.size, "result")}` : "Record the results", () => planner.record(), { enabled: marks.size > 0, kind: "primary" })}
      ${filePicker(planner, "Record from a file")}
    </div>
  </div>`;
}

// The tests that are due. Marking a result records nothing: one button records all the marks together.
import { plural, withCommas } from "@gpta/support";
import type { TestStatus } from "@gpta/units";
import { html, nothing } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { repeat } from "lit-html/directives/repeat.js";
import type { Progress } from "../../worker/running.js";
import type { View } from "../views.js";
import { button, filePicker, ids, paged } from "./controls.js";
import { hasResult, type Mark } from "./marks.js";
import type { Planner } from "./planner.js";
import { plateGrid } from "./plate.js";

const CARDS_ON_A_PAGE: number = 100;

const RESULTS: readonly (readonly [Mark, string])[] = [
  ["negative", "Negative"],
  ["positive", "Positive"],
  ["invalid", "Invalid"],
  ["inconclusive", "Inconclusive"],
];

function caption(test: TestStatus): string {
  const { round, ids: members, result, pool, plate, well, repeats, replaces } = test;
  if (hasResult(test)) return `recorded as ${result}`;
  if (result === "cancelled") return "no longer needed; mark it only if it was already made";
  const parts = [
    `round ${round}`,
    members.length === 1 ? "one sample alone" : `a pool of ${withCommas(members.length)}`,
    pool && `your pool ${pool}`,
    plate && `well ${well} of ${plate}`,
    repeats && `repeats ${repeats}`,
    replaces && `replaces ${replaces}`,
  ];
  return parts.filter(Boolean).join(", ");
}

function choices(planner: Planner, test: TestStatus): View {
  const marked = planner.marks.get(test.test);
  // A browser takes seconds over thousands of radio buttons, and paper needs none.
  if (planner.printing) return html`<p>${marked ? `Marked ${marked}` : "Result: ________"}</p>`;
  const choice = ([mark, label]: readonly [Mark | undefined, string]): View =>
    html`<label><input type="radio" name="result-${test.test}" .checked=${live(marked === mark)} @change=${() => planner.mark([test.test], mark)}>${label}</label>`;
  return html`<div class="choices">${[...RESULTS, [hasResult(test) ? "retracted" : undefined, "Not yet"] as const].map(choice)}</div>`;
}

function card(planner: Planner, test: TestStatus): View {
  return html`<fieldset class="test-card ${test.result === "cancelled" ? "cancelled" : ""}" data-marked=${planner.marks.get(test.test) ?? nothing}>
    <legend><strong>${test.label}</strong> <span class="aside">${caption(test)}</span></legend>
    ${ids(test.ids)}${choices(planner, test)}
  </fieldset>`;
}

/** The pending tests, after those that are marked though not due. A pool that was replaced may be made already. */
function withCards({ marks }: Planner, { pending, tests }: Progress): TestStatus[] {
  const byId = new Map(tests.map((test) => [test.test, test]));
  const withReplaced = (test: TestStatus): TestStatus[] =>
    test.replaces ? [...withReplaced(byId.get(test.replaces)!), test] : [test];
  const due = new Set(pending.flatMap(withReplaced));
  return [...tests.filter((test) => marks.has(test.test) && !due.has(test)), ...due];
}

/** Only what is on show, so that no test gets a result unseen, and no pool in whose place another was made. */
function unmarkedAmong(
  shown: readonly TestStatus[],
  all: readonly TestStatus[],
  { marks }: Planner,
): string[] {
  const madeAlready = all.filter(({ test, result }) => result === "cancelled" && marks.has(test));
  const covered = new Set(madeAlready.flatMap((test) => test.ids));
  return shown
    .filter((test) => test.result === "pending" && !marks.has(test.test))
    .filter((test) => !test.ids.some((id) => covered.has(id)))
    .map(({ test }) => test);
}

export function round(planner: Planner, progress: Progress): View {
  const all = withCards(planner, progress);
  if (all.length === 0) return nothing;
  const { shown, pages } = paged(planner, "tests", all, CARDS_ON_A_PAGE);
  const unmarked = unmarkedAmong(shown, all, planner);
  const onShow = new Set(shown.map(({ plate }) => plate));
  const marked = planner.unrecorded.size;
  return html`<div id="round">
    ${progress.plates.filter(({ plate }) => onShow.has(plate)).map((plate) => plateGrid(plate, planner.marks))}
    ${repeat(
      shown,
      ({ test }) => test,
      (test) => card(planner, test),
    )}
    ${pages}
    <div class="controls">
      ${button(planner, "Mark the rest negative", () => planner.mark(unmarked, "negative"), { enabled: unmarked.length > 0 })}
      ${button(planner, marked > 0 ? `Record ${plural(marked, "result")}` : "Record the results", () => planner.record(), { enabled: marked > 0, kind: "primary" })}
      ${filePicker("Record from a file", (files) => planner.open(files))}
      ${button(planner, "Print the pools", () => print())}
    </div>
  </div>`;
}

// The results that are marked but not yet recorded. All tabs share them, so no step in any tab can lose one unseen.
// fixtures/planner-marks-1.json is an example of what is stored.
import type { ResultEntry, TestStatus } from "@gpta/units";
import { withStorage } from "../storage.js";

export const MARKS_KEY: string = "gpta-planner-marks-1";

export type Mark = Exclude<ResultEntry["result"], "withdrawn">;

/** By the test's id. A mark that agrees with a recorded result only keeps that test's card open. */
export type Marks = ReadonlyMap<string, Mark>;

/** The marks of the run that started at this time, unless the browser keeps none. */
export function recallMarks(started: string): Marks | undefined {
  return withStorage(() => {
    const stored = JSON.parse(localStorage.getItem(MARKS_KEY)!);
    return new Map(stored.started === started ? Object.entries<Mark>(stored.marks) : []);
  });
}

/** The revision is stored only so that the value changes with the run, which tells the other tabs. */
export function rememberMarks(started: string | undefined, revision: number, marks: Marks): void {
  withStorage(() => {
    // If the new ones are too long to keep, old ones must not come back in their place.
    try {
      localStorage.setItem(
        MARKS_KEY,
        JSON.stringify({ started, revision, marks: Object.fromEntries(marks) }),
      );
    } catch {
      localStorage.removeItem(MARKS_KEY);
    }
  });
}

export function hasResult({ result }: TestStatus): boolean {
  return result !== "pending" && result !== "cancelled";
}

/** The marks that would change these tests. */
export function unrecorded(marks: Marks, tests: readonly TestStatus[]): Marks {
  const changes = (test: TestStatus): [string, Mark][] => {
    const mark = marks.get(test.test);
    return mark && mark !== (hasResult(test) ? test.result : "retracted") ? [[test.test, mark]] : [];
  };
  return new Map(tests.flatMap(changes));
}

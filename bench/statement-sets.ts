// The statements of the benchmark, typed as books print them. Their truth is model-labelled.
import { readFileSync } from "node:fs";

/** The search was developed on the first two sets. The last was not run until that was done. */
export const SETS: readonly string[] = ["inequalities", "inductions", "held-out"];

export interface BookStatement {
  readonly set: string;
  readonly name: string;
  readonly isTrue: boolean;
  readonly isForAll: boolean;
  readonly hasHint: boolean;
  /** A plain problem with one goal. */
  readonly text: string;
}

/** In a set's file, each problem follows a line `## true: name` or `## false: name`. */
export function readStatements(sets: readonly string[] = SETS): BookStatement[] {
  return sets.flatMap((set) => {
    const sections = readFileSync(new URL(`statements/${set}.txt`, import.meta.url), "utf8").split(
      /^(?=## )/m,
    );
    return sections.map((text) => {
      const [, truth, name] = /^## (true|false): (.*)/.exec(text) ?? [];
      if (name === undefined) throw new Error(`In ${set}, cannot use:\n${text}`);
      const [isForAll, hasHint] = [/^show for all/m.test(text), /^hint/m.test(text)];
      return { set, name, isTrue: truth === "true", isForAll, hasHint, text };
    });
  });
}

// The statements of the benchmark, typed as books print them. Their truth is model-labelled.
import { readFileSync } from "node:fs";

/** The search was developed on the first two sets. The last was not run until that was done. */
export const SETS: readonly string[] = ["inequalities", "inductions", "held-out"];

export interface BookStatement {
  readonly set: string;
  readonly label: string;
  readonly name: string;
  readonly isTrue: boolean;
  readonly isForAll: boolean;
  readonly hasHint: boolean;
  /** A plain problem with one goal. */
  readonly text: string;
}

/** In a set's file, each problem follows a line `## label: name`. */
function readSet(folder: string, set: string): Omit<BookStatement, "isTrue">[] {
  const sections = readFileSync(new URL(`${folder}/${set}.txt`, import.meta.url), "utf8").split(/^(?=## )/m);
  return sections.map((text) => {
    const [, label, name] = /^## ([\w -]+): (.*)/.exec(text) ?? [];
    if (name === undefined) throw new Error(`In ${set}, cannot use:\n${text}`);
    const [isForAll, hasHint] = [/^show for all/m.test(text), /^hint/m.test(text)];
    return { set, label: label!, name, isForAll, hasHint, text };
  });
}

/** Their labels are `true` and `false`. */
export function readStatements(sets: readonly string[] = SETS): BookStatement[] {
  return sets
    .flatMap((set) => readSet("statements", set))
    .map((one) => ({ ...one, isTrue: one.label === "true" }));
}

/** True statements, each followed by its false twin. Where they differ, the text has `[[true|false]]`. */
export function readTwins(folder: string, sets: readonly string[] = ["tuning", "held-out"]): BookStatement[] {
  const difference = /\[\[(.*?)\|(.*?)\]\]/g;
  return sets
    .flatMap((set) => readSet(folder, set))
    .flatMap(({ name, text, ...rest }) => {
      const [truth, twin] = [text.replace(difference, "$1"), text.replace(difference, "$2")];
      return [
        { ...rest, name, isTrue: true, text: truth },
        ...(twin === truth
          ? []
          : [{ ...rest, name: `the false twin of ${name}`, isTrue: false, text: twin }]),
      ];
    });
}

// A decision tree as it is drawn: what each node says, and where two trees part.
import type { DecisionTree } from "@gpta/enumerate";

export interface Branch {
  /** The results that lead here, such as `"+−"`. */
  readonly path: string;
  /** The units that are tested; at a leaf, those that are defective. They are numbered from 1. */
  readonly units: readonly number[];
  /** After a negative result, and after a positive one. A leaf has neither. */
  readonly next: readonly Branch[];
}

export function branches(tree: DecisionTree, path: string = "", found: readonly number[] = []): Branch {
  if (tree.kind === "defective") return branches(tree.rest, path, [...found, tree.unit]);
  const numbered = (units: readonly number[]): number[] =>
    units.map((unit) => unit + 1).sort((a, b) => a - b);
  if (tree.kind === "done") return { path, units: numbered(found), next: [] };
  return {
    path,
    units: numbered(tree.pool),
    next: [branches(tree.negative, `${path}−`, found), branches(tree.positive, `${path}+`, found)],
  };
}

/** The paths on which the two trees agree until they make different tests, shortest first. */
export function partings(a: Branch, b: Branch): string[] {
  if (`${a.units}` !== `${b.units}` || a.next.length !== b.next.length) return [a.path];
  return a.next.flatMap((branch, i) => partings(branch, b.next[i]!)).sort((x, y) => x.length - y.length);
}

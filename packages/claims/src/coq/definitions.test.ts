// What is proved is what runs: Coq computes with its own definitions, and the results are compared with ours.
import { runScript } from "@gpta/coq";
import { Fraction, fractions, plan } from "@gpta/core";
import { type DecisionTree, nestedProcedures, orderedProcedures, treeOf } from "@gpta/enumerate";
import { beforeAll, describe, expect, it } from "vitest";
import { hasProgram } from "../../../../test/programs.js";
import { coqProject } from "./project.js";

const unitsUpTo = (n: number) => Array.from({ length: n }, (_, unit) => unit);
const rising = (n: number) => unitsUpTo(n).map((unit) => new Fraction(30 + unit, 100));

/** A tree as Coq prints it below, without brackets. The order inside a pool means nothing, so pools are sorted. */
function written(tree: DecisionTree): string {
  if (tree.kind === "defective") return written(tree.rest);
  if (tree.kind === "done") return "Stop";
  return `Test [${tree.pool.toSorted((a, b) => a - b)}] ${written(tree.negative)} ${written(tree.positive)}`;
}

/** The trees of a list that Coq printed. */
function treesIn(printed: string): string[] {
  const sortedPools = printed.slice(1, -1).replace(
    /\[([\d; ]+)\]/g,
    (_, pool) =>
      `[${pool
        .split("; ")
        .map(Number)
        .toSorted((a: number, b: number) => a - b)}]`,
  );
  return sortedPools.replace(/[()]/g, "").split("; ");
}

const LISTS = {
  gpta: { most: 8, term: (units: string) => `[gpta ${units}]` },
  twoEnded: { most: 8, term: (units: string) => `[two_ended_procedure ${units}]` },
  ordered: { most: 4, term: (units: string) => `all_ordered ${units}` },
  nested: { most: 3, term: (units: string) => `all_nested ${units}` },
};
const sizesOf = (list: keyof typeof LISTS) => unitsUpTo(LISTS[list].most).map((n) => n + 1);

describe.skipIf(!hasProgram("coq"))("Coq's own definitions", () => {
  const computed = new Map<string, string[]>();

  beforeAll(async () => {
    const wanted = Object.entries(LISTS).flatMap(([list, { most, term }]) =>
      unitsUpTo(most).map((n) => ({ key: `${list} ${n + 1}`, term: term(`(seq 0 ${n + 1})`) })),
    );
    const script = [
      "From GPTA Require Import Library Statements Listing.",
      "Import ListNotations.",
      "Open Scope nat_scope.",
      "Set Printing Depth 1000000.",
      "Check all_ordered_complete : forall l t, In t (all_ordered l) <-> ordered [] l t.",
      "Check all_nested_complete : forall l t, In t (all_nested l) <-> nested [] l t.",
      ...wanted.map(({ term }) => `Compute ${term}.`),
    ];
    const printed = (await runScript(coqProject(), script.join("\n"))).replace(/\s+/g, " ");
    const lists = Array.from(printed.matchAll(/= (\[.*?\]) : list procedure/g), (match) =>
      treesIn(match[1]!),
    );
    expect(lists).toHaveLength(wanted.length);
    for (const [at, { key }] of wanted.entries()) computed.set(key, lists[at]!);
  });

  it.each(sizesOf("gpta"))("give the planner's GPTA on %i units, with rising and with equal risks", (n) => {
    for (const p of [rising(n), unitsUpTo(n).map(() => new Fraction(1, 3))]) {
      expect(computed.get(`gpta ${n}`)).toEqual([written(treeOf(plan("pairwise", p), unitsUpTo(n)))]);
    }
  });

  it.each(sizesOf("twoEnded"))("give the planner's two-ended procedure on %i units", (n) => {
    expect(computed.get(`twoEnded ${n}`)).toEqual([
      written(treeOf(plan("two-ended", rising(n)), unitsUpTo(n))),
    ]);
  });

  it.each(sizesOf("ordered"))("call exactly the enumerator's procedures ordered nested, on %i units", (n) => {
    const listed = Array.from(orderedProcedures(fractions, rising(n)), ({ tree }) => written(tree));
    expect(listed).toHaveLength([1, 2, 10, 280][n - 1]!);
    expect(computed.get(`ordered ${n}`)!.toSorted()).toEqual(listed.toSorted());
  });

  it.each(sizesOf("nested"))("call exactly the enumerator's procedures nested, on %i units", (n) => {
    expect(new Set(computed.get(`nested ${n}`))).toEqual(
      new Set(Array.from(nestedProcedures(unitsUpTo(n)), written)),
    );
  });
});

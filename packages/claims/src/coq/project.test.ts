import { type CoqProject, codeOf, definitionsOf } from "@gpta/coq";
import { describe, expect, it } from "vitest";
import { checkStatements, coqGoal, coqProject } from "./project.js";
import { CONTROLS, COQ_PROOFS, STATEMENTS } from "./theorems.js";

const project = coqProject();
const textOf = (path: string) => project.sources.find((source) => source.path === path)!.text;
const theorems = [...COQ_PROOFS.values()].flatMap(({ theorem, applies, controls }) => [
  theorem,
  ...(applies ? [applies] : []),
  ...Object.values(controls),
]);

function changed(path: string, from: string, to: string): CoqProject {
  expect(textOf(path)).toContain(from);
  const text = textOf(path).replace(from, to);
  return {
    ...project,
    sources: project.sources.map((source) => (source.path === path ? { path, text } : source)),
  };
}

describe("the table of Coq theorems", () => {
  it("names the file that proves each theorem", () => {
    for (const { name, provedIn } of theorems) {
      expect(textOf(provedIn)).toContain(`Theorem ${name} : ${name}_statement.`);
    }
  });

  it.each([STATEMENTS, CONTROLS])("holds every statement of %s, a file without proofs", (path) => {
    const stated = definitionsOf(textOf(path)).flatMap(
      ({ name }) => /^(.*)_statement$/.exec(name)?.[1] ?? [],
    );
    const listed = theorems.filter(({ statedIn }) => statedIn === path).map(({ name }) => name);
    expect(new Set(listed)).toEqual(new Set(stated));
    expect(codeOf(textOf(path))).not.toMatch(
      /^(?!Set Warnings "-deprecated-from-Coq"|From|Import|Open Scope|Definition|Fixpoint|Inductive)./m,
    );
  });

  it("gives Coq a statement in full", () => {
    expect(coqGoal(project, COQ_PROOFS.get("yao-hwang-conjecture")!.theorem).statement).toBe(
      "forall x, is_risk x -> (forall n, cheapest (identifies n) (repeat x n) (gpta (seq 0 n))) <-> in_closed_range x",
    );
  });
});

describe("the digests of the statements", () => {
  it.each([
    ["a weaker statement", STATEMENTS, "31 / 100 <= x", "37 / 100 <= x"],
    ["a narrower definition", STATEMENTS, "forall rival, class rival ->", "forall rival, rival = t ->"],
    ["another control", CONTROLS, "292 / 1000", "1 / 1000"],
  ])("refuse %s", (_, path, from, to) => {
    expect(() => checkStatements(changed(path, from, to))).toThrow(
      `coq/${path} does not hold the statements`,
    );
  });

  it("allow another comment, and the line ends of Windows", () => {
    expect(() => checkStatements(changed(STATEMENTS, "All outcomes of", "The outcomes of"))).not.toThrow();
    const sources = project.sources.map(({ path, text }) => ({ path, text: text.replaceAll("\n", "\r\n") }));
    expect(() => checkStatements({ ...project, sources })).not.toThrow();
  });
});

// How our claims get to Coq: their proofs are written in advance, in this package's `coq` folder.
import { type CoqGoal, definitionsUsedBy } from "@gpta/coq";
import { remembered } from "@gpta/support";
import type { CoqGoals, CoqRoute } from "@gpta/verify/replay";
import { coqGoal, coqProject } from "./coq/project.js";
import { CONTROLS, COQ_PROOFS, type CoqTheorem, STATEMENTS } from "./coq/theorems.js";
import { CLAIMS } from "./list.js";

const project = remembered(coqProject);

/** Claims share some theorems, and each is one goal. */
const goalOf = remembered(
  (theorem: CoqTheorem): CoqGoal => coqGoal(project(), theorem),
  ({ name }) => name,
);

const definitions = remembered((): string =>
  [STATEMENTS, CONTROLS]
    .map((path) => project().sources.find((source) => source.path === path)!.text)
    .join("\n"),
);

function goalsOf(ids: readonly string[]): Map<string, CoqGoals> {
  const goals = new Map<string, CoqGoals>();
  for (const { id, controls = [] } of CLAIMS) {
    const proof = ids.includes(id) && COQ_PROOFS.get(id);
    if (!proof) continue;
    goals.set(id, {
      stating: [goalOf(proof.theorem)],
      supporting: proof.applies ? [goalOf(proof.applies)] : [],
      controls: controls
        .map(({ change }) => proof.controls[change])
        .map((theorem) => theorem && goalOf(theorem)),
    });
  }
  return goals;
}

export const IN_COQ: CoqRoute = {
  writtenProof: (id) => goalsOf([id]).get(id)?.stating[0],
  plan: async (ids) => ({ project: project(), goals: goalsOf(ids) }),
  definitionsFor: (statement) => definitionsUsedBy(statement, definitions()).map(({ text }) => text),
};

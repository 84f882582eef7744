import { createHash } from "node:crypto";
import { fileURLToPath } from "node:url";
import { type CoqGoal, type CoqProject, codeOf, definitionsOf, readProject } from "@gpta/coq";
import { CONTROLS, type CoqTheorem, STATEMENTS } from "./theorems.js";

/**
 * The SHA-256 of the code of each file of statements, comments and layout aside. Coq would accept a weaker statement
 * with its proof, so a change to one fails every run until it is entered here too.
 */
const DIGESTS: Readonly<Record<string, string>> = {
  [STATEMENTS]: "58aa14c8940ce0c7d852887c9d77a7f00e6e88ebc1533e8daa6dda3ee06cd37e",
  [CONTROLS]: "63326cbfe058765ff357e734ce861829d50cac63d420c4361da87d2fcf8f2084",
};

function textOf(project: CoqProject, path: string): string {
  const source = project.sources.find((candidate) => candidate.path === path);
  if (!source) throw new Error(`The Coq sources of @gpta/claims lack ${path}. Install the package again.`);
  return source.text;
}

/** Throws unless the project states what this release claims. */
export function checkStatements(project: CoqProject): void {
  for (const [path, expected] of Object.entries(DIGESTS)) {
    const found = createHash("sha256")
      .update(codeOf(textOf(project, path)))
      .digest("hex");
    if (found !== expected) {
      throw new Error(
        `coq/${path} does not hold the statements of this release of @gpta/claims. ` +
          `If the change is meant, enter its digest ${found} in src/coq/project.ts.`,
      );
    }
  }
}

/** The Coq development, from the package's `coq` folder. It is as far from `dist/coq` as from `src/coq`. */
export function coqProject(): CoqProject {
  const project = readProject(fileURLToPath(new URL("../../coq", import.meta.url)), "GPTA");
  checkStatements(project);
  return project;
}

/** What Coq has to accept for a theorem: its statement in full, as the file of statements has it. */
export function coqGoal(project: CoqProject, { name, provedIn, statedIn }: CoqTheorem): CoqGoal {
  const stated = definitionsOf(textOf(project, statedIn)).find((found) => found.name === `${name}_statement`);
  if (!stated) throw new Error(`coq/${statedIn} does not define ${name}_statement.`);
  return { theorem: name, provedIn, statedIn, statement: stated.body };
}

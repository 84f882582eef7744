// A theorem counts only when Coq, in a file that is written here, has taken it as a proof of the statement and has
// listed its axioms. That the sources compile shows neither.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { sentencesOf } from "../sentences.js";
import { foreignAxioms, readAssumptions, SAME_AXIOMS } from "./axioms.js";
import { type CoqProject, moduleName, sourceAt } from "./project.js";
import { type CoqFailure, type CoqOptions, inSession, type Session } from "./session.js";

/** A theorem that Coq must accept, and what it must state. */
export interface CoqGoal {
  readonly theorem: string;
  /** The path of the source that proves it. */
  readonly provedIn: string;
  /** The path of the source in whose words the statement is written. It may be the same file. */
  readonly statedIn: string;
  /** A Coq term. */
  readonly statement: string;
}

/** What Coq made of one goal. */
export type CoqResult =
  | {
      readonly kind: "accepted";
      /** All that Coq lists for this theorem and the others that were accepted with it. */
      readonly axioms: readonly string[];
    }
  | CoqFailure;

const REQUIRE: RegExp = /^(From \S+ )?Require /;
const OPENING: RegExp = /^(Import|Set Warnings|(Local )?Open Scope) /;

/** The sentences at the top of a source that load libraries, choose notations and set warnings. */
function headerOf(text: string): string[] {
  const codes = sentencesOf(text).map(({ code }) => code);
  const end = codes.findIndex((code) => !REQUIRE.test(code) && !OPENING.test(code));
  return codes.slice(0, end < 0 ? undefined : end).map((code) => `${code}.`);
}

/**
 * Each statement is read in a module of its own, and before any proof is loaded. So a proof cannot change what the
 * words of a statement mean, nor fill in a hole of it. Full names are used after that, since nothing can hide those.
 */
function checkingScript(project: CoqProject, goals: readonly CoqGoal[], name: string): string {
  const full = (path: string): string => moduleName(project, path);
  const loading = (paths: readonly string[]): string[] =>
    Array.from(new Set(paths), (path) => `Require ${full(path)}.`);
  const statements = goals.flatMap(({ statedIn, statement }, at) => [
    `Module Goal${at}.`,
    ...headerOf(sourceAt(project, statedIn).text),
    `Import ${full(statedIn)}.`,
    `Definition stated : Prop := ${statement}.`,
    `End Goal${at}.`,
  ]);
  const proofs = goals.map(
    ({ theorem, provedIn }, at) =>
      `Definition checked${at} : ${full(`${name}.v`)}.Goal${at}.stated := @${full(provedIn)}.${theorem}.`,
  );
  const together = goals.map((_, at) => `let goal${at} := checked${at} in`).join(" ");
  return [
    ...loading(goals.map(({ statedIn }) => statedIn)),
    ...statements,
    ...loading(goals.map(({ provedIn }) => provedIn)),
    ...proofs,
    ...SAME_AXIOMS,
    `Definition together := ${together} I.`,
    `Redirect "${name}" Print Assumptions together.\n`,
  ].join("\n");
}

async function checkTogether(
  project: CoqProject,
  goals: readonly CoqGoal[],
  session: Session,
  name: string,
): Promise<CoqResult> {
  const theorems = goals.map(({ theorem }) => theorem).join(", ");
  const compiled = await session.compile({ path: `${name}.v`, text: checkingScript(project, goals, name) });
  if (compiled.kind === "rejected" && compiled.cause === "compile") {
    const message = `Coq does not accept ${theorems} as a proof of its statement. ${compiled.message}`;
    return { kind: "rejected", cause: "statement", message };
  }
  if (compiled.kind !== "compiled") return compiled;
  const axioms = readAssumptions(await readFile(join(session.folder, `${name}.out`), "utf8").catch(() => ""));
  if (!axioms) {
    return { kind: "breakdown", message: `Coq did not list the axioms of ${theorems}.` };
  }
  const foreign = foreignAxioms(axioms, project.isClassical);
  if (foreign.length > 0) {
    const message = `${theorems} rests on more than the axioms of the reals: ${foreign.join("; ")}`;
    return { kind: "rejected", cause: "axiom", message };
  }
  return { kind: "accepted", axioms };
}

/** Gives a result for each goal. Only the sources that the goals need are compiled, and one failure does not spread. */
export function checkTheorems(
  project: CoqProject,
  goals: readonly CoqGoal[],
  options: CoqOptions = {},
): Promise<CoqResult[]> {
  const sourcesOf = (goal: CoqGoal) => [goal.statedIn, goal.provedIn].map((path) => sourceAt(project, path));
  return inSession(project, goals.flatMap(sourcesOf), options, async (session) => {
    const results = new Map<CoqGoal, CoqResult>();
    await Promise.all(
      goals.map(async (goal) => {
        for (const compiled of await Promise.all(sourcesOf(goal).map((source) => session.compile(source)))) {
          if (compiled.kind !== "compiled") results.set(goal, compiled);
        }
      }),
    );

    // Listing axioms takes Coq a second, for one theorem or for all. A group that fails is halved, to find the cause.
    const check = async (group: readonly CoqGoal[], name: string): Promise<void> => {
      const result = await checkTogether(project, group, session, name);
      if (result.kind === "rejected" && group.length > 1) {
        const half = Math.ceil(group.length / 2);
        await Promise.all([check(group.slice(0, half), `${name}a`), check(group.slice(half), `${name}b`)]);
      } else {
        for (const goal of group) results.set(goal, result);
      }
    };
    const compiled = goals.filter((goal) => !results.has(goal));
    if (compiled.length > 0) await check(compiled, "GptaCheck");
    return goals.map((goal) => results.get(goal)!);
  });
}

// A plain problem has a theorem for each `show` line, and a lemma for each one of the claims that it uses.
import {
  claimsUsedBy,
  type Expression,
  nodesOf,
  type ParsedProblem,
  type Plan,
  type PlannedProof,
  type Translation,
  termsOf,
  translate,
  translationsOf,
} from "@gpta/syntax";
import { Obligations, type Preamble } from "../certificate/obligations.js";
import { fun } from "../statement/binders.js";
import { Statement } from "../statement/lines.js";
import type { Glossary } from "../statement/terms.js";
import { derivativeLemmas } from "./derivatives.js";
import { type Evidence, type File, proveProposition } from "./proposition.js";
import type { Theorem, Theorems } from "./theorem.js";

type PlainProblem = Exclude<ParsedProblem, { format: "statement" }>;

export const AS_POLYNOMIALS: Plan = { form: "polynomial", instances: [], hints: [] };

const hasPlans = (certificate: unknown): boolean =>
  typeof certificate === "object" && certificate !== null && "goals" in certificate;

function withLemmas({ statement, goals, rules }: Translation, obligations: Obligations, first: number = 0) {
  return {
    goals: statement.goals.map((block, i) => ({
      lemma: obligations.goals[first + i]!,
      block,
      part: goals[i]!,
    })),
    rules: statement.rules.map((block, i) => ({ lemma: obligations.rules[i]!, block, part: rules[i]! })),
  };
}

function evidenceOf(
  { proposition, translation, certificate, subgoals }: PlannedProof,
  preamble: Preamble,
): Evidence {
  const obligations = new Obligations(translation.statement, certificate, preamble);
  return {
    proposition,
    translation,
    obligations,
    ...withLemmas(translation, obligations),
    subgoals: subgoals.map((subgoal) => evidenceOf(subgoal, preamble)),
  };
}

/** The kernel's own certificate has one goal for each line. */
function evidenceWithoutPlans(
  { expanded, propositions }: PlainProblem,
  certificate: unknown,
  preamble: Preamble,
): Evidence[] {
  const obligations = new Obligations(expanded!, certificate, preamble);
  return propositions.map((proposition, i) => {
    const translation = translate(proposition, AS_POLYNOMIALS);
    return {
      proposition,
      translation,
      obligations,
      ...withLemmas(translation, obligations, i),
      subgoals: [],
    };
  });
}

const withSubgoals = (evidence: Evidence): Evidence[] => [
  evidence,
  ...evidence.subgoals.flatMap(withSubgoals),
];

/** The problem's lists and recurrences that the plans speak of. */
function sequencesIn(evidence: Evidence): Expression[] {
  const parts = withSubgoals(evidence).flatMap(({ goals, rules }) =>
    [...goals, ...rules].map(({ part }) => part),
  );
  const steps = [...new Set(parts.map((part) => part.steps))].flat();
  const claims = withSubgoals(evidence).flatMap(({ proposition }) => termsOf(proposition.goal.condition));
  const nodes = nodesOf([...steps.map(({ term }) => term), ...claims]);
  const called = new Set(nodes.flatMap((node) => (node.kind === "call" ? [node.name] : [])));
  return evidence.proposition.definitions
    .filter(({ kind, name }) => kind !== "function" && called.has(name))
    .map(({ name }) => ({ kind: "call", name, args: [] }));
}

function theoremOf(
  evidence: Evidence,
  file: File,
): Pick<Theorem, "title" | "statement" | "proof"> & { stated: Statement } {
  const { proposition } = evidence;
  const isStrict = withSubgoals(evidence).some(({ translation }) => translation.isStrict);
  const stated = new Statement(proposition, file.glossary, sequencesIn(evidence), isStrict);
  const statement = stated.text;
  const body = proveProposition(file, evidence, stated.given, stated.goal);
  const note = isStrict ? ". This certificate takes every term of an assumption to be defined" : "";
  return {
    title: `Line ${proposition.line}: ${proposition.name}${note}`,
    statement,
    proof: fun(
      stated.binders,
      stated.hypotheses.map(({ proof }) => proof),
      body,
    ),
    stated,
  };
}

export function plainTheorems(
  problem: PlainProblem,
  certificate: unknown,
  preamble: Preamble,
  glossary: Glossary,
): Theorems {
  const used = new Map<string, { statement: Statement; proof: string }>();
  const file: File = { preamble, glossary, used };
  const evidenceFor = (
    own: PlainProblem,
    proof: unknown,
    planned: () => readonly PlannedProof[],
  ): Evidence[] =>
    own.expanded && !hasPlans(proof)
      ? evidenceWithoutPlans(own, proof, preamble)
      : planned().map((one) => evidenceOf(one, preamble));
  const lemmas = claimsUsedBy(certificate).flatMap((claim) =>
    evidenceFor(claim.problem, claim.certificate, () => claim.proofs!).map((evidence, i) => {
      const { statement, proof, stated } = theoremOf(evidence, file);
      const name = glossary.names.fresh(`claim_${claim.id}_${i + 1}`);
      used.set(`${claim.id} ${i}`, { statement: stated, proof: name });
      return `Lemma ${name} : ${statement}.\nProof. exact (${proof}). Qed.`;
    }),
  );
  const evidence = evidenceFor(problem, certificate, () => translationsOf(problem, certificate));
  const theorems = evidence.map((one, i) => ({ ...theoremOf(one, file), name: `goal_${i + 1}` }));
  return {
    theorems,
    definitions: [],
    lemmas: [...lemmas, ...derivativeLemmas(problem.propositions[0]!, glossary)],
  };
}

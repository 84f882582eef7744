// A plain problem has a theorem for each `show` line.
import { type ParsedProblem, type Part, type Proposition, translationsOf } from "@gpta/syntax";
import { Obligations } from "../certificate/obligations.js";
import type { Glossary } from "../statement/glossary.js";
import { Vocabulary } from "../statement/vocabulary.js";
import { type Evidence, PropositionProof } from "./proposition.js";
import type { Theorems } from "./theorem.js";

type PlainProblem = Exclude<ParsedProblem, { format: "statement" }>;

const hasPlans = (certificate: unknown): boolean =>
  typeof certificate === "object" && certificate !== null && "goals" in certificate;

/** The kernel's own certificate has one goal for each line, and nothing was translated but products and sums. */
function evidenceFor(problem: PlainProblem, certificate: unknown, { names }: Glossary): Evidence[] {
  const { expanded, propositions } = problem;
  if (expanded && !hasPlans(certificate)) {
    const obligations = new Obligations(expanded, certificate, names);
    return propositions.map(({ goal: { condition } }, i) => {
      const part: Part = {
        purpose: { kind: "goal", condition },
        n: undefined,
        variables: [],
        reasons: [],
        clearings: [],
        steps: [],
      };
      const goals = [{ name: obligations.goals[i]!, goal: expanded.goals[i]!, part }];
      return {
        plan: { form: "polynomial", instances: [], hints: [] },
        state: [],
        obligations,
        goals,
        rules: [],
      };
    });
  }
  return translationsOf(problem, certificate).map(({ translation, certificate: own }) => {
    const { statement, plan, state } = translation;
    const obligations = new Obligations(statement, own, names);
    const goals = statement.goals.map((goal, i) => ({
      name: obligations.goals[i]!,
      goal,
      part: translation.goals[i]!,
    }));
    const rules = statement.rules.map((rule, i) => ({
      name: obligations.rules[i]!,
      rule,
      part: translation.rules[i]!,
    }));
    return { plan, state, obligations, goals, rules };
  });
}

export function plainTheorems(problem: PlainProblem, certificate: unknown, glossary: Glossary): Theorems {
  const evidence = evidenceFor(problem, certificate, glossary);
  const definitions = new Set(problem.propositions.flatMap((proposition) => proposition.definitions));
  const vocabulary = new Vocabulary(glossary, [...definitions]);
  const theorems = problem.propositions.map((proposition: Proposition, i) => {
    const { statement, proof } = new PropositionProof(proposition, vocabulary, evidence[i]!);
    return {
      name: `goal_${i + 1}`,
      title: `Line ${proposition.line}: ${proposition.name}`,
      statement,
      proof,
    };
  });
  const lemmas = [...new Set(evidence.map(({ obligations }) => obligations))].flatMap(
    ({ sentences }) => sentences,
  );
  return { theorems, definitions: [], lemmas };
}

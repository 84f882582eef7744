// The proofs of statements that are polynomial as they stand: those with rules, and SMT-LIB scripts.
import {
  type Certificate,
  type Hypotheses,
  type Obligation,
  obligations,
  type Proof,
  variablesOf,
} from "@gpta/kernel";
import type { Problem, WrittenBlock, WrittenJudgement, WrittenStatement } from "@gpta/syntax";
import { type Block, display, type Phrase, paragraph, separated } from "./document.js";
import { Notation, variable } from "./notation.js";
import { isAbsurd, writeRefutation } from "./refutation.js";

const judgement = ({ relation, args }: WrittenJudgement): Phrase => ({ kind: "call", name: relation, args });
const withParameters = ({
  relation,
  parameters,
}: {
  relation: string;
  parameters: readonly string[];
}): Phrase => judgement({ relation, args: parameters.map(variable) });

export const definitionsOf = ({ definitions }: Pick<WrittenBlock, "definitions">): Block[] =>
  definitions.length === 0
    ? []
    : [paragraph("Let"), ...definitions.map((definition): Block => ({ kind: "definition", definition }))];

function stated(lead: string, block: WrittenBlock, conclusion: Phrase): Block[] {
  const hypotheses = [...block.given.map(judgement), ...block.assume.map((condition) => ({ condition }))];
  return [
    { kind: "paragraph", lead, text: [] },
    ...definitionsOf(block),
    ...(hypotheses.length === 0
      ? [paragraph("For all real values,")]
      : [paragraph("If"), ...hypotheses.map((one) => display(one)), paragraph("then")]),
    display(conclusion),
  ];
}

function proved(
  { given }: Hypotheses,
  { assume, show }: Obligation,
  proof: Proof,
  taken: readonly string[],
): Block[] {
  const notation = new Notation([...taken, ...variablesOf([...assume, show])]);
  const premises = assume.map((formula, i) => ({
    formula,
    origin: [given[i] ? `invariant of ${given[i].relation}` : "assumed"],
  }));
  const aim = isAbsurd(show)
    ? []
    : [paragraph("Multiplied out, we have to show"), display({ condition: notation.formula(show) })];
  return [...aim, ...writeRefutation(premises, show, proof, notation)];
}

export function writeRules(
  written: WrittenStatement,
  statement: Problem,
  { invariants, proofs }: Certificate,
): Block[] {
  const due = obligations(statement, invariants);
  const taken = [
    ...written.definitions.map(({ name }) => name),
    ...invariants.map(({ relation }) => relation),
  ];
  const hasRelations = invariants.length > 0;
  const titles = [
    ...statement.rules.map(({ name }) => `Rule ${name} keeps the invariant`),
    ...statement.goals.map(({ name }) => `Goal ${name}`),
  ];
  const method = [
    paragraph(
      "By induction on the rules, each relation has the following invariant. The goals follow from these.",
    ),
    ...invariants.map((one) =>
      display(withParameters(one), ": ", { condition: new Notation([]).formula(one.holds) }),
    ),
  ];
  return [
    { kind: "section", title: ["Statement"] },
    ...definitionsOf(written),
    ...(hasRelations
      ? [paragraph("A relation holds of just those real numbers for which the rules derive it.")]
      : []),
    ...written.relations.map((one) => paragraph(withParameters(one), `: ${one.meaning}`)),
    ...written.rules.flatMap((rule) => stated(`Rule ${rule.name}.`, rule, judgement(rule.derive))),
    ...written.goals.flatMap((goal) => stated(`Goal ${goal.name}.`, goal, { condition: goal.show })),
    { kind: "section", title: ["Proof"] },
    ...(hasRelations ? method : []),
    ...[...statement.rules, ...statement.goals].flatMap((block, i): Block[] => [
      { kind: "subsection", title: [titles[i]!] },
      ...proved(block, due[i]!, proofs[i]!, taken),
    ]),
  ];
}

export function writeScript(problem: Problem, { proofs }: Certificate): Block[] {
  const notation = new Notation([]);
  return problem.goals.flatMap((goal, i): Block[] => {
    const booleans = separated(
      goal.booleans.map((name) => [variable(name)]),
      ", ",
    );
    return [
      { kind: "section", title: [`Statement of line ${goal.line}`] },
      paragraph("For all real values, if"),
      ...goal.assume.map((formula) => display({ condition: notation.formula(formula) })),
      paragraph("then"),
      display({ condition: notation.formula(goal.show) }),
      ...(booleans.length > 0
        ? [
            paragraph(
              "Each of the Booleans ",
              ...booleans,
              " is a real number here, and is true if it is positive.",
            ),
          ]
        : []),
      { kind: "subsection", title: ["Proof"] },
      ...proved(goal, goal, proofs[i]!, []),
    ];
  });
}

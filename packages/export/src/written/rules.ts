// A statement with rules, and its proof by induction on them.
import {
  type Certificate,
  type Formula,
  type Invariant,
  obligations,
  type Statement,
  variablesOf,
} from "@gpta/kernel";
import {
  type Condition,
  comparison,
  conjunctsOf,
  type Definition,
  type Expression,
  substituteIn,
  variable,
  variablesIn,
  type WrittenBlock,
  type WrittenJudgement,
  type WrittenStatement,
} from "@gpta/syntax";
import { Citations, enclosed, inWords, Labels, shown } from "./citations.js";
import { after, type Block, blocksOf, display, type Flow, ledBy, listed, part, say } from "./document.js";
import { ASSUMED, factsFor, type Source } from "./facts.js";
import { shortened } from "./folding.js";
import { caseOf } from "./inlining.js";
import { comparisonsIn, Notation } from "./notation.js";
import { Prose } from "./prose.js";
import { chained, freeName, isShort, lengthOf } from "./terms.js";

const LONGEST_ARGUMENT: number = 16;

const judgement = ({ relation, args }: WrittenJudgement): Expression => ({
  kind: "call",
  name: relation,
  args,
});

const general = ({ relation, parameters }: Pick<Invariant, "relation" | "parameters">): Expression =>
  judgement({ relation, args: parameters.map(variable) });

export function lettings(definitions: readonly Definition[]): Flow {
  const shownOnes = definitions.filter((one) => one.kind !== "function" || one.derivativeOf === undefined);
  if (shownOnes.length === 0) return [];
  const phrases = shownOnes.map((definition) => [{ definition }]);
  const areEquations = shownOnes.every(({ kind }) => kind === "function");
  return areEquations
    ? say`Let ${listed(phrases)}. `
    : shownOnes.flatMap(
        (definition) =>
          say`Let ${definition.kind === "recurrence" ? display({ definition }) : { definition }}. `,
      );
}

/** The two sides of each comparison, in the order that they have in the kernel's formula. */
function sidesIn(condition: Condition): Expression[][] {
  switch (condition.kind) {
    case "compare":
      return condition.signs.map((_, i) => condition.terms.slice(i, i + 2));
    case "and":
    case "or":
      return condition.of.flatMap(sidesIn);
    case "not":
      return sidesIn(condition.of);
    case "implies":
      return [condition.left, condition.right].flatMap(sidesIn);
    case "iff":
      return [condition.left, condition.right, condition.right, condition.left].flatMap(sidesIn);
  }
}

function stated(lead: string, block: WrittenBlock, conclusion: Flow): Block[] {
  const hypotheses = [
    ...block.given.map((one) => [judgement(one)]),
    ...chained(block.assume.flatMap(conjunctsOf)).map(enclosed),
  ];
  const opening = hypotheses.length > 0 ? say`If ${listed(hypotheses)}, then` : say`We have`;
  return ledBy(lead, say`${lettings(block.definitions)}${opening} ${conclusion}.`);
}

function statementOf({ definitions, relations, rules, goals }: WrittenStatement): Block[] {
  const meaning =
    rules.length > 0 && "A relation holds of just those real numbers for which the rules derive it. ";
  return [
    { kind: "heading", text: ["Statement"] },
    ...blocksOf(say`${lettings(definitions)}${meaning}`),
    ...relations.flatMap((one) => blocksOf(say`${general(one)}: ${one.meaning}`)),
    ...rules.flatMap((rule) => stated(`Rule ${rule.name}.`, rule, [judgement(rule.derive)])),
    ...goals.flatMap((goal) => stated(`Goal ${goal.name}.`, goal, shown(goal.show))),
  ];
}

export function writeRules(
  written: WrittenStatement,
  statement: Statement,
  certificate: Certificate,
): Block[] {
  const { invariants, proofs } = certificate;
  const due = obligations(statement, invariants);
  const blocks = [...written.rules, ...written.goals];
  const defined = [
    ...written.relations.map(({ relation }) => relation),
    ...written.definitions.map(({ name }) => name),
  ];
  const namesIn = (block: WrittenBlock, i: number): string[] => [
    ...defined,
    ...block.definitions.map(({ name }) => name),
    ...variablesOf([...due[i]!.assume, due[i]!.show]),
    ...variablesIn(
      [...block.given, ...("derive" in block ? [block.derive as WrittenJudgement] : [])].flatMap(
        ({ args }) => args,
      ),
    ),
  ];
  const labels = new Labels(
    new Set([...blocks.flatMap(namesIn), ...invariants.flatMap(({ parameters }) => parameters)]),
  );
  const bare = new Notation([]);

  /** The sides of an invariant's comparisons, at the arguments of a judgement. */
  function instanceOf({ relation, args }: WrittenJudgement): Expression[][] {
    const { parameters, holds } = invariants.find((one) => one.relation === relation)!;
    const values = new Map(parameters.map((name, i) => [name, args[i]!]));
    return comparisonsIn(holds).flatMap((one) => {
      const { left, right } = bare.sidesOf(one);
      return sidesIn(substituteIn(comparison(left, one.is, right), { kind: "variable", values }));
    });
  }

  function proofOf(block: WrittenBlock, conclusion: Expression[][], i: number): Flow {
    const isRule = i < written.rules.length;
    const { assume, show } = due[i]!;
    const notation = new Notation([...written.definitions, ...block.definitions]);
    function factsIn(formula: Formula, sides: Expression[][], source: Source) {
      for (const [k, one] of comparisonsIn(formula).entries())
        notation.write(one, { left: sides[k]![0]!, right: sides[k]![1]!, factors: [] });
      return factsFor(notation, formula, source.kind !== "denial", source);
    }
    const known = [
      ...block.given.flatMap((one, k) =>
        factsIn(assume[k]!, instanceOf(one), {
          kind: "given",
          name: isRule ? "the induction hypothesis" : "the invariant",
          isWhole: false,
        }),
      ),
      ...block.assume.flatMap((one, k) => factsIn(assume[block.given.length + k]!, sidesIn(one), ASSUMED)),
    ];
    const goal = caseOf(notation, known, factsIn(show, conclusion, { kind: "denial" }), proofs[i]!);
    return new Prose(new Citations(notation, labels)).proofOf(
      goal,
      isRule ? undefined : notation.condition(show),
    );
  }

  /** A long argument of the conclusion is named after its parameter. */
  function ruleProof(rule: WrittenStatement["rules"][number], i: number): Block {
    const { parameters } = invariants.find((one) => one.relation === rule.derive.relation)!;
    const taken = new Set(namesIn(rule, i));
    const own: Definition[] = [];
    const args = rule.derive.args.map((body, k): Expression => {
      if (lengthOf(body) <= LONGEST_ARGUMENT) return body;
      const name = taken.has(parameters[k]!) ? freeName("wxyz", taken) : parameters[k]!;
      taken.add(name);
      own.push({ kind: "function", name, parameters: [], body });
      return { kind: "call", name, args: [] };
    });
    const derive = { ...rule.derive, args };
    const where = after(", where ", listed(own.map((definition) => [{ definition }])));
    const proof = proofOf({ ...rule, definitions: [...rule.definitions, ...own] }, instanceOf(derive), i);
    return part(`Rule ${rule.name}.`, say`We show the invariant for ${judgement(derive)}${where}.`, proof);
  }

  const method = invariants.flatMap((one) => {
    const condition = bare.condition(one.holds);
    const parts = condition.kind === "and" && condition.of.length > 0 ? condition.of : [condition];
    const each = parts.map(parts.length === 1 ? inWords : enclosed);
    return blocksOf(say`If ${general(one)}, then ${listed(each)}.`);
  });
  const rules = written.rules.map(ruleProof);
  const goals = written.goals.map((goal, i) =>
    part(
      `Goal ${goal.name}.`,
      isShort(goal.show) ? say`We show that ${inWords(goal.show)}.` : [],
      proofOf(goal, sidesIn(goal.show), rules.length + i),
    ),
  );
  const opening =
    invariants.length > 0 &&
    `We show by induction on the rules that ${invariants.length > 1 ? "each relation has an" : "the relation has this"} invariant.`;
  return [
    ...statementOf(written),
    { kind: "heading", text: ["Proof"] },
    ...shortened(blocksOf(say`${opening}${method}${rules}${goals}`)),
  ];
}

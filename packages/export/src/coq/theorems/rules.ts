// A statement with rules. Its relations are inductive ones, and each invariant holds by induction on a derivation.
import type { Hypotheses, Statement } from "@gpta/kernel";
import {
  type Condition,
  comparison,
  type Expression,
  type Proposition,
  termsOf,
  translate,
  type WrittenBlock,
  type WrittenJudgement,
  type WrittenStatement,
} from "@gpta/syntax";
import { Obligations, type Preamble } from "../certificate/obligations.js";
import { comment } from "../names.js";
import { invariantOf, OpenRun } from "../proof/open-run.js";
import type { Derived } from "../proof/run.js";
import { applied, type Binder, forAll, fun, listOf, printBinders } from "../statement/binders.js";
import { type Prop, plainly, printPremise } from "../statement/props.js";
import { type Glossary, Terms } from "../statement/terms.js";
import { AS_POLYNOMIALS } from "./plain.js";
import type { Theorem, Theorems } from "./theorem.js";

/** A rule or a goal, in Coq's terms. */
interface Block {
  readonly terms: Terms;
  /** All the terms that it has. */
  readonly all: readonly Expression[];
  readonly binders: readonly Binder[];
  readonly given: readonly WrittenJudgement[];
  readonly assumed: readonly Prop[];
}

const assumedName = (i: number): string => `_assumed${i + 1}`;
const givenName = (i: number): string => `_given${i + 1}`;
const hypothesesOf = ({ given, assumed }: Block): string[] => [
  ...given.map((_, i) => givenName(i)),
  ...assumed.map((_, i) => assumedName(i)),
];

class RuleSystem {
  readonly obligations: Obligations;
  readonly #arities: Map<string, number> = new Map();

  constructor(
    readonly written: WrittenStatement,
    readonly statement: Statement,
    certificate: unknown,
    readonly preamble: Preamble,
    readonly glossary: Glossary,
  ) {
    this.obligations = new Obligations(statement, certificate, preamble);
    const judgements = [
      ...written.rules.map(({ derive }) => derive),
      ...[...written.rules, ...written.goals].flatMap(({ given }) => given),
    ];
    for (const { relation, args } of judgements) this.#arities.set(relation, args.length);
  }

  #name(relation: string): string {
    return this.glossary.names.of("relation", relation);
  }

  #judgement({ relation, args }: WrittenJudgement, terms: Terms): string {
    return [this.#name(relation), ...args.map((arg) => terms.argument(arg))].join(" ");
  }

  #invariant({ relation, args }: WrittenJudgement, terms: Terms): string {
    return invariantOf(this.obligations.invariant(relation), args, terms);
  }

  /** A proof of the invariant, from one of the judgement. */
  #sound({ relation, args }: WrittenJudgement, proof: string, terms: Terms): string {
    return applied(`_sound_${this.#name(relation)}`, ...args.map((arg) => terms.argument(arg)), proof);
  }

  #block({ definitions, given, assume }: WrittenBlock, conclusion: readonly Expression[]): Block {
    const terms = new Terms(this.glossary, [...this.written.definitions, ...definitions]);
    const all = [...given.flatMap(({ args }) => args), ...assume.flatMap(termsOf), ...conclusion];
    return { terms, all, binders: terms.bindersOf(all), given, assumed: assume.map(plainly) };
  }

  #implication(
    { binders, given, assumed, terms }: Block,
    state: (judgement: WrittenJudgement) => string,
    conclusion: string,
  ): string {
    const lines = [...given.map(state), ...assumed.map((prop) => printPremise(prop, terms)), conclusion];
    return forAll(binders, lines.join(" ->\n  "));
  }

  /** A run over the block's terms. The record of their steps is that of the goal that each equals itself. */
  #run({ terms, all }: Block): OpenRun {
    const [definitions, { variables }] = [[...terms.definitions.values()], terms.freeIn(all)];
    const goal = { condition: { kind: "and", of: all.map((term) => comparison(term, "=", term)) } } as const;
    const heading = { file: "statement", name: "", line: 1, reading: undefined };
    const proposition: Proposition = { ...heading, variables, definitions, assumptions: [], hints: [], goal };
    const { preamble, glossary, obligations } = this;
    const given = { assumptions: [], wholes: new Map(), recurrences: new Map() };
    const setting = { preamble, glossary, obligations, definitions, variables, given };
    return new OpenRun(
      { ...setting, form: "polynomial", writeOut: Infinity, indices: new Map(), subgoals: [] },
      translate(proposition, AS_POLYNOMIALS).goals[0]!,
    );
  }

  /** `finish` makes the conclusion from that of the kernel's lemma. */
  #prove(
    block: Block,
    lemma: string,
    expanded: Hypotheses,
    given: readonly Derived[],
    finish: (run: OpenRun, proof: string) => string,
  ): string {
    const run = this.#run(block);
    const assumed = block.assumed.map((prop, i) =>
      run.conditions.toKernel(prop, assumedName(i), expanded.assume[i]!),
    );
    const body = run.script.finish(finish(run, run.apply(lemma, expanded, given, assumed)));
    return fun(block.binders, hypothesesOf(block), body);
  }

  /** The rule's constructor, the lemma that it keeps the invariants, and its case of the induction. */
  #rule(at: number): { relation: string; constructor: string; lemma: string; branch: string } {
    const [written, rule] = [this.written.rules[at]!, this.statement.rules[at]!];
    const derived = written.derive;
    const block = this.#block(written, derived.args);
    const { names } = this.glossary;
    const [title, lemma] = [names.fresh(`rule_${written.name}`), names.internal("kept")];
    const judgement = (one: WrittenJudgement): string => this.#judgement(one, block.terms);
    const invariant = (one: WrittenJudgement): string => this.#invariant(one, block.terms);
    const given = block.given.map(({ args }, i): Derived => ({ terms: args, proof: givenName(i) }));
    const proof = this.#prove(block, this.obligations.rules[at]!, rule, given, (run, proof) =>
      run.derived(rule, { terms: derived.args, proof }),
    );
    const variables = block.binders.map((binder) => binder.name);
    const proofs = [
      ...block.given.map((one, i) => this.#sound(one, givenName(i), block.terms)),
      ...block.assumed.map((_, i) => assumedName(i)),
    ];
    // In a pattern, a variable's name could be one of the library's constructors.
    const patterns = variables.map((_, i) => `_x${i + 1}`);
    return {
      relation: derived.relation,
      constructor: `| ${title} : ${this.#implication(block, judgement, judgement(derived))}`,
      lemma: `Lemma ${lemma} : ${this.#implication(block, invariant, invariant(derived))}.\nProof. exact (${proof}). Qed.`,
      branch: `  | ${[title, ...patterns, ...hypothesesOf(block)].join(" ")} =>\n    ${variables.map((one, i) => `let ${one} := ${patterns[i]} in `).join("")}${[lemma, ...variables, ...proofs].join(" ")}`,
    };
  }

  relations(): { definitions: string[]; lemmas: string[] } {
    if (this.#arities.size === 0) return { definitions: [], lemmas: [] };
    const rules = this.written.rules.map((_, at) => this.#rule(at));
    const parts = Array.from(this.#arities, ([relation, arity]) => {
      const own = rules.filter((rule) => rule.relation === relation);
      const binders = Array.from({ length: arity }, (_, i): Binder => ({ name: `_a${i + 1}`, type: "R" }));
      const args = binders.map(({ name }) => name);
      const judgement = [this.#name(relation), ...args].join(" ");
      const invariant = `holds ${listOf(args)} ${this.obligations.invariant(relation)}`;
      const inductive = [
        `${this.#name(relation)} : ${"R -> ".repeat(arity)}Prop :=`,
        ...own.map((rule) => rule.constructor),
      ];
      const recursion = [
        `_sound_${this.#name(relation)}${printBinders(binders)} (_derived : ${judgement}) {struct _derived} : ${invariant} :=`,
        `  match _derived in ${judgement} return ${invariant} with`,
        ...own.map(({ branch }) => branch),
        "  end",
      ];
      return { inductive: inductive.join("\n"), recursion: recursion.join("\n") };
    });
    const meanings = this.written.relations.map(({ relation, parameters, meaning }) =>
      comment(`${relation}(${parameters.join(", ")}): ${meaning}`),
    );
    return {
      definitions: [
        [...meanings, `Inductive ${parts.map(({ inductive }) => inductive).join("\nwith ")}.`].join("\n"),
      ],
      lemmas: [
        ...rules.map(({ lemma }) => lemma),
        `Fixpoint ${parts.map(({ recursion }) => recursion).join("\nwith ")}.`,
      ],
    };
  }

  theorem(at: number): Theorem {
    const written: WrittenBlock & { show: Condition } = this.written.goals[at]!;
    const block = this.#block(written, termsOf(written.show));
    const [shown, goal] = [plainly(written.show), this.statement.goals[at]!];
    const given = block.given.map(
      (one, i): Derived => ({ terms: one.args, proof: this.#sound(one, givenName(i), block.terms) }),
    );
    const proof = this.#prove(block, this.obligations.goals[at]!, goal, given, (run, proof) =>
      run.conditions.toUser(goal.show, run.script.bind(proof, run.facts.typeOf(goal.show)), shown),
    );
    const conclusion = printPremise(shown, block.terms);
    const statement = this.#implication(block, (one) => this.#judgement(one, block.terms), conclusion);
    return { name: `goal_${at + 1}`, title: written.name, statement, proof };
  }
}

export function ruleTheorems(
  written: WrittenStatement,
  statement: Statement,
  certificate: unknown,
  preamble: Preamble,
  glossary: Glossary,
): Theorems {
  const system = new RuleSystem(written, statement, certificate, preamble, glossary);
  const { definitions, lemmas } = system.relations();
  const theorems = written.goals.map((_, at) => system.theorem(at));
  return { theorems, definitions, lemmas };
}

// A statement with rules. Its relations are inductive ones, and each invariant holds by induction on a derivation.
import type { Statement } from "@gpta/kernel";
import {
  type Condition,
  type Expression,
  termsOf,
  type WrittenBlock,
  type WrittenJudgement,
  type WrittenStatement,
} from "@gpta/syntax";
import { Obligations } from "../certificate/obligations.js";
import { comment } from "../names.js";
import { boundOrZero, Context, type Derived, invariantOf } from "../proof/context.js";
import { Reasoner } from "../proof/reasoner.js";
import { Unfolding } from "../proof/unfolding.js";
import { assumedName, type Binder, forAll, fun, printBinders } from "../statement/binders.js";
import type { Glossary } from "../statement/glossary.js";
import { Vocabulary } from "../statement/vocabulary.js";
import { argument, name, premise, print, type Term } from "../term.js";
import type { Theorem, Theorems } from "./theorem.js";

interface Applied {
  readonly relation: string;
  readonly terms: readonly Term[];
}

/** A rule or a goal, in Coq's terms. */
interface Block {
  readonly vocabulary: Vocabulary;
  readonly binders: readonly Binder[];
  readonly given: readonly Applied[];
  readonly assumed: readonly Term[];
}

const givenName = (i: number): string => `_given${i + 1}`;
const hypothesesOf = ({ given, assumed }: Block): string[] => [
  ...given.map((_, i) => givenName(i)),
  ...assumed.map((_, i) => assumedName(i)),
];

class RuleSystem {
  readonly obligations: Obligations;
  readonly #vocabulary: Vocabulary;
  readonly #arities: Map<string, number> = new Map();

  constructor(
    readonly written: WrittenStatement,
    readonly statement: Statement,
    certificate: unknown,
    readonly glossary: Glossary,
  ) {
    this.obligations = new Obligations(statement, certificate, glossary.names);
    this.#vocabulary = new Vocabulary(glossary, written.definitions);
    const judgements = [
      ...written.rules.map(({ derive }) => derive),
      ...[...written.rules, ...written.goals].flatMap(({ given }) => given),
    ];
    for (const { relation, args } of judgements) this.#arities.set(relation, args.length);
  }

  #name(relation: string): string {
    return this.glossary.names.of("relation", relation);
  }

  #judgement({ relation, terms }: Applied): string {
    return [this.#name(relation), ...terms.map(argument)].join(" ");
  }

  #invariant({ relation, terms }: Applied): string {
    return invariantOf(this.obligations.invariant(relation), terms);
  }

  /** A proof of the invariant, from one of the judgement. */
  #sound({ relation, terms }: Applied, proof: string): string {
    return `(_sound_${this.#name(relation)} ${terms.map(argument).join(" ")} ${proof})`;
  }

  #block({ definitions, given, assume }: WrittenBlock, conclusion: readonly Expression[]): Block {
    const vocabulary = new Vocabulary(this.glossary, definitions, this.#vocabulary);
    return {
      vocabulary,
      binders: vocabulary.freeIn([
        ...given.flatMap(({ args }) => args),
        ...assume.flatMap(termsOf),
        ...conclusion,
      ]),
      given: given.map((judgement) => appliedIn(vocabulary, judgement)),
      assumed: assume.map((condition) => vocabulary.condition(condition)),
    };
  }

  #implication(block: Block, state: (judgement: Applied) => string, conclusion: string): string {
    return forAll(
      block.binders,
      [...block.given.map(state), ...block.assumed.map(premise), conclusion].join(" ->\n  "),
    );
  }

  #prove(block: Block, job: (context: Context) => string): string {
    const reasoner = new Reasoner(new Unfolding(this.glossary, []), []);
    const variable = (one: string): Term => boundOrZero(one, block.binders, this.glossary.names);
    for (const [i, term] of block.assumed.entries()) reasoner.assume(term, assumedName(i));
    const body = reasoner.finish(job(new Context(reasoner, this.obligations, variable)));
    return fun(block.binders, hypothesesOf(block), `let _m := O in\n  ${body}`);
  }

  /** The rule's constructor, the lemma that it keeps the invariants, and its case of the induction. */
  #rule(at: number): { relation: string; constructor: string; lemma: string; branch: string } {
    const written = this.written.rules[at]!;
    const block = this.#block(written, written.derive.args);
    const derived = appliedIn(block.vocabulary, written.derive);
    const [title, lemma] = [
      this.glossary.names.fresh(`rule_${written.name}`),
      this.glossary.names.internal("kept"),
    ];
    const given = block.given.map(({ terms }, i): Derived => ({ terms, proof: givenName(i) }));
    const proof = this.#prove(block, (context) =>
      context.useRule(this.obligations.rules[at]!, this.statement.rules[at]!, given, derived.terms),
    );
    const variables = block.binders.map((binder) => binder.name);
    const proofs = [
      ...block.given.map((one, i) => this.#sound(one, givenName(i))),
      ...block.assumed.map((_, i) => assumedName(i)),
    ];
    // In a pattern, a variable's name could be one of the library's constructors.
    const patterns = variables.map((_, i) => `_x${i + 1}`);
    return {
      relation: derived.relation,
      constructor: `| ${title} : ${this.#implication(block, (one) => this.#judgement(one), this.#judgement(derived))}`,
      lemma: `Lemma ${lemma} : ${this.#implication(block, (one) => this.#invariant(one), this.#invariant(derived))}.\nProof (${proof}).`,
      branch: `  | ${[title, ...patterns, ...hypothesesOf(block)].join(" ")} =>\n    ${variables.map((one, i) => `let ${one} := ${patterns[i]} in `).join("")}${[lemma, ...variables, ...proofs].join(" ")}`,
    };
  }

  relations(): { definitions: string[]; lemmas: string[] } {
    if (this.#arities.size === 0) return { definitions: [], lemmas: [] };
    const rules = this.written.rules.map((_, at) => this.#rule(at));
    const parts = Array.from(this.#arities, ([relation, arity]) => {
      const own = rules.filter((rule) => rule.relation === relation);
      const binders = Array.from({ length: arity }, (_, i): Binder => ({ name: `_a${i + 1}`, type: "R" }));
      const applied = { relation, terms: binders.map((binder) => name(binder.name)) };
      const [judgement, invariant] = [this.#judgement(applied), this.#invariant(applied)];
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
    const shown = block.vocabulary.condition(written.show);
    const given = block.given.map(
      (one, i): Derived => ({ terms: one.terms, proof: this.#sound(one, givenName(i)) }),
    );
    const proof = this.#prove(block, (context) => {
      context.useGoal(this.obligations.goals[at]!, this.statement.goals[at]!, given);
      return context.reasoner.prove(shown);
    });
    const statement = this.#implication(block, (one) => this.#judgement(one), print(shown));
    return { name: `goal_${at + 1}`, title: written.name, statement, proof };
  }
}

const appliedIn = (vocabulary: Vocabulary, { relation, args }: WrittenJudgement): Applied => ({
  relation,
  terms: args.map((arg) => vocabulary.real(arg)),
});

export function ruleTheorems(
  written: WrittenStatement,
  statement: Statement,
  certificate: unknown,
  glossary: Glossary,
): Theorems {
  const system = new RuleSystem(written, statement, certificate, glossary);
  const { definitions, lemmas } = system.relations();
  const theorems = written.goals.map((_, at) => system.theorem(at));
  return { theorems, definitions, lemmas: [...system.obligations.sentences, ...lemmas] };
}

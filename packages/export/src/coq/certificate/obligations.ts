// A certificate as data, with one lemma for each of the kernel's obligations. Coq's checker proves it by computing.
import {
  type Certificate,
  decodeCertificate,
  type Fact,
  type Formula,
  factsOf,
  formulasOf,
  type Invariant,
  type Judgement,
  type Literal,
  not,
  obligations,
  type Polynomial,
  type Proof,
  type Proposition,
  Rejection,
  type Statement,
} from "@gpta/kernel";
import { cached } from "@gpta/support";
import type { Names } from "../names.js";
import { listOf } from "../statement/binders.js";
import { digitsOf, signed } from "../statement/numbers.js";
import { proofOfClause, type Table } from "./clauses.js";
import { polynomialData, SIGN_NAMES } from "./polynomials.js";

/** The sentences that stand between the library and the theorems. None has a variable of the user's free in it. */
export class Preamble {
  readonly sentences: string[] = [];
  readonly #named: Map<string, string> = new Map();

  constructor(readonly names: Names) {}

  /** The same name for the same data. */
  define(stem: string, data: string): string {
    return cached(this.#named, data, () => {
      const name = this.names.internal(stem);
      this.sentences.push(`Definition ${name} := ${data}.`);
      return name;
    });
  }

  lemma(stem: string, statement: string, tactic: string): string {
    return cached(this.#named, statement, () => {
      const name = this.names.internal(stem);
      this.sentences.push(`Lemma ${name} : ${statement}.\nProof. ${tactic}. Qed.`);
      return name;
    });
  }

  /** A proof that a test comes to `true`. */
  computed(test: string): string {
    return this.lemma("check", `${test} = true`, COMPUTE);
  }
}

const COMPUTE: string = "vm_cast_no_check (eq_refl true)";

const literalData = (literals: readonly Literal[]): string => `${listOf(literals.map(String))}%Z`;

const factsAgainst = (assume: readonly Formula[], show: Formula): Fact[] => [
  ...assume.flatMap((formula) => factsOf(formula)),
  ...factsOf(show, false),
];

export class Obligations {
  /** The lemma for each rule, and for each goal. It takes the values of the `variables`, then its hypotheses. */
  readonly rules: readonly string[];
  readonly goals: readonly string[];
  readonly #preamble: Preamble;
  readonly #certificate: Certificate;
  readonly #variables: Map<string, number> = new Map();
  readonly #formulas: WeakMap<Formula, string> = new WeakMap();

  constructor(statement: Statement, certificate: unknown, preamble: Preamble) {
    this.#preamble = preamble;
    this.#certificate = decodeCertificate(certificate);
    const { invariants, proofs } = this.#certificate;
    const due = obligations(statement, invariants);
    if (proofs.length !== due.length) {
      throw new Rejection(
        "hole",
        "certificate.proofs",
        `${due.length} obligations have ${proofs.length} proofs`,
      );
    }
    const lemmas = [...statement.rules, ...statement.goals].map((block, i) => {
      const { assume, show } = due[i]!;
      const hypotheses = [
        ...block.given.map((one) => this.#judgement(one)),
        ...block.assume.map((one) => this.formula(one)),
      ];
      const conclusion = "derive" in block ? this.#judgement(block.derive) : this.formula(block.show);
      return this.#lemma(hypotheses, conclusion, this.#step(proofs[i]!, factsAgainst(assume, show)));
    });
    this.rules = lemmas.slice(0, statement.rules.length);
    this.goals = lemmas.slice(statement.rules.length);
  }

  get variables(): string[] {
    return [...this.#variables.keys()];
  }

  /** The place of a variable among the `variables`, counted from 1. A new one comes last. */
  placeOf(variable: string): number {
    return cached(this.#variables, variable, () => this.#variables.size + 1);
  }

  /** The name of a relation's invariant, a formula in the relation's arguments. */
  invariant(relation: string): string {
    const { parameters, holds } = this.#invariantOf(relation);
    return this.#inVariables(holds, (variable) => `Var ${parameters.indexOf(variable) + 1}`);
  }

  polynomial(polynomial: Polynomial): string {
    return polynomialData(polynomial, (variable) => `Var ${this.placeOf(variable)}`);
  }

  /** The name of a formula's data. Equal formulas have the same. */
  formula(formula: Formula): string {
    return cached(this.#formulas, formula, () =>
      this.#define(
        formula,
        (side) => this.polynomial(side),
        (part) => this.formula(part),
      ),
    );
  }

  /** The name of a lemma that, at any values of the variables, the formula follows from the others. */
  entails(assume: readonly Formula[], show: Formula, proof: Proof): string {
    const hypotheses = assume.map((formula) => this.formula(formula));
    return this.#lemma(hypotheses, this.formula(show), this.#step(proof, factsAgainst(assume, show)));
  }

  #invariantOf(relation: string): Invariant {
    return this.#certificate.invariants.find((invariant) => invariant.relation === relation)!;
  }

  #lemma(hypotheses: readonly string[], conclusion: string, step: string): string {
    const statement = `entails ${listOf(hypotheses)} ${conclusion}`;
    return this.#preamble.lemma("obligation", statement, `apply (by_certificate (${step})).\n  ${COMPUTE}`);
  }

  #define(
    formula: Formula,
    side: (polynomial: Polynomial) => string,
    part: (formula: Formula) => string,
  ): string {
    const define = (data: string): string => this.#preamble.define("formula", data);
    if (formula.kind === "not") return define(`Not ${part(formula.of)}`);
    if (formula.kind === "compare")
      return define(`Compare ${side(formula.left)} ${SIGN_NAMES[formula.is]} ${side(formula.right)}`);
    return define(`${formula.kind === "and" ? "AllOf" : "AnyOf"} ${listOf(formula.of.map(part))}`);
  }

  #inVariables(formula: Formula, data: (variable: string) => string): string {
    return this.#define(
      formula,
      (side) => polynomialData(side, data),
      (part) => this.#inVariables(part, data),
    );
  }

  /** The invariant with the arguments put in and not multiplied out, which Coq takes for the invariant of them. */
  #judgement({ relation, args }: Judgement): string {
    const { parameters, holds } = this.#invariantOf(relation);
    const values = args.map((arg) => this.polynomial(arg));
    return this.#inVariables(holds, (variable) => values[parameters.indexOf(variable)]!);
  }

  /** The facts are followed only for their number, which the clauses of a `resolution` need. */
  #step(proof: Proof, facts: readonly Fact[]): string {
    const inner = (part: Proof, more: readonly Fact[]): string => this.#step(part, [...facts, ...more]);
    switch (proof.step) {
      case "sum": {
        const products = proof.products.map(({ weight, square, facts: cited }) => {
          const factors = cited.length === 0 ? "[]" : `${listOf(cited.map(String))}%N`;
          return `Product (Qmake ${signed(weight.numerator)} ${digitsOf(weight.denominator)}) ${this.polynomial(square)} ${factors}`;
        });
        const multiples = proof.multiples.map(
          ({ times, fact }) => `Multiple ${this.polynomial(times)} ${fact}`,
        );
        return `by_sum [${[...products, ...multiples].join(";\n    ")}]`;
      }
      case "cases": {
        const fact = facts[proof.fact];
        const cases = proof.cases.map((part, i) => inner(part, (fact?.kind === "or" && fact.cases[i]) || []));
        return `by_cases ${proof.fact} [\n    ${cases.join(";\n    ")}]`;
      }
      case "sign": {
        const signs = [proof.of.neg(), proof.of, proof.of];
        const cases = proof.cases.map((part, i) =>
          inner(part, [{ kind: i === 1 ? "=" : ">", polynomial: signs[i] ?? proof.of }]),
        );
        return `by_sign ${this.polynomial(proof.of)} [\n    ${cases.join(";\n    ")}]`;
      }
      case "lemma": {
        const [proved, rest] = [
          inner(proof.proof, factsOf(proof.claim, false)),
          inner(proof.rest, factsOf(proof.claim)),
        ];
        return `by_lemma ${this.formula(proof.claim)}\n    (${proved})\n    (${rest})`;
      }
      case "resolution":
        return this.#resolution(proof, facts);
    }
  }

  #propositions(propositions: readonly Proposition[]): string[] {
    const names: string[] = [];
    const literal = (one: Literal): string => (one > 0 ? names[one - 1]! : `Not ${names[-one - 1]}`);
    for (const proposition of propositions) {
      const data =
        proposition.kind === "compare"
          ? `Compare ${this.polynomial(proposition.left)} ${SIGN_NAMES[proposition.is]} ${this.polynomial(proposition.right)}`
          : `${proposition.kind === "and" ? "AllOf" : "AnyOf"} ${listOf(proposition.of.map(literal))}`;
      names.push(this.#preamble.define("formula", data));
    }
    return names;
  }

  #resolution(
    { propositions, clauses }: Extract<Proof, { step: "resolution" }>,
    facts: readonly Fact[],
  ): string {
    const formulas = formulasOf(propositions, "propositions");
    const formulaOf = (literal: Literal): Formula => {
      const formula = formulas[Math.abs(literal) - 1];
      if (!formula)
        throw new Rejection("clause", "resolution", `there is no proposition ${Math.abs(literal)}`);
      return literal > 0 ? formula : not(formula);
    };
    const table: Table = { count: facts.length, propositions, formulaOf };
    const steps = clauses.map((clause) => {
      if (clause.by === "propagation") {
        const hints = listOf(clause.hints.map((hint) => `${hint + 1}`));
        return `Propagated ${literalData(clause.literals)} ${hints}%positive`;
      }
      const negations = clause.literals.flatMap((literal) => factsOf(formulaOf(literal), false));
      const step = this.#step(proofOfClause(clause, table), [...facts, ...negations]);
      return `Proved ${literalData(clause.literals)} (${step})`;
    });
    return `by_resolution ${this.#longList("formula", this.#propositions(propositions))} ${this.#longList("clause", steps)}`;
  }

  /** A list that is defined a hundred items at a time, since Coq is slow on a deep term. */
  #longList(type: string, items: readonly string[]): string {
    let rest = "[]";
    for (let end = items.length; end > 0; end -= 100) {
      const list = this.#preamble.names.internal(`${type}s`);
      const part = items.slice(Math.max(end - 100, 0), end).map((item) => `  ${item} ::\n`);
      this.#preamble.sentences.push(`Definition ${list} : list ${type} :=\n${part.join("")}  ${rest}.`);
      rest = list;
    }
    return rest;
  }
}

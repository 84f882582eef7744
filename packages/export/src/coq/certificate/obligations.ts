// A certificate as data, with one lemma for each of the kernel's obligations. Coq's checker proves it by computing.
import {
  type Certificate,
  decodeCertificate,
  type Fact,
  type Formula,
  factsOf,
  formulasOf,
  type Hypotheses,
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
import { comment, type Names } from "../names.js";
import { argument, digitsOf, listOf, name, number, type Term } from "../term.js";
import { proofOfClause, type Table } from "./clauses.js";
import { expressionData, formulaData, polynomialTerm, SIGN_NAMES } from "./polynomials.js";

const polynomialData = (polynomial: Polynomial, variable: (variable: string) => string): string =>
  expressionData(
    polynomialTerm(polynomial, (one) => name(variable(one))),
    ({ text }: Term) => text,
  );

const literalData = (literals: readonly Literal[]): string => `${listOf(literals.map(String))}%Z`;

export class Obligations {
  /** The sentences that state and prove the lemmas. */
  readonly sentences: string[] = [];
  /** The lemma for each rule, and for each goal. It takes the values of the `variables`, then its hypotheses. */
  readonly rules: readonly string[];
  readonly goals: readonly string[];
  readonly #names: Names;
  readonly #certificate: Certificate;
  readonly #variables: Map<string, number> = new Map();
  readonly #formulas: Map<string, string> = new Map();

  constructor(statement: Statement, certificate: unknown, names: Names) {
    this.#names = names;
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
      const facts = [...assume.flatMap((formula) => factsOf(formula)), ...factsOf(show, false)];
      const conclusion = "derive" in block ? this.#judgement(block.derive) : this.#formula(block.show);
      return this.#lemma(due[i]!.name, block, conclusion, this.#step(proofs[i]!, facts));
    });
    this.rules = lemmas.slice(0, statement.rules.length);
    this.goals = lemmas.slice(statement.rules.length);
  }

  get variables(): string[] {
    return [...this.#variables.keys()];
  }

  /** The name of a relation's invariant, a formula in the relation's arguments. */
  invariant(relation: string): string {
    const { parameters, holds } = this.#invariantOf(relation);
    const position = (variable: string): string => `Var ${parameters.indexOf(variable) + 1}`;
    return this.#define(formulaData(holds, (polynomial) => polynomialData(polynomial, position)));
  }

  #invariantOf(relation: string): Invariant {
    return this.#certificate.invariants.find((invariant) => invariant.relation === relation)!;
  }

  #lemma(title: string, { given, assume }: Hypotheses, conclusion: string, step: string): string {
    const hypotheses = [
      ...given.map((one) => this.#judgement(one)),
      ...assume.map((one) => this.#formula(one)),
    ];
    const lemma = this.#names.internal("obligation");
    this.sentences.push(
      comment(title),
      `Lemma ${lemma} : entails ${listOf(hypotheses)} ${conclusion}.`,
      `Proof.\n  apply (by_certificate (${step})).\n  vm_cast_no_check (eq_refl true).\nQed.`,
    );
    return lemma;
  }

  #define(data: string): string {
    return cached(this.#formulas, data, () => {
      const formula = this.#names.internal("formula");
      this.sentences.push(`Definition ${formula} := ${data}.`);
      return formula;
    });
  }

  #polynomial(polynomial: Polynomial): string {
    const variables = this.#variables;
    return polynomialData(polynomial, (one) => `Var ${cached(variables, one, () => variables.size + 1)}`);
  }

  #formula(formula: Formula): string {
    return this.#define(formulaData(formula, (polynomial) => this.#polynomial(polynomial)));
  }

  /** The invariant with the arguments put in and not multiplied out, which Coq takes for the invariant of them. */
  #judgement({ relation, args }: Judgement): string {
    const { parameters, holds } = this.#invariantOf(relation);
    const values = args.map((arg) => this.#polynomial(arg));
    const value = (variable: string): string => values[parameters.indexOf(variable)]!;
    return this.#define(formulaData(holds, (polynomial) => polynomialData(polynomial, value)));
  }

  /** The facts are followed only for their number, which the clauses of a `resolution` need. */
  #step(proof: Proof, facts: readonly Fact[]): string {
    const inner = (part: Proof, more: readonly Fact[]): string => this.#step(part, [...facts, ...more]);
    switch (proof.step) {
      case "sum": {
        const products = proof.products.map(({ weight, square, facts: cited }) => {
          const factors = cited.length === 0 ? "[]" : `${listOf(cited.map(String))}%N`;
          return `Product (Qmake ${argument(number(weight.numerator))} ${digitsOf(weight.denominator)}) ${this.#polynomial(square)} ${factors}`;
        });
        const multiples = proof.multiples.map(
          ({ times, fact }) => `Multiple ${this.#polynomial(times)} ${fact}`,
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
        return `by_sign ${this.#polynomial(proof.of)} [\n    ${cases.join(";\n    ")}]`;
      }
      case "lemma": {
        const [proved, rest] = [
          inner(proof.proof, factsOf(proof.claim, false)),
          inner(proof.rest, factsOf(proof.claim)),
        ];
        return `by_lemma ${this.#formula(proof.claim)}\n    (${proved})\n    (${rest})`;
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
          ? `Compare ${this.#polynomial(proposition.left)} ${SIGN_NAMES[proposition.is]} ${this.#polynomial(proposition.right)}`
          : `${proposition.kind === "and" ? "AllOf" : "AnyOf"} ${listOf(proposition.of.map(literal))}`;
      names.push(this.#define(data));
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
      const list = this.#names.internal(`${type}s`);
      const part = items.slice(Math.max(end - 100, 0), end).map((item) => `  ${item} ::\n`);
      this.sentences.push(`Definition ${list} : list ${type} :=\n${part.join("")}  ${rest}.`);
      rest = list;
    }
    return rest;
  }
}

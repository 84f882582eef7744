// Applies the kernel's obligations to the user's terms: at one n, at any n, or inside one rule.
import type { Goal, Hypotheses, Judgement, Rule } from "@gpta/kernel";
import type { Obligations } from "../certificate/obligations.js";
import { formulaTerm, polynomialTerm, type Variables } from "../certificate/polynomials.js";
import type { Names } from "../names.js";
import type { Binder } from "../statement/binders.js";
import {
  argument,
  conjunction,
  FALSE,
  foldRight,
  listOf,
  name,
  nat,
  node,
  print,
  type Term,
  ZERO,
} from "../term.js";
import type { Reasoner } from "./reasoner.js";

/** A proof that a relation's invariant holds of these terms. */
export interface Derived {
  readonly terms: readonly Term[];
  readonly proof: string;
}

export const invariantOf = (invariant: string, terms: readonly Term[]): string =>
  `holds ${listOf(terms.map(print))} ${invariant}`;

/** The user's variable. The kernel's variables that belong to other goals may have any value. */
export function boundOrZero(variable: string, binders: readonly Binder[], names: Names): Term {
  const binder = binders.find((one) => one.name === names.ofVariable(variable));
  return binder ? name(binder.name) : ZERO;
}

export class Context {
  readonly #values: string;

  constructor(
    readonly reasoner: Reasoner,
    readonly obligations: Obligations,
    readonly variable: Variables,
  ) {
    const values = obligations.variables.map((one) => print(variable(one)));
    this.#values = reasoner.script.bind(listOf(values), "list R");
  }

  /** Proves what the goal assumes, and from then on knows what it shows. */
  useGoal(lemma: string, goal: Goal, given: readonly Derived[]): void {
    this.reasoner.assume(formulaTerm(goal.show, this.variable), this.#apply(lemma, goal, given));
  }

  /** A proof that the invariant holds of the terms, which equal those that the rule derives. */
  useRule(lemma: string, rule: Rule, given: readonly Derived[], terms: readonly Term[]): string {
    const derived = { terms: this.#argumentsOf(rule.derive), proof: this.#apply(lemma, rule, given) };
    return this.#restate(rule.derive.relation, derived, terms);
  }

  #argumentsOf({ args }: Judgement): Term[] {
    return args.map((arg) => polynomialTerm(arg, this.variable));
  }

  #apply(lemma: string, hypotheses: Hypotheses, given: readonly Derived[]): string {
    const judgements = hypotheses.given.map((one, i) =>
      this.#restate(one.relation, given[i]!, this.#argumentsOf(one)),
    );
    const assumed = hypotheses.assume.map((formula) => {
      const term = formulaTerm(formula, this.variable);
      const proof = this.reasoner.prove(term);
      this.reasoner.assume(term, proof);
      return proof;
    });
    return [lemma, this.#values, ...judgements, ...assumed].join(" ");
  }

  #restate(relation: string, { terms, proof }: Derived, others: readonly Term[]): string {
    const { script, algebra } = this.reasoner;
    const invariant = this.obligations.invariant(relation);
    const stated = script.bind(proof, invariantOf(invariant, terms));
    if (terms.every((term, i) => print(term) === print(others[i]!))) return stated;
    const same = terms.reduceRight(
      (rest, term, i) => `(same_entries ${algebra.equal(term, others[i]!)} ${rest})`,
      "(eq_refl [])",
    );
    return script.bind(`same_arguments ${invariant} ${same} ${stated}`, invariantOf(invariant, others));
  }
}

function extremeMeaning(
  value: Term,
  op: "Rmin" | "Rmax",
  parts: readonly Term[],
): { term: Term; proof: string } {
  const bounds = parts.map((part) => (op === "Rmin" ? node("<=", value, part) : node("<=", part, value)));
  const reached = foldRight(
    "or",
    parts.map((part) => node("=", value, part)),
    FALSE,
  );
  const proof = `${op === "Rmin" ? "min" : "max"}_meaning ${listOf(parts.slice(1).map(print))} ${argument(parts[0]!)}`;
  return { term: node("and", conjunction(bounds), reached), proof };
}

/** What the library says of a root, or of the least or the greatest of `count` terms. */
export function meaningOf(term: Term, count: number): { term: Term; proof: string } | undefined {
  const last = term.args.at(-1)!;
  if (term.op === "Rabs") {
    const parts = [last, node("negate", last)];
    return extremeMeaning(node("Rmax", ...parts), "Rmax", parts);
  }
  if (term.op === "Rmin" || term.op === "Rmax") {
    const parts = [term];
    while (parts.length < count) parts.push(...parts.pop()!.args);
    return extremeMeaning(term, term.op, parts);
  }
  if (term.op !== "sqrt" && term.op !== "root") return undefined;
  const degree = term.op === "sqrt" ? 2 : Number(term.args[0]!.text);
  const equation = node("=", node("^", term, nat(degree)), last);
  if (degree % 2 === 1)
    return { term: equation, proof: `odd_root_meaning ${(degree - 1) / 2} ${argument(last)}` };
  const lemma = term.op === "sqrt" ? "sqrt_meaning" : `even_root_meaning ${degree - 1}`;
  const meaning = node("implies", node("<=", ZERO, last), node("and", node("<=", ZERO, term), equation));
  return { term: meaning, proof: `${lemma} ${argument(last)}` };
}

// A run whose proof is under way. It gives each of the kernel's variables the value of its term, and applies the kernel's
// obligations there.
import type { Formula, Hypotheses, Judgement, Rule } from "@gpta/kernel";
import { type Expression, type Part, variable, whole } from "@gpta/syntax";
import type { Obligations, Preamble } from "../certificate/obligations.js";
import { applied, forAll, listOf } from "../statement/binders.js";
import { type Given, type Hypothesis, type Line, printLine } from "../statement/lines.js";
import { Meaning } from "../statement/meaning.js";
import { compared, type Prop, printProp, substituteInProp, termsIn } from "../statement/props.js";
import { Terms } from "../statement/terms.js";
import { Conditions } from "./conditions.js";
import { Domains } from "./domains.js";
import { Facts } from "./facts.js";
import type { Aside, Derived, Run, Setting } from "./run.js";
import { Script } from "./script.js";
import { Steps } from "./steps.js";
import { Values } from "./values.js";

export const invariantOf = (invariant: string, args: readonly Expression[], terms: Terms): string =>
  `holds ${listOf(args.map((arg) => terms.print(arg)))} ${invariant}`;

const LONGEST_UNNAMED: number = 100;

export class OpenRun implements Run {
  readonly preamble: Preamble;
  readonly obligations: Obligations;
  readonly given: Given;
  readonly subgoals: readonly Aside[];
  readonly script: Script;
  readonly steps: Steps;
  readonly terms: Terms;
  readonly meaning: Meaning;
  readonly env: string;
  readonly facts: Facts;
  readonly values: Values = new Values(this);
  readonly conditions: Conditions = new Conditions(this);
  readonly domains: Domains = new Domains(this);

  constructor(
    readonly setting: Setting,
    record: Pick<Part, "steps" | "variables">,
  ) {
    const { glossary, obligations, given, definitions } = setting;
    this.preamble = setting.preamble;
    this.obligations = obligations;
    this.given = given;
    this.subgoals = setting.subgoals;
    this.script = new Script(glossary.names);
    const own = new Terms(glossary, definitions);
    this.steps = new Steps(record, { ...setting, definitions: own.definitions });
    // A term can be long, and its variable stands in each fact about it.
    const standIns = Array.from(this.steps.standIns, ([name, term]): [string, string] => {
      const text = own.argument(term);
      return [name, text.length > LONGEST_UNNAMED ? this.script.bind(text, "R") : text];
    });
    this.terms = new Terms(glossary, definitions, new Map(standIns));
    this.meaning = new Meaning(this.terms, given.wholes.keys(), setting.indices);
    const inScope = new Set([...setting.variables, ...this.steps.standIns.keys()]);
    for (const name of inScope) obligations.placeOf(name);
    // The kernel's variables that belong to other runs may have any value.
    const values = obligations.variables.map((name) =>
      inScope.has(name) ? this.terms.print(variable(name)) : "0",
    );
    this.env = this.script.bind(listOf(values), "list R");
    this.facts = new Facts(this.script, obligations, this.env);
  }

  print(prop: Prop, most?: number): string {
    return printProp(prop, this.terms, most);
  }

  stated(proof: string, prop: Prop): string {
    return this.script.bind(proof, this.print(prop));
  }

  prove(prop: Prop): string {
    return this.conditions.prove(prop);
  }

  whole(term: Expression): string {
    return this.prove({ kind: "whole", term });
  }

  cast(proof: string, general: string): string {
    return /\bpower /.test(general) ? `ltac:(up_to_powers ${proof})` : proof;
  }

  instance(
    { ranges, prop, proof }: Hypothesis,
    values: readonly Expression[],
  ): { prop: Prop; proof: string } {
    if (ranges.length === 0) return { prop, proof };
    const args = values.flatMap((value, i) => [
      this.terms.argument(value),
      this.whole(value),
      this.prove(compared(value, ">=", whole(ranges[i]!.from))),
    ]);
    const at = new Map(ranges.map(({ index }, i) => [index, values[i]!]));
    const filled = substituteInProp(prop, { kind: "bound", values: at });
    return { prop: filled, proof: this.stated(this.cast(applied(proof, ...args), this.print(prop)), filled) };
  }

  lemma(premises: readonly Line[], goal: string, inGoal: readonly Expression[], tactic: string): string {
    const all = [...premises.flatMap(({ prop }) => termsIn(prop)), ...inGoal];
    const binders = [...this.terms.bindersOf(all), ...this.meaning.predicatesOf(all)];
    const statement = forAll(
      binders,
      [...premises.map((one) => printLine(one, this.terms)), goal].join(" -> "),
    );
    const names = binders.map(({ name }) => name);
    const opening = `${this.terms.unfolding(all)}. intros ${[...names, ...premises.map((_, i) => `_p${i}`)].join(" ")}`;
    return applied(this.preamble.lemma("aside", statement, `${opening}.\n  ${tactic}`), ...names);
  }

  knowBoth(formula: Formula, proof: string, ...props: readonly Prop[]): void {
    this.facts.know(formula, () => proof);
    for (const prop of props)
      this.facts.add(this.print(prop), () => this.conditions.toUser(formula, proof, prop));
  }

  /** One of the kernel's obligations, at proofs of what it is given and of what it assumes. */
  apply(lemma: string, block: Hypotheses, given: readonly Derived[], assumed: readonly string[]): string {
    const judgements = block.given.map((judgement, i) => {
      const { terms, proof } = given[i]!;
      const invariant = this.obligations.invariant(judgement.relation);
      return applied("same_arguments", invariant, this.#arguments(judgement, terms), proof);
    });
    return applied(lemma, this.env, ...judgements, ...assumed);
  }

  /** A proof that the invariant holds of the terms, from one of what a rule derives. */
  derived({ derive }: Rule, { terms, proof }: Derived): string {
    const invariant = this.obligations.invariant(derive.relation);
    const same = applied("eq_sym", this.#arguments(derive, terms));
    return this.script.bind(
      applied("same_arguments", invariant, same, proof),
      invariantOf(invariant, terms, this.terms),
    );
  }

  /** A proof that the list of the terms is that of the values of the arguments. */
  #arguments({ args }: Judgement, terms: readonly Expression[]): string {
    const values = args.map((arg) => `value_of ${this.env} ${this.obligations.polynomial(arg)}`);
    const same = terms.reduceRight(
      (rest, term, i) => applied("same_entries", this.values.isPolynomial(term, args[i]!), rest),
      "eq_refl",
    );
    return this.script.bind(
      same,
      `${listOf(terms.map((term) => this.terms.print(term)))} = ${listOf(values)} :> list R`,
    );
  }
}

// The proof of one proposition: its claims, its first cases, its induction and its subgoals, each from its runs.
import type { Rule } from "@gpta/kernel";
import {
  type Condition,
  type Expression,
  indicesOf,
  linear,
  type Part,
  type Proposition,
  type Translation,
  variable,
  whole,
} from "@gpta/syntax";
import type { Obligations, Preamble } from "../certificate/obligations.js";
import type { Lemmas } from "../proof/lemmas.js";
import { invariantOf, OpenRun } from "../proof/open-run.js";
import { type Obligation, Reasons } from "../proof/reasons.js";
import type { Aside, Derived, Proved, Run } from "../proof/run.js";
import { conjoined } from "../proof/script.js";
import { applied, type Binder, forAll, fun } from "../statement/binders.js";
import {
  type Given,
  goalOf,
  type Hypothesis,
  meaningFor,
  printGoal,
  printRange,
} from "../statement/lines.js";
import type { Meaning } from "../statement/meaning.js";
import { allOf, compared, type Prop, plainly, printProp, substituteInProp } from "../statement/props.js";
import { type Glossary, Terms } from "../statement/terms.js";

/** A translation, with the lemmas that prove its statement. */
export interface Evidence {
  readonly proposition: Proposition;
  readonly translation: Translation;
  readonly obligations: Obligations;
  readonly goals: readonly Obligation[];
  readonly rules: readonly Obligation<Rule>[];
  readonly subgoals: readonly Evidence[];
}

/** What all proofs of one file share. */
export interface File {
  readonly preamble: Preamble;
  readonly glossary: Glossary;
  readonly used: Lemmas["used"];
}

/** What a run at any n starts from. */
interface AnyN {
  readonly isWhole: string;
  readonly range: Proved;
  /** That the state is defined, and keeps the invariant. */
  readonly state: string;
}

const withWhole = (given: Given, name: string, proof: string): Given => ({
  ...given,
  wholes: new Map(given.wholes).set(name, proof),
});

/** A subgoal's proof stands inside that of its goal, where it finds the goal's assumptions. */
function asideFor(
  file: File,
  evidence: Evidence,
  purpose: Aside["purpose"],
  inherited: number,
  known: readonly string[],
): Aside {
  const { variables, integers = [], definitions, assumptions, goal } = evidence.proposition;
  const [name, other] = variables.filter((one) => !known.includes(one));
  const own = other === undefined ? name : undefined;
  const isWhole = own !== undefined && integers.includes(own);
  const added = assumptions.slice(inherited).map(({ condition }) => condition);
  const range = own === undefined ? undefined : added.pop();

  function prove(run: Run, target: Prop): string {
    const { names } = file.glossary;
    const [wholeness, inRange] = [names.internal("whole"), names.internal("range")];
    const assumed = (condition: Condition): Hypothesis => {
      const prop = run.meaning.isTrue(condition);
      if (condition !== range) return { ranges: [], prop, proof: run.prove(prop) };
      const needs = prop.kind === "defined" ? prop.needs.map((need) => run.prove(need)) : [];
      return { ranges: [], prop, proof: `(${conjoined([...needs, inRange])} : ${run.print(prop)})` };
    };
    const all = [
      ...run.given.assumptions,
      ...assumptions.slice(inherited).map(({ condition }) => assumed(condition)),
    ];
    const given = { ...run.given, assumptions: all };
    const body = proveProposition(file, evidence, isWhole ? withWhole(given, own, wholeness) : given, target);
    // The subgoal for a recurrence has a list of its own, with any values.
    const lists = definitions.filter(({ name }) => !run.terms.definitions.has(name));
    const opening = lists
      .map(({ name }) => `let ${names.of("sequence", name)} := fun _ : R => 0 in `)
      .join("");
    const shown = `(${opening}(${body} : ${printProp(target, new Terms(file.glossary, definitions))}))`;
    if (own === undefined) return shown;
    const each = names.of("variable", own);
    const binders = [`(${each} : R)`, ...(isWhole ? [`(${wholeness} : whole ${each})`] : [])];
    return `(fun ${binders.join(" ")} (${inRange} : ${run.print(plainly(range!))}) =>\n  ${shown})`;
  }

  return { purpose, variable: own, isWhole, range, goal: goal.condition, prove };
}

class PropositionProof {
  readonly #terms: Terms;
  readonly #meaning: Meaning;
  readonly #claims: Lemmas["claims"][number][] = [];
  /** The index of the induction. */
  readonly #index: string | undefined;

  /** All indices of the goal but that of the induction are among what is `given`. */
  constructor(
    readonly file: File,
    readonly evidence: Evidence,
    readonly given: Given,
    readonly target: Prop,
  ) {
    this.#terms = new Terms(file.glossary, evidence.proposition.definitions);
    this.#meaning = meaningFor(evidence.proposition, this.#terms);
    this.#index = evidence.translation.proposition.goal.forAll?.index;
  }

  /** With an induction, this takes n, that it is whole, and that it is in range. */
  get proof(): string {
    const claims = (this.evidence.translation.plan.claims ?? []).map((claim, i) => {
      const { reals = [], integers = [] } = claim;
      const { names } = this.file.glossary;
      const evidence = this.evidence.subgoals[i]!;
      const binders = [...reals, ...integers].map(
        (name): Binder => ({ name: names.of("variable", name), type: "R" }),
      );
      const wholes = integers.map(() => names.internal("whole"));
      const given = integers.reduce((all, name, k) => withWhole(all, name, wholes[k]!), this.given);
      const [prop, proof] = [goalOf(evidence.proposition, this.#terms), names.internal("claim")];
      const lines = [
        ...integers.map((name) => `whole ${names.of("variable", name)}`),
        printGoal(evidence.proposition, prop, this.#terms),
      ];
      this.#claims.push({ claim, prop, proof });
      const body = fun(binders, wholes, proveProposition(this.file, evidence, given, prop));
      return `let ${proof} : ${forAll(binders, lines.join(" -> "))} :=\n  ${body} in\n  `;
    });
    return `(${claims.join("")}${this.#index === undefined ? this.#case(undefined) : this.#byInduction(this.#index)})`;
  }

  #at(prop: Prop, n: Expression): Prop {
    return substituteInProp(prop, { kind: "variable", values: new Map([[this.#index!, n]]) });
  }

  get #state(): Prop {
    return allOf(this.#meaning.needs(this.evidence.translation.state));
  }

  get #invariant(): string {
    return this.evidence.obligations.invariant(this.evidence.rules[0]!.block.derive.relation);
  }

  /** The first cases one by one, then the induction. */
  #byInduction(index: string): string {
    const { translation } = this.evidence;
    const { names } = this.file.glossary;
    const { from } = translation.plan.induction!;
    const n = names.of("variable", index);
    const goal = `(fun ${n} : R => ${printProp(this.target, this.#terms)})`;
    const invariant = invariantOf(this.#invariant, translation.state, this.#terms);
    const state = `(fun ${n} : R => ${printProp(this.#state, this.#terms, 79)} /\\ ${invariant})`;
    const range = { prop: compared(variable(index), ">=", whole(from)), proof: names.internal("range") };
    const any: AnyN = { isWhole: names.internal("whole"), range, state: names.internal("state") };
    const atAny = `fun (${n} : R) (${any.isWhole} : whole ${n}) (${range.proof} : ${n} >= ${from})`;
    const step = `(${atAny} (${any.state} : ${state} ${n}) =>\n  ${this.#derive(1, state, any)})`;
    const always = applied(
      "whole_induction",
      state,
      `${from}`,
      `(whole_number ${from})`,
      this.#derive(0, state),
      step,
    );
    const last = `let ${any.state} : ${state} ${n} := ${always} ${n} ${any.isWhole} ${range.proof} in`;
    let proof = `(${atAny} =>\n  ${last}\n  ${this.#case("any", any)})`;
    for (let first = from - 1; first >= translation.proposition.goal.forAll!.from; first--)
      proof = `(first_case ${goal} ${first}\n  ${this.#case(first)}\n  ${proof})`;
    return proof;
  }

  /** A run that knows the assumptions and the state, and the goals that were translated together with the part. */
  #open(part: Part, premises: Proved[], any?: AnyN) {
    const { translation, obligations, goals, subgoals } = this.evidence;
    const { proposition, plan } = translation;
    const variables = [...proposition.variables, ...(any ? [this.#index!] : [])];
    const run = new OpenRun(
      {
        ...this.file,
        obligations,
        definitions: proposition.definitions,
        form: plan.form,
        writeOut: plan.writeOut ?? Infinity,
        index: any && this.#index,
        variables,
        indices: this.#meaning.indices,
        given: any ? withWhole(this.given, this.#index!, any.isWhole) : this.given,
        subgoals: translation.subgoals.map(({ purpose, inherited }, i) =>
          asideFor(this.file, subgoals[i]!, purpose, inherited, variables),
        ),
      },
      part,
    );
    for (const { ranges, prop, proof } of this.given.assumptions)
      if (ranges.length === 0) run.domains.learn(prop, () => proof);
    const state: Derived[] = any ? [{ terms: translation.state, proof: `(proj2 ${any.state})` }] : [];
    if (any) run.domains.learnNeeds([this.#state], () => `(proj1 ${any.state})`);
    const lemmas = { claims: this.#claims, used: this.file.used, range: any?.range };
    const reasons = new Reasons(run, lemmas, part.reasons, state, premises);
    return { run, reasons, goals: goals.filter((goal) => goal.part.variables === part.variables) };
  }

  /** The goal at one n, at any n, or without an n. */
  #case(n: Part["n"], any?: AnyN): string {
    const { part, block } = this.evidence.goals.find(
      ({ part }) => part.purpose.kind === "goal" && part.n === n,
    )!;
    const premises: Proved[] = [];
    const { run, reasons, goals } = this.#open(part, premises, any);
    const premiseCount = part.reasons.filter(({ kind }) => kind === "premise").length;
    const prove = (target: Prop): string => {
      if (target.kind !== "implies" || premises.length === premiseCount)
        return run.conditions.toUser(
          block.show,
          goals.map((goal) => reasons.establish(goal)).at(-1)!,
          target,
        );
      return run.facts.suppose(run.print(target.left), (proof) => {
        premises.push({ prop: target.left, proof });
        return prove(target.right);
      });
    };
    if (typeof n !== "number") return `(${run.script.finish(prove(this.target))})`;
    const target = this.#at(this.target, whole(n));
    return `(${run.script.finish(run.cast(run.stated(prove(target), target), run.print(this.target)))})`;
  }

  /** That the state is defined and keeps the invariant, at the start or at n + 1, by the rule with this number. */
  #derive(at: number, state: string, any?: AnyN): string {
    const rule = this.evidence.rules[at]!;
    const { run, reasons, goals } = this.#open(rule.part, [], any);
    for (const goal of goals) reasons.establish(goal);
    const { terms } = rule.part.purpose as Extract<Part["purpose"], { kind: "start" | "step" }>;
    const holds = run.derived(rule.block, { terms, proof: reasons.apply(rule) });
    const n = any ? linear(1, variable(this.#index!), 1) : whole(Number(rule.part.n));
    const both = conjoined([run.prove(this.#at(this.#state, n)), holds]);
    return `(${run.script.finish(run.script.bind(run.cast(both, state), applied(state, run.terms.argument(n))))})`;
  }
}

/** A proof that `target` holds at each index of the goal. It has the goal's shape, and its indices as variables. */
export function proveProposition(file: File, evidence: Evidence, given: Given, target: Prop): string {
  const { names } = file.glossary;
  const kept = evidence.translation.proposition.goal.forAll?.index;
  const indices = indicesOf(evidence.proposition.goal).map(({ index, from }) => {
    const args = [names.of("variable", index), names.internal("whole"), names.internal("range")] as const;
    return { index, from, args };
  });
  let inside = given;
  for (const { index, from, args } of indices.filter(({ index }) => index !== kept)) {
    const range = { ranges: [], prop: compared(variable(index), ">=", whole(from)), proof: args[2] };
    inside = { ...withWhole(inside, index, args[1]), assumptions: [...inside.assumptions, range] };
  }
  const { proof } = new PropositionProof(file, evidence, inside, target);
  const induction = indices.find(({ index }) => index === kept);
  const shown = printProp(target, new Terms(file.glossary, evidence.proposition.definitions));
  // Coq can take minutes to infer the type of a long proof that is applied to something.
  const body = induction
    ? `(let _all : ${printRange(induction.args[0], induction.from)}${shown} := ${proof} in ${applied("_all", ...induction.args)})`
    : proof;
  const binders = indices.map(
    ({ from, args: [n, isWhole, range] }) =>
      `(${n} : R) (${isWhole} : whole ${n}) (${range} : ${n} >= ${from})`,
  );
  return indices.length === 0 ? body : `(fun ${binders.join(" ")} =>\n  ${body})`;
}

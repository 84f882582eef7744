import { compare, type Formula, type Goal, type Judgement, Polynomial, type Rule } from "@gpta/kernel";
import { TranslationError } from "../source.js";
import type { Assertion, Condition, Expression, Proposition } from "../tree/tree.js";
import { binding, byName, linear, substitute, substituteIn, whole } from "../tree/walk.js";
import { Expander } from "./expander.js";
import type { Fact } from "./ledger.js";
import { PlanError, type Range } from "./sequences.js";
import type { Instance, Part, Plan } from "./types.js";

export const STATE: string = "State";

/** The condition of an assertion, at one value of its index. */
export function instanceOf({ forAll, condition }: Assertion, index: Expression): Condition {
  return forAll ? substituteIn(condition, binding(forAll.index, index)) : condition;
}

const conjunctsOf = (condition: Condition): readonly Condition[] =>
  condition.kind === "and" ? condition.of.flatMap(conjunctsOf) : [condition];

/** One run of the expander, under the assumptions: at a given n, at any n of the induction, or without an n. */
export class Context {
  readonly expander: Expander;
  /** What n is. */
  readonly index: Expression;
  readonly given: Judgement[] = [];
  /** What the assumptions became. */
  readonly assumptions: readonly Formula[];
  readonly #proposition: Proposition;
  readonly #n: Part["n"];

  constructor(proposition: Proposition, plan: Plan, n: Part["n"], state: readonly Expression[] = []) {
    const { file, definitions, variables, goal } = proposition;
    const range = n === "any" ? { name: goal.forAll!.index, from: plan.induction!.from } : undefined;
    const taken = new Set(range ? [...variables, range.name] : variables);
    this.expander = new Expander({
      file,
      definitions: byName(definitions),
      form: plan.form,
      variables: taken,
      ...(range && { range }),
    });
    this.index = range ? { kind: "variable", name: range.name } : whole(Number(n ?? 0));
    this.#proposition = proposition;
    this.#n = n;
    const { ledger, sequences } = this.expander;
    ledger.knownDefined(() => {
      if (range)
        ledger.assume(compare(Polynomial.variable(range.name), ">=", Polynomial.constant(range.from)), {
          kind: "range",
        });
      for (const [i, { forAll, condition }] of proposition.assumptions.entries())
        if (!forAll) this.#assume(i, condition);
      if (range) this.given.push({ relation: STATE, args: state.map((term) => sequences.hold(term)) });
      for (const instance of range ? plan.induction!.instances : plan.instances)
        this.#assumeInstance(instance, range);
    });
    this.assumptions = ledger.facts.map(({ formula }) => formula);
    for (const hint of plan.hints) this.#proveHint(hint);
  }

  /** Part by part, so that the earlier parts can show a divisor of a later one to be positive. */
  #assume(assumption: number, whole: Condition, index?: Expression): void {
    const { expander } = this;
    for (const condition of expander.setting.form === "polynomial" ? [whole] : conjunctsOf(whole)) {
      expander.ledger.assume(expander.formula(condition), {
        kind: "assumption",
        assumption,
        condition,
        ...(index && { index }),
      });
    }
  }

  #assumeInstance([number, slope, offset]: Instance, range: Range | undefined): void {
    const assumption = this.#proposition.assumptions[number];
    if (!assumption?.forAll || slope < 0 || (slope > 0 && !range))
      refuse(this.#proposition, "an instance of no assumption");
    const index = linear(slope, this.index, offset);
    if (slope * (range?.from ?? 0) + offset < assumption.forAll.from)
      throw new PlanError(this.#proposition.file, index);
    this.#assume(number, instanceOf(assumption, index), index);
  }

  #proveHint(number: number): void {
    const hint = this.#proposition.hints[number];
    if (!hint || hint.forAll) refuse(this.#proposition, "a hint that is not there");
    const { condition } = hint;
    const formula = this.expander.formula(condition);
    this.expander.ledger.owe(formula, { kind: "hint", condition });
    this.expander.ledger.assume(formula, { kind: "hint", condition });
  }

  /** Owes the goal. The left side of its `implies` is assumed, which spares the facts on the right their guard. */
  proveGoal(): this {
    const { expander } = this;
    let condition = instanceOf(this.#proposition.goal, this.index);
    while (condition.kind === "implies" && expander.setting.form !== "polynomial") {
      expander.ledger.assume(expander.formula(condition.left), {
        kind: "premise",
        condition: condition.left,
      });
      condition = condition.right;
    }
    expander.ledger.owe(expander.formula(condition), { kind: "goal", condition });
    return this;
  }

  /** The rule that derives the state at the index `n`. */
  derive(kind: "start" | "step", state: readonly Expression[], n: Expression): { rule: Rule; part: Part } {
    const values = new Map([[this.#proposition.goal.forAll!.index, n]]);
    const terms = state.map((term) => substitute(term, { kind: "variable", values }));
    const args = terms.map((term) => this.expander.polynomial(term));
    const { facts } = this.expander.ledger;
    const assume = facts.map(({ formula }) => formula);
    const rule = { name: kind, given: this.given, assume, derive: { relation: STATE, args } };
    return { rule, part: this.#partOf({ kind, terms }, facts) };
  }

  /** A goal for each thing that is owed. */
  get goals(): { goal: Goal; part: Part }[] {
    const where = typeof this.#n === "number" ? ` at ${this.#n}` : "";
    return this.expander.ledger.debts.map(({ facts, show, purpose }) => {
      const what = purpose.kind === "requirement" ? purpose.requirement.kind : purpose.kind;
      const name = `${what === "goal" ? "shown" : what}${where}`;
      const goal = { name, given: this.given, assume: facts.map(({ formula }) => formula), show };
      return { goal, part: this.#partOf(purpose, facts) };
    });
  }

  #partOf(purpose: Part["purpose"], facts: readonly Fact[]): Part {
    const { variables, clearings } = this.expander.ledger;
    return { purpose, n: this.#n, variables, reasons: facts.map(({ reason }) => reason), clearings };
  }
}

export function refuse({ file, goal }: Proposition, what: string): never {
  throw new TranslationError("invalid", file, goal.at, `the plan has ${what}.`);
}

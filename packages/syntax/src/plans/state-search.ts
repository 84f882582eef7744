// Nothing here is trusted: a bad state only makes a statement that cannot be proved.
import { LimitError, variablesOf } from "@gpta/kernel";
import { problemLimits } from "../limits.js";
import { quote, TranslationError } from "../source.js";
import type { Context } from "../translation/context.js";
import type { Instance, Plan } from "../translation/plan.js";
import type { NamedTerm } from "../translation/record.js";
import type { Lack } from "../translation/sequences.js";
import { Assembly } from "../translation/translate.js";
import { linear } from "../tree/build.js";
import { printExpression } from "../tree/print.js";
import type { Condition, Expression, Proposition } from "../tree/tree.js";
import { nodesOf } from "../tree/walk.js";
import { entriesAmong } from "./instances.js";

/** The new variables of a trial, and the names that its tracked conditions and its next state have. */
interface Probe {
  readonly named: readonly NamedTerm[];
  readonly tracked: readonly string[];
  readonly next: readonly string[];
  readonly lack: Lack | undefined;
}

/** Finds a state from which the step can work out the next one, and the goal and the `tracked` conditions too. */
export class StateSearch {
  from: number;
  instances: readonly Instance[] = [];
  /** Recurrences, sums, products and powers. */
  #sequences: readonly Expression[] = [];
  /** Entries of lists, roots and the like. They may have the former inside, and so come after them. */
  readonly #others: Expression[] = [];

  /** The proposition's goal has one index. The plan is `outline`, with the state and the instances filled in. */
  constructor(
    readonly proposition: Proposition,
    readonly outline: Plan,
    readonly tracked: readonly Condition[],
    from: number,
  ) {
    this.from = from;
  }

  get state(): Expression[] {
    const { goal, variables } = this.proposition;
    const reals = [goal.forAll!.index, ...variables].map((name): Expression => ({ kind: "variable", name }));
    return [...reals, ...this.#sequences, ...this.#others];
  }

  get plan(): Plan {
    const induction = { from: this.from, state: this.state.map(printExpression), instances: this.instances };
    return { ...this.outline, induction: { ...this.outline.induction, ...induction } };
  }

  context(): Context {
    return new Assembly(this.proposition, this.plan).context("any", this.state);
  }

  /** Translates all that the state has to give, and says which variables that used. */
  #probe(): Probe {
    const context = this.context();
    const tracked = variablesOf(this.tracked.map((condition) => context.expander.formulas.of(condition)));
    const { rule } = context.derive("step", this.state, linear(1, context.index, 1));
    const next = rule.derive.args.flatMap(({ terms }) => terms.flatMap(({ variables }) => variables));
    const { ledger, sequences } = context.expander;
    return { named: ledger.variables, tracked, next, lack: sequences.lacks[0] };
  }

  /** Starts later, and if it may, holds more sequences, until all unfolds that can. Else the probe has a `lack`. */
  #trySettling(mayGrow: boolean): Probe {
    for (let attempts = 0; ; attempts++) {
      const probe = this.#probe();
      const { lack } = probe;
      if (!lack || attempts > problemLimits.induction || (lack.missing && !mayGrow)) return probe;
      if (lack.missing) this.#sequences = [...this.#sequences, lack.missing];
      else this.from++;
    }
  }

  settle(): Probe {
    const probe = this.#trySettling(true);
    if (!probe.lack) return probe;
    const { term, missing } = probe.lack;
    const cause = missing ? "the state of the induction does not give" : "the induction starts too early for";
    throw new TranslationError(
      "unsupported",
      this.proposition.file,
      term.at,
      `${cause} ${quote(printExpression(term))}.`,
    );
  }

  /** Drops each sequence that the others give, so that the invariant need not relate them. */
  prune(): void {
    for (const term of this.#sequences) {
      const [sequences, from] = [this.#sequences, this.from];
      this.#sequences = sequences.filter((other) => other !== term);
      if (this.#trySettling(false).lack) [this.#sequences, this.from] = [sequences, from];
    }
  }

  /** Holds the new variables of the tracked conditions, and those of the step that the past has fixed. */
  complete(): readonly NamedTerm[] {
    const n = this.proposition.goal.forAll!.index;
    while (this.state.length <= problemLimits.induction) {
      const { named, tracked, next } = this.settle();
      const held = new Set(parametersOf(this.context()));
      const past = entriesAmong(this.proposition, named).filter(
        ({ slope, offset }) => slope === 0 || offset <= 0,
      );
      const isFixed = ({ term }: NamedTerm): boolean =>
        !nodesOf([term]).some((node) => node.kind === "variable" && node.name === n);
      const isNeeded = (one: NamedTerm): boolean =>
        tracked.includes(one.variable) ||
        past.some(({ variable }) => variable === one.variable) ||
        (next.includes(one.variable) && isFixed(one) && one.term.kind !== "call");
      const more = named.filter((one) => !held.has(one.variable) && isNeeded(one));
      if (more.length === 0) return named;
      this.#others.push(...more.map(({ term }) => term));
    }
    throw new LimitError(`an induction has over ${problemLimits.induction} terms in its state`);
  }
}

/** Each argument of the given `State` is one variable. */
export const parametersOf = ({ given }: Context): string[] =>
  given[0]!.args.map(({ terms }) => terms[0]!.variables[0]!);

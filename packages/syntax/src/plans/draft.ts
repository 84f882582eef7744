// Lets a search see terms and lemmas as a translation will, before it has a plan. Nothing here is trusted.
import type { Formula } from "@gpta/kernel";
import { Expander } from "../translation/expander.js";
import type { Factor, Fraction } from "../translation/fraction.js";
import { readInstance, type Statement } from "../translation/lemmas.js";
import type { Claim, Form, LemmaInstance } from "../translation/plan.js";
import { withinLimitsAt } from "../translation/translate.js";
import { scopeOf } from "../tree/sorts.js";
import type { Condition, Expression, Proposition } from "../tree/tree.js";

/**
 * Turns terms into fractions, and conditions into formulas, as if all were defined. Two terms share a new variable
 * exactly if they do in a translation, though its name may be another there.
 */
export class Draft {
  /** The function, the call or the series for which each new variable stands. */
  readonly terms: Map<string, Expression> = new Map();
  /** What every proof knows of a new variable. */
  readonly meanings: Map<string, Formula> = new Map();
  readonly #expander: Expander;
  readonly #proposition: Proposition;

  /** The proposition's goal has no `for all`. */
  constructor(proposition: Proposition, form: Form) {
    this.#proposition = proposition;
    this.#expander = new Expander({
      ...scopeOf(proposition),
      file: proposition.file,
      form,
      guards: "proved",
      writeOut: Infinity,
      variables: new Set(proposition.variables),
      oweSubgoal: () => 0,
    });
  }

  #lower<T>(job: () => T): T {
    const { ledger } = this.#expander;
    const { file, goal } = this.#proposition;
    const result = withinLimitsAt(file, goal.at, () => ledger.inMode("known", job));
    for (const step of ledger.steps.splice(0))
      if (step.kind === "variable" && !this.terms.has(step.variable))
        this.terms.set(step.variable, step.term);
    for (const { formula, reason } of ledger.facts.splice(0))
      if (reason.kind === "meaning") this.meanings.set(reason.of.variable, formula);
    ledger.debts.length = 0;
    return result;
  }

  fractionOf(term: Expression): Fraction {
    return this.#lower(() => this.#expander.value(term));
  }

  /** The formula, and the `factors` by which both sides of its last comparison were multiplied. */
  formulaOf(condition: Condition): { readonly formula: Formula; readonly factors: readonly Factor[] } {
    const formula = this.#lower(() => this.#expander.formulas.of(condition));
    return { formula, factors: this.#expander.ledger.clearings.splice(0).at(-1)?.factors ?? [] };
  }

  /** What an instance says. `claim 0` is the given claim. */
  read(instance: LemmaInstance, claim?: Claim): Statement {
    const proposition = this.#proposition;
    const plan = { form: this.#expander.setting.form, instances: [], hints: [], claims: claim && [claim] };
    return readInstance(
      { proposition, plan, scope: proposition, atN: { kind: "variable", values: new Map() } },
      instance,
    );
  }
}

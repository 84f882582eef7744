// The trusted step from conditions, which may be undefined, to the kernel's formulas, which are true or false.
//
// A condition is lowered for the truth value that is `wanted` of it. The formula then has that value exactly when the
// condition has, so that an undefined condition counts as the other. In a goal it is enough that the formula implies the
// condition, and in an assumption that the condition implies the formula.
import { and, type Comparison, compare, type Formula, holds, not, or } from "@gpta/kernel";
import { cached } from "@gpta/support";
import { bounded } from "../size.js";
import type { Condition } from "../tree/tree.js";
import { cleared, commonBottom, evened } from "./fraction.js";
import type { Mode, Valued } from "./ledger.js";
import type { Terms } from "./terms.js";

/** Whether a formula is true by its numbers alone. */
export function isEvident(formula: Formula): boolean {
  if (formula.kind === "not") return false;
  if (formula.kind !== "compare") return formula.of[formula.kind === "and" ? "every" : "some"](isEvident);
  const difference = formula.left.sub(formula.right);
  return difference.isConstant && holds(formula, () => difference.terms[0]?.coefficient.sign ?? 0);
}

export class Formulas {
  readonly #polynomial: WeakMap<Condition, Formula> = new WeakMap();
  readonly #expander: Terms;

  constructor(expander: Terms) {
    this.#expander = expander;
  }

  /** The formula for a condition that has to be true, in the ledger's mode. */
  of(condition: Condition): Formula {
    return this.#lower(condition, true, true);
  }

  /** The formula for a condition whose undefined terms are given values. */
  total(condition: Condition): Formula {
    return this.#expander.ledger.inMode("total", () => this.of(condition));
  }

  /** For the left side of the goal's `implies`: a formula that holds wherever the condition is not false. */
  premise(condition: Condition): Formula {
    return this.#lower(condition, false, false);
  }

  /** Both sides times one product: a positive one for an inequality, and any that is not zero for the others. */
  compare(left: Valued, is: Comparison, right: Valued): Formula {
    const { setting, ledger } = this.#expander;
    const common = commonBottom([left.value, right.value]);
    const keepsSense = setting.form === "positive" || is === "=" || is === "!=";
    const factors = keepsSense ? common : evened(common);
    const formula = bounded(compare(cleared(left.value, factors), is, cleared(right.value, factors)));
    ledger.clearings.push({ formula, left: left.term, right: right.term, factors: [...factors.values()] });
    return formula;
  }

  /** The mode for a comparison without which the whole condition could still be true. */
  get #optionalMode(): Mode {
    const { ledger, setting } = this.#expander;
    if (ledger.mode === "total") return "total";
    if (setting.guards === "inline") return ledger.isKnown ? "inlineAssumed" : "inlineShown";
    if (!ledger.isKnown) return "owed";
    return setting.guards === "strict" ? "strict" : "total";
  }

  /** If it `isForced`, the whole condition is true only where this part has the `wanted` value. */
  #lower(condition: Condition, wanted: boolean, isForced: boolean): Formula {
    const lower = (): Formula => this.#lowerAnew(condition, wanted, isForced);
    // A polynomial condition is defined everywhere, so it has one formula, however often a script shares it.
    return this.#expander.setting.form === "polynomial"
      ? cached(this.#polynomial, condition, lower)
      : lower();
  }

  #lowerAnew(condition: Condition, wanted: boolean, isForced: boolean): Formula {
    switch (condition.kind) {
      case "compare":
        return this.#chain(condition, wanted, isForced && (wanted || condition.signs.length === 1));
      case "and":
      case "or": {
        const needsAll = wanted === (condition.kind === "and") || condition.of.length === 1;
        const of = condition.of.map((part) => this.#lower(part, wanted, isForced && needsAll));
        return bounded({ kind: condition.kind, of });
      }
      case "not":
        return bounded(not(this.#lower(condition.of, !wanted, isForced)));
      case "implies": {
        const left = this.#lower(condition.left, !wanted, isForced && !wanted);
        const guard = { condition: condition.left, formula: left, isTrue: this.#optionalMode === "owed" };
        const right = this.#expander.ledger.guarded(guard, () =>
          this.#lower(condition.right, wanted, isForced),
        );
        return bounded(or(not(left), right));
      }
      case "iff": {
        const sides = (value: boolean): Formula[] =>
          [condition.left, condition.right].map((side) => this.#lower(side, value, false));
        const same = sides(wanted);
        const opposite = this.#expander.setting.guards === "inline" ? sides(!wanted) : same;
        return bounded(and(or(not(opposite[0]!), same[1]!), or(not(opposite[1]!), same[0]!)));
      }
    }
  }

  #chain(
    { terms, signs }: Extract<Condition, { kind: "compare" }>,
    wanted: boolean,
    isForced: boolean,
  ): Formula {
    const expander = this.#expander;
    const { ledger } = expander;
    const valued = (i: number): Valued => ({ term: terms[i]!, value: expander.value(terms[i]!) });
    const mode = isForced ? ledger.mode : this.#optionalMode;
    const links = ledger.inMode(mode, () => {
      if (mode !== "inlineShown" && mode !== "inlineAssumed") {
        const sides = terms.map((_, i) => valued(i));
        return signs.map((is, i) => this.compare(sides[i]!, is, sides[i + 1]!));
      }
      return signs.map((is, i) => {
        const { needs, formula } = ledger.inline(() => this.compare(valued(i), is, valued(i + 1)));
        if (needs.length === 0) return formula;
        return wanted ? and(...needs, formula) : or(...needs.map(not), formula);
      });
    });
    return bounded(links.length === 1 ? links[0]! : { kind: "and", of: links });
  }
}

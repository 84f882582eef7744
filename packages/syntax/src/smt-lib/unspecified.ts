// Every function of SMT-LIB is total: x/0 and the square root of −1 are some values that depend on the arguments alone.
// In the tree they are undefined. So each such term becomes a new variable, which equals the term wherever that is defined.
import { cached } from "@gpta/support";
import { functionNamed } from "../functions/table.js";
import { conditionFrom } from "../functions/template.js";
import { keyOfPolynomial } from "../translation/fraction.js";
import { add, comparison, divide, multiply, negate, variable, whole } from "../tree/build.js";
import { mayBeUndefined } from "../tree/sorts.js";
import type { Condition, Expression } from "../tree/tree.js";
import { keyOfTerm, type Node } from "../tree/walk.js";
import type { Builder } from "./values.js";

interface Unknown {
  readonly name: string;
  /** Two with the same family and the same argument have the same value, where none of their divisors differs from 0. */
  readonly family: string;
  readonly argument: Expression;
  readonly divisors: readonly Expression[];
  readonly meaning: Condition;
}

const ZERO: Expression = whole(0);
const NOTHING_IS_WHOLE = { isWhole: (): boolean => false };

/** Whether a function of the table has a value everywhere, or a domain that we know exactly. */
export function canBeTotal({ name, args }: Node<"apply">): boolean {
  const { domain, indices } = functionNamed(name);
  const region = domain?.(args, NOTHING_IS_WHOLE);
  return !indices && (region ? "is" in region : !mayBeUndefined({ kind: "apply", name, args }, new Map()));
}

export class Unspecified {
  readonly #byKey: Map<string, Unknown> = new Map();
  readonly #build: Builder;

  constructor(build: Builder) {
    this.#build = build;
  }

  #keyOf(term: Expression): string {
    const polynomial = this.#build.polynomialOf(term);
    return polynomial ? keyOfPolynomial(polynomial) : keyOfTerm(term);
  }

  #unknown(
    word: string,
    term: Pick<Unknown, "family" | "argument" | "divisors">,
    meaningOf: (value: Expression) => Condition,
  ): Expression {
    const key = [term.family, ...[term.argument, ...term.divisors].map((part) => this.#keyOf(part))].join(
      "/",
    );
    // No symbol of a script has a bar in it.
    const name = `${word}|${this.#byKey.size + 1}`;
    return variable(
      cached(this.#byKey, key, () => ({ ...term, name, meaning: meaningOf(variable(name)) })).name,
    );
  }

  quotient(dividend: Expression, divisor: Expression): Expression {
    const below = this.#build.polynomialOf(divisor);
    if (below?.isConstant && !below.isZero) return divide(dividend, divisor);
    return this.#unknown("quotient", { family: "", argument: dividend, divisors: [divisor] }, (value) => ({
      kind: "or",
      of: [comparison(divisor, "=", ZERO), comparison(multiply([value, divisor]), "=", dividend)],
    }));
  }

  /** A function that {@link canBeTotal}, whose arguments after the first are numbers unless it is total already. */
  application(term: Node<"apply">): Expression {
    const { name, args } = term;
    const { domain, facts, isDetermined } = functionNamed(name);
    const region = domain?.(args, NOTHING_IS_WHOLE);
    if (!region || !("is" in region)) return term;
    const family = [name, ...args.slice(1).map((arg) => keyOfTerm(arg))].join(" ");
    return this.#unknown(name, { family, argument: args[0]!, divisors: [] }, (value) => {
      // A root's facts are polynomial, so a script with roots stays within z3's reach.
      const inside = isDetermined ? conditionFrom(facts!(args), args, value) : comparison(value, "=", term);
      return { kind: "or", of: [{ kind: "not", of: conditionFrom(region.is, args) }, inside] };
    });
  }

  #agreementOf(a: Unknown, b: Unknown): Condition[] {
    if (a.family !== b.family) return [];
    const difference = add([a.argument, negate(b.argument)]);
    const polynomial = this.#build.polynomialOf(difference);
    if (polynomial?.isConstant && !polynomial.isZero) return [];
    const escapes = [...a.divisors, ...b.divisors, difference]
      .filter((part) => !this.#build.polynomialOf(part)?.isZero)
      .map((part) => comparison(part, "!=", ZERO));
    return [{ kind: "or", of: [...escapes, comparison(variable(a.name), "=", variable(b.name))] }];
  }

  /** The new variables on which a condition depends, and what is true of them. That rules out no point of the script's own. */
  within(condition: Condition): { variables: string[]; facts: Condition[] } {
    const build = this.#build;
    const names = new Set(this.#byKey.size === 0 ? [] : build.variablesOf(condition));
    const used: Unknown[] = [];
    for (const unknown of [...this.#byKey.values()].reverse()) {
      build.spend(1);
      if (!names.has(unknown.name)) continue;
      used.unshift(unknown);
      for (const name of build.variablesOf(unknown.meaning)) names.add(name);
    }
    build.spend(10 * used.length ** 2);
    const agreements = used.flatMap((b, i) => used.slice(0, i).flatMap((a) => this.#agreementOf(a, b)));
    return {
      variables: used.map(({ name }) => name),
      facts: [...used.map(({ meaning }) => meaning), ...agreements],
    };
  }
}

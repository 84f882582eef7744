// Applies the very rules that the kernel sees to exact numbers, to show that they describe the real thing.
import { evaluate, type Fact, factsOf, type Polynomial, type Rational, type Rule } from "@gpta/kernel";

/** A judgement that the rules have derived. */
export interface Derived {
  readonly relation: string;
  readonly args: readonly Rational[];
}

/** The rules do not describe what they should. */
export class Mismatch extends Error {
  override readonly name: string = "Mismatch";
}

export function same(a: Rational, b: Rational): boolean {
  return a.numerator === b.numerator && a.denominator === b.denominator;
}

/** The variable, if the polynomial is nothing more. */
function loneVariable({ terms: [term, ...others] }: Polynomial): string | undefined {
  const lone = others.length === 0 && term?.variables.length === 1 && `${term.coefficient}` === "1";
  return lone ? term.variables[0] : undefined;
}

export class Derivation {
  readonly #rules: ReadonlyMap<string, { rule: Rule; conditions: readonly Fact[] }>;
  readonly #lone: ReadonlyMap<Polynomial, string | undefined>;
  readonly #witnesses: Map<string, string> = new Map();

  constructor(rules: readonly Rule[]) {
    const conditions = (rule: Rule): Fact[] => rule.assume.flatMap((formula) => factsOf(formula));
    this.#rules = new Map(rules.map((rule) => [rule.name, { rule, conditions: conditions(rule) }]));
    const args = rules
      .flatMap(({ given, derive }) => [...given, derive])
      .flatMap((judgement) => judgement.args);
    this.#lone = new Map(args.map((arg) => [arg, loneVariable(arg)]));
  }

  /** Applies a rule to premises. `chosen` gives the variables that the premises do not. */
  apply(
    name: string,
    premises: readonly Derived[],
    chosen: Readonly<Record<string, Rational>> = {},
  ): Derived {
    const fail = (cause: string): never => {
      throw new Mismatch(`rule ${name} does not apply: ${cause}`);
    };
    const { rule, conditions } = this.#rules.get(name) ?? fail("there is no such rule");
    if (rule.given.length !== premises.length) fail(`it takes ${rule.given.length} premises`);

    const values = new Map(Object.entries(chosen));
    for (const [i, { relation, args }] of rule.given.entries()) {
      if (premises[i]!.relation !== relation) fail(`premise ${i + 1} is not of ${relation}`);
      for (const [j, arg] of args.entries()) {
        const variable = this.#lone.get(arg);
        if (variable !== undefined && !values.has(variable)) values.set(variable, premises[i]!.args[j]!);
      }
    }
    const lookUp = (variable: string): Rational => values.get(variable) ?? fail(`${variable} has no value`);
    const value = (polynomial: Polynomial): Rational => {
      const variable = this.#lone.get(polynomial);
      return variable === undefined ? evaluate(polynomial, lookUp) : lookUp(variable);
    };
    const holds = (fact: Fact): boolean => {
      if (fact.kind === "or") return fact.cases.some((facts) => facts.every(holds));
      const { sign } = value(fact.polynomial);
      return sign === 0 ? fact.kind !== ">" : sign > 0 && fact.kind !== "=";
    };

    for (const [i, { args }] of rule.given.entries()) {
      if (!args.every((arg, j) => same(value(arg), premises[i]!.args[j]!)))
        fail(`premise ${i + 1} does not match`);
    }
    if (!conditions.every(holds)) fail("a condition is false");
    if (!this.#witnesses.has(name)) {
      this.#witnesses.set(name, [...values].map(([variable, x]) => `${variable} = ${x}`).join(", "));
    }
    return { relation: rule.derive.relation, args: rule.derive.args.map(value) };
  }

  /** For each rule that was applied, values that satisfy its hypotheses. */
  witnesses(): string[] {
    return [...this.#witnesses].map(
      ([name, values]) => `Rule "${name}" applies${values && ` at ${values}`}.`,
    );
  }

  /** The rules that nothing has needed. */
  unused(): string[] {
    return [...this.#rules.keys()].filter((name) => !this.#witnesses.has(name));
  }
}

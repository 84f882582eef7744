// Branch and bound: which whole term to split, at a model that gives it a fractional value. Splitting the variables
// alone need not end. So the terms that the facts keep in a bounded range come first, such as n − 2 floor(n/2).
import {
  compare,
  evaluate,
  type Fact,
  type Formula,
  factsOf,
  or,
  Polynomial,
  type Rational,
  variablesOf,
} from "@gpta/kernel";
import { add, type Expression, multiply, type Part, variable, whole } from "@gpta/syntax";
import { Echelon, type Vector, wholeRelations } from "../algebra/echelon.js";
import { isApplied } from "../algebra/families.js";
import { commonMeasure, rational, tidy } from "../algebra/normal-form.js";
import type { Goal } from "./goal.js";
import { type Use, use } from "./uses.js";

/** A formula for the prover, and the instance that gives it. */
export interface Offer {
  readonly formula: Formula;
  readonly use?: Use | undefined;
}

const signsIn = (fact: Fact): Polynomial[] =>
  fact.kind === "or" ? fact.cases.flat().flatMap(signsIn) : [fact.polynomial];

const vectorOf = ({ terms }: Polynomial): Vector =>
  new Map(
    terms.flatMap(({ coefficient, variables }) =>
      variables[0] ? [[variables.join("\n"), coefficient]] : [],
    ),
  );

const polynomialOf = (vector: Vector): Polynomial =>
  Polynomial.from(
    Array.from(vector, ([names, coefficient]) => ({ coefficient, variables: names.split("\n") })),
  );

function floorOf({ numerator, denominator }: Rational): bigint {
  return (numerator - (((numerator % denominator) + denominator) % denominator)) / denominator;
}

const MOST_PAIRS: number = 6;

export class Splits {
  /** The term for each whole variable of the obligation. */
  readonly #wholes: Map<string, Expression>;
  readonly #denial: readonly Polynomial[];
  #candidates: readonly Polynomial[];

  constructor(goal: Goal, { variables, reasons }: Part, assume: readonly Formula[], show: Formula) {
    const present = variablesOf([...assume, show]);
    const wholes = [
      ...(goal.proposition.integers ?? []).map((name) => [name, variable(name)] as const),
      ...variables.flatMap(({ variable, term }) => (goal.isWhole(term) ? [[variable, term] as const] : [])),
    ];
    this.#wholes = new Map(wholes.filter(([name]) => present.includes(name)));
    const [facts, denial] = [assume.flatMap((one) => factsOf(one)), factsOf(show, false)];
    const roundings = assume.flatMap((formula, i) => {
      const reason = reasons[i]!;
      const isRounding =
        reason.kind === "meaning" && ["floor", "ceil"].some((name) => isApplied(reason.of.term, name));
      return isRounding ? factsOf(formula).slice(0, 1).flatMap(signsIn) : [];
    });
    const equations = [...facts, ...denial].filter(({ kind }) => kind === "=").flatMap(signsIn);
    const singles = Array.from(this.#wholes.keys(), Polynomial.variable);
    this.#denial = denial.flatMap(signsIn);
    this.#candidates = [
      ...this.#denial.flatMap((one) => this.#wholePart(one)),
      ...this.#bounded([...roundings, ...equations]),
      ...facts.flatMap(signsIn).flatMap((one) => this.#wholePart(one)),
      ...singles.flatMap((one, i) => singles.slice(0, i).map((other) => one.sub(other))).slice(0, MOST_PAIRS),
      ...singles,
    ];
  }

  #isWhole(monomial: string): boolean {
    return monomial.split("\n").every((name) => this.#wholes.has(name));
  }

  /** The polynomial without its constant, scaled to coprime whole coefficients, if all its variables are whole. */
  #wholePart(polynomial: Polynomial): Polynomial[] {
    const vector = vectorOf(polynomial);
    if (vector.size === 0 || ![...vector.keys()].every((one) => this.#isWhole(one))) return [];
    const scale = rational(1).div(commonMeasure([...vector.values()]));
    return [polynomialOf(vector).mul(Polynomial.constant(scale))];
  }

  /** A basis of the whole terms that are combinations of these polynomials, each of which is bounded. */
  #bounded(polynomials: readonly Polynomial[]): Polynomial[] {
    const span = new Echelon();
    const vectors = polynomials.map(vectorOf);
    for (const vector of vectors) span.add("", vector);
    const monomials = vectors.flatMap((vector) => [...vector.keys()]).filter((one) => this.#isWhole(one));
    const rests = monomials.map(
      (one) => [one, span.reduced("", new Map([[one, rational(1)]])).vector] as const,
    );
    return wholeRelations(new Map(rests)).map(polynomialOf);
  }

  #split(polynomial: Polynomial, below: bigint): Offer {
    const addends = polynomial.terms.map(({ coefficient, variables }) =>
      multiply([whole(coefficient.numerator), ...variables.map((name) => this.#wholes.get(name)!)]),
    );
    const [low, high] = [below, below + 1n].map((bound) => Polynomial.constant(rational(bound)));
    return {
      formula: or(compare(polynomial, "<=", low!), compare(polynomial, ">=", high!)),
      use: use("whole-split", { m: tidy(add(addends)), n: whole(below) }),
    };
  }

  /** A split that excludes the model. Its term then waits for the others, or the models might run away along it. */
  against(model: Readonly<Record<string, Rational>>): Offer[] {
    for (const candidate of this.#candidates) {
      const value = evaluate(candidate, (name) => model[name] ?? rational(0));
      if (value.denominator === 1n) continue;
      const isSame = (other: Polynomial): boolean =>
        other.sub(candidate).isZero || other.add(candidate).isZero;
      this.#candidates = [...this.#candidates.filter((other) => !isSame(other)), candidate];
      return [this.#split(candidate, floorOf(value))];
    }
    return [];
  }

  /** For want of a model: the splits that leave a gap beside each whole comparison of the goal. */
  besideGoal(): Offer[] {
    return this.#denial.flatMap((sign) =>
      this.#wholePart(sign).map((part) => {
        const scale = part.terms[0]!.coefficient.div(
          vectorOf(sign).get(part.terms[0]!.variables.join("\n"))!,
        );
        return this.#split(
          part,
          floorOf(
            evaluate(sign, () => rational(0))
              .mul(scale)
              .neg(),
          ),
        );
      }),
    );
  }
}

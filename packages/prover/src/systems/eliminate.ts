// Removes each variable that an equation defines, and later works out the multiples that this hid.
import { Polynomial, type Rational } from "@gpta/kernel";
import { cached } from "@gpta/support";
import { degree, highestPowers, powersOf, replace, scale, variablesIn } from "../arithmetic/algebra.js";
import { ONE } from "../arithmetic/numbers.js";
import type { Atom, Sum } from "../cases/derivation.js";
import { type Point, valueAt } from "../cases/sample.js";
import type { Clock } from "../clock.js";
import { type Constraint, expand, type System, withoutTrivial } from "./system.js";

/** A definition stays an equation if it would raise a degree by more, or expand one power into more terms. */
const [MOST_GROWTH, MOST_TERMS]: [number, number] = [16, 5000];

/** After the earlier definitions, the fact reads slope · (variable − value) = 0. */
interface Definition {
  readonly fact: Atom;
  readonly variable: string;
  readonly slope: Rational;
  readonly value: Polynomial;
}

interface Reduced extends System {
  /** Adds the values of the variables that were removed. */
  complete(point: Point): Point;
}

export async function eliminate(atoms: readonly Atom[], clock: Clock): Promise<Reduced> {
  let constraints = withoutTrivial(atoms.map((fact) => ({ ...fact, fact })));
  const definitions: Definition[] = [];
  for (let next = bestDefinition(constraints); next; next = bestDefinition(constraints)) {
    await clock.tick();
    const definition = next;
    definitions.push(definition);
    constraints = withoutTrivial(
      constraints.map((c) => ({ ...c, polynomial: apply(c.polynomial, definition) })),
    );
  }
  return {
    constraints,
    lift: (sum) => (definitions.length > 0 ? withMultiples(sum, definitions) : sum),
    complete: (point) =>
      definitions.reduceRight(
        (known, { variable, value }) => known.set(variable, valueAt(value, known)),
        new Map(point),
      ),
  };
}

function apply(polynomial: Polynomial, { variable, value }: Definition): Polynomial {
  return replace(polynomial, new Map([[variable, value]]));
}

/** How many terms a power of a sum of so many terms can have. */
function termsOfPower(terms: number, power: number): number {
  return power === 0 ? 1 : (termsOfPower(terms, power - 1) * (terms + power - 1)) / power;
}

const SOLUTIONS: WeakMap<Polynomial, Omit<Definition, "fact">[]> = new WeakMap();

/** The variables for which an equation can be solved. Most equations stay the same from one step to the next. */
function solutionsOf(equation: Polynomial): Omit<Definition, "fact">[] {
  return cached(SOLUTIONS, equation, () =>
    variablesIn([equation]).flatMap((variable) => {
      const [rest, factor, ...higher] = powersOf(variable, equation);
      if (higher.length > 0 || !factor!.isConstant) return [];
      const slope = factor!.terms[0]!.coefficient;
      return { variable, slope, value: scale(rest!, ONE.div(slope).neg()) };
    }),
  );
}

/** The definition that raises the degrees least. */
function bestDefinition(constraints: readonly Constraint[]): Definition | undefined {
  const powers = highestPowers(constraints.map(({ polynomial }) => polynomial));
  let [best, least]: [Definition | undefined, number] = [undefined, MOST_GROWTH + 1];
  for (const { kind, polynomial, fact } of constraints) {
    if (kind !== "=") continue;
    for (const solution of solutionsOf(polynomial)) {
      const power = powers.get(solution.variable)!;
      const growth = (degree(solution.value) - 1) * power;
      if (growth >= least || termsOfPower(solution.value.terms.length, power) > MOST_TERMS) continue;
      [best, least] = [{ ...solution, fact }, growth];
    }
  }
  return best;
}

/** With the facts' own polynomials the sum leaves a remainder, which each definition in turn divides. */
function withMultiples({ products, multiples }: Sum, definitions: readonly Definition[]): Sum {
  let remainder = Polynomial.sum([
    ...products.map(({ weight, square, facts }) => scale(expand(square, facts), weight)),
    ...multiples.map(({ times, fact }) => times.mul(fact.polynomial)),
  ]);
  const all = [...multiples];
  for (const [i, { fact, variable, slope, value }] of [...definitions.entries()].reverse()) {
    const powers = powersOf(variable, definitions.slice(0, i).reduce(apply, remainder));
    let [quotient, carry] = [Polynomial.constant(0), Polynomial.constant(0)];
    for (const coefficient of powers.slice(1).reverse()) {
      carry = carry.mul(value).add(coefficient);
      quotient = quotient.mul(Polynomial.variable(variable)).add(carry);
    }
    if (quotient.isZero) continue;
    const times = scale(quotient, ONE.div(slope).neg());
    all.push({ times, fact });
    remainder = remainder.add(times.mul(fact.polynomial));
  }
  return { products, multiples: all };
}

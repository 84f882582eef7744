// Shifts and scales the variables, so that floating point sees a problem at its natural size.
import { Polynomial, Rational, withinLimits } from "@gpta/kernel";
import {
  degree,
  derivative,
  monomialOf,
  powersOf,
  primitive,
  replace,
  scale,
  variablesIn,
} from "../arithmetic/algebra.js";
import { bitLength, ONE, ZERO } from "../arithmetic/numbers.js";
import { statedBounds } from "../cases/bounds.js";
import type { Clock } from "../clock.js";
import { dependency } from "../sums/dependency.js";
import type { System } from "./system.js";

/** The old variable is offset + unit · the new one, which takes over its name. */
interface Axis {
  readonly variable: string;
  readonly offset: Rational;
  readonly unit: Rational;
}

const SMALL_FACTORS: readonly bigint[] = [1000n, 10n, 2n, 3n, 5n, 7n, 11n, 13n];
const MOST_PASSES: number = 12;

function inFrame(system: System, axes: readonly Axis[]): System {
  const values = (value: (x: Polynomial, axis: Axis) => Polynomial): Map<string, Polynomial> =>
    new Map(axes.map((axis) => [axis.variable, value(Polynomial.variable(axis.variable), axis)]));
  const forth = values((x, { offset, unit }) => scale(x, unit).add(Polynomial.constant(offset)));
  const back = values((x, { offset, unit }) => scale(x.sub(Polynomial.constant(offset)), ONE.div(unit)));
  return {
    constraints: system.constraints.map((c) => ({ ...c, polynomial: replace(c.polynomial, forth) })),
    lift: ({ products, multiples }) =>
      system.lift({
        products: products.map((product) => ({ ...product, square: replace(product.square, back) })),
        multiples: multiples.map(({ times, fact }) => ({ times: replace(times, back), fact })),
      }),
  };
}

function variablesOf({ constraints }: System): string[] {
  return variablesIn(constraints.map(({ polynomial }) => polynomial));
}

/** Each variable that has two bounds runs from −1 to 1. Undefined if that changes nothing. */
export function boxFrame(system: System): System | undefined {
  const axes = variablesOf(system).flatMap((variable): Axis[] => {
    const { lower, upper } = statedBounds(variable, system.constraints);
    if (lower === undefined || upper === undefined) return [];
    const unit = upper.sub(lower).div(new Rational(2n));
    const offset = lower.add(unit);
    return unit.sign <= 0 || (offset.sign === 0 && unit.sub(ONE).sign === 0)
      ? []
      : [{ variable, offset, unit }];
  });
  return axes.length > 0 ? inFrame(system, axes) : undefined;
}

/** The bits that it takes to write the constraints in whole numbers. */
function length({ constraints }: System): number {
  return constraints
    .flatMap(({ polynomial }) => primitive(polynomial).terms)
    .reduce((sum, { coefficient }) => sum + 2 + bitLength(coefficient.numerator), 0);
}

/** The shifts of a variable that remove a term just below its highest power in some constraint. */
function shifts(variable: string, { constraints }: System): Axis[][] {
  const offsets = new Map<string, Rational>();
  for (const { polynomial } of constraints) {
    const powers = powersOf(variable, polynomial);
    if (powers.length < 2) continue;
    const below = new Map(powers.at(-2)!.terms.map((term) => [monomialOf(term), term.coefficient]));
    for (const term of powers.at(-1)!.terms) {
      const offset = below
        .get(monomialOf(term))
        ?.div(term.coefficient.mul(new Rational(BigInt(1 - powers.length))));
      if (offset && offsets.size < 6) offsets.set(`${offset}`, offset);
    }
  }
  return [...offsets.values()].map((offset) => [{ variable, offset, unit: ONE }]);
}

/** The shift of all variables at once that moves a bound of each to zero. */
function corner({ constraints }: System, variables: readonly string[]): Axis[] {
  return variables.map((variable) => {
    const { lower, upper } = statedBounds(variable, constraints);
    return { variable, offset: lower ?? upper ?? ZERO, unit: ONE };
  });
}

/** The shift of all variables at once that leaves no polynomial a term just below its top degree, if there is one. */
async function centre(
  polynomials: readonly Polynomial[],
  variables: readonly string[],
  clock: Clock,
): Promise<Axis[][]> {
  // Each polynomial's terms carry its number as one more variable, which keeps the equations apart.
  const layer = (depth: number): Polynomial =>
    Polynomial.from(
      polynomials.flatMap((polynomial, i) => {
        const wanted = degree(polynomial) - depth;
        const terms = polynomial.terms.filter((term) => term.variables.length === wanted);
        return terms.map((term) => ({ ...term, variables: [...term.variables, `${i}`] }));
      }),
    );
  const top = layer(0);
  const offsets = await dependency([layer(1), ...variables.map((v) => derivative(v, top))], 0, clock);
  return offsets ? [variables.map((variable, i) => ({ variable, offset: offsets[i + 1]!, unit: ONE }))] : [];
}

/** Scalings of the variables together: by small factors, and by what makes a variable's bounds 1 apart. */
function scalings(variables: readonly string[], { constraints }: System): Axis[][] {
  const units = SMALL_FACTORS.flatMap((factor) => [new Rational(factor), new Rational(1n, factor)]);
  const { lower = ZERO, upper = ZERO } = statedBounds(variables[0]!, constraints);
  if (upper.sub(lower).sign !== 0) units.unshift(upper.sub(lower));
  return units.map((unit) => variables.map((variable) => ({ variable, offset: ZERO, unit })));
}

/** The frame in which the constraints are shortest to write, as far as a greedy search can tell. */
export async function simplestFrame(system: System, clock: Clock): Promise<System> {
  const variables = variablesOf(system);
  const polynomials = ({ constraints }: System): Polynomial[] => constraints.map((c) => c.polynomial);
  const moves: ((from: System) => Axis[][] | Promise<Axis[][]>)[] = [
    (from) => centre(polynomials(from), variables, clock),
    (from) => centre(polynomials(from).slice(-1), variables, clock),
    (from) => [corner(from, variables)],
    ...variables.map((variable) => (from: System) => shifts(variable, from)),
    ...[variables, ...variables.map((v) => [v])].map((group) => (from: System) => scalings(group, from)),
  ];
  let [best, least] = [system, length(system)];
  for (let pass = 0, before: System | undefined; pass < MOST_PASSES && before !== best; pass++) {
    before = best;
    for (const move of moves) {
      const from = best;
      for (const axes of await move(from)) {
        await clock.tick();
        const next = withinLimits(() => inFrame(from, axes));
        const bits = next ? length(next) : least;
        if (bits < least) [best, least] = [next!, bits];
      }
    }
  }
  return best;
}

// One variable's turn: with values for all the earlier ones, its comparisons are in that variable alone.
import { Polynomial, Rational } from "@gpta/kernel";
import { cached } from "@gpta/support";
import { powersOf, variablesIn } from "../arithmetic/algebra.js";
import { order, ZERO } from "../arithmetic/numbers.js";
import { pointBetween } from "../boxes/cuts.js";
import { citedBy, mapSums } from "../cases/derivation.js";
import { holdsAt, type Point, valueAt } from "../cases/sample.js";
import { type Clause, denial } from "../clauses/clause.js";
import type { LiteralAtom } from "../clauses/propositions.js";
import type { Clock } from "../clock.js";
import { decideOnLine } from "../roots/line.js";
import { inWholeNumbers } from "../systems/system.js";

/** A comparison, as a polynomial in the last of its variables. */
export interface Staged {
  readonly atom: LiteralAtom;
  /** The coefficients of 1, x, x², … */
  readonly powers: readonly Polynomial[];
  /** Simple ones are combined first, since they make the simplest conclusions. */
  readonly complexity: number;
}

/** The same comparisons come into play again and again. */
const VARIABLES: WeakMap<LiteralAtom, string[]> = new WeakMap();
const STAGED: WeakMap<LiteralAtom, Map<string, Staged>> = new WeakMap();

export function variablesOf(atom: LiteralAtom): readonly string[] {
  return cached(VARIABLES, atom, () => variablesIn([atom.polynomial]));
}

export function stagedIn(variable: string, atom: LiteralAtom): Staged {
  return cached(
    cached(STAGED, atom, () => new Map<string, Staged>()),
    variable,
    () => {
      const powers = powersOf(variable, atom.polynomial);
      const top = powers.at(-1)!;
      const complexity = 1000 * (top.isConstant ? 0 : top.terms.length) + atom.polynomial.terms.length;
      return { atom, powers, complexity };
    },
  );
}

/** Why the variable has no value. */
export type Obstacle =
  /** The comparison fails, and its highest coefficient is zero. */
  | { readonly kind: "vanishing"; readonly parts: readonly [Staged] }
  /** The first is a linear equation, and at its root the second fails. */
  | { readonly kind: "equation"; readonly parts: readonly [Staged, Staged] }
  /** A lower bound is above an upper bound. */
  | { readonly kind: "bounds"; readonly parts: readonly [Staged, Staged] }
  /** No value that was tried satisfies the comparison, which is not linear. */
  | { readonly kind: "curved"; readonly parts: readonly [Staged] };

interface Evaluated {
  readonly staged: Staged;
  readonly values: readonly Rational[];
}

interface Bound {
  readonly staged: Staged;
  readonly root: Rational;
}

function holds({ staged: { atom }, values }: Evaluated, x: Rational): boolean {
  const { sign } = values.reduceRight((total, value) => total.mul(x).add(value));
  return sign === 0 ? atom.kind !== ">" : sign > 0 && atom.kind !== "=";
}

/** The linear comparisons whose slope has one of the signs, with their roots. */
function boundsOf(all: readonly Evaluated[], signs: readonly number[]): Bound[] {
  return all.flatMap(({ staged, values }) =>
    values.length === 2 && signs.includes(values[1]!.sign)
      ? { staged, root: values[0]!.div(values[1]!).neg() }
      : [],
  );
}

function tightest(all: readonly Evaluated[], side: 1 | -1): Bound | undefined {
  const strictness = ({ staged }: Bound): number => Number(staged.atom.kind === ">");
  return boundsOf(all, [side]).sort(
    (a, b) => side * order(b.root, a.root) || strictness(b) - strictness(a),
  )[0];
}

/** A value at which all the comparisons hold, the one it has if possible, or what stands in the way. */
export function chooseValue(
  variable: string,
  comparisons: readonly Staged[],
  point: Point,
): Rational | Obstacle {
  if (comparisons.every(({ atom }) => holdsAt(atom, point))) return point.get(variable)!;
  const all = comparisons
    .toSorted((a, b) => a.complexity - b.complexity)
    .map((staged) => ({ staged, values: staged.powers.map((power) => valueAt(power, point)) }));
  const failingAt = (x: Rational): Evaluated | undefined => all.find((one) => !holds(one, x));
  const flat = all.find((one) => one.values.slice(1).every(({ sign }) => sign === 0) && !holds(one, ZERO));
  if (flat) return { kind: "vanishing", parts: [flat.staged] };

  const equation = boundsOf(all, [1, -1]).find(({ staged }) => staged.atom.kind === "=");
  if (equation) {
    const failing = failingAt(equation.root);
    return failing ? { kind: "equation", parts: [equation.staged, failing.staged] } : equation.root;
  }
  const [lower, upper] = [tightest(all, 1), tightest(all, -1)];
  const gap = lower && upper ? order(upper.root, lower.root) : 1;
  if (gap < 0 || (gap === 0 && [lower!, upper!].some(({ staged }) => staged.atom.kind === ">"))) {
    return { kind: "bounds", parts: [lower!.staged, upper!.staged] };
  }
  const inside = gap === 0 ? lower!.root : pointBetween(lower?.root, upper?.root);
  const candidates = [inside, lower?.root ?? new Rational(-1n), upper?.root ?? new Rational(1n)];
  const value = candidates.find((x) => !failingAt(x));
  if (value) return value;
  const { staged, values } = failingAt(inside)!;
  return { kind: values.at(-1)!.sign === 0 ? "vanishing" : "curved", parts: [staged] };
}

/**
 * Isolates the roots, where {@link chooseValue} has only tried a few values. The result is a value, or a lemma
 * against comparisons that have no other variable, or undefined.
 */
export async function decideStage(
  variable: string,
  comparisons: readonly Staged[],
  point: Point,
  clock: Clock,
): Promise<Rational | { clause: Clause; premises: LiteralAtom[] } | undefined> {
  const constraints = comparisons
    .map(({ atom, powers }) => {
      const terms = powers.map((power, i) => ({
        coefficient: valueAt(power, point),
        variables: new Array(i).fill(variable),
      }));
      return { kind: atom.kind, polynomial: Polynomial.from(terms), fact: atom };
    })
    .filter(({ polynomial }) => !polynomial.isConstant)
    .sort((a, b) => variablesOf(a.fact).length - variablesOf(b.fact).length);
  const result = await decideOnLine(variable, constraints, clock);
  if (result === undefined || result instanceof Rational) return result;
  const cited = citedBy(result);
  const premises = comparisons.flatMap(({ atom }) => (cited.has(atom) ? atom : []));
  if (premises.some((atom) => variablesOf(atom).length > 1)) return undefined;
  const clause = denial(
    premises.map(({ literal }) => literal),
    () => mapSums(result, inWholeNumbers),
  );
  return { clause, premises };
}

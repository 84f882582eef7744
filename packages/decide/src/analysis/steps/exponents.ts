// Finds linear relations among exponents and logarithms, and uses each to take an exponential or a logarithm out.
import type { Polynomial } from "@gpta/kernel";
import {
  add,
  apply,
  divide,
  type Expression,
  fraction,
  multiply,
  nodesOf,
  powerOf,
  whole,
} from "@gpta/syntax";
import { type Point, signOf } from "../core/floats.js";
import { monomial, namesIn, quotientOf, rational } from "../core/polynomials.js";
import { relationsIn } from "../core/relations.js";
import { type Atom, bottomOf, minus } from "../core/terms.js";
import type { Rewrite, Search } from "../search.js";
import { commonNames, ratioOf } from "./algebra.js";
import { byLaws, type Law, lawOf } from "./replace.js";

/** The largest coefficient in a relation; and where it becomes an exponent. */
const [LARGEST, LARGEST_POWER]: [number, number] = [100, 12];
const TRIALS: number = 12;

/** times · target = the sum of the parts, each `count` times, and of a constant. */
export interface Relation<T> {
  readonly target: T;
  readonly times: number;
  readonly parts: readonly { readonly member: T; readonly count: number }[];
}

/** Chooses the member for which a relation is solved. They come by their coefficients, and then the longest first. */
type Choose<T> = (members: readonly T[]) => T | undefined;

const lengthOf = ({ value }: { readonly value: Expression }): number => nodesOf([value]).length;

/** The relations among terms that are all constant, or else all vary. */
export function relationsAmong<T extends { readonly value: Expression }>(
  search: Search,
  polynomial: Polynomial,
  members: readonly T[],
  choose: Choose<T>,
): Relation<T>[] {
  if (members.length === 0) return [];
  const fractions = members.map(({ value }) => search.terms.fractionOf(value));
  const valuesAt = (point: Point) => fractions.map((one) => point.ofFraction(one));
  const varies =
    search.terms.variablesUnder(...fractions.flatMap((one) => [one.top, bottomOf(one)])).length > 0;
  const { points } = varies ? search.regionOf(polynomial) : search.regionOf();
  const all = points
    .map(valuesAt)
    .filter((trial) => trial.every(({ value, error }) => error < 1e-13 * (1 + Math.abs(value))));
  // The points of one variable are in order, and those near its ends say little.
  const spread = all.map((_, i) => all[((all.length >> 1) + 7 * i) % all.length]!).slice(0, TRIALS);
  const [first, ...others] = spread;
  const changes = others.map((trial) =>
    trial.map(({ value, error }, i) => ({
      value: value - first![i]!.value,
      error: error + first![i]!.error,
    })),
  );
  return relationsIn(varies ? changes : spread, LARGEST).flatMap((counts) => {
    const used = members
      .map((member, i) => ({ member, count: counts[i]! }))
      .filter(({ count }) => count !== 0);
    const inOrder = used.toSorted(
      (a, b) => Math.abs(a.count) - Math.abs(b.count) || lengthOf(b.member) - lengthOf(a.member),
    );
    const target = choose(inOrder.map(({ member }) => member));
    const gone = used.find(({ member }) => member === target);
    if (!gone) return [];
    const parts = used
      .filter((one) => one !== gone)
      .map(({ member, count }) => ({ member, count: -Math.sign(gone.count) * count }));
    return [{ target: gone.member, times: Math.abs(gone.count), parts }];
  });
}

/** A term that floats find constant, as a list of no term if it is `neutral`, and else of one without variables. */
export function constantPart(search: Search, term: Expression, neutral: 0 | 1): Expression[] | undefined {
  const { terms } = search;
  if (search.signOf(terms.fractionOf(minus(term, whole(neutral))).top) === 0) return [];
  const value = terms.fractionOf(term);
  const simplest = ratioOf(search, value.top, bottomOf(value));
  const left = terms.fractionOf(simplest);
  return terms.variablesUnder(left.top, bottomOf(left)).length === 0 ? [simplest] : undefined;
}

/** For each way to take the first part off: the whole, that part, and the others joined. */
export function splittings(total: Expression, parts: readonly Expression[], join: typeof add) {
  return Array.from({ length: Math.max(parts.length - 1, 1) }, (_, i) => ({
    c: i === 0 ? total : join(parts.slice(i)),
    a: join(parts.slice(i, i + 1)),
    b: join(parts.slice(i + 1)),
  }));
}

export const multipleOf = (term: Expression, count: number, divisor: number = 1): Expression => {
  const above = count === 1 ? term : multiply([whole(count), term]);
  return divisor === 1 ? above : divide(above, whole(divisor));
};

/** An exponential with its exponent, or a logarithm with itself. */
interface Member {
  readonly atom: Atom;
  readonly value: Expression;
}

function lawsOfExponential(search: Search, { target, times, parts }: Relation<Member>): Law[] | undefined {
  const powers = parts.map(({ member: { atom, value }, count }) => {
    const b = rational(count, times);
    const c = multipleOf(value, Number(b.numerator), Number(b.denominator));
    const law =
      atom.function === "ln"
        ? lawOf(search, apply("exp", c), "power-exp", { a: atom.args[0]!, b: fraction(b) })
        : lawOf(search, apply("exp", c), "exp-multiple", {
            a: multipleOf(value, 1, Number(b.denominator)),
            b: whole(b.numerator),
            c,
          });
    return { c, law };
  });
  const exponents = powers.map(({ c }) => c);
  const constant = constantPart(search, minus(target.value, add(exponents)), 0);
  if (!constant || parts.some(({ count }) => Math.max(Math.abs(count), times) > LARGEST_POWER))
    return undefined;
  const sums = splittings(target.value, [...exponents, ...constant], add);
  return [
    ...sums.map((one) => lawOf(search, apply("exp", one.c), "exp-add", one)),
    ...powers.map(({ law }) => law),
  ];
}

function lawsOfLogarithm(search: Search, { target, times, parts }: Relation<Member>): Law[] | undefined {
  const raised = (a: Expression, count: number) => ({
    a,
    b: whole(count),
    c: count === 1 ? a : powerOf(a, whole(count)),
  });
  const total = raised(target.atom.args[0]!, times);
  const powers = parts.map(({ member: { atom }, count }) =>
    raised(atom.function === "ln" ? atom.args[0]! : atom.term, count),
  );
  const factors = powers.map(({ c }) => c);
  const constant = constantPart(search, divide(total.c, multiply(factors)), 1);
  if (!constant) return undefined;
  const exponentials = parts.map(({ member }) => member.atom).filter((atom) => atom.function === "exp");
  const ln = (term: Expression): Expression => apply("ln", term);
  return [
    ...(times > 1 ? [lawOf(search, target.value, "ln-power", total)] : []),
    ...splittings(total.c, [...factors, ...constant], multiply).map((one) =>
      lawOf(search, ln(one.c), "ln-product", one),
    ),
    ...powers.filter(({ a, c }) => a !== c).map((one) => lawOf(search, ln(one.c), "ln-power", one)),
    ...exponentials.map(({ term, args }) => lawOf(search, ln(term), "ln-exp", { a: args[0]!, b: term })),
  ];
}

/** Whether floats find a constant clear of zero. Its bounds then need no identity. */
export function isClearConstant(search: Search, polynomial: Polynomial): boolean {
  const { variables, points } = search.regionOf(polynomial);
  return variables.length === 0 && signOf(search.valueOf(polynomial, points[0]!)) !== 0;
}

export const withoutRelatedLogarithms: Rewrite = (search, goal) => {
  const { terms } = search;
  const { polynomial } = goal;
  const members = terms.atomsUnder(polynomial).flatMap((atom): Member[] => {
    if (atom.function === "exp") return [{ atom, value: atom.args[0]! }];
    return atom.function === "ln" ? [{ atom, value: atom.term }] : [];
  });
  if (members.length === 0 || isClearConstant(search, polynomial)) return undefined;
  /** An exponential that is inside no other atom; or else the longest logarithm, so that none is written by a longer. */
  const choose: Choose<Member> = (used) => {
    const outer = used.find(({ atom }) => atom.function === "exp" && !terms.isNested(atom.name, polynomial));
    const [longest] = used
      .filter(({ atom }) => atom.function === "ln")
      .sort((a, b) => lengthOf(b) - lengthOf(a));
    return outer ?? (longest && namesIn(polynomial).includes(longest.atom.name) ? longest : undefined);
  };
  for (const isConstant of goal.reach === "long" ? [false] : [false, true]) {
    const family = members.filter(({ atom }) => atom.isConstant === isConstant);
    for (const relation of relationsAmong(search, polynomial, family, choose)) {
      const laws = (relation.target.atom.function === "exp" ? lawsOfExponential : lawsOfLogarithm)(
        search,
        relation,
      );
      if (laws) return () => byLaws(search, goal, laws);
    }
  }
  return undefined;
};

/** A constant such as e comes out of a logarithm in which it is a factor. */
export const withoutConstantFactors: Rewrite = (search, goal) => {
  const { terms } = search;
  const constantsOf = (polynomial: Polynomial): Polynomial =>
    monomial(
      commonNames(polynomial).filter(
        (name) => terms.atom(name)?.function === "exp" && terms.atom(name)!.isConstant,
      ),
    );
  for (const { term, args, fractions, function: name, isConstant } of terms.atomsIn(goal.polynomial)) {
    if (name !== "ln" || isConstant) continue;
    const [top, bottom] = [fractions[0]!.top, bottomOf(fractions[0]!)];
    const [above, below] = [constantsOf(top), constantsOf(bottom)];
    if (above.isConstant && below.isConstant) continue;
    const a = ratioOf(search, above, below);
    const b = ratioOf(search, quotientOf(top, above)!, quotientOf(bottom, below)!);
    return () => byLaws(search, goal, [lawOf(search, term, "ln-product", { a, b, c: args[0]! })]);
  }
  return undefined;
};

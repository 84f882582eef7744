// The identities of the circular functions: related angles, multiples of pi, and Pythagoras's.
import { factsOf, type Polynomial } from "@gpta/kernel";
import {
  add,
  apply,
  comparison,
  divide,
  type Expression,
  fraction,
  multiply,
  negate,
  whole,
} from "@gpta/syntax";
import { Point } from "../core/floats.js";
import { derived, halfOf, isSign, type Known, type Sign } from "../core/known.js";
import { coefficientsOf, divided, namesIn, rational, repeated } from "../core/polynomials.js";
import { type Atom, bottomOf, minus } from "../core/terms.js";
import type { Goal, Rewrite, Search, Shown } from "../search.js";
import { factsAbout, ratioOf } from "./algebra.js";
import {
  constantPart,
  isClearConstant,
  multipleOf,
  type Relation,
  relationsAmong,
  splittings,
} from "./exponents.js";
import { byLaws, carriedOver, factOf, type Law, lawOf } from "./replace.js";

/** The largest multiple of an angle that is expanded. */
const LARGEST_MULTIPLE: number = 16;

const RIGHT_ANGLE: Expression = divide(apply("pi"), whole(2));

/** An angle, and the sine and cosine of it that a goal has. */
interface Angle {
  readonly value: Expression;
  readonly atoms: readonly Atom[];
}

const isWave = (atom: Atom): boolean => atom.function === "sin" || atom.function === "cos";

const equationOf = ({ terms }: Search, a: Expression, b: Expression): Sign =>
  factsOf(terms.draft.formulaOf(comparison(a, "=", b)).formula)[0] as Sign;

function anglesIn(search: Search, polynomial: Polynomial): Angle[] {
  const { terms } = search;
  const atoms = terms.atomsIn(polynomial).filter(isWave);
  const sineOf = ({ args }: Atom) => terms.nameOf(apply("sin", args[0]!));
  return [...new Set(atoms.map(sineOf))].map((sine) => {
    const own = atoms.filter((atom) => sineOf(atom) === sine);
    return { value: own[0]!.args[0]!, atoms: own };
  });
}

/** The sine and the cosine of c = a + b. */
export const additionLaws = (search: Search, sum: Record<"a" | "b" | "c", Expression>): Law[] =>
  ["sin", "cos"].map((name) => lawOf(search, apply(name, sum.c), `${name}-add`, sum));

function lawsOfMultiple(search: Search, unit: Expression, count: number): Law[] {
  if (count === 1) return [];
  const [b, a] = [multipleOf(unit, count), multipleOf(unit, count < 0 ? -count : count - 1)];
  const laws =
    count < 0
      ? [
          lawOf(search, apply("sin", b), "sin-odd", { a, b }),
          lawOf(search, apply("cos", b), "cos-even", { a, b }),
        ]
      : additionLaws(search, { a, b: unit, c: b });
  return [...laws, ...lawsOfMultiple(search, unit, count < 0 ? -count : count - 1)];
}

/** The sine and the cosine of so many right angles, each from those of half as many. */
function lawsOfRightAngles(search: Search, count: number): Law[] {
  const angleOf = (times: number): Expression => multipleOf(RIGHT_ANGLE, times);
  const [c, first] = [angleOf(count), count % 2 === 0 ? count / 2 : 1];
  return ["sin", "cos"].map((wave, i) => {
    const of = apply(wave, c);
    if (count === 1) return lawOf(search, of, "right-angle", { a: c });
    async function equation(): Shown {
      const fact = equationOf(search, of, whole([0, 1, 0, -1][(count + i) % 4]!));
      const known = search.recall(fact);
      if (known) return known;
      const sum = additionLaws(search, { a: angleOf(first), b: angleOf(count - first), c })[i]!;
      const premises = [];
      for (const law of [sum, ...[first, count - first].flatMap((part) => lawsOfRightAngles(search, part))])
        premises.push(await law.equation());
      return search.conclude(
        fact,
        premises.flatMap((one) => one ?? []),
      );
    }
    return { of, equation };
  });
}

/** The laws that take the nearest multiple of a right angle off an angle, which is about this value. */
export function lawsOfPeriod(search: Search, angle: Expression, value: number): Law[] {
  if (value < 0) return lawsOfMultiple(search, negate(angle), -1);
  const count = Math.round(value / (Math.PI / 2));
  const a = multipleOf(RIGHT_ANGLE, count);
  return [...additionLaws(search, { a, b: minus(angle, a), c: angle }), ...lawsOfRightAngles(search, count)];
}

/** At a multiple of pi/4 or pi/6, the value is a square root. It follows from the zero at twice or thrice the angle. */
function lawOfSpecialAngle(search: Search, { term, name, args }: Atom, times: number): Law {
  const { terms } = search;
  const angle = args[0]!;
  const equals = (a: Expression, b: Expression): Sign => equationOf(search, a, b);
  async function equation(): Shown {
    const { value } = new Point(terms).ofName(name);
    const quarters = Math.round(4 * value * value);
    const size =
      quarters === 1 ? fraction(rational(1, 2)) : divide(apply("root", whole(quarters), whole(2)), whole(2));
    const zeros = ["sin", "cos"].map((wave) => equals(apply(wave, multipleOf(angle, times)), whole(0)));
    const known: (Known | undefined)[] = [await search.lemma("sin-cos", { a: angle })];
    for (const zero of zeros.filter((one) => search.seemsTrue(one))) known.push(await search.showFact(zero));
    for (const law of lawsOfMultiple(search, angle, times)) known.push(await law.equation());
    for (const wave of ["sin", "cos"])
      known.push(await search.showSign(">", terms.fractionOf(apply(wave, angle)).top));
    const meaning = terms.meaningOf(terms.nameOf(size) ?? "");
    return search.conclude(equals(term, value > 0 ? size : negate(size)), [
      ...known.flatMap((one) => one ?? []),
      ...meaning,
    ]);
  }
  return { of: term, equation };
}

function lawsOfAngle(search: Search, { target, times, parts }: Relation<Angle>): Law[] | undefined {
  const multiples = parts.map(({ member, count }) => {
    const { numerator, denominator } = rational(count, times);
    return { unit: multipleOf(member.value, 1, Number(denominator)), count: Number(numerator) };
  });
  const angles = multiples.map(({ unit, count }) => multipleOf(unit, count));
  const constant = constantPart(search, minus(target.value, add(angles)), 0);
  if (!constant || multiples.some(({ count }) => Math.max(Math.abs(count), times) > LARGEST_MULTIPLE))
    return undefined;
  if (times > 1 && parts.every(({ member }) => member.value === RIGHT_ANGLE))
    return times > 3 ? undefined : target.atoms.map((atom) => lawOfSpecialAngle(search, atom, times));
  return [
    ...splittings(target.value, [...angles, ...constant], add).flatMap((sum) => additionLaws(search, sum)),
    ...multiples.flatMap(({ unit, count }) => lawsOfMultiple(search, unit, count)),
    ...["sin", "cos"].map((wave) =>
      lawOf(search, apply(wave, RIGHT_ANGLE), "right-angle", { a: RIGHT_ANGLE }),
    ),
  ];
}

/** The laws for the first relation that `suits`. */
function lawsOfAngles(
  search: Search,
  polynomial: Polynomial,
  isConstant: boolean,
  suits = (_: Relation<Angle>) => true,
) {
  const angles = anglesIn(search, polynomial).filter(({ atoms }) => atoms[0]!.isConstant === isConstant);
  const right: Angle = { value: RIGHT_ANGLE, atoms: [] };
  const families = isConstant ? [...angles.map((angle) => [angle, right]), [...angles, right]] : [angles];
  for (const family of families) {
    for (const relation of relationsAmong(search, polynomial, family, (used) =>
      used.find((angle) => angle !== right),
    ).filter(suits)) {
      const laws = lawsOfAngle(search, relation);
      if (laws) return laws;
    }
  }
  return undefined;
}

/** The arctangent of 1, or of two terms that are equal, opposite or reciprocal. */
function lawOfArctangents(search: Search, polynomial: Polynomial): Law | undefined {
  const { terms } = search;
  const atoms = terms.atomsIn(polynomial).filter((atom) => atom.function === "atan");
  const signOf = (term: Expression) => search.signOf(terms.fractionOf(term).top);
  for (const [i, { term, args }] of atoms.entries()) {
    const b = args[0]!;
    if (signOf(b) === 0) return lawOf(search, term, "atan-add", { a: whole(0), b: whole(0), c: b });
    if (atoms[i]!.isConstant && signOf(b) === -1) return lawOf(search, term, "atan-odd", { a: negate(b), b });
    for (const a of atoms.slice(0, i + 1).map((atom) => atom.args[0]!)) {
      if (a !== b && signOf(minus(a, b)) === 0)
        return lawOf(search, term, "atan-add", { a, b: whole(0), c: b });
      if (signOf(add([a, b])) === 0) return lawOf(search, term, "atan-odd", { a, b });
      if (signOf(a) === 1 && signOf(minus(multiply([a, b]), whole(1))) === 0)
        return lawOf(search, term, "atan-reciprocal", { a, b });
    }
  }
  return undefined;
}

/** Euclid's algorithm on the angles of an identity: the largest arctangent loses the next. Pi is 4 atan(1). */
function lawOfEuclid(search: Search, polynomial: Polynomial): Law | undefined {
  const { terms } = search;
  const atoms = terms.atomsIn(polynomial).filter(({ isConstant }) => isConstant);
  const sizeOf = ({ name }: Atom): number => new Point(terms).ofName(name).value;
  const [largest, next] = atoms
    .filter((atom) => atom.function === "atan")
    .sort((a, b) => sizeOf(b) - sizeOf(a));
  if (!largest || search.signOf(polynomial) !== 0) return undefined;
  if (atoms.some((atom) => atom.function === "pi"))
    return lawOf(search, apply("pi"), "atan-reciprocal", { a: whole(1), b: whole(1) });
  if (!next || sizeOf(next) < 1e-6) return undefined;
  const [a, c] = [next.args[0]!, largest.args[0]!];
  const b = terms.fractionOf(divide(minus(c, a), add([whole(1), multiply([a, c])])));
  return lawOf(search, largest.term, "atan-add", { a, b: ratioOf(search, b.top, bottomOf(b)), c });
}

/** The sine of an arctangent is a multiple of its cosine, and that is the reciprocal of a root. */
function lawOfTriangle(search: Search, polynomial: Polynomial): Law | undefined {
  const { terms } = search;
  for (const { term, function: name, args } of terms.atomsIn(polynomial).filter(isWave)) {
    const angle = args[0]!;
    const inner = terms.atom(terms.nameOf(angle) ?? "");
    if (inner?.function !== "atan" || !terms.fractionOf(minus(angle, inner.term)).top.isZero) continue;
    const a = inner.args[0]!;
    if (name === "sin") return lawOf(search, term, "atan-tan", { a });
    const root = apply("root", add([whole(1), multiply([a, a])]), whole(2));
    async function equation(): Shown {
      const known = [
        await search.lemma("atan-tan", { a }),
        await search.lemma("sin-cos", { a: angle }),
        await search.show(">", terms.fractionOf(term).top),
      ];
      const premises = [...known.flatMap((one) => one ?? []), ...terms.meaningOf(terms.nameOf(root) ?? "")];
      return search.conclude(equationOf(search, multiply([term, root]), whole(1)), premises);
    }
    // Its own sign is a step towards the law.
    if (polynomial.terms.length > 1) return { of: term, equation };
  }
  return undefined;
}

/** Expands an angle where that surely helps: in a constant or an identity, or where it is another but for its sign. */
export const withoutEqualAngles: Rewrite = (search, goal) => {
  const { polynomial, reach } = goal;
  const isCircular = (atom: Atom): boolean => isWave(atom) || atom.function === "atan";
  if (
    reach === "long" ||
    !search.terms.atomsIn(polynomial).some(isCircular) ||
    isClearConstant(search, polynomial)
  )
    return undefined;
  const isPlain = ({ times, parts }: Relation<Angle>): boolean =>
    search.signOf(polynomial) === 0 ||
    (times === 1 && parts.length < 2 && parts.every(({ count }) => count * count === 1));
  const arctangent =
    lawOfTriangle(search, polynomial) ??
    lawOfEuclid(search, polynomial) ??
    lawOfArctangents(search, polynomial);
  const laws = arctangent
    ? [arctangent]
    : (lawsOfAngles(search, polynomial, true) ?? lawsOfAngles(search, polynomial, false, isPlain));
  return laws && (() => byLaws(search, goal, laws));
};

/**
 * An identity at an angle such as pi/5. The sine of a multiple is zero, and is a polynomial that the goal divides.
 * The other factor is not zero.
 */
export async function byMultipleAngle(search: Search, goal: Goal): Shown {
  const { terms } = search;
  const [atom, ...others] = terms.atomsIn(goal.polynomial).filter(isWave);
  if (!atom?.isConstant || others.length > 0 || goal.kind === ">" || search.signOf(goal.polynomial) !== 0)
    return undefined;
  const angle = atom.args[0]!;
  const halfTurns = new Point(terms).ofTerm(angle).value / Math.PI;
  const counts = Array.from({ length: LARGEST_MULTIPLE }, (_, i) => i + 1);
  const count = counts.find((times) => Math.abs(times * halfTurns - Math.round(times * halfTurns)) < 1e-12);
  const zero =
    count && (await search.showFact(equationOf(search, apply("sin", multipleOf(angle, count)), whole(0))));
  const lead = await search.showSign(">", coefficientsOf(goal.polynomial, atom.name).at(-1)!);
  if (!zero || !isSign(zero) || !lead) return undefined;
  const other = apply(atom.function === "sin" ? "cos" : "sin", angle);
  for (const side of [1, -1] as const) {
    let half: Known<Sign> | undefined = halfOf(zero, side);
    for (const law of [
      ...lawsOfMultiple(search, angle, count),
      lawOf(search, other, "sin-cos", { a: angle }),
    ])
      half = await carriedOver(search, half, law);
    if (!half) return undefined;
    const division = divided(half.fact.polynomial, goal.polynomial, atom.name, lead.fact.polynomial);
    const factor = await search.show(">", division.quotient);
    const rest = factor && (await search.show(">=", division.rest.neg()));
    const products = rest && [{ of: [half, ...repeated(lead, division.count)] }, { of: [rest] }];
    if (products) return derived(factOf(goal), { positives: [factor], products });
  }
  return undefined;
}

/** Expands any related angles. That raises the degree, so it comes late. */
export async function byAngles(search: Search, goal: Goal): Shown {
  const laws = lawsOfAngles(search, goal.polynomial, false);
  if (laws) return byLaws(search, goal, laws);
  // A polynomial in sines and cosines alone may hold on the whole circle, or on what the assumptions leave of it.
  if (!namesIn(goal.polynomial).every((name) => search.terms.atom(name))) return undefined;
  const known = factsAbout(search, goal.polynomial);
  const angles = anglesIn(search, goal.polynomial).filter(({ atoms }) => !atoms[0]!.isConstant);
  for (const { value } of angles) known.push((await search.lemma("sin-cos", { a: value }))!);
  return angles.length > 0 ? search.conclude(factOf(goal), known, 2000) : undefined;
}

/** Where both the sine and the cosine of an angle occur, one of them is left with no square. */
export const withoutSquaredCosines: Rewrite = (search, goal) => {
  for (const { value, atoms } of anglesIn(search, goal.polynomial)) {
    if (atoms.length < 2 || goal.reach === "long" || isClearConstant(search, goal.polynomial)) continue;
    const [cosine, sine] = atoms.toSorted((a, b) => (a.function < b.function ? -1 : 1)) as [Atom, Atom];
    const powersOf = ({ name }: Atom): Polynomial[] => coefficientsOf(goal.polynomial, name);
    const isEven = (atom: Atom): boolean =>
      powersOf(atom).every(({ isZero }, power) => isZero || power % 2 === 0);
    const gone = isEven(sine) && !isEven(cosine) ? sine : cosine;
    if (powersOf(gone).length > 2)
      return () => byLaws(search, goal, [lawOf(search, gone.term, "sin-cos", { a: value })]);
  }
  return undefined;
};

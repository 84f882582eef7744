// The laws that tie together a goal's factorials, binomials and powers, and give their signs.
import { comparison, divide, type Expression, multiply, powerOf, whole } from "@gpta/syntax";
import { type Applied, areKin, headOf, isApplied, isNear } from "../algebra/families.js";
import {
  addendsOf,
  cancelled,
  integerOf,
  keyOf,
  minus,
  numberOf,
  offset,
  plus,
  productOf,
  termOfSum,
  tidy,
} from "../algebra/normal-form.js";
import type { Goal } from "../proving/goal.js";
import { sign, spare, type Use, use } from "../proving/uses.js";

type Pair = readonly [Expression, Expression];

const named = (atoms: readonly Expression[], name: string): Applied[] =>
  atoms.filter((one) => isApplied(one, name));
const argsOf = (term: Expression): Pair => (term as Applied).args.map(tidy) as unknown as Pair;
const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

function factorialLaws(atoms: readonly Expression[]): Use[] {
  const all = named(atoms, "factorial");
  return all.flatMap((term) => {
    const [[n], [lowest]] = [argsOf(term), argsOf(headOf(term, all))];
    return [
      sign("factorial-rises", { m: n, n }),
      ...upTo(offset(n, lowest)!).map((i) => use("factorial-next", { n: plus(lowest, i) })),
      spare("factorial-zero", { n }),
      ...all.flatMap((other) =>
        areKin(term, other) ? [] : spare("factorial-rises", { m: argsOf(other)[0], n }),
      ),
    ];
  });
}

function binomialLaws(atoms: readonly Expression[]): Use[] {
  const all = named(atoms, "binom");
  // One that is near an edge is the mirror image of a polynomial.
  const isAtEdge = (term: Expression): boolean => isNear(...argsOf(term));
  const inner = all.filter((term) => !isAtEdge(term));
  return all.flatMap((term, place) => {
    const [n, k] = argsOf(term);
    if (isAtEdge(term)) return use("binom-symmetry", { n, k });
    const [top, bottom] = argsOf(headOf(term, inner));
    const places = offset(bottom, k)!;
    const mirror = { ...term, args: [n, minus(n, k)] };
    const others = inner.filter((other) => !areKin(term, other));
    const isMirrored = all.slice(0, place).some((other) => others.includes(other) && areKin(mirror, other));
    const needsFactorials = !isMirrored && (others.length > 1 || named(atoms, "factorial").length > 0);
    return [
      sign("binom-positive", { n, k }),
      sign("binom-nonnegative", { n, k }),
      ...upTo(offset(top, n)!).map((i) =>
        i < places
          ? use("binom-absorption", { n: plus(n, i), k: plus(k, i) })
          : use("binom-below", { n: plus(n, i), k: bottom }),
      ),
      ...(isMirrored ? [use("binom-symmetry", { n, k })] : []),
      ...(needsFactorials ? [spare("binom-factorials", { n, k })] : []),
      spare("binom-edge", { n, k }),
      spare("binom-outside", { n, k }),
    ];
  });
}

/** a^(m + n) = a^m a^n. */
const adding = (goal: Goal, a: Expression, m: Expression, n: Expression): Use =>
  goal.isWhole(m) && goal.isWhole(n)
    ? use("power-add-whole", { a, m, n })
    : use("power-add", { a, b: m, c: n, d: tidy({ kind: "add", of: [m, n] }) });

/** The laws between a power and another one, which is not of its family. */
function lawsBetween(goal: Goal, [a, m]: Pair, [b, n]: Pair, all: readonly Pair[]): Use[] {
  const rest = tidy(minus(m, n));
  const has = (base: Expression, exponent: Expression): boolean =>
    all.some((one) => keyOf(one[0]) === keyOf(base) && isNear(one[1], exponent));
  if (keyOf(a) === keyOf(b)) {
    const multiple = integerOf(divide(minus(m, whole(constantIn(m))), minus(n, whole(constantIn(n))))) ?? 0;
    if (isNear(m, { kind: "negate", of: n })) return keyOf(m) < keyOf(n) ? [adding(goal, a, m, n)] : [];
    if (has(a, rest) || (multiple > 1 && multiple <= 6)) return [adding(goal, a, n, rest)];
    return goal.always(comparison(m, ">=", n)) ? [{ ...adding(goal, a, n, rest), role: "spare" }] : [];
  }
  if (!isNear(m, n) || !goal.isWhole(n) || integerOf(a) === 1 || integerOf(b) === 1) return [];
  const quotient = cancelled(divide(a, b));
  const isSimpler = productOf(quotient).factors.size < productOf(a).factors.size;
  const isFactor = has(quotient, n) || isSimpler || (integerOf(b) && Math.abs(integerOf(quotient) ?? 0) > 1);
  return [
    spare("power-rises-whole", { a, b, n }),
    ...(isFactor ? [spare("power-product-whole", { a: b, b: quotient, c: a, n })] : []),
  ];
}

function constantIn(term: Expression): number {
  const { kind } = term;
  const last = kind === "add" ? term.of.map(integerOf).find((one) => one !== undefined) : undefined;
  return last ?? 0;
}

function powerLaws(goal: Goal, atoms: readonly Expression[]): Use[] {
  const all = named(atoms, "power");
  const heads = all.filter((term) => headOf(term, all) === term);
  const pair = ({ args: [a, b] }: Applied): Pair => [a!, tidy(b!)];
  const one = whole(1);
  return all.flatMap((term) => {
    const [a, n] = pair(term);
    if (integerOf(a) === 1) return use("power-exp", { a, b: n });
    const lowest = pair(headOf(term, all) as Applied)[1];
    const signs = [
      sign("power-positive", { a, b: n }),
      ...(goal.isWhole(n) && goal.signOf(a) !== ">" ? [sign("power-rises-whole", { a, b: a, n })] : []),
    ];
    if (!heads.includes(term)) return [...signs, adding(goal, a, lowest, whole(offset(n, lowest)!))];
    const between = heads.flatMap((other) =>
      other === term ? [] : lawsBetween(goal, [a, n], pair(other), all.map(pair)),
    );
    if (numberOf(n)) return [...signs, ...between];
    if (!goal.isWhole(n)) return [...signs, ...between, spare("power-of-zero", { a, b: n })];
    const hasFloors = named(atoms, "floor").length > 0;
    return [
      ...signs,
      ...between,
      ...(goal.isWhole(a) && hasFloors ? [use("power-is-whole", { m: a, n })] : []),
      ...(goal.signOf(a) !== ">" && goal.signOf(a) !== ">="
        ? [spare("power-product-whole", { a, b: a, c: tidy(multiply([a, a])), n })].filter(
            () => integerOf(a) === -1,
          )
        : []),
      spare("power-rises-whole", { a, b: one, n }),
      spare("power-rises-whole", { a: one, b: a, n }),
      spare("power-zeroth", { a, b: n }),
      spare("power-of-zero", { a, b: n }),
    ];
  });
}

/** The floor m of a d-th root has m^d ≤ a < (m + 1)^d. That leaves a gap beside the whole part of a. */
function rootSplits(goal: Goal, m: Applied, atoms: readonly Expression[]): Use[] {
  const root = m.args[0]!;
  if (!isApplied(root, "root")) return [];
  const [a, degree] = root.args as Pair;
  const wholePart = goal.isWhole(a)
    ? a
    : named(atoms, "floor").find(({ args }) => keyOf(args[0]!) === keyOf(a));
  return (wholePart ? [m, plus(m, 1)] : []).map((base) =>
    use("whole-split", { m: minus(powerOf(base, degree), wholePart!), n: whole(0) }),
  );
}

/** The splits that fix a rounded term's sign, and its value if its argument is a whole term and a number. */
function roundingLaws(goal: Goal, atoms: readonly Expression[]): Use[] {
  return named(atoms, "floor").flatMap((term) => {
    const addends = addendsOf(term.args[0]!);
    const moving = termOfSum(addends.filter(({ factors }) => factors.size > 0));
    const below = Math.floor(goal.floats.value(tidy(minus(term.args[0]!, moving)), new Map()));
    if (goal.isWhole(moving) && Number.isSafeInteger(below))
      return [below - 1, below].map((n) => use("whole-split", { m: minus(term, moving), n: whole(n) }));
    const is = goal.signOf(term);
    const signs = is ? [spare("whole-split", { m: term, n: whole(is === ">" || is === "<=" ? 0 : -1) })] : [];
    return [...signs, ...rootSplits(goal, term, atoms)];
  });
}

export const functionLaws = (goal: Goal, atoms: readonly Expression[]): Use[] => [
  ...roundingLaws(goal, atoms),
  ...factorialLaws(atoms),
  ...binomialLaws(atoms),
  ...powerLaws(goal, atoms),
];

// The laws of a goal's series. They are brought onto one range, where sums may telescope, alone or together.
import { cached } from "@gpta/support";
import { comparison, type Expression, nodesOf, variable, whole } from "@gpta/syntax";
import {
  atomsOf,
  haveNearRanges,
  isNear,
  keyOfMembers,
  memberAt,
  overSharedRange,
  type Series,
} from "../algebra/families.js";
import { integerOf, keyOf, linearIn, mentions, minus, offset, plus, tidy } from "../algebra/normal-form.js";
import { type Telescoper, telescoperOf } from "../algebra/telescoper.js";
import { type Goal, nodesIn } from "../proving/goal.js";
import { sign, spare, telescoping, type Use, use } from "../proving/uses.js";

/** The terms of a lemma about the series. */
export const lettersOf = (goal: Goal, series: Series) => ({
  m: series.from,
  n: series.to,
  f: memberAt(series, variable(goal.index)),
});

const splitAt = (goal: Goal, series: Series, j: Expression): Use =>
  use(`${series.name}-split`, { ...lettersOf(goal, series), j });

function signLaws(goal: Goal, series: Series): Use[] {
  const letters = lettersOf(goal, series);
  const is = goal.signOf(letters.f, goal.pointsAlong(series));
  if (series.name === "product") {
    // The premise would ask for the sign of each member, which a goal without series may well be about.
    if (!nodesIn(goal.show).some(({ kind }) => kind === "series")) return [];
    if (is === ">") return [sign("product-ln", letters)];
    return is === ">=" ? [sign("product-rises", { ...letters, g: letters.f })] : [];
  }
  if (!is) return [];
  const isStrict = is.length === 1 && goal.always(comparison(series.from, "<=", series.to));
  const multiplier = whole(is.startsWith(">") ? 1 : -1);
  return [
    { ...telescoping(isStrict ? ">" : ">=", series, [[multiplier, letters.f]], whole(0)), role: "sign" },
  ];
}

/** Renumbers a sum so that its entries run forwards from the index itself, or so that it has an earlier sum's range. */
function renumbering(goal: Goal, sum: Series, earlier: readonly Series[]): Use | undefined {
  const k = variable(goal.index);
  const letters = lettersOf(goal, sum);
  const places = atomsOf(letters.f).flatMap((atom) =>
    atom.kind === "call" && mentions(atom, goal.index) ? (linearIn(atom.args[0]!, k) ?? []) : [],
  );
  const forwards = places.find(({ slope }) => integerOf(slope) === 1);
  if (places.length > 0 && places.every(({ slope }) => integerOf(slope) === -1))
    return use("sum-reverse", letters);
  if (forwards) {
    const isThere = places.some(({ rest }) => integerOf(rest) === 0) || !goal.isWhole(forwards.rest);
    return isThere ? undefined : use("sum-shift", { ...letters, j: forwards.rest });
  }
  const mirrored = keyOf(memberAt(sum, minus({ kind: "add", of: [sum.from, sum.to] }, k)));
  const isMirror = (other: Series): boolean =>
    haveNearRanges(sum, other) &&
    keyOf(lettersOf(goal, other).f) === mirrored &&
    mirrored !== keyOf(letters.f);
  if (earlier.some(isMirror)) return use("sum-reverse", letters);
  const other = earlier.find(({ from, to }) => isNear(minus(to, from), minus(sum.to, sum.from)));
  if (!other || isNear(other.from, sum.from) || keyOfMembers(other) === keyOfMembers(sum)) return undefined;
  return use("sum-shift", { ...letters, j: tidy(minus(other.from, sum.from)) });
}

/** Takes off the members outside the shared range. */
function trimming(goal: Goal, series: Series, shared: Series): Use[] {
  return [
    ...(offset(shared.from, series.from) === 0 ? [] : [splitAt(goal, series, plus(shared.from, -1))]),
    ...(offset(shared.to, series.to) === 0
      ? []
      : [splitAt(goal, { ...series, from: shared.from }, shared.to)]),
  ];
}

/** Splits a series where a like one ends, and around a member that the goal has by itself. */
function innerSplits(goal: Goal, series: Series, own: readonly Expression[]): Use[] {
  const ends = own.flatMap((other) => {
    if (other.kind !== "series" || keyOfMembers(other) !== keyOfMembers(series)) return [];
    const places = isNear(other.from, series.from)
      ? [other.to]
      : isNear(other.to, series.to)
        ? [plus(other.from, -1)]
        : [];
    return places.filter((j) => !isNear(j, series.to) && !isNear(j, series.from));
  });
  const keys = own.map(keyOf);
  const members = goal.integers.map(variable).filter((j, i) => {
    const atoms = atomsOf(memberAt(series, j)).filter((atom) => atom.kind !== "variable");
    const isLimit = [series.from, series.to].some((end) => mentions(end, goal.integers[i]!));
    return !isLimit && atoms.length > 0 && atoms.every((atom) => keys.includes(keyOf(atom)));
  });
  return [
    ...ends.map((j) => splitAt(goal, series, j)),
    ...members.flatMap((j) => [splitAt(goal, series, plus(j, -1)), splitAt(goal, { ...series, from: j }, j)]),
  ];
}

const telescopers: WeakMap<Goal, Map<string, Telescoper | undefined>> = new WeakMap();

/** Writes each sum in terms of the earlier ones and a closed form, where it can. All have one range. */
function relations(goal: Goal, sums: readonly Series[]): Use[] {
  const basis: Expression[] = [];
  return sums.flatMap((sum) => {
    const members = [...basis, lettersOf(goal, sum).f];
    const known = cached(telescopers, goal, () => new Map());
    const found = cached(known, members.map(keyOf).join(), () => telescoperOf(members, goal.index));
    if (!found) {
      basis.push(members.at(-1)!);
      return [];
    }
    const terms = members.map((member, i) => [found.multipliers[i]!, member] as const);
    return telescoping(
      "=",
      sum,
      terms.filter(([multiplier]) => integerOf(multiplier) !== 0),
      found.g,
    );
  });
}

/** A largest or least member is compared with those at the ends, and at each whole variable. */
function memberLaws(goal: Goal, series: Series): Use[] {
  const places = [series.from, series.to, ...goal.integers.map(variable)];
  return places.map((j) => spare(`${series.name}-member`, { ...lettersOf(goal, series), j }));
}

export function seriesLaws(goal: Goal, atoms: readonly Expression[], own: readonly Expression[]): Use[] {
  const all = atoms.filter((atom): atom is Series => atom.kind === "series");
  const laws: Use[] = [];
  const settled: Series[] = [];
  for (const series of all) {
    if (series.name === "max" || series.name === "min") {
      laws.push(...memberLaws(goal, series));
      continue;
    }
    laws.push(...signLaws(goal, series), spare(`${series.name}-empty`, lettersOf(goal, series)));
    if (own.some((one) => keyOf(one) === keyOf(series))) laws.push(...innerSplits(goal, series, own));
    const sums = settled.filter(({ name }) => name === "sum");
    const change = series.name === "sum" && all.length > 1 ? renumbering(goal, series, sums) : undefined;
    if (change) laws.push(change);
    else settled.push(series);
  }
  for (const series of settled) {
    const group = settled.filter((other) => other.name === series.name && haveNearRanges(series, other));
    laws.push(...trimming(goal, series, overSharedRange(series, group)));
    if (series !== group[0] || series.name !== "sum") continue;
    const distinct = new Map(group.map((one) => [keyOfMembers(one), overSharedRange(one, group)]));
    const bySize = [...distinct.values()].sort((a, b) => nodesOf([a.of]).length - nodesOf([b.of]).length);
    laws.push(...relations(goal, bySize));
  }
  return laws;
}

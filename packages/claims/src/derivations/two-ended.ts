import type { DecisionTree } from "@gpta/enumerate";
import type { Rational } from "@gpta/kernel";
import { remembered } from "@gpta/support";
import { rationals } from "../algebra.js";
import { ANY_RISK, sample } from "../evidence/vectors.js";
import { boundStep } from "../rules/two-ended.js";
import { firstUnits, twoEndedTree } from "../trees.js";
import { insist } from "./check.js";
import { type Derivation, type Derived, same } from "./derivation.js";
import { without } from "./procedures.js";
import { exactUnits } from "./units.js";

/** Past this, only the first pair varies: five units have 1,658,880 ways of choosing pairs. */
const ALL_UP_TO: number = 4;

type List = readonly number[];

/** A way of choosing pairs, as a tree and as the judgement that the rules derive for it. */
interface Way {
  readonly tree: DecisionTree;
  readonly derived: Derived;
}

/** Derives the judgements about G. Lists hold units, and a larger number is a smaller q. */
function boundDeriver(
  derivation: Derivation,
  q: readonly Rational[],
): {
  riskier(m: number, list: List, other: List): Derived;
  moved(m: number, list: List, unit: number): Derived;
} {
  const c = q.at(-1)!;
  const G: (m: number, list: List) => Rational = remembered((m, [head, ...tail]) =>
    m < 2
      ? rationals.mul(rationals.of(m), c)
      : boundStep(rationals, q[head!]!, G(m - 1, tail), G(m - 2, tail)),
  );
  const shorter: (m: number, list: List) => Derived = remembered((m, [head, ...tail]) => {
    if (m === 0) return derivation.apply("shorter at 0", [], { c });
    if (m === 1) return derivation.apply("shorter at 1", [], { a: q[head!]!, c });
    return derivation.apply("shorter", [shorter(m - 1, tail), shorter(m - 2, tail)], { a: q[head!]! });
  });
  const riskier: (m: number, list: List, other: List) => Derived = remembered(
    (m, [a, ...tail], [b, ...other]) => {
      if (m < 2) return derivation.apply("riskier at 0 or 1", [], { x: G(m, []) });
      const premises = [riskier(m - 1, tail, other), riskier(m - 2, tail, other), shorter(m - 2, tail)];
      return derivation.apply("riskier", premises, { a: q[a!]!, b: q[b!]! });
    },
  );
  const moved: (m: number, list: List, unit: number) => Derived = remembered((m, list, unit) => {
    if (m < 2 || list[0] === unit) return derivation.apply("not moved", [], { x: G(m, list) });
    const [tail, pair] = [list.slice(1), { a: q[list[0]!]!, b: q[unit]! }];
    const rest = without(tail, [unit]);
    const swapped =
      m < 4
        ? derivation.apply(`swapped at ${m}`, [], { ...pair, c })
        : derivation.apply("swapped", [], {
            ...pair,
            x: G(m - 2, rest),
            y: G(m - 3, rest),
            z: G(m - 4, rest),
          });
    return derivation.apply("moved", [moved(m - 1, tail, unit), moved(m - 2, tail, unit), swapped], {
      a: pair.a,
    });
  });
  return { riskier, moved };
}

/** Derives ways of choosing pairs on n units, and the two-ended one. Costs must be real, and all must share s and the bound. */
export function* deriveTwoEnded(derivation: Derivation, n: number): Iterator<void> {
  const { q, costOf } = exactUnits(sample(n, ANY_RISK));
  const { riskier, moved } = boundDeriver(derivation, q);
  const c = q.at(-1)!;

  const twoEnded: (set: List) => Derived = remembered((set) => {
    if (set.length < 2)
      return derivation.apply(
        `two-ended on ${set.length === 0 ? "none" : "one"}`,
        [],
        set.length === 0 ? {} : { c },
      );
    const [a, b] = [set[0]!, set[Math.max(1, set.length - 2)]!];
    return derivation.apply("two-ended", [twoEnded(without(set, [a])), twoEnded(without(set, [a, b]))], {
      a: q[a]!,
      b: q[b]!,
    });
  }, String);

  function* ways(set: List): Iterable<Way> {
    if (set.length === 0) yield { tree: twoEndedTree(set), derived: derivation.apply("pairs on none", []) };
    if (set.length === 1)
      yield { tree: twoEndedTree(set), derived: derivation.apply("pairs on one", [], { a: q[set[0]!]!, c }) };
    for (const a of set) for (const b of without(set, [a])) yield* rounds(set, a, b);
  }
  const continuations = remembered((set: List): Way[] => {
    if (n <= ALL_UP_TO) return [...ways(set)];
    const [first] = set.length < 2 ? ways(set) : rounds(set, set.at(-1)!, set[0]!);
    return [first!];
  }, String);
  function* rounds(set: List, a: number, b: number): Iterable<Way> {
    const [afterOne, afterBoth] = [without(set, [a]), without(set, [a, b])];
    const bounds = [riskier(set.length - 2, afterOne, afterBoth), moved(set.length, set, a)];
    const found = (unit: number, { tree }: Way): DecisionTree => ({ kind: "defective", unit, rest: tree });
    for (const ifFirst of continuations(afterOne)) {
      for (const ifSecond of continuations(afterBoth)) {
        for (const ifNone of continuations(afterBoth)) {
          const positive: DecisionTree = {
            kind: "test",
            pool: [a],
            positive: found(a, ifFirst),
            negative: found(b, ifSecond),
          };
          const premises = [ifFirst.derived, ifSecond.derived, ifNone.derived, ...bounds];
          yield {
            tree: { kind: "test", pool: [a, b], positive, negative: ifNone.tree },
            derived: derivation.apply("pairs", premises, { a: q[a]!, b: q[b]! }),
          };
        }
      }
    }
  }

  const units = firstUnits(n);
  const [T, ...shared] = twoEnded(units).args;
  insist(same(T!, costOf(twoEndedTree(units))), "the derived two-ended cost is not the procedure's");
  for (const { tree, derived } of ways(units)) {
    const [E, ...own] = derived.args;
    insist(same(E!, costOf(tree)), "a derived cost is not the procedure's");
    insist(
      own.every((x, i) => same(x, shared[i]!)),
      "a way of choosing pairs has another sum or bound than the two-ended one",
    );
    yield;
  }
}

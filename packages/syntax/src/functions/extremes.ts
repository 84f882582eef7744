// The largest and the least: of several terms, or over a range of an index.
import { apply, whole } from "../tree/build.js";
import { always, type MathFunction, ofWholeArguments, type SeriesKind } from "./function.js";

/** `is` compares the extreme with any of the terms. */
function extreme(name: "max" | "min", is: ">=" | "<="): MathFunction {
  return {
    name,
    arity: "several",
    spellings: [{ word: name }],
    tex: (args, print) => `\\${name}\\left(${args.map((arg) => print(arg)).join(", ")}\\right)`,

    isWhole: ofWholeArguments,
    isTotal: always,
    facts(args) {
      const each = (sign: string): string[] => args.map((_, i) => `y ${sign} a_${i + 1}`);
      return `${each(is).join(" and ")} and (${each("=").join(" or ")})`;
    },
    isDetermined: true,

    value: (args, { reals }) =>
      args.reduce((a, b) => (reals.sign(reals.add(a, reals.negate(b))) === (is === ">=" ? -1 : 1) ? b : a)),
    approximate: (args) => args.reduce((a, b) => Math[name](a, b)),
  };
}

function extremeOver(name: "max" | "min", is: ">=" | "<=", word: string): SeriesKind {
  const all = `${name}(k = m..n, f(k))`;
  const title = `the definition of the ${word} member`;
  const bound = (suffix: string, sign: string) => ({
    name: `${name}-${suffix}`,
    title,
    given: [{ each: "k", assume: "m <= k <= n", show: `c ${sign} f(k)` }],
    holds: `m <= n implies c ${sign} ${all}`,
  });
  return {
    name,
    spellings: [name],
    tex: `\\${name}`,
    join: (members) => (members.length > 1 ? apply(name, ...members) : (members[0] ?? whole(0))),
    mayBeEmpty: false,
    lemmas: [
      { name: `${name}-member`, title, holds: `m <= j <= n implies ${all} ${is} f(j)` },
      bound("bound", is),
      bound("bound-strict", is[0]!),
    ],
  };
}

export const max: MathFunction = extreme("max", ">=");
export const min: MathFunction = extreme("min", "<=");
export const maxOver: SeriesKind = extremeOver("max", ">=", "largest");
export const minOver: SeriesKind = extremeOver("min", "<=", "least");

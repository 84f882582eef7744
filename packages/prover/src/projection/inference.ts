// The one rule of projection: a combination of comparisons is a comparison, in which some variable has cancelled.
import { Polynomial, Rational } from "@gpta/kernel";
import { content, quotientIn, scale, UNIT, variablesIn } from "../arithmetic/algebra.js";
import { ONE } from "../arithmetic/numbers.js";
import type { Atom, Sum } from "../cases/derivation.js";
import { type Clause, denial } from "../clauses/clause.js";
import type { LiteralAtom, Propositions } from "../clauses/propositions.js";

/** A comparison times a positive weight, and times a factor that is known to be positive. */
export interface Scaled {
  readonly atom: LiteralAtom;
  readonly weight: Rational;
  readonly factor?: LiteralAtom | undefined;
}

/** An equation times anything. */
export interface Multiplied {
  readonly atom: LiteralAtom;
  readonly times: Polynomial;
}

export interface Inference {
  readonly conclusion: LiteralAtom;
  readonly premises: readonly LiteralAtom[];
  readonly clause: Clause;
}

export interface Combination {
  readonly scaled: readonly Scaled[];
  readonly multiplied?: readonly Multiplied[];
  /** A polynomial whose square is added. */
  readonly square?: Polynomial;
  /** Says that ± a variable is positive, which the total has as a factor and the conclusion has not. */
  readonly divisor?: LiteralAtom;
}

/** Adds up the parts. The conclusion is strict if one of them is, and an equation if they all are. */
export function infer(
  { scaled, multiplied = [], square, divisor }: Combination,
  propositions: Propositions,
): Inference {
  const times = ({ weight, factor }: Scaled): Polynomial => scale(factor?.polynomial ?? UNIT, weight);
  const inequalities = scaled.filter(({ atom }) => atom.kind !== "=");
  const equations = [
    ...multiplied,
    ...scaled.flatMap((part) => (part.atom.kind === "=" ? { atom: part.atom, times: times(part) } : [])),
  ];
  const squares = square ? [square] : [];
  const total = Polynomial.sum([
    ...squares.map((root) => root.mul(root)),
    ...inequalities.map((part) => part.atom.polynomial.mul(times(part))),
    ...equations.map((part) => part.atom.polynomial.mul(part.times)),
  ]);
  const size = content(total);
  const isStrict = inequalities.some(({ atom }) => atom.kind === ">");
  const kind = inequalities.length + squares.length === 0 ? "=" : isStrict ? ">" : ">=";
  const rest = divisor ? quotientIn(variablesIn([divisor.polynomial])[0]!, total, divisor.polynomial) : total;
  const conclusion = propositions.numbered({ kind, polynomial: scale(rest, ONE.div(size)) });
  const divisors = divisor ? [divisor] : [];
  const premises = [
    ...divisors,
    ...inequalities.flatMap(({ atom, factor }) => (factor ? [atom, factor] : [atom])),
    ...equations.map(({ atom }) => atom),
  ];

  /** `denied` says that sign · the conclusion's polynomial is positive, or not negative. */
  const refute = (denied: Atom, sign: number): Sum => ({
    products: [
      { weight: size, square: UNIT, facts: [denied, ...divisors] },
      ...squares.map((root) => ({ weight: ONE, square: root, facts: [] })),
      ...inequalities.map(({ atom, weight, factor }) => ({
        weight,
        square: UNIT,
        facts: factor ? [atom, factor] : [atom],
      })),
    ],
    multiples: equations.map(({ atom, times }) => ({
      times: scale(times, new Rational(BigInt(-sign))),
      fact: atom,
    })),
  });
  const literals = premises.map(({ literal }) => literal);
  const clause =
    kind === "="
      ? propositions.equationLemma(literals, conclusion, refute)
      : denial([...literals, -conclusion.literal], () =>
          refute(propositions.atomOf(-conclusion.literal)!, -1),
        );
  return { conclusion, premises, clause };
}

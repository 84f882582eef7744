// The proof of the two-ended theorem: every way of choosing pairs costs at least s + G, and the two-ended one costs that.
import type { Invariant } from "@gpta/kernel";
import { invariant, is, letters, plus } from "../algebra.js";
import { Moved, Pairs, Riskier, Shorter, Swapped, TwoEnded } from "../rules/two-ended.js";

const { s, x, y, E, T, X } = letters;

export const TWO_ENDED_INVARIANTS: readonly Invariant[] = [
  invariant(Shorter(x, y), is(x, ">=", y)),
  invariant(Riskier(x, X), is(x, "<=", X)),
  invariant(Swapped(x, X), is(x, "<=", X)),
  invariant(Moved(x, X), is(x, "<=", X)),
  invariant(Pairs(E, s, x), is(E, ">=", plus(s, x))),
  invariant(TwoEnded(T, s, x), is(T, "=", plus(s, x))),
];

// The lemmas that belong to no one function.
import type { Lemma } from "./function.js";

const meanValue = (name: string, is: ">=" | ">", ends: "<=" | "<"): Lemma => ({
  name,
  title: "the mean value theorem",
  given: [
    { each: "t", assume: "a <= t <= b", show: "f(t) = f(t) and f'(t) = f'(t)" },
    { each: "t", assume: "a < t < b", show: `f'(t) ${is} c` },
  ],
  holds: `a ${ends} b implies f(b) - f(a) ${is} c*(b - a)`,
});

export const generalLemmas: readonly Lemma[] = [
  // The first premise says that f and its derivative are defined on the whole segment.
  meanValue("mean-value", ">=", "<="),
  meanValue("mean-value-strict", ">", "<"),
  { name: "equal-values", title: "substitution", holds: "a = b implies f(a) = f(b)" },
  { name: "whole-split", title: "the gap between whole numbers", holds: "m <= n or m >= n + 1" },
];

// Bounds that are written as an interval: `p ∈ (0, 1]`, `x \in [0, \infty)`.
import type { Comparison } from "@gpta/kernel";
import type { Condition, Expression } from "../tree/tree.js";
import type { Grammar } from "./grammar.js";
import { isSymbol } from "./tokens.js";

/** An end of an interval, unless it is infinite. */
function readEnd(grammar: Grammar, sign: "-" | "+"): Expression | undefined {
  const { tokens } = grammar;
  const hasSign = tokens.sees(sign) && isSymbol(tokens.peek(1), "∞");
  if (hasSign) tokens.next();
  return (hasSign || sign === "+") && tokens.take("∞")
    ? undefined
    : grammar.nested(() => grammar.expression());
}

/** Reads from the `∈` on, and gives what it says of a member. */
export function readInterval(grammar: Grammar): (member: Expression) => Condition {
  const { tokens } = grammar;
  const sign = tokens.next();
  function expect(symbol: string): Comparison {
    if (!tokens.sees(symbol))
      tokens.fail(
        sign,
        "only an interval can follow this, such as (0, 1] or [0, ∞). Write other sets as comparisons.",
      );
    return /[[\]]/.test(tokens.spellingOf(tokens.next())) ? "<=" : "<";
  }
  const above = expect("(");
  const lower = readEnd(grammar, "-");
  expect(",");
  const upper = readEnd(grammar, "+");
  const below = expect(")");
  if (!lower && !upper) tokens.fail(sign, "this holds of every variable. Leave it out.");
  return (member) => ({
    kind: "compare",
    terms: [...(lower ? [lower] : []), member, ...(upper ? [upper] : [])],
    signs: [...(lower ? [above] : []), ...(upper ? [below] : [])],
  });
}

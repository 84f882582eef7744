// Assumptions as textbooks list them: `a, b, c > 0, a + b + c = 1`. A comma with a second reading is refused.
import { compare, type Formula, type Polynomial } from "@gpta/kernel";
import { bounded } from "../size.js";
import { isSymbol } from "./ambiguity.js";
import type { Parser } from "./parser.js";

type Compared = Extract<Formula, { kind: "compare" }>;

/** The comparisons of a formula that only joins them with `and`. A comma beside other logic has no clear scope. */
function comparisonsOf(formula: Formula): Compared[] | undefined {
  if (formula.kind === "compare") return [formula];
  const parts = formula.kind === "and" ? formula.of.map(comparisonsOf) : [];
  return parts.length > 0 && parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}

/** Reads the rest of an `assume` line. */
export function readAssumptions(parser: Parser): Formula {
  const { tokens } = parser;
  const listed: Compared[] = [];
  for (;;) {
    const start = tokens.index;
    const subjects: Polynomial[] = [];
    while (tokens.peek().kind === "name" && isSymbol(tokens.peek(1), ",")) {
      subjects.push(parser.polynomial());
      tokens.next();
    }
    const isNamed = tokens.peek().kind === "name" && /^[<>=!]/.test(tokens.peek(1).text);
    const formula = parser.formula();
    if (listed.length + subjects.length === 0 && !tokens.sees(",")) return formula;

    const parts = comparisonsOf(formula);
    if (!parts || (subjects.length > 0 && !isNamed)) {
      return tokens.refuseComma(
        listed.length > 0 ? start - 1 : subjects.length > 0 ? start + 1 : tokens.index,
      );
    }
    const [{ left, is, right }] = parts as [Compared];
    // In `0 < x, y < 1`, either bound may be meant for both variables.
    if (listed.length > 0 && !listed.at(-1)!.right.isConstant && !left.isConstant)
      tokens.refuseComma(start - 1);
    for (const subject of subjects) listed.push(compare(subject, is, right) as Compared);
    for (const part of parts) listed.push(part);
    if (!tokens.sees(",")) return bounded({ kind: "and", of: listed });
    const [before, after] = [tokens.peek(-1), tokens.peek(1)];
    const isDecimal = before.kind === "number" && after.kind === "number" && before.end + 1 === after.start;
    if (isDecimal) tokens.refuseComma(tokens.index);
    tokens.next();
  }
}

// Assumptions as textbooks list them: `a, b, c > 0, a + b + c = 1`. A comma with a second reading is refused.
import { printExpression } from "../tree/print.js";
import type { Condition, Expression } from "../tree/tree.js";
import { type Comparing, isNumeric, linksIn, nodesOf } from "../tree/walk.js";
import { readInterval } from "./intervals.js";
import type { Parser } from "./parser.js";
import { isName, isSymbol } from "./tokens.js";

/** The single comparisons of a condition that only joins them with `and`. A comma beside other logic has no clear scope. */
function linksOf(condition: Condition): Comparing[] | undefined {
  if (condition.kind === "compare") return linksIn(condition);
  const parts = condition.kind === "and" ? condition.of.map(linksOf) : [];
  return parts.length > 0 && parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}

/** How many tokens the variable or the list's entry has that comes next; 0 if there is none. */
function subjectLength({ tokens, names }: Parser): number {
  if (!isName(tokens.peek())) return 0;
  const isEntry = names.arityOf(tokens.peek().text) === 1 && isSymbol(tokens.peek(1), "(");
  return isEntry && isSymbol(tokens.peek(3), ")") ? 4 : 1;
}

const unknownsIn = (terms: readonly Expression[]): string[] =>
  nodesOf(terms)
    .filter(({ kind }) => kind === "variable" || kind === "call")
    .map(printExpression);

/** Whether two terms are names of one family, as a and b are, or x_1 and x_2. */
function areNeighbours(...terms: [Expression, Expression]): boolean {
  const [first, second] = terms.map((term) => /^(\p{L})(?:_?\d+)?'*$/u.exec(printExpression(term))?.[1]);
  return !!first && !!second && Math.abs(first.codePointAt(0)! - second.codePointAt(0)!) <= 1;
}

/**
 * In `0 < x, y < 1`, either bound may be meant for both variables. Not so in `a < b, b < c`, in `q = 1 - p, p > 0`,
 * or in `a + b > c, b + c > a`, where the bounds are made of what they would bound; nor in `a < b, c < d` and
 * `a < x, b < y`, where the letters pair up.
 */
function mayShareBounds(before: Comparing, after: Comparing, hasSubjects: boolean): boolean {
  const [first, second] = [before.signs[0]![0]!, after.signs[0]![0]!];
  if (isNumeric(before.terms[1]!) || isNumeric(after.terms[0]!) || !"<>".includes(first)) return false;
  if (hasSubjects) return true;
  const [lower, left, right, upper] = [...before.terms, ...after.terms] as Expression[];
  if (areNeighbours(lower!, left!) && areNeighbours(right!, upper!)) return false;
  if (areNeighbours(lower!, right!) && areNeighbours(left!, upper!)) return false;
  const bounds = new Set(unknownsIn([lower!, upper!]));
  const isEntangled = unknownsIn([left!, right!]).some((unknown) => bounds.has(unknown));
  return first === second && !isEntangled && printExpression(left!) !== printExpression(right!);
}

/** Reads the rest of an `assume` line. */
export function readAssumptions(parser: Parser): Condition {
  const { tokens } = parser;
  const listed: Comparing[] = [];
  for (;;) {
    const start = tokens.index;
    const subjects: Expression[] = [];
    while (subjectLength(parser) > 0 && isSymbol(tokens.peek(subjectLength(parser)), ",")) {
      subjects.push(parser.expression());
      tokens.next();
    }
    const sign = subjectLength(parser) > 0 ? tokens.peek(subjectLength(parser)).text : "";
    const isNamed = /^[<>=!]/.test(sign);
    const condition: Condition =
      sign === "∈" && subjects.length > 0
        ? { kind: "and", of: [...subjects.splice(0), parser.expression()].map(readInterval(parser)) }
        : parser.condition();
    if (listed.length + subjects.length === 0 && !tokens.sees(",")) return condition;

    const links = linksOf(condition);
    if (!links || (subjects.length > 0 && !isNamed)) {
      return tokens.refuseComma(
        listed.length > 0 ? start - 1 : subjects.length > 0 ? start + 1 : tokens.index,
      );
    }
    const first = links[0]!;
    if (listed.length > 0 && sign !== "∈" && mayShareBounds(listed.at(-1)!, first, subjects.length > 0)) {
      const remedy = 'For 0 < x, y < 1, write "0 < x < 1, 0 < y < 1" or "0 < x and y < 1".';
      tokens.doubt(
        tokens.all[start - 1]!,
        `a comma cannot stand here. ${remedy}`,
        'a comma is read as "and".',
      );
    }
    for (const subject of subjects) listed.push({ ...first, terms: [subject, first.terms[1]!] });
    for (const link of links) listed.push(link);
    if (!tokens.sees(",")) return { kind: "and", of: listed };
    const [before, after] = [tokens.peek(-1), tokens.peek(1)];
    const isDecimal = before.kind === "number" && after.kind === "number" && before.end + 1 === after.start;
    if (isDecimal) tokens.refuseComma(tokens.index);
    tokens.next();
  }
}

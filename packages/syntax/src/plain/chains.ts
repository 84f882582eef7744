// A space multiplies, so two comparisons with no `and` between them would pass for one chain.
import type { Comparison } from "@gpta/kernel";
import { quote } from "../source.js";
import type { Token } from "./lexer.js";
import { isName, type Tokens } from "./tokens.js";
import { isFunction } from "./words.js";

const isOfTable = ({ kind, text }: Token): boolean => kind === "name" && isFunction(text);

/** Whether comparisons in a row, as in 0 < q <= 1, have only one meaning. */
export function isChain(signs: readonly Comparison[]): boolean {
  const has = (start: string): boolean => signs.some((sign) => sign.startsWith(start));
  return signs.length === 1 || !(has("!") || (has("<") && has(">")));
}

/** White space in a term, at which the term could end and another begin. Both are indices of tokens. */
export interface Gap {
  /** The start of the factor before it. */
  readonly before: number;
  readonly after: number;
}

/** One side of a comparison: its first and last token, and the gaps outside its parentheses. */
export interface Side {
  readonly first: number;
  readonly last: number;
  readonly gaps: readonly Gap[];
}

/** Refuses `x >= 0 y >= 0`, but not `0 <= 2 x <= 1`, where the first half would say nothing. */
export function checkChain(tokens: Tokens, sides: readonly Side[]): void {
  for (let i = 1; i + 1 < sides.length; i++) checkMiddle(tokens, sides[i - 1]!, sides[i]!, sides[i + 1]!);
}

function checkMiddle(tokens: Tokens, left: Side, middle: Side, right: Side): void {
  if (middle.gaps.length === 0) return;
  const { all } = tokens;
  const span = all.slice(left.first, right.last + 1);
  const firstName = left.first + span.findIndex(isName);
  const lastName = left.first + span.findLastIndex(isName);
  const namesOf = ({ first, last }: Side): Set<string> =>
    new Set(
      all.slice(first, last + 1).flatMap((token) => (isName(token) && !isOfTable(token) ? [token.text] : [])),
    );
  const splits = middle.gaps.filter(({ after }) => firstName < after && after <= lastName);
  if (splits.length === 0) return;

  const bounds = [left, right].map(namesOf);

  /** In `(1 + x) ln(1 + x)` and `x \ln(1 + x)`, the factor comes again inside the function. */
  function comesAgain({ before, after }: Gap): boolean {
    const factor = all.slice(before, after);
    if (factor[0]!.text === "(" && factor.every(({ text }, i) => all[after + 1 + i]?.text === text))
      return true;
    const inside = namesOf({ ...middle, first: after });
    return !!all[after]!.inLatex && factor.some(({ text }) => inside.has(text));
  }

  /** As in `0 <= p q <= 1` and `0 <= p q <= min(p, q)`, which is how people bound a product. */
  function isPlainProduct({ before, after }: Gap): boolean {
    const space = tokens.source.text.slice(all[after - 1]!.end, all[after]!.start);
    const isRepeated = isName(all[after]) && all[before]!.text === all[after]!.text;
    const factors = [all[before]!.text, all[after]!.text];
    const isBounded = bounds.every((names) => names.size === 0 || factors.every((name) => names.has(name)));
    if (space.length <= 1 && isOfTable(all[after]!) && comesAgain({ before, after })) return true;
    return isBounded && space === " " && all[after]!.text !== "-" && !isRepeated;
  }

  const doubtful = splits.find((gap) => !isPlainProduct(gap));
  if (!doubtful) return;
  const { after } = doubtful;
  const term = tokens.written(middle.first, middle.last);
  const reading = `${quote(term)} is read as one term, in the middle of a chain.`;
  const apart = `${tokens.written(left.first, after - 1)} and ${tokens.written(after, right.last)}`;
  const product = `${tokens.written(middle.first, after - 1)}*${tokens.written(after, middle.last)}`;
  const joint = all[after]!.text === "-" ? `(${term})` : product;
  const cause = `a comma or "and" may be missing here. Write ${quote(apart)}, or for one chain write ${quote(joint)}.`;
  tokens.doubt(all[after]!, cause, reading);
}

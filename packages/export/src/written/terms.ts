// Terms and conditions as a person would leave them. Nothing here changes a value.
import type { Comparison } from "@gpta/kernel";
import { cached } from "@gpta/support";
import {
  add,
  type Condition,
  comparison,
  divide,
  type Expression,
  functionNamed,
  keyOfTerm,
  mapParts,
  mapTerms,
  multiply,
  naturalOf,
  negate,
  nodesOf,
  partsOf,
  powerOf,
  printCondition,
  printExpression,
  substitute,
  whole,
} from "@gpta/syntax";

export const ZERO: Expression = whole(0);

export const isSame = (a: Expression, b: Expression): boolean => keyOfTerm(a) === keyOfTerm(b);

export const lengthOf = (term: Expression): number => printExpression(term).length;

/** Whether a sentence can repeat the condition, where a longer one needs a line and a number. */
export const isShort = (condition: Condition): boolean => printCondition(condition).length <= 36;

export const raised = (base: Expression, exponent: number): Expression =>
  exponent === 1 ? base : powerOf(base, whole(exponent));

export function integerOf(term: Expression): bigint | undefined {
  const size = naturalOf(term.kind === "negate" ? term.of : term);
  return size !== undefined && term.kind === "negate" ? -size : size;
}

/** Whether a term has only digits and the four operations. */
export const isNumber = (term: Expression): boolean => nodesOf([term]).every((node) => !("name" in node));

export function negated(term: Expression): Expression {
  if (term.kind === "negate") return term.of;
  return integerOf(term) === 0n ? term : negate(term);
}

/** The opposite of a term. A sum in which something is subtracted has each sign turned. */
export function opposite(term: Expression): Expression {
  if (term.kind !== "add" || !term.of.some(({ kind }) => kind === "negate")) return negated(term);
  const turned = term.of.map(negated);
  return add(turned.toSorted((a, b) => +(a.kind === "negate") - +(b.kind === "negate")));
}

/** The addends, without a variable that is both added and subtracted. */
function uncancelled(addends: readonly Expression[]): Expression[] {
  const rest = [...addends];
  for (const one of addends) {
    if (one.kind !== "negate" || one.of.kind !== "variable") continue;
    const place = rest.findIndex((other) => other.kind === "variable" && isSame(other, one.of));
    if (place < 0) continue;
    rest.splice(place, 1);
    rest.splice(rest.indexOf(one), 1);
  }
  return rest;
}

function tidySum(addends: readonly Expression[]): Expression {
  const all = uncancelled(addends.flatMap((addend) => (addend.kind === "add" ? addend.of : [addend])));
  const total = all.reduce((sum, addend) => sum + (integerOf(addend) ?? 0n), 0n);
  const place = all.findIndex((addend) => integerOf(addend));
  return add(
    all.flatMap((addend, i) => {
      if (integerOf(addend) === undefined) return [addend];
      return i === place && total !== 0n ? [whole(total)] : [];
    }),
  );
}

function tidyProduct(factors: readonly Expression[]): Expression {
  const isNegative = factors.filter(({ kind }) => kind === "negate").length % 2 === 1;
  const all = factors
    .map((factor) => (factor.kind === "negate" ? factor.of : factor))
    .flatMap((factor) => (factor.kind === "multiply" ? factor.of : [factor]));
  const number = all.reduce((product, factor) => product * (naturalOf(factor) ?? 1n), 1n);
  if (number === 0n) return ZERO;
  const counts = new Map<string, { factor: Expression; count: number }>();
  for (const factor of all.filter((one) => naturalOf(one) === undefined))
    cached(counts, keyOfTerm(factor), () => ({ factor, count: 0 })).count++;
  const rest = Array.from(counts.values(), ({ factor, count }) => raised(factor, count));
  // (1/x)·y is y/x, and 2·(x/y) is 2x/y.
  const quotient = rest.find(
    (one) => one.kind === "divide" && !isNumber(one) && (rest.length === 1 || integerOf(one.dividend) === 1n),
  );
  const others = [...(number === 1n ? [] : [whole(number)]), ...rest.filter((one) => one !== quotient)];
  const size =
    quotient?.kind === "divide" && others.length > 0
      ? divide(tidyProduct([...others, quotient.dividend]), quotient.divisor)
      : multiply(quotient ? [quotient] : others);
  return isNegative ? negated(size) : size;
}

/** The term without what putting numbers for letters leaves behind: 0·x, x^1, n + 1 + 1. `values` are by a term's key. */
export function tidy(term: Expression, values?: ReadonlyMap<string, Expression>): Expression {
  const known = term.kind === "apply" && values?.size ? values.get(keyOfTerm(term)) : undefined;
  if (known) return known;
  const inner = mapParts(term, (part) => tidy(part, values));
  if (inner.kind === "add") return tidySum(inner.of);
  if (inner.kind === "multiply") return tidyProduct(inner.of);
  if (inner.kind === "negate") return negated(inner.of);
  if (inner.kind === "apply" && inner.name === "ln" && integerOf(inner.args[0]!) === 1n) return ZERO;
  if (inner.kind === "apply" && inner.name === "max" && inner.args.length === 2) {
    const [first, second] = inner.args as [Expression, Expression];
    if (isSame(negated(first), second)) return { ...inner, name: "abs", args: [first] };
  }
  if (inner.kind === "divide") {
    const { dividend, divisor } = inner;
    if (isSame(dividend, divisor) && integerOf(divisor) !== 0n) return whole(1);
    if (integerOf(dividend) === 0n || integerOf(divisor) === 1n) return dividend;
    return dividend.kind === "negate" ? negate(divide(dividend.of, divisor)) : inner;
  }
  if (inner.kind !== "apply" || !functionNamed(inner.name).isRepeatedProduct) return inner;
  const [base, exponent] = inner.args.map(integerOf);
  if (exponent === 0n) return whole(1);
  return exponent === 1n || base === 1n || (base === 0n && exponent && exponent > 0n)
    ? inner.args[0]!
    : inner;
}

/** The keys of the factors of a term, each marked with its side of the bar. */
function factorsOf(term: Expression, side: number = 1): string[] {
  if (term.kind === "multiply") return term.of.flatMap((factor) => factorsOf(factor, side));
  if (term.kind === "divide") return [...factorsOf(term.dividend, side), ...factorsOf(term.divisor, -side)];
  if (integerOf(term) === 1n) return [];
  if (term.kind === "bound") return [`${side} index`];
  const parts = partsOf(term).map((part) => factorsOf(part).sort().join("*"));
  if (term.kind === "add") parts.sort();
  return [
    `${side} ${parts.length === 0 ? keyOfTerm(term) : "name" in term ? term.name : term.kind}(${parts})`,
  ];
}

const inAnyOrder = (term: Expression): string => factorsOf(term).sort().join("*");

/** Whether two terms differ only in the order of their addends and factors, or in their indices. */
export const isRearranged = (a: Expression, b: Expression): boolean =>
  inAnyOrder(tidy(a)) === inAnyOrder(tidy(b));

type Series = Extract<Expression, { kind: "series" }>;

export const withIndex = (series: Series, index: string): Series => ({
  ...series,
  index,
  of: substitute(series.of, {
    kind: "bound",
    values: new Map([[series.index, { kind: "bound", name: index }]]),
  }),
});

/** The same for terms that differ only in the names of their indices. */
export function spellingOf(term: Expression): string {
  const renamed = (one: Expression, depth: number): Expression =>
    mapParts(one.kind === "series" ? withIndex(one, `#${depth}`) : one, (part) =>
      renamed(part, depth + +(one.kind === "series")),
    );
  return printExpression(renamed(term, 0));
}

/** Whether two conditions differ only in their indices, or in the direction in which a comparison is read. */
export function saysTheSame(a: Condition, b: Condition): boolean {
  if (a.kind !== "compare" || b.kind !== "compare") return printCondition(a) === printCondition(b);
  const key = (terms: readonly Expression[], signs: readonly Comparison[]): string =>
    `${terms.map(spellingOf)} ${signs}`;
  const turned = key(b.terms.toReversed(), b.signs.map((sign) => TURNED[sign]).reverse());
  return [key(b.terms, b.signs), turned].includes(key(a.terms, a.signs));
}

/** The first of the letters that is not taken, with an index if need be. */
export function freeName(letters: string, taken: ReadonlySet<string>): string {
  for (let i = 0; ; i++) {
    const name = [...letters].map((one) => (i === 0 ? one : `${one}_${i}`)).find((one) => !taken.has(one));
    if (name) return name;
  }
}

export function difference(left: Expression, right: Expression): Expression {
  if (integerOf(right) === 0n) return left;
  if (integerOf(left) === 0n) return opposite(right);
  if (integerOf(right) !== undefined && left.kind === "add") return tidySum([left, negated(right)]);
  return add([...(left.kind === "add" ? left.of : [left]), negated(right)]);
}

const TURNED: Readonly<Record<Comparison, Comparison>> = {
  "<": ">",
  "<=": ">=",
  "=": "=",
  "!=": "!=",
  ">=": "<=",
  ">": "<",
};

/** A comparison as one would say it: x <= 1 for 1 >= x, and x >= 0 for 2x >= 0. */
export function plainly(left: Expression, is: Comparison, right: Expression): Condition {
  if (is[0] === ">" && isNumber(left) && !isNumber(right)) return plainly(right, TURNED[is], left);
  if (left.kind === "negate" && integerOf(right) === 0n) return plainly(left.of, TURNED[is], right);
  const [first, ...rest] = left.kind === "multiply" && integerOf(right) === 0n ? left.of : [];
  const isScaled = first && naturalOf(first) && rest.length === 1 && rest[0]!.kind === "variable";
  return comparison(isScaled ? rest[0]! : left, is, right);
}

/** The condition, with its terms tidied and its comparisons said plainly. */
export function tidied(condition: Condition): Condition {
  if (condition.kind === "implies") return implication(tidied(condition.left), tidied(condition.right));
  if (condition.kind === "and") return { ...condition, of: condition.of.map(tidied) };
  if (condition.kind !== "compare" || condition.signs.length > 1)
    return mapTerms(condition, (term) => tidy(term));
  return plainly(tidy(condition.terms[0]!), condition.signs[0]!, tidy(condition.terms[1]!));
}

/** Whether the sides of the two make one chain, as those of 0 < p and p < 1 do. */
function isChain(first: Condition, second: Condition): boolean {
  if (first.kind !== "compare" || second.kind !== "compare") return false;
  const [sign, next] = [first.signs[0]![0], second.signs[0]![0]];
  return sign === next && "<>".includes(sign!) && isSame(first.terms.at(-1)!, second.terms[0]!);
}

/** k = 3, for k >= 3 and k <= 3. */
function equationOf(first: Condition, second: Condition): Condition | undefined {
  const [one, other] = [first, second].map((condition) => {
    if (condition.kind !== "compare") return undefined;
    const { signs, terms } = condition;
    return signs.join() === "<=" ? terms : signs.join() === ">=" ? terms.toReversed() : undefined;
  });
  if (!one || !other || !isSame(one[0]!, other[1]!) || !isSame(one[1]!, other[0]!)) return undefined;
  const [left, right] = isNumber(one[0]!) ? other : one;
  return comparison(left!, "=", right!);
}

/** The conditions, each once, and with neighbours in chains. */
export function chained(conditions: readonly Condition[]): Condition[] {
  const chains: Condition[] = [];
  for (const next of new Map(conditions.map((one) => [printCondition(one), one])).values()) {
    const last = chains.at(-1);
    const equation = last && equationOf(last, next);
    if (equation) chains[chains.length - 1] = equation;
    else if (last?.kind === "compare" && next.kind === "compare" && isChain(last, next)) {
      const terms = [...last.terms, ...next.terms.slice(1)];
      chains[chains.length - 1] = { kind: "compare", terms, signs: [...last.signs, ...next.signs] };
    } else chains.push(next);
  }
  return chains;
}

/** Whether the condition is the word `true`, or `false`. */
export const isWord = (condition: Condition, truth: boolean): boolean =>
  condition.kind === (truth ? "and" : "or") && condition.of.length === 0;

/** Whether a goal says that several things cannot all hold, as that of an SMT-LIB script does. */
export const isDenied = (goal: Condition): goal is Condition & { kind: "not" } =>
  goal.kind === "not" && goal.of.kind === "and";

/** The `and` or the `or` of the conditions, without parts that are repeated, `true` or `false`. */
export function joined(kind: "and" | "or", conditions: readonly Condition[]): Condition {
  const parts = conditions.flatMap((one) => (one.kind === kind ? one.of : [one]));
  const decisive = parts.find((one) => isWord(one, kind === "or"));
  const of = kind === "and" ? chained(parts) : parts;
  return decisive ?? (of.length === 1 ? of[0]! : { kind, of });
}

export function implication(left: Condition, right: Condition): Condition {
  if (isWord(left, false)) return joined("and", []);
  if (right.kind === "implies") return implication(joined("and", [left, right.left]), right.right);
  return isWord(left, true) || isWord(right, true) ? right : { kind: "implies", left, right };
}

export const OPPOSITE: Readonly<Record<Comparison, Comparison>> = {
  "<": ">=",
  "<=": ">",
  "=": "!=",
  "!=": "=",
  ">=": "<",
  ">": "<=",
};

// Factorials, powers, binomials and series whose arguments differ by whole constants form a family. Each is a simple
// multiple of one head, or for a sum, the head and a few more members.
import {
  add,
  apply,
  binding,
  divide,
  type Expression,
  keyOfTerm,
  mapParts,
  multiply,
  type Node,
  partsOf,
  powerOf,
  seriesNamed,
  substitute,
  whole,
} from "@gpta/syntax";
import { falling, keyOf, minus, offset, plus } from "./normal-form.js";

export type Series = Node<"series">;
export type Applied = Expression & { readonly kind: "apply" | "call"; readonly args: readonly Expression[] };

/** Arguments that are further apart are not related. */
const WIDEST: number = 12;

export const isApplied = <Name extends string>(
  term: Expression,
  name: Name,
): term is Applied & { readonly name: Name } => term.kind === "apply" && term.name === name;

export const memberAt = (series: Series, index: Expression): Expression =>
  substitute(series.of, binding(series.index, index));

export const keyOfMembers = (series: Series): string =>
  keyOfTerm({ ...series, from: whole(0), to: whole(0) });

export const isNear = (a: Expression, b: Expression): boolean => Math.abs(offset(a, b) ?? Infinity) <= WIDEST;

export const least = (terms: readonly Expression[]): Expression =>
  terms.reduce((a, b) => (offset(a, b)! > 0 ? b : a));

export const largest = (terms: readonly Expression[]): Expression =>
  terms.reduce((a, b) => (offset(a, b)! < 0 ? b : a));

export const haveNearRanges = (a: Series, b: Series): boolean => isNear(a.from, b.from) && isNear(a.to, b.to);

/** The series over the range that it shares with the others. */
export const overSharedRange = (series: Series, others: readonly Series[]): Series => ({
  ...series,
  from: largest(others.map(({ from }) => from)),
  to: least(others.map(({ to }) => to)),
});

export function areKin(a: Expression, b: Expression): boolean {
  if (a.kind === "series")
    return b.kind === "series" && keyOfMembers(a) === keyOfMembers(b) && haveNearRanges(a, b);
  if (a.kind !== "apply" || !isApplied(b, a.name)) return false;
  if (a.name === "power") return keyOf(a.args[0]!) === keyOf(b.args[0]!) && isNear(a.args[1]!, b.args[1]!);
  return ["factorial", "binom"].includes(a.name) && a.args.every((arg, i) => isNear(arg, b.args[i]!));
}

/** Of binomials it is one above them all, so that each multiple has only positive divisors. Of the others, the least. */
export function headOf(term: Expression, among: readonly Expression[]): Expression {
  const family = among.filter((other) => areKin(term, other));
  if (family.length < 2) return term;
  if (term.kind === "series") return overSharedRange(term, family as Series[]);
  const lasts = family.map((one) => partsOf(one).at(-1)!);
  if (!isApplied(term, "binom")) return family[lasts.indexOf(least(lasts))]!;
  const rests = family.map((one, i) => minus(partsOf(one)[0]!, lasts[i]!));
  return apply("binom", plus(add([largest(lasts), largest(rests)]), 0), largest(lasts));
}

function inTermsOf(term: Expression, head: Expression): Expression {
  if (term.kind === "series" && head.kind === "series") {
    const members = (from: Expression, end: Expression): Expression[] =>
      Array.from({ length: offset(end, from)! }, (_, i) => memberAt(term, plus(from, i)));
    const others = [...members(term.from, head.from), ...members(plus(head.to, 1), plus(term.to, 1))];
    return seriesNamed(term.name).join([head, ...others]);
  }
  const [[a, b], [c, d]] = [partsOf(term), partsOf(head)];
  if (isApplied(term, "factorial")) return multiply([head, falling(a!, offset(a!, c!)!)]);
  if (isApplied(term, "power")) return multiply([head, powerOf(a!, whole(offset(b!, d!)!))]);
  const [rows, places] = [offset(c!, a!)!, offset(d!, b!)!];
  return divide(
    multiply([head, falling(d!, places), falling(minus(c!, d!), rows - places)]),
    falling(c!, rows),
  );
}

const isArithmetic = ({ kind }: Expression): boolean =>
  ["add", "negate", "multiply", "divide"].includes(kind);

const isWrittenOut = (term: Expression): boolean =>
  isApplied(term, "power") && offset(term.args[1]!, whole(0)) !== undefined;

/** The variables, functions and series that only arithmetic joins. */
export const atomsOf = (term: Expression): Expression[] =>
  isArithmetic(term) || isWrittenOut(term)
    ? partsOf(term).flatMap(atomsOf)
    : term.kind === "number"
      ? []
      : [term];

/** The terms, with each member of a family written in terms of its head. */
export function overHeads(terms: readonly Expression[]): Expression[] {
  const atoms = terms.flatMap(atomsOf);
  function rewritten(term: Expression): Expression {
    if (!atoms.includes(term)) return mapParts(term, rewritten);
    const head = headOf(term, atoms);
    return head === term ? term : inTermsOf(term, head);
  }
  return terms.map(rewritten);
}

/** a/b, in which families cancel. */
export const ratio = (a: Expression, b: Expression): Expression => overHeads([divide(a, b)])[0]!;

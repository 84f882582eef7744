// Coq's propositions about the user's terms. They keep the shape of the kernel's formulas, so that a proof can go
// through both at once.
import type { Comparison } from "@gpta/kernel";
import {
  type Condition,
  type Expression,
  mapParts,
  type Node,
  partsOf,
  type Substitution,
  substitute,
} from "@gpta/syntax";
import { type Printed, type Terms, within } from "./terms.js";

export type Prop =
  | {
      readonly kind: "compare";
      readonly left: Expression;
      readonly is: Comparison;
      readonly right: Expression;
    }
  /** An `iff` is the `and` of two implications. With `both`, they have other parts, and are written out. */
  | { readonly kind: "and" | "or"; readonly of: readonly Prop[]; readonly role?: "chain" | "iff" | "both" }
  | { readonly kind: "not"; readonly of: Prop }
  | { readonly kind: "implies"; readonly left: Prop; readonly right: Prop }
  /** The terms are defined and it holds; or it holds if they are. */
  | { readonly kind: "defined" | "if-defined"; readonly needs: readonly Prop[]; readonly of: Prop }
  | { readonly kind: "whole"; readonly term: Expression }
  /** A predicate of the arguments says that this function or recurrence is defined. */
  | { readonly kind: "domain"; readonly predicate: string; readonly term: Node<"apply" | "call"> }
  /** The needs hold at each index of the series. */
  | { readonly kind: "each"; readonly series: Node<"series">; readonly needs: readonly Prop[] };

export type PropOf<Kind extends Prop["kind"]> = Prop & { readonly kind: Kind };

export const compared = (left: Expression, is: Comparison, right: Expression): PropOf<"compare"> => ({
  kind: "compare",
  left,
  is,
  right,
});

export const allOf = (of: readonly Prop[]): Prop => ({ kind: "and", of });

export function linksOf({ terms, signs }: Extract<Condition, { kind: "compare" }>): PropOf<"compare">[] {
  return signs.map((is, i) => compared(terms[i]!, is, terms[i + 1]!));
}

export const chainOf = (links: readonly Prop[]): Prop =>
  links.length === 1 ? links[0]! : { kind: "and", of: links, role: "chain" };

/** The condition with no word on being defined, so that an undefined term has the value that Coq gives it. */
export function plainly(condition: Condition): Prop {
  switch (condition.kind) {
    case "compare":
      return chainOf(linksOf(condition));
    case "and":
    case "or":
      return { kind: condition.kind, of: condition.of.map(plainly) };
    case "not":
      return { kind: "not", of: plainly(condition.of) };
    case "implies":
      return { kind: "implies", left: plainly(condition.left), right: plainly(condition.right) };
    case "iff": {
      const [left, right] = [plainly(condition.left), plainly(condition.right)];
      const of: Prop[] = [
        { kind: "implies", left, right },
        { kind: "implies", left: right, right: left },
      ];
      return { kind: "and", of, role: "iff" };
    }
  }
}

export function termsIn(prop: Prop): readonly Expression[] {
  switch (prop.kind) {
    case "compare":
      return [prop.left, prop.right];
    case "and":
    case "or":
      return prop.of.flatMap(termsIn);
    case "not":
      return termsIn(prop.of);
    case "implies":
      return [prop.left, prop.right].flatMap(termsIn);
    case "defined":
    case "if-defined":
      return [...prop.needs, prop.of].flatMap(termsIn);
    case "whole":
    case "domain":
      return [prop.term];
    case "each":
      return [prop.series, ...prop.needs.flatMap(termsIn)];
  }
}

/** The proposition with each term changed. `indices` are those of the series that the term is inside. */
export function mapProp(
  prop: Prop,
  change: (term: Expression, indices: readonly string[]) => Expression,
  indices: readonly string[] = [],
): Prop {
  const inner = (part: Prop): Prop => mapProp(part, change, indices);
  switch (prop.kind) {
    case "compare":
      return compared(change(prop.left, indices), prop.is, change(prop.right, indices));
    case "and":
    case "or":
      return { ...prop, of: prop.of.map(inner) };
    case "not":
      return { ...prop, of: inner(prop.of) };
    case "implies":
      return { ...prop, left: inner(prop.left), right: inner(prop.right) };
    case "defined":
    case "if-defined":
      return { ...prop, needs: prop.needs.map(inner), of: inner(prop.of) };
    case "whole":
      return { ...prop, term: change(prop.term, indices) };
    case "domain":
      return { ...prop, term: { ...prop.term, args: prop.term.args.map((arg) => change(arg, indices)) } };
    case "each": {
      const inside = [...indices, prop.series.index];
      const series = mapParts(prop.series, (part, i) => change(part, i === 2 ? inside : indices));
      return {
        ...prop,
        series: series as Node<"series">,
        needs: prop.needs.map((need) => mapProp(need, change, inside)),
      };
    }
  }
}

/** The same proposition with values for names. No value may have a free `bound` name. */
export function substituteInProp(prop: Prop, { kind, values }: Substitution): Prop {
  return mapProp(prop, (term, indices) => {
    const free = [...values].filter(([name]) => kind === "variable" || !indices.includes(name));
    return substitute(term, { kind, values: new Map(free) });
  });
}

function layOut(prop: Prop, terms: Terms): Printed {
  const inner = (part: Prop, most: number): string => printProp(part, terms, most);
  switch (prop.kind) {
    case "compare": {
      const sign = prop.is === "!=" ? "<>" : prop.is;
      return { text: `${terms.print(prop.left)} ${sign} ${terms.print(prop.right)}`, level: 70 };
    }
    case "and":
    case "or": {
      const [first, second] = prop.of;
      if (!first) return { text: prop.kind === "and" ? "True" : "False", level: 0 };
      if (!second) return layOut(first, terms);
      if (prop.role === "iff" && first.kind === "implies")
        return { text: `${inner(first.left, 94)} <-> ${inner(first.right, 94)}`, level: 95 };
      const [sign, level] = prop.kind === "and" ? [" /\\ ", 80] : [" \\/ ", 85];
      const parts = prop.of.map((part, i) => inner(part, i === prop.of.length - 1 ? level : 79));
      return { text: parts.join(sign), level };
    }
    case "not":
      return { text: `~ ${inner(prop.of, 70)}`, level: 75 };
    case "implies":
      return { text: `${inner(prop.left, 94)} -> ${inner(prop.right, 99)}`, level: 99 };
    case "defined":
      return layOut(allOf([...prop.needs, prop.of]), terms);
    case "if-defined":
      return layOut({ kind: "implies", left: allOf(prop.needs), right: prop.of }, terms);
    case "whole":
      return { text: `whole ${terms.argument(prop.term)}`, level: 10 };
    case "domain":
      return {
        text: [prop.predicate, ...partsOf(prop.term).map((arg) => terms.argument(arg))].join(" "),
        level: 10,
      };
    case "each": {
      const { index, from, to } = prop.series;
      const k = terms.names.of("bound", index);
      const range = `${terms.print(from)} <= ${k} /\\ ${k} <= ${terms.print(to)}`;
      return {
        text: `forall ${k} : R, whole ${k} -> ${range} -> ${inner(allOf(prop.needs), 99)}`,
        level: 200,
      };
    }
  }
}

export const printProp = (prop: Prop, terms: Terms, most: number = 200): string =>
  within(layOut(prop, terms), most);

/** On the left of `->`. */
export const printPremise = (prop: Prop, terms: Terms): string => printProp(prop, terms, 94);

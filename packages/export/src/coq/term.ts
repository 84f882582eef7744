// Coq's terms: reals, natural numbers and propositions. Substitution here is substitution in Coq, so a term that is
// unfolded here is one that Coq takes for the same.
import type { Comparison } from "@gpta/kernel";
import { cached } from "@gpta/support";

export type Series = "sum_range" | "product_range" | "all_range";

/** Those with a `text`: a name, a number, a list's entry, a call of a definition, and a function of one index. */
type Named = "name" | "number" | "nat" | "entry" | "call" | "fun";
type OfReals =
  "+" | "-" | "*" | "/" | "^" | "negate" | "inverse" | "sqrt" | "root" | "Rabs" | "Rmin" | "Rmax";
type OfNaturals = "nat+" | "nat-" | "nat*" | "nat^" | "S" | "fact" | "INR" | "factorial";
type Connective = "and" | "or" | "not" | "implies" | "iff" | "True" | "False";
export type Operator = Named | OfReals | OfNaturals | Series | Comparison | Connective;

export interface Term {
  readonly op: Operator;
  readonly text: string;
  readonly args: readonly Term[];
}

export const node = (op: Operator, ...args: Term[]): Term => ({ op, text: "", args });
export const named = (op: Named, text: string, ...args: Term[]): Term => ({ op, text, args });
export const name = (text: string): Term => named("name", text);
export const nat = (value: number | bigint): Term => named("nat", `${value}`);

/** Coq reads a long number some thirty times as fast in hexadecimal. */
export const digitsOf = (size: number | bigint): string =>
  size < 1e20 ? `${size}` : `0x${size.toString(16)}`;

export function number(value: number | bigint): Term {
  return value < 0 ? node("negate", number(-value)) : named("number", digitsOf(value));
}

/** Whether it is one of the numbers 1, 2, 3 … */
export const isCounting = ({ op, text }: Term): boolean =>
  op === "number" && text !== "0" && !text.includes(".");

export const ZERO: Term = number(0);
export const ONE: Term = number(1);
export const TRUE: Term = node("True");
export const FALSE: Term = node("False");

export const foldLeft = (op: Operator, terms: readonly Term[], empty: Term): Term =>
  terms.length === 0 ? empty : terms.reduce((left, right) => node(op, left, right));

export const foldRight = (op: Operator, terms: readonly Term[], empty: Term): Term =>
  terms.length === 0 ? empty : terms.reduceRight((right, left) => node(op, left, right));

export const conjunction = (terms: readonly Term[]): Term => foldRight("and", terms, TRUE);

export const withArgument = (term: Term, at: number, value: Term): Term => ({
  ...term,
  args: term.args.with(at, value),
});

export const isSeries = (op: Operator): op is Series =>
  op === "sum_range" || op === "product_range" || op === "all_range";

export const isComparison = (op: Operator): op is Comparison =>
  ["<", "<=", "=", "!=", ">=", ">"].includes(op);

/** Puts terms for names. No value may have a free name that a `fun` binds. */
export function substitute(term: Term, values: ReadonlyMap<string, Term>): Term {
  if (term.op === "name") return values.get(term.text) ?? term;
  const inner = term.op === "fun" ? new Map([...values].filter(([key]) => key !== term.text)) : values;
  const args = term.args.map((arg) => substitute(arg, inner));
  return args.every((arg, i) => arg === term.args[i]) ? term : { ...term, args };
}

export const replace = (term: Term, variable: string, value: Term): Term =>
  substitute(term, new Map([[variable, value]]));

/** A `fun` at one index. */
export const applied = (fun: Term, index: Term): Term => replace(fun.args[0]!, fun.text, index);

/** The sign, then Coq's levels for the whole, the left side and the right side. A lower level binds tighter. */
const INFIX: Partial<Record<Operator, readonly [string, number, number, number]>> = {
  "^": ["^", 30, 29, 10],
  "nat^": ["^", 30, 29, 10],
  "*": ["*", 40, 40, 34],
  "nat*": ["*", 40, 40, 34],
  "/": ["/", 40, 40, 34],
  "+": ["+", 50, 50, 49],
  "nat+": ["+", 50, 50, 49],
  "-": ["-", 50, 50, 49],
  "nat-": ["-", 50, 50, 49],
  "<": ["<", 70, 69, 69],
  "<=": ["<=", 70, 69, 69],
  "=": ["=", 70, 69, 69],
  "!=": ["<>", 70, 69, 69],
  ">=": [">=", 70, 69, 69],
  ">": [">", 70, 69, 69],
  and: ["/\\", 80, 79, 80],
  or: ["\\/", 85, 79, 85],
  iff: ["<->", 95, 94, 94],
  implies: ["->", 99, 94, 99],
};

interface Printed {
  readonly text: string;
  readonly level: number;
}

const printed: WeakMap<Term, Printed> = new WeakMap();

function within(term: Term, most: number): string {
  const { text, level } = cached(printed, term, () => layOut(term));
  return level > most ? `(${text})` : text;
}

function layOut({ op, text, args }: Term): Printed {
  const [first, second] = args as [Term, Term];
  const infix = INFIX[op];
  if (infix) {
    const [sign, level, left, right] = infix;
    return { text: `${within(first, left)} ${sign} ${within(second, right)}`, level };
  }
  switch (op) {
    case "negate": {
      // Coq reads a sign as part of a number, and takes -0 and -0.5 for other terms than the opposites of 0 and 0.5.
      const isOwnNumber = first.op === "number" && !isCounting(first);
      return { text: `- ${isOwnNumber ? `(${first.text})` : within(first, 30)}`, level: 35 };
    }
    case "inverse":
      return { text: `/ ${within(first, 30)}`, level: 35 };
    case "not":
      return { text: `~ ${within(first, 70)}`, level: 75 };
    case "fun":
      return { text: `fun ${text} : nat => ${within(first, 200)}`, level: 200 };
    case "factorial":
      return { text: `INR (fact ${within(first, 0)})`, level: 10 };
    case "entry":
      return { text: `${text} ${argument(first)}`, level: 10 };
    default:
      return {
        text: [text || op, ...args.map((arg) => within(arg, 0))].join(" "),
        level: args.length > 0 ? 10 : 0,
      };
  }
}

export const print = (term: Term): string => within(term, 200);

/** As the argument of anything, whose type need not tell Coq that a number is a natural one. */
export const argument = (term: Term): string => within(term, 0) + (term.op.startsWith("nat") ? "%nat" : "");

/** On the left of `->`. */
export const premise = (term: Term): string => within(term, 94);

export const listOf = (items: readonly string[]): string => `[${items.join("; ")}]`;

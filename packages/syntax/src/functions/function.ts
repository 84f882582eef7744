// What a file of this folder says about its function. Texts are in our own language: `a` and `b` are the arguments,
// and `y` is the value.
import type { Rational } from "@gpta/kernel";
import type { Real, Reals } from "../numbers/reals.js";
import { naturalOf, whole } from "../tree/build.js";
import type { Expression } from "../tree/tree.js";

/** How tightly a term holds together. One that is looser than its place asks for gets parentheses. */
export const SUM = 0;
export const SIGNED = 1;
export const PRODUCT = 2;
export const POWER = 3;
export const ATOM = 4;

/** Prints an argument, in parentheses if it is looser than `tightness`. */
export type Print = (term: Expression, tightness?: number) => string;

/** What a function may ask about its arguments, when it is lowered or differentiated. */
export interface Sorts {
  isWhole(term: Expression): boolean;
}

/** What a function may ask about its arguments, when it is lowered. */
export interface Lowering extends Sorts {
  /** The term's value, if it multiplies out to a number. */
  constantOf(term: Expression): Rational | undefined;
  /** Whether the term depends on no real variable. */
  isTyped(term: Expression): boolean;
  /** The most factors or members that may be written out. */
  readonly writeOut: number;
}

/** What a function is given, to work out its exact value. */
export interface Evaluating {
  readonly reals: Reals;
  /** Whether the argument with this number depends on no real variable. */
  isTyped(argument: number): boolean;
  /** The term is undefined here. `why` completes a sentence that starts with the term. */
  fail(cause: string, why: string): never;
}

/** A term that has the same value, and is defined at the same points. `rule` names the reason. */
export interface Rewrite {
  readonly rule: string;
  readonly to: Expression;
}

/** For each value of the variable `each` that meets `assume`, `show` holds. A plan has to prove that. */
export interface Premise {
  readonly each: string;
  readonly assume: string;
  readonly show: string;
}

/** What a lemma says. The letters i to n are whole numbers, f and g are functions, and all others are real. */
export interface LemmaStatement {
  readonly given?: readonly Premise[];
  /** It is true even if an undefined term is given a value, as Coq does. So it needs no word on being defined. */
  readonly holds: string;
}

/** A fact of which a plan may list instances. */
export type Lemma = {
  /** What a plan calls it. */
  readonly name: string;
  /** What a written proof calls it, after "by". */
  readonly title: string;
} & (
  | LemmaStatement
  /** A family, with one member for each order from the first of the two to the second. */
  | { readonly orders: readonly [number, number]; atOrder(order: number): LemmaStatement }
);

/** One way to write a function. */
export interface Spelling {
  /** A word before the arguments, or a sign such as `^`. After a word that ends in `_`, the subscript is the last argument. */
  readonly word: string;
  /** The last argument, as `sqrt` supplies the degree 2. */
  readonly supplies?: number;
  /** The sign after the argument, as in `⌊x⌋`. */
  readonly closedBy?: string;
  /** Without parentheses, it covers one name or number, and no exponent. */
  readonly isRadical?: boolean;
  /** For a constant whose letter may also be a variable: the functions beside which it is the constant. */
  readonly meantBeside?: readonly string[];
}

/** One function of the language. */
export interface MathFunction {
  readonly name: string;
  readonly arity: number | "several";
  readonly spellings: readonly Spelling[];
  /** By default `name(a, b)`, with the tightness ATOM. */
  text?(args: readonly Expression[], print: Print): string;
  /** By default `\operatorname{name}(a, b)`. */
  tex?(args: readonly Expression[], print: Print): string;
  readonly tightness?: number;
  /** Its tightness in TeX, where that is another. */
  readonly texTightness?: number;

  /** What it is in terms of other functions. It then needs nothing of what follows. */
  readonly definition?: string;

  /** Whether its value is a whole number. By default it need not be. */
  isWhole?(args: readonly Expression[], sorts: Sorts): boolean;
  /** Whether it is defined wherever its arguments are. By default it need not be. */
  isTotal?(args: readonly Expression[]): boolean;
  /** If its arguments have to be whole numbers, the least value of each. */
  readonly indices?: readonly number[];
  /** It is defined exactly where `is` holds, or at least where `includes` does. */
  domain?(args: readonly Expression[], sorts: Sorts): { is: string } | { includes: string } | undefined;
  /** What every proof knows of it, within its domain. With `several` arguments, these are a_1, a_2, … */
  facts?(args: readonly Expression[]): string;
  /** The facts leave it only one value. */
  readonly isDetermined?: boolean;
  /** A simpler term, where the arguments allow one. */
  rewrite?(args: readonly Expression[], lowering: Lowering): Rewrite | undefined;
  /** Where b is a natural number, it is the product of b factors a. */
  readonly isRepeatedProduct?: boolean;
  /** It is this series, whose upper limit is its one argument. */
  asSeries?(argument: Expression): Expression & { readonly kind: "series" };
  /** Its derivative by each argument. Where that is defined, and the function too, the function is differentiable. */
  derivatives?(args: readonly Expression[], sorts: Sorts): readonly string[];

  value?(args: readonly Real[], evaluating: Evaluating): Real;
  /** In floats, for searches and plots. NaN where it is undefined. */
  approximate?(args: readonly number[]): number;
  readonly lemmas?: readonly Lemma[];
}

/** A way to join the members of a range into one value. */
export interface SeriesKind {
  readonly name: string;
  readonly spellings: readonly string[];
  readonly tex: string;
  /** The series of these members. */
  join(members: readonly Expression[]): Expression;
  /** An empty range has a value. */
  readonly mayBeEmpty: boolean;
  /** A member can be taken out by joining its opposite, and the derivative is that of each member. */
  readonly isAdditive?: boolean;
  readonly lemmas: readonly Lemma[];
}

export const always = (): boolean => true;

export const ofWholeArguments = (args: readonly Expression[], sorts: Sorts): boolean =>
  args.every((arg) => sorts.isWhole(arg));

/** The rewrite for a function whose value at the whole number `at` is the whole number `value`. */
export function knownValue(at: bigint, value: number): NonNullable<MathFunction["rewrite"]> {
  return ([a], lowering) => {
    const constant = lowering.constantOf(a!);
    const isThere = constant?.denominator === 1n && constant.numerator === at;
    return isThere ? { rule: "known-value", to: whole(value) } : undefined;
  };
}

/** The TeX for a function with a command of its own, such as `\ln`. */
export function texCommand(command: string): NonNullable<MathFunction["tex"]> {
  return (args, print) => {
    const [a] = args;
    const isShort = a!.kind === "variable" || a!.kind === "bound" || naturalOf(a!) !== undefined;
    const inside = args.map((arg) => print(arg)).join(", ");
    return args.length === 1 && isShort ? `${command}(${inside})` : `${command}\\left(${inside}\\right)`;
  };
}

export function factorialOf(n: number): bigint {
  let product = 1n;
  for (let k = 2; k <= n; k++) product *= BigInt(k);
  return product;
}

/** The text of the sum of ± a^k / divisor(k), for `count` exponents k that go up from `first` by `step`. */
export function powerSeries(
  { first, step, count, alternates }: { first: number; step: number; count: number; alternates: boolean },
  divisor: (exponent: number) => bigint,
): string {
  const terms = Array.from({ length: count }, (_, i) => {
    const k = first + i * step;
    const power = k === 0 ? "1" : k === 1 ? "a" : `a^${k}`;
    const sign = i === 0 ? "" : alternates && i % 2 === 1 ? " - " : " + ";
    return `${sign}${power}${divisor(k) === 1n ? "" : `/${divisor(k)}`}`;
  });
  return terms.join("");
}

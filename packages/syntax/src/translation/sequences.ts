// Terms with an index: entries of lists, recurrences, sums, products, and powers with n in the exponent. At a given
// number they are written out. At an index such as n + 2, they are unfolded down to terms that the state holds.
import { LimitError, type Polynomial } from "@gpta/kernel";
import { cached } from "@gpta/support";
import { problemLimits } from "../limits.js";
import { quote, TranslationError } from "../source.js";
import { printExpression } from "../tree/print.js";
import { INDEX_RULE, outOfRange } from "../tree/ranges.js";
import type { Definition, Expression } from "../tree/tree.js";
import {
  binding,
  type Definitions,
  linear,
  type Node,
  type Substitution,
  substitute,
  variablesIn,
  whole,
} from "../tree/walk.js";
import { constantOf, type Fraction, keyOf, negative, ONE, raised, sum, times } from "./fraction.js";
import type { Ledger } from "./ledger.js";

/** The variable `name` is any whole number from `from` on. */
export interface Range {
  readonly name: string;
  readonly from: number;
}

/** What is needed here of the expander. */
export interface Terms {
  readonly ledger: Ledger;
  readonly setting: { readonly file: string; readonly definitions: Definitions; readonly range?: Range };
  value(term: Expression): Fraction;
  valueWith(term: Expression, substitution: Substitution): Fraction;
  polynomial(term: Expression): Polynomial;
  unknown(key: string, term: Expression): Fraction;
  reciprocal(term: Expression, within: Expression): Fraction;
}

/** The plan does not fit: its state lacks the term `missing`, or else its induction starts too early. */
export class PlanError extends TranslationError {
  constructor(
    file: string,
    term: Expression,
    readonly missing?: Expression,
  ) {
    const cause = missing ? "the state of the induction does not give" : "the induction starts too early for";
    super("unsupported", file, term.at, `${cause} ${quote(printExpression(term))}.`);
  }
}

/** slope·n + offset, with whole numbers. */
interface Index {
  readonly slope: number;
  readonly offset: number;
}

/** A term of the state. Only a sum or a product has a lower limit `from`. */
interface Held {
  readonly index: Index;
  readonly from?: Index;
  readonly value: Fraction;
}

type Recurrence = Extract<Definition, { kind: "recurrence" }>;
type Series = Node<"sum" | "product">;

const plus = ({ slope, offset }: Index, more: number): Index => ({ slope, offset: offset + more });

function asSeries(term: Series | Node<"factorial">): Series {
  if (term.kind !== "factorial") return term;
  return { kind: "product", index: "k", from: whole(1), to: term.of, of: { kind: "bound", name: "k" } };
}

export class Sequences {
  readonly #terms: Terms;
  /** By what the terms are, their indices aside. */
  readonly #held: Map<string, Held[]> = new Map();

  constructor(terms: Terms) {
    this.#terms = terms;
  }

  /** The value of a term of the state. One that would have to be unfolded for ever gets a variable. */
  hold(term: Expression): Polynomial {
    const place = this.#placeOf(term);
    if (!place || place.index.slope === 0) return this.#terms.polynomial(term);
    const { key, index, from, least } = place;
    this.#checkAtLeast(index, least, term);
    const value = this.#terms.unknown(`state ${key} ${JSON.stringify([index, from])}`, term);
    cached(this.#held, key, () => []).push({ index, value, ...(from && { from }) });
    return value.top;
  }

  #placeOf(term: Expression): { key: string; index: Index; from?: Index; least: number } | undefined {
    if (term.kind === "power") {
      if (constantOf(this.#terms.value(term.exponent))) return undefined;
      return { key: this.#powerKey(term), index: this.#index(term.exponent, term), least: 0 };
    }
    if (term.kind === "sum" || term.kind === "product" || term.kind === "factorial") {
      const series = asSeries(term);
      const [from, index] = [this.#index(series.from, term), this.#index(series.to, term)];
      return { key: this.#seriesKey(series), index, from, least: term.kind === "factorial" ? 0 : -Infinity };
    }
    if (term.kind !== "call") return undefined;
    const definition = this.#terms.setting.definitions.get(term.name)!;
    if (definition.kind !== "recurrence") return undefined;
    return {
      key: `recurrence ${definition.name}`,
      index: this.#index(term.args[0]!, term),
      least: definition.first,
    };
  }

  entry(term: Node<"call">): Fraction {
    const index = this.#index(term.args[0]!, term);
    this.#checkAtLeast(index, 0, term);
    const key = `entry ${index.slope} ${index.offset} ${term.name}`;
    return this.#terms.unknown(key, { ...term, args: [this.#termOf(index)] });
  }

  recurrence(term: Node<"call">, { name, first, starts, index: bound, shift, body }: Recurrence): Fraction {
    const terms = this.#terms;
    const index = this.#index(term.args[0]!, term);
    const { slope, offset } = index;
    this.#checkAtLeast(index, first, term);
    if (slope !== 0) {
      const held = (this.#held.get(`recurrence ${name}`) ?? []).filter((one) => one.index.slope === slope);
      const same = held.find((one) => one.index.offset === offset);
      if (same) return same.value;
      if (!held.some((one) => one.index.offset < offset)) {
        this.#lacks(term, { ...term, args: [this.#termOf({ slope, offset: Math.min(offset, 0) })] });
      }
      this.#checkAtLeast(index, first + starts.length, term);
    }
    const start = slope === 0 ? starts[offset - first] : undefined;
    return terms.ledger.once(`term ${slope} ${offset} ${name}`, () =>
      start ? terms.value(start) : terms.valueWith(body, binding(bound, this.#termOf(plus(index, -shift)))),
    );
  }

  /** b^(k e + c) = (b^e)^k b^c, for a held b^e and whole numbers k and c that are not negative. */
  power(term: Node<"power">): Fraction {
    const { slope, offset } = this.#index(term.exponent, term);
    if (slope < 0) {
      const opposite = { slope: -slope, offset: -offset };
      this.#checkAtLeast(opposite, 0, term);
      return this.#terms.reciprocal({ ...term, exponent: this.#termOf(opposite) }, term);
    }
    for (const { index, value } of this.#held.get(this.#powerKey(term)) ?? []) {
      const count = slope / index.slope;
      const rest = offset - count * index.offset;
      if (slope % index.slope !== 0 || rest < 0) continue;
      return times(raised(value, BigInt(count)), raised(this.#terms.value(term.base), BigInt(rest)));
    }
    if (this.#varies(term.base)) this.#unsupported(term, "its base and its exponent both change");
    const exponent = this.#termOf({ slope: 1, offset: Math.min(Math.floor(offset / slope), 0) });
    return this.#lacks(term, { ...term, exponent });
  }

  series(term: Series | Node<"factorial">): Fraction {
    const series = asSeries(term);
    const [from, to] = [this.#index(series.from, term), this.#index(series.to, term)];
    if (term.kind === "factorial") this.#checkAtLeast(to, 0, term);
    const join = (values: Fraction[]): Fraction =>
      series.kind === "sum" ? sum(values) : values.reduce(times, ONE);
    if (from.slope === to.slope) return join(this.#members(series, from, to));
    if (from.slope < 0 || to.slope < from.slope) this.#unsupported(term, "it does not grow at its upper end");
    if (from.slope > 0 && series.kind === "product") this.#unsupported(term, "its lower limit changes");
    for (const held of this.#held.get(this.#seriesKey(series)) ?? []) {
      const lower = held.from!;
      const isAligned = held.index.slope === to.slope && lower.slope === from.slope;
      const dropped = from.offset - lower.offset;
      if (
        !isAligned ||
        held.index.offset > to.offset ||
        dropped < 0 ||
        (dropped > 0 && series.kind === "product")
      )
        continue;
      // The members that go must be among the held ones, and those that come must not lie below the lower limit.
      this.#checkAtLeast(
        { slope: to.slope - from.slope, offset: held.index.offset + 1 - from.offset },
        0,
        term,
      );
      const gone = this.#members(series, lower, plus(from, -1)).map(negative);
      return join([held.value, ...this.#members(series, plus(held.index, 1), to), ...gone]);
    }
    if (this.#varies(series.of)) this.#unsupported(term, "its members change along with its limits");
    const end = this.#termOf({ slope: to.slope, offset: Math.min(to.offset, 0) });
    return this.#lacks(
      term,
      term.kind === "factorial" ? { ...term, of: end } : { ...term, from: this.#termOf(from), to: end },
    );
  }

  /** The members between two indices of one slope. */
  #members(series: Series, from: Index, to: Index): Fraction[] {
    const length = Math.max(to.offset - from.offset + 1, 0);
    return Array.from({ length }, (_, i) =>
      this.#terms.valueWith(series.of, binding(series.index, this.#termOf(plus(from, i)))),
    );
  }

  #powerKey(term: Node<"power">): string {
    return `power ${keyOf(this.#terms.value(term.base))}`;
  }

  #seriesKey({ kind, index, of }: Series): string {
    const member = substitute(of, binding(index, { kind: "bound", name: "" }));
    return `${kind} ${JSON.stringify(member, (field, value) => (field === "at" ? undefined : value))}`;
  }

  #index(term: Expression, within: Expression): Index {
    const { file, range } = this.#terms.setting;
    const { top, bottom } = this.#terms.value(term);
    const index = { slope: 0, offset: 0 };
    for (const { coefficient, variables } of top.terms) {
      const isLinear = variables.length === 0 || (variables.length === 1 && variables[0] === range?.name);
      if (!isLinear || bottom.size > 0 || coefficient.denominator !== 1n) {
        if (this.#varies(term)) this.#unsupported(within, "its index or exponent is not of the form 2n + 1");
        throw new TranslationError("invalid", file, within.at, INDEX_RULE);
      }
      if (coefficient.numerator ** 2n > problemLimits.index ** 2)
        throw new LimitError(`an index is above ${problemLimits.index}`);
      index[variables.length === 0 ? "offset" : "slope"] = Number(coefficient.numerator);
    }
    return index;
  }

  #termOf({ slope, offset }: Index): Expression {
    return linear(slope, { kind: "variable", name: this.#terms.setting.range?.name ?? "" }, offset);
  }

  #varies(term: Expression): boolean {
    const { range } = this.#terms.setting;
    return range !== undefined && variablesIn([term]).has(range.name);
  }

  /** Returns only if the index is at least `least` for each n in the range. */
  #checkAtLeast({ slope, offset }: Index, least: number, term: Expression): void {
    const { file, range } = this.#terms.setting;
    if (slope < 0) {
      const cause = `${quote(printExpression(term))} is out of range for large ${range!.name}, since its index falls.`;
      throw new TranslationError("invalid", file, term.at, cause);
    }
    if (slope * (range?.from ?? 0) + offset >= least) return;
    if (slope > 0) throw new PlanError(file, term);
    throw new TranslationError("invalid", file, term.at, outOfRange(term, offset, least));
  }

  #lacks(term: Expression, missing: Expression): never {
    throw new PlanError(this.#terms.setting.file, term, missing);
  }

  #unsupported(term: Expression, why: string): never {
    const cause = `no induction is known for ${quote(printExpression(term))}, because ${why}. Define it by a recurrence.`;
    throw new TranslationError("unsupported", this.#terms.setting.file, term.at, cause);
  }
}

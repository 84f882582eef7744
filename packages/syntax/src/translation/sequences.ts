// Terms with an index: entries of lists, recurrences, series, and powers with n in the exponent. At a given number they
// are written out. At an index such as n + 2, they are unfolded down to terms that the state holds. Any other is a new
// variable, and has to be shown to be defined.
import { LimitError, type Polynomial } from "@gpta/kernel";
import { cached } from "@gpta/support";
import { IS_WHOLE } from "../functions/floor.js";
import { functionNamed, seriesNamed } from "../functions/table.js";
import { problemLimits } from "../limits.js";
import { divide, linear, multiply, negate, variable, whole } from "../tree/build.js";
import type { Expression } from "../tree/tree.js";
import { binding, keyOfTerm, type Node, substitute, variablesIn, writtenOut } from "../tree/walk.js";
import { membersAreDefined, type Recurrence, recurrenceIsDefined, recursInSeries } from "./definedness.js";
import { constantOf, type Fraction, keyOf, negative, sum } from "./fraction.js";
import type { Terms } from "./terms.js";

/** slope·n + offset, with whole numbers. */
interface Index {
  readonly slope: number;
  readonly offset: number;
}

/** A term of the state. Only a series has a lower limit `from`. */
interface Held {
  readonly term: Expression;
  readonly value: Fraction;
  readonly index: Index;
  readonly from?: Index | undefined;
}

/** Why a term did not unfold: the state has no term such as `missing`, or else the induction starts too early. */
export interface Lack {
  readonly term: Expression;
  readonly missing?: Expression;
}

const plus = ({ slope, offset }: Index, more: number): Index => ({ slope, offset: offset + more });

/** What a series is, its limits aside. */
const keyOfMembers = (series: Node<"series">): string =>
  keyOfTerm({ ...series, from: whole(0), to: whole(0) });

export class Sequences {
  /** For the search for a state. Nothing rests on it. */
  readonly lacks: Lack[] = [];
  readonly #expander: Terms;
  /** By what the terms are, their indices aside. */
  readonly #held: Map<string, Held[]> = new Map();

  constructor(expander: Terms) {
    this.#expander = expander;
  }

  /** The value of a term of the state. One that would have to be unfolded for ever gets a variable. */
  hold(term: Expression): Polynomial {
    const place = this.#placeOf(term);
    if (!place?.index || place.index.slope === 0 || !this.#isAtLeast(place.index, place.least, term))
      return this.#expander.polynomial(term);
    const { key, index, from } = place;
    const value = this.#expander.unknown(`state ${key} ${JSON.stringify([index, from])}`, term);
    cached(this.#held, key, () => []).push({ term, value, index, from });
    this.#expander.ledger.remember(term, { term, value });
    return value.top;
  }

  #placeOf(
    term: Expression,
  ): { key: string; index: Index | undefined; from?: Index; least: number } | undefined {
    const own = term.kind === "apply" ? functionNamed(term.name) : undefined;
    if (term.kind === "apply" && own?.isRepeatedProduct) {
      const index = this.#linear(term.args[1]!);
      return index?.slope ? { key: this.#powerKey(term), index, least: 0 } : undefined;
    }
    const series = term.kind === "apply" ? own?.asSeries?.(term.args[0]!) : term;
    if (series?.kind === "series") {
      const [from, index] = [this.#linear(series.from), this.#linear(series.to)];
      return from && { key: keyOfMembers(series), index, from, least: own?.indices?.[0] ?? -Infinity };
    }
    const definition = term.kind === "call" ? this.#expander.setting.definitions.get(term.name) : undefined;
    if (term.kind !== "call" || definition?.kind !== "recurrence") return undefined;
    return { key: `recurrence ${term.name}`, index: this.#linear(term.args[0]!), least: definition.first };
  }

  /** Requires an index of the term `within` to be whole, and at least `least`. It is returned if it plainly is. */
  requireIndex(term: Expression, least: number, within: Expression): Index | undefined {
    const expander = this.#expander;
    const index = this.#linear(term);
    if (!index && !expander.isWhole(term)) expander.require("domain", IS_WHOLE, [term], within);
    if (index && this.#isAtLeast(index, least, within)) return index;
    if (least > -Infinity) expander.require("domain", `a >= ${least}`, [term], within);
    return undefined;
  }

  entry(term: Node<"call">): Fraction {
    const index = this.requireIndex(term.args[0]!, 0, term);
    const key = `entry ${keyOf(this.#expander.operand(term.args[0]!))} ${term.name}`;
    if (!index) return this.#expander.unknown(key, term);
    const tidy = { ...term, args: [this.#termOf(index)] };
    this.#expander.ledger.steps.push({ kind: "same", term, as: tidy });
    return this.#expander.unknown(key, tidy);
  }

  recurrence(term: Node<"call">, recurrence: Recurrence): Fraction {
    const expander = this.#expander;
    const { ledger } = expander;
    const index = this.requireIndex(term.args[0]!, recurrence.first, term);
    // Unfolding ends unless the term loops, or a series that stays a variable hides the loop. So such a series is owed.
    const mayHideLoop = ledger.mode === "total" && recursInSeries(recurrence, expander.setting.definitions);
    const value =
      index &&
      ledger.inMode(mayHideLoop ? "owed" : ledger.mode, () =>
        this.#unfoldRecurrence(term, recurrence, index),
      );
    if (value) return value;
    // Even a value for an undefined term needs a recurrence that does not loop. So no mode ignores this.
    const key = `recurrence ${recurrence.name} ${keyOf(expander.operand(term.args[0]!))}`;
    if (ledger.isNew(key) && !ledger.isKnown) {
      for (const subgoal of recurrenceIsDefined(recurrence, expander.setting)) ledger.oweSubgoal(subgoal);
    }
    return expander.unknown(key, term);
  }

  #unfoldRecurrence(term: Node<"call">, recurrence: Recurrence, index: Index): Fraction | undefined {
    const expander = this.#expander;
    const { name, first, starts, shift, body } = recurrence;
    const { slope, offset } = index;
    if (slope < 0 || (slope === 0 && offset - first - starts.length >= expander.writeOut)) return undefined;
    if (slope > 0) {
      const held = (this.#held.get(`recurrence ${name}`) ?? []).filter((one) => one.index.slope === slope);
      const same = held.find((one) => one.index.offset === offset);
      if (same) return expander.rewritten(term, { rule: "held", to: same.term });
      if (!held.some((one) => one.index.offset < offset))
        return this.#lacks(term, { ...term, args: [this.#termOf({ slope, offset: Math.min(offset, 0) })] });
      if (!this.#isAtLeast(index, first + starts.length, term)) return undefined;
    }
    const start = slope === 0 ? starts[offset - first] : undefined;
    return expander.shared(`term ${slope} ${offset} ${name}`, term, () => {
      const to = start ?? substitute(body, binding(recurrence.index, this.#termOf(plus(index, -shift))));
      return expander.rewritten(term, { rule: start ? "start" : "recurrence", to });
    });
  }

  /** b^(k e + c) = (b^e)^k b^c, for a held b^e and whole numbers k and c that are not negative. */
  power(term: Node<"apply">): Fraction | undefined {
    const base = term.args[0]!;
    const { slope, offset } = this.#linear(term.args[1]!) ?? { slope: 0, offset: 0 };
    const raised = (of: Expression, exponent: Expression): Expression => ({ ...term, args: [of, exponent] });
    if (slope === 0) return undefined;
    if (slope < 0) {
      const opposite = { slope: -slope, offset: -offset };
      if (!this.#isAtLeast(opposite, 0, term)) return undefined;
      const to = divide(whole(1), raised(base, this.#termOf(opposite)));
      return this.#expander.rewritten(term, { rule: "reciprocal", to });
    }
    for (const held of this.#held.get(this.#powerKey(term)) ?? []) {
      const count = slope / held.index.slope;
      const rest = offset - count * held.index.offset;
      if (slope % held.index.slope !== 0 || rest < 0) continue;
      const to = multiply([raised(held.term, whole(count)), raised(base, whole(rest))]);
      return this.#expander.rewritten(term, { rule: "held", to });
    }
    if (this.#varies(base)) return undefined;
    return this.#lacks(
      term,
      raised(base, this.#termOf({ slope: 1, offset: Math.min(Math.floor(offset / slope), 0) })),
    );
  }

  /** The value of `term`, which is this series. */
  series(series: Node<"series">, term: Expression): Fraction {
    const expander = this.#expander;
    const { ledger, setting } = expander;
    const [from, to] = [series.from, series.to].map((end) => this.requireIndex(end, -Infinity, term));
    const { join, mayBeEmpty } = seriesNamed(series.name);
    if (!mayBeEmpty) expander.require("domain", "a <= b", [series.from, series.to], term);
    const ends = [expander.operand(series.from), expander.operand(series.to)] as const;
    const span = constantOf(sum([ends[1], negative(ends[0])]));
    if (span?.denominator === 1n && span.numerator < expander.writeOut) {
      const members = this.#members(series, from ?? series.from, Number(span.numerator) + 1);
      return expander.rewritten(term, { rule: "members", to: join(members) });
    }
    const value = from && to && to.slope > from.slope && this.#unfoldSeries(series, term, from, to);
    if (value) return value;
    const limits = ends.map(keyOf).join(" ");
    const subgoal = membersAreDefined(series, setting.definitions);
    if (
      subgoal &&
      !ledger.ignores("enough") &&
      ledger.isNew(`${keyOfMembers(series)} ${limits}`) &&
      !ledger.isKnown
    )
      ledger.oweSubgoal(subgoal);
    const members = keyOfMembers({ ...series, of: writtenOut(series.of, setting.definitions) });
    return expander.unknown(`${members} ${limits}`, term);
  }

  #unfoldSeries(series: Node<"series">, term: Expression, from: Index, to: Index): Fraction | undefined {
    const { join, isAdditive } = seriesNamed(series.name);
    if (from.slope < 0 || (from.slope > 0 && !isAdditive)) return undefined;
    for (const held of this.#held.get(keyOfMembers(series)) ?? []) {
      const lower = held.from!;
      const isAligned = held.index.slope === to.slope && lower.slope === from.slope;
      const [dropped, added] = [from.offset - lower.offset, to.offset - held.index.offset];
      if (!isAligned || added < 0 || dropped < 0 || (dropped > 0 && !isAdditive)) continue;
      // The members that go must be among the held ones, and those that come must not lie below the lower limit.
      const kept = { slope: to.slope - from.slope, offset: held.index.offset + 1 - from.offset };
      if (!this.#isAtLeast(kept, 0, term)) return undefined;
      const gone = this.#members(series, lower, dropped).map(negate);
      const joined = join([held.term, ...gone, ...this.#members(series, plus(held.index, 1), added)]);
      return this.#expander.rewritten(term, { rule: "held", to: joined });
    }
    if (this.#varies(series.of)) return undefined;
    const end = this.#termOf({ slope: to.slope, offset: Math.min(to.offset, 0) });
    return this.#lacks(
      term,
      term.kind === "apply" ? { ...term, args: [end] } : { ...series, from: this.#termOf(from), to: end },
    );
  }

  #members(series: Node<"series">, from: Index | Expression, count: number): Expression[] {
    if (count > 2 * problemLimits.index + 1) throw new LimitError(`an index is above ${problemLimits.index}`);
    return Array.from({ length: Math.max(count, 0) }, (_, i) =>
      substitute(
        series.of,
        binding(series.index, "slope" in from ? this.#termOf(plus(from, i)) : linear(1, from, i)),
      ),
    );
  }

  #powerKey(term: Node<"apply">): string {
    return `power ${keyOf(this.#expander.operand(term.args[0]!))}`;
  }

  #linear(term: Expression): Index | undefined {
    const { top, bottom } = this.#expander.operand(term);
    const index = { slope: 0, offset: 0 };
    for (const { coefficient, variables } of top.terms) {
      const isN = variables.length === 1 && variables[0] === this.#expander.setting.range?.index;
      const isSmall =
        coefficient.denominator === 1n && coefficient.numerator ** 2n <= problemLimits.index ** 2;
      if (!isSmall || !(isN || variables.length === 0)) return undefined;
      index[isN ? "slope" : "offset"] = Number(coefficient.numerator);
    }
    return bottom.size === 0 ? index : undefined;
  }

  #termOf({ slope, offset }: Index): Expression {
    return linear(slope, variable(this.#expander.setting.range?.index ?? ""), offset);
  }

  #varies(term: Expression): boolean {
    const { range } = this.#expander.setting;
    return range !== undefined && variablesIn([term]).has(range.index);
  }

  /** Whether the index is at least `least` for each n in the range. */
  #isAtLeast({ slope, offset }: Index, least: number, term: Expression): boolean {
    if (least === -Infinity) return true;
    if (slope >= 0 && slope * (this.#expander.setting.range?.from ?? 0) + offset >= least) return true;
    if (slope > 0) this.lacks.push({ term });
    return false;
  }

  #lacks(term: Expression, missing: Expression): undefined {
    this.lacks.push({ term, missing });
    return undefined;
  }
}

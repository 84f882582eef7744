// One step of a definition, a recurrence, a sum or a power. It stops at the terms that an induction's state holds,
// which is where the translation stopped.
import type { Glossary } from "../statement/glossary.js";
import { bodyAt, type CoqRecurrence, stepLemma } from "../statement/recurrences.js";
import {
  applied,
  argument,
  FALSE,
  isSeries,
  name,
  named,
  nat,
  node,
  number,
  ONE,
  print,
  type Series,
  substitute,
  type Term,
  TRUE,
  withArgument,
  ZERO,
} from "../term.js";
import {
  closedValue,
  indexAtMost,
  isAtMost,
  type Linear,
  linearOf,
  linearProof,
  linearTerm,
  M,
  sameIndex,
} from "./linear.js";

export interface Step {
  readonly to: Term;
  /** A proof that the term equals `to`. There is none where Coq sees that by itself. */
  readonly equation?: string;
  /** In place of an equation, a function from a proof of `to` to one of the term. */
  readonly implication?: string;
}

const SERIES = {
  sum_range: { join: "+", empty: ZERO },
  product_range: { join: "*", empty: ONE },
  all_range: { join: "and", empty: TRUE },
} as const satisfies Record<Series, unknown>;

const plus = ({ slope, offset }: Linear, more: number): Linear => ({ slope, offset: offset + more });

/** A proof that the term stays the same when one argument is replaced by an equal one. */
export function congruence(term: Term, at: number, type: "nat" | "R", equation: string): string {
  return `(f_equal (fun _z : ${type} => ${print(withArgument(term, at, name("_z")))}) ${equation})`;
}

/** An equation about the term with another index, as one about the term. */
const via = (term: Term, at: number, index: Term, equation: string): string =>
  `(eq_trans ${congruence(term, at, "nat", sameIndex(term.args[at]!, index))} ${equation})`;

/** Which of a term's arguments are indices. */
export function indexPlaces({ op, args }: Term): number[] {
  if (isSeries(op)) return [0, 1];
  return op === "call" || op === "entry" ? [args.length - 1] : [];
}

/** The same for two terms that differ only in their indices. */
function familyOf(term: Term): string {
  return isSeries(term.op)
    ? `${term.op} ${print(applied(term.args[2]!, name("_k")))}`
    : `${term.op} ${term.text}`;
}

const indicesOf = (term: Term): Linear[] => indexPlaces(term).map((at) => linearOf(term.args[at]!));

/** The same for two terms with indices that are the same for every m. */
export const sequenceKey = (term: Term): string =>
  [familyOf(term), ...indicesOf(term).flatMap(({ slope, offset }) => [slope, offset])].join(" ");

export class Unfolding {
  readonly #glossary: Glossary;
  readonly #held: readonly Term[];
  readonly #heldKeys: ReadonlySet<string>;

  constructor(glossary: Glossary, state: readonly Term[]) {
    this.#glossary = glossary;
    this.#held = state
      .map((term) => (term.op === "factorial" ? asProduct(term) : term))
      .filter((term) => !this.isFunction(term) && indicesOf(term).some(({ slope }) => slope > 0));
    this.#heldKeys = new Set(this.#held.map(sequenceKey));
  }

  isFunction({ op, text }: Term): boolean {
    return op === "call" && this.#glossary.entries.get(text)!.kind === "function";
  }

  /** Undefined for a term that stays as it is. */
  step(term: Term): Step | undefined {
    const [first, second] = term.args as [Term, Term];
    if (term.op === "call") return this.#call(term);
    if (isSeries(term.op)) return this.#isHeld(term) ? undefined : this.#series(term, term.op);
    if (term.op === "factorial")
      return { to: asProduct(term), equation: `(factorial_as_product ${argument(first)})` };
    if (term.op === "Rabs")
      return { to: node("Rmax", first, node("negate", first)), equation: `(abs_as_max ${argument(first)})` };
    if (term.op === "INR" && first.op !== "name") return asReal(first);
    if (term.op !== "^" || second.op === "name") return undefined;
    const { slope, offset } = linearOf(second);
    const to = node("*", node("^", node("^", first, M), nat(slope)), node("^", first, nat(offset)));
    return { to, equation: `(linear_power ${argument(first)} ${linearProof(second)})` };
  }

  #isHeld(term: Term): boolean {
    return this.#heldKeys.has(sequenceKey(term));
  }

  #call(term: Term): Step | undefined {
    const entry = this.#glossary.entries.get(term.text)!;
    if (entry.kind === "recurrence") return this.#isHeld(term) ? undefined : recurrence(term, entry);
    const values = term.args.slice(entry.free.length);
    return {
      to: substitute(
        entry.body,
        new Map(entry.parameters.map((parameter, i) => [parameter.name, values[i]!])),
      ),
    };
  }

  #series(term: Term, op: Series): Step | undefined {
    const [start, end, fun] = term.args as [Term, Term, Term];
    const [from, below] = [linearOf(start), linearOf(end)];
    const { join, empty } = SERIES[op];
    if (isAtMost(below, from))
      return { to: empty, equation: `(${op}_empty ${argument(fun)} ${indexAtMost(end, start)})` };
    if (!isAtMost(plus(from, 1), below)) return this.#withEarlierStart(term, from, below);
    const last = linearTerm(plus(below, -1));
    const step = `(${op}_step ${argument(fun)} ${indexAtMost(start, last)})`;
    const shorter = {
      to: node(join, withArgument(term, 1, last), applied(fun, last)),
      equation: via(term, 1, node("S", last), step),
    };
    return this.#withEarlierStart(term, from, below) ?? shorter;
  }

  /** Where the state holds the same sum from an earlier start, the first member of that is taken away. */
  #withEarlierStart(term: Term, from: Linear, below: Linear): Step | undefined {
    const startsEarlier = (held: Term): boolean => {
      const [start, end] = indicesOf(held) as [Linear, Linear];
      const endsAlike = end.slope === below.slope && end.offset === below.offset;
      return endsAlike && start.slope === from.slope && start.offset < from.offset;
    };
    if (!this.#held.some((held) => familyOf(held) === familyOf(term) && startsEarlier(held)))
      return undefined;
    const [, end, fun] = term.args as [Term, Term, Term];
    const earlier = linearTerm(plus(from, -1));
    const longer = withArgument(term, 0, earlier);
    const drop = `(${term.op}_drop ${argument(fun)} ${indexAtMost(node("S", earlier), end)})`;
    if (term.op === "sum_range")
      return {
        to: node("-", longer, applied(fun, earlier)),
        equation: via(term, 0, node("S", earlier), drop),
      };
    const same = congruence(term, 0, "nat", sameIndex(term.args[0]!, node("S", earlier)));
    return { to: longer, implication: `(fun _z => by_equal ${same} (${drop} _z))` };
  }
}

function asReal(index: Term): Step {
  const closed = closedValue(index);
  if (closed !== undefined) return { to: number(closed), equation: `(INR_IZR_INZ ${argument(index)})` };
  const { slope, offset } = linearOf(index);
  return {
    to: node("+", node("*", number(slope), node("INR", M)), number(offset)),
    equation: `(linear_real ${linearProof(index)})`,
  };
}

const asProduct = ({ args }: Term): Term =>
  node("product_range", nat(1), node("S", args[0]!), named("fun", "_j", node("INR", name("_j"))));

function recurrence(term: Term, entry: CoqRecurrence): Step | undefined {
  const at = term.args.length - 1;
  const index = linearOf(term.args[at]!);
  const next = entry.first + entry.starts.length;
  if (index.offset < next) {
    if (index.slope > 0) return undefined;
    return {
      to: entry.starts[index.offset - entry.first] ?? FALSE,
      equation: via(term, at, nat(index.offset), "eq_refl"),
    };
  }
  const lowest = linearTerm(plus(index, -next));
  const { index: same, body } = bodyAt(entry, lowest);
  const step = [stepLemma(entry), ...entry.free.map((one) => one.name), argument(lowest)].join(" ");
  return { to: body, equation: via(term, at, same, `(${step})`) };
}

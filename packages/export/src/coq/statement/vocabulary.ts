// From the syntax tree to Coq's terms, sign for sign. A definition is written when it is first used.
import { Rational } from "@gpta/kernel";
import { cached } from "@gpta/support";
import {
  byName,
  type Condition,
  type Definition,
  type Expression,
  evaluateTerm,
  naturalOf,
  nodesOf,
} from "@gpta/syntax";
import { ExportError } from "../errors.js";
import { numberTerm, numberValue } from "../numbers.js";
import {
  conjunction,
  FALSE,
  foldLeft,
  foldRight,
  name,
  named,
  nat,
  node,
  ONE,
  type Term,
  ZERO,
} from "../term.js";
import type { Binder } from "./binders.js";
import type { CoqFunction, Glossary } from "./glossary.js";
import { Index, IndexError } from "./indices.js";
import type { CoqRecurrence } from "./recurrences.js";
import {
  type Meaning,
  natural,
  OUTSIDE,
  type Recursion,
  type Scope,
  wholeMeaning,
  withBound,
} from "./scope.js";

type Node<Kind extends Expression["kind"]> = Expression & { readonly kind: Kind };
type UserFunction = Extract<Definition, { kind: "function" }>;
type Recurrence = Extract<Definition, { kind: "recurrence" }>;

/** A parameter that was taken for a real has turned up in an index. */
class NaturalParameter extends Error {
  constructor(readonly parameter: string) {
    super(parameter);
  }
}

function orElse<T>(job: () => T, otherwise: (error: IndexError) => T): T {
  try {
    return job();
  } catch (error) {
    if (error instanceof IndexError) return otherwise(error);
    throw error;
  }
}

const rootOf = (degree: number, radicand: Term): Term =>
  degree === 2 ? node("sqrt", radicand) : node("root", nat(degree), radicand);

/** The definitions of a file or a block, by which its terms are read. */
export class Vocabulary {
  readonly #definitions: ReadonlyMap<string, Definition>;
  readonly #written: Map<Definition, CoqFunction | CoqRecurrence | undefined>;

  constructor(
    readonly glossary: Glossary,
    definitions: readonly Definition[],
    outer?: Vocabulary,
  ) {
    this.#definitions = new Map([...(outer ? outer.#definitions : []), ...byName(definitions)]);
    this.#written = outer ? outer.#written : new Map();
  }

  /** The variables and the lists on which the terms depend. */
  freeIn(terms: readonly Expression[]): Binder[] {
    const { names } = this.glossary;
    const nodes = nodesOf(terms, this.#definitions);
    const sorted = (isWanted: (term: Node<"variable" | "call">) => boolean): string[] =>
      [
        ...new Set(
          nodes.flatMap((term) =>
            (term.kind === "variable" || term.kind === "call") && isWanted(term) ? [term.name] : [],
          ),
        ),
      ].sort();
    const variables = sorted(({ kind }) => kind === "variable");
    const lists = sorted((term) => term.kind === "call" && this.#definitions.get(term.name)!.kind === "list");
    return [
      ...variables.map((one): Binder => ({ name: names.of("variable", one), type: "R" })),
      ...lists.map((one): Binder => ({ name: names.of("list", one), type: "nat -> R" })),
    ];
  }

  condition(condition: Condition, scope: Scope = OUTSIDE): Term {
    const inner = (part: Condition): Term => this.condition(part, scope);
    switch (condition.kind) {
      case "compare": {
        const sides = condition.terms.map((term) => this.real(term, scope));
        return conjunction(condition.signs.map((sign, i) => node(sign, sides[i]!, sides[i + 1]!)));
      }
      case "and":
        return conjunction(condition.of.map(inner));
      case "or":
        return foldRight("or", condition.of.map(inner), FALSE);
      case "not":
        return node("not", inner(condition.of));
      case "implies":
      case "iff":
        return node(condition.kind, inner(condition.left), inner(condition.right));
    }
  }

  real(term: Expression, scope: Scope = OUTSIDE): Term {
    const inner = (part: Expression): Term => this.real(part, scope);
    switch (term.kind) {
      case "number":
        return numberTerm(term.text);
      case "variable":
        return scope.naturals?.get(term.name)?.real() ?? name(this.glossary.names.of("variable", term.name));
      case "bound":
        return scope.bound.get(term.name)!.real();
      case "add": {
        const add = (total: Term, next: Expression): Term =>
          next.kind === "negate" ? node("-", total, inner(next.of)) : node("+", total, inner(next));
        return term.of.slice(1).reduce(add, term.of[0] ? inner(term.of[0]) : ZERO);
      }
      case "multiply":
        return foldLeft("*", term.of.map(inner), ONE);
      case "negate":
        return node("negate", inner(term.of));
      case "divide":
        return node("/", inner(term.dividend), inner(term.divisor));
      case "apply":
        return this.#apply(term, scope);
      case "call":
        return this.#call(term, scope);
      case "series":
        return this.#series(term, scope);
    }
  }

  #apply(term: Node<"apply">, scope: Scope): Term {
    const { name, args } = term;
    const inner = (part: Expression): Term => this.real(part, scope);
    if (name === "min" || name === "max")
      return foldRight(name === "min" ? "Rmin" : "Rmax", args.map(inner), ZERO);
    if (name === "abs") return node("Rabs", inner(args[0]!));
    if (name === "factorial") return node("factorial", this.#whole(args[0]!, scope).term);
    if (name === "root") return rootOf(Number(naturalOf(args[1]!)), inner(args[0]!));
    if (name === "power") return this.#power(args[0]!, args[1]!, scope);
    throw new ExportError(`"${name}" cannot be written in Coq`);
  }

  #power(base: Expression, exponent: Expression, scope: Scope): Term {
    const real = this.real(base, scope);
    const fraction = this.#index(exponent, scope).constant;
    if (fraction) {
      const { numerator, denominator } = fraction.sign < 0 ? fraction.neg() : fraction;
      const root = denominator === 1n ? real : rootOf(Number(denominator), real);
      const power = numerator === 1n && denominator > 1n ? root : node("^", root, nat(numerator));
      return fraction.sign < 0 ? node("inverse", power) : power;
    }
    const index = this.#whole(exponent, scope);
    const [above, below] = [node("^", real, index.term), node("^", real, index.neg().term)];
    if (index.least >= 0) return above;
    return index.neg().least >= 0 ? node("inverse", below) : node("/", above, below);
  }

  #series(term: Node<"series">, scope: Scope): Term {
    const kind = term.name;
    if (kind !== "sum" && kind !== "product") throw new ExportError(`"${kind}" cannot be written in Coq`);
    const [from, to] = [this.#whole(term.from, scope), this.#whole(term.to, scope)];
    const member = (index: Meaning): Term => this.real(term.of, withBound(scope, term.index, index));
    const count = to.add(from.neg()).add(Index.of(1));
    const variable = this.glossary.names.of("bound", term.index);
    const series = (start: Index, below: Index, index: Meaning): Term =>
      node(`${kind}_range`, start.term, below.term, named("fun", variable, member(index)));
    const asSeries = (): Term => {
      if (from.least >= 0) return series(from, to.add(Index.of(1)), natural(variable, from.least));
      return series(Index.of(0), count, wholeMeaning(from.add(Index.unknown(name(variable), 0))));
    };
    return orElse(asSeries, (error) => {
      if (!count.constant) throw error;
      const length = Math.max(Number(count.constant.numerator), 0);
      const members = Array.from({ length }, (_, i) => member(wholeMeaning(from.add(Index.of(i)))));
      return kind === "sum" ? foldLeft("+", members, ZERO) : foldLeft("*", members, ONE);
    });
  }

  #whole(term: Expression, scope: Scope): Index {
    const index = this.#index(term, scope);
    if (!index.isWhole) throw new IndexError(term);
    return index;
  }

  #natural(term: Expression, scope: Scope): Term {
    const index = this.#whole(term, scope);
    if (index.least < 0) throw new IndexError(term);
    return index.term;
  }

  #index(term: Expression, scope: Scope): Index {
    const inner = (part: Expression): Index => this.#index(part, scope);
    const definition = term.kind === "call" ? this.#definitions.get(term.name) : undefined;
    if (term.kind === "number") return Index.of(numberValue(term.text));
    if (term.kind === "bound") return scope.bound.get(term.name)!.index();
    if (term.kind === "variable" && scope.naturals?.has(term.name))
      return scope.naturals.get(term.name)!.index();
    if (term.kind === "add") return term.of.map(inner).reduce((a, b) => a.add(b), Index.of(0));
    if (term.kind === "multiply") return term.of.map(inner).reduce((a, b) => a.mul(b), Index.of(1));
    if (term.kind === "negate") return inner(term.of).neg();
    if (term.kind === "apply" && term.name === "factorial")
      return Index.unknown(node("fact", this.#natural(term.args[0]!, scope)), 1);
    if (term.kind === "apply" && term.name === "power")
      return this.#powerIndex(term.args[0]!, term.args[1]!, scope);
    if (term.kind === "call" && definition?.kind === "function") {
      return this.#index(definition.body, this.#inside(definition, term, scope));
    }
    const divisor = term.kind === "divide" ? inner(term.divisor).constant : undefined;
    if (term.kind !== "divide" || !divisor || divisor.sign === 0) return this.#computedIndex(term);
    return inner(term.dividend).mul(Index.of(new Rational(1n).div(divisor)));
  }

  /** An index such as F(4) is written as its value, since the terms of a recurrence are reals in Coq. */
  #computedIndex(term: Expression): Index {
    const [definitions, goal] = [
      [...this.#definitions.values()],
      { condition: { kind: "and", of: [] } } as const,
    ];
    const empty = {
      file: "",
      name: "",
      line: 0,
      reading: undefined,
      variables: [],
      assumptions: [],
      hints: [],
    };
    const isClosed = nodesOf([term]).every(({ kind }) => kind !== "bound" && kind !== "variable");
    const value = isClosed ? evaluateTerm({ ...empty, definitions, goal }, term, new Map()) : undefined;
    if (!value) throw new IndexError(term);
    return Index.of(value);
  }

  #powerIndex(base: Expression, exponent: Expression, scope: Scope): Index {
    const count = this.#natural(exponent, scope);
    if (count.op !== "nat") return Index.unknown(node("nat^", this.#natural(base, scope), count), 0);
    const factors = new Array<Index>(Number(count.text)).fill(this.#index(base, scope));
    return factors.reduce((a, b) => a.mul(b), Index.of(1));
  }

  /** The scope of a function's body, where the call is written out. */
  #inside({ parameters }: UserFunction, { args }: Node<"call">, scope: Scope): Scope {
    const meaning = (arg: Expression): Meaning => ({
      real: () => this.real(arg, scope),
      index: () => this.#index(arg, scope),
    });
    return { ...scope, bound: new Map(parameters.map((parameter, i) => [parameter, meaning(args[i]!)])) };
  }

  #call(term: Node<"call">, scope: Scope): Term {
    const definition = this.#definitions.get(term.name)!;
    const call = ({ name: text, free }: CoqFunction | CoqRecurrence, args: readonly Term[]): Term =>
      named("call", text, ...free.map((one) => name(one.name)), ...args);
    if (definition.kind === "list") {
      return named(
        "entry",
        this.glossary.names.of("list", term.name),
        this.#whole(term.args[0]!, scope).term,
      );
    }
    if (definition.kind === "recurrence") {
      if (scope.recursion?.group.has(definition)) return this.#recursiveCall(definition, term, scope);
      return call(this.#recurrence(definition), [this.#whole(term.args[0]!, scope).term]);
    }
    // A call is written out if it leads back into a recurrence, or if an index is no natural number, as in x^(1/k).
    const writtenOut = (): Term => this.real(definition.body, this.#inside(definition, term, scope));
    const { recursion } = scope;
    const isInLoop = recursion && this.#reachedFrom(definition).some((one) => recursion.group.has(one));
    const entry = isInLoop ? undefined : this.#function(definition);
    if (!entry) return writtenOut();
    const argument = (arg: Expression, i: number): Term =>
      entry.parameters[i]!.type === "nat" ? this.#natural(arg, scope) : this.real(arg, scope);
    return orElse(() => call(entry, term.args.map(argument)), writtenOut);
  }

  #reachedFrom({ name }: Definition): Definition[] {
    const nodes = nodesOf([{ kind: "call", name, args: [] }], this.#definitions);
    return [
      ...new Set(nodes.flatMap((term) => (term.kind === "call" ? [this.#definitions.get(term.name)!] : []))),
    ];
  }

  #function(definition: UserFunction): CoqFunction | undefined {
    const write = (): CoqFunction => {
      const { parameters, body } = this.#bodyOf(definition, new Set());
      const free = this.freeIn([definition.body]);
      const entry = {
        kind: "function",
        name: this.glossary.names.forUser(definition.name),
        free,
        parameters,
        body,
      } as const;
      this.glossary.addFunction(entry);
      return entry;
    };
    return cached(this.#written, definition, () => orElse<CoqFunction | undefined>(write, () => undefined)) as
      | CoqFunction
      | undefined;
  }

  /** A parameter is a real, until the body turns out to need it as an index. */
  #bodyOf(definition: UserFunction, naturals: ReadonlySet<string>): Pick<CoqFunction, "parameters" | "body"> {
    const parameters = definition.parameters.map(
      (one): Binder => ({
        name: this.glossary.names.of("bound", one),
        type: naturals.has(one) ? "nat" : "R",
      }),
    );
    const meaningOf = (one: string, { name: variable, type }: Binder): Meaning => {
      const index = (): never => {
        throw new NaturalParameter(one);
      };
      return type === "nat" ? natural(variable, 0) : { real: () => name(variable), index };
    };
    const bound = new Map(definition.parameters.map((one, i) => [one, meaningOf(one, parameters[i]!)]));
    try {
      return { parameters, body: this.real(definition.body, { bound }) };
    } catch (error) {
      if (!(error instanceof NaturalParameter)) throw error;
      return this.#bodyOf(definition, new Set(naturals).add(error.parameter));
    }
  }

  #recurrence(definition: Recurrence): CoqRecurrence {
    if (!this.#written.has(definition)) {
      const members = this.#reachedFrom(definition).filter(
        (other): other is Recurrence =>
          other.kind === "recurrence" && this.#reachedFrom(other).includes(definition),
      );
      const group = new Map(members.map((member) => [member, this.glossary.names.forUser(member.name)]));
      const free = this.freeIn([{ kind: "call", name: definition.name, args: [] }]);
      const entries = members.map((member) => this.#member(member, { group, free }));
      this.glossary.addRecurrences(entries);
      for (const [i, member] of members.entries()) this.#written.set(member, entries[i]);
    }
    return this.#written.get(definition) as CoqRecurrence;
  }

  #member(definition: Recurrence, recursion: Recursion): CoqRecurrence {
    const { first, shift } = definition;
    const next = first + definition.starts.length;
    // In a pattern, a longer name could be one of the library's constructors.
    const stem = /^[a-z]$/.test(definition.index) ? definition.index : "n";
    const levels = Array.from({ length: next + 1 }, (_, j) => {
      const suffix = j === shift ? "" : `_${j < shift ? "plus" : "minus"}_${Math.abs(shift - j)}`;
      return this.glossary.names.of("bound", stem + suffix);
    });
    const index = natural(levels[shift]!, next - shift);
    const step = { index: index.index().add(Index.of(shift)), levels };
    const starts = definition.starts.map((start) => this.real(start, { ...OUTSIDE, recursion }));
    const body = this.real(definition.body, {
      bound: new Map([[definition.index, index]]),
      recursion: { ...recursion, step },
    });
    return {
      kind: "recurrence",
      name: recursion.group.get(definition)!,
      free: recursion.free,
      first,
      starts,
      levels,
      body,
    };
  }

  /** A `Fixpoint` may call itself at an index that its pattern has named. Any other is written out, if it can be. */
  #recursiveCall(definition: Recurrence, term: Node<"call">, scope: Scope): Term {
    const { group, free, step } = scope.recursion!;
    const index = this.#whole(term.args[0]!, scope);
    const back = step?.index.add(index.neg()).constant?.numerator;
    const level = back !== undefined && back > 0n ? step!.levels[Number(back)] : undefined;
    const call = (at: Term): Term =>
      named("call", group.get(definition)!, ...free.map((one) => name(one.name)), at);
    if (level) return call(name(level));
    const start = index.constant && definition.starts[Number(index.constant.numerator) - definition.first];
    if (start) return this.real(start, scope);
    if (
      (index.constant || back !== undefined) &&
      index.least >= definition.first + definition.starts.length
    ) {
      const own = wholeMeaning(index.add(Index.of(-definition.shift)));
      return this.real(definition.body, { ...scope, bound: new Map([[definition.index, own]]) });
    }
    if (group.size === 1 && step) return call(index.term);
    throw new ExportError(
      `"${definition.name}" and another recurrence use each other, and the export needs those to go back by a fixed number of terms`,
    );
  }
}

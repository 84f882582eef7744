// From the syntax tree to Coq's reals, sign for sign. A `let` becomes a definition when it is first used.
import { cached } from "@gpta/support";
import {
  byName,
  type Definition,
  type Definitions,
  type Expression,
  functionNamed,
  type Node,
  naturalOf,
  nodesOf,
  partsOf,
} from "@gpta/syntax";
import { coqNameOfSeries } from "../functions/index.js";
import { spelling } from "../functions/spelling.js";
import type { Names } from "../names.js";
import { type Binder, printBinders } from "./binders.js";
import { printNumber } from "./numbers.js";

type UserFunction = Extract<Definition, { kind: "function" }>;

/** A text with its level in Coq's grammar. A lower level binds tighter. */
export interface Printed {
  readonly text: string;
  readonly level: number;
}

export const within = ({ text, level }: Printed, most: number): string => (level > most ? `(${text})` : text);

/** The count of a power that is written with Coq's own `^`. */
export const literalCount = (term: Expression): bigint | undefined =>
  term.kind === "apply" && functionNamed(term.name).isRepeatedProduct ? naturalOf(term.args[1]!) : undefined;

/** The place in a term of which a proof makes a function. No variable of the user's has a line break in its name. */
export const HOLE: Expression = { kind: "variable", name: "\n" };

/** The `let` definitions of one file. */
export class Glossary {
  /** Each after those that it uses. */
  readonly sentences: string[] = [];
  /** The name of each, with the variables and sequences of its body. */
  readonly heads: Map<Definition, readonly string[]> = new Map();

  constructor(readonly names: Names) {}
}

/** Writes the terms of one proposition, or of one rule. */
export class Terms {
  readonly definitions: Definitions;
  readonly names: Names;
  readonly #printed: WeakMap<Expression, Printed> = new WeakMap();

  /** Each of the `standIns` is a variable that is written as that text, which is a name or in parentheses. */
  constructor(
    readonly glossary: Glossary,
    definitions: readonly Definition[],
    readonly standIns: ReadonlyMap<string, string> = new Map(),
  ) {
    this.definitions = byName(definitions);
    this.names = glossary.names;
  }

  print(term: Expression, most: number = 200): string {
    return within(
      cached(this.#printed, term, () => this.#layOut(term)),
      most,
    );
  }

  argument(term: Expression): string {
    return this.print(term, 0);
  }

  /** The members of a series, as a function of its index. */
  members({ index, of }: Node<"series">): string {
    return `(fun ${this.names.of("bound", index)} : R => ${this.print(of)})`;
  }

  /** The variables, lists and recurrences on which the terms depend. */
  freeIn(terms: readonly Expression[]): { variables: string[]; sequences: Definition[] } {
    const nodes = nodesOf(terms, this.definitions);
    const named = (kind: "variable" | "call"): string[] =>
      [...new Set(nodes.flatMap((node) => (node.kind === kind ? [node.name] : [])))].sort();
    const called = named("call").map((name) => this.definitions.get(name)!);
    return { variables: named("variable"), sequences: called.filter(({ kind }) => kind !== "function") };
  }

  bindersOf(terms: readonly Expression[]): Binder[] {
    const { variables, sequences } = this.freeIn(terms);
    return [
      ...variables.map((name): Binder => ({ name: this.names.of("variable", name), type: "R" })),
      ...sequences.map(({ name }): Binder => ({ name: this.names.of("sequence", name), type: "R -> R" })),
    ];
  }

  /** Whether a value for a name could turn a power of these terms into one that is written with `^`. */
  hasPowers(terms: readonly Expression[]): boolean {
    return nodesOf(terms, this.definitions).some(
      (node) =>
        node.kind === "apply" &&
        functionNamed(node.name).isRepeatedProduct &&
        literalCount(node) === undefined,
    );
  }

  /** A tactic that writes out each `let` of these terms. */
  unfolding(terms: readonly Expression[]): string {
    const heads = nodesOf(terms, this.definitions).flatMap((node) => {
      const definition = node.kind === "call" ? this.definitions.get(node.name) : undefined;
      return definition?.kind === "function" ? [this.headOf(definition)[0]!] : [];
    });
    return heads.length === 0 ? "cbv beta" : `cbv beta delta [${[...new Set(heads)].join(" ")}]`;
  }

  headOf(definition: UserFunction): readonly string[] {
    const { glossary, names } = this;
    return cached(glossary.heads, definition, () => {
      const free = this.bindersOf([definition.body]);
      const parameters = definition.parameters.map(
        (one): Binder => ({ name: names.of("bound", one), type: "R" }),
      );
      const [body, name] = [this.print(definition.body), names.forUser(definition.name)];
      glossary.sentences.push(`Definition ${name}${printBinders([...free, ...parameters])} : R := ${body}.`);
      return [name, ...free.map((binder) => binder.name)];
    });
  }

  #layOut(term: Expression): Printed {
    const application = (words: readonly string[]): Printed => ({
      text: words.join(" "),
      level: words.length > 1 ? 10 : 0,
    });
    switch (term.kind) {
      case "number":
        return application([printNumber(term.text)]);
      case "bound":
        return application([this.names.of("bound", term.name)]);
      case "variable": {
        if (term === HOLE) return application(["_x"]);
        return application([this.standIns.get(term.name) ?? this.names.of("variable", term.name)]);
      }
      case "add": {
        const pieces = term.of.map((part, i) => {
          if (i === 0) return this.print(part, 50);
          return part.kind === "negate" ? `- ${this.print(part.of, 49)}` : `+ ${this.print(part, 49)}`;
        });
        return { text: pieces.join(" "), level: 50 };
      }
      case "multiply":
        return { text: term.of.map((part, i) => this.print(part, i === 0 ? 40 : 34)).join(" * "), level: 40 };
      case "divide":
        return { text: `${this.print(term.dividend, 40)} / ${this.print(term.divisor, 34)}`, level: 40 };
      case "negate": {
        // Coq reads a sign as part of a number, and takes -0 and -0.5 for other terms than the opposites of 0 and 0.5.
        const inside = this.print(term.of, 30);
        return { text: /^(0|\d+\.\d+)$/.test(inside) ? `- (${inside})` : `- ${inside}`, level: 35 };
      }
      case "apply": {
        const count = literalCount(term);
        if (count !== undefined) return { text: `${this.print(term.args[0]!, 29)} ^ ${count}`, level: 30 };
        return application(spelling(term, (arg) => this.argument(arg)));
      }
      case "series": {
        const ends = [term.from, term.to].map((end) => this.argument(end));
        return application([coqNameOfSeries(term.name), ...ends, this.members(term)]);
      }
      case "call": {
        const definition = this.definitions.get(term.name)!;
        const head =
          definition.kind === "function" ? this.headOf(definition) : [this.names.of("sequence", term.name)];
        return application([...head, ...partsOf(term).map((arg) => this.argument(arg))]);
      }
    }
  }
}

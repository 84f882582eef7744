import { checkNesting } from "../size.js";
import { quote } from "../source.js";
import type { Condition } from "../tree/tree.js";
import type { SExpression, Shapes } from "./s-expressions.js";
import type { Sort, Value } from "./values.js";

export interface Macro {
  readonly parameters: readonly (readonly [name: string, sort: Sort])[];
  readonly sort: Sort;
  readonly body: SExpression;
}

/** What `define-sort` has named: a sort, or the number of one of its parameters. */
interface SortAlias {
  readonly arity: number;
  readonly alias: Sort | number;
}

/** A declared variable, a defined constant, a defined function or a defined sort. */
export type Meaning = { readonly value: Value; readonly isVariable: boolean } | Macro | SortAlias;

interface Level {
  /** `(push 3)` opens three levels that start at the same place. */
  count: number;
  readonly names: number;
  readonly assertions: number;
}

/** The assertion stack: what has been declared, defined and asserted, and not yet popped. */
export class Scope {
  readonly assertions: Condition[] = [];
  /** In the order of their declarations. */
  readonly names: string[] = [];
  /** The option `:global-declarations`, under which names outlive their level. */
  keepsNames = false;
  readonly #meanings: Map<string, { readonly meaning: Meaning; readonly position: number }> = new Map();
  readonly #levels: Level[] = [];

  /** What a name means, and how many names are older. */
  find(name: string): { readonly meaning: Meaning; readonly position: number } | undefined {
    return this.#meanings.get(name);
  }

  add(name: string, meaning: Meaning): void {
    this.#meanings.set(name, { meaning, position: this.names.length });
    this.names.push(name);
  }

  push(count: number): void {
    if (count > 0) this.#levels.push({ count, names: this.names.length, assertions: this.assertions.length });
  }

  /** False if there are not so many levels. */
  pop(count: number): boolean {
    for (let left = count; left > 0; ) {
      const level = this.#levels.at(-1);
      if (!level) return false;
      const taken = Math.min(left, level.count);
      left -= taken;
      level.count -= taken;
      if (level.count === 0) this.#levels.pop();
      this.#return(level.names, level.assertions);
    }
    return true;
  }

  clear(): void {
    this.#levels.length = 0;
    this.#return(0, 0);
  }

  #return(names: number, assertions: number): void {
    this.assertions.length = assertions;
    if (!this.keepsNames) for (const name of this.names.splice(names)) this.#meanings.delete(name);
  }
}

/** Sorts have names of their own, and no symbol has a bar in it. */
const keyOf = (name: string): string => `sort|${name}`;

/** The sorts Real and Bool, and the other names that `define-sort` gives them. */
export class Sorts {
  constructor(
    readonly shapes: Shapes,
    readonly scope: Scope,
  ) {}

  read(at: SExpression): Sort {
    return this.#resolve(at, [], 0) as Sort;
  }

  define([at, list, body]: readonly SExpression[]): void {
    const { shapes, scope } = this;
    const name = shapes.symbol(at!);
    if (name === "Real" || name === "Bool" || scope.find(keyOf(name))) {
      shapes.fail(at!, `${quote(name)} is already a sort. Choose another name.`);
    }
    const parameters = shapes.list(list!).map((parameter) => shapes.symbol(parameter));
    scope.add(keyOf(name), { arity: parameters.length, alias: this.#resolve(body!, parameters, 0) });
  }

  /** A sort, or the number of one of the parameters. */
  #resolve(at: SExpression, parameters: readonly string[], depth: number): Sort | number {
    checkNesting(depth);
    const [head, ...args] = at.kind === "list" ? at.items : [at];
    const name = head?.kind === "symbol" || head?.kind === "quoted" ? head.text : "";
    if (at.kind !== "list" && parameters.includes(name)) return parameters.indexOf(name);
    if (at.kind !== "list" && (name === "Real" || name === "Bool")) return name;
    const meaning = this.scope.find(keyOf(name))?.meaning;
    if (!meaning || !("alias" in meaning)) {
      const remedy =
        name === "Int" ? "If the goal holds of all reals, declare it Real." : "Use one of those.";
      return this.shapes.fail(at, `only the sorts Real and Bool are supported. ${remedy}`);
    }
    if (args.length !== meaning.arity)
      this.shapes.fail(at, `the sort ${quote(name)} takes ${meaning.arity} sorts, but has ${args.length}.`);
    const sorts = args.map((arg) => this.#resolve(arg, parameters, depth + 1));
    return typeof meaning.alias === "number" ? sorts[meaning.alias]! : meaning.alias;
  }
}

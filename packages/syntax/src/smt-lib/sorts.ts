// The sorts Real and Bool, and the other names that `define-sort` gives them.
import { checkNesting } from "../size.js";
import { quote } from "../source.js";
import type { Expression, Shapes } from "./expressions.js";
import type { Scope } from "./scope.js";
import type { Sort } from "./values.js";

/** Sorts have names of their own, and no symbol has a bar in it. */
const keyOf = (name: string): string => `sort|${name}`;

export class Sorts {
  constructor(
    readonly shapes: Shapes,
    readonly scope: Scope,
  ) {}

  read(at: Expression): Sort {
    return this.#resolve(at, [], 0) as Sort;
  }

  define([at, list, body]: readonly Expression[]): void {
    const { shapes, scope } = this;
    const name = shapes.symbol(at!);
    if (name === "Real" || name === "Bool" || scope.find(keyOf(name))) {
      shapes.fail(at!, `${quote(name)} is already a sort. Choose another name.`);
    }
    const parameters = shapes.list(list!).map((parameter) => shapes.symbol(parameter));
    scope.add(keyOf(name), { arity: parameters.length, alias: this.#resolve(body!, parameters, 0) });
  }

  /** A sort, or the number of one of the parameters. */
  #resolve(at: Expression, parameters: readonly string[], depth: number): Sort | number {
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

import type { Formula } from "@gpta/kernel";
import type { Expression } from "./expressions.js";
import type { Sort, Value } from "./values.js";

export interface Macro {
  readonly parameters: readonly (readonly [name: string, sort: Sort])[];
  readonly sort: Sort;
  readonly body: Expression;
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
  readonly assertions: Formula[] = [];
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

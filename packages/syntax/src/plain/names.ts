import { LimitError } from "@gpta/kernel";
import { problemLimits } from "../limits.js";
import type { Sort } from "./declarations.js";

/** What the names mean where a reader stands. A name that is neither bound nor defined is a real variable. */
export class Names {
  /** The variables of the `real` and `integer` lines. No doubt is raised about them. */
  readonly declared: Map<string, Sort> = new Map();
  /** Whether the letter e is Euler's number, unless the text gives it a meaning. */
  isEuler = false;
  /** The number of arguments of each defined name. */
  readonly #arities: Map<string, number> = new Map();
  readonly #parameters: string[] = [];
  readonly #indices: string[] = [];

  define(name: string, arity: number): void {
    if (this.#arities.set(name, arity).size <= problemLimits.definitions) return;
    throw new LimitError(`more than ${problemLimits.definitions} names are defined`);
  }

  forget(name: string): void {
    this.#arities.delete(name);
  }

  arityOf(name: string): number | undefined {
    return this.#arities.get(name);
  }

  isBound(name: string): boolean {
    return this.#parameters.includes(name) || this.isIndex(name);
  }

  /** Whether the text has given the name a meaning. */
  isTaken(name: string): boolean {
    return this.#arities.has(name) || this.declared.has(name) || this.isBound(name);
  }

  /** Whether the name runs through whole numbers, in a sum, a recurrence or a `for all`. */
  isIndex(name: string): boolean {
    return this.#indices.includes(name);
  }

  isInteger(name: string): boolean {
    return this.declared.get(name) === "integer";
  }

  get hasIndex(): boolean {
    return this.#indices.length > 0;
  }

  withParameters<T>(parameters: readonly string[], read: () => T): T {
    this.#parameters.push(...parameters);
    const result = read();
    this.#parameters.length -= parameters.length;
    return result;
  }

  withIndices<T>(indices: readonly string[], read: () => T): T {
    this.#indices.push(...indices);
    const result = read();
    this.#indices.length -= indices.length;
    return result;
  }
}

// The definitions of one file, in Coq: their text, and what a proof needs to unfold them.
import type { Names } from "../names.js";
import { conjunction, print, type Term } from "../term.js";
import { type Binder, printBinders } from "./binders.js";
import { conditionsOf } from "./definedness.js";
import { type CoqRecurrence, printRecurrences } from "./recurrences.js";

export interface CoqFunction {
  readonly kind: "function";
  readonly name: string;
  /** A call gives the variables and lists of the body first, and then the parameters. */
  readonly free: readonly Binder[];
  readonly parameters: readonly Binder[];
  readonly body: Term;
}

export class Glossary {
  /** The definitions, each after those that it uses. */
  readonly sentences: string[] = [];
  /** The step of each recurrence, as an equation. */
  readonly lemmas: string[] = [];
  readonly entries: Map<string, CoqFunction | CoqRecurrence> = new Map();
  readonly domains: Map<string, string> = new Map();

  constructor(readonly names: Names) {}

  addFunction(entry: CoqFunction): void {
    this.#define(entry, "R");
    const conditions = conditionsOf(entry.body, this.domains);
    if (conditions.length === 0) return;
    this.#define({ ...entry, name: this.#domainOf(entry.name), body: conjunction(conditions) }, "Prop");
  }

  /** Recurrences that use each other. */
  addRecurrences(group: readonly CoqRecurrence[]): void {
    this.#defineTogether(group, "R");
    const terms = group.flatMap(({ starts, body }) => [...starts, body]);
    if (terms.every((term) => conditionsOf(term, this.domains).length === 0)) return;
    const names = group.map((entry) => this.#domainOf(entry.name));
    const defined = (term: Term): Term => conjunction(conditionsOf(term, this.domains));
    const domains = group.map((entry, i) => ({
      ...entry,
      name: names[i]!,
      starts: entry.starts.map(defined),
      body: defined(entry.body),
    }));
    this.#defineTogether(domains, "Prop");
  }

  #domainOf(definition: string): string {
    const domain = this.names.fresh(`${definition}_defined`);
    this.domains.set(definition, domain);
    return domain;
  }

  #define(entry: CoqFunction, type: "R" | "Prop"): void {
    this.entries.set(entry.name, entry);
    const binders = printBinders([...entry.free, ...entry.parameters]);
    this.sentences.push(`Definition ${entry.name}${binders} : ${type} := ${print(entry.body)}.`);
  }

  #defineTogether(group: readonly CoqRecurrence[], type: "R" | "Prop"): void {
    const { definition, steps } = printRecurrences(group, type);
    this.sentences.push(definition);
    this.lemmas.push(...steps);
    for (const entry of group) this.entries.set(entry.name, entry);
  }
}

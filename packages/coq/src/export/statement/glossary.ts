// The definitions of one file, in Coq: their text, and what a proof needs to unfold them.
import type { Names } from "../names.js";
import { conjunction, name, node, print, substitute, type Term } from "../term.js";
import { conditionsOf } from "./definedness.js";

export interface Binder {
  readonly name: string;
  readonly type: "R" | "nat" | "nat -> R";
}

/** A call gives the `free` variables and lists of the definition first, and then its own arguments. */
interface Common {
  readonly name: string;
  readonly free: readonly Binder[];
  readonly body: Term;
}

export interface CoqFunction extends Common {
  readonly kind: "function";
  readonly parameters: readonly Binder[];
}

export interface CoqRecurrence extends Common {
  readonly kind: "recurrence";
  readonly first: number;
  readonly starts: readonly Term[];
  /** In the body, `levels[j]` is the index less j. The last is 0 at the first index after the starts. */
  readonly levels: readonly string[];
}

/** Such as ` (x y : R) (n : nat)`. */
export function printBinders(binders: readonly Binder[]): string {
  return binders
    .map(
      ({ name, type }, i) =>
        `${binders[i - 1]?.type === type ? " " : " ("}${name}${binders[i + 1]?.type === type ? "" : ` : ${type})`}`,
    )
    .join("");
}

export const forAll = (binders: readonly Binder[], body: string): string =>
  binders.length === 0 ? body : `forall${printBinders(binders)},\n  ${body}`;

export const fun = (binders: readonly Binder[], body: string): string =>
  binders.length === 0 ? body : `fun${printBinders(binders)} =>\n  ${body}`;

/** The index that is `lowest` past the starts, and the recurrence's body there. */
export function bodyAt({ levels, body }: CoqRecurrence, lowest: Term): { index: Term; body: Term } {
  const values = new Map<string, Term>();
  let index = lowest;
  for (const level of levels.toReversed()) {
    if (values.size > 0) index = node("S", index);
    values.set(level, index);
  }
  return { index, body: substitute(body, values) };
}

/** The lemma that gives a recurrence's body. */
export const stepLemma = (recurrence: CoqRecurrence): string => `_step_${recurrence.name}`;

const mentions = (term: Term, variable: string): boolean =>
  (term.op === "name" && term.text === variable) || term.args.some((arg) => mentions(arg, variable));

function printRecurrence(
  { name, free, first, starts, levels, body }: CoqRecurrence,
  type: "R" | "Prop",
): string {
  const [matched, ...lower] = levels as [string, ...string[]];
  const pattern = lower.reduceRight((inner: string | undefined, level) => {
    if (inner === undefined) return mentions(body, level) ? level : "_";
    return mentions(body, level) ? `(S ${inner} as ${level})` : `(S ${inner})`;
  }, undefined);
  return [
    `${name}${printBinders([...free, { name: matched, type: "nat" }])} {struct ${matched}} : ${type} :=`,
    `  match ${matched} with`,
    ...starts.map((start, i) => `  | ${first + i}%nat => ${print(start)}`),
    `  | S ${pattern} => ${print(body)}`,
    ...(first > 0
      ? [`  | _ => ${type === "R" ? "0" : "False"} (* before the first term, and never used *)`]
      : []),
    "  end",
  ].join("\n");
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
    this.sentences.push(`Fixpoint ${group.map((entry) => printRecurrence(entry, type)).join("\nwith ")}.`);
    for (const entry of group) {
      this.entries.set(entry.name, entry);
      const { index, body } = bodyAt(entry, name("_k"));
      const call: Term = {
        op: "call",
        text: entry.name,
        args: [...entry.free.map((one) => name(one.name)), index],
      };
      const binders = printBinders([...entry.free, { name: "_k", type: "nat" }]);
      this.lemmas.push(
        `Lemma ${stepLemma(entry)}${binders} : ${print(node("=", call, body))}.\nProof. reflexivity. Qed.`,
      );
    }
  }
}

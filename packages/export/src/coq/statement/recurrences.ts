// A recurrence as a Fixpoint, with the lemma that gives its step.
import { name, named, node, print, substitute, type Term } from "../term.js";
import { type Binder, printBinders } from "./binders.js";

export interface CoqRecurrence {
  readonly kind: "recurrence";
  readonly name: string;
  /** A call gives these variables and lists first, and then the index. */
  readonly free: readonly Binder[];
  readonly first: number;
  readonly starts: readonly Term[];
  /** In the body, `levels[j]` is the index less j. The last is 0 at the first index after the starts. */
  readonly levels: readonly string[];
  readonly body: Term;
}

/** Its terms, or the propositions that they are defined. */
type Sort = "R" | "Prop";

const NOTHING: Readonly<Record<Sort, string>> = { R: "0", Prop: "False" };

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

export const stepLemma = (recurrence: CoqRecurrence): string => `_step_${recurrence.name}`;

const has = (term: Term, isWanted: (part: Term) => boolean): boolean =>
  isWanted(term) || term.args.some((arg) => has(arg, isWanted));

function printCases({ first, starts, levels, body }: CoqRecurrence, sort: Sort): string {
  const isUsed = (level: string): boolean => has(body, ({ op, text }) => op === "name" && text === level);
  let pattern = isUsed(levels.at(-1)!) ? levels.at(-1)! : "_";
  for (const level of levels.slice(1, -1).reverse())
    pattern = `(S ${pattern}${isUsed(level) ? ` as ${level}` : ""})`;
  return [
    `  match ${levels[0]} with`,
    ...starts.map((start, i) => `  | ${first + i}%nat => ${print(start)}`),
    `  | S ${pattern} => ${print(body)}`,
    ...(first > 0 ? [`  | _ => ${NOTHING[sort]} (* before the first term, and never used *)`] : []),
    "  end",
  ].join("\n");
}

function printStep(entry: CoqRecurrence, proof: string): string {
  const { index, body } = bodyAt(entry, name("_k"));
  const call = named("call", entry.name, ...entry.free.map((one) => name(one.name)), index);
  const binders = printBinders([...entry.free, { name: "_k", type: "nat" }]);
  return `Lemma ${stepLemma(entry)}${binders} : ${print(node("=", call, body))}.\nProof. ${proof} Qed.`;
}

const isCallOf = ({ name: own }: CoqRecurrence, { op, text }: Term): boolean => op === "call" && text === own;

/** Whether it calls itself at other indices than a fixed number of terms back, as a sum of all earlier terms does. */
function looksFarBack(entry: CoqRecurrence): boolean {
  const isNear = ({ op, text }: Term): boolean => op === "name" && entry.levels.includes(text);
  return has(entry.body, (term) => isCallOf(entry, term) && !isNear(term.args.at(-1)!));
}

/** Coq has to be shown that such a body uses only earlier terms. That is the one place where it searches, by `lia`. */
function printByEarlierTerms(entry: CoqRecurrence, sort: Sort): { definition: string; steps: string[] } {
  const earlier = (term: Term): Term =>
    isCallOf(entry, term)
      ? named("entry", entry.name, term.args.at(-1)!)
      : { ...term, args: term.args.map(earlier) };
  const cases = printCases({ ...entry, body: earlier(entry.body) }, sort);
  const rule = `(fun (${entry.name} : nat -> ${sort}) (${entry.levels[0]} : nat) =>\n${cases})`;
  const proof = `
  unfold ${entry.name} at 1. rewrite by_earlier_terms_step; [reflexivity |].
  intros _f _g _n _same. do ${entry.levels.length - 1} (destruct _n as [| _n]; [reflexivity |]). same_by _same.`;
  return {
    definition: `Definition ${entry.name}${printBinders(entry.free)} : nat -> ${sort} := by_earlier_terms ${NOTHING[sort]} ${rule}.`,
    steps: [printStep(entry, proof)],
  };
}

/** Recurrences that use each other, or a single one. */
export function printRecurrences(
  group: readonly CoqRecurrence[],
  sort: Sort,
): { definition: string; steps: string[] } {
  if (looksFarBack(group[0]!)) return printByEarlierTerms(group[0]!, sort);
  const bodies = group.map((entry) => {
    const binders = printBinders([...entry.free, { name: entry.levels[0]!, type: "nat" }]);
    return `${entry.name}${binders} {struct ${entry.levels[0]}} : ${sort} :=\n${printCases(entry, sort)}`;
  });
  return {
    definition: `Fixpoint ${bodies.join("\nwith ")}.`,
    steps: group.map((entry) => printStep(entry, "reflexivity.")),
  };
}

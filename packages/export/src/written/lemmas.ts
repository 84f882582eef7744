// The words that bring in an instance of a lemma, with the proofs of its premises.
import {
  type Condition,
  comparison,
  type Definition,
  type Expression,
  type LemmaUse,
  multiply,
  substitute,
  variable,
} from "@gpta/syntax";
import { inWords, shown } from "./citations.js";
import { after, display, type Flow, listed, part, proofPart, say } from "./document.js";
import { isOfClaim } from "./facts.js";
import type { Notation } from "./notation.js";
import { difference, freeName, isSame, opposite, tidied, tidy } from "./terms.js";

/** The `goal` holds throughout the `range`. */
export interface Premise {
  readonly range: readonly Condition[];
  readonly goal: Condition;
  /** The goal only says that terms are defined. Its proof is empty if that is evident. */
  readonly onlyDefines: boolean;
  proof(): Flow;
}

interface Setting {
  readonly title: string;
  /** Those that the text has not proved yet. */
  readonly premises: readonly Premise[];
  readonly notation: Notation;
  /** The names that are taken. A function adds its own. */
  readonly names: Set<string>;
}

const withoutMinus = (term: Expression): Expression => (term.kind === "negate" ? opposite(term.of) : term);

const where = ({ range }: Premise): Flow =>
  range.length > 0 ? say`for ${listed(range.map(inWords))}, ` : [];

export const isMeanValue = ({ instance }: LemmaUse): boolean => instance.lemma.startsWith("mean-value");

/** Whether the words that bring a lemma in say what it needs. */
export const statesHypotheses = (use: LemmaUse): boolean =>
  isMeanValue(use) && use.instance.hypotheses === "proved" && !use.instance.where;

/** The table bounds the derivative at each point between the ends. A reader knows the theorem by the one point. */
function meanValue(use: LemmaUse, { title, premises, notation, names }: Setting): Flow {
  const { letters, instance } = use;
  const termFor = (letter: string): Expression => notation.tidy(letters.get(letter)!);
  const [a, b, t] = [termFor("a"), termFor("b"), instance.index!];
  const name = freeName("fgh", names);
  const body = substitute(withoutMinus(termFor("f")), {
    kind: "variable",
    values: new Map([[t, { kind: "bound", name: t }]]),
  });
  const definition: Definition = { kind: "function", name, parameters: [t], body };
  const f = (point: Expression, primes: string = ""): Expression => ({
    kind: "call",
    name: name + primes,
    args: [point],
  });
  const slope = f(variable(t), "'");
  const increase = comparison(difference(f(b), f(a)), "=", tidy(multiply([difference(b, a), slope])));
  names.add(name);

  const defined = premises.filter(({ onlyDefines }) => onlyDefines).flatMap(({ proof }) => proof());
  const smooth = say`This is differentiable from ${a} to ${b}. `;
  const opening = say`Let ${{ definition }}. ${defined.length > 0 ? part(undefined, smooth, defined, true) : smooth}`;
  const theorem = say`${opening}By ${title}, ${inWords(increase)} for some ${variable(t)} between ${a} and ${b}. `;
  const is = instance.lemma.endsWith("strict") ? ">" : ">=";
  const rise = comparison(difference(f(b), f(a)), is, tidy(multiply([termFor("c"), difference(b, a)])));
  const order = tidied(comparison(a, is === ">" ? "<" : "<=", b));
  const hence = statesHypotheses(use)
    ? say`As ${inWords(order)}, we get ${inWords(rise)}. Written out, this says that `
    : say`Hence `;
  const bound = premises.find(({ onlyDefines }) => !onlyDefines);
  if (bound?.goal.kind !== "compare")
    return say`${theorem}The derivative has the bound that was shown before. ${hence}`;
  const { terms, signs } = bound.goal;
  const chain: Condition = {
    kind: "compare",
    terms: [slope, ...terms.map(withoutMinus)],
    signs: ["=", ...signs],
  };
  const proof = proofPart("the inequality", bound.proof());
  return say`${theorem}We claim that ${where({ ...bound, range: bound.range.slice(-1) })}${display({ condition: chain })}. ${proof}${hence}`;
}

/** Such as " with exp(x) for u", for a claim whose letters the reader has seen. */
function valuesOf(use: LemmaUse, { notation }: Setting): Flow {
  const { instance, letters, used } = use;
  if (!isOfClaim(use)) return [];
  const lists = used?.proposition.definitions.flatMap((one) => (one.kind === "list" ? [one.name] : [])) ?? [];
  const values = [...letters].flatMap(([name, term]) => {
    const args = lists.includes(name) && instance.index ? [variable(instance.index)] : undefined;
    const letter: Expression = args ? { kind: "call", name, args } : variable(name);
    return isSame(letter, term) ? [] : [say`${notation.tidy(term)} for ${letter}`];
  });
  return after(" with ", listed(values));
}

/** The start of a sentence that ends with the lemma's conclusion. */
export function introductionOf(use: LemmaUse, setting: Setting): Flow {
  if (isMeanValue(use)) return meanValue(use, setting);
  const before = setting.premises.flatMap(
    (one) => say`We claim that ${where(one)}${shown(one.goal)}. ${proofPart("this claim", one.proof())}`,
  );
  return say`${before}${before.length > 0 ? "So by" : "By"} ${setting.title}${valuesOf(use, setting)}, `;
}

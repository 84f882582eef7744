// The kernel's goals that were translated together: one main goal, and before it what its terms and lemmas need.
import type { Formula, Obligation, Proof } from "@gpta/kernel";
import { cached } from "@gpta/support";
import {
  type Condition,
  conjunctsOf,
  type LemmaUse,
  nodesOf,
  type Part,
  printCondition,
  type Reason,
  termsOf,
} from "@gpta/syntax";
import { type Case, needsOf, type Sum } from "./argument.js";
import { Citations, inWords, type Labels } from "./citations.js";
import { type Flow, part, say } from "./document.js";
import { ASSUMED, type Fact, factsFor, type Source } from "./facts.js";
import { sumsIn } from "./glance.js";
import { caseOf } from "./inlining.js";
import { statesHypotheses } from "./lemmas.js";
import { comparisonsIn, type Notation } from "./notation.js";
import { type Lemmas, Prose } from "./prose.js";
import { isDenied, isNumber, isSame, isShort, tidy } from "./terms.js";

/** A goal or a rule of the kernel's, with its record and its proof. */
export interface ProvedPart extends Part {
  readonly due: Obligation;
  readonly proof: Proof;
}

function sourceOf(reason: Reason): Source {
  switch (reason.kind) {
    case "lemma": {
      const { use } = reason;
      if (use.instance.lemma !== "whole-split" || reason.guards.length > 0) return { kind: "lemma", use };
      const terms = [...use.letters.values()].map((term) => tidy(term));
      return { kind: "whole", terms: terms.filter((term) => !isNumber(term)) };
    }
    case "meaning": {
      const { condition, of } = reason;
      const isEquation = condition.kind === "compare" && condition.signs[0] === "=";
      const isEmpty =
        isEquation && (of.term.kind === "divide" || isSame(condition.terms[0]!, condition.terms[1]!));
      if (isEmpty) return { kind: "notation" };
      return { kind: "known", isOfRoot: of.term.kind === "apply" && of.term.name === "root" };
    }
    case "assumption":
    case "premise":
      return ASSUMED;
    case "hint":
      return { kind: "known", name: "the hint" };
    default:
      return { kind: "known" };
  }
}

const hasLetters = (condition: Condition): boolean =>
  nodesOf(termsOf(condition)).some(({ kind }) => kind === "variable" || kind === "call");

/** Whether a fact only compares single variables with numbers. */
function isBound(fact: Fact): boolean {
  if (fact.kind === "or") return fact.cases.flat().every(isBound);
  return fact.polynomial.terms.flatMap(({ variables }) => variables).length <= 1;
}

export class Parts {
  readonly citations: Citations;
  readonly #parts: readonly ProvedPart[];
  readonly #notation: Notation;
  readonly #prose: Prose;
  readonly #lemmas: Lemmas;
  /** Those of the parts that are needed. */
  readonly #cases: Map<ProvedPart, Case> = new Map();
  /** All the facts that those use. */
  readonly uses: Set<Fact> = new Set();

  /** `given` are the facts of the invariant, which come before those with reasons. */
  constructor(
    parts: readonly ProvedPart[],
    notation: Notation,
    given: readonly Fact[],
    { labels, lemmas }: { labels: Labels; lemmas: Lemmas },
  ) {
    [this.#parts, this.#notation, this.#lemmas] = [parts, notation, lemmas];
    this.citations = new Citations(notation, labels);
    this.#prose = new Prose(this.citations, lemmas, (use) => this.#hypothesesOf(use));
    const facts = new Map<Reason, Fact[]>();
    const factsIn = (formula: Formula, reason: Reason): Fact[] =>
      cached(facts, reason, () => {
        // A lemma with a function leaves that function at the ends of a range.
        const hasEnds = reason.kind === "lemma" && reason.use.subgoals.length > 0;
        if (hasEnds) notation.shorten(comparisonsIn(formula).at(-1)!);
        return factsFor(notation, formula, true, sourceOf(reason));
      });
    const isUsed = (isMeant: (reason: Reason) => boolean): boolean =>
      [...facts].some(([reason, own]) => isMeant(reason) && own.some((fact) => this.uses.has(fact)));

    for (const one of parts.toReversed()) {
      const { purpose, reasons, due, proof } = one;
      const isNeeded =
        (purpose.kind !== "hint" && purpose.kind !== "hypothesis") ||
        isUsed((reason) => "condition" in reason && reason.condition === purpose.condition) ||
        isUsed((reason) => reason.kind === "lemma" && "use" in purpose && reason.use === purpose.use);
      if (!isNeeded) continue;
      const assumed = due.assume.slice(due.assume.length - reasons.length);
      const known = [...given, ...assumed.flatMap((formula, i) => factsIn(formula, reasons[i]!))];
      // To show that some things cannot all hold, they are assumed.
      const isAbsurd = purpose.kind === "goal" && isDenied(purpose.condition);
      const denial = factsFor(notation, due.show, false, isAbsurd ? ASSUMED : { kind: "denial" });
      const own = isAbsurd
        ? caseOf(notation, [...known, ...denial], [], proof)
        : caseOf(notation, known, denial, proof);
      this.#cases.set(one, own);
      for (const fact of needsOf(own)) this.uses.add(fact);
    }
  }

  get lemmas(): LemmaUse[] {
    return [...this.uses].flatMap(({ source }) => (source.kind === "lemma" ? [source.use] : []));
  }

  /** What the parts before the last one use. */
  get usedBefore(): Fact[] {
    return this.#parts
      .slice(0, -1)
      .flatMap((one) => (this.#cases.has(one) ? needsOf(this.#cases.get(one)!) : []));
  }

  /** Whether the last part needs no fact at all, as t = t does not. */
  get isSelfEvident(): boolean {
    return needsOf(this.#cases.get(this.#parts.at(-1)!)!).length === 0;
  }

  /** Whether a part before the last needs no word: it is about numbers, or follows quickly from what the reader knows. */
  #isRoutine(one: ProvedPart): boolean {
    const own = this.#cases.get(one)!;
    const condition = this.#notation.condition(one.due.show);
    if (one.purpose.kind === "hint") return false;
    if (one.purpose.kind === "requirement" && isShort(condition) && !hasLetters(condition)) return true;
    const uses = [...own.argument.uses];
    if (uses.some(({ source }) => source.kind === "lemma")) return false;
    if (one.purpose.kind === "requirement" && isShort(condition) && uses.every(isBound)) return true;
    const isEquation = condition.kind === "compare" && condition.signs[0] === "=";
    if (isEquation) return !!this.#prose.glance(own) || uses.every(({ source }) => source.kind === "denial");
    const isQuick = ({ products, multiples }: Sum): boolean =>
      products.length + multiples.length <= 4 &&
      [...products.flatMap(({ facts }) => facts), ...multiples.map(({ fact }) => fact)].every(
        ({ polynomial }) => polynomial.terms.length <= 3,
      );
    const sums = sumsIn(own.argument);
    const most = isShort(condition) ? 3 : 1;
    return !!this.#prose.glance(own) || (!!sums && sums.length <= most && sums.every(isQuick));
  }

  /** The hypotheses of a lemma that a sentence should mention, since they have no proof in the text. */
  #hypothesesOf(use: LemmaUse): Condition[] {
    if (statesHypotheses(use)) return [];
    return [...this.#cases.keys()].reverse().flatMap((one) => {
      const { purpose, due } = one;
      if (purpose.kind !== "hypothesis" || purpose.use !== use || purpose.guards.length > 0) return [];
      if (!this.#isRoutine(one)) return [];
      // An equation that needs no fact only says which term a letter of the lemma stands for.
      const isIdle = (part: Condition): boolean =>
        part.kind === "compare" && part.signs[0] === "=" && needsOf(this.#cases.get(one)!).length === 0;
      // Of an `or`, it is the side that holds.
      const [denial, more] = this.#cases.get(one)!.facts;
      const isOneSide = due.show.kind === "or" && denial && !more;
      const shown = isOneSide
        ? this.#notation.condition(denial.formula, !denial.truth)
        : this.#notation.condition(due.show);
      return conjunctsOf(shown).filter((part) => hasLetters(part) && !isIdle(part));
    });
  }

  /** The goal of the last part has several parts, and their proofs will start with these labels. */
  labelParts(labels: readonly string[]): void {
    const facts = factsFor(this.#notation, this.#parts.at(-1)!.due.show, true, { kind: "step" });
    for (const [i, { formula }] of facts.entries()) this.#prose.labelPart(formula, labels[i]!);
  }

  /** The proofs of the parts before the last one. Each is given once, unless it is routine. */
  get preliminaries(): Flow {
    const done = new Set<string>();
    return this.#parts.slice(0, -1).flatMap((one): Flow => {
      const { purpose, due } = one;
      const condition = this.#notation.condition(due.show);
      if (!this.#cases.has(one) || this.#isRoutine(one) || done.has(printCondition(condition))) return [];
      done.add(printCondition(condition));
      const opening =
        purpose.kind === "hypothesis"
          ? `For ${this.#lemmas.titleOf(purpose.use)}, we will need that`
          : `${done.size > 1 ? "Next" : "First"} we ${purpose.kind === "hint" ? "show the hint, that" : "check that"}`;
      const proof = this.#prose.proofOf(this.#cases.get(one)!, condition);
      return [part(undefined, say`${opening} ${inWords(condition)}.`, proof)];
    });
  }

  /** The proof of the last part. Its goal `isFresh` if that is the last formula that the reader has seen. */
  proof(isFresh: boolean): Flow {
    const last = this.#parts.at(-1)!;
    const preliminaries = this.preliminaries;
    const stated =
      isFresh && preliminaries.length === 0 ? this.#notation.condition(last.due.show) : undefined;
    const proof = this.#prose.proofOf(this.#cases.get(last)!, stated);
    return say`${preliminaries}${preliminaries.length > 0 && "Now to the main point. "}${proof}`;
  }
}

// An argument in sentences. The kernel refutes the denial of a goal. Here that fact is the `target`: as long as it is
// only added in at the end, the proof runs forward, and shows its opposite.
import type { Formula } from "@gpta/kernel";
import { cached, plural } from "@gpta/support";
import { type Condition, comparison, type Expression, type LemmaUse, printCondition } from "@gpta/syntax";
import {
  type Argument,
  argumentOf,
  type Case,
  type Claim,
  needsOf,
  type Search,
  type Split,
} from "./argument.js";
import { type Citations, enclosed, inWords } from "./citations.js";
import { computation, isComputed } from "./computations.js";
import {
  after,
  capitalised,
  display,
  type Flow,
  isBlock,
  listed,
  part,
  proofPart,
  say,
  summarised,
} from "./document.js";
import { keyOf } from "./factoring.js";
import { type Choice, type Fact, factsFor, isClaim, isConstant, isOfClaim } from "./facts.js";
import { isPlain } from "./glance.js";
import { comparisonsIn, guardsOf } from "./notation.js";
import {
  chained,
  implication,
  isShort,
  isWord,
  joined,
  lengthOf,
  saysTheSame,
  spellingOf,
  ZERO,
} from "./terms.js";

/** How the text brings in the instances of lemmas. */
export interface Lemmas {
  titleOf(use: LemmaUse): string;
  /** The start of a sentence that ends with the lemma's conclusion, after the proofs of its premises. */
  introduce(use: LemmaUse): Flow;
}

/** What a lemma needs, where the text has no proof of that since it is routine. */
type Hypotheses = (use: LemmaUse) => Condition[];

/** A longer polynomial in a step of the proof gets a letter. */
const LONGEST_STEP: number = 45;
/** The parts of a goal that are known already are listed up to this many characters. */
const LONGEST_LIST: number = 120;
/** A longer run of lemmas or of claims is a part of its own, which can be folded. */
const MANY_STEPS: number = 3;
const COUNTS: readonly string[] = ["no", "one", "two", "three", "four", "five"];

/** The cases of a case that only splits its one fact further, unless that is an equation's. */
function partsOf(one: Case): readonly Case[] {
  const { claims, ending } = one.argument;
  const isSplit = claims.length === 0 && ending.kind === "split" && ending.choice.formula.kind !== "compare";
  const isOwn = isSplit && one.facts.length === 1 && one.facts[0] === ending.choice;
  return isOwn ? ending.cases.flatMap(partsOf) : [one];
}

const wholeTermOf = ({ source }: Fact): string | undefined =>
  source.kind === "whole" ? source.terms.map(spellingOf).join() : undefined;

/** The cases for a whole number, where one that only splits its range further has given way to its own cases. */
function flattened(cases: Split["cases"], term: string): Split["cases"] {
  return cases.flatMap((one) => {
    const { claims, ending } = one.argument;
    if (claims.length > 0 || ending.kind !== "split" || wholeTermOf(ending.choice) !== term) return [one];
    return flattened(ending.cases, term).map((inner) => ({
      ...inner,
      facts: [...one.facts.filter((fact) => inner.argument.uses.has(fact)), ...inner.facts],
    }));
  });
}

/** The sentence, tied to the one before it. */
function therefore([first, ...rest]: Flow): Flow {
  if (typeof first !== "string") return first ? [first, ...rest] : [];
  return [first.replace(/^(Since|By)\b/, (word) => `Therefore, ${word.toLowerCase()}`), ...rest];
}

export class Prose {
  readonly #cite: Citations;
  readonly #lemmas: Lemmas | undefined;
  readonly #hypotheses: Hypotheses;
  /** For each comparison in a numbered part of the goal, that number. */
  readonly #partLabels: Map<Formula, string> = new Map();
  /** The lemmas' facts that have been stated, and the claims that are in force. */
  readonly #stated: Set<Fact> = new Set();
  /** The number of the case that is being written, such as "2.1.". */
  #path = "";

  constructor(citations: Citations, lemmas?: Lemmas, hypotheses: Hypotheses = () => []) {
    this.#hypotheses = hypotheses;
    this.#cite = citations;
    this.#lemmas = lemmas;
  }

  /** The proof of this part of the goal will start with its label. */
  labelPart(formula: Formula, label: string): void {
    for (const one of comparisonsIn(formula)) this.#partLabels.set(one, label);
  }

  /** The proof of a goal, which may just have been `stated`. Without facts, it shows that the assumptions cannot hold. */
  proofOf(goal: Case, stated?: Condition): Flow {
    this.#cite.newSubject(stated);
    const [only, more] = partsOf(goal);
    if (only && !more && only !== goal && this.#hasOnePart(goal)) return this.proofOf(only, stated);
    const { facts, argument } = goal;
    if (this.glance(goal)) return this.#plainly(needsOf(goal), facts.at(-1));
    const isDue = (fact: Fact): boolean => fact.kind !== "or" || guardsOf(fact.formula).length === 0;
    return [...this.#fromLemmas([...argument.uses].filter(isDue)), ...this.#supposing(goal)];
  }

  /** If the case is refuted at a glance: the facts from outside that do it. */
  glance(one: Case): Fact[] | undefined {
    return isPlain(one.argument, this.#cite.notation) ? needsOf(one) : undefined;
  }

  #hasOnePart({ facts: [fact] }: Case): boolean {
    return fact?.kind === "or" && fact.cases.length === 1;
  }

  #opposite({ formula, truth }: Fact): Condition {
    return this.#cite.notation.condition(formula, !truth);
  }

  /** What it shows to refute a case. */
  #claimOf({ facts }: Case): Condition {
    return implication(this.#cite.conditionOf(facts.slice(0, -1)), this.#opposite(facts.at(-1)!));
  }

  #supposing({ facts, argument }: Case): Flow {
    const supposed = facts.slice(0, -1);
    const opening = supposed.length > 0 && say`Suppose that ${this.#cite.state(supposed)}. `;
    return say`${opening}${this.#argue(argument, facts.at(-1))}`;
  }

  /** States those of the facts that come from lemmas, each once. A claim of the text is only named. */
  #fromLemmas(facts: readonly Fact[]): Flow {
    const sentences = new Map<LemmaUse | string, Map<LemmaUse, Fact[]>>();
    for (const fact of facts) {
      if (fact.source.kind !== "lemma" || this.#stated.has(fact)) continue;
      const { use } = fact.source;
      const title = this.#lemmas!.titleOf(use);
      this.#stated.add(fact);
      if (isClaim(use)) this.#cite.name(fact, title);
      else if (!isWord(this.#cite.conditionOf([fact]), true)) {
        const sentence = cached(
          sentences,
          use.subgoals.length > 0 || isOfClaim(use) ? use : title,
          () => new Map(),
        );
        cached(sentence, use, (): Fact[] => []).push(fact);
      }
    }
    const flow = [...sentences.values()].flatMap((sentence) => {
      const [first] = sentence.keys();
      const reasons = after(", ", this.#cite.reasons([], [...sentence.keys()].flatMap(this.#hypotheses)));
      return say`${this.#lemmas!.introduce(first!)}${this.#cite.stateAll([...sentence.values()])}${reasons}. `;
    });
    const titles = [...sentences.keys()];
    if (flow.filter(isBlock).length <= MANY_STEPS || titles.some((one) => typeof one !== "string"))
      return flow;
    return [
      summarised(say`We start from instances of ${listed(titles.map((one) => [one as string]))}.`, flow),
    ];
  }

  #argue(argument: Argument, denial: Fact | undefined): Flow {
    const { claims, ending, uses } = argument;
    const target = denial && uses.has(denial) ? denial : undefined;
    if (isPlain(argument, this.#cite.notation))
      return this.#plainly(
        [...uses].filter((fact) => fact !== target),
        target,
      );
    const isForward =
      claims.every((claim) => !needsOf(claim).includes(target!)) &&
      (ending.kind === "split" || isComputed(argumentOf([], ending), target));
    if (target && !isForward)
      return say`Suppose instead that ${this.#cite.state([target])}. ${this.#argue(argument, undefined)}`;
    if (claims.length > 0) {
      const fresh = claims.filter(({ gives }) => !gives.every((fact) => this.#stated.has(fact)));
      const given = fresh.flatMap(({ gives }) => gives);
      const steps = fresh.flatMap((claim) => [...this.#lettered(claim), ...this.#claim(claim, claim.gives)]);
      for (const fact of given) this.#stated.add(fact);
      const rest = this.#argue(argumentOf([], ending), target);
      for (const fact of given) this.#stated.delete(fact);
      if (fresh.length < MANY_STEPS) return [...steps, ...rest];
      return [summarised(say`The rest is algebra, in ${`${fresh.length + 1}`} steps.`, [...steps, ...rest])];
    }
    if (ending.kind === "search") return this.#search(ending);
    if (isComputed(argument, target)) return computation(argument, target, this.#cite).flow;
    return this.#split(ending as Split, target);
  }

  /** Gives a letter to the polynomial of a step, if it is long. */
  #lettered(claim: Claim): Flow {
    const { notation, labels } = this.#cite;
    const [fact, more] = claim.gives;
    if (!fact || more || fact.kind === "or" || !notation.isUnwritten(fact.formula)) return [];
    if (lengthOf(fact.gap) <= LONGEST_STEP || this.glance(claim)) return [];
    const name = labels.letter();
    const letter: Expression = { kind: "call", name, args: [] };
    notation.abbreviate(fact.polynomial, letter);
    this.#cite.newSubject();
    return say`Let ${display({ definition: { kind: "function", name, parameters: [], body: fact.gap } })}. `;
  }

  #plainly(facts: readonly Fact[], target: Fact | undefined): Flow {
    const goal = target && this.#opposite(target);
    const [only, more] = facts;
    if (goal && !more && only?.source.kind === "lemma" && !this.#stated.has(only)) {
      const { use } = only.source;
      if (use.subgoals.length === 0 && saysTheSame(this.#cite.conditionOf([only]), goal)) {
        const opening = this.#cite.isAim(goal) ? "This holds" : "The result follows";
        const reasons = after(", ", this.#cite.reasons([], this.#hypotheses(use)));
        return say`${opening} by ${this.#lemmas!.titleOf(use)}${reasons}. `;
      }
    }
    const lemmas = this.#fromLemmas(facts);
    const claims = facts.filter(({ source }) => source.kind === "lemma" && isClaim(source.use));
    if (target && target.kind !== "or" && claims.length > 1) {
      const { notation } = this.#cite;
      const divisors = target.factors.filter(({ polynomial }) =>
        notation.isPositiveDivisor(keyOf(polynomial)),
      );
      const signs = divisors.map(({ polynomial }) => comparison(notation.term(polynomial), ">", ZERO));
      return say`${lemmas}Multiplied out, the result follows ${this.#cite.reasons(facts, signs)}. `;
    }
    if (goal) return [...lemmas, ...this.#cite.concluding(goal, facts)];
    const { others } = this.#cite.besideRecent(facts);
    return say`${lemmas}This is impossible${after(", ", this.#cite.reasons(others))}. `;
  }

  /** The start of a sentence that draws the conclusion from the facts. */
  #drawing(conclusion: Condition, facts: readonly Fact[], otherwise: string): Flow {
    const reasons = this.#cite.reasons(facts);
    const verb = conclusion.kind === "implies" ? "see that" : "have";
    return reasons.length > 0 ? say`${capitalised(reasons)}, we ${verb}` : [otherwise];
  }

  /** States and proves the opposite of a case. Later sentences may cite what it `gives`. */
  #claim(one: Case, gives: readonly Fact[] = []): Flow {
    const { facts, argument } = one;
    const claim = gives.length > 0 ? this.#cite.conditionOf(gives) : this.#claimOf(one);
    const glance = this.glance(one);
    if (glance) {
      const lemmas = this.#fromLemmas(glance);
      // Two bounds that meet are read as an equation already.
      if (gives.length > 0 && isShort(claim) && saysTheSame(this.#cite.conditionOf(glance), claim))
        return lemmas;
      const opening = this.#drawing(claim, glance, "Clearly");
      return say`${lemmas}${opening} ${this.#cite.state(gives, claim)}. `;
    }
    if (facts.length === 1 && isComputed(argument, facts[0])) {
      const { flow, isWhole } = computation(argument, facts[0], this.#cite, { claim, gives });
      if (isWhole) return flow;
    }
    const opening = say`We claim that ${this.#cite.state(gives, claim)}. `;
    const label = this.#cite.labels.last;
    this.#cite.newSubject(claim);
    const body = claim.kind === "implies" ? this.#argue(argument, facts.at(-1)) : this.#supposing(one);
    this.#cite.newSubject();
    return isShort(claim) ? [part(undefined, opening, body)] : [...opening, ...proofPart(label, body)];
  }

  #split({ choice, cases }: Split, target: Fact | undefined): Flow {
    if (choice === target) return this.#conjunction(choice, cases);
    const possible = cases.filter((one) => !isWord(this.#cite.conditionOf(one.facts), false));
    const isOpen = (one: Case): boolean => (target ? one.argument.uses.has(target) : !this.glance(one));
    const open = possible.some(isOpen) ? possible.filter(isOpen) : possible.slice(-1);
    // A case that cannot occur is ruled out first.
    const closed = possible.filter((one) => !open.includes(one));
    const against = closed.flatMap((one) => this.glance(one) ?? []);
    const exclusions = closed.filter((one) => !this.glance(one)).flatMap((one) => this.#claim(one));
    const before = [...exclusions, ...this.#fromLemmas(against)];
    const [only, more] = open;
    if (!only || more) return [...before, ...this.#cases(choice, open, against, target)];
    const deduction = this.#deduction(choice, only, against);
    const linked = exclusions.length > 0 ? therefore(deduction) : deduction;
    return [...before, ...linked, ...this.#argue(only.argument, target)];
  }

  /** The one case that is left of a choice. If it is a lemma's conclusion, the lemma is not stated apart. */
  #deduction(choice: Choice, { facts, number }: Split["cases"][number], against: readonly Fact[]): Flow {
    const { source } = choice;
    if (source.kind === "lemma" && !this.#stated.has(choice) && number === choice.cases.length - 1) {
      const opening = this.#lemmas!.introduce(source.use);
      const reasons = this.#cite.reasons(against, this.#hypotheses(source.use));
      return say`${opening}${this.#cite.state(facts)}${after(", ", reasons)}. `;
    }
    // If the other cases are false by their numbers, the reader has never seen them.
    const isAllOfIt = ["and", "compare"].includes(this.#cite.conditionOf([choice]).kind);
    if (isAllOfIt && source.kind === "known" && choice.formula.kind !== "compare") return [];
    const left = this.#cite.conditionOf(facts);
    if (source.kind === "notation" && isShort(left) && saysTheSame(this.#cite.conditionOf(against), left))
      return [];
    const lemmas = this.#fromLemmas([choice]);
    const opening = this.#drawing(left, [choice, ...against], "So");
    return say`${lemmas}${opening} ${this.#cite.state(facts)}. `;
  }

  #cases(choice: Choice, open: Split["cases"], against: readonly Fact[], target: Fact | undefined): Flow {
    const term = wholeTermOf(choice);
    const isEmpty = (one: Case): boolean => this.glance(one)?.length === 0;
    const cases = term ? flattened(open, term).filter((one) => !isEmpty(one)) : open;
    const lemmas = this.#fromLemmas([choice]);
    const guards = choice.truth ? guardsOf(choice.formula) : [];
    const given = joined(
      "and",
      guards.map((guard) => this.#cite.notation.condition(guard)),
    );
    // The cases speak for themselves if they are those of a guard, or all that a function's meaning allows.
    const isEvident = guards.length > 0 || (choice.source.kind === "known" && !choice.source.name);
    const reasons = this.#cite.reasons(
      isEvident && cases.length === choice.cases.length ? [] : [choice, ...against],
    );
    const outer = this.#path;
    const parts = cases.map(({ facts, argument, number }, i) => {
      this.#path = `${outer}${i + 1}.`;
      const lead = `Case ${this.#path.slice(0, -1)}:`;
      const isConclusion =
        number === guards.length && number > 0 && !saysTheSame(given, this.#cite.conditionOf(facts));
      const why = isConclusion && this.#cite.reasons([choice]);
      const stated = say`${why && "Then "}${this.#cite.state(facts)}${why && after(", ", why)}. `;
      const isTitle = !why && isShort(this.#cite.conditionOf(facts));
      const title = why ? say`${inWords(given)}.` : isTitle ? stated : [];
      return part(lead, title, say`${!isTitle && stated}${this.#argue(argument, target)}`);
    });
    this.#path = outer;
    this.#cite.newSubject();
    const opening = reasons.length > 0 ? say`${capitalised(reasons)}, there` : say`There`;
    return say`${lemmas}${opening} are ${COUNTS[cases.length] ?? `${cases.length}`} cases. ${parts}`;
  }

  /** Each case of the denial is a part of the goal. */
  #conjunction(choice: Choice, cases: readonly Case[]): Flow {
    const parts = cases.flatMap(partsOf).filter((one) => !isWord(this.#claimOf(one), true));
    const isKnown = (one: Case): boolean => {
      const [only, more] = this.glance(one) ?? [];
      const isStated = only && (only.source.kind !== "lemma" || this.#stated.has(only));
      if (!isStated || more) return false;
      const [denial, further] = one.facts;
      const isOpposite =
        !further &&
        only.kind !== "or" &&
        denial?.kind !== "or" &&
        only.polynomial.add(denial!.polynomial).isZero;
      return isOpposite || saysTheSame(this.#cite.conditionOf([only]), this.#claimOf(one));
    };
    const isComputable = ({ argument }: Case): boolean => [...argument.uses].every(isConstant);
    if (parts.length > 1 && parts.every(isComputable)) return say`Written out, each part is true. `;
    const due = parts.filter((one) => !isKnown(one));
    const isEquation = choice.formula.kind === "compare";
    const opening = isEquation && due.length > 0 && "We show that each side is at least the other. ";
    this.#cite.newSubject();
    const proofs = due.flatMap((one) => this.#part(one, isEquation));
    const known = chained(parts.filter(isKnown).map((one) => this.#claimOf(one)));
    const isListed = known.length > 0 && known.map(printCondition).join().length <= LONGEST_LIST;
    const list = listed(known.map(known.length > 1 ? enclosed : inWords));
    const other = isEquation ? "The other inequality" : "The rest";
    const rest = isListed
      ? say`We know already that ${list}. `
      : known.length > 0 && say`${due.length > 0 ? other : "This"} is known already. `;
    const hasMore =
      !isEquation &&
      parts.length < factsFor(this.#cite.notation, choice.formula, !choice.truth, choice.source).length;
    const clear = parts.length > 0 ? "What is left follows at once. " : "This is clear. ";
    return say`${opening}${proofs}${rest}${(hasMore || parts.length === 0) && clear}`;
  }

  /** The proof of a part of the goal. One that has a number starts with that. */
  #part(one: Case, isHalf: boolean): Flow {
    const label = !isHalf && this.#partLabels.get(comparisonsIn(one.facts.at(-1)!.formula)[0]!);
    return label ? [part(`For ${label}:`, [], this.#claim(one))] : this.#claim(one);
  }

  #search({ clauses, facts }: Search): Flow {
    const lemmas = this.#fromLemmas(facts);
    const reasons = this.#cite.reasons(facts);
    const labels: string[] = [];
    const body = clauses.flatMap(({ formula, proof, from }): Flow => {
      const condition = proof?.facts.length ? this.#claimOf(proof) : this.#cite.notation.condition(formula);
      const earlier = after(" from ", listed(from.map((i) => [labels[i]!])));
      if (isWord(condition, false) && !proof) return say`A contradiction follows${earlier}. `;
      const line = this.#cite.numbered(condition);
      labels.push(line.label!);
      if (!proof) return say`By logic, we get${earlier}: ${line}. `;
      if (this.glance(proof)?.length === 0) return say`Clearly ${line}. `;
      this.#cite.newSubject(condition);
      return say`We claim that ${line}. ${this.#argue(proof.argument, proof.facts.at(-1))}`;
    });
    const count = plural(clauses.filter(({ proof }) => proof).length, "small step");
    const summary = say`A search through all cases gives a contradiction. It takes ${count} of algebra, and the rest is logic.`;
    return [
      ...lemmas,
      summarised(summary, say`${reasons.length > 0 && say`The cases arise ${reasons}. `}${body}`, true),
    ];
  }
}

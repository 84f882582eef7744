// How sentences state facts, and refer to them later.
import { cached } from "@gpta/support";
import {
  type Assertion,
  type Condition,
  comparison,
  type Expression,
  indicesOf,
  printCondition,
  printExpression,
  variable,
  whole,
} from "@gpta/syntax";
import { after, type Block, display, type Flow, listed, say } from "./document.js";
import type { Fact } from "./facts.js";
import type { Notation } from "./notation.js";
import { chained, freeName, implication, isShort, isWord, joined, saysTheSame } from "./terms.js";

type Display = Extract<Block, { kind: "display" }>;

/** Hands out the numbers of the formulas in one proof, and letters for its long polynomials. */
export class Labels {
  #count = 0;

  /** The `names` are taken. Each new letter joins them. */
  constructor(readonly names: Set<string>) {}

  letter(): string {
    const name = freeName("ABCDGHKLNQRWXYZ", this.names);
    this.names.add(name);
    return name;
  }

  next(): string {
    this.#count++;
    return this.last;
  }

  get last(): string {
    return `(${this.#count})`;
  }
}

/** A condition inside a sentence. Its outermost connective is a word. */
export function inWords(condition: Condition): Flow {
  if (condition.kind === "implies") {
    const { left, right } = condition;
    if (right.kind === "implies") return inWords(implication(left, right));
    return say`if ${inWords(left)}, then ${inWords(right)}`;
  }
  const isFlat = (condition.kind === "and" || condition.kind === "or") && condition.of.length > 1;
  if (!isFlat || condition.of.some(({ kind }) => kind !== "compare")) return [{ condition }];
  return listed(condition.of.map(inWords), ` ${condition.kind} `);
}

/** A condition as one item of a list. */
export const enclosed = (condition: Condition): Flow =>
  condition.kind === "compare" ? [{ condition }] : say`(${inWords(condition)})`;

/** Such as "all whole n >= 1". Empty without a `for all`. */
export function rangesOf(assertion: Assertion): Flow {
  const ranges = indicesOf(assertion).map(({ index, from }) =>
    inWords(comparison(variable(index), ">=", whole(from))),
  );
  return after("all whole ", listed(ranges));
}

/** An assertion inside a sentence. */
export const asserted = (assertion: Assertion): Flow =>
  say`${inWords(assertion.condition)}${after(" for ", rangesOf(assertion))}`;

/** A condition inside a sentence, or on a line of its own if it is long. */
export const shown = (condition: Condition): Flow =>
  isShort(condition) ? inWords(condition) : [display({ condition })];

export class Citations {
  readonly #labels: Map<Fact, string> = new Map();
  /** What the last sentence stated. */
  #recent: readonly Fact[] = [];
  /** What is being shown, as long as the reader has seen no other formula since it was stated. */
  #aim: Condition | undefined;

  constructor(
    readonly notation: Notation,
    readonly labels: Labels,
  ) {}

  conditionOf(facts: readonly Fact[]): Condition {
    return joined(
      "and",
      facts.map(({ formula, truth }) => this.notation.condition(formula, truth)),
    );
  }

  /** From now on, the fact is cited by this name. */
  name(fact: Fact, name: string): void {
    this.#labels.set(fact, name);
  }

  /** What was stated so far is no longer what the reader has just read. */
  newSubject(aim?: Condition): void {
    this.#recent = [];
    this.#aim = aim?.kind === "implies" ? aim.right : aim;
  }

  /** Whether "this" and "the two sides" would be taken to mean this condition. */
  isAim(condition: Condition): boolean {
    return !!this.#aim && printCondition(this.#aim) === printCondition(condition);
  }

  numbered(condition: Condition): Display {
    this.newSubject();
    return { ...display({ condition }), label: this.labels.next() };
  }

  /** The end of a sentence that states the facts. If that is long, it gets a line and a number. */
  state(facts: readonly Fact[], condition: Condition = this.conditionOf(facts)): Flow {
    const line = isShort(condition) ? undefined : this.numbered(condition);
    this.#register(facts, line?.label);
    return line ? [line] : inWords(condition);
  }

  /** The same for several things in a row. */
  stateAll(repeated: readonly (readonly Fact[])[]): Flow {
    const byText = new Map<string, Fact[]>();
    for (const facts of repeated)
      cached(byText, printCondition(this.conditionOf(facts)), () => []).push(...facts);
    const groups = [...byText.values()];
    const areBrief = groups.length <= 2 && groups.every((facts) => isShort(this.conditionOf(facts)));
    const all = groups.map((facts): Flow => {
      if (areBrief) return this.state(facts);
      const line = this.numbered(this.conditionOf(facts));
      for (const fact of facts) this.name(fact, line.label!);
      return [line];
    });
    this.#recent = groups.flat();
    return listed(all, areBrief ? " and " : ", ");
  }

  /** A line that states the facts, with a number if they are too long to be repeated. */
  stateBy(facts: readonly Fact[], line: Display): Display {
    const label = isShort(this.conditionOf(facts)) ? undefined : this.labels.next();
    this.#register(facts, label);
    return label ? { ...line, label } : line;
  }

  #register(facts: readonly Fact[], label: string | undefined): void {
    this.#recent = facts;
    this.#aim = undefined;
    for (const fact of facts) {
      if (label && !isShort(this.conditionOf([fact]))) this.#labels.set(fact, label);
      else this.#labels.delete(fact);
    }
  }

  /** Those of the facts that the last sentence did not state, and whether it stated any. */
  besideRecent(facts: readonly Fact[]): { others: Fact[]; follows: boolean } {
    const others = facts.filter((fact) => !this.#recent.includes(fact));
    return { others, follows: others.length < facts.length };
  }

  /** The sentence that ends the proof of a goal which follows from the facts at a glance. */
  concluding(goal: Condition, facts: readonly Fact[], also: readonly Condition[] = []): Flow {
    const { others, follows } = this.besideRecent(facts);
    const isJustStated = follows && saysTheSame(this.conditionOf(facts), goal);
    const reasons = this.reasons(others, also);
    if (this.isAim(goal) || isWord(goal, true))
      return reasons.length > 0 ? say`This holds ${reasons}. ` : say`This is clear. `;
    if (isJustStated) return say`This is what we had to show. `;
    if (!isShort(goal)) return say`The result follows${after(", ", reasons)}. `;
    const opening = follows ? "So" : reasons.length > 0 ? "We get" : "Clearly";
    return say`${opening} ${inWords(goal)}${after(", ", reasons)}. `;
  }

  /** Such as "by (1) and the induction hypothesis, and since x > 0". Empty if there is nothing to cite. */
  reasons(facts: readonly Fact[], also: readonly Condition[] = []): Flow {
    this.#recent = [];
    const wholes = new Map<string, Expression>();
    const names = new Set<string>();
    const restated = new Map<string, Condition[]>([["", [...also]]]);
    for (const fact of facts) {
      const { source } = fact;
      const condition = this.conditionOf([fact]);
      if (source.kind === "notation" || isWord(condition, true)) continue;
      if (source.kind === "whole") {
        for (const term of source.terms) wholes.set(printExpression(term), term);
        continue;
      }
      const isNamed = source.kind === "given" ? source.isWhole : !isShort(condition);
      const name = this.#labels.get(fact) ?? (isNamed && "name" in source ? source.name : undefined);
      if (name) names.add(name);
      else cached(restated, source.kind === "given" ? source.name : "", () => []).push(condition);
    }
    const since = [...restated]
      .filter(([, conditions]) => conditions.length > 0)
      .map(([name, conditions]) => {
        const all = listed(chained(conditions).map(conditions.length > 1 ? enclosed : inWords));
        if (name === "") return all;
        return say`${name} gives ${all}`;
      });
    const terms = listed(Array.from(wholes.values(), (term) => [term]));
    if (wholes.size > 0) since.push(say`${terms} ${wholes.size > 1 ? "are" : "is"} whole`);
    const all = [...names].sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
    const areClaims = all.length > 1 && all.every((name) => /^claim [\d.]+$/.test(name));
    const sorted = areClaims ? all.map((name, i) => name.replace("claim ", i === 0 ? "claims " : "")) : all;
    const clauses = [
      ...(names.size > 0 ? [say`by ${listed(sorted.map((name) => [name]))}`] : []),
      ...(since.length > 0 ? [say`since ${listed(since, ", and ")}`] : []),
    ];
    return listed(clauses, ", and ");
  }
}

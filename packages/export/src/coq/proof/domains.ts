// That terms are defined: what follows from it in an assumption, and how the requirements of the record prove it.
import {
  binding,
  type Expression,
  isWhole,
  keyOfTerm,
  linear,
  multiply,
  type Node,
  termsOf,
  variable,
  whole,
} from "@gpta/syntax";
import { consequencesOfDomain, waysToDomain, wholeByFloor } from "../functions/power-domains.js";
import { applied } from "../statement/binders.js";
import { allOf, compared, type Prop, type PropOf, plainly, substituteInProp } from "../statement/props.js";
import { HOLE } from "../statement/terms.js";
import type { Lazy } from "./facts.js";
import { recurrenceIsDefined, wholeBySort } from "./recurrences.js";
import type { Learned, Run } from "./run.js";
import { attempt, conjoined, NoProof, partOf } from "./script.js";
import { distance, equationAt, heldIn, memberAt } from "./sequences.js";

type Each = PropOf<"each">;
type Series = Node<"series">;

const needsAt = ({ series, needs }: Each, index: Expression): Prop[] =>
  needs.map((need) => substituteInProp(need, binding(series.index, index)));

const between = (prop: Each, from: Expression, to: Expression): Each => ({
  ...prop,
  series: { ...prop.series, from, to },
});

export class Domains {
  constructor(readonly run: Run) {}

  /** Learns what a true proposition says of its terms being defined. */
  learn(prop: Prop, proof: Lazy): void {
    const named = this.#lazily(prop, proof);
    if (prop.kind === "defined") {
      const count = prop.needs.length + 1;
      for (const [i, need] of prop.needs.entries())
        this.#learnNeed(need, () => partOf(named(), i, count), new Set());
      this.learn(prop.of, () => partOf(named(), count - 1, count));
    }
    if (prop.kind === "and")
      for (const [i, part] of prop.of.entries()) this.learn(part, () => partOf(named(), i, prop.of.length));
    if (prop.kind === "implies") this.learn(prop.right, () => applied(named(), this.run.prove(prop.left)));
  }

  learnNeeds(needs: readonly Prop[], proof: Lazy): void {
    this.#learnNeed(allOf(needs), proof, new Set());
  }

  #lazily(prop: Prop, proof: Lazy): Lazy {
    const { script } = this.run;
    const key = script.names.internal("learned");
    return () => script.once(key, () => this.run.stated(proof(), prop));
  }

  /** A need of a term that the record does not have is passed over. */
  #learnNeed(prop: Prop, given: Lazy, seen: Set<string>): void {
    const { run } = this;
    const text = run.print(prop);
    if (prop.kind !== "and" && seen.has(text)) return;
    if (prop.kind !== "and") seen.add(text);
    const proof = this.#lazily(prop, given);
    run.facts.add(text, proof);
    for (const next of attempt(() => this.#consequencesOf(prop, proof)) ?? [])
      this.#learnNeed(next.prop, next.proof, prop.kind === "implies" ? new Set() : seen);
  }

  #consequencesOf(prop: Prop, proof: Lazy): Learned[] {
    const { run } = this;
    const { steps, facts } = run;
    switch (prop.kind) {
      case "and":
        return prop.of.map((part, i) => ({ prop: part, proof: () => partOf(proof(), i, prop.of.length) }));
      case "implies":
        return [{ prop: prop.right, proof: () => applied(proof(), run.prove(prop.left)) }];
      case "compare": {
        const { formula } = steps.cleared(prop.left, prop.is, prop.right);
        facts.know(formula, () => run.conditions.toKernel(prop, proof(), formula));
        return prop.is === "!=" ? this.#factorsOf(prop.left, proof) : [];
      }
      case "whole": {
        const { condition, from } = wholeByFloor(prop.term, run);
        return [{ prop: condition, proof: () => from(proof()) }];
      }
      case "domain": {
        const { term } = prop;
        facts.add(steps.keyOf(term), { prop, proof });
        if (term.kind === "apply") return consequencesOfDomain(prop, proof, run);
        const step = this.#unfolding(prop);
        return step ? [{ prop: step.needs, proof: () => applied("proj1", step.proof(), proof()) }] : [];
      }
      case "each": {
        facts.add(this.#keyOfMembers(prop.series), { prop, proof });
        const { from, to } = prop.series;
        return this.#unfolded(prop.series).indices.map((index) => ({
          prop: allOf(needsAt(prop, index)),
          proof() {
            const range = run.prove(allOf([compared(from, "<=", index), compared(index, "<=", to)]));
            return run.cast(
              applied(proof(), run.terms.argument(index), run.whole(index), range),
              run.print(prop),
            );
          },
        }));
      }
      default:
        return [];
    }
  }

  #factorsOf(divisor: Expression, proof: Lazy): Learned[] {
    const nonzero = (term: Expression, proof: Lazy): Learned => ({
      prop: compared(term, "!=", whole(0)),
      proof,
    });
    if (divisor.kind === "multiply") {
      const both = (): string => applied("Rmult_neq_0_reg _ _", proof());
      return [
        nonzero(multiply(divisor.of.slice(0, -1)), () => applied("proj1", both())),
        nonzero(divisor.of.at(-1)!, () => applied("proj2", both())),
      ];
    }
    const repeat = this.run.steps.repeatOf(divisor);
    if (!repeat?.count) return [];
    const power = (): string =>
      applied("nonzero_equal", applied("eq_sym", this.run.values.asPower(divisor)!.proof), proof());
    const base = this.run.terms.argument(repeat.base);
    return [nonzero(repeat.base, () => applied("nonzero_base", base, `${repeat.count - 1n}`, power()))];
  }

  /** Where the record unfolds a term of a recurrence: what its formula needs, and that this is when it is defined. */
  #unfolding(prop: PropOf<"domain">): { needs: Prop; proof: Lazy } | undefined {
    const { run } = this;
    const term = prop.term as Node<"call">;
    const index = run.steps.asIndex(term.args[0]!);
    const step = index && run.steps.of({ ...term, args: [index] });
    if (!step || step.kind === "variable" || (step.kind === "rewrite" && step.rule === "held"))
      return undefined;
    const equation = equationAt(term, "domains", run);
    const { left, right } = (equation.prop as PropOf<"and">).of[0] as PropOf<"implies">;
    const same = (): string => this.#same(prop, (left as PropOf<"domain">).term);
    return { needs: right, proof: () => applied("iff_equal", same(), equation.proof) };
  }

  #same(prop: PropOf<"domain">, other: Expression): string {
    const print = (term: Expression): string =>
      `(${this.run.print({ ...prop, term: term as typeof prop.term })})`;
    return this.run.values.congruent(prop.term, other, print);
  }

  #keyOfMembers(series: Series): string {
    return `each ${this.run.steps.keyOf({ ...series, from: whole(0), to: whole(0) })}`;
  }

  /** The series of the state that the record takes a series from, and the indices of the members that it writes out. */
  #unfolded(series: Series): { held?: Series; indices: Expression[] } {
    const { run } = this;
    const step = run.steps.of(series);
    if (step.kind !== "rewrite") return { indices: [] };
    const held = step.rule === "held" ? heldIn(step.to) : undefined;
    const first = held ? linear(1, held.to, 1) : series.from;
    const count = Math.max(distance(first, series.to, run) + 1, 0);
    const indices = Array.from(
      { length: count },
      (_, i) => run.steps.asIndex(first, i) ?? linear(1, first, i),
    );
    return { ...(held && { held }), indices };
  }

  waysTo(prop: PropOf<"whole" | "domain" | "each">): Lazy[] {
    const { run } = this;
    if (prop.kind === "whole") return [() => this.#whole(prop.term)];
    if (prop.kind === "each") {
      const learned = attempt(() => run.facts.under<Learned<"each">>(this.#keyOfMembers(prop.series))) ?? [];
      return [
        ...learned.map((known) => () => this.#eachWithin(prop, known)),
        () => this.#eachMember(prop),
        ...run.subgoals.map((_, number) => () => this.#eachBySubgoal(prop, number)),
      ];
    }
    const learned = attempt(() => run.facts.under<Learned<"domain">>(run.steps.keyOf(prop.term))) ?? [];
    const known = learned
      .filter((one) => one.prop.predicate === prop.predicate)
      .map((one) => () => applied("by_equal", this.#same(prop, one.prop.term), one.proof()));
    if (prop.term.kind === "apply") return [...known, ...waysToDomain(prop, run)];
    const unfolded = (): string => {
      const step = this.#unfolding(prop);
      if (!step) return recurrenceIsDefined(prop.term as Node<"call">, run);
      return applied("proj2", step.proof(), run.prove(step.needs));
    };
    return [...known, unfolded];
  }

  #whole(term: Expression): string {
    const { run } = this;
    const known = term.kind === "variable" ? run.given.wholes.get(term.name) : undefined;
    if (known) return known;
    const bySort = isWhole(term, run.meaning.scope) && attempt(() => wholeBySort(term, run));
    if (bySort) return bySort;
    const index = run.steps.asIndex(term);
    if (index) return applied("whole_equal", run.values.equal(term, index), run.whole(index));
    const { condition, to } = wholeByFloor(term, run);
    return to(run.prove(condition));
  }

  #predicate(prop: Each): string {
    return `(fun ${this.run.terms.names.of("bound", prop.series.index)} : R => ${this.run.print(allOf(prop.needs))})`;
  }

  /** From a wider range, where as much is known of each member. */
  #eachWithin(prop: Each, known: Learned<"each">): string {
    const { run } = this;
    const texts = (each: Each): string[] => needsAt(each, HOLE).map((need) => run.print(need));
    const theirs = texts(known.prop);
    const parts = texts(prop).map((text) => {
      if (!theirs.includes(text)) throw new NoProof();
      return partOf("_y", theirs.indexOf(text), theirs.length);
    });
    const [wide, narrow] = [known.prop.series, prop.series];
    const bounds = [compared(wide.from, "<=", narrow.from), compared(narrow.to, "<=", wide.to)];
    const within = applied(
      "throughout_within",
      ...[wide.from, wide.to, narrow.from, narrow.to].map((end) => run.terms.argument(end)),
      this.#predicate(known.prop),
      known.proof(),
      ...bounds.map((bound) => run.prove(bound)),
    );
    return `(fun _x _w _r => let _y := ${within} _x _w _r in ${conjoined(parts)})`;
  }

  /** Member by member, after those of the state. */
  #eachMember(prop: Each): string {
    const { run } = this;
    const { from, to } = prop.series;
    const predicate = this.#predicate(prop);
    const argument = (term: Expression): string => run.terms.argument(term);
    const at = (index: Expression): string => {
      const proof = run.prove(allOf(needsAt(prop, index)));
      return run.script.bind(run.cast(proof, predicate), applied(predicate, argument(index)));
    };
    const { held, indices } = this.#unfolded(prop.series);
    if (!held && indices.length === 0)
      return applied(
        "throughout_none",
        argument(from),
        argument(to),
        predicate,
        run.prove(compared(to, "<", from)),
      );
    const first = held?.from ?? indices[0]!;
    let last = held?.to ?? first;
    let proof = held
      ? run.prove(between(prop, first, last))
      : applied("throughout_one", argument(first), predicate, at(first));
    for (const index of held ? indices : indices.slice(1)) {
      const ends = [first, last, index].map(argument);
      const isNext = run.values.equal(index, linear(1, last, 1));
      proof = run.script.bind(
        applied("throughout_next", ...ends, predicate, proof, run.whole(last), isNext, at(index)),
      );
      last = index;
    }
    return this.#eachWithin(prop, { prop: between(prop, first, last), proof: () => proof });
  }

  /** By the subgoal with this number, if it says that the members are defined. */
  #eachBySubgoal(prop: Each, number: number): string {
    const { run } = this;
    const { purpose, variable: name, range, goal } = run.subgoals[number]!;
    const index = name === undefined ? undefined : variable(name);
    const isAboutMembers =
      index && keyOfTerm(termsOf(goal)[0] ?? index) === keyOfTerm(memberAt(prop.series, index));
    if (purpose !== "defined" || !isAboutMembers || range?.kind !== "compare" || range.terms.length !== 3)
      throw new NoProof();
    const known = between(prop, range.terms[0]!, range.terms[2]!);
    const proof = (): string => {
      const each = run.subgoals[number]!.prove(run, {
        kind: "defined",
        needs: [allOf(needsAt(prop, index))],
        of: plainly(goal),
      });
      return run.stated(`fun _x _w _r => proj1 (${each} _x _w _r)`, known);
    };
    return this.#eachWithin(prop, { prop: known, proof });
  }
}

// Proves the facts of a run one by one, each by the reason that the record gives for it.
import type { Formula, Goal, Hypotheses } from "@gpta/kernel";
import { cached } from "@gpta/support";
import {
  type Condition,
  conditionFrom,
  functionNamed,
  type Node,
  nodesOf,
  type Part,
  type Reason,
  termsOf,
  variable,
  whole,
} from "@gpta/syntax";
import { factsOfFunction } from "../functions/rewrites.js";
import { applied } from "../statement/binders.js";
import { compared, mapProp, type Prop, plainly } from "../statement/props.js";
import { unguarded } from "./facts.js";
import { type Lemmas, useLemma } from "./lemmas.js";
import type { OpenRun } from "./open-run.js";
import type { Derived, Proved } from "./run.js";
import { attempt, partOf } from "./script.js";

/** A goal or a rule of the kernel's, with its record and the lemma that proves it. */
export interface Obligation<Block extends Hypotheses = Goal> {
  readonly lemma: string;
  readonly block: Block;
  readonly part: Part;
}

type Because<Kind extends Reason["kind"]> = Reason & { readonly kind: Kind };

export class Reasons {
  readonly #proofs: Map<Reason, string> = new Map();
  readonly #assumed: Map<Reason, Proved> = new Map();
  /** The parts of the last assumption that no fact has taken yet. */
  #parts: Proved[] = [];

  /** `all` are the reasons of the run's last part, and `premises` the left sides of the goal's `implies`. */
  constructor(
    readonly run: OpenRun,
    readonly lemmas: Lemmas,
    readonly all: readonly Reason[],
    readonly state: readonly Derived[],
    readonly premises: Proved[],
  ) {}

  /** A proof of what the obligation concludes. */
  apply({ lemma, block, part }: Obligation<Hypotheses>): string {
    const assumed = part.reasons.map((reason, i) =>
      cached(this.#proofs, reason, () => this.#fact(reason, block.assume[i]!, i)),
    );
    return this.run.apply(lemma, block, this.state, assumed);
  }

  /** Proves what a goal shows, and from then on knows it. */
  establish(goal: Obligation): string {
    const { purpose } = goal.part;
    const proof = this.run.script.bind(this.apply(goal), this.run.facts.typeOf(goal.block.show));
    this.#know(goal.block.show, proof, "guards" in purpose ? purpose.guards.length : 0);
    return proof;
  }

  #know(formula: Formula, proof: string, guardCount: number): void {
    const { facts } = this.run;
    const { guards, inner } = unguarded(formula, guardCount);
    facts.know(inner, () => facts.pastGuards(proof, guards));
  }

  #meaningsOf(condition: Condition): Prop[] {
    const { meaning } = this.run;
    return [plainly(condition), meaning.isTrue(condition), meaning.isNotFalse(condition)];
  }

  #fact(reason: Reason, formula: Formula, position: number): string {
    const { run } = this;
    const { guards, inner } = unguarded(formula, reason.guards.length);
    let entered = 0;
    const enter = (proof: string): void =>
      run.knowBoth(guards[entered]!, proof, ...this.#meaningsOf(reason.guards[entered++]!));
    const guarded = run.facts.guarded(guards, () => this.#unguarded(reason, inner, position), enter);
    const proof = run.script.bind(guarded, run.facts.typeOf(formula));
    this.#know(formula, proof, guards.length);
    if (reason.kind === "premise" || reason.kind === "hypothesis") {
      for (const prop of this.#meaningsOf(reason.condition))
        run.facts.add(run.print(prop), () => run.conditions.toUser(inner, run.facts.prove(inner), prop));
    }
    return proof;
  }

  #unguarded(reason: Reason, formula: Formula, position: number): string {
    const { run } = this;
    if (reason.kind === "hint" || reason.kind === "hypothesis") return run.facts.prove(formula);
    if (reason.kind === "requirement") {
      const known = attempt(() => run.facts.prove(formula));
      if (known) return known;
      // It is part of the assumption or the lemma that comes next, whose terms are defined.
      const source = this.all.slice(position).find(({ kind }) => kind === "assumption" || kind === "lemma");
      const next = source && this.#source(source);
      if (next) run.domains.learn(next.prop, () => next.proof);
      return run.facts.prove(formula);
    }
    const { prop, proof } = this.#source(reason);
    return run.conditions.toKernel(prop, proof, formula);
  }

  /** What a fact says of the user's terms. */
  #source(reason: Reason): Proved {
    const { run } = this;
    switch (reason.kind) {
      case "assumption":
        return cached(this.#assumed, reason, () => this.#nextPart(reason));
      case "lemma":
        return useLemma(reason.use, this.lemmas, run);
      case "meaning":
        return this.#meaning(reason);
      case "range":
        return this.lemmas.range!;
      default:
        return this.premises.shift()!;
    }
  }

  #nextPart({ assumption, index }: Because<"assumption">): Proved {
    const { run } = this;
    if (this.#parts.length === 0) {
      const { prop, proof } = run.instance(run.given.assumptions[assumption]!, index ? [index] : []);
      if (index) run.domains.learn(prop, () => proof);
      this.#parts = run.setting.form === "polynomial" ? [{ prop, proof }] : this.#conjuncts({ prop, proof });
    }
    return this.#parts.shift()!;
  }

  #conjuncts({ prop, proof }: Proved): Proved[] {
    const inner = (part: Prop, at: number, count: number): Proved[] =>
      this.#conjuncts({ prop: part, proof: this.run.stated(partOf(proof, at, count), part) });
    if (prop.kind === "defined") return inner(prop.of, prop.needs.length, prop.needs.length + 1);
    if (prop.kind !== "and" || prop.role) return [{ prop, proof }];
    return prop.of.flatMap((part, i) => inner(part, i, prop.of.length));
  }

  /** What a new variable is: a function's value, a reciprocal, or a quotient in the state. */
  #meaning({ of, condition }: Because<"meaning">): Proved {
    const { run } = this;
    const own = variable(of.variable);
    const proved = (prop: Prop, proof: string): Proved => ({ prop, proof: run.stated(proof, prop) });
    const [left, right] = termsOf(condition);
    if (run.steps.quotients.includes(of)) {
      if (left === right || of.term.kind !== "divide") return proved(compared(own, "=", of.term), "eq_refl");
      const { divisor } = of.term;
      const proof = applied(
        "one_over",
        run.terms.argument(divisor),
        run.prove(compared(divisor, "!=", whole(0))),
      );
      return proved(compared({ kind: "multiply", of: [own, divisor] }, "=", whole(1)), proof);
    }
    const value = nodesOf(termsOf(condition)).find((node) =>
      run.steps.isVariable(node, of.variable),
    ) as Node<"apply">;
    const domain = functionNamed(value.name).domain?.(value.args, { isWhole: () => false });
    const isWithin = domain && "is" in domain && condition.kind !== "implies";
    const needs = isWithin ? [run.prove(plainly(conditionFrom(domain.is, value.args)))] : [];
    const isFirst = run.terms.print(value) === run.terms.print(run.steps.standIns.get(of.variable)!);
    const prop = mapProp(plainly(condition), (term) => (isFirst && term === value ? own : term));
    return proved(prop, applied(factsOfFunction(value, run), ...needs));
  }
}

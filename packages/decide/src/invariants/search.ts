// Finds invariants among candidate facts. As in Houdini, a candidate is dropped when a rule does not keep it. But a
// candidate is only assumed once a counterexample shows that it is needed, so the questions and the answer stay small.
import {
  evaluate,
  type Formula,
  type Goal,
  type Hypotheses,
  holds,
  type Invariant,
  type Judgement,
  type Obligation,
  type Polynomial,
  Rational,
  type Rule,
  substitute,
  variablesOf,
  withinLimits,
} from "@gpta/kernel";
import { remembered } from "@gpta/support";
import type { Probed } from "../statements/checkers.js";
import type { Model } from "../verdict.js";

/** A fact that may hold of all that the rules derive for a relation. */
export interface Candidate {
  readonly relation: string;
  /** A formula in the relation's parameters. */
  readonly formula: Formula;
  /** What the writer stated, such as the goal or a hint, as against a guess. */
  readonly isStated: boolean;
}

/** A rule or a goal that the candidates do not give. */
export interface Gap {
  readonly block: Rule | Goal;
  /** Where every candidate that is left holds, and the block fails. Undefined if that was not decided in time. */
  readonly model: Model | undefined;
}

const ZERO: Rational = new Rational(0n);
/** An irrational value is known to 40 decimals. A difference below 1 over this may be none at all. */
const PRECISION: bigint = 10n ** 25n;

/** A polynomial's value at the model, where any variable without a value is 0. */
function valueAt(polynomial: Polynomial, { near = {} }: Model): Rational {
  return evaluate(polynomial, (name) => (Object.hasOwn(near, name) ? near[name]! : ZERO));
}

function roughSign({ numerator, denominator, sign }: Rational): number {
  return (numerator * PRECISION) / denominator === 0n ? 0 : sign;
}

export class InvariantSearch {
  /** Why each stated candidate was dropped, in the order of dropping. */
  readonly gaps: Map<Candidate, Gap> = new Map();
  /** Whether some question was left undecided, so that more time might change the result. */
  wasCutShort = false;
  readonly #rules: readonly Rule[];
  readonly #parameters: ReadonlyMap<string, readonly string[]>;
  /** The candidates that have not been dropped, the likeliest first. */
  readonly #live: Set<Candidate>;
  readonly #ask: (obligation: Obligation) => Promise<Probed>;
  /** For each candidate that every rule keeps: the candidates that this rests on. */
  readonly #supports: Map<Candidate, readonly Candidate[]> = new Map();

  constructor(
    rules: readonly Rule[],
    parameters: ReadonlyMap<string, readonly string[]>,
    candidates: readonly Candidate[],
    ask: (obligation: Obligation) => Promise<Probed>,
  ) {
    this.#rules = rules.toSorted((a, b) => a.given.length - b.given.length);
    this.#parameters = parameters;
    this.#live = new Set(candidates);
    this.#ask = ask;
  }

  /** Candidates that the rules keep and that give the goal; or else where the goal fails without more of them. */
  async factsFor(goal: Goal): Promise<Candidate[] | Gap> {
    for (;;) {
      const direct = await this.#supportOf(goal, goal.show, []);
      if (!Array.isArray(direct)) return direct;
      const closed = await this.#withTheirSupports(direct);
      if (closed) return closed;
    }
  }

  /** One invariant for each relation, which holds these facts. */
  invariantsOf(facts: readonly Candidate[]): Invariant[] {
    const chosen = new Set(facts);
    return Array.from(this.#parameters, ([relation, parameters]) => {
      const own = [...this.#live].filter((fact) => chosen.has(fact) && fact.relation === relation);
      return { relation, parameters, holds: { kind: "and", of: own.map(({ formula }) => formula) } };
    });
  }

  /** Adds what the facts rest on, and so on. Undefined as soon as one has to be dropped. */
  async #withTheirSupports(facts: readonly Candidate[]): Promise<Candidate[] | undefined> {
    const needed = new Set(facts);
    for (const fact of needed) {
      const known = this.#supports.get(fact);
      const support = known?.every((one) => this.#live.has(one)) ? known : await this.#keep(fact);
      if (!support) return undefined;
      this.#supports.set(fact, support);
      for (const one of support) needed.add(one);
    }
    return [...needed];
  }

  /** What it takes for every rule to keep the fact. If one does not, the fact is dropped. */
  async #keep(fact: Candidate): Promise<Candidate[] | undefined> {
    const all: Candidate[] = [];
    for (const rule of this.#rules.filter(({ derive }) => derive.relation === fact.relation)) {
      const show = withinLimits(() => this.#about(fact, rule.derive));
      const support = show ? await this.#supportOf(rule, show, [fact]) : { block: rule, model: undefined };
      if (!Array.isArray(support)) {
        this.#drop(fact, rule, support);
        return undefined;
      }
      all.push(...support);
    }
    return all;
  }

  /** Drops the fact, and all the others that the rule fails to keep at the same model. */
  #drop(fact: Candidate, { derive }: Rule, gap: Gap): void {
    const isLost = gap.model ? this.#failsFor(derive, gap.model) : () => false;
    for (const lost of [fact, ...[...this.#live].filter(isLost)]) {
      this.#live.delete(lost);
      if (lost.isStated) this.gaps.set(lost, gap);
    }
  }

  /** Few candidates, besides those of `start`, from which the block gives `show`. */
  async #supportOf(
    block: Rule | Goal,
    show: Formula,
    start: readonly Candidate[],
  ): Promise<Candidate[] | Gap> {
    const follows = async (facts: readonly Candidate[]): Promise<Probed> => {
      const given = withinLimits(() => this.#given(block, facts));
      return given
        ? this.#ask({ name: block.name, assume: [...given, ...block.assume], show })
        : { kind: "open" };
    };
    let facts = [...start];
    for (let answer = await follows(facts); answer.kind !== "holds"; answer = await follows(facts)) {
      const unused = [...this.#live].filter((fact) => !facts.includes(fact) && this.#isGiven(block, fact));
      const model = answer.kind === "fails" ? answer.model : undefined;
      const more = model ? this.#ruleOut(block, model, unused) : unused.filter(({ isStated }) => isStated);
      if (more.length === 0) {
        this.wasCutShort ||= model === undefined;
        return { block, model };
      }
      facts.push(...more);
    }
    // A fact that ruled out an early counterexample may have been made idle by a later one.
    for (const fact of facts.slice(start.length, -1).reverse()) {
      const others = facts.filter((other) => other !== fact);
      if ((await follows(others)).kind === "holds") facts = others;
    }
    return facts;
  }

  /** The first fact that is false at the model, if any; for choice, one about no variable that the model lacks. */
  #ruleOut({ given }: Hypotheses, model: Model, facts: readonly Candidate[]): Candidate[] {
    const against = given.flatMap((judgement) =>
      facts.filter(this.#failsFor(judgement, model)).map((fact) => ({ fact, judgement })),
    );
    const isRelevant = ({ fact, judgement }: (typeof against)[number]): boolean =>
      fact.isStated ||
      variablesOf([fact.formula])
        .flatMap((name) => this.#argument(judgement, name).terms)
        .every(({ variables }) => variables.every((name) => Object.hasOwn(model.values, name)));
    const best = against.find(isRelevant) ?? against[0];
    return best ? [best.fact] : [];
  }

  /** Tells whether a fact seems false of what the judgement's arguments are at the model. */
  #failsFor(judgement: Judgement, model: Model): (fact: Candidate) => boolean {
    const value = remembered((name: string) => valueAt(this.#argument(judgement, name), model));
    const sign = (polynomial: Polynomial): number => roughSign(evaluate(polynomial, value));
    return ({ relation, formula }) =>
      relation === judgement.relation && withinLimits(() => holds(formula, sign)) === false;
  }

  #isGiven({ given }: Hypotheses, fact: Candidate): boolean {
    return given.some(({ relation }) => relation === fact.relation);
  }

  /** What the facts say of all that a block is given. */
  #given({ given }: Hypotheses, facts: readonly Candidate[]): Formula[] {
    return given.flatMap((judgement) =>
      facts
        .filter(({ relation }) => relation === judgement.relation)
        .map((fact) => this.#about(fact, judgement)),
    );
  }

  #about({ formula }: Candidate, judgement: Judgement): Formula {
    return substitute(formula, (name) => this.#argument(judgement, name));
  }

  #argument({ relation, args }: Judgement, parameter: string): Polynomial {
    return args[this.#parameters.get(relation)!.indexOf(parameter)]!;
  }
}

// The proof that goes with one run of the translation: at a given n, at any n, without an n, or inside one rule. This is
// what its parts need of each other. Each gives the text of a proof, or throws a `NoProof`.
import type { Formula, Polynomial } from "@gpta/kernel";
import type { Condition, Definition, Expression, Step } from "@gpta/syntax";
import type { Obligations, Preamble } from "../certificate/obligations.js";
import type { Given, Hypothesis, Line } from "../statement/lines.js";
import type { Indices, Meaning } from "../statement/meaning.js";
import type { Prop, PropOf } from "../statement/props.js";
import type { Glossary, Terms } from "../statement/terms.js";
import type { Facts, Lazy } from "./facts.js";
import type { Script } from "./script.js";
import type { Atom, StepSetting, Steps } from "./steps.js";

export interface Proved {
  readonly prop: Prop;
  readonly proof: string;
}

/** A proposition that is proved only if it is used. */
export interface Learned<Kind extends Prop["kind"] = Prop["kind"]> {
  readonly prop: PropOf<Kind>;
  readonly proof: Lazy;
}

/** A proof that some term equals `to`. */
export interface Equation {
  readonly to: Expression;
  readonly proof: string;
}

export type Rewriting = Extract<Step, { kind: "rewrite" | "repeat" }>;

/** A subgoal of the translation, as a run sees it. */
export interface Aside {
  readonly purpose: "defined" | "premise" | "claim";
  /** It holds for each value of this variable that meets `range`. */
  readonly variable?: string | undefined;
  readonly isWhole: boolean;
  readonly range?: Condition | undefined;
  readonly goal: Condition;
  /** The proof of `target`, which has the shape of its goal, as a function of its variable. */
  prove(run: Run, target: Prop): string;
}

export interface Setting extends Omit<StepSetting, "definitions"> {
  readonly preamble: Preamble;
  readonly glossary: Glossary;
  readonly obligations: Obligations;
  readonly definitions: readonly Definition[];
  /** The user's variables that are in scope. */
  readonly variables: readonly string[];
  readonly indices: Indices;
  readonly given: Given;
  readonly subgoals: readonly Aside[];
}

/** A proof that a relation's invariant holds of these terms. */
export interface Derived {
  readonly terms: readonly Expression[];
  readonly proof: string;
}

export interface Run {
  readonly setting: Setting;
  readonly preamble: Preamble;
  readonly obligations: Obligations;
  readonly given: Given;
  readonly subgoals: readonly Aside[];
  readonly script: Script;
  readonly steps: Steps;
  readonly terms: Terms;
  readonly meaning: Meaning;
  /** The name of the list of the values of the kernel's variables. */
  readonly env: string;
  readonly facts: Facts;
  readonly values: {
    link(prop: PropOf<"compare">): { formula: Formula; proof: string };
    equal(left: Expression, right: Expression): string;
    isPolynomial(term: Expression, polynomial: Polynomial): string;
    congruent(term: Atom, other: Expression, print?: (term: Expression) => string): string;
    asPower(term: Expression): (Equation & { base: Expression; count: bigint }) | undefined;
  };
  readonly conditions: {
    toKernel(prop: Prop, proof: string, formula: Formula): string;
    toUser(formula: Formula, proof: string, prop: Prop): string;
  };
  readonly domains: {
    learn(prop: Prop, proof: Lazy): void;
    learnNeeds(needs: readonly Prop[], proof: Lazy): void;
    waysTo(prop: PropOf<"whole" | "domain" | "each">): Lazy[];
  };

  print(prop: Prop, most?: number): string;
  /** Names a proof of a proposition. */
  stated(proof: string, prop: Prop): string;
  prove(prop: Prop): string;
  whole(term: Expression): string;
  /** For a proof of an instance of the `general` text, in which an exponent may have become a number. */
  cast(proof: string, general: string): string;
  /** A hypothesis at values of its indices. */
  instance(hypothesis: Hypothesis, values: readonly Expression[]): Proved;
  /** A lemma that a tactic proves from the premises `_p0`, `_p1`, … alone, once each `let` is written out. */
  lemma(premises: readonly Line[], goal: string, inGoal: readonly Expression[], tactic: string): string;
  /** Learns a formula, and with it each of these propositions that it says. */
  knowBoth(formula: Formula, proof: string, ...props: readonly Prop[]): void;
}

// Proves a proposition from others that say the same in another shape: the user's from the kernel's, and the
// kernel's from the user's. It splits cases until two comparisons clash. All choices are made here, and Coq gets a term.
import type { Comparison } from "@gpta/kernel";
import { cached } from "@gpta/support";
import { SIGN_NAMES } from "../certificate/polynomials.js";
import { ExportError } from "../errors.js";
import { argument, isComparison, node, ONE, print, type Term, ZERO } from "../term.js";
import { Algebra } from "./algebra.js";
import { type Clash, Clashes, type Clearing, type KnownSign, type Sign } from "./clashes.js";
import { Fingerprints } from "./fingerprints.js";
import { closedValue, M } from "./linear.js";
import { attempt, NoProof, Script } from "./script.js";
import { sequenceKey, type Unfolding } from "./unfolding.js";

/** That a proposition is true, or that it is false. */
interface Claim {
  readonly term: Term;
  readonly truth: boolean;
}

/** One of two claims is so. `lemma` takes a refutation of each. */
interface Split {
  readonly cases: readonly [Claim, Claim];
  readonly lemma: string;
  /** Splitting x <> 0 is of use only where both sides fail at once. */
  readonly isLastResort: boolean;
}

/** All that is known. Each list only grows, and is cut back when a supposition ends. */
interface Knowledge {
  readonly signs: KnownSign[];
  readonly clashes: Clash[];
  readonly splits: Split[];
  readonly taken: Split[];
  readonly absurdities: string[];
}

const OPPOSITE: Readonly<Record<Comparison, Comparison>> = {
  "<": ">=",
  "<=": ">",
  "=": "!=",
  "!=": "=",
  ">=": "<",
  ">": "<=",
};
const MOST_SPLITS: number = 100_000;

const typeOf = ({ term, truth }: Claim): string => print(truth ? term : node("not", term));
const isNonzero = ({ op, args }: Term): boolean => op === "!=" && print(args[1]!) === "0";
const nonzero = (term: Term): Term => node("!=", term, ZERO);

function signOf({ op, args }: Term, truth: boolean): Sign {
  return { quantity: node("-", ...args), is: truth ? (op as Comparison) : OPPOSITE[op as Comparison] };
}

function bothWays({ args }: Term): Term {
  return node("and", node("implies", ...args), node("implies", ...args.toReversed()));
}

/** The two claims into which a connective falls, and whether both are so or only one. */
function partsOf({ term, truth }: Claim): { parts: [Claim, Claim]; areBoth: boolean } {
  const [left, right] = term.args as [Term, Term];
  const parts: [Claim, Claim] = [
    { term: left, truth: truth !== (term.op === "implies") },
    { term: right, truth },
  ];
  return { parts, areBoth: (term.op === "and") === truth };
}

/** A proof that the proposition holds or does not, which Coq's logic does not grant for nothing. */
function decided(term: Term): string {
  if (isComparison(term.op))
    return `(compares_or_not ${SIGN_NAMES[term.op]} ${term.args.map(argument).join(" ")})`;
  if (term.op === "iff") return decided(bothWays(term));
  return `(${[`decided_${term.op.toLowerCase()}`, ...term.args.map(decided)].join(" ")})`;
}

export class Reasoner {
  readonly script: Script = new Script();
  readonly algebra: Algebra;
  readonly #unfolding: Unfolding;
  readonly #clashes: Clashes;
  readonly #known: Knowledge = { signs: [], clashes: [], splits: [], taken: [], absurdities: [] };
  /** The name of a proof of each proposition, which may have gone out of scope. */
  readonly #proofs: Map<string, string> = new Map();
  /** Proofs that a recurrence or a sum is defined, where that is not unfolded. */
  readonly #domains: Map<string, { readonly term: Term; readonly proof: string }> = new Map();
  readonly #directions: Map<string, bigint[]> = new Map();
  readonly #underWay: Set<string | Clash> = new Set();
  #splits = 0;

  constructor(unfolding: Unfolding, clearings: readonly Clearing[]) {
    this.#unfolding = unfolding;
    this.algebra = new Algebra(this.script, new Fingerprints(unfolding), (term) => this.prove(nonzero(term)));
    this.#clashes = new Clashes(this.algebra, clearings, (term) => this.prove(term));
    this.assume(node("=", ZERO, ZERO), "eq_refl");
    this.assume(node("<", ZERO, ONE), "Rlt_0_1");
    this.assume(node("<=", ZERO, node("INR", M)), "pos_INR _m");
  }

  /** The whole term, with the job's result as its body. It has `_m` free. */
  finish(result: string): string {
    return `(let _atoms : list R := ${this.algebra.atoms} in\n  ${this.script.finish(result)})`;
  }

  assume(term: Term, proof: string): void {
    this.#assume({ term, truth: true }, proof);
  }

  /** A proof of `term -> …`, by a job that may use the term. */
  suppose(term: Term, job: () => string): string {
    return this.#suppose({ term, truth: true }, job).fun;
  }

  /** The name of a proof. Throws `NoProof` if none is found. */
  prove(term: Term): string {
    const type = print(term);
    const known = this.#proofs.get(type);
    if (known && this.script.isInScope(known)) return known;
    if (this.#underWay.has(type)) throw new NoProof(type);
    const proof = this.#during(type, () => this.script.bind(this.#derive(term), type));
    this.#proofs.set(type, proof);
    return proof;
  }

  #during<T>(task: string | Clash, job: () => T): T {
    this.#underWay.add(task);
    try {
      return job();
    } finally {
      this.#underWay.delete(task);
    }
  }

  #suppose(claim: Claim, job: () => string): { fun: string; alone: string | undefined } {
    const lists: unknown[][] = Object.values(this.#known);
    const lengths = lists.map((list) => list.length);
    try {
      return this.script.suppose(typeOf(claim), (hypothesis) => {
        this.#assume(claim, hypothesis);
        return job();
      });
    } finally {
      for (const [i, list] of lists.entries()) list.length = lengths[i]!;
    }
  }

  #assume(claim: Claim, given: string): void {
    const { term, truth } = claim;
    const type = typeOf(claim);
    const proof = this.script.isInScope(given) ? given : this.script.bind(given, type);
    if (!this.script.isInScope(this.#proofs.get(type) ?? "")) this.#proofs.set(type, proof);
    const stable = (inner: Term, notNot: string): string => `by_contradiction ${decided(inner)} ${notNot}`;
    switch (term.op) {
      case "True":
      case "False":
        if (truth === (term.op === "False")) this.#known.absurdities.push(truth ? proof : `${proof} I`);
        break;
      case "not":
        this.#assume({ term: term.args[0]!, truth: !truth }, truth ? proof : stable(term.args[0]!, proof));
        break;
      case "iff":
        this.#assume({ term: bothWays(term), truth }, `(${proof})`);
        break;
      case "and":
      case "or":
      case "implies": {
        const { parts, areBoth } = partsOf(claim);
        const stem = `${truth ? "" : "not_"}${term.op}`;
        if (!areBoth) {
          this.#known.splits.push({ cases: parts, lemma: `${stem}_cases ${proof}`, isLastResort: false });
          break;
        }
        const [left, right] = truth ? ["proj1", "proj2"] : [`${stem}_left`, `${stem}_right`];
        this.#assume(
          parts[0],
          term.op === "implies" ? stable(parts[0].term, `(${left} ${proof})`) : `${left} ${proof}`,
        );
        this.#assume(parts[1], `${right} ${proof}`);
        break;
      }
      default:
        if (isComparison(term.op)) this.#assumeComparison(claim, proof);
        else this.#assumeDefined(term, proof);
    }
  }

  #assumeComparison({ term, truth }: Claim, proof: string): void {
    const { quantity, is } = signOf(term, truth);
    const stated = truth ? proof : `(compares_opposite ${SIGN_NAMES[term.op as Comparison]} ${proof})`;
    const sign = {
      quantity,
      is,
      proof: this.script.bind(
        `compares_difference ${SIGN_NAMES[is]} ${stated}`,
        print(node(is, quantity, ZERO)),
      ),
    };
    const { signs, clashes, splits } = this.#known;
    clashes.push(...signs.flatMap((other) => this.#clashes.between(sign, other) ?? []).reverse());
    signs.push(sign);
    if (is !== "!=") return;
    const side = (op: "<" | ">"): Claim => ({ term: node(op, quantity, ZERO), truth: true });
    splits.push({ cases: [side("<"), side(">")], lemma: `unequal_cases ${sign.proof}`, isLastResort: true });
    if (truth && isNonzero(term)) this.#assumeFactors(term.args[0]!, proof);
  }

  /** The translation takes a divisor factor by factor. */
  #assumeFactors({ op, args }: Term, proof: string): void {
    const [left, right] = args as [Term, Term];
    if (op === "*" || op === "/") this.assume(nonzero(left), `proj1 (Rmult_neq_0_reg _ _ ${proof})`);
    if (op === "*") this.assume(nonzero(right), `proj2 (Rmult_neq_0_reg _ _ ${proof})`);
    const exponent = op === "^" ? closedValue(right) : undefined;
    if (exponent) this.assume(nonzero(left), `@base_nonzero ${argument(left)} ${exponent - 1} ${proof}`);
  }

  #assumeDefined(term: Term, proof: string): void {
    const step = this.#unfolding.step(term);
    if (!step) this.#domains.set(sequenceKey(term), { term, proof });
    else if (!step.implication && !this.script.isInScope(this.#proofs.get(print(step.to)) ?? "")) {
      const equation = step.equation
        ? this.script.bind(step.equation, print(node("=", term, step.to)))
        : undefined;
      this.assume(step.to, equation ? `by_equal (eq_sym ${equation}) ${proof}` : `(${proof})`);
    }
  }

  #derive(term: Term): string {
    const [left, right] = term.args as [Term, Term];
    if (term.op === "True") return "I";
    if (term.op === "and") return `conj ${this.prove(left)} ${this.prove(right)}`;
    if (term.op === "iff") return this.prove(bothWays(term));
    if (term.op === "implies") return this.suppose(left, () => this.prove(right));
    if (term.op === "call" || term.op === "all_range") return this.#deriveDefined(term);
    const byFactors =
      isNonzero(term) && this.#evaluate({ term, truth: true }) !== true
        ? attempt(() => this.#nonzeroByFactors(left))
        : undefined;
    if (byFactors) return byFactors;
    return `by_contradiction ${decided(term)} ${this.#suppose({ term, truth: false }, () => this.#refute(term)).fun}`;
  }

  #nonzeroByFactors(term: Term): string | undefined {
    const [left, right] = term.args as [Term, Term];
    const of = (factor: Term): string => this.prove(nonzero(factor));
    if (term.op === "^") return `pow_nonzero _ ${argument(right)} ${of(left)}`;
    if (term.op === "inverse") return `Rinv_neq_0_compat _ ${of(left)}`;
    if (term.op !== "*" && term.op !== "/") return undefined;
    return `Rmult_integral_contrapositive_currified _ _ ${of(left)} ${of(term.op === "*" ? right : node("inverse", right))}`;
  }

  #deriveDefined(term: Term): string {
    const step = this.#unfolding.step(term);
    if (step?.implication) return `${step.implication} ${this.prove(step.to)}`;
    if (step?.equation)
      return `by_equal ${this.script.bind(step.equation, print(node("=", term, step.to)))} ${this.prove(step.to)}`;
    if (step) return this.prove(step.to);
    const known = this.#domains.get(sequenceKey(term));
    if (!known || !this.script.isInScope(known.proof)) return `False_ind _ (${this.#refute(term)})`;
    return `by_equal ${this.algebra.congruent(term, known.term)} ${known.proof}`;
  }

  /** Whether the claim is so, if single comparisons that are known tell. */
  #evaluate(claim: Claim): boolean | undefined {
    const { term, truth } = claim;
    if (term.op === "True" || term.op === "False") return truth === (term.op === "True");
    if (term.op === "not") return this.#evaluate({ term: term.args[0]!, truth: !truth });
    if (term.op === "iff") return this.#evaluate({ term: bothWays(term), truth });
    if (term.op === "call" || term.op === "all_range") return undefined;
    if (isComparison(term.op)) {
      const fails = (sign: Sign): boolean =>
        this.#known.signs.some((known) => this.#clashes.between(sign, known));
      if (fails(signOf(term, truth))) return false;
      return fails(signOf(term, !truth)) ? true : undefined;
    }
    const { parts, areBoth } = partsOf(claim);
    const values = parts.map((part) => this.#evaluate(part));
    if (values.includes(!areBoth)) return !areBoth;
    return values.includes(undefined) ? undefined : areBoth;
  }

  /** What the proposition's comparisons are about. */
  #directionsIn(term: Term): bigint[] {
    return cached(this.#directions, print(term), () => {
      if (isComparison(term.op)) return this.#clashes.directionsOf(signOf(term, true).quantity);
      if (term.op !== "call" && term.op !== "all_range")
        return term.args.flatMap((part) => this.#directionsIn(part));
      return this.#unfolding.isFunction(term) ? this.#directionsIn(this.#unfolding.step(term)!.to) : [];
    });
  }

  /** A split that fails at once; else the one that is most about the focus, and of those one with a single open case. */
  #chooseSplit(focus: Term): Split | undefined {
    const wanted = new Set(this.#directionsIn(focus));
    let best: { split: Split; score: number } | undefined;
    for (const split of this.#known.splits.toReversed()) {
      if (this.#known.taken.includes(split)) continue;
      const values = split.cases.map((claim) => this.#evaluate(claim));
      const failing = values.filter((value) => value === false).length;
      if (failing === 2) return split;
      if (split.isLastResort || values.includes(true)) continue;
      const directions = split.cases.flatMap(({ term }) => this.#directionsIn(term));
      const shared = directions.filter((direction) => wanted.has(direction)).length;
      const score = (shared > 0 ? 4 : 0) + 2 * failing + shared / (directions.length + 1);
      if (!best || score > best.score) best = { split, score };
    }
    return best?.split;
  }

  /** A proof of `False`. The focus is the proposition that was last supposed. */
  #refute(focus: Term): string {
    const { absurdities, clashes, taken } = this.#known;
    if (absurdities[0]) return absurdities[0];
    for (const clash of clashes.toReversed()) {
      if (this.#underWay.has(clash)) continue;
      const proof = attempt(() => this.#during(clash, () => this.#clashes.refute(clash)));
      if (proof) return proof;
    }
    const split = this.#chooseSplit(focus);
    if (!split) throw new NoProof(print(focus));
    if (++this.#splits > MOST_SPLITS)
      throw new ExportError("the statement has too many cases to follow its translation");
    const refutations: string[] = [];
    for (const claim of split.cases) {
      const { fun, alone } = this.#suppose(claim, () => {
        taken.push(split);
        return this.#refute(claim.term);
      });
      if (alone) return alone;
      refutations.push(fun);
    }
    return `${split.lemma} ${refutations.join(" ")}`;
  }
}

// Proves identities between real terms. Coq works out each term as a quotient of polynomials in the atoms: the
// variables, and the roots, entries and other terms that are not unfolded.
import { cached } from "@gpta/support";
import { expressionData } from "../certificate/polynomials.js";
import { argument, listOf, node, print, type Term, withArgument } from "../term.js";
import type { Fingerprints } from "./fingerprints.js";
import { sameIndex } from "./linear.js";
import type { Script } from "./script.js";
import { congruence, indexPlaces } from "./unfolding.js";

/** The names of a `quotient`, and of the proof that a term is that. */
interface Value {
  readonly quotient: string;
  readonly proof: string;
}

export class Algebra {
  readonly #atoms: Map<string, { readonly term: Term; readonly position: number }> = new Map();
  readonly #values: Map<string, Value> = new Map();

  constructor(
    readonly script: Script,
    readonly fingerprints: Fingerprints,
    readonly nonzero: (term: Term) => string,
  ) {}

  /** The list that the proofs call `_atoms`. */
  get atoms(): string {
    return listOf(Array.from(this.#atoms.values(), ({ term }) => print(term)));
  }

  equal(left: Term, right: Term): string {
    if (print(left) === print(right)) return `(@eq_refl R ${argument(left)})`;
    const { quotient, proof } = this.#value(node("-", left, right));
    return `(by_identity ${proof} (eq_refl true <: is_nothing ${quotient} = true))`;
  }

  /** A proof that two terms of one kind are equal, since their arguments are. */
  congruent(term: Term, other: Term): string {
    const indices = indexPlaces(term);
    let [current, proof] = [term, "eq_refl"];
    for (const [at, wanted] of other.args.entries()) {
      const own = term.args[at]!;
      if (own.op === "fun" || print(own) === print(wanted)) continue;
      const step = indices.includes(at)
        ? congruence(current, at, "nat", sameIndex(own, wanted))
        : congruence(current, at, "R", this.equal(own, wanted));
      proof = current === term ? step : `(eq_trans ${proof} ${step})`;
      current = withArgument(current, at, wanted);
    }
    return this.script.bind(proof, print(node("=", term, other)));
  }

  #value(term: Term): Value {
    const known = this.#values.get(print(term));
    if (known && this.script.isInScope(known.proof)) return known;
    const leaves = new Map<string, { term: Term; position: number }>();
    const data = expressionData(
      term,
      (leaf) =>
        `Var ${cached(leaves, print(leaf), () => ({ term: leaf, position: leaves.size + 1 })).position}`,
    );
    const parts = Array.from(leaves.values(), (leaf) => leaf.term);
    const { quotient, proof } = parts[0] === term ? this.#leaf(term) : this.#polynomial(data, parts);
    const value = {
      quotient,
      proof: this.script.bind(proof, `is_quotient _atoms ${argument(term)} ${quotient}`),
    };
    this.#values.set(print(term), value);
    return value;
  }

  #polynomial(data: string, leaves: readonly Term[]): Value {
    const values = leaves.map((leaf) => this.#value(leaf));
    const expression = this.script.bind(`${data}%expression`, "expression");
    const all = values.reduceRight((rest, { proof }) => `(one_leaf ${proof} ${rest})`, "(no_leaf _atoms)");
    const quotients = listOf(values.map(({ quotient }) => quotient));
    return {
      quotient: this.script.bind(`quotient_for ${quotients} ${expression}`),
      proof: `is_expression ${expression} ${all}`,
    };
  }

  #leaf(term: Term): Value {
    if (term.op === "inverse") {
      const { quotient, proof } = this.#value(term.args[0]!);
      return {
        quotient: this.script.bind(`quotient_inv ${quotient}`),
        proof: `is_inv ${proof} ${this.nonzero(term.args[0]!)}`,
      };
    }
    const step = this.fingerprints.unfolding.step(term);
    if (step) {
      const equation = step.equation && this.script.bind(step.equation, print(node("=", term, step.to)));
      return this.#through(equation, step.to);
    }
    const atom = cached(this.#atoms, this.fingerprints.atomKey(term), () => ({
      term,
      position: this.#atoms.size + 1,
    }));
    if (print(atom.term) !== print(term)) return this.#through(this.congruent(term, atom.term), atom.term);
    return { quotient: `(quotient_var ${atom.position})`, proof: `is_atom _atoms ${atom.position}` };
  }

  #through(equation: string | undefined, other: Term): Value {
    const { quotient, proof } = this.#value(other);
    return { quotient, proof: equation ? `is_equal ${equation} ${proof}` : proof };
  }
}

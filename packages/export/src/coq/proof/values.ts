// Proofs that terms are the fractions that the record makes of them, and so that a comparison is the kernel's.
import { compare, type Formula, Polynomial } from "@gpta/kernel";
import {
  divide,
  type Expression,
  keyOfTerm,
  mapParts,
  multiply,
  powerOf,
  type Step,
  variable,
  whole,
} from "@gpta/syntax";
import { expressionData } from "../certificate/polynomials.js";
import { rewriteFunction } from "../functions/rewrites.js";
import { applied, listOf } from "../statement/binders.js";
import { compared, type PropOf } from "../statement/props.js";
import { HOLE, literalCount } from "../statement/terms.js";
import type { Equation, Rewriting, Run } from "./run.js";
import { unfoldRecurrence, unfoldSeries } from "./sequences.js";
import { type Atom, operandsOf } from "./steps.js";

/** A real, the name of a fraction's data, and a proof that the real is that fraction. */
interface Valued {
  readonly text: string;
  readonly fraction: string;
  readonly proof: string;
}

const ZERO: Polynomial = Polynomial.constant(0);

export class Values {
  readonly #fractions: Map<string, string> = new Map();

  constructor(readonly run: Run) {}

  /** A proof that a comparison holds exactly where its formula does. */
  link(prop: PropOf<"compare">): { formula: Formula; proof: string } {
    const { run } = this;
    const { left, is, right } = prop;
    const { formula, positives } = run.steps.cleared(left, is, right);
    const type = `${run.print(prop)} <-> ${run.facts.typeOf(formula)}`;
    const proof = run.script.once(type, () => {
      const difference = this.#valueOf({ kind: "add", of: [left, { kind: "negate", of: right }] });
      const signs = positives.reduceRight(
        (rest, factor) =>
          `(@Forall_cons expression (fun _x => value_of ${run.env} _x > 0) ${run.obligations.polynomial(factor)}%expression _ ${run.facts.prove(compare(factor, ">", ZERO))} ${rest})`,
        "(Forall_nil _)",
      );
      const factors = listOf(positives.map((factor) => `${run.obligations.polynomial(factor)}%expression`));
      const data = [difference.fraction, factors, run.obligations.formula(formula)];
      const check = run.preamble.computed(`clears ${data.join(" ")}`);
      const sides = [left, right].map((side) => run.terms.argument(side));
      return run.script.bind(
        applied("cleared", run.env, ...sides, ...data, difference.proof, check, signs),
        type,
      );
    });
    return { formula, proof };
  }

  equal(left: Expression, right: Expression): string {
    const text = this.run.terms.argument(left);
    if (text === this.run.terms.argument(right)) return `(@eq_refl R ${text})`;
    return this.run.prove(compared(left, "=", right));
  }

  /** A proof that the term is the value of this polynomial of the kernel's. */
  isPolynomial(term: Expression, polynomial: Polynomial): string {
    const { run } = this;
    const quotient = run.steps.quotients.find(
      (one) => Polynomial.variable(one.variable).sub(polynomial).isZero,
    );
    if (quotient) return this.equal(term, quotient.term);
    const [{ fraction, proof }, data] = [this.#valueOf(term), run.obligations.polynomial(polynomial)];
    return applied(
      "stands_polynomial",
      data,
      proof,
      run.preamble.computed(`is_polynomial ${fraction} ${data}`),
    );
  }

  /** A proof that `print` gives equal things of two terms whose operands have the same values. */
  congruent(
    term: Atom,
    other: Expression,
    print: (term: Expression) => string = (one) => this.run.terms.argument(one),
  ): string {
    const { run } = this;
    const type = `${print(term)} = ${print(other)}`;
    return run.script.once(type, () => {
      const [ours, theirs] = [operandsOf(term), operandsOf(other)];
      const mixed = (count: number, middle?: Expression): Expression =>
        mapParts(term, (part, i) => (i < count ? theirs[i]! : i === count ? (middle ?? part) : part));
      const changed = ours.flatMap((operand, i) => (keyOfTerm(operand) === keyOfTerm(theirs[i]!) ? [] : [i]));
      const links = changed.map((i) => {
        const context = `(fun _x : R => ${print(mixed(i, HOLE))})`;
        const proof = applied("f_equal", context, this.equal(ours[i]!, theirs[i]!));
        return run.script.bind(run.cast(proof, context), `${print(mixed(i))} = ${print(mixed(i + 1))}`);
      });
      // What is left are the members of a series, which are the same once each `let` is written out.
      const last = mapParts(term, (part, i) => theirs[i] ?? part);
      if (keyOfTerm(last) !== keyOfTerm(other)) links.push(this.unfolded(last, other));
      const proof = links.length === 0 ? "eq_refl" : links.reduce((a, b) => applied("eq_trans", a, b));
      return run.script.bind(proof, type);
    });
  }

  /** A proof that two terms are equal, which are the same once each `let` is written out. */
  unfolded(term: Expression, other: Expression): string {
    const { terms, script } = this.run;
    const type = `${terms.print(term)} = ${terms.print(other)}`;
    const hasPowers = terms.hasPowers([term, other]);
    return script.bind(hasPowers ? `ltac:(${terms.unfolding([term, other])}; same_powers)` : "eq_refl", type);
  }

  #valued(text: string, job: () => Omit<Valued, "text">): Valued {
    const { script, env } = this.run;
    const key = `value of ${text}`;
    const proof = script.once(key, () => {
      const { fraction, proof } = job();
      this.#fractions.set(key, fraction);
      return script.bind(proof, `stands ${env} ${text} ${fraction}`);
    });
    return { text, fraction: this.#fractions.get(key)!, proof };
  }

  #variable(name: string): Valued {
    const { script, env, obligations, terms } = this.run;
    const place = obligations.placeOf(name);
    const [text, fraction] = [terms.argument(variable(name)), `(fraction_var ${place})`];
    const type = `stands ${env} ${text} ${fraction}`;
    return {
      text,
      fraction,
      proof: script.once(type, () => script.bind(`stands_variable ${env} ${place}`, type)),
    };
  }

  #valueOf(term: Expression): Valued {
    const { run } = this;
    if (term.kind === "variable") return this.#variable(term.name);
    const highest = run.steps.setting.writeOut;
    const count = literalCount(term);
    if ("name" in term && (count === undefined || count > highest)) return this.#atom(term as Atom);
    const leaves = new Map<string, Valued>();
    const places = new Map<string, number>();
    const placeOf = (leaf: Valued): string => {
      if (!places.has(leaf.proof)) places.set(leaf.proof, leaves.set(leaf.proof, leaf).size);
      return `Var ${places.get(leaf.proof)}`;
    };
    const data = expressionData(term, {
      leaf: (part) => placeOf(this.#valueOf(part)),
      reciprocal: (divisor) => placeOf(this.#reciprocal(divisor)),
      highest,
    });
    const all = [...leaves.values()];
    const [reals, known] = [listOf(all.map(({ text }) => text)), listOf(all.map((one) => one.fraction))];
    const fraction = run.preamble.define("fraction", `fraction_of ${known} ${data}`);
    const each = all.reduceRight((rest, one) => `(Forall2_cons _ _ ${one.proof} ${rest})`, "(Forall2_nil _)");
    const text = run.terms.argument(term);
    const type = `stands ${run.env} ${text} ${fraction}`;
    const proof = run.script.once(type, () =>
      run.script.bind(applied("stands_value", run.env, reals, known, data, each), type),
    );
    return { text, fraction, proof };
  }

  #byEquation({ to, proof }: Equation): Omit<Valued, "text"> {
    const value = this.#valueOf(to);
    return { fraction: value.fraction, proof: applied("stands_equal", proof, value.proof) };
  }

  #atom(term: Atom): Valued {
    return this.#valued(this.run.terms.argument(term), () => this.#byEquation(this.equationFor(term)));
  }

  /** What the record makes of a term, with a proof. */
  equationFor(term: Atom): Equation {
    const { run } = this;
    const step = run.steps.of(term);
    if (step.kind === "variable")
      return {
        to: variable(step.variable),
        proof: this.congruent(term, run.steps.standIns.get(step.variable)!),
      };
    if (step.kind === "same") return { to: step.as, proof: this.congruent(term, step.as) };
    const { to, proof } = this.#rewritten(term, step);
    return { to, proof: run.script.bind(proof, `${run.terms.print(term)} = ${run.terms.print(to)}`) };
  }

  #rewritten(term: Atom, step: Rewriting): Equation {
    if (term.kind === "apply") return rewriteFunction(term, step, this.run);
    const { rule, to } = step as Extract<Step, { kind: "rewrite" }>;
    if (rule === "let") return { to, proof: this.unfolded(term, to) };
    if (term.kind === "series") return unfoldSeries(term, rule === "held" ? to : undefined, this.run);
    return rule === "held" ? { to, proof: this.congruent(term, to) } : unfoldRecurrence(term, this.run);
  }

  /** A proof that a term equals the power that it repeats, which is written with `^`. */
  asPower(term: Expression): (Equation & { base: Expression; count: bigint }) | undefined {
    const repeat = this.run.steps.repeatOf(term);
    if (!repeat?.count) return undefined;
    const to = powerOf(repeat.base, whole(repeat.count));
    const proof =
      literalCount(term) === undefined ? this.equationFor(term as Atom).proof : this.equal(term, to);
    return { ...repeat, to, proof };
  }

  /** `/ term`, factor by factor. */
  #reciprocal(term: Expression): Valued {
    const { run } = this;
    const argument = (part: Expression): string => run.terms.argument(part);
    const one = whole(1);
    return this.#valued(`(/ ${argument(term)})`, () => {
      if (term.kind === "multiply") {
        const [first, last] = [multiply(term.of.slice(0, -1)), term.of.at(-1)!];
        const to = multiply([divide(one, first), divide(one, last)]);
        return this.#byEquation({ to, proof: applied("inverse_product", argument(first), argument(last)) });
      }
      const power = this.asPower(term);
      if (power) {
        const rule = applied("inverse_power", argument(power.base), `${power.count}`);
        const proof = applied("eq_trans", applied("f_equal", "Rinv", power.proof), rule);
        return this.#byEquation({ to: powerOf(divide(one, power.base), whole(power.count)), proof });
      }
      const own = run.steps.variableForReciprocal(term);
      if (own) {
        const product = run.prove(compared(multiply([own, term]), "=", one));
        return this.#byEquation({
          to: own,
          proof: applied("inverse_unique", argument(term), argument(own), product),
        });
      }
      const [value, nonzero] = [this.#valueOf(term), run.prove(compared(term, "!=", whole(0)))];
      return {
        fraction: run.preamble.define("fraction", `fraction_inv ${value.fraction}`),
        proof: applied("stands_inverse", value.proof, nonzero),
      };
    });
  }
}

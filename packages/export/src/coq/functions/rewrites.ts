// For each rule by which a function's file rewrites a term, and for what it states of a new variable, the lemma in Coq.
import {
  add,
  apply,
  divide,
  type Expression,
  functionNamed,
  linear,
  multiply,
  type Node,
  naturalOf,
  partsOf,
  powerOf,
  whole,
} from "@gpta/syntax";
import type { Equation, Rewriting, Run } from "../proof/run.js";
import { NoProof } from "../proof/script.js";
import { applied } from "../statement/binders.js";
import { signed } from "../statement/numbers.js";
import { allOf, compared } from "../statement/props.js";

/** `to` is what the record has made of the term, or of one whose arguments have the same values. */
type Rule = (a: Expression, b: Expression, to: Expression, run: Run) => Equation;

/** A lemma at some terms, and then at some proofs or numbers. */
export const lemmaAt = (run: Run, name: string, terms: readonly Expression[], ...more: string[]): string =>
  applied(name, ...terms.map((term) => run.terms.argument(term)), ...more);

/** The exponent of a power as a fraction in lowest terms, with the proofs that a lemma on roots takes. */
export function asRoot(b: Expression, run: Run): { top: bigint; degree: bigint; evidence: string[] } {
  const { numerator, denominator } = run.steps.constantOf(b)!;
  const isFraction = run.values.equal(b, divide(whole(numerator), whole(denominator)));
  return {
    top: numerator,
    degree: denominator,
    evidence: [signed(numerator), `${denominator}`, "eq_refl", "eq_refl", isFraction],
  };
}

const integer = (term: Expression, run: Run): string => signed(run.steps.constantOf(term)!.numerator);

const RULES: Readonly<Record<string, Rule>> = {
  "power reciprocal"(a, b, to, run) {
    const count = run.steps.constantOf(b)?.neg().numerator;
    if (count !== undefined) {
      const proof = lemmaAt(run, "power_reciprocal", [a, b], `${count}`, run.values.equal(b, whole(-count)));
      return { to: powerOf(divide(whole(1), a), whole(count)), proof };
    }
    const c = partsOf(partsOf(to)[1]!)[1]!;
    const proof = lemmaAt(
      run,
      "power_opposite",
      [a, b, c],
      run.whole(c),
      run.values.equal(b, { kind: "negate", of: c }),
    );
    return { to: divide(whole(1), powerOf(a, c)), proof };
  },
  "power root"(a, b, _, run) {
    const { top, degree, evidence } = asRoot(b, run);
    const asPower = lemmaAt(run, "power_root", [a, b], ...evidence);
    const asSquareRoot = applied(
      "f_equal",
      `(fun _x => power _x ${signed(top)})`,
      lemmaAt(run, "root_sqrt", [a]),
    );
    const proof = degree === 2n ? applied("eq_trans", asPower, asSquareRoot) : asPower;
    return { to: powerOf(apply("root", a, whole(degree)), whole(top)), proof: run.cast(proof, "power a b") };
  },
  "power held"(a, b, to, run) {
    const [[held, count], [, rest]] = partsOf(to).map(partsOf) as [Expression[], Expression[]];
    // The held power itself, with its base or its exponent spelled otherwise.
    if (naturalOf(count!) === 1n && naturalOf(rest!) === 0n)
      return { to: held!, proof: run.values.congruent(powerOf(a, b) as Node<"apply">, held!) };
    const e = partsOf(held!)[1]!;
    const isSum = run.values.equal(b, add([multiply([count!, e]), rest!]));
    const counts = [count!, rest!].map((number) => `${naturalOf(number)}`);
    return {
      to: multiply([powerOf(powerOf(a, e), count!), powerOf(a, rest!)]),
      proof: lemmaAt(
        run,
        "power_held",
        [a, b, e],
        ...counts,
        run.whole(e),
        run.prove(compared(e, ">=", whole(0))),
        isSum,
      ),
    };
  },
  "floor whole": (a, _, __, run) => ({ to: a, proof: lemmaAt(run, "floor_whole", [a], run.whole(a)) }),
  "floor known-value"(a, _, to, run) {
    const bounds = run.prove(allOf([compared(to, "<=", a), compared(a, "<", linear(1, to, 1))]));
    return { to, proof: lemmaAt(run, "known_floor", [a], integer(to, run), bounds) };
  },
  "binom known-value"(a, b, to, run) {
    if (run.steps.constantOf(b)!.sign < 0)
      return { to, proof: lemmaAt(run, "binom_negative", [a, b], run.prove(compared(b, "<", whole(0)))) };
    const values = [a, b].map((arg) => run.values.equal(arg, whole(run.steps.constantOf(arg)!.numerator)));
    const numbers = [a, b, to].map((term) => integer(term, run));
    return {
      to,
      proof: lemmaAt(run, "known_binom", [a, b], ...numbers, ...values, "ltac:(vm_compute; reflexivity)"),
    };
  },
  "binom falling"(a, b, to, run) {
    const count = run.steps.constantOf(b)!.numerator;
    const factors = Array.from({ length: Number(count) }, (_, i) => linear(1, a, -i));
    const proof = lemmaAt(run, `binom_falling_${count}`, [a, b], run.values.equal(b, whole(count)));
    return { to: divide(multiply(factors), partsOf(to)[1]!), proof };
  },
};

export function rewriteFunction(term: Node<"apply">, step: Rewriting, run: Run): Equation {
  const { name, args } = term;
  const [a, b] = args as [Expression, Expression];
  if (step.kind === "repeat") {
    const proof = lemmaAt(
      run,
      "power_repeat",
      [a, b],
      `${step.count}`,
      run.values.equal(b, whole(step.count)),
    );
    return { to: powerOf(a, whole(step.count)), proof };
  }
  const { rule, to } = step;
  const own = RULES[`${name} ${rule}`];
  if (own) return own(a, b, to, run);
  if (rule === "definition")
    return { to, proof: args.length === 0 ? "eq_refl" : lemmaAt(run, `definition_${name}`, args) };
  if (rule !== "known-value") throw new NoProof(`the rule "${rule}" of ${name}`);
  const isThere = run.values.equal(a, whole(run.steps.constantOf(a)!.numerator));
  return { to, proof: lemmaAt(run, `known_${name}`, [a], isThere) };
}

/** A proof of what the function's file states of its value. If it has a domain, that comes first. */
export function factsOfFunction({ name, args }: Node<"apply">, run: Run): string {
  if (name === "root") return lemmaAt(run, `facts_root_${naturalOf(args[1]!)}`, [args[0]!]);
  return lemmaAt(
    run,
    functionNamed(name).arity === "several" ? `facts_${name}_${args.length}` : `facts_${name}`,
    args,
  );
}

// How the record shows that a power is defined, and what follows from that.
import {
  apply,
  conditionFrom,
  type Expression,
  type Node,
  negate,
  partsOf,
  powerOf,
  whole,
} from "@gpta/syntax";
import type { Lazy } from "../proof/facts.js";
import type { Learned, Run } from "../proof/run.js";
import { attempt, NoProof } from "../proof/script.js";
import { applied } from "../statement/binders.js";
import { allOf, compared, type Prop, type PropOf, plainly } from "../statement/props.js";
import { TYPED, UNTYPED } from "./domains.js";
import { asRoot, lemmaAt } from "./rewrites.js";

const ZERO: Expression = whole(0);

/** A proposition that holds exactly where the power is defined. */
interface Criterion {
  readonly prop: Prop;
  readonly proof: Lazy;
  readonly predicate: string;
}

/** The criterion that goes with the record's step for a power. */
function criterionOf(term: Node<"apply">, run: Run): Criterion | undefined {
  const [a, b] = term.args as [Expression, Expression];
  const step = run.steps.of(term);
  const exponent = run.steps.constantOf(b);
  if (step.kind !== "rewrite") return undefined;
  if (step.rule === "reciprocal" && !exponent) {
    const c = partsOf(partsOf(step.to)[1]!)[1]!;
    const evidence = (): string[] => [
      run.whole(c),
      run.prove(compared(c, ">=", ZERO)),
      run.values.equal(b, negate(c)),
    ];
    const proof = (): string => lemmaAt(run, "power_defined_opposite", [a, b, c], ...evidence());
    return { prop: compared(powerOf(a, c), "!=", ZERO), proof, predicate: UNTYPED };
  }
  if (step.rule === "reciprocal") {
    const proof = (): string =>
      lemmaAt(run, "power_defined_negative", [a, b], run.whole(b), run.prove(compared(b, "<", ZERO)));
    return { prop: compared(a, "!=", ZERO), proof, predicate: UNTYPED };
  }
  if (step.rule !== "root") return undefined;
  const { numerator, denominator } = exponent!;
  const prop = allOf([
    denominator % 2n === 0n ? compared(a, ">=", ZERO) : allOf([]),
    numerator < 0n ? compared(apply("root", a, whole(denominator)), "!=", ZERO) : allOf([]),
  ]);
  function proof(): string {
    const { evidence } = asRoot(b, run);
    const iff = lemmaAt(run, "typed_power_root", [a, b], ...evidence);
    if (denominator !== 2n || numerator > 0n) return iff;
    const root = `(fun _x => ${TYPED} ${[a, b].map((arg) => run.terms.argument(arg)).join(" ")} <-> ${run.terms.argument(a)} >= 0 /\\ _x <> 0)`;
    return applied(
      "by_equal",
      applied("f_equal", root, applied("eq_sym", lemmaAt(run, "root_sqrt", [a]))),
      iff,
    );
  }
  return { prop, proof, predicate: TYPED };
}

/** A proof of one of the two predicates, from one of the other or the same. */
function converted(proof: string, from: string, to: string, { args }: Node<"apply">, run: Run): string {
  if (from === to) return proof;
  if (to === TYPED) return lemmaAt(run, "typed_power_of", args, proof);
  return lemmaAt(run, "typed_power_whole", args, run.whole(args[1]!), proof);
}

export function consequencesOfDomain(
  { predicate, term }: PropOf<"domain">,
  proof: Lazy,
  run: Run,
): Learned[] {
  const criterion = criterionOf(term as Node<"apply">, run);
  if (!criterion) return [];
  const own = (): string => converted(proof(), predicate, criterion.predicate, term as Node<"apply">, run);
  return [{ prop: criterion.prop, proof: () => applied("proj1", criterion.proof(), own()) }];
}

export function waysToDomain({ predicate, term: power }: PropOf<"domain">, run: Run): Lazy[] {
  const term = power as Node<"apply">;
  const [a, b] = term.args as [Expression, Expression];
  const from = (own: string, proof: string): string => converted(proof, own, predicate, term, run);
  const where = (text: string): string => run.prove(plainly(conditionFrom(text, term.args)));
  return [
    () => {
      const criterion = attempt(() => criterionOf(term, run));
      if (!criterion) throw new NoProof();
      return from(criterion.predicate, applied("proj2", criterion.proof(), run.prove(criterion.prop)));
    },
    () => {
      const iff = lemmaAt(run, "power_defined_whole", [a, b], run.whole(b));
      return from(UNTYPED, applied("proj2", iff, where("a != 0 or b >= 0")));
    },
    () => from(UNTYPED, lemmaAt(run, "power_defined_real", [a, b], where("a > 0 or (a = 0 and b >= 0)"))),
  ];
}

/** The condition by which the record says that a term is whole, with the ways to it and from it. */
export function wholeByFloor(term: Expression, run: Run) {
  return {
    condition: compared(apply("floor", term), "=", term),
    from: (isWhole: string): string => lemmaAt(run, "floor_whole", [term], isWhole),
    to: (isFloor: string): string => lemmaAt(run, "whole_of_floor", [term], isFloor),
  };
}

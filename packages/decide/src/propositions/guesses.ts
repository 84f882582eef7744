// The candidates for the invariant of a "for all n": what the writer stated, and simple facts that fit small n.
import type { Formula, Rational } from "@gpta/kernel";
import { evaluateTerm, type Induction, type Proposition, printExpression, printFormula } from "@gpta/syntax";
import {
  boundsOf,
  conjuncts,
  constantsOf,
  fitsSamples,
  likeOrdersOf,
  ordersOf,
  type Sample,
  signsOf,
} from "../invariants/candidates.js";
import { equationsOf } from "../invariants/equations.js";
import type { Candidate } from "../invariants/search.js";
import type { Deadline } from "../time.js";
import type { Assignment } from "./points.js";

export interface Guess extends Candidate {
  /** For the writer, such as `the goal at n + 1`. */
  describe(): string;
  readonly isGoal: boolean;
}

const SAMPLES: number = 96;
const MOST_STEPS: number = 48;

/** The states at small n, for each of the points. */
function sampleStates(
  proposition: Proposition,
  { parameters, plan }: Induction,
  points: readonly Assignment[],
  deadline: Deadline,
): Sample[] {
  const samples: Sample[] = [];
  for (let step = 0; step < MOST_STEPS && samples.length < SAMPLES && !deadline.hasPassed; step++) {
    // The first state matters at every point. Later the points take turns, so that n gets far.
    const turn = step === 0 ? points : points.filter((_, i) => points.length <= 8 || i % 3 === step % 3);
    for (const point of turn) {
      if (deadline.hasPassed) break;
      const values = parameters.map(
        ({ variable, term }) =>
          [variable, evaluateTerm(proposition, term, point, plan.induction!.from + step)] as const,
      );
      samples.push(new Map(values.filter((entry): entry is [string, Rational] => entry[1] !== undefined)));
    }
  }
  return samples;
}

/** A formula of the kernel's, with the writer's terms in the place of the new variables. */
function inWritersTerms(formula: Formula, { parameters }: Induction): string {
  const terms = new Map(parameters.map(({ variable, term }) => [`\`${variable}\``, term]));
  return printFormula(formula).replace(
    /(`[^`]+`)(\^?)/g,
    (whole, name: string, power: string, at: number, text: string) => {
      const term = terms.get(name);
      if (!term) return whole;
      const isPower = term.kind === "apply" && term.name === "power";
      const isBare = !isPower && !["add", "negate", "divide", "multiply"].includes(term.kind);
      const needsNone = isBare || (isPower && !power && !/\d/.test(text[at - 1] ?? ""));
      return (needsNone ? printExpression(term) : `(${printExpression(term)})`) + power;
    },
  );
}

function statedBy(proposition: Proposition, induction: Induction): Guess[] {
  const { index } = proposition.goal.forAll!;
  // A hint is meant to be the stronger fact, so it goes first.
  const hintsFirst = induction.candidates.toSorted(
    (a, b) => Number(a.hint === undefined) - Number(b.hint === undefined),
  );
  return hintsFirst.flatMap(({ hint, ahead, formula }) => {
    const what = hint === undefined ? "the goal" : `the hint on line ${proposition.hints[hint]!.at?.line}`;
    const text = ahead === 0 ? what : `${what} at ${index} + ${ahead}`;
    const { relation } = induction;
    return conjuncts(formula).map((part) => ({
      relation,
      formula: part,
      isStated: true,
      isGoal: hint === undefined,
      describe: () => text,
    }));
  });
}

/** The likeliest first. */
export function guessesFor(
  proposition: Proposition,
  induction: Induction,
  points: readonly Assignment[],
  deadline: Deadline,
): Guess[] {
  const { relation, parameters, statement } = induction;
  const names = parameters.map(({ variable }) => variable);
  const counter = parameters.find(
    ({ term }) => term.kind === "variable" && term.name === proposition.goal.forAll!.index,
  )?.variable;
  const samples = sampleStates(proposition, induction, points, deadline);
  const numbers = [
    ...constantsOf(induction.candidates.map(({ formula }) => formula)),
    ...constantsOf(induction.assumptions),
  ];
  const starts = statement.rules.flatMap(({ given, derive }) => (given.length === 0 ? derive.args : []));
  const firstValues = starts.flatMap((value) =>
    value.isConstant ? value.terms.map(({ coefficient }) => coefficient) : [],
  );
  const fixed = names.filter((name) => proposition.variables.includes(name));
  const changing = names.filter((name) => name !== counter && !fixed.includes(name));
  const inequalities = [
    ...signsOf(names),
    ...boundsOf(names, [...numbers, ...firstValues]),
    ...ordersOf(names, counter),
    ...likeOrdersOf(fixed, changing),
  ];
  const facts = [
    ...equationsOf(names, samples, counter),
    ...inequalities.filter((fact) => fitsSamples(fact, samples)),
  ];
  return [
    ...statedBy(proposition, induction),
    ...facts.map((formula) => ({
      relation,
      formula,
      isStated: false,
      isGoal: false,
      describe: () => inWritersTerms(formula, induction),
    })),
  ];
}

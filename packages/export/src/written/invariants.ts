// The invariant of an induction, in the words of the goal or the hint that it came from.
import { type Comparison, type Formula, Polynomial } from "@gpta/kernel";
import {
  type Clearing,
  type Expression,
  keyOfTerm,
  type NamedTerm,
  ProblemError,
  substitute,
  type Translation,
  translate,
} from "@gpta/syntax";
import { keyOf } from "./factoring.js";
import { type Comparing, comparisonsIn, type Notation, type Sides } from "./notation.js";

const keyOfVariable = ({ variable, term }: NamedTerm): string => variable + keyOfTerm(term);

/** The comparisons of each hint, had it been the goal. One that needs more variables than the goal is left out. */
function comparisonsOfHints({ proposition, plan, goals }: Translation): Clearing[] {
  const known = new Set(goals.at(-1)!.variables.map(keyOfVariable));
  const hints = proposition.hints.filter(({ forAll }) => forAll?.index === proposition.goal.forAll!.index);
  return hints.flatMap((goal) => {
    try {
      const { clearings, variables } = translate({ ...proposition, goal }, plan).goals.at(-1)!;
      return variables.every((one) => known.has(keyOfVariable(one))) ? clearings : [];
    } catch (error) {
      if (error instanceof ProblemError) return [];
      throw error;
    }
  });
}

/** Whether a polynomial in n alone has no negative coefficient, and a positive constant, when n starts at 0. */
function isPlainlyPositive(polynomial: Polynomial, n: string, from: number): boolean {
  const shifted = Polynomial.variable(n).add(Polynomial.constant(from));
  const { terms } = polynomial.substitute((name) => (name === n ? shifted : Polynomial.variable(name)));
  return (
    terms.every(
      ({ coefficient, variables }) => coefficient.sign > 0 && variables.every((name) => name === n),
    ) && terms.some(({ variables }) => variables.length === 0)
  );
}

/**
 * Whether the factors keep the sense of a comparison for each n. Where they are the goal's divisors, its proof shows
 * that. But it may lean on the invariant for it, and is `isFree` only if it does not.
 */
function keepsSense({ factors }: Sides, is: Comparison, translation: Translation, isFree: boolean): boolean {
  const { proposition, plan } = translation;
  const n = proposition.goal.forAll!.index;
  const isOwn = (name: string): boolean => name === n || proposition.variables.includes(name);
  return factors.every(({ polynomial, exponent }) => {
    if (isPlainlyPositive(polynomial, n, plan.induction!.from)) return true;
    const needsNoSign = plan.form === "positive" || exponent % 2 === 0 || is === "=" || is === "!=";
    return isFree && needsNoSign && polynomial.terms.every(({ variables }) => variables.every(isOwn));
  });
}

export class InductionInvariant {
  readonly #n: string;
  /** For each comparison of the invariant, at n. */
  readonly #sides: readonly Sides[];

  /** The `formula` is the invariant as the last run has it, and the `notation` is that of this run. */
  constructor(translation: Translation, formula: Formula, notation: Notation, isFree: boolean) {
    const own = translation.goals.at(-1)!.clearings;
    const written = new Map<string, { sides: Sides; isOwn: boolean }>();
    for (const sides of [...comparisonsOfHints(translation), ...own]) {
      const { left, right } = sides.formula as Comparing;
      const [turned, isOwn] = [{ ...sides, left: sides.right, right: sides.left }, own.includes(sides)];
      written
        .set(keyOf(left.sub(right)), { sides, isOwn })
        .set(keyOf(right.sub(left)), { sides: turned, isOwn });
    }
    this.#n = translation.proposition.goal.forAll!.index;
    this.#sides = comparisonsIn(formula).map((one) => {
      const found = written.get(keyOf(one.left.sub(one.right)));
      const fits = found && keepsSense(found.sides, one.is, translation, isFree && found.isOwn);
      return fits ? found.sides : notation.sidesOf(one);
    });
  }

  /** Tells a notation how to write the invariant at an index, where the kernel has it as this formula. */
  written(notation: Notation, formula: Formula, index: { term: Expression; value: Polynomial }): Notation {
    const at = (term: Expression): Expression =>
      substitute(term, { kind: "variable", values: new Map([[this.#n, index.term]]) });
    const atIndex = (name: string): Polynomial =>
      name === this.#n ? index.value : Polynomial.variable(name);
    for (const [i, comparison] of comparisonsIn(formula).entries()) {
      const { left, right, factors } = this.#sides[i]!;
      notation.write(comparison, {
        left: at(left),
        right: at(right),
        factors: factors.map((one) => ({ ...one, polynomial: one.polynomial.substitute(atIndex) })),
      });
    }
    return notation;
  }
}

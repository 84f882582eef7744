// The kernel's polynomials and formulas, in the author's notation.
import { type Formula, holds, Polynomial, type Rational, type Term } from "@gpta/kernel";
import { cached } from "@gpta/support";
import {
  add,
  byName,
  type Clearing,
  type Condition,
  comparison,
  type Definition,
  divide,
  type Expression,
  expandStatement,
  fraction,
  keyOfTerm,
  mapParts,
  multiply,
  negate,
  nodesOf,
  type Part,
  ProblemError,
  partsOf,
  variable,
  whole,
  writtenOut,
} from "@gpta/syntax";
import { byDegree, constantOf, type Factor, factored, keyOf } from "./factoring.js";
import {
  implication,
  integerOf,
  isSame,
  joined,
  lengthOf,
  OPPOSITE,
  plainly,
  raised,
  tidy,
  ZERO,
} from "./terms.js";

export type Comparing = Extract<Formula, { kind: "compare" }>;

/** The sides of a kernel's comparison are these, times the factors. */
export type Sides = Omit<Clearing, "formula">;

/** A polynomial that the author has a term for. */
interface Named {
  readonly polynomial: Polynomial;
  readonly term: Expression;
}

/** Each name is tried on each polynomial that is shown. */
const MOST_NAMES: number = 12;

const isLinear = ({ terms }: Polynomial): boolean => terms.every(({ variables }) => variables.length <= 1);

export function comparisonsIn(formula: Formula): Comparing[] {
  if (formula.kind === "compare") return [formula];
  return formula.kind === "not" ? comparisonsIn(formula.of) : formula.of.flatMap(comparisonsIn);
}

/** The term with its polynomial, if it is one with several terms. */
function named(term: Expression, body: Expression): Named[] {
  const goal = { name: "let", definitions: [], given: [], assume: [], show: comparison(body, "=", ZERO) };
  try {
    const { goals } = expandStatement({
      definitions: [],
      relations: [],
      rules: [],
      goals: [goal],
      invariants: [],
    });
    const polynomial = (goals[0]!.show as Comparing).left;
    return polynomial.terms.length > 1 ? [{ polynomial, term }] : [];
  } catch (error) {
    if (error instanceof ProblemError) return [];
    throw error;
  }
}

/** The `let` names without parameters, and the uses of other short ones in a record, that stand for polynomials. */
function namesIn(definitions: readonly Definition[], record: Part | undefined): Named[] {
  const all = byName(definitions);
  const variables = new Map(
    record?.variables.map((one) => [keyOfTerm(tidy(one.term)), variable(one.variable)]),
  );
  const withVariables = (term: Expression): Expression =>
    variables.get(keyOfTerm(tidy(term))) ?? mapParts(term, withVariables);
  const calls = [
    ...definitions.map(({ name }): Expression => ({ kind: "call", name, args: [] })),
    ...(record?.steps ?? []).map(({ term }) => tidy(term)),
  ].filter((term) => {
    const definition = term.kind === "call" ? all.get(term.name) : undefined;
    if (definition?.kind !== "function" || definition.derivativeOf !== undefined) return false;
    return definition.parameters.length === partsOf(term).length && nodesOf([definition.body]).length <= 12;
  });
  return [...new Map(calls.map((term) => [keyOfTerm(term), term])).values()]
    .slice(0, MOST_NAMES)
    .flatMap((term) => {
      const body = withVariables(writtenOut(term, all));
      const isOpen = nodesOf([body]).some(({ kind }) => kind === "call");
      return isOpen
        ? []
        : named(term, body).filter(({ polynomial }) => partsOf(term).length === 0 || isLinear(polynomial));
    });
}

/** A number times factors. */
export function scaled(number: Rational, factors: readonly Expression[]): Expression {
  const { sign, numerator, denominator } = number;
  if (sign < 0) return negate(scaled(number.neg(), factors));
  if (
    denominator > 1n &&
    factors.some(({ kind }) => kind !== "variable" && kind !== "call") &&
    lengthOf(multiply(factors)) > 12
  )
    return multiply([fraction(number), ...factors]);
  const top = multiply(numerator === 1n ? factors : [whole(numerator), ...factors]);
  return denominator === 1n ? top : divide(top, whole(denominator));
}

export class Notation {
  /** Whether every divisor has been shown to be positive. */
  readonly hasPositiveDivisors: boolean;
  readonly #lets: readonly Named[];
  /** The keys of the divisors. */
  readonly #divisors: ReadonlySet<string>;
  /** The `let` names and the divisors, by their keys. */
  readonly #named: Map<string, Named> = new Map();
  /** The term for each new variable. */
  readonly #terms: Map<string, Expression> = new Map();
  /** By a term's key, how it is written: 0 for ln(1), and |x| for max(x, −x) if the author wrote that. */
  readonly #values: Map<string, Expression> = new Map();
  /** The keys of the terms that stand for longer ones. */
  readonly #unfolded: Set<string> = new Set();
  readonly #written: Map<Formula, Sides> = new Map();
  readonly #sides: Map<Formula, Sides> = new Map();
  /** By a long polynomial's key, the letter that the proof has given it. */
  readonly #letters: Map<string, Expression> = new Map();

  constructor(definitions: readonly Definition[], record?: Part, hasPositiveDivisors: boolean = false) {
    const { variables = [], clearings = [], steps = [] } = record ?? {};
    this.#lets = namesIn(definitions, record);
    this.hasPositiveDivisors = hasPositiveDivisors;
    for (const step of steps) {
      if (step.kind !== "rewrite" || isSame(step.term, step.to)) continue;
      const { term, to, rule } = step;
      if (term.kind === "apply" && to.kind === "number") this.#values.set(keyOfTerm(term), to);
      else if (to.kind !== "apply") this.#unfolded.add(keyOfTerm(tidy(term)));
      else if (rule === "definition") this.#values.set(keyOfTerm(to), tidy(term));
    }
    for (const { variable: name, term } of variables) this.#terms.set(name, this.tidy(term));
    // Of several spellings of one value, the shortest stands for all.
    const spellings = steps.flatMap((step) =>
      step.kind === "variable" && step.term.kind === "apply" ? [step] : [],
    );
    for (const { variable: name, term } of spellings) {
      const own = this.tidy(term);
      if (lengthOf(own) < lengthOf(this.#terms.get(name)!)) this.#terms.set(name, own);
    }
    for (const { variable: name, term } of spellings)
      this.#values.set(keyOfTerm(term), this.#terms.get(name)!);
    for (const { term, polynomial } of this.#lets) {
      if (isLinear(polynomial)) this.#unfolded.delete(keyOfTerm(term));
      else this.#unfolded.add(keyOfTerm(term));
    }
    for (const clearing of clearings) this.#written.set(clearing.formula, clearing);
    const divisors = clearings.flatMap(({ factors }) => factors.map(({ polynomial }) => polynomial));
    this.#divisors = new Set(divisors.map(keyOf));
    for (const { formula, left, factors } of divisors.length > 0 ? clearings : []) {
      const { left: polynomial, is } = formula as Comparing;
      if (is === "!=" && factors.length === 0 && this.#divisors.has(keyOf(polynomial)))
        this.#named.set(keyOf(polynomial), { polynomial, term: this.tidy(left) });
    }
    for (const one of this.#lets) this.#named.set(keyOf(one.polynomial), one);
  }

  /** It takes a polynomial's key. */
  isPositiveDivisor(key: string): boolean {
    return this.hasPositiveDivisors && this.#divisors.has(key);
  }

  tidy(term: Expression): Expression {
    return tidy(term, this.#values);
  }

  /** Whether the term counts as what it stands for, as a `let` or a short sum does. */
  isUnfolded(term: Expression): boolean {
    return this.#unfolded.has(keyOfTerm(term));
  }

  /** Says how a comparison is written, where the record does not. */
  write(formula: Formula, sides: Sides): void {
    this.#written.set(formula, sides);
  }

  /** From now on, the polynomial of a step is written as this letter. */
  abbreviate(polynomial: Polynomial, letter: Expression): void {
    this.#letters.set(keyOf(polynomial), letter);
    this.#unfolded.add(keyOfTerm(letter));
  }

  letterFor(polynomial: Polynomial): Expression | undefined {
    return this.#letters.size > 0 ? this.#letters.get(keyOf(polynomial)) : undefined;
  }

  /** Whether a comparison is the prover's own, which no author and no lemma wrote. */
  isUnwritten(formula: Formula): boolean {
    return !this.#written.has(formula);
  }

  sidesOf(formula: Comparing): Sides {
    if (this.#letters.size > 0 && this.isUnwritten(formula)) {
      const gap = formula.left.sub(formula.right);
      const [left, right] = [this.letterFor(gap), this.letterFor(gap.neg())];
      if (left || right) return { left: left ?? ZERO, right: left ? ZERO : right!, factors: [] };
    }
    return cached(this.#sides, formula, () => {
      const written = this.#written.get(formula);
      if (written) return { ...written, left: this.tidy(written.left), right: this.tidy(written.right) };
      // x − 2 > 0 is x > 2.
      const { terms } = formula.left;
      const moved =
        formula.right.isZero &&
        terms.length === 2 &&
        isLinear(formula.left) &&
        terms[0]!.coefficient.sign !== terms[1]!.coefficient.sign;
      const shift = Polynomial.from(moved ? terms.filter(({ coefficient }) => coefficient.sign < 0) : []);
      const [left, right] = [formula.left, formula.right].map((side) => this.term(side.sub(shift)));
      return { left: left!, right: right!, factors: [] };
    });
  }

  /** Writes each side of a comparison that no author wrote as one fraction, where that is shorter. */
  shorten(formula: Comparing): void {
    const sides = this.sidesOf(formula);
    const shorter = (term: Expression, above: Polynomial): Expression => {
      const { number, factors } = this.factored(above);
      const exponentIn = (all: readonly Factor[], { polynomial }: Factor): number =>
        all.find((one) => keyOf(one.polynomial) === keyOf(polynomial))?.exponent ?? 0;
      const powers = (own: readonly Factor[], other: readonly Factor[]): Expression[] =>
        own.flatMap((one) => {
          const exponent = one.exponent - exponentIn(other, one);
          return exponent > 0 ? [raised(this.term(one.polynomial), exponent)] : [];
        });
      const top = scaled(number, powers(factors, sides.factors));
      const quotient = tidy(divide(top, multiply(powers(sides.factors, factors))));
      return lengthOf(quotient) < lengthOf(term) ? quotient : term;
    };
    this.#sides.set(formula, {
      ...sides,
      left: shorter(sides.left, formula.left),
      right: shorter(sides.right, formula.right),
    });
  }

  /** The author's own name for a polynomial. */
  nameOf(polynomial: Polynomial): Expression | undefined {
    return this.#lets.find((one) => one.polynomial.sub(polynomial).isZero)?.term;
  }

  /** A polynomial as a sum, or by its name. */
  term(polynomial: Polynomial): Expression {
    const named = this.#named.get(keyOf(polynomial));
    if (named) return named.term;
    const shortest = this.#lets.reduce((best, name, i) => {
      const other = this.#inTermsOf(best, name, `#let ${i}`);
      return other && other.terms.length < best.terms.length ? other : best;
    }, polynomial);
    // By falling degree, or else by rising degree, so that it starts with a plus if it can.
    const isZero = (name: string): boolean => this.#terms.get(name) === ZERO;
    const falling = shortest.terms.filter(({ variables }) => !variables.some(isZero)).sort(byDegree);
    const isAdded = (term: Term | undefined): boolean => term?.coefficient.sign === 1;
    const terms = isAdded(falling[0])
      ? falling
      : falling.toSorted((a, b) => a.variables.length - b.variables.length);
    const first = Math.max(terms.findIndex(isAdded), 0);
    return add([...terms.splice(first, 1), ...terms].map((term) => this.#monomial(term)));
  }

  /** With q for 1 − p, say: the polynomial with 1 − q put for p. */
  #inTermsOf(polynomial: Polynomial, name: Named, letter: string): Polynomial | undefined {
    const pivot = name.polynomial.terms.find(
      ({ coefficient, variables }) => variables.length === 1 && /^-?1$/.test(`${coefficient}`),
    );
    const isSmall =
      polynomial.terms.length <= 30 && polynomial.terms.every((one) => one.variables.length <= 12);
    if (!isLinear(name.polynomial) || !pivot || !isSmall || name.polynomial.terms.length > 3)
      return undefined;
    this.#terms.set(letter, name.term);
    const rest = name.polynomial.sub(Polynomial.from([pivot]));
    const value = Polynomial.variable(letter).sub(rest).mul(Polynomial.constant(pivot.coefficient));
    return polynomial.substitute((one) => (one === pivot.variables[0] ? value : Polynomial.variable(one)));
  }

  #monomial({ coefficient, variables }: Term): Expression {
    const ownFirst = [...new Set(variables)].sort((a, b) => +this.#terms.has(a) - +this.#terms.has(b));
    const powers = ownFirst.map((name) =>
      raised(this.#terms.get(name) ?? variable(name), variables.filter((one) => one === name).length),
    );
    return scaled(coefficient, powers);
  }

  factored(polynomial: Polynomial): { number: Rational; factors: Factor[] } {
    return factored(
      polynomial,
      Array.from(this.#named.values(), (named) => named.polynomial),
    );
  }

  /** What it means for a formula to have a truth value. Parts that compare a term with itself, or two numbers, go. */
  condition(formula: Formula, truth: boolean = true): Condition {
    if (formula.kind === "not") return this.condition(formula.of, !truth);
    if (formula.kind === "compare") {
      const { left, right } = this.sidesOf(formula);
      const areWhole = [left, right].every((side) => integerOf(side) !== undefined);
      const sign = isSame(left, right)
        ? 0
        : areWhole
          ? constantOf(formula.left.sub(formula.right))?.sign
          : undefined;
      if (sign !== undefined) return joined(holds(formula, () => sign) === truth ? "and" : "or", []);
      return plainly(left, truth ? formula.is : OPPOSITE[formula.is], right);
    }
    const guards = truth ? guardsOf(formula) : [];
    if (guards.length > 0) {
      const given = guards.map((guard) => this.condition(guard));
      return implication(joined("and", given), this.condition(formula.of.at(-1)!));
    }
    const parts = formula.of.map((part) => this.condition(part, truth));
    return joined((formula.kind === "and") === truth ? "and" : "or", parts);
  }
}

/** For `or(not A, not B, C)`, which says that A and B imply C: A and B. */
export function guardsOf(formula: Formula): Formula[] {
  if (formula.kind !== "or") return [];
  const guards = formula.of.slice(0, -1).flatMap((part) => (part.kind === "not" ? [part.of] : []));
  return guards.length === formula.of.length - 1 ? guards : [];
}

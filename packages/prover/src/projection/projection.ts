// Gives the variables values one by one. Where one has none, two of its comparisons are combined so that it cancels,
// which says what was wrong with the earlier values. This is Fourier–Motzkin elimination, led by a point, with
// polynomials for coefficients. It is complete while the variable whose turn it is occurs linearly.
import { Polynomial, Rational } from "@gpta/kernel";
import { cached } from "@gpta/support";
import {
  content,
  degree,
  derivative,
  fromMonomial,
  monomialOf,
  primitive,
  quotientIn,
  scale,
} from "../arithmetic/algebra.js";
import { bitLength, ONE, ZERO } from "../arithmetic/numbers.js";
import { holdsAt, type Point, valueAt } from "../cases/sample.js";
import type { Assignment } from "../clauses/assignment.js";
import type { Clause } from "../clauses/clause.js";
import type { LiteralAtom, Propositions } from "../clauses/propositions.js";
import type { Clock } from "../clock.js";
import { type Combination, type Inference, infer, type Multiplied, type Scaled } from "./inference.js";
import { commonMonomial, inLowestTerms, ratio } from "./ratios.js";
import { chooseValue, decideStage, type Obstacle, type Staged, stagedIn, variablesOf } from "./stage.js";

/** What can be inferred, if anything. It may turn out that the signs in play must change first. */
type Step = Combination | "other sign" | undefined;

/** A conclusion past one of these is dropped, and an attempt ends after so many steps. */
const [HIGHEST_DEGREE, MOST_TERMS, MOST_STEPS]: [number, number, number] = [8, 80, 3000];

/** It also ends at a value that takes more bits than this to write. */
const MOST_BITS: number = 256;

/** One attempt, on the comparisons of one proposal. */
export class Projection {
  readonly #places: ReadonlyMap<string, number>;
  /** For each variable's place, the comparisons of which it is the last. */
  readonly #stages: Staged[][];
  /** For each variable, the places whose comparisons mention it. */
  readonly #dependents: Map<string, Set<number>> = new Map();
  /** The places whose value may no longer do. */
  readonly #unsettled: Set<number> = new Set();
  readonly #point: Map<string, Rational> = new Map();
  /** The comparisons in play, and how each was inferred, if it was. */
  readonly #known: Map<LiteralAtom, Inference | undefined> = new Map();
  /** The equations that give a variable a constant value. */
  readonly #pins: Map<string, LiteralAtom> = new Map();
  /** The signs that were taken without the solver, each with the equation whose definition lists the alternatives. */
  readonly #guesses: Map<LiteralAtom, LiteralAtom> = new Map();
  /** The first variable at which a comparison had to be set aside. */
  stuckAt: string | undefined;
  #contradiction: LiteralAtom | undefined;

  constructor(
    private readonly variables: readonly string[],
    private readonly propositions: Propositions,
    private readonly assignment: Assignment,
  ) {
    this.#places = new Map(variables.map((variable, place) => [variable, place]));
    this.#stages = variables.map(() => []);
  }

  /**
   * Lemmas that rule out the atoms, together with the signs that were taken for some coefficients; or a point at
   * which the atoms hold; or undefined. `start` has the values to try first.
   */
  async run(
    atoms: readonly LiteralAtom[],
    start: Point,
    clock: Clock,
  ): Promise<Clause[] | Point | undefined> {
    for (const variable of this.variables) this.#point.set(variable, start.get(variable) ?? ZERO);
    for (const atom of atoms) this.#add(atom);
    for (let steps = 0; this.#contradiction === undefined; ) {
      await clock.tick();
      if (this.#unsettled.size === 0)
        return atoms.every((atom) => holdsAt(atom, this.#point)) ? this.#point : undefined;
      const place = Math.min(...this.#unsettled);
      const variable = this.variables[place]!;
      const old = this.#point.get(variable)!;
      let result = chooseValue(variable, this.#stages[place]!, this.#point);
      if ("kind" in result && result.kind === "curved") {
        const decided = await decideStage(variable, this.#stages[place]!, this.#point, clock);
        if (decided instanceof Rational) result = decided;
        else if (decided) return [decided.clause, ...this.#lemmasFor(decided.premises)];
      }
      if (result instanceof Rational) {
        if (bitLength(result.numerator) + bitLength(result.denominator) > MOST_BITS) return undefined;
        this.#point.set(variable, result);
        if (result !== old) for (const later of this.#dependents.get(variable)!) this.#unsettled.add(later);
        this.#unsettled.delete(place);
      } else {
        if (steps++ > MOST_STEPS) return undefined;
        this.#overcome(variable, result);
      }
    }
    return this.#lemmasFor([this.#contradiction]);
  }

  #isTrue({ literal }: LiteralAtom): boolean {
    return Math.abs(literal) <= this.assignment.count && this.assignment.valueOf(literal) > 0;
  }

  #add(atom: LiteralAtom, inference?: Inference): void {
    if (this.#known.has(atom)) return;
    this.#known.set(atom, inference);
    const variables = variablesOf(atom);
    if (variables.length === 0) {
      if (!holdsAt(atom, this.#point)) this.#contradiction = atom;
      return;
    }
    const place = Math.max(...variables.map((variable) => this.#places.get(variable)!));
    this.#stages[place]!.push(stagedIn(this.variables[place]!, atom));
    this.#unsettled.add(place);
    for (const variable of variables) cached(this.#dependents, variable, () => new Set()).add(place);
    if (atom.kind === "=" && variables.length === 1 && degree(atom.polynomial) === 1)
      this.#pins.set(variables[0]!, atom);
  }

  /** Infers something, takes over a sign from the solver, or sets a comparison aside. Each changes the next step. */
  #overcome(variable: string, obstacle: Obstacle): void {
    for (const part of obstacle.parts) {
      const step = this.#withConstants(variable, part) ?? this.#divided(variable, part, obstacle);
      if (step === undefined) continue;
      this.#take(step, variable, part);
      return;
    }
    this.#take(this.#cancelling(variable, obstacle), variable, obstacle.parts.at(-1)!);
  }

  #take(combination: Step, variable: string, part: Staged): void {
    if (combination === "other sign") return;
    const inference = combination && infer(combination, this.propositions);
    const isNews =
      inference !== undefined &&
      isSmall(inference.conclusion.polynomial) &&
      !this.#known.has(inference.conclusion);
    if (isNews) this.#add(inference.conclusion, inference);
    // Two bounds say more than their combination. Any other conclusion takes the place of its comparison.
    // So does nothing, if there is no conclusion: the remaining comparisons may still be contradictory.
    if (isNews && combination!.scaled.length === 2) return;
    if (!isNews) this.stuckAt ??= variable;
    const stage = this.#stages[this.#places.get(variable)!]!;
    stage.splice(stage.indexOf(part), 1);
  }

  /** The comparison with each earlier variable that has a constant value replaced by it. */
  #withConstants(variable: string, { atom }: Staged): Step {
    let rest = atom.polynomial;
    const multiplied: Multiplied[] = [];
    for (const other of variablesOf(atom)) {
      const pin = other === variable ? undefined : this.#pins.get(other);
      const times = pin && quotientIn(other, rest, pin.polynomial).neg();
      if (times === undefined || times.isZero) continue;
      rest = rest.add(times.mul(pin!.polynomial));
      multiplied.push({ atom: pin!, times });
    }
    return multiplied.length > 0 ? { scaled: [{ atom, weight: ONE }], multiplied } : undefined;
  }

  /** The comparison divided by a variable that all its terms have. */
  #divided(variable: string, { atom }: Staged, { kind }: Obstacle): Step {
    const shared = [...commonMonomial([atom.polynomial])].find((v) => v !== variable || kind === "curved");
    if (shared === undefined) return undefined;
    const divisor = this.#signOf(Polynomial.variable(shared));
    return divisor === undefined || divisor.kind === "="
      ? "other sign"
      : { scaled: [{ atom, weight: ONE }], divisor };
  }

  /** The combination in which the variable's highest power cancels. */
  #cancelling(variable: string, { kind, parts: [first, second] }: Obstacle): Step {
    if (kind === "curved") return this.#discriminant(variable, first);
    const top = ({ powers }: Staged): Polynomial => powers.at(-1)!;
    const power = (exponent: number): Polynomial => fromMonomial(variable.repeat(exponent));
    if (second === undefined) {
      const zero = this.#signOf(top(first));
      if (zero === undefined) return "other sign";
      const times = scale(power(first.powers.length - 1), ratio(top(first), zero.polynomial)!.neg());
      return { scaled: [{ atom: first.atom, weight: ONE }], multiplied: [{ atom: zero, times }] };
    }
    const [a, c] = inLowestTerms(top(first), top(second));
    const byA = this.#timesMagnitude(second.atom, a);
    if (byA === undefined) return "other sign";
    if (kind === "bounds") {
      const byC = this.#timesMagnitude(first.atom, c);
      return byC ? { scaled: [byA, byC] } : "other sign";
    }
    const times = (valueAt(a, this.#point).sign > 0 ? c.neg() : c).mul(power(second.powers.length - 2));
    return { scaled: [byA], multiplied: [{ atom: first.atom, times }] };
  }

  /** Where a x² + b x + c is nowhere allowed, adding (2a x + b)² to −4a times it leaves b² − 4ac. */
  #discriminant(variable: string, { atom, powers }: Staged): Step {
    if (powers.length !== 3) return undefined;
    const [c, b, a] = powers as [Polynomial, Polynomial, Polynomial];
    const minusFourA = scale(a, new Rational(-4n));
    const { sign } = valueAt(b.mul(b).add(minusFourA.mul(c)), this.#point);
    if (sign > 0 || (sign === 0 && atom.kind !== ">")) return undefined;
    const square = derivative(variable, atom.polynomial);
    if (atom.kind === "=") return { scaled: [], multiplied: [{ atom, times: minusFourA }], square };
    if (valueAt(a, this.#point).sign >= 0) return undefined;
    const scaled = this.#timesMagnitude(atom, minusFourA);
    return scaled ? { scaled: [scaled], square } : "other sign";
  }

  #timesMagnitude(atom: LiteralAtom, coefficient: Polynomial): Scaled | undefined {
    const weight = content(coefficient);
    if (coefficient.isConstant) return { atom, weight };
    const factor = this.#signOf(coefficient);
    return factor && { atom, weight, factor };
  }

  /**
   * The comparison that gives a coefficient's sign at the point, which is in play from now on. If the solver has
   * settled on another sign, that comes into play instead, and the result is undefined.
   */
  #signOf(coefficient: Polynomial): LiteralAtom | undefined {
    const plain = primitive(coefficient);
    const first = plain.terms.reduce((a, b) => (monomialOf(b) < monomialOf(a) ? b : a));
    const polynomial = first.coefficient.sign < 0 ? plain.neg() : plain;
    const signs = this.propositions.signsOf(polynomial);
    const atPoint = signs[valueAt(polynomial, this.#point).sign + 1]!;
    const settled = signs.find((atom) => this.#isTrue(atom));
    if (settled === undefined) this.#guesses.set(atPoint, signs[1]);
    const chosen = settled ?? atPoint;
    this.#add(chosen);
    return chosen === atPoint ? chosen : undefined;
  }

  #lemmasFor(conclusions: readonly LiteralAtom[]): Clause[] {
    const needed = new Set(conclusions);
    const lemmas: Clause[] = [];
    for (const atom of needed) {
      const equation = this.#guesses.get(atom);
      if (equation) lemmas.push(...this.propositions.definitionOf(equation.literal));
      const inference = this.#known.get(atom);
      if (inference === undefined) continue;
      lemmas.push(inference.clause);
      for (const premise of inference.premises) needed.add(premise);
    }
    return lemmas;
  }
}

function isSmall(polynomial: Polynomial): boolean {
  return degree(polynomial) <= HIGHEST_DEGREE && polynomial.terms.length <= MOST_TERMS;
}

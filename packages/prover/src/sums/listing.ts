// Goes through the products and the monomials that fit a shape, and stops when there are too many.
import { degree, monomialOf, variablesIn } from "../arithmetic/algebra.js";
import { divides, type Monomial, outranks } from "../arithmetic/monomials.js";
import type { Clock } from "../clock.js";
import type { Constraint } from "../systems/system.js";
import type { Shape } from "./shape.js";

/** A total degree, and then a degree for each of the shape's caps. */
type Degrees = readonly number[];

/** The numbers of some inequalities, and the monomials whose combinations may be squared beside their product. */
export interface Choice {
  readonly chosen: readonly number[];
  readonly basis: Monomial[];
}

/** A listing may look at this many candidates for each unknown that it is allowed. */
const VISITS_FOR_AN_UNKNOWN: number = 20;

/** What is left after `used` is taken so many times; undefined if it does not fit. */
function remaining(available: Degrees, used: Degrees, times: number = 1): Degrees | undefined {
  const fits = available.every((left, i) => left >= times * used[i]!);
  return fits ? available.map((left, i) => left - times * used[i]!) : undefined;
}

export class Listing {
  readonly equations: readonly Constraint[];
  readonly inequalities: readonly Constraint[];
  readonly #whole: Degrees;
  readonly #variables: readonly (readonly [string, Degrees])[];
  /** If every fact is homogeneous, so is each degree's part of a sum. */
  readonly #homogeneous: boolean;
  /** A square needs no monomial that an equation can rewrite. */
  readonly #rewritable: readonly Monomial[];
  #unknowns: number = 0;
  #visits: number = 0;

  static async of(
    constraints: readonly Constraint[],
    shape: Shape,
    most: number,
    clock: Clock,
  ): Promise<Listing> {
    const degrees = new Map<Constraint, Degrees>();
    for (const constraint of constraints) {
      await clock.tick();
      const { polynomial } = constraint;
      degrees.set(constraint, [
        degree(polynomial),
        ...shape.caps.map((cap) => degree(polynomial, cap.variables)),
      ]);
    }
    return new Listing(degrees, shape, most, clock);
  }

  private constructor(
    private readonly degrees: ReadonlyMap<Constraint, Degrees>,
    private readonly shape: Shape,
    private readonly most: number,
    private readonly clock: Clock,
  ) {
    this.#whole = [shape.degree, ...shape.caps.map((cap) => cap.most)];
    const usable = [...degrees.keys()].filter((constraint) => this.#after(this.#whole, constraint));
    this.equations = usable.filter(({ kind }) => kind === "=");
    this.inequalities = usable.filter(({ kind }) => kind !== "=");
    this.#variables = variablesIn(usable.map(({ polynomial }) => polynomial)).map((variable) => [
      variable,
      [1, ...shape.caps.map((cap) => Number(cap.variables.includes(variable)))],
    ]);
    this.#homogeneous = usable.every(({ polynomial: { terms } }) =>
      terms.every((term) => term.variables.length === terms[0]!.variables.length),
    );
    this.#rewritable = this.equations.map(({ polynomial }) =>
      polynomial.terms.map(monomialOf).reduce((a, b) => (outranks(b, a) ? b : a)),
    );
  }

  /** Once this is true, the lists are cut short. */
  get isTooLarge(): boolean {
    return this.#unknowns > this.most || this.#visits > VISITS_FOR_AN_UNKNOWN * this.most;
  }

  /** Every product of inequalities that fits. */
  async products(): Promise<Choice[]> {
    const found: Choice[] = [];
    await this.#extend([], this.#whole, found);
    return found;
  }

  /** Every monomial that may multiply the equation. */
  *multipliers(equation: Constraint): Iterable<Monomial> {
    for (const monomial of this.#monomials(this.#after(this.#whole, equation)!, 1)) {
      this.#unknowns++;
      yield monomial;
    }
  }

  #after(available: Degrees, factor: Constraint): Degrees | undefined {
    return remaining(available, this.degrees.get(factor)!);
  }

  async #extend(chosen: readonly number[], available: Degrees, found: Choice[]): Promise<void> {
    await this.clock.tick();
    const basis = await this.#basisFor(chosen, available);
    this.#visits++;
    this.#unknowns += (basis.length * (basis.length + 1)) / 2;
    if (basis.length > 0) found.push({ chosen, basis });
    if (available[0] === 0) return;
    for (let i = chosen.at(-1) ?? 0; i < this.inequalities.length && !this.isTooLarge; i++) {
      const left = this.#after(available, this.inequalities[i]!);
      if (left) await this.#extend([...chosen, i], left, found);
    }
  }

  async #basisFor(chosen: readonly number[], available: Degrees): Promise<Monomial[]> {
    if (this.shape.productsOnly === "longest") {
      return chosen.length > 0 && this.inequalities.some((other) => this.#after(available, other))
        ? []
        : [""];
    }
    // A repeated factor is a square, which the basis has already. It is listed only as it may be strict.
    if (this.shape.productsOnly || new Set(chosen).size < chosen.length) {
      return this.#homogeneous && available[0]! > 0 ? [] : [""];
    }
    const basis: Monomial[] = [];
    for (const monomial of this.#monomials(available, 2)) {
      await this.clock.tick();
      if (!this.#rewritable.some((head) => divides(head, monomial))) basis.push(monomial);
      if (basis.length ** 2 > 2 * this.most) break;
    }
    return basis;
  }

  /** The monomials whose given power fits, and which go on from `prefix` with the variables from `start` on. */
  *#monomials(
    available: Degrees,
    power: number,
    start: number = 0,
    prefix: Monomial = "",
  ): Iterable<Monomial> {
    this.#visits++;
    if (!this.#homogeneous || available[0] === 0) yield prefix;
    for (let i = start; i < this.#variables.length && available[0]! >= power && !this.isTooLarge; i++) {
      const [variable, used] = this.#variables[i]!;
      const left = remaining(available, used, power);
      if (left) yield* this.#monomials(left, power, i, prefix + variable);
    }
  }
}

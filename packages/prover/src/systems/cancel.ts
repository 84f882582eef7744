// Cancels variables by equations such as (n + 1) u = (k + 1) v, whose coefficient has a known sign, and then divides by
// the factors of known sign. An identity among binomials so comes down to one among polynomials in n and k.
import { Polynomial } from "@gpta/kernel";
import { degree, direction, powersOf, quotientIn, UNIT, variablesIn } from "../arithmetic/algebra.js";
import { ONE, ZERO } from "../arithmetic/numbers.js";
import { refuteConjunction, refuteLinear } from "../cases/conjunction.js";
import { type Atom, cites, type Derivation, lemmaSplit, mapSums, type Sum } from "../cases/derivation.js";
import { holdsAt, type Point, Satisfiable, valueAt } from "../cases/sample.js";
import type { Clock } from "../clock.js";
import { eliminate } from "./eliminate.js";

type Multiples = Sum["multiples"];

/** An atom whose polynomial is the product of the `facts`, which are inequalities, and multiples of equations. */
interface Row {
  readonly atom: Atom;
  readonly facts: readonly Atom[];
  readonly multiples: Multiples;
}

const addend = (...facts: Atom[]): Sum["products"][number] => ({ weight: ONE, square: UNIT, facts });

const scaled = (multiples: Multiples, by: Polynomial): Multiples =>
  multiples.map(({ times, fact }) => ({ times: times.mul(by), fact }));

/** The refutation, where a point that the atoms allow counts only as a failure. */
async function tryRefuting(atoms: readonly Atom[], clock: Clock): Promise<Derivation | undefined> {
  try {
    return await refuteConjunction(atoms, clock);
  } catch (error) {
    if (error instanceof Satisfiable) return undefined;
    throw error;
  }
}

class Cancellation {
  rows: readonly Row[];
  /** Each cancelled variable v, with the c and the rest of its equation c v + rest = 0. The latest is first. */
  readonly solved: { variable: string; factor: Polynomial; rest: Polynomial }[] = [];
  readonly #given: readonly Atom[];
  readonly #lemmas: { claim: Atom; prove(denial: Atom): Derivation }[] = [];
  readonly #signs: Map<string, Atom | undefined> = new Map();
  readonly #clock: Clock;

  constructor(atoms: readonly Atom[], clock: Clock) {
    this.#given = atoms;
    this.#clock = clock;
    this.rows = atoms.map((atom) =>
      atom.kind === "="
        ? { atom, facts: [], multiples: [{ times: UNIT, fact: atom }] }
        : { atom, facts: [atom], multiples: [] },
    );
  }

  /** The comparison, as a lemma, if the inequalities in its own variables give it. */
  async #lemma(claim: Atom): Promise<Atom | undefined> {
    const key = `${claim.kind} ${direction(claim.polynomial)} ${claim.polynomial.terms[0]!.coefficient}`;
    if (this.#signs.has(key)) return this.#signs.get(key);
    const own = variablesIn([claim.polynomial]);
    const near = this.#given.filter(
      ({ kind, polynomial }) =>
        kind !== "=" && (degree(polynomial) < 2 || variablesIn([polynomial]).every((v) => own.includes(v))),
    );
    const [denial] = lemmaSplit(claim).gains[0]! as [Atom];
    const proof = await tryRefuting([...near, denial], this.#clock);
    if (proof) this.#lemmas.push({ claim, prove: (other) => renamed(proof, new Map([[denial, other]])) });
    this.#signs.set(key, proof && claim);
    return proof && claim;
  }

  /** Uses up one equation, and says whether it could. */
  async cancelOne(variables: readonly string[]): Promise<boolean> {
    const choices = this.rows.flatMap((row) =>
      (row.atom.kind === "=" ? variables : []).flatMap((variable) => {
        const [rest, factor, ...higher] = powersOf(variable, row.atom.polynomial);
        const size =
          factor && degree(factor) + 10 * degree(factor, variables.join("")) + factor.terms.length / 10;
        return factor && higher.length === 0 ? { row, variable, factor, rest: rest!, size: size! } : [];
      }),
    );
    for (const { row, variable, factor, rest } of choices.sort((a, b) => a.size - b.size)) {
      for (const sign of [UNIT, UNIT.neg()]) {
        const positive = await this.#lemma({ kind: ">", polynomial: factor.mul(sign) });
        if (!positive) continue;
        this.solved.unshift({ variable, factor, rest });
        const equation = {
          polynomial: row.atom.polynomial.mul(sign),
          multiples: scaled(row.multiples, sign),
        };
        this.rows = this.rows.flatMap((other) =>
          other === row ? [] : without(other, variable, positive, equation),
        );
        return true;
      }
    }
    return false;
  }

  /** The rows as atoms. An inequality that has changed is a lemma, and is divided by what it can be. */
  async atoms(variables: readonly string[]): Promise<Atom[]> {
    const divisors = [
      ...variables.map(Polynomial.variable),
      ...this.#lemmas.map(({ claim }) => claim.polynomial),
    ];
    const atoms: Atom[] = [];
    for (const { atom, facts, multiples } of this.rows.filter(
      ({ atom }) => !atom.polynomial.isZero || atom.kind === ">",
    )) {
      if (atom.kind !== "=" && multiples.length > 0)
        this.#lemmas.push({
          claim: atom,
          prove: (denial) => ({ products: [addend(denial), addend(...facts)], multiples }),
        });
      atoms.push(atom.kind === "=" ? atom : await this.#divided(atom, divisors));
    }
    return atoms;
  }

  async #divided(atom: Atom, divisors: readonly Polynomial[]): Promise<Atom> {
    for (const divisor of degree(atom.polynomial) > 1 ? divisors : []) {
      const variable = variablesIn([divisor]).find((v) => powersOf(v, divisor).at(-1)!.isConstant);
      const polynomial = variable ? quotientIn(variable, atom.polynomial, divisor) : undefined;
      if (!polynomial?.mul(divisor).sub(atom.polynomial).isZero) continue;
      const sign = await this.#lemma({ kind: atom.kind === ">" ? ">=" : ">", polynomial: divisor });
      if (!sign) continue;
      const claim = { kind: atom.kind, polynomial };
      this.#lemmas.push({
        claim,
        prove: (denial) => ({ products: [addend(denial, sign), addend(atom)], multiples: [] }),
      });
      return this.#divided(claim, divisors);
    }
    return atom;
  }

  /** A derivation from the rows' atoms, as one from those that were given. */
  justified(derivation: Derivation): Derivation {
    const sources = new Map(this.rows.map(({ atom, multiples }) => [atom, multiples]));
    const rest = mapSums(derivation, ({ products, multiples }) => ({
      products,
      multiples: multiples.flatMap((one) =>
        sources.has(one.fact) ? scaled(sources.get(one.fact)!, one.times) : one,
      ),
    }));
    return this.#lemmas.reduceRight((later, { claim, prove }) => {
      const split = lemmaSplit(claim);
      return cites(later, [claim]) ? { split, branches: [prove(split.gains[0]![0]!), later] } : later;
    }, rest);
  }
}

/** The row without the variable, by an equation in which that has the `positive` coefficient. */
function without(
  row: Row,
  variable: string,
  positive: Atom,
  equation: { readonly polynomial: Polynomial; readonly multiples: Multiples },
): Row {
  const powers = powersOf(variable, row.atom.polynomial);
  if (powers.length < 2) return row;
  const times = powers
    .slice(2)
    .reduce((product) => product.mul(Polynomial.variable(variable)), powers.at(-1)!.neg());
  const polynomial = row.atom.polynomial.mul(positive.polynomial).add(times.mul(equation.polynomial));
  const lower = {
    atom: { kind: row.atom.kind, polynomial },
    facts: [...row.facts, positive],
    multiples: [...scaled(row.multiples, positive.polynomial), ...scaled(equation.multiples, times)],
  };
  return without(lower, variable, positive, equation);
}

function renamed(derivation: Derivation, names: ReadonlyMap<Atom, Atom>): Derivation {
  const own = (fact: Atom): Atom => names.get(fact) ?? fact;
  return mapSums(derivation, ({ products, multiples }) => ({
    products: products.map((product) => ({ ...product, facts: product.facts.map(own) })),
    multiples: multiples.map(({ times, fact }) => ({ times, fact: own(fact) })),
  }));
}

/** Refutes the atoms after cancelling what it can of these variables. Throws {@link Satisfiable} at a point that they allow. */
export async function refuteByCancelling(
  atoms: readonly Atom[],
  variables: readonly string[],
  clock: Clock,
): Promise<Derivation | undefined> {
  const linear = await refuteLinear(atoms, clock);
  if (linear) return linear;
  const system = await eliminate(atoms, clock);
  const cancellation = new Cancellation(system.constraints, clock);
  while (await cancellation.cancelOne(variables)) await clock.tick();
  const reduced = await cancellation.atoms(variables);
  const free = reduced.filter(({ polynomial }) => degree(polynomial, variables.join("")) === 0);
  try {
    const derivation =
      (free.length < reduced.length ? await tryRefuting(free, clock) : undefined) ??
      (await refuteConjunction(reduced, clock));
    const facts = new Map(
      system.constraints.map((constraint): [Atom, Atom] => [constraint, constraint.fact]),
    );
    return derivation && mapSums(renamed(cancellation.justified(derivation), facts), system.lift);
  } catch (error) {
    if (!(error instanceof Satisfiable)) throw error;
    const point = new Map(error.point);
    for (const { variable, factor, rest } of cancellation.solved) {
      const divisor = valueAt(factor, point);
      point.set(variable, divisor.sign === 0 ? ZERO : valueAt(rest, point).neg().div(divisor));
    }
    const whole: Point = system.complete(point);
    if (atoms.every((atom) => holdsAt(atom, whole))) throw new Satisfiable(whole);
    return undefined;
  }
}

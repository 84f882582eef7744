// Lists what a sum of a given shape may be made of.
import type { Polynomial } from "@gpta/kernel";
import { degree, fromMonomial, monomialOf, variablesIn } from "../arithmetic/algebra.js";
import { divides, type Monomial, multiplyMonomials, outranks } from "../arithmetic/monomials.js";
import type { Clock } from "../clock.js";
import type { Constraint } from "../systems/system.js";
import type { Shape } from "./shape.js";
import { multiplySketches, type Sketch, sketch } from "./sketch.js";

/** A product of inequalities, which the square of any combination of the basis may multiply. */
export interface Block<Element = Polynomial> {
  readonly factors: readonly Constraint[];
  readonly product: Sketch;
  readonly basis: readonly Element[];
}

/** An equation times a monomial, whose weight may have either sign. */
export interface Multiple {
  readonly equation: Constraint;
  readonly times: Monomial;
  readonly product: Sketch;
}

export interface Ansatz<Element = Polynomial> {
  readonly blocks: readonly Block<Element>[];
  readonly multiples: readonly Multiple[];
}

/** What is left of the total degree, and then of each cap. */
type Room = readonly number[];

function less(room: Room, used: Room, times: number = 1): Room | undefined {
  return room.every((left, i) => left >= times * used[i]!)
    ? room.map((left, i) => left - times * used[i]!)
    : undefined;
}

export function hasRepeats({ factors }: Block<unknown>): boolean {
  return new Set(factors).size < factors.length;
}

/** Undefined if there are more than `most` unknowns: weights of products and entries of Gram matrices. */
export async function ansatz(
  constraints: readonly Constraint[],
  shape: Shape,
  most: number,
  clock: Clock,
): Promise<Ansatz | undefined> {
  const size = (p: Polynomial): Room => [degree(p), ...shape.caps.map((cap) => degree(p, cap.variables))];
  const whole: Room = [shape.degree, ...shape.caps.map((cap) => cap.most)];
  const sizes = new Map<Constraint, Room>();
  for (const constraint of constraints) {
    await clock.tick();
    sizes.set(constraint, size(constraint.polynomial));
  }
  const usable = constraints.filter((constraint) => less(whole, sizes.get(constraint)!));
  const equations = usable.filter(({ kind }) => kind === "=");
  const inequalities = usable.filter(({ kind }) => kind !== "=");
  const variables = variablesIn(usable.map((c) => c.polynomial)).map(
    (v) => [v, [1, ...shape.caps.map((cap) => Number(cap.variables.includes(v)))]] as const,
  );
  // If every fact is homogeneous, so is each degree's part of a sum.
  const homogeneous = usable.every(({ polynomial: { terms } }) =>
    terms.every((term) => term.variables.length === terms[0]!.variables.length),
  );
  // A square needs no monomial that an equation can rewrite.
  const leading = equations.map(({ polynomial }) =>
    polynomial.terms.map(monomialOf).reduce((a, b) => (outranks(b, a) ? b : a)),
  );

  let [unknowns, visits] = [0, 0];
  const tooLarge = (): boolean => unknowns > most || visits > 20 * most;
  function* monomials(
    room: Room,
    power: number,
    start: number = 0,
    prefix: Monomial = "",
  ): Iterable<Monomial> {
    visits++;
    if (!homogeneous || room[0] === 0) yield prefix;
    for (let i = start; i < variables.length && room[0]! >= power && !tooLarge(); i++) {
      const left = less(room, variables[i]![1], power);
      if (left) yield* monomials(left, power, i, prefix + variables[i]![0]);
    }
  }

  const found: { chosen: readonly number[]; basis: Monomial[] }[] = [];
  async function basisFor(chosen: readonly number[], room: Room): Promise<Monomial[]> {
    if (shape.productsOnly === "longest") {
      return chosen.length > 0 && inequalities.some((other) => less(room, sizes.get(other)!)) ? [] : [""];
    }
    // A repeated factor is a square, which the basis has already. It is listed only as it may be strict.
    if (shape.productsOnly || new Set(chosen).size < chosen.length)
      return homogeneous && room[0]! > 0 ? [] : [""];
    const basis: Monomial[] = [];
    for (const monomial of monomials(room, 2)) {
      await clock.tick();
      if (!leading.some((head) => divides(head, monomial))) basis.push(monomial);
      if (basis.length ** 2 > 2 * most) break;
    }
    return basis;
  }
  async function choose(chosen: readonly number[], room: Room): Promise<void> {
    await clock.tick();
    const basis = await basisFor(chosen, room);
    visits++;
    unknowns += (basis.length * (basis.length + 1)) / 2;
    if (basis.length > 0) found.push({ chosen, basis });
    for (let i = chosen.at(-1) ?? 0; i < inequalities.length && room[0]! > 0 && !tooLarge(); i++) {
      const left = less(room, sizes.get(inequalities[i]!)!);
      if (left) await choose([...chosen, i], left);
    }
  }
  await choose([], whole);

  const multiples: Multiple[] = [];
  for (const equation of equations) {
    const plain = sketch(equation.polynomial);
    for (const times of monomials(less(whole, sizes.get(equation)!)!, 1)) {
      await clock.tick();
      unknowns++;
      multiples.push({ equation, times, product: multiplySketches(plain, new Map([[times, 1]])) });
    }
  }
  if (tooLarge()) return undefined;

  const sketches = inequalities.map(({ polynomial }) => sketch(polynomial));
  const products = new Map<string, Sketch>([["", new Map([["", 1]])]]);
  function productOf(chosen: readonly number[]): Sketch {
    const key = chosen.join();
    if (!products.has(key)) {
      products.set(key, multiplySketches(productOf(chosen.slice(0, -1)), sketches[chosen.at(-1)!]!));
    }
    return products.get(key)!;
  }
  const blocks: Block<Monomial>[] = [];
  for (const { chosen, basis } of found) {
    await clock.tick();
    blocks.push({ factors: chosen.map((i) => inequalities[i]!), product: productOf(chosen), basis });
  }
  const kept = await prune({ blocks, multiples }, clock);
  return { blocks: kept.map((block) => ({ ...block, basis: block.basis.map(fromMonomial) })), multiples };
}

const [POSITIVE, NEGATIVE, EITHER]: [number, number, number] = [1, 2, 3];

/** Removes each basis element whose square brings a monomial that nothing else can cancel. */
async function prune(
  { blocks, multiples }: Ansatz<Monomial>,
  clock: Clock,
): Promise<readonly Block<Monomial>[]> {
  const signs = new Map<Monomial, number>();
  for (const { product } of multiples) for (const monomial of product.keys()) signs.set(monomial, EITHER);
  for (const { product, basis } of blocks) {
    for (const [i, first] of basis.entries()) {
      await clock.tick();
      for (const second of basis.slice(i)) {
        const both = multiplyMonomials(first, second);
        for (const [monomial, coefficient] of product) {
          const key = multiplyMonomials(both, monomial);
          const sign = first !== second ? EITHER : coefficient > 0 ? POSITIVE : NEGATIVE;
          signs.set(key, (signs.get(key) ?? 0) | sign);
        }
      }
    }
  }
  let changed = false;
  const kept: Block<Monomial>[] = [];
  for (const block of blocks) {
    await clock.tick();
    const basis = block.basis.filter((element) => {
      const square = multiplyMonomials(element, element);
      return [...block.product.keys()].every((m) => signs.get(multiplyMonomials(square, m)) === EITHER);
    });
    changed ||= basis.length < block.basis.length;
    if (basis.length > 0) kept.push({ ...block, basis });
  }
  return changed ? prune({ blocks: kept, multiples }, clock) : kept;
}

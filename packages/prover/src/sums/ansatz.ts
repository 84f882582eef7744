// Lists what a sum of a given shape may be made of.
import type { Polynomial } from "@gpta/kernel";
import { cached } from "@gpta/support";
import { fromMonomial } from "../arithmetic/algebra.js";
import type { Monomial } from "../arithmetic/monomials.js";
import type { Clock } from "../clock.js";
import type { Constraint } from "../systems/system.js";
import { type Choice, Listing } from "./listing.js";
import { prune } from "./prune.js";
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
  const listing = await Listing.of(constraints, shape, most, clock);
  const choices = await listing.products();
  const multiples: Multiple[] = [];
  for (const equation of listing.equations) {
    const plain = sketch(equation.polynomial);
    for (const times of listing.multipliers(equation)) {
      await clock.tick();
      multiples.push({ equation, times, product: multiplySketches(plain, new Map([[times, 1]])) });
    }
  }
  if (listing.isTooLarge) return undefined;

  const blocks = await multipliedOut(choices, listing.inequalities, clock);
  const kept = await prune(
    blocks,
    multiples.map(({ product }) => product),
    clock,
  );
  return { blocks: kept.map((block) => ({ ...block, basis: block.basis.map(fromMonomial) })), multiples };
}

/** Products that start with the same factors share the work. */
async function multipliedOut(
  choices: readonly Choice[],
  inequalities: readonly Constraint[],
  clock: Clock,
): Promise<Block<Monomial>[]> {
  const sketches = inequalities.map(({ polynomial }) => sketch(polynomial));
  const products = new Map<string, Sketch>([["", new Map([["", 1]])]]);
  const productOf = (chosen: readonly number[]): Sketch =>
    cached(products, chosen.join(), () =>
      multiplySketches(productOf(chosen.slice(0, -1)), sketches[chosen.at(-1)!]!),
    );
  const blocks: Block<Monomial>[] = [];
  for (const { chosen, basis } of choices) {
    await clock.tick();
    blocks.push({ factors: chosen.map((i) => inequalities[i]!), product: productOf(chosen), basis });
  }
  return blocks;
}

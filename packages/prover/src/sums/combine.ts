// Finds a sum among given products and squares: a linear program picks them, and an exact solve weighs them.
import { Polynomial, type Rational } from "@gpta/kernel";
import { fromMonomial, scale } from "../arithmetic/algebra.js";
import type { Atom, Sum } from "../cases/derivation.js";
import type { Clock } from "../clock.js";
import { expand } from "../systems/system.js";
import type { Block, Multiple } from "./ansatz.js";
import { dependency } from "./dependency.js";
import { type Column, cancel } from "./linear-program.js";
import { multiplySketches, type Sketch, sketch } from "./sketch.js";

/** One possible addend: a block's product times a square. */
export interface Candidate {
  readonly block: Block;
  readonly square: Polynomial;
}

type Part = (Candidate & { readonly product: Sketch }) | Multiple;

function isStrict(part: Part): boolean {
  return "square" in part && part.square.isConstant && part.block.factors.every(({ kind }) => kind === ">");
}

/** A sum with a strictly positive addend if there is one, and otherwise any sum that is not empty. */
export async function combine(
  candidates: readonly Candidate[],
  multiples: readonly Multiple[],
  clock: Clock,
): Promise<Sum | undefined> {
  const parts: Part[] = [];
  for (const candidate of candidates) {
    await clock.tick();
    const root = sketch(candidate.square);
    parts.push({
      ...candidate,
      product: multiplySketches(multiplySketches(root, root), candidate.block.product),
    });
  }
  const all = parts.concat(multiples);

  async function solve(counts: (part: Part) => boolean): Promise<Sum | "inexact" | undefined> {
    const columns = all.map((part): Column => {
      const free = !("square" in part);
      const cost = free ? 0 : part.product.size + part.block.factors.length + part.square.terms.length;
      return { entries: part.product, cost, free, counted: counts(part) };
    });
    const vertex = await cancel(columns, clock);
    if (vertex === undefined) return undefined;
    const { weights, basis } = vertex;
    const anchor = basis.filter((i) => columns[i]!.counted).sort((i, j) => weights[j]! - weights[i]!)[0];
    if (anchor === undefined) return undefined;
    // A weight that looks like zero may be needed after all.
    const support = basis.filter((i) => Math.abs(weights[i]!) > 1e-10);
    for (const chosen of support.length < basis.length ? [support, basis] : [basis]) {
      const used = chosen.map((i) => all[i]!);
      const sum = await weigh(used, chosen.indexOf(anchor), clock);
      if (sum) return sum;
    }
    return "inexact";
  }

  // Most attempts fail, and then this one program is enough to tell.
  const any = await solve((part) => "square" in part);
  if (any === undefined) return undefined;
  const strict = await solve(isStrict);
  return [strict, any].find((sum) => typeof sum === "object");
}

async function weigh(parts: readonly Part[], anchor: number, clock: Clock): Promise<Sum | undefined> {
  const polynomials: Polynomial[] = [];
  for (const part of parts) {
    await clock.tick();
    polynomials.push(
      "square" in part
        ? expand(part.square, part.block.factors)
        : fromMonomial(part.times).mul(part.equation.polynomial),
    );
  }
  const weights = await dependency(polynomials, anchor, clock);
  if (weights === undefined) return undefined;
  const products: { weight: Rational; square: Polynomial; facts: Atom[] }[] = [];
  const factors = new Map<Atom, Polynomial[]>();
  for (const [i, part] of parts.entries()) {
    const weight = weights[i]!;
    if (weight.sign === 0) continue;
    if ("square" in part) {
      if (weight.sign < 0) return undefined;
      products.push({ weight, square: part.square, facts: part.block.factors.map(({ fact }) => fact) });
    } else {
      const { fact } = part.equation;
      factors.set(fact, [...(factors.get(fact) ?? []), scale(fromMonomial(part.times), weight)]);
    }
  }
  return {
    products,
    multiples: [...factors].map(([fact, terms]) => ({ times: Polynomial.sum(terms), fact })),
  };
}

/** Each block's product times the square of each basis element. */
export function singles(blocks: readonly Block[]): Candidate[] {
  return blocks.flatMap((block) => block.basis.map((square) => ({ block, square })));
}

/** Each block's product times the square of the sum, and of the difference, of any two basis elements. */
export function pairs(blocks: readonly Block[]): Candidate[] {
  return blocks.flatMap((block) =>
    block.basis.flatMap((first, i) =>
      block.basis.slice(0, i).flatMap((second) => [
        { block, square: first.sub(second) },
        { block, square: first.add(second) },
      ]),
    ),
  );
}

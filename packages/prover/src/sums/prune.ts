import { type Monomial, multiplyMonomials } from "../arithmetic/monomials.js";
import type { Clock } from "../clock.js";
import type { Sketch } from "./sketch.js";

/** A product, to be multiplied by the square of any combination of the basis. */
interface Squared {
  readonly product: Sketch;
  readonly basis: readonly Monomial[];
}

const [POSITIVE, NEGATIVE, EITHER]: [number, number, number] = [1, 2, 3];

/** The signs with which each monomial can enter a sum. */
async function possibleSigns(
  blocks: readonly Squared[],
  free: readonly Sketch[],
  clock: Clock,
): Promise<Map<Monomial, number>> {
  const signs = new Map<Monomial, number>();
  for (const product of free) for (const monomial of product.keys()) signs.set(monomial, EITHER);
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
  return signs;
}

/**
 * Removes each basis element whose square brings a monomial that nothing else can cancel.
 * `free` has the addends whose weights may have either sign.
 */
export async function prune<B extends Squared>(
  blocks: readonly B[],
  free: readonly Sketch[],
  clock: Clock,
): Promise<readonly B[]> {
  const signs = await possibleSigns(blocks, free, clock);
  let changed = false;
  const kept: B[] = [];
  for (const block of blocks) {
    await clock.tick();
    const basis = block.basis.filter((element) => {
      const square = multiplyMonomials(element, element);
      return [...block.product.keys()].every((m) => signs.get(multiplyMonomials(square, m)) === EITHER);
    });
    changed ||= basis.length < block.basis.length;
    if (basis.length > 0) kept.push({ ...block, basis });
  }
  return changed ? prune(kept, free, clock) : kept;
}

// Antiderivatives of powers and logarithms of linear terms, and of their sums.
import { add, apply, divide, type Expression, multiply, variable, whole } from "@gpta/syntax";
import { isApplied } from "./families.js";
import {
  addendsOf,
  cancelled,
  type Factor,
  factorsWhere,
  integerOf,
  keyOf,
  linearIn,
  mentions,
  minus,
  type Product,
  productOf,
  termOfProduct,
  tidy,
} from "./normal-form.js";

/** A factor as a power of some term. */
function asPower({ base, exponent }: Factor): { of: Expression; exponent: Expression } {
  const count = whole(exponent);
  if (isApplied(base, "root")) return { of: base.args[0]!, exponent: divide(count, base.args[1]!) };
  if (isApplied(base, "power")) return { of: base.args[0]!, exponent: multiply([count, base.args[1]!]) };
  return { of: base, exponent: count };
}

function ofProduct(product: Product, k: string): Expression | undefined {
  const term = termOfProduct(product);
  const factors = [...factorsWhere(product, ({ base }) => mentions(base, k)).factors.values()];
  const [first] = factors;
  if (!first) return multiply([term, variable(k)]);
  const logarithm = factors.length === 1 && first.exponent === 1 && isApplied(first.base, "ln") && first.base;
  const powers = factors.map(asPower);
  const u = logarithm ? logarithm.args[0]! : powers[0]!.of;
  const slope = linearIn(u, variable(k))?.slope;
  if (!slope || integerOf(slope) === 0) return undefined;
  const raised = divide(multiply([term, u]), slope);
  if (logarithm) return multiply([cancelled(divide(raised, logarithm)), minus(logarithm, whole(1))]);
  if (powers.some(({ of, exponent }) => keyOf(of) !== keyOf(u) || mentions(exponent, k))) return undefined;
  const higher = tidy(add([whole(1), ...powers.map(({ exponent }) => exponent)]));
  if (integerOf(higher) === 0) return cancelled(multiply([raised, apply("ln", u)]));
  // u/√u would be undefined at 0.
  const isRoot = isApplied(first.base, "root") && first.exponent < 0;
  return (isRoot ? tidy : cancelled)(divide(raised, higher));
}

export function antiderivativeOf(term: Expression, k: string): Expression | undefined {
  const atOnce = ofProduct(productOf(term), k);
  const parts = atOnce ? [atOnce] : addendsOf(term).map((addend) => ofProduct(addend, k));
  return parts.every((part) => part !== undefined) ? add(parts) : undefined;
}

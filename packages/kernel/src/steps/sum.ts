// Where the facts hold, every addend is ≥ 0 and one is > 0. So their sum cannot be the zero polynomial.
import type { Multiple, Product, Step } from "../certificate.js";
import type { Fact } from "../formula.js";
import { Polynomial } from "../polynomial.js";
import { Rejection } from "../rejection.js";
import { excerpt } from "./excerpt.js";

export function checkSum(facts: readonly Fact[], step: Step<"sum">, at: string): void {
  const total = Polynomial.sum(addends(facts, step, at));
  if (!step.products.some((product) => isPositive(facts, product))) {
    throw new Rejection("sum", at, "no product is strictly positive");
  }
  if (!total.isZero) {
    throw new Rejection("sum", at, `the addends do not sum to zero, but leave ${excerpt(total)}`);
  }
}

/** They come one at a time, so that only the running total is kept. */
function* addends(facts: readonly Fact[], step: Step<"sum">, at: string): Iterable<Polynomial> {
  for (const product of step.products) yield expandProduct(facts, product, at);
  for (const multiple of step.multiples) yield expandMultiple(facts, multiple, at);
}

/** A polynomial that is ≥ 0 where the facts hold. */
function expandProduct(facts: readonly Fact[], product: Product, at: string): Polynomial {
  const { weight, square } = product;
  if (weight.sign <= 0) throw new Rejection("sum", at, `the weight ${weight} is not positive`);
  let result = square.mul(square);
  for (const index of product.facts) {
    const fact = facts[index];
    if (fact?.kind !== ">" && fact?.kind !== ">=") {
      throw new Rejection("fact", at, `fact ${index} is not an inequality`);
    }
    result = result.mul(fact.polynomial);
  }
  return result.mul(Polynomial.constant(weight));
}

/** A polynomial that is 0 where the facts hold. */
function expandMultiple(facts: readonly Fact[], multiple: Multiple, at: string): Polynomial {
  const fact = facts[multiple.fact];
  if (fact?.kind !== "=") throw new Rejection("fact", at, `fact ${multiple.fact} is not an equation`);
  return multiple.times.mul(fact.polynomial);
}

/** Whether none of its factors can be zero. */
function isPositive(facts: readonly Fact[], product: Product): boolean {
  if (!product.square.isConstant || product.square.isZero) return false;
  return product.facts.every((index) => facts[index]?.kind === ">");
}

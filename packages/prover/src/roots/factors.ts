// Polynomials in one variable with whole coefficients, and the factors that they share.
import { gcd } from "../arithmetic/numbers.js";
import type { Clock } from "../clock.js";

/** The coefficients of 1, x, x², … The last is not zero. */
export type Dense = readonly bigint[];

function primitivePart(coefficients: Dense): Dense {
  const divisor = gcd(coefficients);
  return coefficients
    .slice(0, coefficients.findLastIndex((value) => value !== 0n) + 1)
    .map((value) => value / divisor);
}

/** The remainder, up to a constant factor. */
function remainder(dividend: Dense, divisor: Dense): Dense {
  let rest = dividend;
  while (rest.length >= divisor.length) {
    const [top, shift] = [rest.at(-1)!, rest.length - divisor.length];
    rest = rest.slice(0, -1).map((value, i) => value * divisor.at(-1)! - top * (divisor[i - shift] ?? 0n));
  }
  return primitivePart(rest);
}

async function commonFactor(first: Dense, second: Dense, clock: Clock): Promise<Dense> {
  let [a, b] = [first, second];
  while (b.length > 0) {
    await clock.tick();
    [a, b] = [b, remainder(a, b)];
  }
  return primitivePart(a);
}

/** Undefined if there is a remainder. The divisor's coefficients must share no factor. */
export function quotient(dividend: Dense, divisor: Dense): Dense | undefined {
  const rest = [...dividend];
  const result: bigint[] = [];
  for (let shift = dividend.length - divisor.length; shift >= 0; shift--) {
    const digit = rest[shift + divisor.length - 1]! / divisor.at(-1)!;
    for (const [i, value] of divisor.entries()) rest[shift + i]! -= digit * value;
    result.unshift(digit);
  }
  return rest.every((value) => value === 0n) ? result : undefined;
}

/** Factors of whose powers each polynomial is a product. None has a repeated root, and no two share one. */
export async function simpleFactors(polynomials: readonly Dense[], clock: Clock): Promise<Dense[]> {
  let factors: Dense[] = [];
  const pending = polynomials.map(primitivePart);
  for (let next of pending) {
    if (next.length < 2) continue;
    const derivative = next.slice(1).map((value, i) => value * BigInt(i + 1));
    const repeated = await commonFactor(next, derivative, clock);
    pending.push(repeated);
    next = quotient(next, repeated)!;
    const refined: Dense[] = [];
    for (const factor of factors) {
      const shared = await commonFactor(next, factor, clock);
      refined.push(shared, quotient(factor, shared)!);
      next = quotient(next, shared)!;
    }
    factors = [...refined, next].filter(({ length }) => length > 1);
  }
  return factors;
}

/** The polynomial is `constant` times the listed factors, some of which may be repeated. */
export function factorized(
  polynomial: Dense,
  factors: readonly Dense[],
): { constant: bigint; factors: Dense[] } {
  let rest = polynomial;
  const found: Dense[] = [];
  for (const factor of factors) {
    for (let next = quotient(rest, factor); next; next = quotient(rest, factor)) {
      found.push(factor);
      rest = next;
    }
  }
  return { constant: rest[0]!, factors: found };
}

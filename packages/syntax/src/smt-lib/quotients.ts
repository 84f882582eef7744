// Division in SMT-LIB is total: x/0 is some value that depends on x alone. So no divisor has to be nonzero, and
// none can be cleared. Each quotient is a new variable.
import { compare, type Formula, or, Polynomial, variablesOf } from "@gpta/kernel";
import { cached } from "@gpta/support";
import { multiply } from "../expansion.js";
import { bounded, type StepBudget } from "../size.js";
import { inverted, keyOfPolynomial, over1, ZERO } from "../translation/fraction.js";

interface Quotient {
  readonly name: string;
  readonly dividend: Polynomial;
  readonly divisor: Polynomial;
}

const valueOfQuotient = ({ name }: Quotient): Polynomial => Polynomial.variable(name);

function meaningOf(quotient: Quotient): Formula {
  const { dividend, divisor } = quotient;
  return or(
    compare(divisor, "=", ZERO.top),
    compare(multiply(valueOfQuotient(quotient), divisor), "=", dividend),
  );
}

/** Equal dividends over zero give equal quotients. */
function agreementOf(a: Quotient, b: Quotient): Formula[] {
  const difference = a.dividend.sub(b.dividend);
  if (difference.isConstant && !difference.isZero) return [];
  const escapes = [a.divisor, b.divisor, difference]
    .filter((part) => !part.isZero)
    .map((part) => compare(part, "!=", ZERO.top));
  return [or(...escapes, compare(valueOfQuotient(a), "=", valueOfQuotient(b)))];
}

export class Quotients {
  readonly #byKey: Map<string, Quotient> = new Map();

  constructor(readonly budget: StepBudget) {}

  divide(dividend: Polynomial, divisor: Polynomial): Polynomial {
    if (divisor.isConstant && !divisor.isZero) return dividend.mul(inverted(over1(divisor)).top);
    // No symbol of a script has a bar in it.
    const name = `quotient|${this.#byKey.size + 1}`;
    const key = `${keyOfPolynomial(dividend)}/${keyOfPolynomial(divisor)}`;
    return valueOfQuotient(cached(this.#byKey, key, () => ({ name, dividend, divisor })));
  }

  /** What is true of the quotients on which a formula depends. It rules out no values of the script's own variables. */
  factsFor(formula: Formula): Formula[] {
    if (this.#byKey.size === 0) return [];
    const names = new Set(variablesOf([formula]));
    const used: Quotient[] = [];
    for (const quotient of [...this.#byKey.values()].reverse()) {
      this.budget.spend(1);
      if (!names.has(quotient.name)) continue;
      used.unshift(quotient);
      for (const name of variablesOf([compare(quotient.dividend, "=", quotient.divisor)])) names.add(name);
    }
    this.budget.spend(10 * used.length ** 2);
    const agreements = used.flatMap((b, i) => used.slice(0, i).flatMap((a) => agreementOf(a, b)));
    return [...used.map(meaningOf), ...agreements].map(bounded);
  }
}

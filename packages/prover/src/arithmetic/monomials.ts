/** The search names each variable by one character, and a monomial by its sorted variables: x²y is "xxy". */
export type Monomial = string;

export function multiplyMonomials(left: Monomial, right: Monomial): Monomial {
  let [product, i, j] = ["", 0, 0];
  while (i < left.length && j < right.length) product += left[i]! <= right[j]! ? left[i++] : right[j++];
  return product + left.slice(i) + right.slice(j);
}

export function divides(divisor: Monomial, monomial: Monomial): boolean {
  let matched = 0;
  for (const variable of monomial) if (variable === divisor[matched]) matched++;
  return matched === divisor.length;
}

/** Whether `left` comes after `right` by degree, and then by the power of the first variable that differs. */
export function outranks(left: Monomial, right: Monomial): boolean {
  return left.length === right.length ? left < right : left.length > right.length;
}

/**
 * Two monomials whose product this one is, of degree 2 or more: its first variable's power and the rest,
 * or the halves of an even power, or the variable and the rest of an odd one.
 */
export function splitMonomial(monomial: Monomial): readonly [Monomial, Monomial] {
  const power = monomial.lastIndexOf(monomial[0]!) + 1;
  const cut = power < monomial.length ? power : power % 2 === 0 ? power / 2 : 1;
  return [monomial.slice(0, cut), monomial.slice(cut)];
}

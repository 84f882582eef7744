// Many satisfiable problems have a point where the factors of their products are small whole numbers. Looking only
// there is a linear problem, which z3 solves in hundreds of variables. Finding nothing there proves nothing.
import { and, compare, type Formula, or, Polynomial, Rational, variablesOf } from "@gpta/kernel";

const SMALL: readonly Polynomial[] = [0, 1, -1].map((value) => Polynomial.constant(value));

function monomialsOf(formula: Formula): (readonly string[])[] {
  if (formula.kind !== "compare") return [formula.of].flat().flatMap(monomialsOf);
  return [...formula.left.terms, ...formula.right.terms].map(({ variables }) => variables);
}

/** For each variable, the number of different products that it is a factor of. */
function productCounts(formula: Formula): Map<string, number> {
  const products = new Map(monomialsOf(formula).map((names) => [names.join("\n"), names]));
  const counts = new Map<string, number>();
  for (const names of products.values()) {
    if (names.length > 1) for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  return counts;
}

/**
 * A linear formula whose points are points of the given one, with more variables: one for each product. Of a product's
 * factors, those that take part in the most products are 0, 1 or −1. Undefined if the formula is linear already.
 */
export function withSmallFactors(formula: Formula): Formula | undefined {
  const counts = productCounts(formula);
  if (counts.size === 0) return undefined;
  const taken = new Set(variablesOf([formula]));
  const products = new Map<string, Polynomial>();
  const definitions: Formula[] = [];

  function standIn(names: readonly string[]): Polynomial {
    if (names.length < 2) return Polynomial.from([{ coefficient: new Rational(1n), variables: names }]);
    const key = names.join("\n");
    const known = products.get(key);
    if (known) return known;
    let name = `product${products.size}`;
    while (taken.has(name)) name += "_";
    const product = Polynomial.variable(name);
    products.set(key, product);
    const small = names.reduce((best, next) => (counts.get(next)! > counts.get(best)! ? next : best));
    const rest = standIn(names.toSpliced(names.indexOf(small), 1));
    const cases = SMALL.map((value) =>
      and(compare(Polynomial.variable(small), "=", value), compare(product, "=", value.mul(rest))),
    );
    definitions.push(or(...cases));
    return product;
  }

  const linear = ({ terms }: Polynomial): Polynomial =>
    Polynomial.sum(terms.map((term) => Polynomial.constant(term.coefficient).mul(standIn(term.variables))));

  function rewritten(part: Formula): Formula {
    if (part.kind === "compare") return compare(linear(part.left), part.is, linear(part.right));
    if (part.kind === "not") return { kind: "not", of: rewritten(part.of) };
    return { kind: part.kind, of: part.of.map(rewritten) };
  }

  const main = rewritten(formula);
  return { kind: "and", of: [main, ...definitions] };
}

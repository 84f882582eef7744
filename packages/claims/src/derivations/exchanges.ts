import { type DecisionTree, firstRounds } from "@gpta/enumerate";
import type { Polynomial } from "@gpta/kernel";
import { plus, polynomials, times, unitVariables } from "../algebra.js";
import type { Identity } from "../evidence/identities.js";
import { exchange, rotations } from "../rules/exchanges.js";
import { searchCost } from "../searches.js";
import { classifies, costPolynomial, firstUnits, gptaTree, isNested, leafDepths } from "../trees.js";

/** Builds the rivals of every first round on n units, and runs them on every outcome beside their formulas. */
export function* exchangeIdentities(n: number): Iterable<Identity> {
  const q = unitVariables(n);
  const partOf = (search: DecisionTree): number[] => [...leafDepths(search).keys()];
  const good = (search: DecisionTree): Polynomial => times(...partOf(search).map((unit) => q[unit]!));
  const tests = (search: DecisionTree): Polynomial => searchCost(polynomials, q, search);
  const test = (positive: DecisionTree, negative: DecisionTree): DecisionTree => ({
    kind: "test",
    pool: partOf(positive),
    positive,
    negative,
  });
  function* agree(name: string, tree: DecisionTree, formula: Polynomial): Iterable<Identity> {
    yield [
      [`${name}, run on every outcome`, costPolynomial(n, tree)],
      ["Its formula", formula],
    ];
    yield [
      [`Whether that is a nested procedure`, plus(Number(classifies(tree, n) && isNested(tree)))],
      ["Yes", plus(1)],
    ];
  }

  for (const tree of firstRounds(firstUnits(n), gptaTree)) {
    if (tree.positive.kind !== "test") continue;
    const { positive: first, negative: second } = tree.positive;
    const shared = { first: good(first), firstSearch: tests(first), rest: costPolynomial(n, tree.negative) };
    const two = exchange({ ...shared, second: good(second), secondSearch: tests(second) });
    yield* agree("The procedure", tree, two.together);
    yield* agree("The first part first", test(first, test(second, tree.negative)), two.firstAlone);
    if (second.kind !== "test") continue;
    const { positive: middle, negative: last } = second;
    const three = rotations({
      ...shared,
      middle: good(middle),
      last: good(last),
      middleSearch: tests(middle),
      lastSearch: tests(last),
    });
    yield* agree("The procedure", tree, three.together);
    yield* agree("The double rotation", test(test(first, middle), test(last, tree.negative)), three.rotated);
  }
}

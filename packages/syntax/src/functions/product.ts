import { multiply } from "../tree/build.js";
import type { Premise, SeriesKind } from "./function.js";

const productOf = (from: string, to: string, member: string = "f(k)"): string =>
  `product(k = ${from}..${to}, ${member})`;
const all: string = productOf("m", "n");
const eachFactor = (show: string): Premise[] => [{ each: "k", assume: "m <= k <= n", show }];
const title: string = "the definition of a product";

export const product: SeriesKind = {
  name: "product",
  spellings: ["product", "prod"],
  tex: "\\prod",
  join: multiply,
  mayBeEmpty: true,
  lemmas: [
    { name: "product-empty", title, holds: `n < m implies ${all} = 1` },
    {
      name: "product-split",
      title,
      holds: `m <= j + 1 and j <= n implies ${all} = ${productOf("m", "j")}*${productOf("j + 1", "n")}`,
    },
    {
      name: "product-rises",
      title: "comparing factor by factor",
      given: eachFactor("0 <= f(k) <= g(k)"),
      holds: `0 <= ${all} <= ${productOf("m", "n", "g(k)")}`,
    },
    {
      name: "product-ln",
      title: "taking the logarithm of each factor",
      given: eachFactor("f(k) > 0"),
      holds: `${all} > 0 and ln(${all}) = sum(k = m..n, ln(f(k)))`,
    },
  ],
};
